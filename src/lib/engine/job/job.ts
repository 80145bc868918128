// A job: its recipe, where it stands, and what its steps have found.
import type { Role } from '../../client/request';
import type { Capabilities } from '../../client/server';
import type { Release } from '../../fhir/resource';
import type { FindingKind } from '../../fhir/wording';
import type { ElementCount } from '../plan/element-counts';
import type { Preview } from '../plan/plan';
import { DEFAULT_MAX_DELETE_PERCENT, deidentificationOf, presetOf, type Recipe } from '../recipe/recipe';
import type { LeftToOthers } from '../sources/shard';
import type { PackageFacts } from '../sources/source';
import type * as facts from './facts';
import { typeOfOutcome, type Outcome, type OutcomeStatus } from './journal';

export type Job = JobFacts & Status;

/** Where a job stands. A change of state replaces all of this; see `applyChanges`. */
export type Status = Exclusive<
  | { state: 'collecting' | 'running'; task: Task }
  | { state: 'planned' }
  /** `signIn` is the server whose sign-in the job waits for. */
  | { state: 'paused'; task: Task; error?: string; signIn?: Role }
  | { state: EndState; error?: string }
>;

export type JobState = Status['state'];
export type EndState = 'done' | 'done-with-errors' | 'failed' | 'cancelled' | 'undone';

/** What a job is doing, and goes on with when it is resumed. A cancel ends it as `otherwise`, or else as cancelled. */
export type Task = Exclusive<
  | { kind: 'prepare' }
  | { kind: 'write'; otherwise?: Ending }
  /** `node` narrows a retry to one resource and what that held back. `hasBegun` once their outcomes are set aside. */
  | { kind: 'retry'; otherwise: Ending; node?: number; hasBegun?: boolean }
  | { kind: 'undo'; otherwise: Ending }
  | { kind: 'end'; ending: Ending }
>;

/** Lets each member of a union be asked for the others' fields, which it never has. */
type Exclusive<Union, All = Union> = Union extends unknown
  ? Union & { [Field in Exclude<All extends unknown ? keyof All : never, keyof Union>]?: undefined }
  : never;

/** How a job ends. The ending is stored before the receipts are deleted, so their absence is not taken for a wipe. */
export interface Ending {
  state: EndState;
  error?: string;
  keepsRetryQueue?: boolean;
  /** The user has cancelled, so it does not wait for a sign-in to clear up. */
  isForced?: boolean;
}

export interface JobFacts {
  id: string;
  createdAt: number;
  /** With the choices that were made in its preview. */
  recipe: Recipe;
  /** The base URL under which linkage, lanes and locks are kept. Empty where the target is no server. */
  target: string;
  /** How far the job has come. */
  step: 'collect' | 'plan' | 'write';
  /** What the job is doing or waiting for, in words for the user. */
  activity?: string;
  /** When the job tries again, while it waits out a busy or failing server. */
  waitsUntil?: number;
  /** The cause of that wait, where the server has named one. */
  waitsFor?: string;
  findings: Partial<Record<FindingKind, number>>;
  measures?: facts.Measures;
  /** The source's ids and names have been erased from the job's findings, which are still counted. */
  isNameless?: boolean;

  // From collecting.
  servers?: { source?: Capabilities; target?: Capabilities };
  filesRelease?: facts.FilesRelease;
  collected: number;
  /** How much was staged at the source's last cursor, where collecting goes on. The chunks hold the source's part. */
  cursor?: { chunks: number; collected: number; findings: JobFacts['findings'] };
  shortage?: facts.Shortage;
  /** The types of which the source may have more than it gave, or `Resource` for any. This outlasts the warnings. */
  gaps?: string[];
  /** The status URL of each `$export` that the source has begun for it, by its line. */
  exports?: Record<string, string>;
  /** The scopes of each sign-in to the source that it collected under. */
  sourceScopes?: string[][];
  /** The id of the patient whom that sign-in had in context. A job that repeats this one needs the same. */
  patient?: string;
  /** The job repeats one that was signed in to the source, so it waits for that sign-in. */
  needsSourceSignIn?: boolean;
  /** Keyed hashes of the files' names, where one holds a source id or a patient's name. Those names end with the job. */
  fileNameHashes?: string[];
  /**
   * The files and folders that the user gave, by which a host finds them again: their paths, or in a browser their names.
   * Absent if the job de-identifies, or one of them holds a source id or a patient's name. No backup has them.
   */
  fileRoots?: string[];
  /** The job from files that this one runs again, and that job's `filesDigest` if it is known. */
  repeats?: { id: string; filesDigest?: string };

