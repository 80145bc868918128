import type { Job } from '../store/records';

export function isActive({ state }: Job): boolean {
  return state === 'collecting' || state === 'running';
}

export function hasEnded(job: Job): boolean {
  return !isActive(job) && job.state !== 'planned' && job.state !== 'paused';
}

/** Whether anything that the user asked for has not arrived whole. */
export function hasProblems({ tally, findings, preview }: Job): boolean {
  const unwritten = tally.refused + tally['held-back'] + tally.unknown + tally.incomplete;
  return (
    unwritten + (preview?.totals.hold ?? 0) + (preview?.totals.conflict ?? 0) + (findings.unreadable ?? 0) > 0
  );
}

export function hasWritten({ tally }: Job): boolean {
  return tally.created + tally.updated + tally.incomplete > 0;
}
