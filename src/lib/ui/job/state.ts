// Where a job stands, and the words on its badge.
import type { Undo } from '$lib/engine/job/facts';
import { awaitsFolder, hasProblems, type Job, type JobState } from '$lib/engine/job/job';
import { listDecisions } from '../preview/decisions';
import type { Tone } from '../words';

type Badge = { label: string; tone: Tone };

const STATES: Record<JobState, Badge> = {
  collecting: { label: 'Collecting', tone: 'plain' },
  planned: { label: 'Ready to start', tone: 'plain' },
  running: { label: 'Writing', tone: 'plain' },
  paused: { label: 'Paused', tone: 'warn' },
  done: { label: 'Done', tone: 'good' },
  'done-with-errors': { label: 'Done, with problems', tone: 'warn' },
  failed: { label: 'Failed', tone: 'bad' },
  cancelled: { label: 'Cancelled', tone: 'plain' },
  undone: { label: 'Undone', tone: 'plain' },
};

/** What only the page that shows a preview knows of it. */
type PreviewFacts = { lacksSignIn?: boolean; isOutdated?: boolean };

export function describeState(job: Job, { lacksSignIn, isOutdated }: PreviewFacts = {}): Badge {
  const { state, undo } = job;
  if (state === 'planned' && isOutdated) return { label: 'Preview outdated', tone: 'warn' };
  if (state === 'planned' && lacksSignIn) return { label: 'Needs a sign-in', tone: 'warn' };
  if (state === 'planned') return describeReadiness(job);
  if (isPausedForFolder(job)) return { label: 'Waiting for the files', tone: 'warn' };
  if (undo && state === 'running') return { label: 'Undoing', tone: 'plain' };
  if (state === 'running' && isDeleting(job)) return { label: 'Deleting', tone: 'plain' };
  if (!undo || state === 'paused') return STATES[state];
  const { changed, open } = countUndo(undo);
  const isWhole = open === 0;
  if (changed > 0) return isWhole ? STATES.undone : { label: 'Undone in part', tone: 'warn' };
  // A cancelled undo does not know what its last request has deleted.
  if (state !== 'undone') return { label: 'Undo stopped', tone: 'warn' };
  return { label: 'Nothing deleted', tone: isWhole ? 'plain' : 'warn' };
}

/** A preview is ready only if it has work to do, and nothing to ask or to warn of. */
function describeReadiness(job: Job): Badge {
  const { preview, findings } = job;
  const { create = 0, update = 0, skip = 0 } = preview?.totals ?? {};
  const isIdle = create + update === 0 && !(preview?.withdrawal ?? preview?.departures)?.deletions;
  const hasWarnings = hasProblems(job) || Boolean(findings.warning || findings.missing);
  if (listDecisions(job).length > 0) return { label: 'Needs a decision', tone: 'warn' };
  if (!isIdle) return hasWarnings ? { label: 'Has warnings', tone: 'warn' } : STATES.planned;
  if (job.recipe.withdraw) return { label: 'Nothing to delete', tone: 'warn' };
  const isUpToDate = !hasWarnings && (skip > 0 || job.reading?.kind === 'changes');
  return isUpToDate ? { label: 'Up to date', tone: 'good' } : { label: 'Nothing to copy', tone: 'warn' };
}

/** Whether the source gave nothing at all, as against nothing that the job is to write. */
export function isSourceEmpty({ preview, packages, reading }: Job): boolean {
  if (!preview || preview.types.length > 0 || reading?.kind === 'changes') return false;
  return !preview.fixture?.length && !preview.keptOut && !preview.leftOut && !packages;
}

/** Of all that a job created, updated and deleted: how many its undo has changed back, and how many it has not. */
export function countUndo(undo: Undo): { all: number; changed: number; open: number } {
  const { total, deleted, absent, updated, rolledBack = 0, removed = 0, restored = 0 } = undo;
  const [all, changed] = [total + updated + removed, deleted + rolledBack + restored];
  return { all, changed, open: all - changed - absent };
}

/** Whether a sync or a withdrawal has come to its deletions. A retry makes none. */
export function isDeleting({ recipe, removal, task, step, state }: Job): boolean {
  const hasStarted = step === 'write' || state === 'running';
  return hasStarted && !task?.otherwise && Boolean(recipe.withdraw ?? removal);
}

export function isPausedForFolder(job: Job): boolean {
  return job.state === 'paused' && awaitsFolder(job);
}
