// What a backup holds: taken from a store, written as parts of JSON, and read back. docs/storage.md has the format.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import * as z from 'zod';
import { hasEnded, hasReachedTarget, type Job } from '../../engine/job/job';
import { hashesInFlight, type TargetRecord } from '../../engine/job/journal';
import type { LinkageChunk } from '../../engine/linkage/row';
import { append, inParts } from '../../engine/plan/collections';
import {
  checkRow,
  findLinkageKey,
  isLinkage,
  isRecord,
  isRowOf,
  StorageFault,
} from '../../engine/store/checks';
import { listJobs } from '../../engine/store/jobs';
import type { KnownLinkage } from '../../engine/store/linkage';
import { readWanted, type WantedPage } from '../../engine/store/selections';
import { readRows, rowsOf, type Store } from '../../engine/store/store';
import type { Withdrawal } from '../../engine/store/withdrawals';
import { damagedBackup } from './envelope';
import { isEndedJob, JOB_ROW, WANTED } from './shapes';

/** All that a backup holds. */
export interface Snapshot {
  key: Uint8Array;
  jobs: Map<string, JobRecord>;
  /** By target, oldest first. */
  linkage: Map<string, BackupChunk[]>;
  withdrawals: Withdrawal[];
  /** What each recipe selects, which another recipe's sync must not delete. */
  wanted: WantedPage[];
  /** By base URL. */
  targets: Map<string, Pick<TargetRecord, 'sourceAliases' | 'protections'>>;
}

/** An ended job, with its rows in the order in which they were stored. */
export interface JobRecord {
  job: Job;
  rows: JobRow[];
}

type JobRow = z.infer<typeof JOB_ROW>;

/** `jobId` is present only if the backup holds that job. */
export type BackupChunk = Required<LinkageChunk> & { jobId?: string };

/** What a backup lacks. */
export interface Omissions {
  /** Jobs that have begun to write and may write more, or that have ended with a request unanswered. */
  unfinished: number;
  /** Jobs that cannot be read. */
  damaged: number;
  /** Jobs that are in the backup without their retry queue. */
  retryQueues: number;
  /** A lane is damaged, so what it had on its way is missing from the unknown outcomes. */
  lacksInFlight: boolean;
  /** The record of what recipes select is damaged, and missing. */
  lacksWanted: boolean;
}

type OwnSnapshot = Snapshot & { omissions: Omissions };

export const JOB_TABLES = ['outcomes', 'undoSteps', 'findings'] as const;
const CHUNK_SIZE = 1000;

/** Also from a damaged store, if the key, the linkage and the list of the withdrawn are sound. None without a key. */
export async function takeSnapshot(store: Store, withJobs: boolean): Promise<OwnSnapshot | undefined> {
  const fault = await store.findFault();
  if (fault && fault.kind !== 'damaged') throw fault;
  // Before the snapshot, so that a job which ends meanwhile is still warned of.
  const listed = await salvageJobs(store);
  const tables = ['keys', 'linkage', 'lanes', 'withdrawals', 'targets'] as const;
  const whole = withJobs
    ? await store.salvage([...tables, 'jobs', ...JOB_TABLES], (inner) => readStore(inner, listed, true))
    : undefined;
  const snapshot = whole ?? (await store.salvage([...tables], (inner) => readStore(inner, listed, false)));
  if (fault && !snapshot) throw fault;
  if (snapshot && withJobs && !whole) snapshot.omissions.damaged = listed.filter(hasEnded).length;
  if (snapshot) snapshot.omissions.lacksWanted = !(await salvageWanted(store, snapshot.wanted));
  return snapshot;
}

/** Adds to `pages`, and gives whether those are all. Damage here must not cost the linkage. */
async function salvageWanted(outer: Store, pages: WantedPage[]): Promise<boolean | undefined> {
  return outer.salvage(['selections', 'jobs'], async (store) => {
    try {
      for await (const row of readRows(store.selections)) checkRow('selections', row);
    } catch (error) {
      if (error instanceof StorageFault) return false;
      throw error;
    }
    for await (const page of readWanted(store)) pages.push(page);
    return true;
  });
}

/** In one transaction, so what a running job has sent is in the snapshot either as a row or as unknown. */
async function readStore(store: Store, listed: Job[], withJobs: boolean): Promise<OwnSnapshot | undefined> {
  const key = await findLinkageKey(store);
  if (!key) return undefined;
  const allLanes = await rowsOf(store.lanes);
  const lanes = allLanes.filter((lane) => isRowOf('lanes', lane));
  // Lanes do not travel, and elsewhere such a job would pass for complete.
  const unsettled = allLanes
    .filter((lane) => !isRowOf('lanes', lane) || lane.intent)
    .map((lane) => lane?.jobId);
  const isOpen = (job: Job): boolean => !hasEnded(job) || unsettled.includes(job.id);
  const lacksInFlight = lanes.length < allLanes.length;
  const omissions = { unfinished: 0, damaged: 0, retryQueues: 0, lacksInFlight, lacksWanted: false };
  const snapshot: OwnSnapshot = { ...emptySnapshot(key), omissions };
  snapshot.withdrawals = (await rowsOf(store.withdrawals)).map((row) => checkRow('withdrawals', row));
  for (const record of await rowsOf(store.targets)) {
    const { sourceAliases, protections } = record;
    if (sourceAliases ?? protections)
      snapshot.targets.set(checkRow('targets', record).base, { sourceAliases, protections });
  }
  for (const job of withJobs ? await rowsOf(store.jobs) : listed) {
    if (isRowOf('jobs', job) && isOpen(job)) omissions.unfinished += Number(hasReachedTarget(job));
    else if (withJobs) {
      const record = await readJob(store, job);
      if (record) snapshot.jobs.set(job.id, record);
      if (!record) omissions.damaged++;
      else if (job.retryQueue) omissions.retryQueues++;
    }
  }
  for await (const chunk of readRows(store.linkage)) {
    const { jobId, target, items, unknown = [] } = checkRow('linkage', chunk);
    append(snapshot.linkage, target, { jobId: snapshot.jobs.has(jobId) ? jobId : undefined, items, unknown });
  }
  for (const lane of lanes.filter(({ intent }) => intent))
    append(snapshot.linkage, lane.target, { items: [], unknown: hashesInFlight([lane]) });
  // Superseded rows matter only once a job is forgotten.
  for (const [target, chunks] of withJobs ? [] : snapshot.linkage) {
    const { rows, unknown } = latestIn(chunks);
    snapshot.linkage.set(target, [{ items: [...rows.values()], unknown: [...unknown] }]);
  }
  return snapshot;
}

