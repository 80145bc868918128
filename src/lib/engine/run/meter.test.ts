import { expect, it, vi } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { witness } from '../../../../tests/support/reports';
import { bundle, records, resource } from '../../../../tests/support/resources';
import { dropConnection, gate, hang, outcome } from '../../../../tests/support/server';
import { storageFull } from '../../../../tests/support/tab';
import { reporter } from '../report/report';
import { Run } from './run';

const HOUR = 3_600_000;
const data = [...records(4), resource('Patient/z', { name: [{ text: 'Zoë 山田 🙂' }] })];
const files = { all: bundle(data) };

async function reportOf({ environment, engine }, { id }) {
  return JSON.parse(await (await reporter(environment, engine).report(id, 'json')).text());
}

/** Makes each request take this long on the harness's clock. */
function slowDown({ browser }, server, timeOf) {
  const { intercept } = server;
  server.intercept = (call, forward) => ((browser.time += timeOf(call)), intercept(call, forward));
}

it('counts the requests, statuses and bytes that each server saw', async () => {
  const ferry = harness({ entries: 4, source: { maxPageSize: 3 } });
  ferry.source.seed(data);
  const faults = [() => outcome(429, 'Später'), dropConnection, null, hang, null, () => outcome(500, 'Oops')];
  ferry.target.intercept = (call, forward) => ((call.hasData && faults.shift()) || forward)();
  const seen = { source: witness(ferry.source), target: witness(ferry.target) };
  const job = await ferry.transfer({ query: 'Observation\nPatient' });
  const { requests } = await reportOf(ferry, job);
  expect(job.state).toBe('done');
  expect(requests).toMatchObject(seen);
  expect(requests.target).toMatchObject({
    statuses: { 429: 1, 500: 1 },
    unanswered: { failed: 1, timedOut: 1, stopped: 0 },
  });
});

it("counts an export's files", async () => {
  const ferry = harness({ source: { behaviour: { exportPolls: 2, exportFileSize: 2 } } });
  ferry.source.seed(data);
  const seen = witness(ferry.source);
  const { requests } = await reportOf(ferry, await ferry.transfer({ query: '$export' }));
  expect(ferry.source.calls.at(-1).method).toBe('DELETE');
  expect(requests.source).toMatchObject({ count: seen.count, statuses: seen.statuses });
  expect(requests.source.bytesReceived).toBe(seen.bytesReceived);
});

it('counts the requests to a server that cannot be reached', async () => {
  const ferry = harness();
  ferry.target.intercept = dropConnection;
  const { requests } = await reportOf(ferry, await ferry.preview({ files }));
  const count = ferry.target.calls.length;
  expect(requests).toMatchObject({
    source: null,
    target: { count, unanswered: { failed: count }, latencyMs: null },
  });
});

it('gives latencies, and the rate over the time of writing', async () => {
  const ferry = harness();
  slowDown(ferry, ferry.target, ({ hasData }) => (hasData ? 900 : 16));
  const planned = await ferry.preview({ files });
  const preparingMs = ferry.browser.time;
  const { time, requests } = await reportOf(ferry, await ferry.press('start', planned));
  const writingMs = ferry.browser.time - preparingMs;
  expect(time).toEqual({
    preparingMs,
    writingMs,
    totalMs: ferry.browser.time,
    resourcesPerSecond: expect.closeTo((data.length * 1000) / writingMs, 1),
  });
  expect(requests.target.latencyMs).toMatchObject({ p50: 16, p99: 900, max: 900 });
});

it('adds up over a pause, a new tab and a retry, without the time between them', async () => {
  let isRefusing = true;
  let isDown = true;
  const refuse = ({ resourceType }) => (isRefusing && resourceType === 'Observation' ? 'No' : undefined);
  const ferry = harness({ entries: 8, target: { refuse } });
  ferry.target.intercept = ({ hasData }, forward) => (hasData && isDown ? outcome(401, 'Who?') : forward());
  slowDown(ferry, ferry.target, () => 10);
  const seen = witness(ferry.target);
  let job = await ferry.preview({ files });
  const later = async (button, state) => {
    ferry.reopen();
    ferry.browser.time += HOUR;
    job = await ferry.press(button, job);
    expect(job.state).toBe(state);
  };
  await later('start', 'paused');
  isDown = false;
  await later('resume', 'done-with-errors');
  isRefusing = false;
  await later('retry', 'done');
  const { time, requests } = await reportOf(ferry, job);
  expect(requests.target).toMatchObject(seen);
  expect(time.totalMs).toBe(ferry.browser.time - 3 * HOUR);
});

it('leaves out the wait for a sign-in while collecting', async () => {
  const ferry = harness();
  ferry.source.seed(data);
  const asked = gate();
  const grant = { id: '1', headers: { Authorization: 'Bearer very-secret' }, secrets: ['very-secret'] };
  ferry.browser.keyring = { grant: () => (ferry.browser.time < HOUR ? (asked.open(), 'Sign in.') : grant) };
  slowDown(ferry, ferry.source, () => 10);
  const previewed = ferry.preview({ query: 'Patient' });
  await asked.opened;
  const [waiting] = await vi.waitUntil(
    async () => (await ferry.engine.jobs())[0].signIn && ferry.engine.jobs(),
  );
  ferry.browser.time += HOUR;
  await ferry.engine.resume(waiting.id);
  const report = await reportOf(ferry, await previewed);
  expect(report.time.preparingMs).toBe(10 * ferry.source.calls.length);
  expect(JSON.stringify(report)).not.toContain('very-secret');
});

it('tells a request that a pause cut off from one that failed', async () => {
  const ferry = harness();
  const sent = gate();
  ferry.source.intercept = () => (sent.open(), new Promise(() => {}));
  const previewed = ferry.preview({ query: 'Patient' });
  await sent.opened;
  await ferry.engine.pause((await ferry.engine.jobs())[0].id);
  const { requests } = await reportOf(ferry, await previewed);
  expect(requests.source.unanswered).toEqual({ failed: 0, timedOut: 0, stopped: 1 });
});

it('keeps what came more than a second before the tab closed', async () => {
  const ferry = harness({ entries: 4 });
  const sent = gate();
  ferry.target.onTransaction(2, () => (sent.open(ferry.target.calls.length - 1), new Promise(() => {})));
  slowDown(ferry, ferry.target, () => 1000);
  const job = await ferry.preview({ files: { a: bundle(records(1, 6)) } });
  await ferry.engine.start(job.id);
  const answered = await sent.opened;
  ferry.reopen();
  const report = await reportOf(ferry, job);
  expect(report.job.state).toBe('paused');
  expect([report.requests.target.count, report.time.totalMs]).toEqual([answered, answered * 1000]);
});

it('ends well when the last measures cannot be stored', async () => {
  const ferry = harness();
  const run = new Run(ferry.environment, await ferry.preview({ files }), true);
  ferry.browser.onStorage = vi.fn(() => {
    throw storageFull();
  });
  await expect(run.close()).resolves.toBeUndefined();
  expect(ferry.browser.onStorage).toHaveBeenCalled();
});

it('keeps its end when the retry queue is discarded later', async () => {
  const ferry = harness({ target: { refuse: ({ name }) => name && 'No' } });
  const job = await ferry.transfer({ files });
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + HOUR);
  const discarded = await ferry.press('discardRetryQueue', job).finally(() => now.mockRestore());
  expect([job.retryQueue, discarded.retryQueue]).toEqual(['kept', undefined]);
  expect(discarded.measures).toEqual(job.measures);
});
