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
