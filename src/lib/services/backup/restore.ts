// Merges a backup into the store, all or nothing. Doing so twice changes nothing more.
import { FerryError } from '../../client/errors';
import { hasEnded, type Job } from '../../engine/job/job';
import { hashesInFlight, itemsInFlight } from '../../engine/job/journal';
import type { LinkageRow } from '../../engine/linkage/row';
import { append, groupBy } from '../../engine/plan/collections';
import { loadAliases, saveAliases, type SourceAliases } from '../../engine/store/aliases';
import { eraseNames } from '../../engine/store/ending';
import { lanesOfJob } from '../../engine/store/journal';
import {
  clearUnknown,
  findLinkage,
  FORGOTTEN,
  indexLinkage,
  readChunksWith,
  RESTORED,
  type KnownLinkage,
} from '../../engine/store/linkage';
import { replaceLinkageKey } from '../../engine/store/linkage-key';
import { addProtections } from '../../engine/store/protections';
import { addWanted, readWanted, type WantedPage } from '../../engine/store/selections';
import { dropStaged } from '../../engine/store/staging';
import { deleteRows, findItems, modify, readRows, rowsOf, type Store } from '../../engine/store/store';
import { addWithdrawal } from '../../engine/store/withdrawals';
import { compareTimes, compareWrites } from '../../fhir/resource';
import { JOB_TABLES, latestIn, type BackupChunk, type JobRecord, type Snapshot } from './snapshot';

export interface Restored {
  /** What became of the store's key. */
  key: 'same' | 'added' | 'replaced';
  /** Resources whose linkage was missing here, or older. */
  added: number;
  /** Resources whose linkage was here already, the same or newer. */
  present: number;
  /** Outcomes that are now unknown here too. */
  unknown: number;
  /** Patients who were not withdrawn here, and now are. */
  withdrawals: number;
  /** The backup's jobs, by what became of them. */
  jobs: Record<JobFate, number>;
}

/** A job is `present` if it is here in the same or a later state, and `diverged` if both sides have worked on it. */
type JobFate = 'added' | 'updated' | 'present' | 'diverged';

/** One target's linkage in the backup, and what the store has under the same hashes. */
interface Sides {
  target: string;
  chunks: BackupChunk[];
  theirs: KnownLinkage;
  ours: KnownLinkage;
}

export function restoreSnapshot(outer: Store, snapshot: Snapshot): Promise<Restored> {
  const { key, jobs, linkage, withdrawals, targets, wanted } = snapshot;
  return outer.writeWithStaging(async (store) => {
    const counts = { added: 0, updated: 0, present: 0, diverged: 0 };
    const restored = {
      key: await replaceLinkageKey(store, key, refuseKey),
      added: 0,
      present: 0,
      unknown: 0,
      jobs: counts,
    };
    const fates = new Map<string | undefined, JobFate>();
    for (const [id, record] of jobs) fates.set(id, await mergeJob(store, record));
    for (const fate of fates.values()) counts[fate]++;
    for (const [target, chunks] of linkage) {
      // A job takes its own rows for known, so it would send again what its twin has written elsewhere.
      for (const chunk of chunks) if (fates.get(chunk.jobId) === 'diverged') chunk.jobId = undefined;
      const theirs = latestIn(chunks);
      const ours = await findLinkage(store, target, [...theirs.rows.keys(), ...theirs.unknown]);
      const added = await mergeRows(store, { target, chunks, ours, theirs });
      restored.added += added.size;
      restored.present += theirs.rows.size - added.size;
      // A job that is present has the same doubts here, or the user has settled them.
      const doubting = chunks.filter(({ jobId }) => fates.get(jobId) !== 'present');
      restored.unknown += await mergeUnknown(store, { target, chunks: doubting, ours, theirs }, added);
    }
    const listed = (await store.withdrawals.keys()).length;
    for (const withdrawal of withdrawals) await addWithdrawal(store, withdrawal);
    await mergeWanted(store, wanted);
    for (const target of new Set([...targets.keys(), ...withdrawals.map((row) => row.target)])) {
      await mergeAliases(store, target, targets.get(target)?.sourceAliases);
      await addProtections(store, target, targets.get(target)?.protections ?? []);
    }
    await indexLinkage(store);
    return { ...restored, withdrawals: (await store.withdrawals.keys()).length - listed };
  });
}

