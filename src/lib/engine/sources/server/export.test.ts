import { describe, expect, it, vi } from 'vitest';
import { isKickOff, patient, STATUS, withData } from '../../../../../tests/support/exports';
import { SOURCE, TARGET } from '../../../../../tests/support/harness';
import { records, resource, tangle, times, to } from '../../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { updateJob } from '../../store/jobs';

const isPoll = ({ url, method }) => method === 'GET' && url.includes('$export-status');
const kickOffs = ({ source }) => source.calls.filter(isKickOff).length;
const expectDeleted = ({ source }, urls = [STATUS]) =>
  vi.waitFor(() =>
    expect(source.calls.filter(({ method }) => method === 'DELETE').map(({ url }) => url)).toEqual(urls),
  );
/** Starts an export and gives its job once a poll hangs. Later polls go through. */
async function whilePolling(ferry, query = '$export') {
  const polled = gate();
  let polls = 0;
  ferry.source.intercept = (call, forward) =>
    isPoll(call) && ++polls === 2 ? (polled.open(), new Promise(() => {})) : forward();
  const id = await ferry.engine.preview({
    source: { url: SOURCE, search: [query] },
    target: { url: TARGET },
  });
  await polled.opened;
  return ferry.engine.job(id);
}

it('copies a whole server as it is spelled, shares linkage with searches, and deletes the export', async () => {
  const ferry = withData(tangle(SOURCE));
  const job = await ferry.transfer({ query: '$export' });
  expect([job.state, job.exports]).toEqual(['done', undefined]);
  ferry.expectOnTarget(tangle(SOURCE));
  await expectDeleted(ferry);
  expect((await ferry.preview({ query: 'Condition' })).preview.totals).toMatchObject({
    create: 0,
    update: 0,
  });
});

it("passes a Group and parameters on, and fetches what the export's resources refer to", async () => {
  const ferry = withData([...records(2), resource('Group/g', { member: [{ entity: to('Patient/p0') }] })]);
  await ferry.transfer({
    query: `${SOURCE}/Group/g/$export?_type=Observation&_since=2000-01-01T00:00:00+02:00`,
  });
  ferry.expectOnTarget(records(1));
});

it('stops at the limit, and downloads no file of an excluded type', async () => {
  const ferry = withData([resource('Basic/b'), ...times(9, patient)]);
  await ferry.transfer({ query: '$export', limit: '3', excludedTypes: 'Basic' });
  expect(marksOn(ferry.target)).toEqual(['Patient/0', 'Patient/1', 'Patient/2']);
  expect(ferry.source.calls.filter(({ url }) => url.includes('$export-file'))).toHaveLength(2);
});

