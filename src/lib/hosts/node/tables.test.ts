import { expect, it } from 'vitest';
import { times } from '../../../../tests/support/resources';
import { valuesInMemory } from '../../../../tests/support/stores';
import { rowsOf } from '../../engine/store/store';
import { storeOver } from './tables';

const ROWS = 40;
const sizeOf = (values) => [...values].reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);

function disk() {
  const [stored, batches] = [new Map(), []];
  const values = valuesInMemory(stored);
  const commit = (changes) => (batches.push(sizeOf(changes.values())), values.commit(changes));
  return { stored, batches, open: () => storeOver({ ...values, commit }) };
}

/** 40 MB. */
async function append({ outcomes }) {
  for (let node = 0; node < ROWS; node++)
    await outcomes.put({ jobId: 'job', items: [{ node, reason: 'x'.repeat(1_000_000) }] });
}

const nodesIn = async (store) => (await rowsOf(store.outcomes)).map(({ items }) => items[0].node);

it('stores a large transaction in parts, which it can still read and change', async () => {
  const { batches, open } = disk();
  await open().write(async (store) => {
    await append(store);
    expect(await nodesIn(store)).toHaveLength(ROWS);
    await store.outcomes.delete([1]);
    await store.outcomes.put({ id: 2, jobId: 'job', items: [{ node: -1 }] });
  });
  expect(Math.max(...batches)).toBeLessThan(20_000_000);
  expect(await nodesIn(open())).toEqual([-1, ...times(ROWS - 2, (n) => n + 2)]);
});

it('keeps nothing of one that fails', async () => {
  const { stored, open } = disk();
  const failing = open().write((store) => append(store).then(() => Promise.reject(new Error('damaged'))));
  await expect(failing).rejects.toThrow('damaged');
  expect(stored.size).toBe(0);
});

it('keeps nothing of one whose process is killed, once the store is opened again', async () => {
  const { stored, open } = disk();
  await new Promise((killed) =>
    open().write((store) => append(store).then(() => new Promise(() => killed()))),
  );
  expect(stored.size).toBeGreaterThan(0);
  expect(await nodesIn(open())).toEqual([]);
  expect(stored.size).toBe(0);
});