  /** The FHIR packages among its files. */
  packages?: PackageFacts[];
  reading?: facts.ReadingMode;
  /** What a shard has not staged, if it reads only its part. */
  passedOver?: LeftToOthers;
  /** What de-identification did with all that was read, sorted by path. */
  elementCounts?: ElementCount[];
  /** How many pseudonymized resources keep only their years, being about several patients or none. */
  yearsOnly?: number;
  /** In a job that de-identifies. Planning fills in what was found. */
  leakCheck?: facts.LeakCheck;

  // From planning.
  /** From `recipeKeyOf`. */
  recipeKey?: string;
  /** The name under which its plain ids are recorded. */
  dataSet?: string;
  /** Takes the place of a name that the user gave, once a job that de-identifies has ended. Keyed. */
  dataSetHash?: string;
  /** Tells its files from others by their content. */
  filesDigest?: string;
  /** The data sets that it has joined, and those that the user may mean to join. */
  earlierDrops?: facts.EarlierDrop[];
  toToday?: facts.ShiftToToday;
  preview?: Preview;
  /** `borrowed` counts the resources of other shards' patients that a shard's own refer to. */
  shardCounts?: { patients: number; borrowed: number; leftToOthers: LeftToOthers };
  /** A keyed digest of all that a folder's shards write together. Shards whose files make a whole have the same. */
  wholeDigest?: string;
  guarantee?: facts.Guarantee;
  /** How its settings are weaker than those of data that its target has had. */
  weakness?: string;

  // From writing.
  /** The secret in a safe-harbor job's derived ids. Erased at the job's end, so that nothing leads to them but linkage. */
  idSecret?: string;
  method?: facts.Method;
  handOver?: facts.HandOver;
  /** Where the command writes the hand-over's files. No backup has it. */
  importFolder?: string;
  tally: Record<OutcomeStatus, number>;
  /** How many of the tally's updated a shard has found on the target, and not written. */
  found?: number;
  /** Of the planned resources, how many are on the target and how many did not get there. */
  tallyByType?: Record<string, { written: number; failed: number }>;
  /** Rises when its lanes are retired, before their receipts are deleted. A retry has the next. */
  generation?: number;
  /** Nodes that paused the job by not getting through. If they fail again, they count as refused. */
  stalled?: number[];
  /** How many resources were on their way when it stopped. Counted from the lanes, and never stored. */
  inFlight?: number;
  /** Whether a write under a derived id has ever gone unrecorded. */
  hasUnrecordedWrites?: boolean;
  /** The target's time for the earliest of its writes. */
  firstWrite?: number;
  /** The deletions of a sync or a withdrawal. */
  removal?: facts.Sweep;

  // From after its end.
  /** Present while the content of what did not arrive is kept for a retry. */
  retryQueue?: 'kept';
  /** The job came from a backup, so its linkage may be stored out of the order of its writes. */
  isRestored?: boolean;
  /** A restore has replaced the key, so its outcomes no longer have their verify digests. */
  hasLostDigests?: boolean;
  verification?: facts.Verification;
  undo?: facts.Undo;
}

export type JobChanges = Partial<JobFacts> & (Status | { state?: undefined });

/** A task for a job to take up, and what changes with that. */
export type Order = Partial<JobFacts> & { task: Task };

export function newJob(recipe: Recipe): Job {
  return {
    id: crypto.randomUUID(),
    createdAt: Date.now(),
    recipe,
    target: recipe.target.url ?? '',
    ...atWork('collect', { kind: 'prepare' }),
    collected: 0,
    findings: {},
    tally: emptyTally(),
    ...(presetOf(deidentificationOf(recipe)) === 'safe-harbor' && { idSecret: crypto.randomUUID() }),
  };
}

/** The one way in which a job's state changes: nothing of the former state is left behind. */
export function applyChanges(job: Job, changes: JobChanges): Job {
  if (changes.state) job.task = job.error = job.signIn = job.activity = job.waitsUntil = undefined;
  return Object.assign(job, changes);
}

export function atWork(step: Job['step'], task: Task): Pick<Job, 'step'> & Status {
  return { step, state: step === 'write' ? 'running' : 'collecting', task };
}

export function isActive(job: Job): job is Job & { state: 'collecting' | 'running' } {
  return job.state === 'collecting' || job.state === 'running';
}

export function hasEnded(job: Job): job is Job & { state: EndState } {
  return job.task === undefined && job.state !== 'planned';
}

/**
 * Whether a new preview takes this job's place: nobody has started it, and nothing is being read or planned for it.
 * A job that was interrupted with something read, or an export begun, stays: that may be hours of work, and can be resumed.
 */
