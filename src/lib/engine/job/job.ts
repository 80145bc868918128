import type { ImportForm } from '../../client/import-forms';
import type { Role } from '../../client/request';
import type { Capabilities } from '../../client/server';
import type { Shift } from '../../fhir/dates';
import type { Release } from '../../fhir/resource';
import type { FindingKind } from '../../fhir/wording';
import type { TargetVersion } from '../linkage/check';
import type { OpenVerifyDigest, VerifyDigest } from '../linkage/digests';
import type { Fingerprint } from '../linkage/row';
import type { BatchLimits } from '../plan/batches';
import type { UnresolvedPolicy } from '../plan/decide';
import type { Preview } from '../plan/plan';
import type { Awaited, HandOver } from '../store/hand-over';
import type { Undo } from '../store/undo';
import type { Verification } from '../store/verification';
import type { Layout } from '../target/archive/packing';
import type { Tag } from '../transform/tag';
import type { Measures } from './measures';

export type JobState =
  | 'collecting'
  | 'planned'
  | 'running'
  | 'paused'
  | 'done'
  | 'done-with-errors'
  | 'failed'
  | 'cancelled'
  | 'undone';

export type JobSource = { kind: 'server'; base: string; query: string } | FilesSource;

export interface FilesSource {
  kind: 'files';
  names: string[];
  dataSet?: string;
  /** Keyed hashes of the names, where one holds a source id or a patient's name. Those names end with the job. */
  nameHashes?: string[];
}

/** Where the target can keep no receipts, `assigned` gives way to derived ids. */
export type IdMode = 'assigned' | 'derived' | 'kept';

/** A zip as the target. */
export interface Download {
  layout: Layout;
  /** NDJSON is always JSON. */
  format: 'json' | 'xml';
  /** The user's word for files, and otherwise the source's. */
  release: Release;
}

/** What the user decides at the preview. */
export interface Choices {
  unresolvedPolicy: UnresolvedPolicy;
  /** Whether a job that names its patients also copies what it reaches of others. */
  includesOthers?: boolean;
  /** Which of contradicting copies to keep, by their place or their file. The latest choice comes first. */
  preferredCopies?: string[];
  /** By base URL, whether the files' plain ids are that server's. */
  fileBases?: Record<string, boolean>;
  /** The earlier data sets that the files are a part of. What is new goes into the first. */
  joins?: string[];
}

/** An earlier job's data set, and how many resources of the files it has with the same content, and with other. */
export interface EarlierDrop {
  dataSet: string;
  jobId?: string;
  same?: number;
  changed?: number;
  /** The patients whom a join would give another name or birth date. It ends with the job. */
  renamed?: string;
}

export interface JobOptions extends Choices {
  limit?: number;
  fetchMissing: boolean;
  /** Types that are never taken from a source server. */
  excludedTypes?: string[];
  recordLinkage: boolean;
  idMode: IdMode;
  /** Whether invalid resources are held back. */
  isStrict?: boolean;
  keepsDocumentsWhole?: boolean;
  /** Whether kept ids may overwrite what the target holds under them. */
  overwrites?: boolean;
  tag?: Tag;
  shift?: Shift;
  writesProvenance?: boolean;
  /** Present if the target's `$import` does the writing. */
  bulkImport?: ImportForm | 'auto';
}

/** `receipts` and `derived`, which kept ids use too, write exactly once. `send-once` leaves an unanswered request to the user. */
export type MethodKind = 'receipts' | 'derived' | 'send-once';

/** What the user is told about how the job writes. */
export interface Guarantee {
  kind: MethodKind;
  /** Why it is not receipts. */
  cause?: string;
  /** The target's own word, an earlier job's check, or this job's. */
  basis: 'claimed' | 'remembered' | 'checked';
}

/** How the job writes, as the check of the target found it can. */
export interface Method {
  kind: MethodKind;
  /** Whether a transaction may hold resources that refer to each other. If not, they go a level at a time. */
  isAtomic: boolean;
  hasBatch: boolean;
  /** Under `send-once` a receipt cannot stop a request from running twice, but it shows that one has. */
  hasReceipts: boolean;
  trustsReplyTimes: boolean;
  /** It answers a create with 201, so another status means that it has matched what it had. */
  marksCreates?: boolean;
}

/** What jobs have found out about a target. */
export interface TargetRecord {
  base: string;
  limits?: Partial<BatchLimits> & { learnedAt: number };
  guarantee?: Guarantee;
}

/** How a job ends. It is stored before the receipts are deleted, so their absence is not taken for a wipe. */
export interface Ending {
  state: 'done' | 'done-with-errors' | 'failed' | 'cancelled' | 'undone';
  error?: string;
  keepsRetryQueue?: boolean;
  /** The user has cancelled, so it does not wait for a sign-in to clear up. */
  isForced?: boolean;
}

/** In bytes: the storage that a job is expected to need, and what the browser offered. */
export interface Shortage {
  needed: number;
  free: number;
  /** The user has gone on regardless. */
  isAccepted?: boolean;
}