/** Adds what each recipe does not want here already. Its next run drops what it no longer selects. */
export async function mergeWanted(store: Store, pages: WantedPage[]): Promise<void> {
  const nameOf = ({ target, recipeKey }: Pick<Job, 'target' | 'recipeKey'>): string =>
    `${target} ${recipeKey}`;
  for (const [name, theirs] of groupBy(pages, nameOf)) {
    const own = new Set<string>();
    for await (const { keys } of readWanted(store, (recipe) => nameOf(recipe) === name))
      for (const key of keys) own.add(key);
    for (const page of theirs) {
      const keys = page.keys.filter((key) => !own.has(key));
      if (keys.length > 0) await addWanted(store, { ...page, keys });
    }
  }
}

async function mergeAliases(store: Store, target: string, theirs: SourceAliases = {}): Promise<void> {
  const own = await loadAliases(store, target);
  const isNew = Object.keys(theirs).some((base) => !(base in own));
  const jobs = isNew ? await rowsOf(store.jobs) : [];
  if (jobs.some((job) => job.target === target && !hasEnded(job) && (job.recipe.source.url ?? '') in theirs))
    throw new FerryError(
      'The backup knows that a source has moved, and an unfinished job here does not. Nothing was changed.',
      'key-has-jobs',
    );
  await saveAliases(store, target, { ...theirs, ...own });
}

function refuseKey(user: 'linkage' | 'jobs'): FerryError {
  const cause =
    user === 'linkage'
      ? 'Ferry has linkage or withdrawals of its own here under another key, and what is under two keys cannot be merged.'
      : "An unfinished job here depends on Ferry's own key, and the backup has another.";
  return new FerryError(`${cause} Nothing was changed.`, `key-has-${user}`);
}

async function mergeJob(store: Store, { job, rows }: JobRecord): Promise<JobFate> {
  const own = await store.jobs.get(job.id);
  const steps = rows.flatMap((row) => (row.table === 'undoSteps' ? row.items : [])).length;
  const fate = own ? await compareJobs(store, own, job, steps) : 'added';
  if (fate === 'present' || fate === 'diverged') return fate;
  if (own) {
    await dropStaged(store, job.id);
    for (const table of JOB_TABLES) await deleteRows({ jobId: job.id }, store[table]);
    await clearUnknown(store, job.id);
  }
  await store.jobs.put({
    ...job,
    fileNameHashes: job.fileNameHashes ?? own?.fileNameHashes,
    isRestored: true,
  });
  for (const { table, ...row } of rows) await store[table].put(row as never);
  if (own?.isNameless) await eraseNames(store, job.id);
  return fate;
}

/** Goes by what only ever grows in a job's life, since the clocks of two machines may disagree. */
async function compareJobs(store: Store, own: Job, other: Job, otherSteps: number): Promise<JobFate> {
  // One side has moved its linkage, and a job's rows stay under the job's own target.
  if (own.target !== other.target) return 'diverged';
  const leads = (measure: (job: Job) => Array<number | boolean | undefined>): number[] =>
    measure(other).map((value, index) => Number(value ?? 0) - Number(measure(own)[index] ?? 0));
  const onTarget = leads(({ state, generation, tally: { created, updated, incomplete } }) => {
    return [state === 'undone', generation, created + updated, created + updated + incomplete];
  });
  onTarget.push(otherSteps - (await findItems(store.undoSteps, { jobId: own.id })).length);
  const [isAhead, isBehind] = [onTarget.some((lead) => lead > 0), onTarget.some((lead) => lead < 0)];
  // Work that is open here would lose its records. Only an undo ends the use of a retry queue.
  const isInFlight = itemsInFlight(await lanesOfJob(store, own.id)).length > 0;
  const isOpen = !hasEnded(own) || isInFlight || (own.retryQueue !== undefined && !other.undo);
  if (isAhead) return isBehind || isOpen ? 'diverged' : 'updated';
  if (isBehind || isOpen) return 'present';
  const onRecord = leads(({ tally, isNameless, verification }) => {
    return [-tally.unknown, isNameless, verification?.startedAt, verification?.result !== undefined];
  });
  return (onRecord.find((lead) => lead !== 0) ?? 0) > 0 ? 'updated' : 'present';
}

/**
 * Appends, so that plans made before are stale, and adds nothing of a resource that the store knows better. A row that
 * came earlier without its job moves to that job. Gives the hashes whose latest row has changed.
 */
