import type { Undo } from '$lib/engine/job/facts';
import { awaitsFolder, hasProblems, type Job, type JobState } from '$lib/engine/job/job';
import { describeDeidentification } from '$lib/engine/job/deidentification-words';
import { describeToToday } from '$lib/engine/job/shift-words';
import { deidentificationOf, FORMAT_NAMES, shiftOf, tagOf, type ShiftSpec } from '$lib/engine/recipe/recipe';
import { listDecisions } from './preview/decisions';

export type Tone = 'plain' | 'good' | 'warn' | 'bad';

export type Count = { label: string; count: number; isAlwaysShown?: boolean; isProblem?: boolean };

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
  if (state === 'planned' && isOutdated) return { label: 'Out of date', tone: 'warn' };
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

/** Picks the texts out of a list such as `[count > 0 && 'text']`. */
export function isText(words: unknown): words is string {
  return typeof words === 'string' && words !== '';
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function countCopies(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'copy' : 'copies'}`;
}

export function sumByType(counts: Array<[type: string, count: number]> = []): number {
  return counts.reduce((sum, [, count]) => sum + count, 0);
}

/** Such as `2 Patient, 1 Organization`. */
export function describeByType(counts: Array<[type: string, count: number]>): string {
  return counts.map(([type, count]) => `${formatCount(count)} ${type}`).join(', ');
}

export function describeFiles(names: string[], most = 3): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${countOf(rest, 'more file')}` : '');
}

export function describeSource(job: Job): string {
  const { source, withdraw } = job.recipe;
  if (withdraw && source.files) return source.dataSet ? `The data set ${source.dataSet}` : 'Files';
  const { url, files = [] } = source;
  return url ?? (describeFiles(files) || countFiles(job));
}

/** What a job asks of a source server, a line for each part. */
export function describeSelection({ recipe: { source, withdraw } }: Job): string[] {
  if (source.files || withdraw) return [];
  const { search, cohort = [], recordNumbers, recordSystem } = source;
  const numbers = recordNumbers?.length ? countOf(recordNumbers.length, 'record number') : 'record numbers';
  return [
    ...search,
    ...cohort.map((line) => `Whole records of the patients in ${line}`),
    recordNumbers && `Whole records for ${numbers}${recordSystem ? ` of ${recordSystem}` : ''}`,
  ].filter(isText);
}

/** The server that a job deletes from. */
export function describePlace({ servers, target }: Job): string {
  return [servers?.target?.software, target].filter(isText).join(' at ');
}

/** The files' names may have been erased. */
export function countFiles({ recipe, fileNameHashes }: Job): string {
  return countOf((fileNameHashes ?? recipe.source.files ?? []).length, 'file');
}

export function describeTarget({ recipe: { target } }: Job): string {
  if (!target.layout) return target.url;
  if (target.layout === 'ndjson') return 'A zip of NDJSON by type';
  return `A zip of ${target.layout.toUpperCase()} bundles in ${FORMAT_NAMES[target.format]}`;
}

/** The job's options that are off their defaults, each as a name, a value and perhaps a hint. */
export function optionsOf(job: Job): string[][] {
  const { limit, perType, shard, exclude, excludeLabels, keepDocuments, examples } = job.recipe.selection;
  const [idMode, tag, shift] = [job.recipe.options.ids, tagOf(job.recipe), shiftOf(job.recipe)];
  const keptTags = job.preview?.totals.update
    ? " Some servers, such as HAPI, keep a resource's earlier tags through an update."
    : '';
  const { sync, maxDeletePercent, matchTypes, matchSystems } = job.recipe.options;
  const how = deidentificationOf(job.recipe);
  const { name, effect } = how ? describeDeidentification(how) : {};
  return [
    name && effect && ['De-identified', `${name}.`, effect],
    job.recipe.erased && ['No longer stored', job.recipe.erased.join('; ')],
    job.recipe.name && ['Recipe', job.recipe.name],
    sync && [
      'Sync',
      'Deletes its copies of what has left the selection',
      maxDeletePercent === undefined ? '' : `Asks first above ${maxDeletePercent}%.`,
    ],
    job.recipe.options.reset && [
      'Reset',
      "Copies that were edited on the target get the source's content again",
    ],
    matchTypes?.length && ['Also matched', matchTypes.join(', ')],
    matchSystems?.length && ['Matched by', matchSystems.join(', ')],
    limit !== undefined && ['Limit', `The first ${formatCount(limit)}, and what they refer to`],
    perType !== undefined && [
      'Fixture',
      `Each patient's newest ${formatCount(perType)} of each type, and what they refer to`,
    ],
    shard && ['Shard', `${shard.index} of ${shard.count}`],
    exclude?.length && ['Excluded', exclude.join(', ')],
    excludeLabels?.length && ['Excluded labels', excludeLabels.join(', ')],
    idMode === 'kept' && ['Ids', "Kept: the source's own"],
    keepDocuments && job.recipe.source.files && ['Bundles', 'Documents and messages are stored whole'],
    examples && job.recipe.source.files && ['Packages', 'With their examples'],
    tag && ['Tag', tag.code, `of ${tag.system}, in place of any other of that system.${keptTags}`],
    shift && [
      'Dates',
      `${describeShift(job, shift)}.`,
      how
        ? 'On top of what de-identification does with them.'
        : 'Dates in narratives, other text and unknown elements stay as they are.',
    ],
  ].filter((fact) => Array.isArray(fact));
}

function describeShift({ toToday }: Job, shift: ShiftSpec): string {
  if (toToday) return describeToToday(toToday);
  if ('toToday' in shift)
    return `Shifted so that ${shift.toToday === 'newest' ? 'the newest' : shift.toToday} becomes today`;
  return `Shifted ${countOf(Math.abs(shift.amount), shift.unit.slice(0, -1))} ${shift.amount < 0 ? 'back' : 'forward'}`;
}

export function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${formatCount(Math.round(bytes / 1e5) / 10)} MB`;
}

/** Names a job's files. */
export function stampOf({ id, createdAt }: Job): string {
  return `${new Date(createdAt).toISOString().slice(0, 10)}-${id.slice(0, 8)}`;
}

export function formatRate(perSecond: number): string {
  return formatCount(perSecond < 10 ? Number(perSecond.toPrecision(2)) : Math.round(perSecond));
}

export const SCOPES_FIELD = {
  label: 'Scopes',
  placeholder: 'The least that will do',
  hint: 'Only for a server that wants others. Ferry asks by type where no wildcard is granted.',
};
