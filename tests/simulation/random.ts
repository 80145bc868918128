import { createHash } from 'node:crypto';

/** The same choices for the same seed. */
export function randomFrom(seed) {
  let block = Buffer.alloc(0);
  let count = 0;
  function next() {
    if (count % 8 === 0) block = createHash('sha256').update(`${seed} ${count}`).digest();
    return block.readUInt32BE(4 * (count++ % 8)) / 2 ** 32;
  }
  const below = (limit) => Math.floor(next() * limit);
  return { next, below, chance: (share) => next() < share, pick: (items) => items[below(items.length)] };
}
