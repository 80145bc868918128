import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { keyedHash } from '../engine/linkage/digests';
import { NATIVE_SHA256 } from '../hosts/node/sha256';
import { digestOf, digestOfContent } from './digest';
import { parseJson } from './json';
import { SHA256_IN_SCRIPT, sha256 as inUse, useSha256 } from './sha256';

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

it.each([
  ['in script', SHA256_IN_SCRIPT],
  ['natively', NATIVE_SHA256],
])("gives Node's digests %s, whatever was hashed before", (_, chosen) => {
  const before = inUse;
  onTestFinished(() => useSha256(before));
  useSha256(chosen);
  const keys = [32, 64, 65].map((length) => new Uint8Array(length).fill(7));
  const hashes = fc.constantFrom(...keys.map((key) => ({ key, hash: keyedHash(key) })));
  const property = fc.property(
    text,
    fc.jsonValue({ stringUnit: 'binary' }),
    hashes,
    (given, value, { key, hash }) => {
      const inParts = chosen.begin();
      for (const part of [given, given]) inParts.update(Buffer.from(part));
      expect(inParts.end()).toBe(sha256(Buffer.concat([Buffer.from(given), Buffer.from(given)])));
      expect(digestOf(given)).toBe(sha256(given));
      expect(hash(given)).toBe(createHmac('sha256', key).update(given).digest('hex'));
      expect(digestOfContent([value, given])).toBe(sha256(canonical([value, given])));
    },
  );
  fc.assert(property, { seed: 1 });
});

it('keeps the spelling of numbers', () => {
  expect(digestOfContent(parseJson('{"b":1.50,"a":"1.50"}'))).toBe(sha256('{".a":"1.50",".b":1.50}'));
});
