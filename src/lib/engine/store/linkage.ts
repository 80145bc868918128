// Queries on linkage, which is a log of chunks, each of one job and target. `linkage-index.ts` finds the chunks that
// hold a key, so a job reads only those with its own resources.
import { FerryError } from '../../client/errors';
import { DigestSet } from '../../compact/digest-set';
import { TextSet } from '../../compact/texts';
import type { Job } from '../job/job';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { append, groupBy } from '../plan/collections';
import { findLinkageKey } from './checks';
import { coderFor, chunkIdsAfter, lookUpCodes, typesOf } from './linkage-index';
import { modify, readRows, rowsOf, type Store } from './store';

// In the place of a job's id, on linkage whose job is not in this store.
export const RESTORED = 'restored';
export const FORGOTTEN = 'forgotten';

/** What the index finds chunks by: hashes, digests or target references. */
type IndexKeys = Iterable<string>;
type StoredChunk = LinkageChunk & { id?: number; jobId: string };

/** What is recorded of some source resources on one target. */
export interface KnownLinkage {
  /** By hash, the latest row. */
  rows: Map<string, LinkageRow>;
  /** The hashes of what was sent and may or may not have arrived. */
  unknown: Set<string>;
}

/** The key that the store has, or else `fresh`. Two jobs that ask at once get the same. */
export function adoptLinkageKey(outer: Store, fresh: Uint8Array): Promise<Uint8Array> {
  return outer.write(async (store) => {
    const stored = await findLinkageKey(store);
    if (!stored) await store.keys.put({ name: 'linkage', bytes: fresh });
    return stored ?? fresh;
  });
}

/** What is recorded under these hashes. Ask for many at once: a chunk is read once for each call that needs it. */
export async function findLinkage(store: Store, target: string, hashes: IndexKeys): Promise<KnownLinkage> {
  // A job may ask about a million, which as strings would take more memory than all of its plan.
  const wanted = new TextSet();
  for (const hash of hashes) wanted.add(hash);
  const found: KnownLinkage = { rows: new Map(), unknown: new Set() };
  await readChunksWith(store, target, wanted, ({ items, unknown = [] }) => {
    for (const row of items) if (wanted.has(row.hash)) found.rows.set(row.hash, row);
    for (const hash of unknown) if (wanted.has(hash)) found.unknown.add(hash);
  });
  return found;
}

/** By `Type/id` on the target, the rows there that are the latest of their hash. Undone rows are among them. */
export function findLinkageAt(
  outer: Store,
  target: string,
  references: IndexKeys,
): Promise<Map<string, LinkageRow[]>> {
  const wanted = new Set(references);
  return outer.read(async (store) => {
    const there = new Map<string, LinkageRow>();
    await readChunksWith(store, target, wanted, ({ items }) => {
      for (const row of items) if (wanted.has(row.reference)) there.set(row.hash, row);
    });
    // A later row may have moved the hash elsewhere. But the index may lack the hash of a row without a source, and
    // so lead to an older row.
    const { rows } = await findLinkage(store, target, there.keys());
    const latest = [...there]
      .map(([hash, row]) => (row.digest === '' ? row : (rows.get(hash) ?? row)))
      .filter((row) => wanted.has(row.reference));
    return groupBy(latest, ({ reference }) => reference);
  });
}

/**
 * Hands over, oldest first, each chunk that has one of `keys` as a row's hash, digest, reference or maker, or as an unknown
 * hash. Other chunks may be among them. For a job's chunks, there is `readRows(store.linkage, { jobId })`.
 */
export async function readChunksWith(
  outer: Store,
  target: string,
  keys: IndexKeys,
  take: (chunk: StoredChunk) => void,
): Promise<void> {
  const codes = new Set(Array.from(keys, coderFor(target)));
  if (codes.size === 0) return;
  return outer.read(async (store) => {
    const ids = await idsWithCodes(store, codes);
    for await (const chunk of readRows(store.linkage, ids)) if (chunk.target === target) take(chunk);
  });
}

/** From so many keys for each of the target's chunks on, reading all of those costs less than the index does. */
const KEYS_PER_CHUNK = 50;

/**
 * The chunks that `readChunksWith` would hand over, newest first, for `count` keys. Holds no transaction open, and
 * goes through `keys` only if they are few.
 */
