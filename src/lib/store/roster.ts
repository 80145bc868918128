import type { Head } from '../plan/head';
import type { RosterItem } from '../plan/roster';
import type { Database } from './database';

/** Both give nothing once the job has ended. */
export async function loadRosterPage(
  db: Database,
  jobId: string,
  type: string,
  index: number,
): Promise<RosterItem[]> {
  return (await db.rosters.get([jobId, type, index]))?.items ?? [];
}

export async function loadStaged(db: Database, jobId: string, chunk: number): Promise<[Head[], string[]]> {
  const [heads, bodies] = await Promise.all([db.heads.get([jobId, chunk]), db.bodies.get([jobId, chunk])]);
  return [heads?.items ?? [], bodies?.items ?? []];
}
