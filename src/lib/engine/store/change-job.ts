import type { Database } from '../../hosts/browser/store/database';
import type { Job } from '../job/job';

/** Call inside a transaction on jobs. Dexie's `modify` would take a further trip to storage, and a deep copy. */
export async function changeJob(db: Database, id: string, change: (job: Job) => void): Promise<void> {
  const job = await db.jobs.get(id);
  if (!job) return;
  change(job);
  await db.jobs.put(job);
}
