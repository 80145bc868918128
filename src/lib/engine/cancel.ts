import { FerryError, isStorageFull } from '../client/errors';
import type { Ending, Job } from './job/job';
import { hasEnded, hasReachedTarget } from './job/state';
import type { Run } from './run/run';
import { deleteUnstarted, dropStaged, needsStaged } from './store/unrecorded-cancel';

/** A cancel ends what the job is doing. Where that came after the transfer, the job goes back to how that had ended. */
export function endingOnCancel(job: Job): Ending {
  const { state, error, ending, undo, handOver, retryQueue } = job;
  if (hasEnded(job))
    return { state: state as Ending['state'], error, keepsRetryQueue: retryQueue !== undefined };
  if (ending) return ending;
  if (handOver?.stage === 'settling') return { state: handOver.endedAs ?? 'cancelled' };
  if (undo?.otherwise) return undo.otherwise;
  return retryQueue ? { state: 'done-with-errors', keepsRetryQueue: true } : { state: 'cancelled' };
}

/**
 * Does a step of a run. If storage is too full for a cancel, which takes a write, it lets go of the job's content first.
 * Gives false if there is no room even then, and the job is cancelled without that write.
 */
export async function makingRoomToCancel(run: Run, step: () => Promise<void>): Promise<boolean> {
  const { store, job } = run;
  const fits = (): Promise<boolean> =>
    step().then(
      () => true,
      (error: unknown) => {
        const isCancel = job.ending?.isForced || job.ending?.state === 'cancelled';
        if (isCancel && !(error instanceof FerryError) && isStorageFull(error)) return false;
        throw error;
      },
    );
  if (await fits()) return true;
  if (needsStaged(job) || job.ending?.state !== 'cancelled')
    throw new FerryError(
      "The browser's storage is full, and this job keeps nothing that it can let go of without loss. Free some disk space or cancel other jobs, then try again.",
    );
  await dropStaged(store, job.id);
  if (await fits()) return true;
  if (!hasReachedTarget(job)) await deleteUnstarted(store, job.id);
  Object.assign(job, asCancelled(job));
  return false;
}

export function asCancelled(job: Job): Job {
  const settled = { error: undefined, signIn: undefined, activity: undefined, ending: undefined };
  return { ...job, ...settled, state: 'cancelled' };
}
