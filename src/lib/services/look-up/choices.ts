import type { Job } from '../../engine/job/job';
import { listJobs } from '../../engine/store/jobs';
import { linkedTargets } from '../../engine/store/linkage';
import type { Store } from '../../engine/store/store';
import type { Scope } from './meanings';

export interface KnownSource {
  scope: Scope;
  /** The files of a data set that the user has not named. */
  files?: string[];
  /** Of its latest job. */
  createdAt: number;
}

export interface LinkedTarget {
  base: string;
  /** Only those that stored jobs name: linkage does not tell. */
  sources: KnownSource[];
  /** What those jobs set out to write. An unknown outcome has no row to tell its type. */
  types: string[];
}

/** The target of the latest job comes first. */
export async function listTargets(store: Store): Promise<LinkedTarget[]> {
  // A job that skipped everything may be all that is left to name its source.
  const jobs = (await listJobs(store)).filter(({ step, state }) => step === 'write' || state === 'done');
  const linked = new Set(await linkedTargets(store));
  const bases = new Set([...jobs.map(({ target }) => target).filter((base) => linked.has(base)), ...linked]);
  return [...bases].map((base) => {
    const own = jobs.filter(({ target }) => target === base);
    const types = own.flatMap(({ preview }) => preview?.types.map(({ type }) => type) ?? []);
    return { base, sources: sourcesOf(own), types: [...new Set(types)] };
  });
}

function sourcesOf(jobs: Job[]): KnownSource[] {
  const sources = new Map<string, KnownSource>();
  for (const job of jobs) {
    const source = sourceOf(job);
    const key = JSON.stringify(source?.scope);
    if (source && !sources.has(key)) sources.set(key, source);
  }
  return [...sources.values()];
}

function sourceOf({ recipe: { source }, dataSet, createdAt }: Job): KnownSource | undefined {
  if (!source.files) return { scope: { kind: 'server', base: source.url }, createdAt };
  if (dataSet === undefined) return undefined;
  const isNamed = source.dataSet !== undefined && !/^files-[\da-f]{32}$/.test(dataSet);
  return { scope: { kind: 'files', dataSet }, files: isNamed ? undefined : source.files, createdAt };
}
