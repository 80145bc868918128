import Dexie, { type DexieOptions } from 'dexie';

// An old file that a reader has open stays until the next round, so the last one comes when such readers are done.
const MS_BEFORE_ROUND = [0, 0, 250];

/**
 * Deletes a database from the disk too. Chromium compacts the range of a database that it deletes, but a first round may
 * only move the log's rows to a file. Databases that are made just before end up in that file too, so deleting them compacts it.
 */
export async function deleteDatabase(database: Dexie, options?: DexieOptions): Promise<void> {
  const others = MS_BEFORE_ROUND.map((_, round) => new Dexie(`ferry compaction ${round + 1}`, options));
  // Full storage must not stand in the way of the deletion.
  for (const other of others) {
    other.version(1).stores({ rows: '' });
    await other.open().catch(() => undefined);
  }
  await database.delete({ disableAutoOpen: false });
  for (const [round, other] of others.entries()) {
    await new Promise((resolve) => setTimeout(resolve, MS_BEFORE_ROUND[round]));
    await other.delete();
  }
}
