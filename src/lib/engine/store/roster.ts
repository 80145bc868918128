import type { TypeIndexItem } from '../plan/describe';
import type { ResourceSummary } from '../plan/summary';
import type { Store } from './store';

/** Both give nothing once the job has ended. */
export async function loadTypeIndexPage(
  store: Store,
  jobId: string,
  type: string,
  index: number,
): Promise<TypeIndexItem[]> {
  return (await store.rosters.get([jobId, type, index]))?.items ?? [];
}

export async function loadStaged(
  store: Store,
  jobId: string,
  chunk: number,
): Promise<[ResourceSummary[], string[]]> {
  const [summaries, bodies] = await Promise.all([
    store.heads.get([jobId, chunk]),
    store.bodies.get([jobId, chunk]),
  ]);
  return [summaries?.items ?? [], bodies?.items ?? []];
}
