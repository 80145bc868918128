import { describe, expect, it } from 'vitest';
import { harness, interrupt } from '../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../tests/support/resources';
import { dropConnection, gate } from '../../../tests/support/server';
import { storageFull } from '../../../tests/support/tab';
import { byMark, marksOn } from '../../../tests/support/target-graph';
import { describeState } from '../ui/job/state';

const data = records(2);
const request = { dataSet: 'ward', files: { a: bundle(data) } };
const pass = (_, forward) => forward();

/** Presses a button, and Cancel once the target gets a request that `isIt`. */
async function cancelDuring(ferry, button, job, isIt) {
  let cancelled;
  ferry.target.intercept = (call, forward) => {
    if (isIt(call)) cancelled ??= ferry.engine.cancel(job.id);
    return forward();
  };
  await ferry.press(button, job);
  await cancelled;
  ferry.target.intercept = pass;
  return ferry.settled(job);
}

describe('with storage full', () => {
  const fill = ({ browser }, hasRoomAfter) => {
    browser.onStorage = ({ table, grows, deletes }) => {
      if (deletes && table === hasRoomAfter) browser.onStorage = undefined;
      if (grows) throw storageFull();
    };
  };

  it.each([
    ['has room once the content has gone', 'bodies'],
    ['stays full', undefined],
  ])('Cancel ends a started job where it %s', async (_, hasRoomAfter) => {
    const ferry = harness();
    const { job, commit } = await interrupt(ferry, request);
    await commit();
    fill(ferry, hasRoomAfter);
    expect((await ferry.press('cancel', job)).state).toBe('cancelled');
    ferry.reopen();
    expect((await ferry.engine.job(job.id)).state).toBe('cancelled');
    expect(await ferry.db.bodies.count()).toBe(0);

    ferry.browser.onStorage = undefined;
    expect((await ferry.transfer(request)).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  it('Cancel ends a preview', async () => {
    const ferry = harness();
    const job = await ferry.preview(request);
    fill(ferry);
    expect((await ferry.press('cancel', job)).state).toBe('cancelled');
    expect(await ferry.db.bodies.count()).toBe(0);
  });
});

it('counts what all lanes had on its way, until it has found out', async () => {
  const ferry = harness({ entries: 3 });
  const devices = times(15, (n) => resource(`Device/d${n}`));
  const job = await ferry.preview({ files: { a: bundle(devices) } });
  const allSent = gate();
  let sent = 0;
  ferry.target.intercept = async ({ hasData }, forward) => {
    const reply = await forward();
    if (hasData && ++sent === 4) allSent.open();
    return hasData ? new Promise(() => {}) : reply;
  };
  await ferry.engine.start(job.id);
  await allSent.opened;
  ferry.reopen();
  expect(await ferry.engine.job(job.id)).toMatchObject({ state: 'paused', inFlight: 12 });

  ferry.target.intercept = dropConnection;
  expect(await ferry.press('cancel', job)).toMatchObject({
    state: 'cancelled',
    inFlight: 12,
    error: expect.stringContaining('12 resources were on their way'),
  });
  ferry.target.intercept = pass;
  const settled = await ferry.press('findOut', job);
  expect([settled.state, settled.tally.created, settled.inFlight, settled.error]).toEqual([
    'cancelled',
    12,
    undefined,
    undefined,
  ]);
  expect(marksOn(ferry.target)).toHaveLength(12);
});

describe('a retry', () => {
  const patients = times(3, (n) => resource(`Patient/p${n}`, { gender: 'x' }));
  const notes = times(3, (n) => resource(`Observation/o${n}`, { subject: to(`Patient/p${n}`) }));

  async function corrected() {
    const refuse = ({ gender }) => (gender === 'x' ? 'No such gender' : undefined);
    const ferry = harness({ entries: 1, target: { refuse } });
    const job = await ferry.transfer({ files: { a: bundle([...patients, ...notes]) } });
    const nodes = (await ferry.engine.list(job.id, 'refused', Infinity)).map(({ node }) => node).sort();
    for (const node of nodes) {
      const { text } = await ferry.engine.refusal(job.id, node);
      await ferry.engine.correct(job.id, node, text.replace('"x"', '"other"'));
    }
    return { ferry, job, nodes };
  }

  it.each([
    ['before it has written', ({ method }) => method === 'GET'],
    ['while it writes', ({ hasData }) => hasData],
  ])('that is cancelled %s keeps the corrections', async (_, isIt) => {
    const { ferry, job } = await corrected();
    const { state, retryQueue, tally } = await cancelDuring(ferry, 'retry', job, isIt);
    expect([state, retryQueue]).toEqual(['done-with-errors', 'kept']);
    expect(tally.created + tally.refused + tally['held-back']).toBe(6);
    expect((await ferry.press('retry', job)).state).toBe('done');
    ferry.expectOnTarget([...patients.map((one) => ({ ...one, gender: 'other' })), ...notes]);
  });

  it('of one resource sends only that and what it held back', async () => {
    const { ferry, job, nodes } = await corrected();
    expect((await ferry.press('retry', job, nodes[1])).tally).toMatchObject({ refused: 2, 'held-back': 2 });
    expect(marksOn(ferry.target)).toEqual(['Observation/o1', 'Patient/p1']);
    expect((await ferry.press('retry', job)).state).toBe('done');
  });
});

describe('an undo', () => {
  it('that is cancelled before it deletes leaves the job as it was', async () => {
    const refuse = ({ identifier }) => (identifier?.[0].value === 'Observation/o0-0' ? 'No' : undefined);
    const ferry = harness({ target: { refuse } });
    const job = await ferry.transfer(request);
    const after = await cancelDuring(ferry, 'undo', job, () => true);
    expect([describeState(after).label, after.retryQueue]).toEqual(['Done, with problems', 'kept']);
    expect(marksOn(ferry.target)).toHaveLength(data.length - 1);
  });

  it('that is cancelled while it deletes says so, and can go on', async () => {
    const ferry = harness({ entries: 2 });
    const job = await ferry.transfer(request);
    const after = await cancelDuring(ferry, 'undo', job, ({ body }) => body?.includes('DELETE'));
    expect([after.state, describeState(after).label]).toEqual(['done', 'Undone in part']);
    expect(describeState(await ferry.press('undo', job)).label).toBe('Undone');
    expect(marksOn(ferry.target)).toEqual([]);
  });

  it('that had nothing to delete says so', async () => {
    const ferry = harness();
    const [first, second] = [await ferry.transfer(request), await ferry.transfer(request)];
    expect(describeState(await ferry.press('undo', second)).label).toBe('Nothing deleted');
    for (const { address } of byMark(ferry.target).values()) ferry.target.remove(address);
    expect(describeState(await ferry.press('undo', first)).label).toBe('Nothing deleted');
  });
});
