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
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    next,
    below,
    shuffled,
    chance: (share) => next() < share,
    pick: (items) => items[below(items.length)],
  };
}

/** Takes the chance out of the engine's jitter, its tokens and its key. Vitest gives each test file its own globals. */
export function seedGlobals(seed) {
  const { next, below } = randomFrom(seed);
  const fill = (bytes) => bytes.map(() => below(256));
  Math.random = next;
  crypto.getRandomValues = fill;
  crypto.randomUUID = () =>
    Buffer.from(fill(new Uint8Array(15)))
      .toString('hex')
      .replace(/^(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-');
}
