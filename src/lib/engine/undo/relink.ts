// Linkage after an undo is linkage as it was before the job, under the versions that the target now has.
import type { Job } from '../job/job';
import type { Rewrite } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { append } from '../plan/collections';
import { isSameWrite } from '../run/trail';
import { findLinkage, readChunksWith } from '../store/linkage';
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
  const [chunks, hashesKept] = [[] as number[], new Set<string>()];
  const isJobs = (jobId: string, { reference, written, isUndone }: LinkageRow): boolean => {
    const { over, written: rewritten } = byAddress.get(reference) ?? {};
    const wasUpdated = over !== undefined || !rewritten;
    return wasUpdated && !isUndone && (jobId === job.id || (over !== undefined && written.version === over));
  };
  await readChunksWith(store, target, byAddress.keys(), ({ id = 0, jobId, items }) => {
    const rows = items.filter(({ reference }) => byAddress.has(reference));
    if (rows.length > 0) chunks.push(id);
    for (const row of rows) if (!isJobs(jobId, row)) hashesKept.add(row.hash);
  });

  const putBack = new Map<string, Owned>();
  await modify(store.linkage, chunks, (chunk) => {
    chunk.items = chunk.items.flatMap((row) => {
      const { restores, written, over } = byAddress.get(row.reference) ?? {};
      if (!restores) return row;
      // With no row at all, a copy that Ferry made would be made again. Links that match nothing get it updated.
      if (isJobs(chunk.jobId, row))
        return row.madeBy && !hashesKept.has(row.hash)
          ? { ...row, written: written ?? row.written, links: '' }
          : [];
      if (!written || !isSameWrite(row.written, restores)) return row;
      const formerly = [...(row.formerly ?? []), row.written];
      const renewed = { ...row, written, formerly, isUndone: undefined };
      const jobId = putBack.get(row.hash)?.jobId ?? chunk.jobId;
      if (over === undefined) putBack.set(row.hash, { jobId, row: renewed });
      return row.isUndone ? row : renewed;
    });
  });

  // The last row of a hash counts, and that of a copy which is back still says that it was deleted.
  const { rows: latest } = await findLinkage(store, target, putBack.keys());
  const revived = new Map<string, LinkageRow[]>([[job.id, []]]);
  for (const [hash, { jobId, row }] of putBack) if (latest.get(hash)?.isUndone) append(revived, jobId, row);
  for (const [jobId, items] of revived) await store.linkage.put({ jobId, target, items });
}

/** Drops what the job recorded of resources that it did not write, such as matches. */
export function dropAdoptedRows(outer: Store, job: Job, written: Set<string>): Promise<void> {
  return outer.write(({ linkage }) =>
    modify(linkage, { jobId: job.id }, (chunk) => {
      const { length } = chunk.items;
      chunk.items = chunk.items.filter(({ reference, isUndone }) => isUndone || written.has(reference));
      return chunk.items.length < length;
    }),
  );
}
