// Lists, sets and indexes of texts in typed arrays, which may spill to a scratch file.
import { IntList } from './lists';
import { PAGE_BYTES, type Page, type Scratch } from './scratch';

const FIRST_PAGE_BYTES = 1 << 9;
/** A list may have more bytes than 32 bits can count, so offsets start again after each lap of so many. */
const LAP_BYTES = 1 << 26;
/** ASCII up to this length is copied by hand, since in a browser a decoder or an encoder takes longer to start. */
const LONGEST_COPIED = 160;
/** By length, arrays to copy into. */
const CODES = Array.from({ length: LONGEST_COPIED + 1 }, (_, length) => new Array<number>(length).fill(0));
const FIRST_BEYOND_ASCII = 0x80;
/** Begins a text that is stored as JSON, since UTF-8 would turn all lone surrogates into one character. */
const ESCAPED = '\0';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** A growing list of texts, in UTF-8 and up to two more bytes each. With `scratch`, only those two stay in memory. */
export class TextList {
  private readonly pages: Page[] = [];
  /** The last page. */
  private open: Uint8Array = new Uint8Array();
  private used = 0;
  /** Where each text ends within its lap, counted over all pages. One that does not fit a page goes on in the next. */
  private readonly ends = new IntList();
  /** For each lap after the first, the first text that ends in it or later. */
  private readonly laps: number[] = [];

  constructor(private readonly scratch?: Scratch) {}

  get length(): number {
    return this.ends.length;
  }

  /** Gives the text's index. */
  push(text: string): number {
    if (!this.addAscii(text)) {
      const isPlain = text.isWellFormed() && !text.startsWith(ESCAPED);
      this.addBytes(encoder.encode(isPlain ? text : ESCAPED + JSON.stringify(text)));
    }
    const end = Math.max(this.pages.length - 1, 0) * PAGE_BYTES + this.used;
    while (end >= (this.laps.length + 1) * LAP_BYTES) this.laps.push(this.length);
    return this.ends.push(end - this.laps.length * LAP_BYTES);
  }

  at(index: number): string {
    const [from, to] = [index === 0 ? 0 : this.endOf(index - 1), this.endOf(index)];
    if (from === to) return '';
    const [first, last] = [Math.floor(from / PAGE_BYTES), Math.floor((to - 1) / PAGE_BYTES)];
    const [start, end] = [(from - first * PAGE_BYTES) | 0, (to - last * PAGE_BYTES) | 0];
    if (first === last) return decode(this.bytesOf(first), start, end);
    const bytes = new Uint8Array(to - from);
    for (let page = first, length = 0; page <= last; page++) {
      const part = this.bytesOf(page).subarray(page === first ? start : 0, page === last ? end : PAGE_BYTES);
      bytes.set(part, length);
      length += part.length;
    }
    return decode(bytes, 0, bytes.length);
  }

  private endOf(index: number): number {
    let lap = this.laps.length;
    while (lap > 0 && index < (this.laps[lap - 1] as number)) lap--;
    return lap * LAP_BYTES + this.ends.at(index);
  }

  private bytesOf(number: number): Uint8Array {
    const page = this.pages[number] as Page;
    return page.bytes ?? (this.scratch as Scratch).load(page);
  }

  /** The quick way, for what fits in the last page. Gives whether it has added the text. */
  private addAscii(text: string): boolean {
    const { open, used } = this;
    const { length } = text;
    if (used + length > open.length || text.startsWith(ESCAPED)) return false;
    if (length > LONGEST_COPIED) {
      if (encoder.encodeInto(text, open.subarray(used, used + length)).read !== length) return false;
    } else {
      let bits = 0;
      for (let offset = 0; offset < length; offset++) bits |= open[used + offset] = text.charCodeAt(offset);
      if (bits >= FIRST_BEYOND_ASCII) return false;
    }
    this.used += length;
    return true;
  }

  private addBytes(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length;) {
      if (this.used === this.open.length) this.grow();
      const part = bytes.subarray(start, start + this.open.length - this.used);
      this.open.set(part, this.used);
      this.used += part.length;
      start += part.length;
    }
  }

  /** Most lists are short, so the first page begins small. */
  private grow(): void {
    const { open, pages, scratch } = this;
    if (open.length < PAGE_BYTES) {
      (this.open = new Uint8Array(open.length * 2 || FIRST_PAGE_BYTES)).set(open);
      pages.pop();
    } else {
      this.open = scratch?.add(pages.at(-1) as Page) ?? new Uint8Array(PAGE_BYTES);
      this.used = 0;
    }
    pages.push({ bytes: this.open, place: undefined });
  }
}

