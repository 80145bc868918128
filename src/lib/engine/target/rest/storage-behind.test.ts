// The browser's storage is put back to an earlier moment, as when a profile is restored, and the target is not.
import { describe, expect, it } from 'vitest';
import { copiesOn } from '../../../../../tests/simulation/judge';
import { harness } from '../../../../../tests/support/harness';
import { keep, stored } from '../../../../../tests/support/keeping';
import { bundle, records, resource, times } from '../../../../../tests/support/resources';
import { failEntries, gate, outcome } from '../../../../../tests/support/server';

const data = records(4, 2);
const request = { dataSet: 'ward', files: { a: bundle(data) } };
const PUT_BACK = expect.stringContaining('put back to an earlier moment');
const copiesOf = ({ target }) => [...copiesOn(target)].filter(([mark]) => mark !== undefined);
const goOn = (job) => (job.state === 'planned' ? 'start' : 'resume');

/** Each takes a job further, and leaves it at rest. */
const STRETCHES = {
  'before the start': async () => {},
  'between transactions': (ferry, job) => {
    ferry.target.onTransaction(2, (forward) => (void ferry.engine.pause(job.id), forward()));
    return ferry.press(goOn(job), job);
  },
  'with a transaction on its way': async (ferry, job) => {
    const sent = gate();
    ferry.target.onTransaction(2, (forward) => forward().then(() => (sent.open(), new Promise(() => {}))));
    await ferry.engine[goOn(job)](job.id);
    await sent.opened;
    ferry.reopen();
  },
  'to its end': (ferry, job) => ferry.press(goOn(job), job),
};

async function putBack(moment, further, target, atTheEnd) {
  const ferry = harness({ entries: 1, target });
  const job = await ferry.preview(request);
  const take = async (stretch) => {
    await STRETCHES[stretch](ferry, await ferry.engine.job(job.id));
    ferry.target.intercept = (_, forward) => forward();
  };
  await take(moment);
  const dump = await stored(ferry);
  await take(further);
  const kept = await atTheEnd?.(ferry);
  await ferry.putBack(dump);
  return { ferry, job: await ferry.engine.job(job.id), before: copiesOf(ferry), kept };
}

describe.each(Object.keys(STRETCHES).slice(0, 3))('put back to %s', (moment) => {
  it.each([
    ['between transactions', 'receipts', {}],
    ['to its end', 'receipts', {}],
    ['between transactions', 'send once', { profile: 'medplum' }],
  ])('from %s, a job with %s stops, and can be completed', async (further, _, target) => {
    const { ferry, job, before } = await putBack(moment, further, target);
    const stopped = await ferry.press(goOn(job), job);
    expect(stopped).toMatchObject({ state: 'failed', error: PUT_BACK });
    expect((await ferry.transfer(request)).tally.created).toBe(0);
    expect(copiesOf(ferry)).toEqual(before);

    for (const line of await ferry.list(job, 'unknown'))
      copiesOn(ferry.target).get(line.split(' ')[0])?.forEach(ferry.target.remove);
    await ferry.press('dismissUnknown', job);
    expect((await ferry.transfer(request)).state).toBe('done');
    ferry.expectOnTarget(data);
  });
});

it('goes on from a later backup without deleting anything', async () => {
  const save = (ferry) => keep(ferry).backUp('a passphrase', 'a passphrase');
  const { ferry, job, kept } = await putBack('between transactions', 'to its end', {}, save);
  expect((await ferry.press('resume', job)).error).toEqual(PUT_BACK);
  await keep(ferry).restore(kept.file, 'a passphrase');
  await ferry.press('dismissUnknown', job);
  expect((await ferry.transfer(request)).preview.totals.skip).toBe(data.length);
  ferry.expectOnTarget(data);
});

it.each([
  ['a new job', async () => {}],
  ['Cancel', (ferry, job) => ferry.press('cancel', job)],
  ['Undo', (ferry, job) => ferry.press('undo', job)],
])('is noticed by %s too', async (_, act) => {
  const { ferry, job, before } = await putBack('between transactions', 'between transactions');
  await act(ferry, job);
  await ferry.transfer(request);
  expect(copiesOf(ferry)).toEqual(before);
  expect((await ferry.engine.job(job.id)).error).toEqual(PUT_BACK);
});

it('stops the next job, where a Cancel could not ask the target', async () => {
  const { ferry, job, before } = await putBack('between transactions', 'between transactions');
  ferry.target.intercept = () => outcome(401, 'expired');
  await ferry.press('cancel', job);
  ferry.target.intercept = (_, forward) => forward();
  expect(await ferry.transfer(request)).toMatchObject({ state: 'failed', error: PUT_BACK });
  expect(copiesOf(ferry)).toEqual(before);
  const other = { files: { b: bundle([resource('Device/d')]) } };
  expect((await ferry.transfer(other)).state).toBe('done');
});

it('does not retry what a retry that storage has lost has written', async () => {
  let isMended = false;
  const refuse = ({ resourceType }) => (resourceType === 'Observation' && !isMended ? 'No' : undefined);
  const ferry = harness({ target: { refuse } });
  const job = await ferry.transfer(request);
  const dump = await stored(ferry);
  isMended = true;
  await ferry.press('retry', job);
  await ferry.putBack(dump);
  expect(await ferry.press('retry', job)).toMatchObject({
    error: PUT_BACK,
    tally: { unknown: 8, refused: 0 },
  });
  ferry.expectOnTarget(data);
});

it('under derived ids simply ends right', async () => {
  const { ferry, job } = await putBack('between transactions', 'to its end', { profile: 'azure-cosmos' });
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('stops in the middle of a run, if a receipt comes to name a transaction that is unknown here', async () => {
  const ferry = harness({ entries: 1 });
  ferry.target.onTransaction(1, async (forward, { body }) => {
    const { request: update, resource } = JSON.parse(body).entry[0];
    await ferry.target.edit(update.url, {
      extension: [{ ...resource.extension[0], valueString: 'another' }],
    });
    return forward();
  });
  expect(await ferry.transfer(request)).toMatchObject({ state: 'failed', error: PUT_BACK });
  ferry.expectOnTarget([]);
});

it("does not take a busy lane's later transaction for one that storage lacks", async () => {
  const ferry = harness({ entries: 1 });
  const devices = times(30, (n) => resource(`Device/d${n}`));
  // A new lane reads an older one's receipt. Where that read is slow, the older lane has gone on meanwhile.
  let reads = 0;
  ferry.target.intercept = async ({ method, url }, forward) => {
    if (method === 'GET' && url.includes('/Basic/') && reads++ % 2 === 0)
      for (let ticks = 0; ticks < 20 * (reads % 7); ticks++) await new Promise(setImmediate);
    return forward();
  };
  expect((await ferry.transfer({ files: { a: bundle(devices) } })).state).toBe('done');
  ferry.expectOnTarget(devices);
});

it('leaves its marker though the first try meets a passing conflict', async () => {
  const ferry = harness();
  const job = await ferry.preview(request);
  const dump = await stored(ferry);
  let tries = 0;
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes(`"url":"Basic/${job.id}-0"`) && tries++ === 0
      ? failEntries(body, '409 Conflict')
      : forward();
  expect((await ferry.press('start', job)).state).toBe('done');
  const before = copiesOf(ferry);
  await ferry.putBack(dump);
  const { error } = await ferry.press('start', job);
  expect(copiesOf(ferry)).toEqual(before);
  expect([tries, error]).toEqual([2, PUT_BACK]);
});
