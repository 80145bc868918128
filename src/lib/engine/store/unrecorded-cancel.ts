// Storage that is full takes no write, but still deletes. So a started job that has lost its plan counts as cancelled.
import { deleteRowsOf, type Database } from '../../hosts/browser/store/database';
import type { Job } from '../job/job';
import { endJob, hasPlan, loadJob } from './jobs';

/** Whether its staged content outlasts a cancel, or is needed to record one. */
export function needsStaged({ retryQueue, undo, handOver }: Job): boolean {
  return retryQueue !== undefined || undo !== undefined || handOver?.files !== undefined;
}

export function dropStaged(db: Database, jobId: string): Promise<void> {
  const tables = [db.files, db.heads, db.rosters, db.bodies, db.plans, db.transactions];
  return db.transaction('rw', tables, () => deleteRowsOf(jobId, tables));
}

/** For a job that has written to no target, and so leaves nothing to remember. */
export function deleteUnstarted(db: Database, jobId: string): Promise<void> {
  return db.transaction('rw', db.jobs, db.findings, async () => {
    await deleteRowsOf(jobId, [db.findings]);
    await db.jobs.delete(jobId);
  });
}

export async function hasUnrecordedCancel(db: Database, job: Job): Promise<boolean> {
  if (!mayBeCancelled(job)) return false;
  // The job may have ended since it was read, which takes its plan too.
  return db.transaction('r', db.jobs, db.plans, async () => {
    if (await hasPlan(db, job.id)) return false;
    const latest = await db.jobs.get(job.id);
    return latest !== undefined && mayBeCancelled(latest);
  });
}

function mayBeCancelled(job: Job): boolean {
  const { step, state, ending } = job;
  const isOpen = step === 'write' && (state === 'running' || state === 'paused');
  return isOpen && !needsStaged(job) && (ending?.state ?? 'cancelled') === 'cancelled';
}

/** Records such a cancel, and gives the job as it then is. */
export async function completeCancel(db: Database, job: Job): Promise<Job> {
  if (!(await hasUnrecordedCancel(db, job))) return job;
  await endJob(db, job.id, { state: 'cancelled' });
  return loadJob(db, job.id);
}
