// LZ4's block format: https://github.com/lz4/lz4/blob/dev/doc/lz4_Block_format.md. Deflate takes longer than it saves
// in storing, and no library for LZ4 in script is still kept.
const MIN_MATCH = 4;
const MAX_OFFSET = 0xffff;
/** The format ends with literals, and begins no match so near the end. */
const [LAST_LITERALS, LAST_MATCH_START] = [5, 12];
const HASH_BITS = 13;
/** After each 2 ** this many misses the search takes longer steps, so that random bytes cost little. */
const PATIENCE_BITS = 5;
/** A length that fills its half of the token goes on in further bytes. */
const TOKEN_MAX = 15;
/** Short copies go a word at a time, and may write so far past their end. */
export const SLACK_BYTES = 8;
/** From here on `set` is quicker than a loop. */
const LONG_COPY = 96;

const latestAt = new Int32Array(1 << HASH_BITS);

export function compressedBound(length: number): number {
  return length + Math.ceil(length / 255) + 16 + SLACK_BYTES;
}

/** Gives the length that it has used of `output`, which has room for `compressedBound`. */
export function compress(input: Uint8Array, output: Uint8Array): number {
  const from = viewOf(input);
  const lastStart = input.length - LAST_MATCH_START;
  const lastEnd = input.length - LAST_LITERALS;
  let anchor = 0;
  let used = 0;
  latestAt.fill(0);
  for (let place = 1, misses = 0; place < lastStart;) {
    const word = from.getInt32(place, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = latestAt[slot] as number;
    latestAt[slot] = place;
    const offset = place - earlier;
    if (offset > MAX_OFFSET || from.getInt32(earlier, true) !== word) {
      place += 1 + (misses++ >> PATIENCE_BITS);
      continue;
    }
    let end = place + MIN_MATCH;
    while (end + 4 <= lastEnd && from.getInt32(end, true) === from.getInt32(end - offset, true)) end += 4;
    while (end < lastEnd && input[end] === input[end - offset]) end++;
    while (place > anchor && place > offset && input[place - 1] === input[place - 1 - offset]) place--;
    const excess = end - place - MIN_MATCH;
    used = putLiterals(input, anchor, place, output, used, excess);
    output[used++] = offset;
    output[used++] = offset >> 8;
    used = putLength(output, used, excess);
    anchor = place = end;
    misses = 0;
  }
  return putLiterals(input, anchor, input.length, output, used, 0);
}

function putLiterals(
  input: Uint8Array,
  start: number,
  end: number,
  output: Uint8Array,
  at: number,
  matchExcess: number,
): number {
  const count = end - start;
  output[at] = (Math.min(count, TOKEN_MAX) << 4) | Math.min(matchExcess, TOKEN_MAX);
  const used = putLength(output, at + 1, count);
  if (count >= LONG_COPY) output.set(input.subarray(start, end), used);
  else for (let index = 0; index < count; index++) output[used + index] = input[start + index] as number;
  return used + count;
}

function putLength(output: Uint8Array, at: number, length: number): number {
  for (let left = length - TOKEN_MAX; left >= 0; left -= 255) output[at++] = Math.min(left, 255);
  return at;
}

/** Takes only what `compress` has made. `output` has `SLACK_BYTES` more than the result. */
export function decompress(input: Uint8Array, output: Uint8Array): void {
  const to = viewOf(output);
  for (let place = 0, used = 0; place < input.length;) {
    const token = input[place++] as number;
    let count = token >> 4;
    for (let more = count === TOKEN_MAX; more; more = input[place++] === 255) count += input[place] as number;
    if (count >= LONG_COPY) output.set(input.subarray(place, place + count), used);
    else for (let index = 0; index < count; index++) output[used + index] = input[place + index] as number;
    place += count;
    used += count;
    if (place >= input.length) return;

    const offset = (input[place++] as number) | ((input[place++] as number) << 8);
    count = token & TOKEN_MAX;
    for (let more = count === TOKEN_MAX; more; more = input[place++] === 255) count += input[place] as number;
    const end = used + count + MIN_MATCH;
    if (offset < 4) for (; used < end; used++) output[used] = output[used - offset] as number;
    else for (; used < end; used += 4) to.setInt32(used, to.getInt32(used - offset, true), true);
    used = end;
  }
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
