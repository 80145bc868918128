import { hasEnded, isActive, type Job } from '$lib/engine/job/job';
import type { Preview } from '$lib/engine/plan/plan';
import { type Count } from '../words';
import { countUndo, describeState, isDeleting } from './state';

/** The total is unknown while collecting. */
type Progress = { done: number; total?: number };

export function isAtWork(job: Job): boolean {
  return isActive(job) || job.verification?.isRunning === true;
}

/** `Start transfer` shows a job as running before the worker has stored its step. */
export function hasStarted({ step, state }: Job): boolean {
  return step === 'write' || state === 'running';
}

/** How many of the resources to write have been dealt with. */
export function progressOfWriting({ preview, tally }: Job): Required<Progress> {
  const total = (preview?.totals.create ?? 0) + (preview?.totals.update ?? 0);
  // The preview does not count the job's own Provenance.
  return { done: Math.min(sumOf(tally), total), total };
}

/** How many copies a sync or a withdrawal has planned to delete. */
export function deletionsOf({ preview }: Job): number {
  return (preview?.withdrawal ?? preview?.departures)?.deletions ?? 0;
}

/** What has become of those. */
export function removalCounts(job: Job): Count[] {
  const { deleted = 0, absent = 0, left = 0, total = deletionsOf(job) } = job.removal ?? {};
  const unreached = hasEnded(job) ? total - deleted - absent - left : 0;
  return [
    { label: 'deleted', count: deleted, isAlwaysShown: total > 0 || job.recipe.withdraw !== undefined },
    { label: 'gone already', count: absent },
    { label: 'not deleted', count: (job.findings['not-deleted'] ?? 0) + unreached, isProblem: true },
  ];
}

export function progressOf(job: Job): Progress {
  const { undo, verification } = job;
  if (verification?.isRunning) return { done: sumOf(verification.counts), total: verification.total };
  if (undo) {
    const { all, open } = countUndo(undo);
    return { done: all - open + undo.left, total: all };
  }
  if (isDeleting(job)) {
    const { deleted = 0, absent = 0, left = 0, total = deletionsOf(job) } = job.removal ?? {};
    return { done: deleted + absent + left, total };
  }
  return hasStarted(job) ? progressOfWriting(job) : { done: job.collected };
}

/** Such as `Writing 40%`, rounded down to a multiple of `step`. */
export function describeWork(job: Job, step = 1): string {
  if (!isAtWork(job)) return 'Ready to save';
  const { done, total } = progressOf(job);
  const label = job.verification?.isRunning ? 'Verifying' : describeState(job).label;
  return total ? `${label} ${Math.floor((100 * done) / total / step) * step}%` : label;
}

function sumOf(counts: Record<string, number>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

export type TypeCounts = Preview['types'][number];

export function totalOf({ create, update, skip, conflict, hold }: TypeCounts): number {
  return create + update + skip + conflict + hold;
}

const WINDOW_MS = 20_000;
const LEAST_SPAN_MS = 1000;

export type Reading = { at: number; done: number };

/** Keeps the readings at which the count moved, back to the last one before the window. */
export function withReading(readings: Reading[], next: Reading): Reading[] {
  const last = readings.at(-1);
  if (last?.done === next.done) return readings;
  // A count that falls belongs to other work.
  if (last && last.done > next.done) return [next];
  const start = readings.findLastIndex(({ at }) => at <= next.at - WINDOW_MS);
  return [...readings.slice(Math.max(start, 0)), next];
}

/** Per second, lately. It sinks while nothing moves, and is undefined until there is enough to go by. */
export function rateOf(readings: Reading[], now: number): number | undefined {
  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last || first === last || now - first.at < LEAST_SPAN_MS) return undefined;
  return ((last.done - first.done) * 1000) / (now - first.at);
}

/** Rounded as far as it is uncertain. */
export function describeTimeLeft(seconds: number): string {
  if (seconds < 7.5) return 'a few seconds';
  if (seconds < 57.5) return `about ${Math.round(seconds / 5) * 5} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `about ${minutes} min` : `about ${Math.round(minutes / 30) / 2} h`;
}
