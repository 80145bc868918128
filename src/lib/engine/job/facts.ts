// What a job's steps find out, and keep in its record.
import type { ImportForm } from '../../client/bulk-import';
import type { RequestStats } from '../../client/network';
import type { Role } from '../../client/request';
import type { Release } from '../../fhir/resource';
import type { TargetVersion } from '../linkage/check';
import type { LeakKind, ReferrerSearch } from '../recipe/recipe';

export interface ImportFile {
  name: string;
  type: string;
  /** The files of a round go in one `$import`. */
  round: number;
  count: number;
}

export interface HandOver {
  form: ImportForm;
  stage: 'writing' | 'waiting' | 'following' | 'confirming' | 'settling' | 'closed';
  /** Absent until the files have been written once. From then on, anyone may import them. */
  files?: ImportFile[];
  round: number;
  /** What is known of this round's import. Absent if none has been sent. */
  attempt?: 'unclear' | 'finished' | 'stopped';
  statusUrl?: string;
  /** How many of the plan's transactions have their outcomes for this round. */
  confirmed: number;
  /** The same for the rest, once the hand-over is given up. */
  abandoned?: number;
  /** Something other than the files hold has turned up under one of their ids. */
  hasReusedIds?: boolean;
  /** One of the copies that have arrived, whose absence shows a wipe. */
  sentinel?: TargetVersion;
}

/** How far an undo, a sync or a withdrawal has come in deleting copies. */
export interface Sweep {
  /** How many copies the sweep is to delete. */
  total: number;
  deleted: number;
  /** How many copies were gone before it began. */
  absent: number;
  left: number;
  search?: ReferrerSearch;
  /** How many of those still there have had links taken out, to open a cycle. */
  opened?: number;
  /** The target could not be searched for what refers to them. */
  isUnsearched?: boolean;
  /** Every copy has been read once, so one that is gone from now on counts as deleted, and not as absent. */
  hasSurveyed?: boolean;
  /** Until then, a cancel leaves the job as if no undo had been asked for. */
  hasBegunDeleting?: boolean;
}

export interface Undo extends Sweep {
  /** How many the job updated or overwrote. */
  updated: number;
  /** How many of those have their earlier content again. */
  rolledBack?: number;
  /** How many copies the job deleted in a sync, and how many of those are back. */
  removed?: number;
  restored?: number;
}

/** How a job that an earlier run of its recipe precedes has read its source. */
export type ReadingMode =
  /** `since` is the source's time. `unread` counts what is taken to be as it was. */
  { kind: 'changes'; since: string; unread: number } | { kind: 'full'; reason: string };

/** The release of a download from files, where its recipe names none. */
export interface FilesRelease {
  release: Release;
  /** A package's manifest, how a sample fits, the form of Turtle, or none of them. */
  basis: 'package' | 'fit' | 'form' | 'default';
}

/** The days of a shift to today. They are settled once, so a job that goes on after midnight keeps them. */
export interface ShiftToToday {
  days: number;
  today: string;
  /** The date that becomes `today`. Absent if the newest was asked for, and the data has no dates. */
  from?: string;
  /** Where the newest date stands. The resource's name is erased with the job's other names. */
  element?: string;
  resource?: string;
  /** All that is staged has been shifted. */
  isApplied?: boolean;
}

export type LeakOutcome = 'taken-out' | 'held-back' | 'allowed';

/** What the leak check has found. Holds no value, so it outlasts the job. */
export interface LeakCheck {
  /** How many patients were looked for, and in how many resources. */
  patients: number;
  resources: number;
  /** Each counts resources. A path is one such as `Observation.code.coding.display`. The most frequent come first. */
  findings: Array<{ path: string; kind: LeakKind; outcome: LeakOutcome; count: number }>;
  /** How many resources have a finding with that outcome. */
  totals: Record<LeakOutcome, number>;
}

/** What a resource can turn out to be when it is read back. */
export type Comparison = 'same' | 'different' | 'missing' | 'unreadable';

export interface Verification {
  startedAt: number;
  /** How many resources the job wrote. */
  total: number;
  counts: Record<Comparison, number>;
  /** How many resources that these refer to could not be found. */
  dangling: number;
  isRunning?: boolean;
  /** Absent until it has ended. */
  result?: 'match' | 'mismatch';
  /** Why it stopped short. */
  error?: string;
  needsSignIn?: boolean;
}

/** An earlier job's data set, and how many resources of the files it has with the same content, and with other. */
export interface EarlierDrop {
  dataSet: string;
  jobId?: string;
  same?: number;
  changed?: number;
  /** The patients whom a join would give another name or birth date. Erased when the job ends. */
  renamed?: string;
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
  /** The target answers a create with 201, so another status means that it has matched what it had. */
  marksCreates?: boolean;
}

/** In bytes: the storage that a job is expected to need, and what is free. */
export interface Shortage {
  needed: number;
  free: number;
  /** The user has gone on regardless. */
  isAccepted?: boolean;
}

/** `preparing` is collecting and planning. */
export type Phase = 'preparing' | 'writing';

/** What all runs of a transfer have taken so far. Verifying and undoing add nothing. */
export interface Measures {
  /** Milliseconds at work. */
  durations: Record<Phase, number>;
  writingStartedAt?: number;
  lastWorkedAt?: number;
  requests: Partial<Record<Role, RequestStats>>;
}
