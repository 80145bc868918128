// Maps in typed arrays, whose keys are numbers near 0, such as nodes or the numbers of a `TextSet`.
import { IntList } from './lists';

const NONE = -1;

/** Values are 32-bit integers from 0 on. */
export class IntMap {
  private readonly values = new IntList();
  /** The Provenances that Ferry adds to a job are its only negative nodes. */
  private readonly negative = new Map<number, number>();

  get(key: number): number | undefined {
    if (key < 0) return this.negative.get(key);
    const value = key < this.values.length ? this.values.at(key) : NONE;
    return value === NONE ? undefined : value;
  }

  set(key: number, value: number): void {
    if (key < 0) return void this.negative.set(key, value);
    while (this.values.length <= key) this.values.push(NONE);
    this.values.set(key, value);
  }

  *[Symbol.iterator](): Generator<[key: number, value: number]> {
    for (let key = 0; key < this.values.length; key++)
      if (this.values.at(key) !== NONE) yield [key, this.values.at(key)];
    yield* this.negative;
  }
}

export type Pair = [number, number];

/** For each key a list of pairs of 32-bit integers. */
export class PairLists {
  private readonly latest = new IntMap();
  /** For each pair its two numbers, and where the one before it in its list stands. */
  private readonly cells = new IntList();

  add(key: number, first: number, second: number): void {
    const earlier = this.latest.get(key) ?? NONE;
    this.latest.set(key, this.cells.push(first));
    this.cells.push(second);
    this.cells.push(earlier);
  }

  /** Oldest first. */
  get(key: number | undefined): Pair[] {
    const { cells } = this;
    const pairs: Pair[] = [];
    let cell = key === undefined ? NONE : (this.latest.get(key) ?? NONE);
    for (; cell !== NONE; cell = cells.at(cell + 2)) pairs.push([cells.at(cell), cells.at(cell + 1)]);
    return pairs.reverse();
  }
}
