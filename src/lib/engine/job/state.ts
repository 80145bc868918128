import type { Job } from './job';

export function isActive({ state }: Job): boolean {
  return state === 'collecting' || state === 'running';
}

export function hasEnded(job: Job): boolean {
  return !isActive(job) && job.state !== 'planned' && job.state !== 'paused';
}

/** The planned resources that did not arrive whole. */
export function countRetryQueue({ tally }: Job): number {
  return tally.refused + tally['held-back'] + tally.unknown + tally.incomplete;
}

/** Whether anything that the user asked for has not arrived whole. */
export function hasProblems(job: Job): boolean {
  const { hold = 0, conflict = 0 } = job.preview?.totals ?? {};
  const { unreadable = 0, unsent = 0 } = job.findings;
  return countRetryQueue(job) + hold + conflict + unreadable + unsent > 0;
}

export function hasWritten({ tally }: Job): boolean {
  return tally.created + tally.updated + tally.incomplete > 0;
}

/** Whether it has come as far as writing to a server. */
export function hasReachedTarget({ step, download }: Job): boolean {
  return step === 'write' && !download;
}
