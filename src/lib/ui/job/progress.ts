import type { Job } from '$lib/engine/job/job';
import { describeState } from '../words';

export interface Progress {
  done: number;
  /** Unknown while collecting. */
  total?: number;
}

export function isAtWork({ state, verification }: Job): boolean {
  return state === 'collecting' || state === 'running' || verification?.isRunning === true;
}

export function isOpen({ state }: Job): boolean {
  return ['collecting', 'planned', 'running', 'paused'].includes(state);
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

export function progressOf(job: Job): Progress {
  const { undo, verification } = job;
  if (verification?.isRunning) return { done: sumOf(verification.counts), total: verification.total };
  if (undo) return { done: undo.deleted + undo.absent + undo.left, total: undo.total };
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
