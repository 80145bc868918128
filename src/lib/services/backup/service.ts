// Looks after what is stored: backing up, restoring, renaming and forgetting.
import { FerryError, messageOf, withRemedy } from '../../client/errors';
import type { Engine } from '../../engine';
import { hasEnded, isActive, type Job } from '../../engine/job/job';
import { hashesInFlight, itemsInFlight } from '../../engine/job/journal';
import { append } from '../../engine/plan/collections';
import { parseTitle } from '../../engine/recipe/parse';
import { jobLock, targetLock, type Environment, type Locks } from '../../engine/run/environment';
import { findLinkageKey, StorageFault } from '../../engine/store/checks';
import { completeCancel, deleteEverything, deleteJob } from '../../engine/store/ending';
import { listJobs, updateJob } from '../../engine/store/jobs';
import { lanesOfJob } from '../../engine/store/journal';
import { clearUnknown, FORGOTTEN, RESTORED } from '../../engine/store/linkage';
import { hasPlainText } from '../../engine/store/sealing';
import { readRows, type Store } from '../../engine/store/store';
import { isSameBytes, normalise, openEnvelope, unseal, type Write } from './envelope';
import { restoreSnapshot, type Restored } from './restore';
import { salvageJobs, saveStore, type BackupCounts } from './save';
import { readParts } from './snapshot';

export interface StorageOverview {
  fault?: Pick<StorageFault, 'kind' | 'message'>;
  jobs: number;
  unfinished: number;
  /** How many withdrawals Forget everything would lift. Of damaged storage, as many as can still be counted. */
  withdrawals: number;
  /** By target, the unknown outcomes whose job is not in this store. */
  unsettled: Map<string, number>;
  /** Jobs have been stored unsealed, so the database's old files may hold names until everything is forgotten. */
  hasPlainText?: boolean;
  /** Why the keys that sealed ended jobs' deleted content could not be deleted yet. */
  sweepFailure?: string;
}

export interface Backup extends BackupCounts {
  file: Blob;
}

type BackupOptions = { jobs?: boolean };

/** What an ended job has on its target that only its own records know of. */
export interface LooseEnds {
  /** How many resources were on their way. */
  inFlight: number;
  /** The job's receipts and scratch resources, as `Type/id`. */
  receipts: string[];
  /** How many copies a later run would make again without this job's linkage. */
  soleCopies: number;
}

/** Each call finds out for itself whether the store can be used. */
export interface StorageService {
  storageOverview(): Promise<StorageOverview>;
  /** The jobs that can still be read from damaged storage. */
  salvagedJobs(): Promise<Job[]>;
  /** `jobs` is on by default. Ended jobs hold their searches and record numbers, and the names of what did not arrive. */
  backUp(passphrase: string, repeated: string, options?: BackupOptions): Promise<Backup>;
  /** The same for a host that can write the file as it is made. After a failure, what has been written is no backup. */
  backUpTo(
    write: Write,
    passphrase: string,
    repeated: string,
    options?: BackupOptions,
  ): Promise<BackupCounts>;
  restore(file: Blob, passphrase: string): Promise<Restored>;
  dismissUnsettled(target: string): Promise<void>;
  looseEnds(id: string): Promise<LooseEnds>;
  /** An empty `title` gives the jobs their default names again. */
  renameJobs(ids: string[], title: string): Promise<void>;
  forgetJob(id: string, withLinkage: boolean): Promise<void>;
  forgetEverything(): Promise<void>;
}

const SHORTEST_PASSPHRASE = 8;
/** How long to wait for a lock that a job has taken just after it was seen to be free. */
const WAIT_MS = 2000;
const [STOP_WAIT_MS, STOP_POLL_MS] = [15_000, 20];

