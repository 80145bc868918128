import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collidingIds } from '../../../tests/support/collisions';
import { findRepeats, TextList, TextSet } from './compact';

const twins = collidingIds((id) => id);
const texts = fc.array(
  fc.oneof(
    fc.constantFrom('', '\ud800', '\ud801', '\ufffd', 'Ā', '\0', ...twins),
    fc.string({ unit: 'binary' }),
    fc.nat(3000).map((length) => 'x'.repeat(length)),
  ),
  { maxLength: 80, size: 'max' },
);

it('gives each text back as it was', () => {
  const property = fc.property(texts, (given) => {
    const list = new TextList();
    expect(given.map((text) => list.push(text))).toEqual([...given.keys()]);
    expect(given.map((_, index) => list.at(index))).toEqual(given);
    expect(() => list.at(given.length)).toThrow(RangeError);
  });
  fc.assert(property, { seed: 1 });
});

it('tells texts apart as a Set does, whatever their hashes', () => {
  const property = fc.property(texts, texts, (given, asked) => {
    const [set, distinct] = [new TextSet(), [...new Set(given)]];
    expect(given.map((text) => set.add(text))).toEqual(given.map((text) => distinct.indexOf(text)));
    expect([...set]).toEqual(distinct);
    expect(asked.map((text) => set.has(text))).toEqual(asked.map((text) => given.includes(text)));
  });
  fc.assert(property, { seed: 2 });
});

it('finds exactly the keys that repeat', () => {
  const property = fc.property(texts, (given) => {
    const keys = given.map((text) => (text === '\0' ? undefined : text));
    const placesOf = (key) => [...keys.keys()].filter((place) => keys[place] === key);
    const expected = [...new Set(keys)]
      .map((key) => [key, placesOf(key)])
      .filter(([key, places]) => key !== undefined && places.length > 1);
    expect([...findRepeats(keys.length, (item) => keys[item])]).toEqual(expected);
  });
  fc.assert(property, { seed: 3 });
});
