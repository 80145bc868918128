import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keyedHash } from '../engine/linkage/digests';
import { digestOf, digestOfContent } from './digest';
import { parseJson } from './json';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc
    .tuple(fc.constantFrom('a', 'é', '"', '\ud800'), fc.nat(70_000))
    .map(([unit, count]) => unit.repeat(count)),
);

function canonical(value) {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(`.${key}`)}:${canonical(value[key])}`)}}`;
}

it("gives Node's digests, whatever was hashed before", () => {
  const key = new Uint8Array(32).fill(7);
  const hash = keyedHash(key);
  const property = fc.property(text, fc.jsonValue({ stringUnit: 'binary' }), (given, value) => {
    expect(digestOf(given)).toBe(sha256(given));
    expect(hash(given)).toBe(createHmac('sha256', key).update(given).digest('hex'));
    expect(digestOfContent([value, given])).toBe(sha256(canonical([value, given])));
  });
  fc.assert(property, { seed: 1 });
});

it('keeps the spelling of numbers', () => {
  expect(digestOfContent(parseJson('{"b":1.50,"a":"1.50"}'))).toBe(sha256('{".a":"1.50",".b":1.50}'));
});