export function storageService(environment: Environment, engine: Engine): StorageService {
  const { store, locks } = environment;
  const explained = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => {
      const told = withRemedy(error, environment.remedies);
      throw error instanceof StorageFault ? new StorageFault(error.kind, told.message, error.code) : told;
    });
  const ifSound = async <T>(work: () => Promise<T>): Promise<T> => {
    const fault = await store.findFault();
    return explained(fault ? Promise.reject(fault) : work());
  };
  const overviewOf = async (jobs: Job[], unsettled: Map<string, number>): Promise<StorageOverview> => {
    const withdrawals = (await salvageKeys(store, 'withdrawals')).length;
    return {
      jobs: jobs.length,
      unfinished: jobs.filter((job) => !hasEnded(job)).length,
      withdrawals,
      unsettled,
    };
  };

  return {
    async storageOverview() {
      try {
        return await ifSound(async () => ({
          ...(await overviewOf(await listJobs(store), await countUnsettled(store))),
          hasPlainText: await hasPlainText(store),
          sweepFailure: await store.sweep?.().then(() => undefined, messageOf),
        }));
      } catch (error) {
        if (!(error instanceof StorageFault)) throw error;
        const { kind, message } = error;
        return { fault: { kind, message }, ...(await overviewOf(await salvageJobs(store), new Map())) };
      }
    },
    // No job runs on damaged storage.
    salvagedJobs: async () =>
      (await salvageJobs(store)).map((job) => (isActive(job) ? { ...job, state: 'paused' } : job)),
    async backUp(...request) {
      // A browser keeps Blobs outside the page's process.
      const pieces: Blob[] = [];
      const counts = await explained(backUp(store, (bytes) => pieces.push(new Blob([bytes])), ...request));
      return { ...counts, file: new Blob(pieces, { type: 'application/octet-stream' }) };
    },
    backUpTo: (...request) => explained(backUp(store, ...request)),
    restore: (file, passphrase) => ifSound(() => restore(environment, engine, file, passphrase)),
    dismissUnsettled: (target) => ifSound(() => store.write((inner) => dismissUnsettled(inner, target))),
    async looseEnds(id) {
      const lanes = await ifSound(() => lanesOfJob(store, id));
      const receipts = lanes.flatMap(({ receipt, scratch }) => [receipt ?? [], scratch ?? []].flat());
      const soleCopies = await ifSound(() => countSoleCopies(store, id, hashesInFlight(lanes)));
      return { inFlight: itemsInFlight(lanes).length, receipts, soleCopies };
    },
    renameJobs: (ids, title) => ifSound(() => renameJobs(store, ids, title)),
    async forgetJob(id, withLinkage) {
      await ifSound(() => forgetJob(environment, id, withLinkage));
      engine.dropFromMemory(id);
      await explained(sweep(store));
    },
    async forgetEverything() {
      const jobIds = await explained(salvageKeys(store, 'jobs'));
      await explained(stopWaiting(environment, engine, jobIds));
      await explained(whileAtRest(locks, jobIds.map(jobLock), () => forgetEverything(store, jobIds)));
      engine.dropFromMemory();
      await explained(sweep(store));
    },
  };
}

async function backUp(
  store: Store,
  write: Write,
  passphrase: string,
  repeated: string,
  { jobs = true }: BackupOptions = {},
): Promise<BackupCounts> {
  if ([...normalise(passphrase)].length < SHORTEST_PASSPHRASE)
    throw new FerryError(`Choose a passphrase of at least ${SHORTEST_PASSPHRASE} characters.`, 'bad-input');
  if (normalise(passphrase) !== normalise(repeated))
    throw new FerryError('The two passphrases differ. Type them again.', 'bad-input');
  const { add, end } = await openEnvelope(passphrase, write);
  const counts = await saveStore(store, jobs, add);
  if (!counts) throw new FerryError('There is nothing to back up: Ferry has no key or linkage here yet.');
  await end();
  return counts;
}

async function restore(
  environment: Environment,
  engine: Engine,
  file: Blob,
  passphrase: string,
): Promise<Restored> {
  const { store, locks } = environment;
  const snapshot = await readParts(unseal(file, passphrase));
  const own = await findLinkageKey(store);
  const keepsKey = own && isSameBytes(own, snapshot.key);
  // A run keeps the key that it began with, whatever its target.
  const jobIds = (await salvageKeys(store, 'jobs')).filter((id) => !keepsKey || snapshot.jobs.has(id));
  // Jobs before targets, as a run takes them.
  const targets = new Set([...snapshot.linkage.keys(), ...snapshot.withdrawals.map(({ target }) => target)]);
  const names = [...jobIds.map(jobLock), ...Array.from(targets, targetLock)];
  await stopWaiting(environment, engine, jobIds);
  return whileAtRest(locks, names, () => restoreSnapshot(store, snapshot));
}

async function renameJobs(outer: Store, ids: string[], text: string): Promise<void> {
  const title = parseTitle(text) || undefined;
  await outer.write(async (store) => {
    for (const id of ids) await updateJob(store, id, (job) => (job.recipe.title = title));
  });
}

function forgetJob({ store, locks }: Environment, id: string, withLinkage: boolean): Promise<void> {
  return whileAtRest(locks, [jobLock(id)], async () => {
    const job = await store.jobs.get(id);
    if (!job) return;
    if (!hasEnded(await completeCancel(store, job)))
      throw new FerryError('This job has not ended. Finish or cancel it first.');
    // A job that writes to the same target relies on this one's linkage, and settles its lanes.
    const names = withLinkage || (await lanesOfJob(store, id)).length > 0 ? [targetLock(job.target)] : [];
    await whileAtRest(locks, names, () => deleteJob(store, job, withLinkage));
  });
}

