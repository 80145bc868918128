import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { zip } from './zip';

const FAILURE = new Error('The cause');

async function* piecesOf(made, failsAt = Infinity) {
  for (; made.count < 200; made.count++) {
    if (made.count === failsAt) throw FAILURE;
    yield { name: 'a', text: randomBytes(200_000).toString('base64'), isLast: made.count === 199 };
  }
}

test('a disk that fails midway gives its own error, and the rest is never made', async () => {
  const made = { count: 0 };
  const keep = async (bytes) => {
    let size = 0;
    for await (const { length } of bytes) if ((size += length) > 500_000) break;
    // Clearing up takes a while.
    await new Promise((resolve) => setTimeout(resolve, 20));
    throw FAILURE;
  };
  await expect(zip({ pieces: piecesOf(made), stagedBytes: 0, filesInTurn: 1 }, keep)).rejects.toBe(FAILURE);
  expect(made.count).toBeLessThan(100);
});

test.each([1, undefined])(
  'pieces that fail never look like a whole zip (in turn: %s)',
  async (filesInTurn) => {
    let isWhole = false;
    const keep = async (bytes) => void (isWhole = !!(await new Response(bytes).blob()));
    const pieces = piecesOf({ count: 0 }, 5);
    await expect(zip({ pieces, stagedBytes: 0, filesInTurn }, keep)).rejects.toBe(FAILURE);
    expect(isWhole).toBe(false);
  },
);
