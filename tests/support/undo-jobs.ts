// A job that has copied some files, for the tests of its undo.
import { expect } from 'vitest';
import { harness } from './harness';
import { bundle, resource, times, to } from './resources';
import { byMark } from './target-graph';

export const LAX = { behaviour: { integrity: false } };
export const BATCHES_ONLY = { behaviour: { transactions: 'none' } };
export const ring = (size) =>
  times(size, (n) => resource(`Organization/r${n}`, { partOf: to(`Organization/r${(n + 1) % size}`) }));
export const files = (data) => ({ files: { 'a.json': bundle(data) }, dataSet: 'set' });
export const isDelete = ({ method, body }) => method === 'DELETE' || body?.includes('"DELETE"');

export async function copied(data, target, request) {
  const ferry = harness({ target });
  const job = await ferry.transfer({ ...files(data), ...request });
  expect(job.state).toBe('done');
  const addresses = byMark(ferry.target);
  return { ferry, job, at: (mark) => addresses.get(mark).address };
}
