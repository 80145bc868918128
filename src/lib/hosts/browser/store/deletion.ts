import Dexie, { type DexieOptions } from 'dexie';

/**
 * Deletes a database from the disk too. Chromium compacts the range of a database that it deletes, but a first round may
 * only move the log's rows to a file. Databases that are made just before end up in that file too, so deleting them compacts it.
 */
export async function deleteDatabase(database: Dexie, options?: DexieOptions): Promise<void> {
  const others = ['ferry compaction 1', 'ferry compaction 2'].map((name) => new Dexie(name, options));
  // Full storage must not stand in the way of the deletion.
  for (const other of others) {
    other.version(1).stores({ rows: '' });
    await other.open().catch(() => undefined);
  }
  await database.delete({ disableAutoOpen: false });
  for (const other of others) await other.delete();
}
