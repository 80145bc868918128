// Shards in the real engine, each on a storage of its own.
import { expect } from 'vitest';
import { harness } from './harness';
import { otherBrowser } from './keeping';
import { bundle, times } from './resources';
import { KEY } from './shards';

export const typesOf = (data) => [...new Set(data.map(({ resourceType }) => resourceType))];

export const SOURCES = {
  files: (data) => ({ files: { a: bundle(data) }, source: { dataSet: 'clinic' } }),
  searches: (data) => ({ source: { search: typesOf(data) } }),
  'an export': () => ({ source: { search: ['$export'] } }),
  'a cohort': () => ({ source: { cohort: ['Patient'] } }),
};

/** Each on a storage of its own, between the same two servers. */
export async function shards(count, data, recipe, options = {}) {
  const first = harness(options);
  first.source.seed(data);
  const all = times(count, (n) => {
    const ferry = n === 0 ? first : otherBrowser(first, options);
    const own = (more = {}) => {
      const { selection, ...rest } = { ...recipe, ...more };
      return { ...rest, selection: { shard: { index: n + 1, count }, ...selection } };
    };
    return Object.assign(ferry, { own, copy: (more) => ferry.run(own(more)) });
  });
  for (const { engine } of all) await engine.shareKey(KEY);
  return all;
}

export async function inTurn(all, more) {
  const jobs = [];
  for (const ferry of all) jobs.push(await ferry.copy(more));
  expect(jobs.map(({ state, error }) => [state, error])).toEqual(all.map(() => ['done', undefined]));
  return jobs;
}