export function isReplaceable({ step, state, collected, exports, signIn, shortage }: Job): boolean {
  if (step === 'write') return false;
  // These two wait for the user's answer, as a finished preview does.
  const isAsking = signIn === 'target' || (shortage !== undefined && !shortage.isAccepted);
  if (state === 'paused') return isAsking || (collected === 0 && !exports);
  return state === 'planned' || state === 'failed' || state === 'cancelled';
}

/** Whether the job has come as far as writing to a server. */
export function hasReachedTarget({ step, target }: Job): boolean {
  return step === 'write' && target !== '';
}

/** Whether the job's staged content outlasts a cancel, or is needed to record one. */
export function needsStaged({ retryQueue, undo, handOver }: Job): boolean {
  return retryQueue !== undefined || undo !== undefined || handOver?.files !== undefined;
}

export function canRetry(job: Job): boolean {
  return job.retryQueue !== undefined && hasEnded(job);
}

/** A target server's release decides, since it is the target that refuses. A download has its source's. */
export function releaseOfJob({ servers, filesRelease, recipe: { target } }: Job): Release | undefined {
  if (!target.layout) return servers?.target?.release;
  return servers?.source?.release ?? target.release ?? filesRelease?.release;
}

/** The planned resources that did not arrive whole. */
export function countRetryQueue({ tally }: Job): number {
  return tally.refused + tally['held-back'] + tally.unknown + tally.incomplete;
}

/** Whether anything that the user asked for has not arrived whole. */
export function hasProblems(job: Job): boolean {
  const { hold = 0, conflict = 0 } = job.preview?.totals ?? {};
  const { unreadable = 0, unsent = 0, 'not-deleted': undeleted = 0 } = job.findings;
  const isInDoubt = job.recipe.options.sync === true && job.preview?.departures?.doubt !== undefined;
  // The id of a patient whom a withdrawal does not know may be mistyped, and then the one who was meant stays.
  const unknown = job.preview?.withdrawal?.unknown ?? 0;
  return isInDoubt || countRetryQueue(job) + hold + conflict + unreadable + unsent + undeleted + unknown > 0;
}

/** Whether a sync would delete more than its share of the recipe's copies, as after a wipe of the source. */
export function awaitsConfirmation({ state, recipe, preview }: Job, confirmedDeletions = 0): boolean {
  const { copies = 0, deletions = 0 } = preview?.departures ?? {};
  const { maxDeletePercent = DEFAULT_MAX_DELETE_PERCENT } = recipe.options;
  return state === 'planned' && deletions > confirmedDeletions && deletions * 100 > maxDeletePercent * copies;
}

export function describeExcess({ recipe, preview }: Job): string {
  const { copies = 0, deletions = 0 } = preview?.departures ?? {};
  const { maxDeletePercent = DEFAULT_MAX_DELETE_PERCENT } = recipe.options;
  return `This sync would delete ${deletions.toLocaleString('en')} of its recipe's ${copies.toLocaleString('en')} copies, which is more than ${maxDeletePercent}%. A source that was wiped looks like that.`;
}

/** How a job ends that has gone through all of its plan. */
export function doneStateOf(job: Job): EndState {
  return hasProblems(job) ? 'done-with-errors' : 'done';
}

/** Whether the job repeats another with files that are not known to have that job's content. */
export function hasOtherFiles({ repeats, filesDigest }: Job): boolean {
  return repeats !== undefined && filesDigest !== undefined && filesDigest !== repeats.filesDigest;
}

export function hasWritten({ tally }: Job): boolean {
  return tally.created + tally.updated + tally.incomplete > 0;
}

export function emptyTally(): Job['tally'] {
  return { created: 0, updated: 0, incomplete: 0, refused: 0, 'held-back': 0, unknown: 0 };
}

export function addToTally(job: Job, outcome: Outcome): void {
  const { node, status, reference, revises, updated = '' } = outcome;
  job.tally[status]++;
  if (outcome.isFound && status === 'updated') job.found = (job.found ?? 0) + 1;
  if (revises) job.tally.incomplete--;
  // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
  else if (node >= 0) {
    const ofType = ((job.tallyByType ??= {})[typeOfOutcome(outcome)] ??= { written: 0, failed: 0 });
    ofType[reference === undefined ? 'failed' : 'written']++;
  }
  const time = Date.parse(updated);
  if (time < (job.firstWrite ?? Infinity)) job.firstWrite = time;
}

/** Whether an `$import` needs to be told where its files are. */
export function awaitsFolder(job: Job): job is Job & { handOver: facts.HandOver } {
  return job.task?.kind === 'write' && job.handOver?.stage === 'waiting';
}
