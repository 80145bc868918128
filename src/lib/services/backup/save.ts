// Writes what a store has as a backup's parts, one at a time. In version 2 they are, in order:
//
//   { key }                               The key of linkage, in hexadecimal
//   { job }                               An ended job, followed by its rows:
//   { table, jobId, items }               outcomes, undo steps or findings
//   { withdrawals }
//   { base, sourceAliases, protections }  A target's moved sources, and how its data was de-identified or shifted
//   { target, jobId, items, unknown }     Linkage, oldest first. jobId is absent unless the backup has the job
//   { wanted }                            Shortened hashes of what one recipe selects
//
// Version 1 has only the key and each resource's latest row, and must still restore.
import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod';
import { IntMap } from '../../compact/by-number';
import { DigestSet } from '../../compact/digest-set';
import { hasEnded, hasReachedTarget, type Job } from '../../engine/job/job';
import { hashesInFlight, type LaneRecord } from '../../engine/job/journal';
import type { LinkageChunk } from '../../engine/linkage/row';
import { getOrAdd, inParts } from '../../engine/plan/collections';
import { checkRow, findLinkageKey, isRowOf, StorageFault } from '../../engine/store/checks';
import { listJobs } from '../../engine/store/jobs';
import { readWanted } from '../../engine/store/selections';
import { awaitInside, readRows, rowsOf, type Store } from '../../engine/store/store';
import type { Envelope } from './envelope';
import { isEndedJob, JOB_ROW } from './shapes';
import { jobForBackup, JOB_TABLES } from './snapshot';

