import type { Job } from '$lib/engine/job/job';
import type { JobRequest } from '$lib/engine/recipe/request';
import { patientInContext } from '../../auth/keyring.svelte';
import { lastLaunch } from '../../auth/launch';
import { recordLine } from '../../fhir/search';

export type FormValues = JobRequest & Required<Omit<JobRequest, 'download' | 'choices'>>;

/** What each group of fields takes. */
export interface FieldsProps {
  values: FormValues;
  onchange(changes: Partial<FormValues>): void;
}

const NO_TAG = { system: '', code: '' };
const NO_SHIFT = { amount: '', unit: 'days' } as const;

/** A link may fill in the form, and does no more than that. Without one, the EHR that launched the tab does. */
export function formFromUrl({ searchParams }: URL): FormValues {
  const isLink = ['source', 'query', 'target'].some((name) => searchParams.has(name));
  const launch = isLink ? undefined : lastLaunch.load();
  const source = launch?.role === 'source' ? launch.base : undefined;
  const patient = patientInContext(source);
  return {
    source: source ?? searchParams.get('source') ?? '',
    query: patient ? recordLine(patient) : (searchParams.get('query') ?? ''),
    target: launch?.role === 'target' ? launch.base : (searchParams.get('target') ?? ''),
    files: [],
    dataSet: '',
    limit: '',
    fetchMissing: true,
    excludedTypes: '',
    recordLinkage: true,
    idMode: 'assigned',
    isStrict: false,
    keepsDocumentsWhole: false,
    writesProvenance: false,
    bulkImport: 'off',
    tag: NO_TAG,
    shift: NO_SHIFT,
    download: undefined,
  };
}

export function formFromJob({ source, target, download, options }: Job): FormValues {
  return {
    source: source.kind === 'server' ? source.base : '',
    query: source.kind === 'server' ? source.query : '',
    target,
    files: [],
    // A stored join may stand here as a name, which would make any next files that data.
    dataSet: (source.kind === 'files' && source.dataSet?.replace(/^files-[\da-f]{32}$/, '')) || '',
    limit: String(options.limit ?? ''),
    fetchMissing: options.fetchMissing,
    excludedTypes: options.excludedTypes?.join(', ') ?? '',
    recordLinkage: options.recordLinkage || download !== undefined,
    idMode: options.idMode,
    isStrict: options.isStrict ?? false,
    keepsDocumentsWhole: options.keepsDocumentsWhole ?? false,
    writesProvenance: options.writesProvenance ?? false,
    bulkImport: options.bulkImport ?? 'off',
    tag: options.tag ?? NO_TAG,
    shift: options.shift ? { ...options.shift, amount: String(options.shift.amount) } : NO_SHIFT,
    download,
  };
}

export function isSameForm(a: FormValues, b: FormValues): boolean {
  return (Object.keys(a) as Array<keyof FormValues>).every((field) =>
    field === 'files' ? a.files === b.files : JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}
