import type { Store } from './store';
import type { Job } from '../job/job';

/** Call inside a transaction on jobs. Dexie's `modify` would take a further trip to storage, and a deep copy. */
export async function changeJob(store: Store, id: string, change: (job: Job) => void): Promise<void> {
  const job = await store.jobs.get(id);
  if (!job) return;
  change(job);
  await store.jobs.put(job);
}
