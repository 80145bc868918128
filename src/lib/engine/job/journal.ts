// What a job writes down as it goes: its plan, what it is about to send, and what came of that.
import type { HistoryMark } from '../../client/history';
import type { JsonObject } from '../../fhir/json';
import type { Stamp } from '../../fhir/resource';
import type { TargetVersion } from '../linkage/check';
import type { OpenVerifyDigest, VerifyDigest } from '../linkage/digests';
import type { Fingerprint, LinkageRow } from '../linkage/row';
import type { BatchLimits } from '../plan/order';
import type { Guarantee, Method } from './facts';
import type { Protection } from './protection';
import type { Job } from './job';

/** By type, where the target stood before a plan's copies were checked, and how many resources it had. */
export type CheckedTypes = Record<string, { mark: HistoryMark; resources: number }>;

/** What a plan was built on, to tell when it is out of date. */
export interface PlanRecord {
  jobId: string;
  /** For each transaction, those that it needs. */
  needs: number[][];
  /** Unresolved references that the target met by id or by condition, as the user saw them in the preview. */
  approvedTargets: Map<string, string>;
  /** The addresses that the preview showed would be overwritten. */
  approvedOverwrites?: Set<string>;
  /** Linkage for what the target has already and the job does not write, such as matches. Stored as writing begins. */
  adoptedRows?: LinkageRow[];
  /** The copies that a sync or a withdrawal deletes. After the start, only those that the preview showed. */
  removals?: Removal[];
  /** By node, a `meta` of the labels that a reset takes off its copy. */
  addedLabels?: Map<number, JsonObject>;
  /** A download's files, each with its number of the plan's transactions. */
  files?: Array<{ name: string; parts: number }>;
  /** The length of a download's resources as they were staged. */
  stagedBytes?: number;
  reliesOnTarget: boolean;
  /** Takes the place of `reliesOnTarget`, if the plan relies only on resources of these types. */
  checked?: CheckedTypes;
  /** One of the earlier copies that it relies on. */
  sentinel?: WipeSentinel;
  /** How much linkage other jobs had recorded for the target. */
  linkageRevision: number;
  /** By node, what a hand-over found on the target before it wrote its files. */
  importMarks?: Uint8Array;
  /** What the retry queue links to or updates, as it was when the job ended, or what a hand-over's files link to. */
  targetVersions?: WipeSentinel[];
  /** The nodes that the latest retry is for, unless it is for all. */
  retried?: Set<number>;
  /** The outcomes that a retry has set aside. They count again for what it does not get to. */
  reopened?: Outcome[];
  /** The nodes that each of the job's Provenances is about. The first is node -1. */
  provenances?: Array<{ recorded: string; nodes: number[] }>;
}

/** A copy to delete, as Ferry last wrote it. */
export interface Removal extends Pick<LinkageRow, 'reference' | 'written'> {
  /** The target's time of its creation. Nothing older can refer to it. */
  created?: string;
  /** For a sync: the hash of the source identity. */
  hash?: string;
  /** The source has said that it is deleted, and does not merely lack it. */
  isDeclared?: boolean;
}

/** `incomplete` is on the target without some of its links. `unknown` may or may not be there. */
export type OutcomeStatus = 'created' | 'updated' | 'incomplete' | 'refused' | 'held-back' | 'unknown';

export interface Outcome {
  node: number;
  status: OutcomeStatus;
  /** Present only if it is on the target for certain. */
  reference?: string;
  version?: string;
  updated?: string;
  /** The source's name for it, kept only when something went wrong. */
  name?: string;
  /** Present once the name has been erased. */
  type?: string;
  reason?: string;
  /** The OperationOutcome of a refusal, as JSON. */
  answer?: string;
  /** The loose digest of what was written, while it is incomplete. */
  looseDigest?: string;
  /** The outcome takes the place of an `incomplete` outcome. */
  revises?: boolean;
  /** The target held something there before this job. */
  wasThere?: boolean;
  /** Another shard had written it as this one would have, so it counts as skipped and an undo leaves it. */
  isFound?: boolean;
  /** The version that the job's first write there replaced, where the write says. */
  replaced?: string;
  verifyDigest?: VerifyDigest;
  /** The resource's length, if it is large. */
  bytes?: number;
  /** How to recognise the copy, while an import may yet bring it. */
  awaited?: AwaitedCopy;
}

/** A transaction about to be sent, with all that is needed to record its result. */
export interface Intent {
  id: string;
  method: Pick<Method, 'kind' | 'isAtomic' | 'hasReceipts'>;
  items: IntentItem[];
  /**
   * What the reply said, under `send-once`, where nothing else would tell after an interruption.
   * `unread` are the new ids that it gave, until their content has shown whose they are.
   */
  heard?: {
    answers: Array<{ reference?: string; isUnclear: boolean }>;
    movedReceipt: boolean;
    unread?: string[];
  };
}

export interface IntentItem {
  node: number;
  name: string;
  type: string;
  existing?: { reference: string; version: string };
  /** The address that it is created under, if that is Ferry's to choose. */
  derived?: string;
  /** The version that it may overwrite there. */
  overwrites?: string;
  /** Without receipts, this tells whether the target holds what was sent. */
  looseDigest?: string;
  /** The loose digest of the incomplete copy that it replaces. */
  replaces?: string;
  /** The outcome if it commits. */
  outcome: Pick<Outcome, 'status' | 'reason' | 'revises' | 'wasThere' | 'isFound' | 'replaced' | 'bytes'>;
  verifyDigest?: OpenVerifyDigest;
  /** What stands for the incomplete copy if this does not commit. */
  before?: Pick<Outcome, 'verifyDigest' | 'updated'>;
  /** Where its links point: a resource on the target, another item's place, or nowhere. */
  links: Array<string | number | null>;
  /** Absent when linkage is off. */
  fingerprint?: Fingerprint;
}

