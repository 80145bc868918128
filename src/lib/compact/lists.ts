// Lists in typed arrays, outside the heap that the collector walks, for what a job has millions of.
const BLOCK_BITS = 12;
const BLOCK = 1 << BLOCK_BITS;
const ZEROS = new Uint8Array(BLOCK);

/** A block's values are `base + step * offset + rest[offset]`, in 32 bits. */
interface Block {
  base: number;
  step: number;
  rest: Int32Array | Uint16Array | Uint8Array;
}

/** A growing list of 32-bit integers. Those that lie close together, or rise steadily, take two bytes, one or none. */
export class IntList {
  length = 0;
  /** The values of the last block. */
  private open = new Int32Array(16);
  private readonly blocks: Block[] = [{ base: 0, step: 0, rest: this.open }];

  static from(values: Iterable<number>): IntList {
    const list = new IntList();
    for (const value of values) list.push(value);
    return list;
  }

  /** Gives the value's index. */
  push(value: number): number {
    const offset = this.length & (BLOCK - 1);
    if (offset === this.open.length || (offset === 0 && this.length > 0)) this.grow();
    this.open[offset] = value;
    return this.length++;
  }

  at(index: number): number {
    if (!(index >= 0 && index < this.length)) throw noItem(index, this.length);
    const { base, step, rest } = this.blocks[index >>> BLOCK_BITS] as Block;
    const offset = index & (BLOCK - 1);
    return (base + Math.imul(step, offset) + (rest[offset] as number)) | 0;
  }

  set(index: number, value: number): void {
    if (this.at(index) === value) return;
    const [block, offset] = [this.blocks[index >>> BLOCK_BITS] as Block, index & (BLOCK - 1)];
    if (!(block.rest instanceof Int32Array)) block.rest = new Int32Array(block.rest);
    block.rest[offset] = value - block.base - Math.imul(block.step, offset);
  }

  /** A copy, which takes four bytes for each. */
  toInt32Array(): Int32Array {
    const values = new Int32Array(this.length);
    for (let index = 0; index < this.length; index++) values[index] = this.at(index);
    return values;
  }

  /** A plain array, so only for a few values. */
  slice(start: number, end: number): number[] {
    const values: number[] = [];
    for (let index = start; index < end; index++) values.push(this.at(index));
    return values;
  }

  private grow(): void {
    const { open, blocks } = this;
    if (open.length < BLOCK) (this.open = new Int32Array(open.length * 2)).set(open);
    else blocks.splice(-1, 0, pack(open));
    (blocks.at(-1) as Block).rest = this.open;
  }
}

function pack(values: Int32Array): Block {
  const rise = (values[BLOCK - 1] as number) - (values[0] as number);
  const step = Math.round(rise / (BLOCK - 1)) | 0;
  const [level, sloping] = [spreadOf(values, 0), spreadOf(values, step)];
  const { base, width, slope } = sloping.width < level.width ? sloping : level;
  if (width === 0) return { base, step: slope, rest: ZEROS };
  if (width > 0xffff) return { base: 0, step: 0, rest: values.slice() };
  const rest = width > 0xff ? new Uint16Array(BLOCK) : new Uint8Array(BLOCK);
  for (let offset = 0; offset < BLOCK; offset++)
    rest[offset] = (values[offset] as number) - Math.imul(slope, offset) - base;
  return { base, step: slope, rest };
}

function spreadOf(values: Int32Array, slope: number): { base: number; width: number; slope: number } {
  let base = values[0] as number;
  let most = base;
  for (let offset = 1; offset < BLOCK; offset++) {
    const value = ((values[offset] as number) - Math.imul(slope, offset)) | 0;
    if (value < base) base = value;
    else if (value > most) most = value;
  }
  return { base, width: most - base, slope };
}

function noItem(index: number, length: number): RangeError {
  return new RangeError(`There is no item ${index} among ${length}.`);
}

/** A list that makes each item when it is asked for, and keeps none. */
export class LazyList<T> {
  constructor(
    readonly length: number,
    private readonly make: (index: number) => T,
  ) {}

  at(index: number): T {
    if (!(index >= 0 && index < this.length)) throw noItem(index, this.length);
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
    return this.indicesOf(passes).toInt32Array();
  }

  filter(passes: (item: T) => unknown): LazyList<T> {
    return this.select(this.indicesOf(passes));
  }

  map<U>(change: (item: T) => U): LazyList<U> {
    return new LazyList(this.length, (index) => change(this.make(index)));
  }

  /** In the order of a first number, then of a second, and otherwise as they stand. */
  sortedBy(ranksOf: (item: T) => [first: number, second: number]): LazyList<T> {
    const [first, second] = [new IntList(), new IntList()];
    this.forEach((item) => {
      const ranks = ranksOf(item);
      first.push(ranks[0]);
      second.push(ranks[1]);
    });
    return this.select(orderBy(first, second));
  }

  slice(start: number, end: number): LazyList<T> {
    return new LazyList(end - start, (index) => this.at(start + index));
  }

  /** The items at these indices, in their order. */
  select(indices: ArrayLike<number> | IntList): LazyList<T> {
    if (indices instanceof IntList) return new LazyList(indices.length, (at) => this.make(indices.at(at)));
    return new LazyList(indices.length, (index) => this.make(indices[index] as number));
  }

  private indicesOf(passes: (item: T) => unknown): IntList {
    const indices = new IntList();
    for (let index = 0; index < this.length; index++) if (passes(this.make(index))) indices.push(index);
    return indices;
  }
}

const DIGIT_BITS = 12;

/**
 * The indices in the order of the first list's values, then of the next one's, and otherwise as they stand.
 * A radix sort, since `sort` with a comparison copies a typed array onto the heap twice over.
 */
export function orderBy(...ranks: [IntList, ...IntList[]]): IntList {
  const { length } = ranks[0];
  let [order, next] = [new Int32Array(length), new Int32Array(length)];
  for (let index = 0; index < length; index++) order[index] = index;
  for (const values of ranks.toReversed()) {
    let [least, most] = [Infinity, -Infinity];
    for (let index = 0; index < length; index++) {
      least = Math.min(least, values.at(index));
      most = Math.max(most, values.at(index));
    }
    for (let shift = 0; most - least >= 2 ** shift; shift += DIGIT_BITS) {
      const digitOf = (index: number): number => ((values.at(index) - least) >>> shift) % (1 << DIGIT_BITS);
      const ends = new Int32Array(Math.min(((most - least) >>> shift) + 1, 1 << DIGIT_BITS));
      for (let index = 0; index < length; index++) (ends[digitOf(index)] as number)++;
      for (let digit = 1; digit < ends.length; digit++) (ends[digit] as number) += ends[digit - 1] as number;
      for (let place = length - 1; place >= 0; place--) {
        const index = order[place] as number;
        next[--(ends[digitOf(index)] as number)] = index;
      }
      [order, next] = [next, order];
    }
  }
  return IntList.from(order);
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
