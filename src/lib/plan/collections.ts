/** An item that must be there, by an index that this code handed out itself. */
export function at<T>(items: ArrayLike<T>, index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`There is no item ${index} among ${items.length}.`);
  return item;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

export function compareText(a = '', b = ''): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Names the first few, and counts the rest. */
export function listFew<T>(items: T[], nameOf: (item: T) => string = String): string {
  const shown = items.slice(0, 5).map(nameOf);
  const rest = items.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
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
