/** A growing list of 32-bit integers. Like all in this folder, it lives outside the heap that the collector walks. */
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