describe('polling', () => {
  it('waits as long as Retry-After says, and does not call that trouble', async () => {
    const ferry = withData(records(1));
    const seen = [];
    ferry.browser.onSleep = async () => seen.push((await ferry.engine.jobs())[0]);
    ferry.source.intercept = (call, forward) =>
      isPoll(call) && seen.length === 0
        ? new Response(null, {
            status: 202,
            headers: { 'Retry-After': '120', 'X-Progress': '3 of 9 patients' },
          })
        : forward();
    await ferry.preview({ query: '$export' });
    expect([ferry.sleeps[0], seen[0].activity, seen[0].waitsUntil]).toEqual([
      120_000,
      'Waiting for the export: 3 of 9 patients',
      undefined,
    ]);
  });

  it.each([
    ['a pause', (ferry, job) => ferry.press('pause', job)],
    ['a closed tab', (ferry) => ferry.reopen()],
  ])('goes on with the same export after %s', async (_, interrupt) => {
    const ferry = withData(records(2));
    const job = await whilePolling(ferry);
    await interrupt(ferry, job);
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(records(2));
    expect(kickOffs(ferry)).toBe(1);
  });

  it('begins another if the source has forgotten it', async () => {
    const ferry = withData(records(1));
    const job = await ferry.press('pause', await whilePolling(ferry));
    ferry.source.wipe();
    ferry.source.seed(records(2));
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(records(2));
    expect(kickOffs(ferry)).toBe(2);
  });

  it.each([
    ['as the job resumes', () => true],
    ['once the files are read', ({ url }) => url.includes('/Organization')],
  ])('keeps it, and pauses, if the source is away %s', async (_, isAway) => {
    const ferry = withData(records(1));
    const job = await ferry.press('pause', await whilePolling(ferry, 'Patient/$export'));
    ferry.source.intercept = (call, forward) => (isAway(call) ? outcome(503, 'restarting') : forward());
    expect(await ferry.press('resume', job)).toMatchObject({
      state: 'paused',
      error: expect.stringContaining('503'),
    });
    ferry.source.intercept = (_call, forward) => forward();
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(records(1));
    expect(kickOffs(ferry)).toBe(1);
  });

  it.each([
    ['a second kick-off', '$export?_type=Patient\n$export?_type=Observation', /_type=Observation/],
    ['a search', 'Observation?_count=2\n$export', /fhir(\/_\w+.*)?\?/],
  ])('keeps it, and pauses, if the source is away during %s', async (_, query, away) => {
    const ferry = withData(records(1));
    const job = await ferry.press('pause', await whilePolling(ferry, query));
    // With its cursor, the job would not repeat the search.
    await updateJob(ferry.store, job.id, { cursor: undefined });
    ferry.source.intercept = ({ url }, forward) => (away.test(url) ? outcome(503, 'restarting') : forward());
    expect((await ferry.press('resume', job)).state).toBe('paused');
    ferry.source.intercept = (_call, forward) => forward();
    await ferry.press('start', await ferry.press('resume', job));
    ferry.expectOnTarget(records(1));
    expect(ferry.source.calls.some(({ url }) => url.endsWith('$export-status/3'))).toBe(false);
  });

  it('does not wait for ever on a source whose /metadata redirects', async () => {
    const ferry = withData(records(1));
    ferry.source.intercept = (call, forward) => {
      if (isPoll(call)) return outcome(500, 'out of disk');
      return kickOffs(ferry) > 0 && call.url.endsWith('/metadata') ? Response.redirect(TARGET) : forward();
    };
    expect((await ferry.preview({ query: '$export' })).error).toContain('out of disk');
  });

  it('deletes it on Cancel, without waiting for the answer', async () => {
    const ferry = withData(records(1));
    const job = await whilePolling(ferry);
    ferry.source.intercept = () => new Promise(() => {});
    expect((await ferry.press('cancel', job)).state).toBe('cancelled');
    await expectDeleted(ferry);
  });

  it.each([
    ['no answer', dropConnection],
    ['503', () => outcome(503, 'restarting')],
    ["a gateway's 404", () => new Response('no backend', { status: 404 })],
  ])('outlasts three minutes of %s', async (_, answer) => {
    const ferry = withData(records(1));
    ferry.source.intercept = (_call, forward) =>
      ferry.browser.time > 0 && ferry.browser.time < 180_000 ? answer() : forward();
    await ferry.transfer({ query: '$export' });
    ferry.expectOnTarget(records(1));
    expect([kickOffs(ferry), ferry.browser.time >= 180_000]).toEqual([1, true]);
  });

  it.each([
    [() => outcome(500, 'out of disk'), /export \$export failed.*500: out of disk/],
    [() => outcome(404, 'cancelled by an administrator'), /failed.*404: cancelled/],
    [dropConnection, /failed.*CORS/],
    [() => Response.json({ resourceType: 'Bundle' }), /not an export's manifest/],
    [() => new Response('<html>'), /manifest is not JSON/],
  ])('fails the job, and deletes the export, on a status that stays bad (%#)', async (answer, message) => {
    const ferry = withData(records(1));
    ferry.source.intercept = (call, forward) => (isPoll(call) ? answer() : forward());
    expect(await ferry.preview({ query: '$export' })).toMatchObject({
      state: 'failed',
      error: expect.stringMatching(message),
    });
    await expectDeleted(ferry);
    expect(kickOffs(ferry)).toBe(1);
  });
});

it.each([
  [dropConnection, /add Prefer to Access-Control-Allow-Headers/],
  [() => new Response(null, { status: 202 }), /add Content-Location to Access-Control-Expose-Headers/],
  [() => outcome(500, 'no exports today'), /did not begin \$export.*no exports today/],
  [() => Response.json({ resourceType: 'Bundle' }), /begun no export/],
])('explains a kick-off that fails, and does not repeat it (%#)', async (answer, message) => {
  const ferry = withData([]);
  ferry.source.intercept = (call, forward) => (isKickOff(call) ? answer() : forward());
  expect([(await ferry.preview({ query: '$export' })).error, kickOffs(ferry)]).toEqual([
    expect.stringMatching(message),
    1,
  ]);
});
