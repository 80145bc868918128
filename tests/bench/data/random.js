/** Seeded, so that every machine measures the same data. */
export class Random {
  constructor(seed) {
    this.state = seed;
  }

  /** A Weyl sequence through a mixer that is one to one, so no word repeats. */
  word() {
    let word = (this.state = (this.state + 0x9e3779b9) | 0);
    word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  }

  fraction() {
    return this.word() / 2 ** 32;
  }

  below(limit) {
    return Math.floor(this.fraction() * limit);
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  uuid() {
    const [a, b, c, d] = [0, 1, 2, 3].map(() => this.word().toString(16).padStart(8, '0'));
    return `${a}-${b.slice(0, 4)}-4${b.slice(5)}-a${c.slice(1, 4)}-${c.slice(4)}${d}`;
  }

  shuffle(list) {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
    return list;
  }
}
