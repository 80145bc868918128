import { hashOf } from './hash-index';

/** The items from 0 to `count` that share their key with another, by key. No key of the rest is kept. */
export function findRepeats(
  count: number,
  keyOf: (item: number) => string | undefined,
): Map<string, number[]> {
  const hashes = new Int32Array(count);
  const hasKey = new Uint8Array(count);
  for (let item = 0; item < count; item++) {
    const key = keyOf(item);
    if (key === undefined) continue;
    hashes[item] = hashOf(key);
    hasKey[item] = 1;
  }
  const sorted = hashes.toSorted();
  const shared = new Set(sorted.filter((hash, place) => hash === sorted[place + 1]));

  const groups = new Map<string, number[]>();
  hashes.forEach((hash, item) => {
    const key = hasKey[item] && shared.has(hash) ? keyOf(item) : undefined;
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  for (const [key, items] of groups) if (items.length === 1) groups.delete(key);
  return groups;
}
