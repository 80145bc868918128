import { expect, it } from 'vitest';
import { interleave } from './interleave';

const tick = () => new Promise((resolve) => setTimeout(resolve));

function strands(lengths, failsAt?) {
  const seen = { open: 0, most: 0 };
  async function* strand(length, name) {
    seen.most = Math.max(seen.most, ++seen.open);
    try {
      for (let step = 0; step < length; step++) {
        await tick();
        if (`${name}.${step}` === failsAt) throw new Error(`${failsAt} failed`);
        yield `${name}.${step}`;
      }
    } finally {
      await tick();
      seen.open--;
    }
  }
  return { seen, generators: lengths.map(strand) };
}

async function drain(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

it('gives every item once, each strand in its order, and keeps to the width', async () => {
  const lengths = [5, 0, 2, 7, 1];
  const { seen, generators } = strands(lengths);
  const all = await drain(interleave(generators, () => 3));
  expect(all).toHaveLength(15);
  lengths.forEach((length, name) =>
    expect(all.filter((item) => item.startsWith(`${name}.`))).toEqual(
      Array.from({ length }, (_, step) => `${name}.${step}`),
    ),
  );
  expect(seen.most).toBe(3);
});

it('goes one strand after another once the width has fallen to one', async () => {
  let width = 2;
  const all = [];
  for await (const item of interleave(strands([4, 4]).generators, () => width)) {
    all.push(item);
    width = 1;
  }
  expect(all.slice(2)).toEqual(['0.1', '0.2', '0.3', '1.1', '1.2', '1.3']);
});

it('throws a failure only when the others have stopped, and begins no more', async () => {
  const { seen, generators } = strands([9, 9, 9], '1.2');
  await expect(drain(interleave(generators, () => 2))).rejects.toThrow('1.2 failed');
  expect(seen).toEqual({ open: 0, most: 2 });
});

it('takes a generator only when there is room for it', async () => {
  let taken = 0;
  function* endless() {
    for (;;) yield (taken++, strands([3]).generators[0]);
  }
  const items = interleave(endless(), () => 2);
  await items.next();
  await items.return();
  expect(taken).toBe(2);
});
