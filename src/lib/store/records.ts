import type { Capabilities } from '../client/server';
import type { FindingKind } from '../fhir/finding';
import type { Fingerprint } from '../linkage/row';
import type { GapPolicy } from '../plan/decide';
import type { Preview } from '../plan/plan';

export type JobState =
  'collecting' | 'planned' | 'running' | 'paused' | 'done' | 'done-with-errors' | 'failed' | 'cancelled';

export type JobSource =
  { kind: 'server'; base: string; query: string } | { kind: 'files'; names: string[]; dataSet?: string };

export interface JobOptions {
  limit?: number;
  fetchMissing: boolean;
  recordLinkage: boolean;
  gapPolicy: GapPolicy;
}

/** How a job ends. It is stored before the receipts are deleted, so their absence is not taken for a wipe. */
export interface Ending {
  state: 'done' | 'done-with-errors' | 'failed' | 'cancelled';
  error?: string;
}

export interface Job {
  id: string;
  createdAt: number;
  state: JobState;
  /** The step that Resume goes on with. */
  step: 'collect' | 'plan' | 'write';
  source: JobSource;
  target: string;
  options: JobOptions;
  servers?: { source?: Capabilities; target: Capabilities };
  collected: number;
  /** The name under which its plain ids are recorded. */
  dataSet?: string;
  /** An earlier job's data set, which the user may mean to join. */
  relatedDataSet?: string;
  /** Nodes that paused the job by not getting through. If they fail again, they count as refused. */
  stalled?: number[];
  preview?: Preview;
  findings: Partial<Record<FindingKind, number>>;
  tally: Record<OutcomeStatus, number>;
  /** What the job is doing or waiting for. */
  activity?: string;
  /** When the job tries again, while it waits out a busy or failing server. */
  waitsUntil?: number;
  /** What the check of the target found, once it has passed. */
  probe?: { trustsReplyTimes: boolean };
  error?: string;
  ending?: Ending;
}

/** What a plan was built on, to tell when it is out of date. */
export interface PlanRecord {
  jobId: string;
  /** For each transaction, those that it needs. */
  needs: number[][];
  /** Gaps that the target filled by id or by condition, as the user saw them in the preview. */
  approvedAnchors: Map<string, string>;
  reliesOnTarget: boolean;
  /** How much linkage other jobs had recorded for the target. */
  linkageRevision: number;
}

/** `incomplete` is on the target without some of its links. `unknown` may or may not be there. */
export type OutcomeStatus = 'created' | 'updated' | 'incomplete' | 'refused' | 'held-back' | 'unknown';

export interface Outcome {
  node: number;
  status: OutcomeStatus;
  /** Present only if it is on the target for certain. */
  reference?: string;
  version?: string;
  /** The source's name for it, kept only when something went wrong. */
  name?: string;
  reason?: string;
  /** It takes the place of an `incomplete` outcome. */
  revises?: boolean;
}

/** A transaction about to be sent, with all that is needed to record its result. */
export interface Intent {
  id: string;
  items: IntentItem[];
}

export interface IntentItem {
  node: number;
  name: string;
  type: string;
  existing?: { reference: string; version: string };
  /** The outcome if it commits. */
  outcome: Pick<Outcome, 'status' | 'reason' | 'revises'>;
  /** Where its links point: a resource on the target, another item's place, or nowhere. */
  links: Array<string | number | null>;
  /** Absent when linkage is off. */
  fingerprint?: Fingerprint;
}

export interface LaneRecord {
  jobId: string;
  target: string;
  /** The receipt's random identifier. */
  token: string;
  /** `Basic/id`, once the receipt is known to exist. */
  receipt?: string;
  /** What the check of the target created, to be deleted with the receipt. */
  scratch?: string;
  intent?: Intent;
}
