// Reads may come from a replica that lags.
import { readBatch } from '../../../client/read-batch';
import type { ReadResult } from '../../../client/read-many';
import type { Run } from '../../run/run';

const WAITS_MS = [1000, 3000, 8000];

/** Reads again after each wait until the result `isWhole`, and gives the last. */
export async function untilShown<T>(
  run: Run,
  read: () => Promise<T>,
  isWhole: (result: T) => boolean,
): Promise<T> {
  let result = await read();
  for (const wait of WAITS_MS) {
    if (isWhole(result)) break;
    await run.network.sleep(wait);
    result = await read();
  }
  return result;
}

export function readPatiently(run: Run, addresses: string[]): Promise<ReadResult> {
  return untilShown(
    run,
    () => readBatch(run.target, addresses),
    ({ found, refused }) => found.size + refused.size === new Set(addresses).size,
  );
}
