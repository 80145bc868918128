import fc from 'fast-check';
import { expect, it } from 'vitest';
import { layOut } from './picture';

const boxesOf = (count) =>
  Array.from({ length: count }, (_, n) => ({ type: `T${n}`, width: 80 + (n % 5) * 20, height: 40 }));

function expectSound(boxes, pairs) {
  const references = pairs.map(([from, to], count) => ({ from: `T${from}`, to: `T${to}`, count }));
  const picture = layOut(boxes, references);
  expect(picture.boxes.map(({ type }) => type).sort()).toEqual(boxes.map(({ type }) => type).sort());
  const overlap = (a, b) =>
    Math.abs(a.centre[0] - b.centre[0]) < (a.width + b.width) / 2 && Math.abs(a.centre[1] - b.centre[1]) < 40;
  expect(picture.boxes.filter((a) => picture.boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  for (const { centre, width } of picture.boxes) {
    expect(centre[0] + width / 2).toBeLessThan(picture.width + 0.01);
    expect(centre[1] + 20).toBeLessThan(picture.height + 0.01);
  }

  expect(picture.arrows).toHaveLength(pairs.filter(([from, to]) => from !== to).length);
  const touches = (type, [x, y]) => {
    const { centre, width } = picture.boxes.find((box) => box.type === type);
    return Math.abs(Math.abs(x - centre[0]) - width / 2) < 0.01 && Math.abs(y - centre[1]) < 0.01;
  };
  for (const { from, to, points } of picture.arrows)
    expect([touches(from, points[0]), touches(to, points.at(-1))]).toEqual([true, true]);
}

it('draws each type apart, and each reference from its type to the other, whatever cycles they form', () => {
  const pairs = fc.uniqueArray(fc.tuple(fc.nat(7), fc.nat(7)), { selector: String, maxLength: 20 });
  fc.assert(
    fc.property(pairs, (some) => expectSound(boxesOf(8), some)),
    { seed: 9, numRuns: 40 },
  );
});

it('draws every type of a release at once', () => {
  const pairs = boxesOf(146).flatMap((_, n) => [0, 1, 2, 3 + ((n * 7) % 140)].map((to) => [n, to]));
  expectSound(boxesOf(146), pairs);
});

it('puts what is referred to on the left', () => {
  const { boxes } = layOut(boxesOf(2), [{ from: 'T0', to: 'T1', count: 1 }]);
  expect(boxes.map(({ type }) => type)).toEqual(['T1', 'T0']);
});
