import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collidingIds } from '../../../tests/support/collisions';
import { scratchInMemory } from '../../../tests/support/scratch';
import { IntList, orderBy } from './lists';
import { findRepeats, TextList, TextSet } from './texts';
import { Scratch } from './scratch';

const twins = collidingIds((id) => id);
const texts = fc.array(
  fc.oneof(
    fc.constantFrom('', '\ud800', '\ud801', '\ufffd', 'Ā', '\0', '\0"a"', '\ufeffa', ...twins),
    fc.string({ unit: 'binary' }),
    fc.nat(3000).map((length) => 'x'.repeat(length)),
    fc.nat(7000).map((length) => 'aé€'.repeat(length).slice(length)),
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

it.each([
  ['takes all', {}],
  ['fills up', { room: 3 }],
  ['cannot be opened', { isAbsent: true }],
])('gives each text back if the scratch file %s', async (name, faults) => {
  const space = scratchInMemory(faults);
  const property = fc.asyncProperty(texts, async (given) => {
    const scratch = new Scratch(space);
    const lists = [new TextList(scratch), new TextList(scratch)];
    for (const [index, text] of given.entries()) {
      for (const list of lists) list.push(text);
      expect(lists[0].at(index >> 1)).toBe(given[index >> 1]);
      await null;
    }
    for (const list of lists) expect(given.map((_, index) => list.at(index))).toEqual(given);
    await scratch.close();
  });
  await fc.assert(property, { seed: 4, numRuns: 30 });
  expect(space.reads > 0).toBe(name !== 'cannot be opened');
  expect(space.openFiles).toBe(0);
});

it('gives each text back from a list of over 64 MB', () => {
  const [list, textOf] = [new TextList(), (index) => String(index).padEnd(999_999, '.')];
  for (let index = 0; index < 70; index++) list.push(textOf(index));
  for (const index of [0, 66, 67, 68, 69]) expect(list.at(index) === textOf(index)).toBe(true);
});

/** Level, rising or falling, with so much noise as to need each width. */
const stretch = fc
  .tuple(
    fc.integer(),
    fc.constantFrom(0, 1, -7, 64, 2 ** 20),
    fc.constantFrom(1, 256, 257, 65_536, 65_537, 2 ** 32),
    fc.constantFrom(1, 100, 4096, 9000),
  )
  .map(([base, step, noise, length]) =>
    Array.from({ length }, (_, n) => (base + step * n + ((Math.imul(n, 0x9e3779b1) >>> 0) % noise)) | 0),
  );
const integers = fc.array(stretch, { minLength: 1, maxLength: 3 }).map((parts) => parts.flat());

it('gives each integer back as it was pushed or set', () => {
  const property = fc.property(integers, fc.array(fc.tuple(fc.nat(), fc.integer())), (given, changes) => {
    const list = IntList.from(given);
    expect(list.toInt32Array().join()).toBe(given.join());
    for (const [place, value] of changes)
      list.set(place % given.length, (given[place % given.length] = value));
    expect(list.toInt32Array().join()).toBe(given.join());
    expect(() => list.at(given.length)).toThrow(RangeError);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

it('orders as a stable sort does', () => {
  const property = fc.property(integers, (second) => {
    const first = second.map((_, index) => (index % 3) - 1);
    const sorted = [...second.keys()].sort((a, b) => first[a] - first[b] || second[a] - second[b]);
    expect(orderBy(IntList.from(first), IntList.from(second)).toInt32Array().join()).toBe(sorted.join());
  });
  fc.assert(property, { seed: 6, numRuns: 30 });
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
