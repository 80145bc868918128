// Collections of hashes in typed arrays. A Map holds at most 16 million keys, and ten million fill Node's heap.

const FIRST_CAPACITY = 1024;
const MOST_LOAD = 0.7;

export class NumberList {
  length = 0;
  room = new Float64Array(FIRST_CAPACITY);

  push(number) {
    if (this.length === this.room.length) {
      const larger = new Float64Array(this.length * 2);
      larger.set(this.room);
      this.room = larger;
    }
    this.room[this.length++] = number;
  }

  get numbers() {
    return this.room.subarray(0, this.length);
  }
}

/** Keys are hashes. A slot holds its key plus one, so that zero means free, and then its value. */
export class NumberMap {
  size = 0;
  slots = new Float64Array(2 * FIRST_CAPACITY);

  placeOf(key) {
    const { slots } = this;
    const mask = slots.length - 2;
    let place = ((key >>> 0) << 1) & mask;
    while (slots[place] !== 0 && slots[place] !== key + 1) place = (place + 2) & mask;
    return place;
  }

  get(key) {
    const place = this.placeOf(key);
    return this.slots[place] === 0 ? undefined : this.slots[place + 1];
  }

  set(key, value) {
    if (2 * this.size > this.slots.length * MOST_LOAD) this.grow();
    const place = this.placeOf(key);
    if (this.slots[place] === 0) this.size++;
    this.slots[place] = key + 1;
    this.slots[place + 1] = value;
  }

  grow() {
    const old = this.slots;
    this.slots = new Float64Array(old.length * 2);
    this.size = 0;
    for (let place = 0; place < old.length; place += 2)
      if (old[place] !== 0) this.set(old[place] - 1, old[place + 1]);
  }
}
