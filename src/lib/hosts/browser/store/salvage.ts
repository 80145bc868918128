// Reads that go on when other parts of the storage are damaged.
import type Dexie from 'dexie';
import type { Job } from '../../../engine/job/job';
import { isJob } from '../../../engine/store/shapes';
import { takeSnapshot, type Snapshot } from '../../../services/backup/snapshot';
import { checkedReads } from './checked-reads';
import type { Database } from './database';
import { upgradeJob } from './upgrade';

/** Newest first. */
export async function salvageJobs(db: Database): Promise<Job[]> {
  const fault = await db.findFault();
  if (fault && fault.kind !== 'damaged') return [];
  const rows = await readUnguarded(db, ['jobs'], ({ jobs }) => jobs.toArray());
  return (rows ?? [])
    .filter(isJob)
    .map(upgradeJob)
    .sort((a, b) => b.createdAt - a.createdAt);
}

/** Of jobs that cannot be read as well, since another tab may be running them. */
export async function salvageJobIds(db: Database): Promise<string[]> {
  if ((await db.findFault())?.kind === 'unavailable') return [];
  return (await readUnguarded(db, ['jobs'], ({ jobs }) => jobs.toCollection().primaryKeys())) ?? [];
}

/** Only if the key and all of the linkage are sound. */
export async function salvageSnapshot(db: Database): Promise<Snapshot | undefined> {
  const fault = await db.findFault();
  if (!fault) return takeSnapshot(db);
  if (fault.kind !== 'damaged') throw fault;
  const snapshot = await readUnguarded(db, ['keys', 'linkage', 'lanes'], takeSnapshot);
  if (!snapshot) throw fault;
  return snapshot;
}

async function readUnguarded<T>(
  db: Database,
  names: string[],
  read: (unguarded: Database) => Promise<T>,
): Promise<T | undefined> {
  const unguarded = db.unguarded().use(checkedReads(['linkage']));
  try {
    await unguarded.open();
    const hasTables = names.every((name) => unguarded.backendDB().objectStoreNames.contains(name));
    if (!hasTables) return undefined;
    const tables = Object.fromEntries(names.map((name) => [name, unguarded.table(name)]));
    return await read(Object.assign(unguarded, tables) as Dexie as Database);
  } finally {
    unguarded.close();
  }
}
