// 53-bit hashes as plain numbers, so that millions fit in typed arrays. They guard against mistakes, not attacks.

const words = new Uint32Array(4);
const pair = new Float64Array(words.buffer);

function finish(high, low) {
  high = Math.imul(high ^ (high >>> 16), 0x85ebca6b) ^ Math.imul(low ^ (low >>> 13), 0xc2b2ae35);
  low = Math.imul(low ^ (low >>> 16), 0x85ebca6b) ^ Math.imul(high ^ (high >>> 13), 0xc2b2ae35);
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export function hashText(text) {
  let high = 0x6a09e667;
  let low = 0x3c6ef372;
  for (let place = 0; place < text.length; place++) {
    const code = text.charCodeAt(place);
    high = Math.imul(high ^ code, 0x9e3779b1);
    low = Math.imul(low ^ code, 0x5f356495);
  }
  return finish(high, low);
}

/** The order of the two matters. */
export function combine(first, second) {
  pair[0] = first;
  pair[1] = second;
  let high = 0x510e527f;
  let low = 0x1f83d9ab;
  for (let place = 0; place < words.length; place++) {
    high = Math.imul((high >>> 15) ^ high ^ words[place], 0x9e3779b1);
    low = Math.imul((low >>> 13) ^ low ^ words[place], 0x5f356495);
  }
  return finish(high, low);
}