export async function* chunksWith(
  store: Store,
  target: string,
  keys: IndexKeys,
  count: number,
): AsyncGenerator<StoredChunk> {
  const most = Math.floor(count / KEYS_PER_CHUNK);
  let ids = await store.linkage.keys({ target }, most + 1);
  if (ids.length > most) {
    const codes = new Set(Array.from(keys, coderFor(target)));
    ids = codes.size > 0 ? await store.read((inner) => idsWithCodes(inner, codes)) : [];
  }
  for await (const chunk of readRows(store.linkage, ids.reverse())) if (chunk.target === target) yield chunk;
}

async function idsWithCodes(store: Store, codes: Set<number>): Promise<number[]> {
  const { pairs, through } = await lookUpCodes(store, codes);
  const ids = new Set([...pairs.map(([, id]) => id), ...(await chunkIdsAfter(store, through))]);
  return [...ids].sort((a, b) => a - b);
}

/**
 * For each of these types that linkage may have, the ids of the chunks that may have it. Reads no indexed chunk. A
 * link by UUID does not show its type, so planning tries the types that this finds.
 */
export function findChunksByType(
  outer: Store,
  target: string,
  types: string[],
): Promise<Map<string, number[]>> {
  const byCode = groupBy(new Set(types), coderFor(target));
  return outer.read(async (store) => {
    const { pairs, through } = await lookUpCodes(store, new Set(byCode.keys()));
    const ids = new Map<string, number[]>();
    for (const [code, id] of pairs) for (const type of byCode.get(code) ?? []) append(ids, type, id);
    for await (const { id = 0, items } of readRows(
      store.linkage,
      await chunkIdsAfter(store, through, { target }),
    ))
      for (const type of typesOf(items)) if (types.includes(type)) append(ids, type, id);
    return ids;
  });
}

export async function hasLinkage(store: Store, target: string): Promise<boolean> {
  return (await store.linkage.keys({ target }, 1)).length > 0;
}

/** Changes whenever a job other than this one records linkage for the target: the id of their latest chunk. */
export function linkageRevision(store: Store, target: string, jobId: string): Promise<number> {
  return store.read(async ({ linkage }) => {
    const own = new Set(await linkage.keys({ jobId }));
    return (await linkage.keys({ target }, own.size + 1)).findLast((id) => !own.has(id)) ?? 0;
  });
}

/** What other jobs have recorded for the job's target since `linkageRevision` gave `revision`, oldest first. */
export function linkageSince(outer: Store, job: Job, revision: number): Promise<LinkageChunk[]> {
  return outer.read(async (store) => rowsOf(store.linkage, await chunkIdsSince(store, job, revision)));
}

/** The ids of the chunks that `linkageSince` gives. */
export function chunkIdsSince(outer: Store, job: Job, revision: number): Promise<number[]> {
  return outer.read(async (store) => {
    const own = new Set(await store.linkage.keys({ jobId: job.id }));
    return (await chunkIdsAfter(store, revision, { target: job.target })).filter((id) => !own.has(id));
  });
}

/** All of a target's linkage, never in memory whole. */
export async function* linkageNewestFirst(store: Store, target: string): AsyncGenerator<StoredChunk> {
  for (const id of (await store.linkage.keys({ target })).reverse()) {
    const chunk = await store.linkage.get(id);
    if (!chunk) throw new FerryError('The linkage changed while Ferry was reading it. Try again.');
    yield chunk;
  }
}

/** The targets that have linkage. The jobs cannot tell, since linkage outlives them. */
export function linkedTargets(store: Store): Promise<string[]> {
  return store.read(async ({ linkage }) => {
    const [targets, unseen] = [[] as string[], new Set(await linkage.keys())];
    for (const id of unseen) {
      const { target = '' } = (await linkage.get(id)) ?? {};
      targets.push(target);
      for (const other of await linkage.keys({ target })) unseen.delete(other);
    }
    return targets.sort();
  });
}

/** Drops the unknown hashes that a job has recorded, or those of them that are `settled`. */
export function clearUnknown(
  store: Store,
  jobId: string,
  isSettled: (hash: string, target: string) => boolean = () => true,
): Promise<void> {
  return store.write(({ linkage }) =>
    modify(linkage, { jobId }, (chunk) => {
      const { unknown = [], target } = chunk;
      chunk.unknown = unknown.filter((hash) => !isSettled(hash, target));
      return chunk.unknown.length < unknown.length;
    }),
  );
}

/** As `readChunksWith`, but for keys that outnumber the target's chunks, which are then all read. */
export async function readChunksAbout(
  store: Store,
  target: string,
  keys: Iterable<string> & { size: number },
  take: (chunk: StoredChunk) => void,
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