function emptySnapshot(key: Uint8Array): Snapshot {
  return { key, jobs: new Map(), linkage: new Map(), withdrawals: [], wanted: [], targets: new Map() };
}

/** Undefined for a job that a restore would refuse, which must not cost the whole backup. */
async function readJob(store: Store, stored: Job): Promise<JobRecord | undefined> {
  if (!isEndedJob(stored)) return undefined;
  const rows: JobRow[] = [];
  try {
    for (const table of JOB_TABLES)
      for await (const row of readRows<object, number, { jobId: string }>(store[table], { jobId: stored.id }))
        rows.push(JOB_ROW.parse({ ...row, table }));
  } catch (error) {
    if (error instanceof z.core.$ZodError || error instanceof StorageFault) return undefined;
    throw error;
  }
  return { job: asItTravels(stored), rows };
}

/** Without a claim to staged content, and without status URLs, which may be signed. */
function asItTravels(job: Job): Job {
  const handOver = job.handOver && { ...job.handOver, statusUrl: undefined };
  return {
    ...job,
    retryQueue: undefined,
    exports: undefined,
    fileRoots: undefined,
    importFolder: undefined,
    handOver,
  };
}

export function latestIn(chunks: BackupChunk[]): KnownLinkage {
  const latest: KnownLinkage = { rows: new Map(), unknown: new Set() };
  for (const { items, unknown } of chunks) {
    for (const row of items) latest.rows.set(row.hash, row);
    for (const hash of unknown) latest.unknown.add(hash);
  }
  return latest;
}

export function* partsOf({ key, jobs, linkage, withdrawals, wanted, targets }: Snapshot): Generator<object> {
  yield { key: bytesToHex(key) };
  for (const { job, rows } of jobs.values()) yield* [{ job }, ...rows];
  for (const part of inParts(withdrawals, CHUNK_SIZE)) yield { withdrawals: part };
  for (const [base, record] of targets) yield { base, ...record };
  for (const page of wanted) yield { wanted: page };
  for (const [target, chunks] of linkage)
    for (const { jobId, items, unknown } of chunks) {
      for (const part of inParts(items, CHUNK_SIZE)) yield { target, jobId, items: part, unknown: [] };
      // The unknown come last, so that a reader who takes the newest first meets them before their rows.
      for (const part of inParts(unknown, CHUNK_SIZE)) yield { target, jobId, items: [], unknown: part };
    }
}

/** Reads every version: the first has only the key and linkage. */
export async function readParts(parts: AsyncIterable<unknown>): Promise<Snapshot> {
  let snapshot: Snapshot | undefined;
  for await (const part of parts) {
    if (!isRecord(part)) throw damagedBackup();
    if (!snapshot && typeof part.key === 'string' && /^[\da-f]{64}$/.test(part.key))
      snapshot = emptySnapshot(hexToBytes(part.key));
    else if (!snapshot || !addPart(snapshot, part)) throw damagedBackup();
  }
  if (!snapshot) throw damagedBackup();
  return snapshot;
}

/** False for a part of the wrong shape, or of a job that has not come before it. */
function addPart(snapshot: Snapshot, part: Record<string, unknown>): boolean {
  const { jobs, linkage, withdrawals, wanted, targets } = snapshot;
  if (part.wanted) return WANTED.safeParse(part.wanted).success && wanted.push(WANTED.parse(part.wanted)) > 0;
  if (Array.isArray(part.withdrawals))
    return part.withdrawals.every((row) => isRowOf('withdrawals', row) && withdrawals.push(row));
  if (isRowOf('targets', part)) return Boolean(targets.set(part.base, part));
  const { job, jobId } = part;
  const owner = typeof jobId === 'string' ? jobs.get(jobId) : undefined;
  if (isLinkage(part)) {
    const { target, items, unknown = [] } = part;
    append(linkage, target, { jobId: owner?.job.id, items, unknown });
    return jobId === undefined || owner?.job.target === target;
  }
  const { data: row } = JOB_ROW.safeParse(part);
  if (isEndedJob(job) && !jobs.has(job.id)) jobs.set(job.id, { job: asItTravels(job), rows: [] });
  else if (row && owner) owner.rows.push(row);
  else return false;
  return true;
}

/** Newest first, the jobs that can still be read in a store that may be damaged. */
export async function salvageJobs(store: Store): Promise<Job[]> {
  const fault = await store.findFault();
  return fault && fault.kind !== 'damaged' ? [] : ((await store.salvage(['jobs'], listJobs)) ?? []);
}
