import { expect, it } from 'vitest';
import { harness, interrupt } from '../../../../../tests/support/harness';
import { bundle, records, resource, times } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

const data = records(2);
const files = { a: bundle(data) };
const medplum = () => harness({ target: { profile: 'medplum' } });
const patientsOn = ({ target }) => [...target.dump().keys()].filter((key) => key.startsWith('Patient'));

it.each([
  ['a lost reply', (forward) => forward().then(dropConnection), 2],
  ['a lost request', dropConnection, 0],
  ["a proxy's 503", (forward) => forward().then(() => new Response('upstream reset', { status: 503 })), 2],
  ["the browser's own resend", (forward) => forward().then(() => forward()), 4],
  ['a 429 to that resend', (forward) => forward().then(() => outcome(429, 'slow down')), 2],
])('leaves to the user what met %s', async (_, fault, copies) => {
  const ferry = medplum();
  ferry.target.onTransaction(2, fault);
  let job = await ferry.transfer({ files });
  expect(job).toMatchObject({ state: 'done-with-errors', tally: { created: 1, unknown: 2, 'held-back': 6 } });
  expect(await ferry.list(job, 'unknown')).toEqual(times(2, (n) => expect.stringMatching(`^Patient/p${n}`)));

  job = await ferry.press('retry', job);
  expect((await ferry.transfer({ files })).preview.totals).toMatchObject({ conflict: 2, create: 0 });
  expect(patientsOn(ferry)).toHaveLength(copies);

  for (const address of patientsOn(ferry)) ferry.target.remove(address);
  await ferry.press('dismissUnknown', job);
  expect(await ferry.press('retry', job)).toMatchObject({ state: 'done', tally: { created: data.length } });
  ferry.expectOnTarget(data);
  expect((await ferry.preview({ files })).preview.totals.skip).toBe(data.length);
});

it.each([
  ['429', () => outcome(429, 'slow down')],
  ["the server's own 503", () => outcome(503, 'starting up')],
  ['413', () => outcome(413, 'too large')],
])('sends again after a %s, which says that nothing was run', async (_, fault) => {
  const ferry = medplum();
  ferry.target.onTransaction(2, fault);
  expect((await ferry.transfer({ files })).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('does not send again what was on its way when the tab closed', async () => {
  const ferry = medplum();
  const { job, commit } = await interrupt(ferry, { files });
  expect((await ferry.press('resume', job)).tally).toMatchObject({ created: 0, unknown: 1, 'held-back': 8 });
  await commit();
  expect(marksOn(ferry.target)).toEqual(['Organization/clinic']);
});

it('pauses before an unsteady target has made everything unknown', async () => {
  const ferry = medplum();
  ferry.target.intercept = ({ hasData }, forward) => (hasData ? outcome(502, 'bad gateway') : forward());
  const job = await ferry.transfer({ files: { a: bundle(times(1000, (n) => resource(`Device/d${n}`))) } });
  expect(job).toMatchObject({ state: 'paused', error: expect.stringContaining('in a row') });
  expect(job.tally.unknown).toBeLessThan(500);
});

it('counts nothing as unknown that a pause kept from being sent', async () => {
  const ferry = medplum();
  const job = await ferry.preview({ files });
  ferry.target.onTransaction(2, () => outcome(429, 'slow down'));
  ferry.browser.onSleep = () => void ferry.engine.pause(job.id);
  expect((await ferry.press('start', job)).state).toBe('paused');
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});

it.each([
  ['a 401', () => outcome(401, 'expired')],
  ['a 429', () => outcome(429, 'slow down')],
  ['a success', (forward) => forward()],
])('remembers %s when the reads after it fail', async (_, answer) => {
  const ferry = medplum();
  ferry.target.onTransaction(1, (forward) => {
    ferry.target.intercept = () => outcome(401, 'expired');
    return answer(forward);
  });
  const job = await ferry.transfer({ files });
  expect(job.state).toBe('paused');
  ferry.target.intercept = (_, forward) => forward();
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});
