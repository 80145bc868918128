import { lastLaunch } from '$lib/auth/sign-in';
import { shiftOf, tagOf, type Recipe } from '$lib/engine/recipe/recipe';
import { patientInContext } from '../../auth/keyring.svelte';
import { recordLine } from '../../fhir/search';
import type { JobRequest } from './request';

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

export function formFromRecipe(recipe: Recipe): FormValues {
  const { source, selection, target, options } = recipe;
  const shift = shiftOf(recipe);
  return {
    source: source.url ?? '',
    query: source.files ? '' : source.search.join('\n'),
    target: target.url ?? '',
    files: [],
    // A stored join may stand here as a name, which would make any next files that data.
    dataSet: (source.files && source.dataSet?.replace(/^files-[\da-f]{32}$/, '')) || '',
    limit: String(selection.limit ?? ''),
    fetchMissing: selection.fetchMissing,
    excludedTypes: selection.exclude?.join(', ') ?? '',
    recordLinkage: options.linkage || target.layout !== undefined,
    idMode: options.ids,
    isStrict: options.strict ?? false,
    keepsDocumentsWhole: selection.keepDocuments ?? false,
    writesProvenance: options.provenance ?? false,
    bulkImport: target.import ?? 'off',
    tag: tagOf(recipe) ?? NO_TAG,
    shift: shift ? { ...shift, amount: String(shift.amount) } : NO_SHIFT,
    download: target.layout && { layout: target.layout, format: target.format, release: target.release },
  };
}

export function isSameForm(a: FormValues, b: FormValues): boolean {
  return (Object.keys(a) as Array<keyof FormValues>).every((field) =>
    field === 'files' ? a.files === b.files : JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}
