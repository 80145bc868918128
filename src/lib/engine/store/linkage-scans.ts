// Going through as much linkage as a large job has, in little memory.
import { DigestSet } from '../../compact/digest-set';
import type { Job } from '../job/job';
import type { LinkageRow } from '../linkage/row';
import { linkageNewestFirst, readChunksWith } from './linkage';
import { readRows, type Store } from './store';

/** As `readChunksWith`, but for keys that outnumber the target's chunks, which are then all read. */
export async function readChunksAbout(
  store: Store,
  target: string,
  keys: Iterable<string> & { size: number },
  take: Parameters<typeof readChunksWith>[3],
): Promise<void> {
  const ids = await store.linkage.keys({ target }, keys.size + 1);
  if (ids.length > keys.size) return readChunksWith(store, target, keys, take);
  for await (const chunk of readRows(store.linkage, ids)) take(chunk);
}

/**
 * Hands over the latest row of each hash, and where it is stored, among the job's own and all written since a minute
 * before those. Older ones may be among them.
 */
export async function readLinkageFromJobOn(
  store: Store,
  job: Job,
  take: (row: LinkageRow, chunk: number, slot: number) => void,
): Promise<void> {
  const { id: jobId, target, firstWrite = 0, isRestored } = job;
  const own = new Set(await store.linkage.keys({ jobId }));
  const hashes = new DigestSet();
  const isOlder = ({ written }: LinkageRow): boolean =>
    Date.parse(written.updated ?? '') < firstWrite - 60_000;
  let hasOwnRows = false;
  for await (const { id = 0, items } of linkageNewestFirst(store, target)) {
    if (hasOwnRows && !isRestored && own.size === 0 && items.length > 0 && items.every(isOlder)) break;
    if (own.delete(id) && items.length > 0) hasOwnRows = true;
    for (const [slot, row] of [...items.entries()].reverse()) if (hashes.isNew(row.hash)) take(row, id, slot);
  }
}
