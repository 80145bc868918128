import { IntList } from './int-list';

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

  map<U>(change: (item: T) => U): LazyList<U> {
    return new LazyList(this.length, (index) => change(this.make(index)));
  }

  /** In the order of a first number, then of a second, and otherwise as they stand. */
  sortedBy(ranksOf: (item: T) => [first: number, second: number]): LazyList<T> {
    const [first, second] = [new Int32Array(this.length), new Int32Array(this.length)];
    this.forEach((item, index) => ([first[index], second[index]] = ranksOf(item)));
    const gap = (ranks: Int32Array, a: number, b: number): number =>
      (ranks[a] as number) - (ranks[b] as number);
    const indices = new Int32Array(this.length).map((_, index) => index);
    return this.select(indices.sort((a, b) => gap(first, a, b) || gap(second, a, b)));
  }

  slice(start: number, end: number): LazyList<T> {
    return new LazyList(end - start, (index) => this.at(start + index));
  }

  /** The items at these indices, in their order. */
  select(indices: ArrayLike<number>): LazyList<T> {
    return new LazyList(indices.length, (index) => this.make(indices[index] as number));
  }
}