export interface Job {
  id: string;
  createdAt: number;
  state: JobState;
  /** The step that Resume goes on with. */
  step: 'collect' | 'plan' | 'write';
  source: JobSource;
  /** Empty for a download. */
  target: string;
  download?: Download;
  options: JobOptions;
  servers?: { source?: Capabilities; target?: Capabilities };
  collected: number;
  shortage?: Shortage;
  /** The status URL of each `$export` that the source has begun for it, by its line. */
  exports?: Record<string, string>;
  /** The name under which its plain ids are recorded. */
  dataSet?: string;
  /** Tells its files from others by their content. */
  filesDigest?: string;
  /** The data sets that it has joined, and those that the user may mean to join. */
  earlierDrops?: EarlierDrop[];
  /** Only in a stored preview that went by file names. Such a preview has to be made again. */
  relatedDataSet?: string;
  /** Nodes that paused the job by not getting through. If they fail again, they count as refused. */
  stalled?: number[];
  preview?: Preview;
  findings: Partial<Record<FindingKind, number>>;
  tally: Record<OutcomeStatus, number>;
  /** Of the planned resources, how many are on the target and how many did not get there. */
  tallyByType?: Record<string, { written: number; failed: number }>;
  /** What the job is doing or waiting for. */
  activity?: string;
  /** When the job tries again, while it waits out a busy or failing server. */
  waitsUntil?: number;
  guarantee?: Guarantee;
  method?: Method;
  /** Rises when its lanes are retired, before their receipts are deleted. A retry has the next. */
  generation?: number;
  /** How many resources were on their way when it stopped. It is not stored, but counted from the lanes. */
  inFlight?: number;
  handOver?: HandOver;
  /** Whether a write under a derived id has ever gone unrecorded. */
  hasUnrecordedWrites?: boolean;
  /** What did not arrive is `kept` when the job ends. A retry is `asked` for, and has `reopened` their outcomes. */
  retryQueue?: 'kept' | 'asked' | 'reopened';
  /** The one resource that a retry is asked for, with what it held back. */
  retryOf?: number;
  error?: string;
  /** The server whose sign-in a paused job waits for. */
  signIn?: Role;
  /** The scopes of each sign-in to the source that it collected under. */
  sourceScopes?: string[][];
  /** The id of the patient whom that sign-in had in context, until the job ends. */
  patient?: string;
  ending?: Ending;
  /** The target's time for the earliest of its writes. */
  firstWrite?: number;
  /** It has let go of all that named a source's resource. Its findings are still counted. */
  isNameless?: boolean;
  measures?: Measures;
  verification?: Verification;
  /** Present from `Confirm undo` on. */
  undo?: Undo;
}

/** What a plan was built on, to tell when it is out of date. */
export interface PlanRecord {
  jobId: string;
  /** For each transaction, those that it needs. */
  needs: number[][];
  /** For each transaction, its nodes, so that Resume need not read those that are done. */
  nodes?: number[][];
  /** Gaps that the target filled by id or by condition, as the user saw them in the preview. */
  approvedTargets: Map<string, string>;
  /** The addresses that the preview showed would be overwritten. */
  approvedOverwrites?: Set<string>;
  /** A download's files, each with its number of the plan's transactions. */
  files?: Array<{ name: string; parts: number }>;
  /** The length of a download's resources as they were staged. */
  stagedBytes?: number;
  reliesOnTarget: boolean;
  /** One of the earlier copies that it relies on. */
  sentinel?: WipeSentinel;
  /** How much linkage other jobs had recorded for the target. */
  linkageRevision: number;
  /** By node, what a hand-over found on the target before it wrote its files. */
  importMarks?: Uint8Array;
  /** What the leftovers link to or update, as it was when the job ended, or what a hand-over's files link to. */
  targetVersions?: WipeSentinel[];
  /** The nodes that the latest retry is for, unless it is for all. */
  retried?: Set<number>;
  /** The outcomes that a retry has set aside. They count again for what it does not get to. */
  reopened?: Outcome[];
  /** The nodes that each of the job's Provenances is about. The first is node -1. */
  provenances?: Array<{ recorded: string; nodes: number[] }>;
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
  /** The likeness of what was written, while it is incomplete. */
  looseDigest?: string;
  /** It takes the place of an `incomplete` outcome. */
  revises?: boolean;
  /** The target held something there before this job. */
  wasThere?: boolean;
  verifyDigest?: VerifyDigest;
  /** Its length, if it is large. */
  bytes?: number;
  /** How to recognise it, while an import may yet bring it. */
  awaited?: Awaited;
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
  /** The likeness of the incomplete copy that it replaces. */
  replaces?: string;
  /** The outcome if it commits. */
  outcome: Pick<Outcome, 'status' | 'reason' | 'revises' | 'wasThere' | 'bytes'>;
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
  /** Its job's when it was added. */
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
  /** It lacked the links that close its cycle. */
  isOpen: boolean;
  wasThere?: boolean;
}
