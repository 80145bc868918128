import Dexie, { type DexieOptions } from 'dexie';

// Any round may do nothing, since LevelDB skips the flush of its log when another write comes just then.
const ROUNDS_ON_EACH_SIDE = 5;
const MS_BETWEEN_ROUNDS = 40;

/**
 * Deletes a database from the disk too. Chromium compacts the range of a database that it deletes, but only once, and
 * may leave the old files. So empty ones are deleted around it. The rounds before move the keys of those after into
 * the old files, and the rounds after therefore compact these again.
 */
export async function deleteDatabase(database: Dexie, options?: DexieOptions): Promise<void> {
  const others = Array.from(
    { length: 2 * ROUNDS_ON_EACH_SIDE },
    (_, round) => new Dexie(`ferry compaction ${round + 1}`, options),
  );
  // Full storage must not stand in the way of the deletion.
  for (const other of others) {
    other.version(1).stores({ rows: '' });
    await other.open().catch(() => undefined);
  }
  for (const one of others.toSpliced(ROUNDS_ON_EACH_SIDE, 0, database)) {
    await one.delete({ disableAutoOpen: one !== database });
    await new Promise((resolve) => setTimeout(resolve, MS_BETWEEN_ROUNDS));
  }
}
