import { describe, expect, it, vi } from 'vitest';
import { harness, SOURCE } from '../../../../tests/support/harness';
import { records, resource, times } from '../../../../tests/support/resources';
import { dropConnection, hang, outcome } from '../../../../tests/support/server';

const DATA = records(2, 4);
const page = (status) => () => new Response('<html>', { status, headers: { 'Content-Type': 'text/html' } });

/** A source that gives only `answer` for so long, from the first request that `begins` matches. */
function away(begins, answer, milliseconds, source = {}) {
  const ferry = harness({ source: { maxPageSize: 2, behaviour: { exportPolls: 1 }, ...source } });
  ferry.source.seed(DATA);
  let end;
  ferry.source.intercept = ({ url }, forward) => {
    if (begins.test(url)) end ??= ferry.browser.time + milliseconds;
    return ferry.browser.time < end ? answer() : forward();
  };
  return Object.assign(ferry, { comeBack: () => (end = -1) });
}

const POINTS = [
  ['a first page', 'Observation', /Observation/],
  ['a last page', 'Observation', /offset=6/],
  ['one of several searches', 'Observation\nPatient', /offset=6/],
  ['references', 'Observation', /Organization/],
  ['a record', 'Patient/p0/$everything\nPatient/p1/$everything', /p1\/\$everything/],
  ['a kick-off', '$export', /\$export$/],
  ["an export's file", '$export', /\$export-file/],
];

describe('a source that is away', () => {
  it.each([
    ['no answer', dropConnection],
    ['time-outs', hang],
    ['500', () => outcome(500, 'no database')],
    ['503', () => outcome(503, 'restarting')],
    ...[200, 404, 502, 522].map((status) => [`a gateway's ${status}`, page(status)]),
  ])('is waited out for three minutes of %s, and the job says so', async (_, answer) => {
    const ferry = away(/offset=6/, answer, 180_000);
    const activities = new Set();
    ferry.browser.onSleep = async () => activities.add((await ferry.engine.jobs())[0].activity);
    expect((await ferry.transfer({ query: 'Observation\nPatient' })).state).toBe('done');
    ferry.expectOnTarget(DATA);
    expect([...activities]).toContainEqual(expect.stringContaining('The source is busy or away'));
  });

  it.each(POINTS)('pauses the job at %s, and Resume reads nothing again', async (_, query, begins) => {
    const ferry = away(begins, dropConnection, Infinity);
    const answered = [];
    const { intercept } = ferry.source;
    ferry.source.intercept = async (call, forward) => {
      const reply = await intercept(call, forward);
      if (!/metadata|status|_history\?/.test(call.url)) answered.push(call.url);
      return reply;
    };
    const job = await ferry.preview({ query });
    expect([job.state, job.error]).toEqual(['paused', expect.stringMatching(/did not answer.*Press Resume/)]);
    ferry.comeBack();
    expect((await ferry.press('start', await ferry.press('resume', job))).state).toBe('done');
    ferry.expectOnTarget(DATA);
    expect(answered).toEqual([...new Set(answered)]);
  });

  it('is waited for again after a reload, and the job then completes', async () => {
    const ferry = away(/offset=6/, dropConnection, Infinity);
    const job = await ferry.preview({ query: 'Observation' });
    expect(job.collected).toBe(6);
    ferry.reopen();
    expect((await ferry.press('resume', job)).state).toBe('paused');
    ferry.comeBack();
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(DATA);
  });

  it.each([
    ['a page', 'Observation', /offset=6/],
    ['a kick-off', '$export', /\$export-file/],
  ])(
    'leaves a job that has paused after %s to be resumed, whatever is previewed next',
    async (_, query, begins) => {
      const ferry = away(begins, dropConnection, Infinity);
      const job = await ferry.preview({ query });
      expect((await ferry.press('discard', job)).state).toBe('paused');
      ferry.comeBack();
      await ferry.press('start', await ferry.press('resume', job));
      ferry.expectOnTarget(DATA);
    },
  );

  it('lets the paused job be cancelled', async () => {
    const ferry = away(/offset=6/, dropConnection, Infinity);
    expect((await ferry.press('cancel', await ferry.preview({ query: 'Observation' }))).state).toBe(
      'cancelled',
    );
  });

  it('fails a new job at once', async () => {
    const ferry = away(/metadata/, dropConnection, Infinity);
    expect([(await ferry.preview({ query: 'Observation' })).state, ferry.browser.time < 5000]).toEqual([
      'failed',
      true,
    ]);
  });
});

it('shows a reply that trickles', async () => {
  const ferry = harness({ source: { behaviour: { history: 'instance' } } });
  const alarms = vi.spyOn(ferry.environment.clock, 'alarm');
  let body;
  ferry.source.intercept = ({ url }, forward) =>
    url.includes('Patient')
      ? new Response(new ReadableStream({ start: (stream) => (body = stream) }))
      : forward();
  const previewed = ferry.preview({ query: 'Patient' });
  await vi.waitFor(() => body.enqueue(Buffer.from('{"resourceType":')), 10_000);
  await new Promise(setImmediate);
  ferry.browser.time += 9000;
  alarms.mock.calls.findLast(([milliseconds]) => milliseconds < 10_000)[1]();
  expect((await ferry.engine.jobs())[0].activity).toBe(
    'A reply from the source is coming slowly: 1 KB in 9 s',
  );
  body.enqueue(Buffer.from('"Bundle","total":0}'));
  body.close();
  expect((await previewed).state).toBe('planned');
});

it('pauses pages that run far past their total, and warns of them if they end after all', async () => {
  const ferry = harness();
  ferry.source.intercept = ({ url }, forward) => {
    if (url.endsWith('/metadata')) return forward();
    const number = Number(new URL(url).searchParams.get('cursor'));
    const entry = times(100, (n) => ({ resource: resource(`Device/d${number}-${n}`) }));
    const link = number < 7 ? [{ relation: 'next', url: `${SOURCE}/Device?cursor=${number + 1}` }] : [];
    return Response.json({ resourceType: 'Bundle', total: 5, entry, link });
  };
  const paused = await ferry.preview({ query: 'Device' });
  expect([paused.state, paused.error]).toEqual([
    'paused',
    expect.stringMatching(/counts 5 matches, and has sent 600/),
  ]);
  const job = await ferry.press('resume', paused);
  expect([job.collected, await ferry.list(job, 'warning')]).toEqual([
    800,
    [expect.stringContaining('far past')],
  ]);
});
