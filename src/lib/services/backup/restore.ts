// Merges a backup into the store, all or nothing. Doing so twice changes nothing more.
import { FerryError } from '../../client/errors';
import { TextSet } from '../../compact/texts';
import { hasEnded, type Job } from '../../engine/job/job';
import { itemsInFlight } from '../../engine/job/journal';
import { loadAliases, saveAliases, type SourceAliases } from '../../engine/store/aliases';
import { eraseNames } from '../../engine/store/ending';
import { lanesOfJob, readUndoSteps } from '../../engine/store/journal';
import { clearUnknown } from '../../engine/store/linkage';
import { indexLinkage } from '../../engine/store/linkage-index';
import { replaceLinkageKey } from '../../engine/store/linkage-key';
import { addProtections } from '../../engine/store/protections';
import { addWanted, readWanted, type WantedPage } from '../../engine/store/selections';
import { dropStaged } from '../../engine/store/staging';
import { awaitInside, deleteRows, rowsOf, type Store } from '../../engine/store/store';
import { addWithdrawal } from '../../engine/store/withdrawals';
import { LinkageMerge } from './merge-linkage';
import { JOB_TABLES, type JobRecord, type Snapshot } from './snapshot';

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
    for (const [target, theirs] of linkage) {
      // A job takes its own rows for known, so it would send again what its twin has written elsewhere.
      for (const chunk of theirs.chunks) if (fates.get(chunk.jobId) === 'diverged') chunk.jobId = undefined;
      const merge = new LinkageMerge(store, target, theirs);
      const { added, present } = await merge.compare();
      await merge.mergeRows();
      restored.added += added;
      restored.present += present;
      // A job that is present has the same doubts here, or the user has settled them.
      restored.unknown += await merge.mergeUnknown(({ jobId }) => fates.get(jobId) !== 'present');
    }
    const listed = (await store.withdrawals.keys()).length;
    for (const withdrawal of withdrawals) await addWithdrawal(store, withdrawal);
    await mergeWanted(store, readEach(store, wanted));
    for (const target of new Set([...targets.keys(), ...withdrawals.map((row) => row.target)])) {
      await mergeAliases(store, target, targets.get(target)?.sourceAliases);
      await addProtections(store, target, targets.get(target)?.protections ?? []);
    }
    await indexLinkage(store);
    return { ...restored, withdrawals: (await store.withdrawals.keys()).length - listed };
  });
}

async function* readEach<T>(store: Store, parts: Array<() => Promise<T>>): AsyncGenerator<T> {
  for (const read of parts) yield await awaitInside(store, read());
}

/** Adds what each recipe does not want here already. Its next run drops what it no longer selects. */
export async function mergeWanted(
  store: Store,
  pages: WantedPage[] | AsyncIterable<WantedPage>,
): Promise<void> {
  const nameOf = ({ target, recipeKey }: Pick<Job, 'target' | 'recipeKey'>): string =>
    `${target} ${recipeKey}`;
  // A recipe's pages stand together.
  let own = { name: '', keys: new TextSet() };
  for await (const page of pages) {
    if (own.name !== nameOf(page)) {
      own = { name: nameOf(page), keys: new TextSet() };
      for await (const { keys } of readWanted(store, (recipe) => nameOf(recipe) === own.name))
        for (const key of keys) own.keys.add(key);
    }
    const keys = page.keys.filter((key) => !own.keys.has(key));
    if (keys.length > 0) await addWanted(store, { ...page, keys });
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

async function mergeJob(store: Store, { job, rows, undoSteps }: JobRecord): Promise<JobFate> {
  const own = await store.jobs.get(job.id);
  const fate = own ? await compareJobs(store, own, job, undoSteps) : 'added';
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
  for await (const { table, ...row } of readEach(store, rows)) await store[table].put(row as never);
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
  let ownSteps = 0;
  await readUndoSteps(store, own.id, () => ownSteps++);
  onTarget.push(otherSteps - ownSteps);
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
