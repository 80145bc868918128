import type { Job } from '$lib/engine/job/job';
import { hasStarted } from './progress';

const NOTICEABLE_STALL_MS = 5000;

export interface Circumstances {
  now: number;
  isOnline: boolean;
  /** For how long the count has stood still. */
  stalledMs: number;
}

/** Why a job at work is not moving, where its activity does not say so. */
export function explainWait(job: Job, { now, isOnline, stalledMs }: Circumstances): string | undefined {
  if (!isOnline && (job.servers?.source || job.target !== ''))
    return 'This computer is offline. The job goes on when it is back.';
  const wait = Math.ceil(((job.waitsUntil ?? 0) - now) / 1000);
  // An import that is being polled says so itself.
  if (wait > 0 && (job.step === 'collect' || !job.activity?.startsWith('Waiting')))
    return `A server is busy or away. Trying again in ${wait} s.`;
  if (stalledMs < NOTICEABLE_STALL_MS || (job.activity !== 'Writing' && job.activity !== 'Deleting'))
    return undefined;
  return `Waiting for the target, which has confirmed nothing for ${Math.floor(stalledMs / 1000)} s.`;
}

export function explainResuming(job: Job): string {
  if (job.task?.ending) return 'Resuming only clears up and ends the job.';
  if (job.target === '' && hasStarted(job)) return 'Resuming writes the zip from the beginning.';
  // A job that is paused in place keeps its activity.
  if (job.step === 'collect' && (job.signIn || job.activity))
    return 'Resuming goes on from here, unless the page was reloaded or closed.';
  if (job.step !== 'collect') return 'Resuming goes on from here.';
  if (job.exports) return 'Resuming goes on with the same export, and skips the files that are finished.';
  return 'Resuming keeps the searches, records and files that are finished, and collects the rest.';
}