/** Emptying a database leaves plain text in its old files. Only deleting it makes the browser rewrite those. */
async function forgetEverything(store: Store, jobIds: string[]): Promise<void> {
  const mustDestroy = !(await store.findFault()) && (await hasPlainText(store));
  return mustDestroy ? store.destroy() : deleteEverything(store, jobIds);
}

async function sweep(store: Store): Promise<void> {
  await store.sweep?.().catch((error: unknown) => {
    throw new FerryError(
      `The rows are deleted, but a key that sealed them may not be (${messageOf(error)}). Ferry tries again whenever it opens its storage.`,
    );
  });
}

/**
 * A job that waits in place, for a sign-in or a source that is away, keeps its lock and does no work. Stops such runs,
 * which leaves their jobs paused. Stops none if another of the jobs is at work, since the caller is then refused.
 */
async function stopWaiting(
  { store, locks, clock }: Environment,
  engine: Engine,
  jobIds: string[],
): Promise<void> {
  const waiting: string[] = [];
  for (const id of jobIds) {
    if (!(await locks.isHeld(jobLock(id)))) continue;
    if ((await store.jobs.get(id).catch(() => undefined))?.state !== 'paused') return;
    waiting.push(id);
  }
  for (const id of waiting) {
    await engine.pause(id);
    // A browser lets go of a lock a moment later, above all in another tab.
    const { signal } = new AbortController();
    const end = clock.now() + STOP_WAIT_MS;
    while ((await locks.isHeld(jobLock(id))) && clock.now() < end) await clock.sleep(STOP_POLL_MS, signal);
  }
}

/** Holds these locks, so that their jobs and targets stay at rest. Refuses if one is at work. */
export async function whileAtRest<T>(locks: Locks, names: string[], work: () => Promise<T>): Promise<T> {
  const releases: Array<() => void> = [];
  const refuse = (): never => {
    throw new FerryError('A job is at work. Nothing was changed.', 'job-at-work');
  };
  try {
    for (const name of names) {
      if (await locks.isHeld(name)) refuse();
      releases.push(await locks.acquire(name, AbortSignal.timeout(WAIT_MS)).catch(refuse));
    }
    return await work();
  } finally {
    for (const release of releases) release();
  }
}

/** Counts the copies that only this job's linkage knows: not its updates and matches, nor what a later job has written or deleted. */
async function countSoleCopies(store: Store, jobId: string, inFlight: string[]): Promise<number> {
  const target = (await store.jobs.get(jobId))?.target ?? '';
  /** The copy's reference by its hash. Empty where the outcome is unknown. */
  const own = new Map(inFlight.map((hash) => [hash, '']));
  for await (const { items, unknown = [] } of readRows(store.linkage, { jobId })) {
    for (const { hash, reference, isUndone, isMatch } of items)
      if (isUndone || isMatch) own.delete(hash);
      else own.set(hash, reference);
    for (const hash of unknown) own.set(hash, '');
  }
  let isLater = false;
  for await (const chunk of own.size > 0 ? readRows(store.linkage, { target }) : []) {
    if (chunk.jobId === jobId) isLater = true;
    else
      for (const { hash, reference } of chunk.items)
        if (isLater || own.get(hash) === reference) own.delete(hash);
  }
  return own.size;
}

/** By target, how many outcomes are unknown that no job in this store can settle. */
async function countUnsettled(store: Store): Promise<Map<string, number>> {
  const hashes = new Map<string, string[]>();
  for (const jobId of [RESTORED, FORGOTTEN])
    for await (const { target, unknown = [] } of readRows(store.linkage, { jobId }))
      for (const hash of unknown) append(hashes, target, hash);
  return new Map([...hashes].map(([target, all]) => [target, new Set(all).size]));
}

async function dismissUnsettled(store: Store, base: string): Promise<void> {
  for (const jobId of [RESTORED, FORGOTTEN]) await clearUnknown(store, jobId, (_, target) => target === base);
}

/** A table's keys, also those of rows that cannot be read: such a job may be at work elsewhere. */
async function salvageKeys(store: Store, table: 'jobs' | 'withdrawals'): Promise<string[]> {
  if ((await store.findFault())?.kind === 'unavailable') return [];
  return (await store.salvage([table], (inner) => inner[table].keys())) ?? [];
}
