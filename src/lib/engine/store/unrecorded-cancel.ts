// Storage that is full takes no write, but still deletes. So a started job that has lost its plan counts as cancelled.
import { deleteRowsOf } from '../../hosts/browser/store/database';
import type { Store } from './store';
import type { Job } from '../job/job';
import { endJob, hasPlan, loadJob } from './jobs';

/** Whether its staged content outlasts a cancel, or is needed to record one. */
export function needsStaged({ retryQueue, undo, handOver }: Job): boolean {
  return retryQueue !== undefined || undo !== undefined || handOver?.files !== undefined;
}

export function dropStaged(store: Store, jobId: string): Promise<void> {
  const tables = [store.files, store.heads, store.rosters, store.bodies, store.plans, store.transactions];
  return store.transaction('rw', tables, () => deleteRowsOf(jobId, tables));
}

/** For a job that has written to no target, and so leaves nothing to remember. */
export function deleteUnstarted(store: Store, jobId: string): Promise<void> {
  return store.transaction('rw', store.jobs, store.findings, async () => {
    await deleteRowsOf(jobId, [store.findings]);
    await store.jobs.delete(jobId);
  });
}

export async function hasUnrecordedCancel(store: Store, job: Job): Promise<boolean> {
  if (!mayBeCancelled(job)) return false;
  // The job may have ended since it was read, which takes its plan too.
  return store.transaction('r', store.jobs, store.plans, async () => {
    if (await hasPlan(store, job.id)) return false;
    const latest = await store.jobs.get(job.id);
    return latest !== undefined && mayBeCancelled(latest);
  });
}

function mayBeCancelled(job: Job): boolean {
  const { step, state, task } = job;
  const isOpen = step === 'write' && (state === 'running' || state === 'paused');
  return isOpen && !needsStaged(job) && (task?.ending?.state ?? 'cancelled') === 'cancelled';
}

/** Records such a cancel, and gives the job as it then is. */
export async function completeCancel(store: Store, job: Job): Promise<Job> {
  if (!(await hasUnrecordedCancel(store, job))) return job;
  await endJob(store, job.id, { state: 'cancelled' });
  return loadJob(store, job.id);
}
