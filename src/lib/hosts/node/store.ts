// The state folder: `state.json` names its format, `store/` is a LevelDB database, and `keys/` seals its jobs.
// classic-level needs no compiler. The package bundles it, since npm loses the dependencies of a global install from git.
import { chmod, mkdir, readdir, readFile, realpath, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClassicLevel } from 'classic-level';
import { FerryError, isStorageFull, messageOf } from '../../client/errors';
import type { Locks } from '../../engine/run/environment';
import { damagedStorage, isRecord, newerStorage } from '../../engine/store/checks';
import { sealStore } from '../../engine/store/sealing';
import type { Store } from '../../engine/store/store';
import { GROWING_TABLES, KEY_RANGES, storeOver, type KeyValues } from './tables';
import { openVault } from './vault';

/**
 * To change the format, raise this, go on reading the earlier versions, and add a fixture with `node
 * tests/storage/generate.js state`. A released version's fixture is never made again. An optional field needs no new
 * version.
 */
export const STATE_VERSION = 1;
const BUSY_POLL_MS = 200;
/** LevelDB maps each open file into memory. Its usual thousand would add 2 GB to the size of the process. */
const FEWEST_OPEN_FILES = 74;

export interface State {
  store: Store;
  locks: Locks;
  /** Waits for the store's work, erases what was deleted from the files, and lets the next process in. */
  close(): Promise<void>;
}

export interface StateOptions {
  /** With it, a folder that is in use is waited for, and this is called once. Without it, that folder is refused. */
  onBusy?: () => void;
  /** Ends the waiting. */
  signal?: AbortSignal;
}

type Level = ClassicLevel<string, Uint8Array>;

/** LevelDB's lock is a POSIX one, which a second, failed opening in the same process would release. */
const openFolders = new Set<string>();

/** One process has the folder at a time, under a lock that the system releases when the process dies. */
export async function openState(folder: string, { onBusy, signal }: StateOptions = {}): Promise<State> {
  for (let tries = 0; ; tries++) {
    const state = await openUnlessBusy(folder).catch((error: unknown) => {
      if (error instanceof FerryError) throw error;
      const code = isStorageFull(error) ? 'storage-full' : 'state-unusable';
      throw new FerryError(`Ferry cannot use ${folder} for its state: ${messageOf(error)}.`, code);
    });
    if (state) return state;
    if (!onBusy) throw new FerryError(`Another run of Ferry is using the state in ${folder}.`, 'state-busy');
    if (tries === 0) onBusy();
    await sleep(BUSY_POLL_MS, undefined, { signal });
  }
}

async function openUnlessBusy(given: string): Promise<State | undefined> {
  await mkdir(given, { recursive: true, mode: 0o700 });
  const folder = await realpath(given);
  // Before LevelDB opens, which rewrites some of its files.
  await checkFiles(folder);
  if (openFolders.has(folder)) return undefined;
  openFolders.add(folder);
  let level: Level | undefined;
  const release = async (): Promise<void> => {
    await level?.close();
    openFolders.delete(folder);
  };
  try {
    await chmod(folder, 0o700);
    level = await openLevel(join(folder, 'store'));
    if (!level) return void (await release());
    if (!(await hasKnownVersion(folder))) await initialize(folder, level);
    await restrict(folder);
  } catch (error) {
    await release();
    throw error;
  }

  const values = new LevelValues(level);
  const store = sealStore(storeOver(values), openVault(join(folder, 'keys')));
  const close = async (): Promise<void> => {
    try {
      await store.write(() => values.close());
      await restrict(folder);
    } finally {
      await release();
    }
  };
  let closing: Promise<void> | undefined;
  return { store, locks: processLocks(), close: () => (closing ??= close()) };
}

async function checkFiles(folder: string): Promise<void> {
  const missing = (name: string): Error =>
    damagedStorage(`${join(folder, name)} is missing`, 'state-unusable');
  const listStore = (): Promise<string[]> => readdir(join(folder, 'store')).catch(() => []);
  // In this order, another process that is making the state meanwhile does not look like damage.
  const hasTables = (await listStore()).some((name) => name.endsWith('.ldb'));
  const isKnown = await hasKnownVersion(folder);
  if (hasTables && !isKnown) throw missing('state.json');
  // Without CURRENT, LevelDB would start afresh, and delete the files that it finds.
  if (isKnown && !(await listStore()).includes('CURRENT')) throw missing('store/CURRENT');
}

/** False for a folder without state. Throws for any version but this one. */
async function hasKnownVersion(folder: string): Promise<boolean> {
  let marker: unknown;
  try {
    marker = JSON.parse(await readFile(join(folder, 'state.json'), 'utf8'));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false;
    if (!(error instanceof SyntaxError)) throw error;
  }
  const version = isRecord(marker) && marker.format === 'ferry-state' ? marker.version : undefined;
  if (typeof version === 'number' && version > STATE_VERSION) throw newerStorage();
  if (version !== STATE_VERSION)
    throw damagedStorage(`${join(folder, 'state.json')} cannot be read`, 'state-unusable');
  return true;
}

