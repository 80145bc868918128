// A wiped target hands out the same ids again, so whatever a job holds may now name another resource.
import { expect, it } from 'vitest';
import { harness, interrupt, wipeForStrangers } from '../../../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

const data = records(2, 1);
const files = { a: bundle(data) };
const WITHOUT_RECEIPTS = {
  'send-once': { behaviour: { basic: false, clientIds: 'none' } },
  derived: { profile: 'azure-cosmos' },
};
const observationsOn = ({ target }) =>
  [...target.dump().keys()].filter((key) => key.startsWith('Observation'));

it.each(Object.keys(WITHOUT_RECEIPTS))('%s stops after a restart behind a plain 503', async (kind) => {
  const ferry = harness({ target: WITHOUT_RECEIPTS[kind] });
  ferry.target.onTransaction(3, () => {
    wipeForStrangers(ferry);
    return outcome(503, 'starting up', { 'Retry-After': '30' });
  });
  expect(await ferry.transfer({ files })).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('wiped'),
  });
  expect(observationsOn(ferry)).toEqual([]);
});

it('derived ids do not end as done after a wipe behind the last write', async () => {
  const ferry = harness({ target: WITHOUT_RECEIPTS.derived });
  ferry.target.onTransaction(3, (forward) => (ferry.target.wipe(), forward()));
  expect((await ferry.transfer({ files })).state).toBe('failed');
});

it.each([
  ['keeps history', 'failed', (_, forward) => forward()],
  ['keeps none', 'paused', ({ url }, forward) => (url.includes('_history') ? outcome(404, 'no') : forward())],
])('send-once does not resume onto edited strangers on a target that %s', async (_, state, intercept) => {
  const ferry = harness({ target: WITHOUT_RECEIPTS['send-once'] });
  ferry.target.onTransaction(3, () => outcome(401, 'expired'));
  const job = await ferry.transfer({ files });
  wipeForStrangers(ferry);
  for (const address of ferry.target.dump().keys()) await ferry.target.edit(address, { active: true });
  ferry.target.intercept = intercept;
  const ended = await ferry.press('resume', job);
  expect(ended).toMatchObject({ state, error: expect.stringContaining('wiped') });
  expect(await ferry.list(ended, 'unsent')).toHaveLength(state === 'failed' ? 2 : 0);
  expect(observationsOn(ferry)).toEqual([]);
});

it('a lane that opens after a wipe does not vouch for ids from before it', async () => {
  const ferry = harness({ entries: 1 });
  ferry.target.onTransaction(1, (forward) => forward().finally(() => wipeForStrangers(ferry)));
  const notes = times(4, (n) => resource(`Observation/o${n}`, { subject: to('Patient/p') }));
  expect((await ferry.transfer({ files: { a: bundle([resource('Patient/p'), ...notes]) } })).state).toBe(
    'failed',
  );
  expect(observationsOn(ferry)).toEqual([]);
});

it('nor does a first receipt for the earlier copies that the plan has just checked', async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: bundle(records(2, 0)) }, dataSet: 'ward' });
  const job = await ferry.preview({ files, dataSet: 'ward' });
  ferry.target.intercept = ({ method }, forward) => {
    if (method === 'GET') return forward();
    ferry.target.intercept = (_, next) => next();
    wipeForStrangers(ferry);
    return outcome(503, 'starting up');
  };
  expect((await ferry.press('start', job)).state).toBe('failed');
  expect(observationsOn(ferry)).toEqual([]);
});

it('a deleted receipt is not taken for a wipe by the next job', async () => {
  const ferry = harness();
  const { commit } = await interrupt(ferry, { files });
  await commit();
  for (const address of ferry.target.dump().keys())
    if (address.startsWith('Basic')) ferry.target.remove(address);
  expect((await ferry.transfer({ files })).preview.totals.conflict).toBe(data.length);
  expect(marksOn(ferry.target)).toHaveLength(data.length);
});

it('what was on its way to a target that is now empty is written by the next job', async () => {
  const ferry = harness();
  const { commit } = await interrupt(ferry, { files });
  await commit();
  ferry.target.wipe();
  expect((await ferry.transfer({ files })).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('stops where the target makes the receipt anew, as HAPI does under an id that it never had', async () => {
  const ferry = harness({
    entries: 1,
    target: { behaviour: { serverIds: 'uuid', integrity: false, quirks: ['loose-if-match'] } },
  });
  ferry.target.onTransaction(2, (forward) => (ferry.target.wipe(), forward()));
  const job = await ferry.transfer({ files: { a: bundle(records(1, 1)) } });
  expect(job).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('wiped'),
    tally: { unknown: 1 },
  });
});
