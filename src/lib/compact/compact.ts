// Lists, sets and indexes in typed arrays, outside the heap that the collector walks, for what a job has a million of.
/** A growing list of 32-bit integers. */
export class IntList {
  length = 0;
  private values = new Int32Array(16);

  /** Gives the value's index. */
  push(value: number): number {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length] = value;
    return this.length++;
  }

  at(index: number): number {
    const value = index < this.length ? this.values[index] : undefined;
    if (value === undefined) throw new RangeError(`There is no item ${index} among ${this.length}.`);
    return value;
  }

  set(index: number, value: number): void {
    this.at(index);
    this.values[index] = value;
  }

  /** A view, which holds until the next `push`. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

const FIRST_PAGE_BYTES = 1 << 10;
const LARGEST_PAGE_BYTES = 1 << 20;

/** A decoder takes longer to start than a short text takes to copy. */
const LONGEST_COPIED = 1000;

const decoder = new TextDecoder();

/** A growing list of texts, at a byte to a character and eight more each. */
export class TextList {
  private readonly pages: Uint8Array[] = [];
  private page = new Uint8Array();
  private used = 0;
  private readonly pageOf = new IntList();
  private readonly endOf = new IntList();
  /** What is not ASCII stays a string, since UTF-8 would turn all lone surrogates into one character. */
  private readonly others = new Map<number, string>();

  get length(): number {
    return this.endOf.length;
  }

  /** Gives the text's index. */
  push(text: string): number {
    const { length } = text;
    if (this.pages.length === 0 || this.used + length > this.page.length) this.addPage(length);
    const { page, used } = this;
    let bits = 0;
    for (let offset = 0; offset < length; offset++) bits |= page[used + offset] = text.charCodeAt(offset);
    if (bits < 0x80) this.used += length;
    else this.others.set(this.length, text);
    this.pageOf.push(this.pages.length - 1);
    return this.endOf.push(this.used);
  }

  at(index: number): string {
    const [page, start, end] = this.placeOf(index);
    if (start === end) return this.others.get(index) ?? '';
    const bytes = page.subarray(start, end);
    return bytes.length > LONGEST_COPIED
      ? decoder.decode(bytes)
      : (Reflect.apply(String.fromCharCode, undefined, bytes) as string);
  }

  /** Quicker than comparing with `at`. */
  holds(index: number, text: string): boolean {
    const [page, start, end] = this.placeOf(index);
    if (start === end) return text === (this.others.get(index) ?? '');
    if (end - start !== text.length) return false;
    for (let offset = 0; offset < text.length; offset++)
      if (page[start + offset] !== text.charCodeAt(offset)) return false;
    return true;
  }

  private placeOf(index: number): [page: Uint8Array, start: number, end: number] {
    const page = this.pageOf.at(index);
    const isFirst = index === 0 || this.pageOf.at(index - 1) !== page;
    return [this.pages[page] as Uint8Array, isFirst ? 0 : this.endOf.at(index - 1), this.endOf.at(index)];
  }

  private addPage(least: number): void {
    const usual = Math.min(Math.max(this.page.length * 2, FIRST_PAGE_BYTES), LARGEST_PAGE_BYTES);
    this.page = new Uint8Array(Math.max(usual, least));
    this.pages.push(this.page);
    this.used = 0;
  }
}

/** A list that makes each item when it is asked for, and keeps none. */
export class LazyList<T> {
  constructor(
    readonly length: number,
    private readonly make: (index: number) => T,
  ) {}

  at(index: number): T {
    if (!(index >= 0 && index < this.length))
      throw new RangeError(`There is no item ${index} among ${this.length}.`);
    return this.make(index);
  }

  *keys(): Generator<number> {
    for (let index = 0; index < this.length; index++) yield index;
  }

  *[Symbol.iterator](): Generator<T> {
    for (let index = 0; index < this.length; index++) yield this.make(index);
  }

  forEach(visit: (item: T, index: number) => void): void {
    for (let index = 0; index < this.length; index++) visit(this.make(index), index);
  }

  some(passes: (item: T) => boolean): boolean {
    for (let index = 0; index < this.length; index++) if (passes(this.make(index))) return true;
    return false;
  }

  /** The indices of the items that pass. */
  where(passes: (item: T) => unknown): Int32Array {
    const indices = new IntList();
    this.forEach((item, index) => void (passes(item) && indices.push(index)));
    return indices.view();
  }

  filter(passes: (item: T) => unknown): LazyList<T> {
    return this.select(this.where(passes));
  }

  map<U>(change: (item: T) => U): LazyList<U> {
    return new LazyList(this.length, (index) => change(this.make(index)));
  }

  /** In the order of a first number, then of a second, and otherwise as they stand. */
  sortedBy(ranksOf: (item: T) => [first: number, second: number]): LazyList<T> {
    const [first, second] = [new Int32Array(this.length), new Int32Array(this.length)];
    this.forEach((item, index) => ([first[index], second[index]] = ranksOf(item)));
    const compare = (ranks: Int32Array, a: number, b: number): number =>
      (ranks[a] as number) - (ranks[b] as number);
    const indices = new Int32Array(this.length).map((_, index) => index);
    return this.select(indices.sort((a, b) => compare(first, a, b) || compare(second, a, b)));
  }

  slice(start: number, end: number): LazyList<T> {
    return new LazyList(end - start, (index) => this.at(start + index));
  }

  /** The items at these indices, in their order. */
  select(indices: ArrayLike<number>): LazyList<T> {
    return new LazyList(indices.length, (index) => this.make(indices[index] as number));
  }
}

/** Numbers the few distinct values that many things share. */
export class Numbering<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<unknown, number>();
  private latest?: { value: T; number: number };

  constructor(private readonly keyOf: (value: T) => unknown = (value) => value) {}

  add(value: T): number {
    if (this.latest && this.latest.value === value) return this.latest.number;
    const key = this.keyOf(value);
    const number = this.numbers.get(key) ?? this.values.push(value) - 1;
    this.numbers.set(key, number);
    this.latest = { value, number };
    return number;
  }

  has(value: T): boolean {
    return this.numbers.has(this.keyOf(value));
  }

  at(number: number): T {
    return this.values[number] as T;
  }
}

const NONE = -1;

/** FNV-1a, with a last mix so that the low bits depend on all the others. */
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
    if (this.hashes.length === this.buckets.length) this.grow();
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
  private readonly texts = new TextList();
  private readonly index = new HashIndex();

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
    return this.index.findLast(hash, (number) => this.texts.holds(number, text));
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
  const sorted = hashes.toSorted();
  const shared = new Set(sorted.filter((hash, place) => hash === sorted[place + 1]));

  const groups = new Map<string, number[]>();
  hashes.forEach((hash, item) => {
    const key = hasKey[item] && shared.has(hash) ? keyOf(item) : undefined;
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  for (const [key, items] of groups) if (items.length === 1) groups.delete(key);
  return groups;
}