/**
 * Gives nothing while another process has the database. LevelDB silently drops a damaged end of its log, which a job
 * then meets like storage that was put back (engine/target/rest/storage-behind.ts).
 */
async function openLevel(location: string): Promise<Level | undefined> {
  const level: Level = new ClassicLevel(location, {
    valueEncoding: 'view',
    writeBufferSize: 16 * 2 ** 20,
    maxOpenFiles: FEWEST_OPEN_FILES,
  });
  try {
    await level.open();
    return level;
  } catch (error) {
    const cause = error instanceof Error ? (error.cause ?? error) : error;
    if (codeOf(cause) === 'LEVEL_LOCKED') return undefined;
    throw codeOf(cause) === 'LEVEL_CORRUPTION' ? damagedStorage(messageOf(cause), 'state-unusable') : cause;
  }
}

async function initialize(folder: string, level: Level): Promise<void> {
  const path = join(folder, 'state.json');
  if ((await level.keys({ limit: 1 }).all()).length > 0)
    throw damagedStorage(`${path} is missing`, 'state-unusable');
  const text = `${JSON.stringify({ format: 'ferry-state', version: STATE_VERSION })}\n`;
  await writeFile(`${path}.new`, text, { mode: 0o600, flush: true });
  await rename(`${path}.new`, path);
}

/** LevelDB makes its files under the process's umask, which is not a library's to change. */
async function restrict(folder: string): Promise<void> {
  const location = join(folder, 'store');
  await chmod(location, 0o700);
  for (const path of [
    join(folder, 'state.json'),
    ...(await readdir(location)).map((name) => join(location, name)),
  ])
    // A compaction may have deleted the file meanwhile.
    await chmod(path, 0o600).catch((error: unknown) => codeOf(error) === 'ENOENT' || Promise.reject(error));
}

class LevelValues implements KeyValues {
  /** The keys among which deleted or replaced values may still be in the files. */
  private stale?: keyof typeof KEY_RANGES;
  /** After a failed write, LevelDB's log may end in half a record, and what followed that would be lost. */
  private failure?: unknown;

  constructor(private readonly level: Level) {}

  get(key: string): Uint8Array | undefined {
    try {
      return this.level.getSync(key);
    } catch (error) {
      throw asFault(error);
    }
  }

  lastKeys(prefix: string, limit: number): Promise<string[]> {
    const keys = this.level.keys({ gte: prefix, lt: `${prefix}\x7f`, reverse: limit !== Infinity, limit });
    return keys.all().catch((error: unknown) => Promise.reject(asFault(error)));
  }

  async commit(...[changes, obsolete]: Parameters<KeyValues['commit']>): Promise<void> {
    if (this.failure) throw this.failure;
    const batch = this.level.batch();
    for (const [key, value] of changes) void (value ? batch.put(key, value) : batch.del(key));
    await batch.write({ sync: true }).catch((error: unknown) => {
      throw (this.failure = asFault(error));
    });
    const hasHistory = GROWING_TABLES.some((name) => name !== 'linkageIndex' && obsolete.has(name));
    this.stale = hasHistory ? 'all' : (this.stale ?? 'working');
  }

  async clear(): Promise<void> {
    await this.level.close();
    await ClassicLevel.destroy(this.level.location);
    await this.level.open();
  }

  async close(): Promise<void> {
    // What was committed is safe without it, and the next run that writes compacts again.
    await this.compact().catch((error: unknown) => isStorageFull(error) || Promise.reject(error));
  }

  /** LevelDB keeps a deleted value until its file is merged with a later one. The first round may only make the file. */
  private async compact(): Promise<void> {
    if (!this.stale || this.failure) return;
    const [first, last] = KEY_RANGES[this.stale];
    for (let round = 0; round < 2; round++) {
      await this.level.batch().del(first).del(last).write();
      await this.level.compactRange(first, last);
    }
  }
}

function asFault(error: unknown): unknown {
  return /corrupt/i.test(`${codeOf(error)} ${messageOf(error)}`) ? damagedStorage(messageOf(error)) : error;
}

function codeOf(error: unknown): unknown {
  return isRecord(error) ? error.code : undefined;
}

/** No other process is in the folder, so jobs and targets need locks only within this one. */
function processLocks(): Locks {
  const held = new Map<string, Promise<void>>();
  return {
    isHeld: async (name) => held.has(name),
    async acquire(name, signal) {
      signal.throwIfAborted();
      while (held.has(name)) {
        await new Promise<void>((resolve) => {
          const wake = (): void => (signal.removeEventListener('abort', wake), resolve());
          signal.addEventListener('abort', wake);
          void held.get(name)?.then(wake);
        });
        signal.throwIfAborted();
      }
      let release = (): void => undefined;
      const lock = new Promise<void>((resolve) => (release = resolve));
      held.set(name, lock);
      return () => {
        if (held.get(name) === lock) held.delete(name);
        release();
      };
    },
  };
}