export interface LaneRecord {
  jobId: string;
  target: string;
  /** The receipt's identifier. */
  token: string;
  /** The job's generation when the lane was added. */
  generation?: number;
  /** The id of the last transaction that may have been sent. */
  latest?: string;
  hasMarker?: boolean;
  /** Why the target could not be asked about it when its job ended. */
  failure?: string;
  /** `Basic/id`, once the receipt is known to exist. */
  receipt?: string;
  /** What the check of the target created, to be deleted with the receipt. */
  scratch?: string[];
  /** Without receipts, the first thing that the lane wrote shows whether the target was wiped. */
  sentinel?: WipeSentinel;
  unrecorded?: UnrecordedWrite[];
  intent?: Intent;
}

/** A copy on the target whose absence shows a wipe. */
export interface WipeSentinel extends TargetVersion {
  /** For a target whose versions and history do not tell. */
  looseDigest?: string;
  /** The job itself may update it. */
  mayChange?: boolean;
}

/** A write under a derived id that is not recorded, and that the target may have made or may yet make. */
export interface UnrecordedWrite {
  node: number;
  name: string;
  reference: string;
  /** The write lacked the links that close its cycle. */
  isOpen: boolean;
  wasThere?: boolean;
}

/** What jobs have found out about a target. */
export interface TargetRecord {
  base: string;
  limits?: Partial<BatchLimits> & { learnedAt: number };
  guarantee?: Guarantee;
  /** By the base URL that a source has moved to, the one that linkage's identities hold. */
  sourceAliases?: Record<string, string>;
  /** What has been done to the data that it has had. */
  protections?: Protection[];
  /** By a recipe's key, the lesser protections that the user has agreed to, joined. */
  weakerRecipes?: Record<string, string>;
}

/** One line of a file, as outcomes and linkage will describe it. */
export interface LineDigest {
  verifyDigest: VerifyDigest;
  /** From `digestOfLinks`. */
  links: string;
}

/** All that it takes to recognise and record a copy, without its content. */
export interface AwaitedCopy {
  reference: string;
  /** The version that it updates. */
  replaces?: string;
  wasThere?: boolean;
  bytes?: number;
  whole: LineDigest;
  /** The line that goes first, without the links that cannot be made yet. */
  opened?: LineDigest;
  fingerprint?: Fingerprint;
  /** Ferry asked for no import of its file. */
  isUnsent?: boolean;
}

/** What an undo, a sync or a withdrawal has done to one resource, or found done. */
export interface UndoStep {
  node: number;
  /** Present in a step of a sync or a withdrawal, where `node` means nothing. */
  removal?: Removal;
  status: 'deleted' | 'absent' | 'changed';
  /** The digest of what the step is about to write, to open a cycle or to close it again. */
  verifyDigest?: VerifyDigest;
  /** The version that has the links which this takes out. */
  whole?: string;
  /** Present in a step that rolls back or puts back, where `node` means nothing. */
  rewrite?: Rewrite;
}

/** An undo's write of an earlier version as the newest. The latest at each address counts. */
export interface Rewrite {
  reference: string;
  /** The earlier version. */
  restores: Stamp;
  /** The job's version that it replaces. Absent where it puts back what was deleted. */
  over?: string;
  /** The write may have been sent, and the result is not known. */
  isPending?: boolean;
  /** The digest of what goes first, without the links that close its cycle. */
  opened?: VerifyDigest;
  /** The version that has the earlier content. */
  written?: Stamp;
  /** Nothing of the job is left there, not even a label. */
  isWhole?: boolean;
}

export function itemsInFlight(lanes: LaneRecord[]): IntentItem[] {
  return lanes.flatMap(({ intent }) => intent?.items ?? []);
}

export function generationName({ id, generation = 0 }: Job): string {
  return `${id}-${generation}`;
}

/** The token follows from the job, so storage that was put back finds the receipts of lanes that it never saw. */
export function newLane(job: Job, index: number): LaneRecord {
  const { id: jobId, target, generation = 0 } = job;
  return { jobId, target, generation, token: `${generationName(job)}-${index}` };
}

/** The hashes of what open intents may have created. An update needs none: its row names the copy. */
export function hashesInFlight(lanes: LaneRecord[]): string[] {
  return itemsInFlight(lanes).flatMap(({ existing, fingerprint }) =>
    fingerprint && !existing ? fingerprint.hash : [],
  );
}

/** Whether the job may still write on the lane. */
export function isCurrent(lane: LaneRecord, job: Job): boolean {
  return (lane.generation ?? 0) === (job.generation ?? 0);
}

export function hasArrived(outcome: Outcome | undefined): boolean {
  return outcome?.status === 'created' || outcome?.status === 'updated';
}

/** A name is `Type/id` or `Type`, and may go on with its place in a file. */
export function typeOfOutcome({ type, reference, name }: Outcome): string {
  return type ?? (reference ?? name)?.split(/[/ ]/, 1)[0] ?? 'Resource';
}

/** Says what was on its way when a job stopped, if anything was. */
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
