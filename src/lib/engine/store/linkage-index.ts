// Finds the chunks of linkage that hold a hash, digest, type or target reference. IndexedDB's own `multiEntry` index
// takes about seven times as long to write.
//
// The index is a linear hash table: https://en.wikipedia.org/wiki/Linear_hashing. Each page from 1 on lists pairs of
// a key's code and a chunk's id. Page 0 says how far the index goes, and later chunks are read whole. So a checkpoint
// writes nothing here, and a job's rows are added together. Entries are never removed: a stale one costs only a read.
import { IntList, orderBy } from '../../compact/lists';
import { hashOf } from '../../compact/texts';
import { typeIn } from '../../fhir/reference';
import type { LinkageRow } from '../linkage/row';
import { getOrAdd } from '../plan/collections';
import { damagedStorage } from './checks';
import { readRows, rowsOf, type Store } from './store';

const ENTRIES_PER_PAGE = 256;

/** A host holds a transaction's rows in memory. So many chunks are indexed in one, and more in several. */
const CHUNKS_AT_ONCE = 50;
const PAGES_AT_ONCE = 500;

type Pair = [code: number, id: number];
/** `through` is the id of the last chunk that is indexed. */
type IndexHeader = { through: number; entries: number; pages: number };

/** Adds the chunks that the index lacks. The index only saves time, so a caller may go on if this fails. */
export async function indexLinkage(store: Store): Promise<void> {
  const { length } = await store.read(async (inner) =>
    chunkIdsAfter(inner, (await loadIndexHeader(inner)).through),
  );
  if (length > 0) await (length > CHUNKS_AT_ONCE ? addToIndex(store) : store.write(addToIndex));
}

/** The index is sound after each step: it gets its new pages, then the entries, and only then says that it has them. */
async function addToIndex(outer: Store): Promise<void> {
  let header = await loadIndexHeader(outer);
  const ids = await chunkIdsAfter(outer, header.through);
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

/** By page number, the page's codes and chunk ids in turn. */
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

export function typesOf(rows: LinkageRow[]): Set<string> {
  return new Set(rows.map(({ reference }) => typeIn(reference)));
}

/** The index's entries for these codes, and the last chunk that it covers. */
export async function lookUpCodes(
  store: Store,
  codes: Set<number>,
): Promise<{ pairs: Pair[]; through: number }> {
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
export function coderFor(target: string): (key: string) => number {
  const salt = hashOf(target);
  return (key) => (hashOf(key) ^ salt) >>> 2;
}

function pageOf(code: number, pages: number): number {
  const size = 2 ** (32 - Math.clz32(pages - 1));
  return 1 + (code % size < pages ? code % size : code % (size / 2));
}

export async function chunkIdsAfter(
  { linkage }: Store,
  id: number,
  where?: { target: string },
): Promise<number[]> {
  for (let count = 8; ; count *= 16) {
    const ids = await linkage.keys(where, count);
    if (ids.length < count || (ids[0] ?? 0) <= id) return ids.filter((other) => other > id);
  }
}
