// Linkage after an undo is linkage as it was before the job, under the versions that the target now has.
import type { Pair } from '../../compact/by-number';
import { compareWrites } from '../../fhir/resource';
import { isRowOfCopy } from '../delete/sweep-state';
import type { Job } from '../job/job';
import type { Rewrite } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { append } from '../plan/collections';
import type { Copy } from '../run/outcomes';
import { isSameWrite } from '../run/audit-trail';
import { readChunksWith } from '../store/linkage';
import { modify, type Store } from '../store/store';

type Owned = { jobId: string; row: LinkageRow };

/** By address, all rows that were ever recorded there, oldest first. */
export async function loadRowsAt(store: Store, job: Job, addresses: string[]): Promise<Map<string, Owned[]>> {
  const [wanted, rows] = [new Set(addresses), new Map<string, Owned[]>()];
  await readChunksWith(store, job.target, wanted, ({ jobId, items }) => {
    for (const row of items) if (wanted.has(row.reference)) append(rows, row.reference, { jobId, row });
  });
  return rows;
}

/**
 * Drops the rows of the job's writes, so that earlier ones count again, and gives those of the restored version the
 * new one. A row stays with the job that recorded it, and is forgotten with that job. For use in a transaction.
 */
export async function relink(store: Store, job: Job, rewrites: Rewrite[]): Promise<void> {
  const { target } = job;
  const byAddress = new Map(rewrites.map((rewrite) => [rewrite.reference, rewrite]));
  const [chunks, hashesKept, putBack] = [[] as number[], new Set<string>(), new Set<string>()];
  const isJobs = (jobId: string, { reference, written, isUndone }: LinkageRow): boolean => {
    const { over, written: rewritten } = byAddress.get(reference) ?? {};
    const wasUpdated = over !== undefined || !rewritten;
    return wasUpdated && !isUndone && (jobId === job.id || (over !== undefined && written.version === over));
  };
  await readChunksWith(store, target, byAddress.keys(), ({ id = 0, jobId, items }) => {
    const rows = items.filter(({ reference }) => byAddress.has(reference));
    if (rows.length > 0) chunks.push(id);
    for (const row of rows) {
      const { restores, written, over } = byAddress.get(row.reference) as Rewrite;
      if (!isJobs(jobId, row) && !row.isUndone) hashesKept.add(row.hash);
      if (written && over === undefined && isSameWrite(row.written, restores)) putBack.add(row.hash);
    }
  });

  // The last row of a hash counts, so all rows of a copy that is back move behind the one that says it was deleted.
  const moved: Array<{ jobId: string; items: LinkageRow[] }> = [];
  await modify(store.linkage, chunks, (chunk) => {
    const { jobId } = chunk;
    const items: LinkageRow[] = [];
    chunk.items = chunk.items.flatMap((row) => {
      const { restores, written } = byAddress.get(row.reference) ?? {};
      const isLast = !hashesKept.has(row.hash);
      if (!restores || (row.isUndone && !(isLast && putBack.has(row.hash)))) return row;
      // With no row at all, a copy that Ferry made would be made again. Links that match nothing get it updated.
      if (isJobs(jobId, row))
        return row.madeBy && isLast ? { ...row, written: written ?? row.written, links: '' } : [];
      const formerly = [...(row.formerly ?? []), row.written];
      const isRestored = written && isSameWrite(row.written, restores);
      const renewed = isRestored ? { ...row, written, formerly, isUndone: undefined } : row;
      if (!putBack.has(row.hash) || compareWrites(row.written, restores) > 0) return renewed;
      items.push(renewed);
      return [];
    });
    if (items.length > 0) moved.push({ jobId, items });
  });
  // An empty chunk makes other jobs plan again before they write.
  for (const chunk of [...moved, { jobId: job.id, items: [] }]) await store.linkage.put({ ...chunk, target });
}

/**
 * Says in linkage that these copies are gone. The job's own rows change where they are. Another job's stay as that job
 * left them, and get a later row. `rowsOf` gives the chunk and slot of each row at a copy's address. For use in a transaction.
 */
export async function markUndone(
  store: Store,
  job: Job,
  gone: Copy[],
  rowsOf: (copy: Copy) => Pair[],
): Promise<void> {
  const slots = new Map<number, Array<[slot: number, copy: Copy]>>();
  for (const copy of gone) for (const [chunk, slot] of rowsOf(copy)) append(slots, chunk, [slot, copy]);
  if (slots.size === 0) return;
  const later: LinkageRow[] = [];
  await modify(store.linkage, [...slots.keys()], ({ id = 0, jobId, items }) => {
    for (const [slot, copy] of slots.get(id) ?? []) {
      const row = items[slot];
      if (!row || !isRowOfCopy(row, copy)) continue;
      if (jobId === job.id) row.isUndone = true;
      else later.push({ ...row, isUndone: true });
    }
    return jobId === job.id;
  });
  // Even an empty chunk makes other jobs plan again before they write.
  await store.linkage.put({ jobId: job.id, target: job.target, items: later });
}

/** Drops what the job recorded of resources that it did not write, such as matches. */
export function dropAdoptedRows(
  outer: Store,
  job: Job,
  isWritten: (address: string) => boolean,
): Promise<void> {
  return outer.write(({ linkage }) =>
    modify(linkage, { jobId: job.id }, (chunk) => {
      const { length } = chunk.items;
      chunk.items = chunk.items.filter(({ reference, isUndone }) => isUndone || isWritten(reference));
      return chunk.items.length < length;
    }),
  );
}
