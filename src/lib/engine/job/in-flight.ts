// What a job that has stopped still has on its way. Its lanes tell, so the count falls as soon as any job settles them.
import { itemsInFlight } from '../store/checkpoints';
import type { Job, LaneRecord } from './job';
import { hasEnded } from './state';

export function withInFlight(job: Job, lanes: LaneRecord[]): Job {
  // A closing update is of a copy that is counted already.
  const inFlight = itemsInFlight(lanes).filter(({ outcome }) => !outcome.revises).length;
  const note = hasEnded(job) ? describeInFlight(lanes) : undefined;
  return {
    ...job,
    ...(inFlight > 0 && { inFlight }),
    ...(note && { error: [job.error, note].filter(Boolean).join('\n') }),
  };
}

/** Undefined if there is nothing. */
export function describeInFlight(lanes: LaneRecord[]): string | undefined {
  const count = itemsInFlight(lanes).length;
  if (count === 0) return undefined;
  const failures = new Set(lanes.flatMap(({ intent, failure }) => (intent && failure) || []));
  return [
    count === 1
      ? '1 resource was on its way, and whether it arrived is unknown.'
      : `${count.toLocaleString('en')} resources were on their way, and whether they arrived is unknown.`,
    ...failures,
    'The next job on this target finds out what it can before it writes.',
  ].join(' ');
}
