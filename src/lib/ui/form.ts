import { asset } from '$app/paths';
import { objectIn, textIn, type Json } from '../fhir/json';
import type { Job } from '../store/records';
import type { JobRequest } from '../transfer/request';

export type FormValues = JobRequest & Required<Omit<JobRequest, 'download'>>;

const NO_TAG = { system: '', code: '' };
const NO_SHIFT = { amount: '', unit: 'days' } as const;

/** A link may fill in the form, and does no more than that. */
export function formFromUrl({ searchParams }: URL): FormValues {
  return {
    source: searchParams.get('source') ?? '',
    query: searchParams.get('query') ?? '',
    target: searchParams.get('target') ?? '',
    files: [],
    dataSet: '',
    limit: '',
    fetchMissing: true,
    excludedTypes: '',
    recordLinkage: true,
    idMode: 'assigned',
    isStrict: false,
    keepsDocumentsWhole: false,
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
    dataSet: (source.kind === 'files' && source.dataSet) || '',
    limit: String(options.limit ?? ''),
    fetchMissing: options.fetchMissing,
    excludedTypes: options.excludedTypes?.join(', ') ?? '',
    recordLinkage: options.recordLinkage || download !== undefined,
    idMode: options.idMode,
    isStrict: options.isStrict ?? false,
    keepsDocumentsWhole: options.keepsDocumentsWhole ?? false,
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

/** The demo that the host offers in its config.json, if any. */
export async function loadDemo(): Promise<Partial<FormValues> | undefined> {
  const config: Json = await fetch(asset('/config.json'))
    .then((response) => response.json())
    .catch(() => null);
  const demo = objectIn(objectIn(config).demo);
  const [source, query, target] = [demo.source, demo.query, demo.target].map(textIn);
  if (!source || !query || !target) return undefined;
  return {
    source,
    query,
    target,
    limit: typeof demo.limit === 'number' ? String(demo.limit) : '',
    files: [],
    download: undefined,
  };
}
