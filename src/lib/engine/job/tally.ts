import { OUTCOME_STATUSES } from '../store/shapes';
import type { Job, Outcome } from './job';

export function hasArrived(outcome: Outcome | undefined): boolean {
  return outcome?.status === 'created' || outcome?.status === 'updated';
}

/** A name is `Type/id` or `Type`, and may go on with its place in a file. */
export function typeOfOutcome({ type, reference, name }: Outcome): string {
  return type ?? (reference ?? name)?.split(/[/ ]/, 1)[0] ?? 'Resource';
}

export function addToTally(job: Job, outcome: Outcome): void {
  const { node, status, reference, revises, updated = '' } = outcome;
  job.tally[status]++;
  if (revises) job.tally.incomplete--;
  // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
  else if (node >= 0) {
    const ofType = ((job.tallyByType ??= {})[typeOfOutcome(outcome)] ??= { written: 0, failed: 0 });
    ofType[reference === undefined ? 'failed' : 'written']++;
  }
  const time = Date.parse(updated);
  if (time < (job.firstWrite ?? Infinity)) job.firstWrite = time;
}

export function resetTally(job: Job): void {
  for (const status of OUTCOME_STATUSES) job.tally[status] = 0;
  job.tallyByType = {};
}
