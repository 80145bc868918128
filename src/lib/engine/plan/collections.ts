/** The item at an index that this code handed out itself. Throws if there is none. */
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

export function getOrAdd<K, V>(values: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as V;
}

export function increment(counts: Map<string, number>, key: string | undefined): void {
  if (key) counts.set(key, (counts.get(key) ?? 0) + 1);
}

export function inOrderOfKeys<V>(values: Map<string, V>): Array<[string, V]> {
  return [...values].sort(([a], [b]) => compareText(a, b));
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** As `groupBy`, without the keys, in the order of their first members. */
export function partition<V>(values: Iterable<V>, keyOf: (value: V) => unknown): V[][] {
  return [...groupBy(values, keyOf).values()];
}

/** The first of the lists whose members' sizes add up to the least. */
export function smallestOf<T>(lists: T[][], sizeOf: (member: T) => number): T[] {
  const totalOf = (list: T[]): number => list.reduce((sum, member) => sum + sizeOf(member), 0);
  return lists.toSorted((a, b) => totalOf(a) - totalOf(b))[0] ?? [];
}

export function inParts<T>(items: T[], size: number): T[][] {
  const length = Math.ceil(items.length / size);
  return Array.from({ length }, (_, part) => items.slice(part * size, (part + 1) * size));
}

export function compareText(a = '', b = ''): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Disjoint sets, each named by the first of its members in `order`. */
export class Unions<T> {
  private readonly parents = new Map<T, T>();

  constructor(private readonly order: (a: T, b: T) => number) {}

  get isEmpty(): boolean {
    return this.parents.size === 0;
  }

  has(member: T): boolean {
    return this.parents.has(member);
  }

  rootOf(member: T): T {
    let root = member;
    while ((this.parents.get(root) ?? root) !== root) root = this.parents.get(root) as T;
    if (root !== member) this.parents.set(member, root);
    return root;
  }

  join(members: T[]): void {
    const roots = members.map((member) => this.rootOf(member)).sort(this.order);
    for (const root of roots) this.parents.set(root, at(roots, 0));
  }
}

/** An LRU cache. */
export class RecentlyUsed<K, V> {
  private readonly values = new Map<K, V>();

  constructor(private readonly most: number) {}

  get(key: K, load: () => V): V {
    const value = this.values.get(key) ?? load();
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.most) this.values.delete(this.values.keys().next().value as K);
    return value;
  }
}
