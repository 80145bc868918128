import { applyChanges, type Job, type JobChanges } from '../job/job';
import type { LaneRecord, Outcome } from '../job/journal';
import { addOutcomes, currentLanes } from './checkpoints';
import { updateJob } from './jobs';
import { rewriteOutcomes } from './leftovers';
import type { Store } from './store';

/** What a job may have done on its target without a record of it. */
export interface Unaccounted {
  /** They take the place of all outcomes without a copy. */
  unknown: Outcome[];
  hashes: string[];
  /** All that it may have opened. */
  lanes: LaneRecord[];
}

/** All or nothing. The job's lanes are left to be retired. Changes `job` as well. */
export async function recordUnaccounted(
  store: Store,
  job: Job,
  { unknown, hashes, lanes }: Unaccounted,
  changes: JobChanges,
): Promise<void> {
  const { id: jobId, target, generation = 0 } = job;
  const all = { ...changes, generation: generation + 1 };
  await store.transaction('rw', store.jobs, store.lanes, store.outcomes, store.linkage, async () => {
    await rewriteOutcomes(store, jobId, (outcome) => (outcome.reference === undefined ? undefined : outcome));
    await addOutcomes(store, jobId, unknown);
    await store.linkage.add({ jobId, target, items: [], unknown: hashes });
    // A stored lane takes the place of a supposed one with its token.
    const stored = await currentLanes(store, job);
    await store.lanes.bulkPut([...lanes, ...stored.map((lane) => ({ ...lane, intent: undefined }))]);
    await updateJob(store, jobId, all);
  });
  applyChanges(job, all);
}
