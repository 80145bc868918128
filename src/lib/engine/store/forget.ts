import { FerryError } from '../../client/errors';
import { digestOf } from '../../fhir/digest';
import { compareWrites } from '../../fhir/resource';
import { deleteRowsOf } from '../../hosts/browser/store/database';
import type { Store } from './store';
import type { Job } from '../job/job';
import type { LinkageRow } from '../linkage/row';
import { lanesOfJob } from './checkpoints';
import { BlockedStorage } from './faults';
import { FORGOTTEN, hashesInFlight } from './linkage';

/** All or nothing. No chunk of linkage is deleted, since plans count them to tell when they are stale. */
export async function deleteJob(store: Store, job: Job, withLinkage: boolean): Promise<void> {
  const { id: jobId, target } = job;
  const tables = store.tables.filter(
    ({ name, schema }) =>
      name !== 'linkage' && [schema.primKey, ...schema.indexes].some((index) => index.name === 'jobId'),
  );
  await store.transaction('rw', [store.jobs, store.linkage, ...tables], async () => {
    // Without its lane, nobody can find out what an open intent wrote.
    const unknown = withLinkage ? [] : hashesInFlight(await lanesOfJob(store, jobId));
    const hasEmptied = withLinkage && (await emptyLinkage(store, job));
    await store.linkage.where({ jobId }).modify({ jobId: FORGOTTEN });
    if (hasEmptied || unknown.length > 0)
      await store.linkage.add({ jobId: FORGOTTEN, target, items: [], unknown });
    await deleteRowsOf(jobId, tables);
    await store.jobs.delete(jobId);
  });
}

/** Gives whether the job had any. Only its rows show what it did to other jobs' copies, so that much is kept. */
async function emptyLinkage(store: Store, { id: jobId, target }: Job): Promise<boolean> {
  const own = new Map<string, LinkageRow>();
  for (const { items } of await store.linkage.where({ jobId }).toArray())
    for (const row of items) own.set(row.reference, row);
  const writeOver = ({ reference, written }: LinkageRow): LinkageRow | undefined => {
    const row = own.get(reference);
    const isOver = row && row.written.version !== written.version && compareWrites(row.written, written) > 0;
    return isOver ? row : undefined;
  };

  const displacing = new Set<string>();
  await store.linkage
    .where({ target })
    .and((chunk) => chunk.jobId !== jobId && chunk.items.some(writeOver))
    .modify(({ items }) => {
      for (const row of items) {
        const later = writeOver(row);
        // The copy is no longer as this row has it, so it must not be skipped as unchanged.
        if (later?.hash === row.hash) row.links = '';
        else if (later) displacing.add(row.reference);
      }
    });
  const chunks = await store.linkage.where({ jobId }).modify((chunk) => {
    chunk.items = chunk.items.filter(({ reference }) => displacing.has(reference)).map(withoutSource);
    chunk.unknown = [];
  });
  return chunks > 0;
}

/** No source has its hash. It only shows that an earlier row for that place would lead to a stranger. */
function withoutSource({ hash, reference, written }: LinkageRow): LinkageRow {
  return { hash: digestOf(hash), digest: '', links: '', source: {}, traits: [], reference, written };
}

/** The caller holds the locks of `jobIds`. */
export async function deleteEverything(store: Store, jobIds: string[]): Promise<void> {
  const fault = await store.findFault();
  // A deletion would wait for the same tab, and strike whenever that closes.
  if (fault instanceof BlockedStorage) throw fault;
  if (fault) return store.delete({ disableAutoOpen: false });
  // Emptying, unlike deleting, does not wait for other tabs to let go.
  await store.transaction('rw', store.tables, async () => {
    if ((await store.jobs.toCollection().primaryKeys()).some((id) => !jobIds.includes(id)))
      throw new FerryError(
        'Another tab has just begun a job. Nothing was changed. Try again when it has stopped.',
      );
    for (const table of store.tables) await table.clear();
  });
}
