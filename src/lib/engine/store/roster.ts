import type { Database } from '../../hosts/browser/store/database';
import type { ResourceSummary } from '../plan/head';
import type { TypeIndexItem } from '../plan/roster';

/** Both give nothing once the job has ended. */
export async function loadTypeIndexPage(
  db: Database,
  jobId: string,
  type: string,
  index: number,
): Promise<TypeIndexItem[]> {
  return (await db.rosters.get([jobId, type, index]))?.items ?? [];
}

export async function loadStaged(
  db: Database,
  jobId: string,
  chunk: number,
): Promise<[ResourceSummary[], string[]]> {
  const [summaries, bodies] = await Promise.all([
    db.heads.get([jobId, chunk]),
    db.bodies.get([jobId, chunk]),
  ]);
  return [summaries?.items ?? [], bodies?.items ?? []];
}
