// What only large inputs meet, brought about in small ones.
import { expect, it } from 'vitest';
import { collidingIds } from '../../../tests/support/collisions';
import { harness, SOURCE } from '../../../tests/support/harness';
import { bundle, records, resource, to } from '../../../tests/support/resources';
import { gate } from '../../../tests/support/server';
import { marksOn } from '../../../tests/support/target-graph';
import { plainKey } from './plan/identity';
import { runInOrder } from './run/concurrency';

const recordOf = (id) => [
  resource(`Patient/${id}`),
  resource(`Observation/${id}`, { subject: to(`Patient/${id}`) }),
];

it.each([
  ['names', (id) => `any Patient/${id}`],
  ['links', (id) => `Patient/${id}`],
  ['identities', (id) => plainKey('clinic', `Patient/${id}`)],
])('keeps two patients apart whose %s share a hash', async (_, textOf) => {
  const ferry = harness();
  const resources = collidingIds(textOf).flatMap(recordOf);
  await ferry.transfer({ dataSet: 'clinic', files: { a: bundle(resources) } });
  ferry.expectOnTarget(resources);
});

it('takes no patient for a missing one whose name has the same hash', async () => {
  const ferry = harness();
  const [present, missing] = collidingIds((id) => `url ${SOURCE}/Patient/${id}`);
  ferry.source.seed([...recordOf(present), recordOf(missing)[1]]);
  const job = await ferry.transfer({ query: 'Observation' });
  expect(job.preview.totals.hold).toBe(1);
  expect(marksOn(ferry.target)).toEqual([`Observation/${present}`, `Patient/${present}`]);
});

it('goes on with what a finished task has freed before it begins a later one', async () => {
  const order = [];
  await runInOrder(
    [[], [0], [1], [], [3], []],
    () => 1,
    async (task) => void order.push(task),
  );
  expect(order).toEqual([0, 1, 2, 3, 4, 5]);
});

it('resumes without reading the transactions that are done', async () => {
  const ferry = harness({ entries: 4 });
  const resources = records(20);
  const job = await ferry.preview({ files: { a: bundle(resources) } });
  const reached = gate();
  ferry.target.onTransaction(18, () => (reached.open(), new Promise(() => {})));
  await ferry.engine.start(job.id);
  await reached.opened;
  ferry.reopen();

  let reads = 0;
  ferry.browser.onRead = ({ table, method, found }) => {
    if (table === 'transactions' && method !== 'keys') reads += found.length;
  };
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(resources);
  expect(reads).toBeGreaterThan(0);
  expect(reads).toBeLessThan(job.preview.transactions / 2);
});