/** What a backup holds, and what it lacks. */
export interface BackupCounts {
  /** How many resources have linkage. */
  rows: number;
  /** What may or may not have arrived, with what was on its way. */
  unknown: number;
  jobs: number;
  withdrawals: number;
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

type Add = Envelope['add'];

const CHUNK_SIZE = 1000;

/** Saves a store, also a damaged one if the key, the linkage and the list of the withdrawn are sound. Nothing without a key. */
export async function saveStore(
  store: Store,
  withJobs: boolean,
  add: Add,
): Promise<BackupCounts | undefined> {
  const fault = await store.findFault();
  if (fault && fault.kind !== 'damaged') throw fault;
  // Before the rest, so that a job which ends meanwhile is still warned of.
  const listed = await salvageJobs(store);
  const tables = ['keys', 'linkage', 'lanes', 'withdrawals', 'targets'] as const;
  const save = (hasJobs: boolean): Promise<BackupCounts | undefined> =>
    store.salvage([...tables, ...(hasJobs ? (['jobs', ...JOB_TABLES] as const) : [])], (inner) =>
      saveTables(inner, hasJobs ? undefined : listed, (part) => awaitInside(inner, add(part))),
    );
  const whole = withJobs ? await save(true) : undefined;
  const counts = whole ?? (await save(false));
  if (fault && !counts) throw fault;
  if (counts && withJobs && !whole) counts.damaged = listed.filter(hasEnded).length;
  if (counts) counts.lacksWanted = !(await salvageWanted(store, add));
  return counts;
}

/** Adds what each recipe selects, and gives whether that could be read. Damage here must not cost the linkage. */
async function salvageWanted(outer: Store, add: Add): Promise<boolean | undefined> {
  return outer.salvage(['selections', 'jobs'], async (store) => {
    try {
      for await (const row of readRows(store.selections)) checkRow('selections', row);
    } catch (error) {
      if (error instanceof StorageFault) return false;
      throw error;
    }
    for await (const wanted of readWanted(store)) await awaitInside(store, add({ wanted }), 'jobs');
    return true;
  });
}

/**
 * In one transaction, so what a running job has sent is in the backup either as a row or as unknown.
 * With `leftOut`, those are the store's jobs, and none of them is saved.
 */
async function saveTables(
  store: Store,
  leftOut: Job[] | undefined,
  add: Add,
): Promise<BackupCounts | undefined> {
  const key = await findLinkageKey(store);
  if (!key) return undefined;
  await add({ key: bytesToHex(key) });
  const allLanes = await rowsOf(store.lanes);
  const lanes = allLanes.filter((lane) => isRowOf('lanes', lane));
  // Lanes do not travel, and elsewhere such a job would pass for complete.
  const unsettled = allLanes
    .filter((lane) => !isRowOf('lanes', lane) || lane.intent)
    .map((lane) => lane?.jobId);
  const isOpen = (job: Job): boolean => !hasEnded(job) || unsettled.includes(job.id);
  const lacksInFlight = lanes.length < allLanes.length;
  const omissions = { unfinished: 0, damaged: 0, retryQueues: 0, lacksInFlight, lacksWanted: false };
  const jobIds = new Set<string>();
  for (const job of leftOut ?? (await rowsOf(store.jobs))) {
    if (isRowOf('jobs', job) && isOpen(job)) omissions.unfinished += Number(hasReachedTarget(job));
    else if (leftOut) continue;
    else if (await isRestorable(store, job)) {
      await add({ job: jobForBackup(job) });
      await readJobRows(store, job, add);
      jobIds.add(job.id);
      if (job.retryQueue) omissions.retryQueues++;
    } else omissions.damaged++;
  }
  const withdrawals = (await rowsOf(store.withdrawals)).map((row) => checkRow('withdrawals', row));
  for (const part of inParts(withdrawals, CHUNK_SIZE)) await add({ withdrawals: part });
  for (const record of await rowsOf(store.targets)) {
    const { sourceAliases, protections } = record;
    if (sourceAliases ?? protections)
      await add({ base: checkRow('targets', record).base, sourceAliases, protections });
  }
  const linkage = await saveLinkage(store, lanes, leftOut ? undefined : jobIds, add);
  return { ...omissions, ...linkage, jobs: jobIds.size, withdrawals: withdrawals.length };
}

/** A job that a restore would refuse must not cost the whole backup. */
async function isRestorable(store: Store, job: Job): Promise<boolean> {
  if (!isEndedJob(job)) return false;
  try {
    await readJobRows(store, job, async () => undefined);
    return true;
  } catch (error) {
    if (error instanceof z.core.$ZodError || error instanceof StorageFault) return false;
    throw error;
  }
}

async function readJobRows(store: Store, { id: jobId }: Job, take: Add): Promise<void> {
  for (const table of JOB_TABLES)
    for await (const row of readRows<object, number, { jobId: string }>(store[table], { jobId }))
      await take(JOB_ROW.parse({ ...row, table }));
}

/** Superseded rows matter only once a job is forgotten. So without `jobIds`, only the latest of each hash is saved. */
async function saveLinkage(
  store: Store,
  lanes: LaneRecord[],
  jobIds: Set<string> | undefined,
  add: Add,
): Promise<Pick<BackupCounts, 'rows' | 'unknown'>> {
  /** `latest` has, by a hash's number, how many rows come before its last. */
  const targets = new Map<string, { hashes: DigestSet; unknown: DigestSet; latest: IntMap }>();
  const recordOf = (target: string): NonNullable<ReturnType<typeof targets.get>> =>
    getOrAdd(targets, target, () => ({
      hashes: new DigestSet(),
      unknown: new DigestSet(),
      latest: new IntMap(),
    }));
  let count = 0;
  for await (const chunk of jobIds ? [] : readRows(store.linkage)) {
    const { hashes, latest } = recordOf(checkRow('linkage', chunk).target);
    for (const { hash } of chunk.items) latest.set(hashes.add(hash), count++);
  }

  count = 0;
  async function save(target: string, jobId: string | undefined, chunk: LinkageChunk): Promise<void> {
    const { hashes, unknown, latest } = recordOf(target);
    const items = chunk.items.filter(({ hash }) => latest.get(hashes.add(hash)) === count++ || jobIds);
    for (const hash of chunk.unknown ?? []) unknown.add(hash);
    for (const part of inParts(items, CHUNK_SIZE)) await add({ target, jobId, items: part, unknown: [] });
    // The unknown come last, so that a reader who takes the newest first meets them before their rows.
    for (const part of inParts(chunk.unknown ?? [], CHUNK_SIZE))
      await add({ target, jobId, items: [], unknown: part });
  }
  for await (const chunk of readRows(store.linkage)) {
    const { target, jobId } = checkRow('linkage', chunk);
    await save(target, jobIds?.has(jobId) ? jobId : undefined, chunk);
  }
  for (const lane of lanes)
    await save(lane.target, undefined, { items: [], unknown: hashesInFlight([lane]) });
  const sum = (set: 'hashes' | 'unknown'): number =>
    [...targets.values()].reduce((all, one) => all + one[set].size, 0);
  return { rows: sum('hashes'), unknown: sum('unknown') };
}

/** Newest first, the jobs that can still be read in a store that may be damaged. */
export async function salvageJobs(store: Store): Promise<Job[]> {
  const fault = await store.findFault();
  return fault && fault.kind !== 'damaged' ? [] : ((await store.salvage(['jobs'], listJobs)) ?? []);
}
