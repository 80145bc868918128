import { FerryError } from '../client/errors';
import type { LinkageRow } from '../linkage/row';
import { lanesOfJob } from './checkpoints';
import { deleteRowsOf, type Database } from './database';
import { FORGOTTEN, hashesInFlight } from './linkage';
import type { Job } from './records';
import { compareWrites } from './write-order';

/** All or nothing. No chunk of linkage is deleted, since plans count them to tell when they are stale. */
export async function deleteJob(db: Database, job: Job, withLinkage: boolean): Promise<void> {
  const { id: jobId, target } = job;
  const tables = db.tables.filter(
    ({ name, schema }) =>
      name !== 'linkage' && [schema.primKey, ...schema.indexes].some((index) => index.name === 'jobId'),
  );
  await db.transaction('rw', [db.jobs, db.linkage, ...tables], async () => {
    // Without its lane, nobody can find out what an open intent wrote.
    const unknown = withLinkage ? [] : hashesInFlight(await lanesOfJob(db, jobId));
    const hasEmptied = withLinkage && (await emptyLinkage(db, job));
    await db.linkage.where({ jobId }).modify({ jobId: FORGOTTEN });
    if (hasEmptied || unknown.length > 0)
      await db.linkage.add({ jobId: FORGOTTEN, target, items: [], unknown });
    await deleteRowsOf(jobId, tables);
    await db.jobs.delete(jobId);
  });
}

/** Gives whether the job had any. */
async function emptyLinkage(db: Database, { id: jobId, target }: Job): Promise<boolean> {
  const own = new Map<string, LinkageRow>();
  const chunks = await db.linkage.where({ jobId }).modify((chunk) => {
    for (const row of chunk.items) own.set(row.reference, row);
    Object.assign(chunk, { items: [], unknown: [] });
  });
  // Only the job's row shows that it wrote over another resource's copy. Left alone, that one's row would lead to a stranger.
  const isOverwritten = (row: LinkageRow): boolean => {
    const later = own.get(row.reference);
    return later !== undefined && later.hash !== row.hash && compareWrites(later, row) > 0;
  };
  await db.linkage
    .where({ target })
    .and(({ items }) => items.some(isOverwritten))
    .modify((chunk) => void (chunk.items = chunk.items.filter((row) => !isOverwritten(row))));
  return chunks > 0;
}

/** The caller holds the locks of `jobIds`. */
export async function deleteEverything(db: Database, jobIds: string[]): Promise<void> {
  if (await db.findFault()) return db.delete({ disableAutoOpen: false });
  // Emptying, unlike deleting, does not wait for other tabs to let go.
  await db.transaction('rw', db.tables, async () => {
    if ((await db.jobs.toCollection().primaryKeys()).some((id) => !jobIds.includes(id)))
      throw new FerryError(
        'Another tab has just begun a job. Nothing was changed. Try again when it has stopped.',
      );
    for (const table of db.tables) await table.clear();
  });
}