async function mergeRows(store: Store, { target, chunks, ours, theirs }: Sides): Promise<Set<string>> {
  const [added, taken] = [new Set<string>(), new Set<string>()];
  for (const [hash, row] of theirs.rows) {
    const own = ours.rows.get(hash);
    if (supersedes(row, own)) added.add(hash);
    if (added.has(hash) || (own && writeOf(own) === writeOf(row))) taken.add(hash);
  }
  const stored = new Map<string, Array<{ row: LinkageRow; chunk: number; jobId: string }>>();
  await readChunksWith(store, target, taken, ({ id: chunk = 0, jobId, items }) => {
    for (const row of items) if (taken.has(row.hash)) append(stored, writeOf(row), { row, chunk, jobId });
  });

  const begun = new Set<string>();
  const moved = new Map<number, string[]>();
  for (const { jobId, items } of chunks) {
    const byOwner = new Map<string, LinkageRow[]>();
    for (const row of items.filter(({ hash }) => taken.has(hash))) {
      const twins = stored.get(writeOf(row)) ?? [];
      const inPlace = twins.find((twin) => twin.jobId === (jobId ?? twin.jobId));
      const isNewLatest = added.has(row.hash) && row === theirs.rows.get(row.hash);
      // The last row of a hash counts, so once one of them is appended, all after it are too.
      if (inPlace && !isNewLatest && !begun.has(row.hash)) continue;
      begun.add(row.hash);
      const twin = inPlace ?? twins.find((one) => one.jobId === RESTORED || one.jobId === FORGOTTEN);
      if (twin) append(moved, twin.chunk, writeOf(row));
      append(byOwner, jobId ?? twin?.jobId ?? RESTORED, twin?.row ?? row);
    }
    for (const [owner, rows] of byOwner)
      await store.linkage.put({ jobId: owner, target, items: rows, unknown: [] });
  }
  await modify(store.linkage, [...moved.keys()], (chunk) => {
    const writes = new Set(moved.get(chunk.id ?? 0));
    chunk.items = chunk.items.filter((row) => !writes.has(writeOf(row)));
  });
  return added;
}

/** Gives how many outcomes have become unknown here. */
async function mergeUnknown(store: Store, sides: Sides, added: Set<string>): Promise<number> {
  const { target, chunks, ours, theirs } = sides;
  // An open intent here is settled by its own job, which would not clear a restored unknown outcome.
  const inDoubt = new Set([...ours.unknown, ...hashesInFlight(await rowsOf(store.lanes, { target }))]);
  const before = inDoubt.size;
  const isAnswered = (hash: string): boolean =>
    !ours.rows.get(hash)?.isUndone && supersedes(ours.rows.get(hash), theirs.rows.get(hash));
  const ofJobs = new Set<string>();
  for (const { jobId: owner = RESTORED, unknown } of chunks) {
    const open = unknown.filter((hash) => !isAnswered(hash) && (owner !== RESTORED || !inDoubt.has(hash)));
    for (const hash of open) inDoubt.add(hash);
    for (const hash of owner === RESTORED ? [] : open) ofJobs.add(hash);
    if (open.length > 0) await store.linkage.put({ jobId: owner, target, items: [], unknown: open });
  }
  // An earlier backup left these open, and this one tells what became of them, or whose they are.
  const isSettled = (hash: string): boolean =>
    ofJobs.has(hash) || (added.has(hash) && !theirs.unknown.has(hash));
  if (ours.unknown.size > 0)
    await clearUnknown(store, RESTORED, (hash, base) => base === target && isSettled(hash));
  return inDoubt.size - before;
}

/** The same for two records of one write. */
function writeOf({ hash, digest, reference, written, isUndone = false }: LinkageRow): string {
  return [hash, digest, reference, written.version, written.updated, isUndone].join(' ');
}

/** False where nothing tells which is later. */
export function supersedes(row: LinkageRow | undefined, other: LinkageRow | undefined): boolean {
  if (!row || !other) return row !== undefined;
  const undoneLead = Number(row.isUndone ?? false) - Number(other.isUndone ?? false);
  if (row.reference === other.reference) return (compareWrites(row.written, other.written) || undoneLead) > 0;
  // That one of two copies was deleted says nothing of the other.
  return (-undoneLead || compareTimes(row.written, other.written)) > 0;
}
