import { hashOf } from '../../src/lib/compact/texts';

/** Two ids for which `textOf` gives texts of one hash. A million resources hold about a hundred such pairs. */
export function collidingIds(textOf) {
  const seen = new Map();
  for (let number = 0; ; number++) {
    const id = (Math.imul(number, 0x9e3779b1) >>> 0).toString(36);
    const hash = hashOf(textOf(id));
    if (seen.has(hash)) return [seen.get(hash), id];
    seen.set(hash, id);
  }
}