function decode(bytes: Uint8Array, start: number, end: number): string {
  if (bytes[start] === 0) return JSON.parse(decoder.decode(bytes.subarray(start + 1, end))) as string;
  const codes = end - start <= LONGEST_COPIED ? (CODES[end - start] as number[]) : undefined;
  if (codes) {
    let bits = 0;
    for (let offset = start; offset < end; offset++) bits |= codes[offset - start] = bytes[offset] as number;
    if (bits < FIRST_BEYOND_ASCII) return String.fromCharCode.apply(undefined, codes);
  }
  return decoder.decode(bytes.subarray(start, end));
}

const NONE = -1;
const MOST_PER_BUCKET = 2;

/** FNV-1a, with a last mix so that the low bits depend on all the others. The index of linkage stores these values. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Finds entries by the hash of a text that it does not keep. Different texts share hashes, so callers must check. */
export class HashIndex {
  private buckets = new Int32Array(16).fill(NONE);
  private readonly hashes = new IntList();
  /** The entry that was in the same bucket before. */
  private readonly earlier = new IntList();

  /** Gives the entry's number. They count up from 0. */
  add(hash: number): number {
    if (this.hashes.length === this.buckets.length * MOST_PER_BUCKET) this.grow();
    const entry = this.hashes.push(hash);
    this.earlier.push(NONE);
    this.link(entry);
    return entry;
  }

  /** The latest entry with this hash that `passes`. */
  findLast(hash: number, passes: (entry: number) => boolean): number | undefined {
    let entry = this.buckets[hash & (this.buckets.length - 1)] as number;
    for (; entry !== NONE; entry = this.earlier.at(entry))
      if (this.hashes.at(entry) === hash && passes(entry)) return entry;
    return undefined;
  }

  /** Oldest first. */
  entriesWith(hash: number): number[] {
    const entries: number[] = [];
    this.findLast(hash, (entry) => entries.push(entry) < 0);
    return entries.reverse();
  }

  private link(entry: number): void {
    const bucket = this.hashes.at(entry) & (this.buckets.length - 1);
    this.earlier.set(entry, this.buckets[bucket] as number);
    this.buckets[bucket] = entry;
  }

  private grow(): void {
    this.buckets = new Int32Array(this.buckets.length * 2).fill(NONE);
    for (let entry = 0; entry < this.hashes.length; entry++) this.link(entry);
  }
}

/** A set of texts that numbers them from 0 as they come. */
export class TextSet {
  private readonly texts: TextList;
  private readonly index = new HashIndex();

  constructor(scratch?: Scratch) {
    this.texts = new TextList(scratch);
  }

  get size(): number {
    return this.texts.length;
  }

  /** Gives the text's number, whether it is new or not. */
  add(text: string): number {
    const hash = hashOf(text);
    const known = this.find(text, hash);
    if (known !== undefined) return known;
    this.index.add(hash);
    return this.texts.push(text);
  }

  has(text: string): boolean {
    return this.find(text) !== undefined;
  }

  find(text: string, hash = hashOf(text)): number | undefined {
    return this.index.findLast(hash, (number) => this.texts.at(number) === text);
  }

  at(number: number): string {
    return this.texts.at(number);
  }

  isSubsetOf(other: TextSet): boolean {
    for (const text of this) if (!other.has(text)) return false;
    return true;
  }

  *[Symbol.iterator](): Generator<string> {
    for (let number = 0; number < this.size; number++) yield this.at(number);
  }
}

/** The items from 0 to `count` that share their key with another, by key. No key of the rest is kept. */
export function findRepeats(
  count: number,
  keyOf: (item: number) => string | undefined,
): Map<string, number[]> {
  const hashes = new Int32Array(count);
  const hasKey = new Uint8Array(count);
  for (let item = 0; item < count; item++) {
    const key = keyOf(item);
    if (key === undefined) continue;
    hashes[item] = hashOf(key);
    hasKey[item] = 1;
  }
  const shared = new Set<number>();
  hashes.toSorted().forEach((hash, place, sorted) => void (hash === sorted[place + 1] && shared.add(hash)));

  const groups = new Map<string, number[]>();
  hashes.forEach((hash, item) => {
    const key = hasKey[item] && shared.has(hash) ? keyOf(item) : undefined;
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  for (const [key, items] of groups) if (items.length === 1) groups.delete(key);
  return groups;
}
