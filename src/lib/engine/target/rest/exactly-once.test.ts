import { describe, expect, it } from 'vitest';
import { harness, interrupt } from '../../../../../tests/support/harness';
import { bundle, records, resource } from '../../../../../tests/support/resources';
import { dropConnection, hang, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

const data = records(6);
const files = { all: bundle(data) };

/** Each takes the function that forwards a request, and one that puts off an action until some requests later. */
const FAULTS = {
  'a lost request': dropConnection,
  'a lost reply': (forward) => forward().then(dropConnection),
  "the browser's own resend": (forward) => forward().then(() => forward()),
  'a 504 that commits late': (forward, later) => (later(forward), outcome(504, 'timed out')),
  'a 500 after the commit': (forward) => forward().then(() => outcome(500, 'oops')),
  'a cut-off reply': async (forward) => new Response((await (await forward()).text()).slice(0, 30)),
  'an HTML reply': (forward) => forward().then(() => new Response('<html>Welcome</html>')),
  'a hung request that commits late': (forward, later) => (later(forward), hang()),
  'a 429': () => outcome(429, 'slow down'),
};

/** Puts `faults[n]` on the target's nth request that `applies`. Gives the function that runs what was put off. */
function inject({ target }, faults, applies, delay) {
  let count = 0;
  let postponed = [];
  const runDue = async (isDue) => {
    const due = postponed.filter(isDue);
    postponed = postponed.filter((item) => !due.includes(item));
    for (const { action } of due) await action();
  };
  target.intercept = async (call, forward) => {
    await runDue((item) => item.wait-- === 0);
    const fault = applies(call) && faults[count++];
    return fault ? fault(forward, (action) => postponed.push({ action, wait: delay })) : forward();
  };
  return () => runDue(() => true);
}

describe.each(Object.keys(FAULTS))('after %s', (name) => {
  it.each([0, 1, 4])('every resource is there once (anything late comes %i requests on)', async (delay) => {
    const ferry = harness({ entries: 8 });
    const flush = inject(ferry, { 0: FAULTS[name], 2: FAULTS[name] }, ({ hasData }) => hasData, delay);
    expect(await ferry.transfer({ files })).toMatchObject({ state: 'done', tally: { created: data.length } });
    await flush();
    ferry.expectOnTarget(data);
    expect((await ferry.preview({ files })).preview.totals.skip).toBe(data.length);
  });
});

it.each([
  ['is away', dropConnection, /did not answer/],
  ['wants a sign-in', () => outcome(401, 'expired'), /401: expired/],
  [
    'forbids writing',
    (call, forward) => (call.body ? outcome(403, 'read only') : forward()),
    /403: read only/,
  ],
])('pauses while the target %s, and goes on afterwards', async (_, fault, message) => {
  const ferry = harness({ entries: 8 });
  const healthy = ferry.target.intercept;
  ferry.target.onTransaction(2, async (forward) => {
    await forward();
    ferry.target.intercept = fault;
    return dropConnection();
  });
  const job = await ferry.transfer({ files });
  expect(job).toMatchObject({
    state: 'paused',
    error: expect.stringMatching(message),
    tally: { refused: 0 },
  });
  ferry.target.intercept = healthy;
  expect(await ferry.press('resume', job)).toMatchObject({ state: 'done', error: undefined });
  ferry.expectOnTarget(data);
});

describe('with a transaction on its way when the tab closed', () => {
  it.each([true, false])(
    'resumes without linkage to the exact graph (committed: %s)',
    async (hasCommitted) => {
      const ferry = harness({ entries: 8 });
      const { job, commit } = await interrupt(ferry, { files, recordLinkage: false });
      if (hasCommitted) await commit();
      expect((await ferry.settled(job)).state).toBe('paused');
      expect((await ferry.press('resume', job)).state).toBe('done');
      expect((await commit()).status).toBe(412);
      ferry.expectOnTarget(data);
      expect(await ferry.db.linkage.count()).toBe(0);
    },
  );

  it('warns a new job that the old one has no linkage', async () => {
    const ferry = harness({ entries: 8 });
    await interrupt(ferry, { files, recordLinkage: false });
    expect(await ferry.list(await ferry.preview({ files }), 'warning')).toEqual([
      expect.stringContaining('unfinished job'),
    ]);
  });

  it('cancels so that it can no longer commit', async () => {
    const ferry = harness({ entries: 8 });
    const { job, commit } = await interrupt(ferry, { files });
    expect(await ferry.press('cancel', job)).toMatchObject({ state: 'cancelled', tally: { created: 0 } });
    await commit();
    expect(marksOn(ferry.target)).toEqual([]);
  });

  it('lets neither a new job nor the old one write it again', async () => {
    const ferry = harness({ entries: 8 });
    const { job, commit } = await interrupt(ferry, { files });
    await commit();
    expect((await ferry.transfer({ files })).state).toBe('done');
    expect(await ferry.press('resume', job)).toMatchObject({ state: 'done', tally: { updated: 0 } });
    ferry.expectOnTarget(data);
  });

  it('leaves it to the next job if the target is away at the cancel', async () => {
    const ferry = harness({ entries: 8 });
    const { job, commit } = await interrupt(ferry, { files });
    await commit();
    ferry.target.intercept = dropConnection;
    expect(await ferry.press('cancel', job)).toMatchObject({
      state: 'cancelled',
      error: expect.stringContaining('unknown'),
    });
    ferry.target.intercept = (_, forward) => forward();
    await ferry.transfer({ files });
    ferry.expectOnTarget(data);
  });

  it('does not block later jobs for ever if its receipt is forbidden since', async () => {
    const ferry = harness();
    const { job } = await interrupt(ferry, { files });
    ferry.target.intercept = ({ url, body }, forward) =>
      `${url}${body}`.includes('Basic') ? outcome(403, 'no') : forward();
    const other = await ferry.transfer({ files: { b: bundle([resource('Device/d')]) } });
    expect(other).toMatchObject({ state: 'paused', error: expect.stringContaining('cancel that job') });
    await ferry.press('cancel', job);
    expect((await ferry.press('resume', other)).state).toBe('done');
    expect((await ferry.settled(job)).tally.unknown).toBe(data.length);
  });

  it('stops if the target was wiped, and touches no stranger', async () => {
    const ferry = harness({ entries: 8 });
    const { job } = await interrupt(ferry, { files });
    const unrelated = [...ferry.target.dump().keys()].map((address) => resource(address));
    ferry.target.wipe();
    ferry.target.seed(unrelated);
    const ended = await ferry.press('resume', job);
    expect(ended).toMatchObject({ state: 'failed', error: expect.stringContaining('wiped') });
    expect(await ferry.list(ended, 'unknown')).toContainEqual(expect.stringContaining('Organization/clinic'));
    ferry.expectOnTarget(unrelated);
  });

  it('does not take an edit made since the commit for its own version', async () => {
    const ferry = harness();
    const patient = (gender) => ({
      files: { a: bundle([resource('Patient/p', { gender })]) },
      dataSet: 'ward',
    });
    const { job, commit } = await interrupt(ferry, patient('male'));
    await commit();
    await ferry.target.edit(
      [...ferry.target.dump().keys()].find((key) => key.startsWith('Patient')),
      { active: true },
    );
    await ferry.press('resume', job);
    expect((await ferry.preview(patient('other'))).preview.totals).toMatchObject({ conflict: 1, update: 0 });
  });
});

it('writes once when two previews of the same data are both started', async () => {
  const ferry = harness({ entries: 8 });
  const previews = [await ferry.preview({ files }), await ferry.preview({ files })];
  const jobs = await Promise.all(previews.map((job) => ferry.press('start', job)));
  expect(jobs.map(({ state, tally }) => [state, tally.created])).toEqual([
    ['done', data.length],
    ['done', 0],
  ]);
  ferry.expectOnTarget(data);
});
