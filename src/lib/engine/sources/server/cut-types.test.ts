import { expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { records } from '../../../../../tests/support/resources';

it.each([
  ["Ferry's _count", '', Infinity, 210],
  ["the user's _count", '?_count=7', Infinity, 9],
  ['a size of its own', '', 100, 210],
])('copies the whole record where $everything cuts each type at %s', async (_, parameters, usual, count) => {
  const ferry = harness({ source: { maxPageSize: 1000 } });
  ferry.source.seed(records(1, count));
  ferry.source.intercept = async ({ url }, forward) => {
    if (!url.includes('$everything')) return forward();
    const size = Number(new URL(url).searchParams.get('_count') ?? usual);
    const { entry: all } = await (await forward({ url: url.replace(/(\?.*)?$/, '?_count=1000') })).json();
    const dropped = all.filter(({ resource }) => resource.resourceType === 'Observation').slice(size);
    const entry = all.filter((one) => !dropped.includes(one));
    return Response.json({ resourceType: 'Bundle', type: 'searchset', total: entry.length, entry });
  };
  const job = await ferry.transfer({ query: `Patient/p0/$everything${parameters}` });
  expect([job.state, await ferry.list(job, 'warning')]).toEqual(['done', []]);
  ferry.expectOnTarget(records(1, count));
});
