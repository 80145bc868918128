// Linkage is a log of chunks, each of one job and target. An index of hashes, references, digests and types finds their chunks.
import { FerryError } from '../../client/errors';
import { IntList, orderBy } from '../../compact/lists';
import { hashOf, TextSet } from '../../compact/texts';
import { typeIn } from '../../fhir/reference';
import type { Job } from '../job/job';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { append, getOrAdd, groupBy } from '../plan/collections';
import { damagedStorage, findLinkageKey } from './checks';
import { modify, readRows, rowsOf, type Store } from './store';

// In the place of a job's id, on linkage whose job is not in this store.
export const RESTORED = 'restored';
export const FORGOTTEN = 'forgotten';

/** Hashes, digests or references. */
type Keys = Iterable<string>;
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
export async function findLinkage(store: Store, target: string, hashes: Keys): Promise<KnownLinkage> {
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
  references: Keys,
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
  keys: Keys,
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

/** Those chunks, newest first, for `count` keys. Holds no transaction open, and goes through `keys` only if they are few. */
export async function* chunksWith(
  store: Store,
  target: string,
  keys: Keys,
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
  const { pairs, through } = await lookUp(store, codes);
  const ids = new Set([...pairs.map(([, id]) => id), ...(await idsAfter(store, through))]);
  return [...ids].sort((a, b) => a - b);
}

/** For each of these types that linkage may have, the ids of the chunks that may have it. Reads no indexed chunk. */
export function findChunksByType(
  outer: Store,
  target: string,
  types: string[],
): Promise<Map<string, number[]>> {
  const byCode = groupBy(new Set(types), coderFor(target));
  return outer.read(async (store) => {
    const { pairs, through } = await lookUp(store, new Set(byCode.keys()));
    const ids = new Map<string, number[]>();
    for (const [code, id] of pairs) for (const type of byCode.get(code) ?? []) append(ids, type, id);
    for await (const { id = 0, items } of readRows(store.linkage, await idsAfter(store, through, { target })))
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

/** The ids of those chunks. */
export function chunkIdsSince(outer: Store, job: Job, revision: number): Promise<number[]> {
  return outer.read(async (store) => {
    const own = new Set(await store.linkage.keys({ jobId: job.id }));
    return (await idsAfter(store, revision, { target: job.target })).filter((id) => !own.has(id));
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

/** Linkage outlives its jobs, so they cannot tell. */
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

// The index is a linear hash table: https://en.wikipedia.org/wiki/Linear_hashing. Each page from 1 on lists pairs of a
// key's code and a chunk's id. Page 0 says how far the index goes, and later chunks are read whole. So a checkpoint
// writes nothing here, and a job's rows are added together. Entries are never removed: a stale one costs only a read.
const ENTRIES_PER_PAGE = 256;

/** A host holds a transaction's rows in memory. So many chunks are indexed in one, and more in several. */
const CHUNKS_AT_ONCE = 50;
const PAGES_AT_ONCE = 500;

type Pair = [code: number, id: number];
type IndexHeader = { through: number; entries: number; pages: number };

/** Adds the chunks that the index lacks. The index only saves time, so a caller may go on if this fails. */
export async function indexLinkage(store: Store): Promise<void> {
  const { length } = await store.read(async (inner) =>
    idsAfter(inner, (await loadIndexHeader(inner)).through),
  );
  if (length > 0) await (length > CHUNKS_AT_ONCE ? addToIndex(store) : store.write(addToIndex));
}

/** The index is sound after each step: it gets its new pages, then the entries, and only then says that it has them. */
async function addToIndex(outer: Store): Promise<void> {
  let header = await loadIndexHeader(outer);
  const ids = await idsAfter(outer, header.through);
  const [codes, chunks] = await listEntries(outer, ids);
  const [after, through, entries] = [
    header.through,
    ids.at(-1) ?? header.through,
    header.entries + codes.length,
  ];
  const pages = Math.max(header.pages, Math.ceil(entries / ENTRIES_PER_PAGE));
  /** Gives false if another tab has changed the index meanwhile, which leaves the rest to that one. */
  const step = (changes: Partial<IndexHeader>, work: (store: Store) => Promise<Pages>): Promise<boolean> =>
    outer.write(async (store) => {
      if (JSON.stringify(await loadIndexHeader(store)) !== JSON.stringify(header)) return false;
      const written = await work(store);
      header = { ...header, ...changes };
      written.set(0, [header.through, header.entries, header.pages]);
      await Promise.all([...written].map(([page, items]) => store.linkageIndex.put({ page, items })));
      return true;
    });

  while (header.pages < pages) {
    const [from, to] = [header.pages, Math.min(pages, header.pages + PAGES_AT_ONCE)];
    if (!(await step({ pages: to }, (store) => splitPages(store, from, to)))) return;
  }
  const pageOfEntry = new IntList();
  for (let entry = 0; entry < codes.length; entry++) pageOfEntry.push(pageOf(codes.at(entry), pages));
  const order = orderBy(pageOfEntry);
  for (let place = 0; place < order.length;) {
    const added: Pages = new Map();
    for (; place < order.length; place++) {
      const entry = order.at(place);
      const page = pageOfEntry.at(entry);
      if (added.size === PAGES_AT_ONCE && !added.has(page)) break;
      getOrAdd(added, page, () => []).push(codes.at(entry), chunks.at(entry));
    }
    const withEarlier = async (store: Store): Promise<Pages> => {
      // An attempt that was interrupted may have left some of the same entries.
      for (const [code, id] of pairsIn(await loadPages(store, new Set(added.keys()))))
        if (id <= after || id > through) added.get(pageOf(code, pages))?.push(code, id);
      return added;
    };
    if (!(await step({}, withEarlier))) return;
  }
  await step({ through, entries }, async () => new Map());
}

/** By number, their entries. */
type Pages = Map<number, number[]>;

/** For each entry, its code and its chunk. */
async function listEntries(store: Store, ids: number[]): Promise<[IntList, IntList]> {
  const [codes, chunks] = [new IntList(), new IntList()];
  for await (const { id = 0, target, items, unknown = [] } of readRows(store.linkage, ids)) {
    const [codeOf, makers] = [coderFor(target), new Set(items.flatMap(({ madeBy }) => madeBy ?? []))];
    const own = new Set([...unknown, ...makers, ...typesOf(items)].map(codeOf));
    for (const row of items) own.add(codeOf(row.hash)).add(codeOf(row.digest)).add(codeOf(row.reference));
    for (const code of own) {
      codes.push(code);
      chunks.push(id);
    }
  }
  return [codes, chunks];
}

/** As the table grows, entries move only to new pages, and only from those that these split from. */
async function splitPages(store: Store, before: number, pages: number): Promise<Pages> {
  const fresh = Array.from({ length: pages - before }, (_, index) => before + index);
  const split = new Set(before > 0 ? fresh.map((code) => pageOf(code, before)) : []);
  const written: Pages = new Map([...split, ...fresh.map((index) => index + 1)].map((page) => [page, []]));
  for (const [code, id] of pairsIn(await loadPages(store, split)))
    written.get(pageOf(code, pages))?.push(code, id);
  return written;
}

function typesOf(rows: LinkageRow[]): Set<string> {
  return new Set(rows.map(({ reference }) => typeIn(reference)));
}

/** The index's entries for these codes, and the last chunk that it covers. */
async function lookUp(store: Store, codes: Set<number>): Promise<{ pairs: Pair[]; through: number }> {
  const { through, pages } = await loadIndexHeader(store);
  const wanted = new Set(Array.from(pages > 0 ? codes : [], (code) => pageOf(code, pages)));
  const pairs: Pair[] = [];
  for (const pair of pairsIn(await loadPages(store, wanted))) if (codes.has(pair[0])) pairs.push(pair);
  return { pairs, through };
}

async function loadIndexHeader(store: Store): Promise<IndexHeader> {
  const [through = 0, entries = 0, pages] = (await store.linkageIndex.get(0))?.items ?? [];
  return { through, entries, pages: pages ?? Math.ceil(entries / ENTRIES_PER_PAGE) };
}

async function loadPages(store: Store, pages: Set<number>): Promise<number[][]> {
  const rows = await rowsOf(store.linkageIndex, [...pages]);
  // Without a page, its resources would seem new, and be copied again.
  if (rows.length < pages.size) throw damagedStorage('part of the index of its linkage is missing');
  return rows.map(({ items }) => items);
}

function* pairsIn(lists: number[][]): Generator<Pair> {
  for (const list of lists)
    for (let at = 0; at < list.length; at += 2) yield [list[at] ?? 0, list[at + 1] ?? 0];
}

/** Codes are stored, so they must never change. */
function coderFor(target: string): (key: string) => number {
  const salt = hashOf(target);
  return (key) => (hashOf(key) ^ salt) >>> 2;
}

function pageOf(code: number, pages: number): number {
  const size = 2 ** (32 - Math.clz32(pages - 1));
  return 1 + (code % size < pages ? code % size : code % (size / 2));
}

async function idsAfter({ linkage }: Store, id: number, where?: { target: string }): Promise<number[]> {
  for (let count = 8; ; count *= 16) {
    const ids = await linkage.keys(where, count);
    if (ids.length < count || (ids[0] ?? 0) <= id) return ids.filter((other) => other > id);
  }
}
