import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromBytes, toBytes } from './bytes';
import { compress, compressedBound, decompress, SLACK_BYTES } from './lz4';

function compressed(input) {
  const output = new Uint8Array(compressedBound(input.length));
  return output.slice(0, compress(input, output));
}

function restored(block, length) {
  const output = new Uint8Array(length + SLACK_BYTES);
  decompress(block, output);
  return Buffer.from(output.subarray(0, length));
}

it('gives back any bytes, with repeats of any length and distance', () => {
  const lengths = fc.oneof(fc.nat(20), fc.integer({ min: 265, max: 280 }), fc.constantFrom(65_535, 65_536));
  const unit = fc.uint8Array({ minLength: 1, maxLength: 600, size: 'max' });
  const short = fc.uint8Array({ minLength: 1, maxLength: 5 });
  const run = fc.tuple(fc.oneof(short, unit), lengths).map(([bytes, length]) => Buffer.alloc(length, bytes));
  const property = fc.property(fc.array(fc.oneof(run, unit), { maxLength: 6 }), (parts) => {
    const input = Buffer.concat([...parts, ...parts]);
    expect(restored(compressed(input), input.length).equals(input)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('keeps to the format, in which rows are stored', () => {
  const input = Buffer.from(`abc${'ab'.repeat(12)}vwxyz`);
  const block = [0x5f, ...Buffer.from('abcab'), 2, 0, 3, 0x50, ...Buffer.from('vwxyz')];
  expect([...compressed(input)]).toEqual(block);
  expect(restored(Uint8Array.from(block), input.length)).toEqual(input);
});

it.each([
  ['repeats itself', 'Pätient/1 🚢'.repeat(1000), 0.05],
  ['is larger than the usual buffer', 'Pätient/1 🚢'.repeat(400_000), 0.05],
  ['does not shrink', randomBytes(3_000_000).toString('base64'), 1.01],
])('stores a row that %s', (_, text, share) => {
  const bytes = toBytes({ items: [text, 'short'] });
  // The next row goes through the same buffers.
  toBytes({ items: ['other'.repeat(5000)] });
  expect(bytes.length).toBeLessThan(text.length * share);
  const { items } = fromBytes(bytes);
  expect([items[0] === text, items[1]]).toEqual([true, 'short']);
});
