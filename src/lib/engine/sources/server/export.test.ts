import { describe, expect, it, vi } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../../tests/support/harness';
import { records, resource, tangle, times, to } from '../../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { readBlob } from '../../../client/reply';
import { updateJob } from '../../store/jobs';

const STATUS = `${SOURCE}/$export-status/1`;

function withData(data, behaviour) {
  const ferry = harness({ source: { behaviour: { exportPolls: 2, exportFileSize: 2, ...behaviour } } });
  ferry.source.seed(data);
  return ferry;
}

const isKickOff = ({ url }) => /\$export(\?|$)/.test(url);
const isPoll = ({ url, method }) => method === 'GET' && url.includes('$export-status');
const kickOffs = ({ source }) => source.calls.filter(isKickOff).length;
const expectDeleted = ({ source }, urls = [STATUS]) =>
  vi.waitFor(() =>
    expect(source.calls.filter(({ method }) => method === 'DELETE').map(({ url }) => url)).toEqual(urls),
  );
const ndjson = (...items) =>
  items.map((item) => `${typeof item === 'string' ? item : JSON.stringify(item)}\n`).join('');
const patient = (id) => resource(`Patient/${id}`);

/** An export that ends at once in this manifest. `replies` holds what other URLs give, on any host. */
function withManifest(manifest, replies, statusUrl = STATUS) {
  const ferry = harness();
  const { route } = ferry.browser;
  const all = { [statusUrl]: JSON.stringify({ requiresAccessToken: true, ...manifest }), ...replies };
  ferry.credentials = {};
  ferry.browser.keyring = {
    grant: (role) =>
      role === 'source' ? { id: '1', headers: { Authorization: 'Bearer secret' }, secrets: [] } : undefined,
  };
  ferry.browser.route = async (url, init) => {
    if (isKickOff({ url }))
      return new Response(null, { status: 202, headers: { 'Content-Location': statusUrl } });
    if (!(url in all)) return route(url, init);
    ferry.credentials[url] = init.headers.Authorization ?? 'none';
    return typeof all[url] === 'function' ? all[url]() : new Response(all[url]);
  };
  return ferry;
}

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

describe('files', () => {
  const file = (name, more) => ({ type: 'Patient', url: `${SOURCE}/files/${name}`, ...more });
  const at = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, reply]) => [file(name).url, reply]));

  it('name each broken line and each wrong count, and give the rest', async () => {
    const latin1 = Buffer.from(ndjson(patient('zoë')), 'latin1');
    const ferry = withManifest(
      { output: [file('a', { count: 7 }), file('b', { count: 2 }), file('c', { count: 0 }), file('d')] },
      at({
        a: new Blob([
          '\ufeff',
          ndjson(patient('a'), '\r', '{"resourceType":', '[]', { resourceType: 'Patient' }),
          latin1,
          ndjson(patient('b'), patient('a')).trim(),
        ]),
        b: ndjson(patient('c')),
        c: ndjson(patient('d')),
        d: () => outcome(410, 'expired'),
      }),
    );
    const job = await ferry.transfer({ query: '$export' });
    ferry.expectOnTarget(['a', 'b', 'c', 'd'].map(patient));
    expect(await ferry.list(job, 'unreadable')).toEqual(
      [
        /^\$export, file 1 \(Patient\), line 3: It is not valid JSON/,
        /line 4: It is not a FHIR resource/,
        /line 5: .* without an id/,
        /line 6: It is not UTF-8/,
        /file 2 .* counts 2 in it, but it holds 1/,
        /file 4 .*410: expired/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringMatching(/file 3 .* counts 0 in it, but it holds 1/),
    ]);
  });

  it('may have relative URLs and no counts, or be none at all', async () => {
    const output = [{ url: '/fhir/files/a' }, { url: '../files/b' }];
    const ferry = withManifest({ output }, at({ a: ndjson(patient('a')), b: ndjson(patient('b')) }));
    expect((await ferry.transfer({ query: '$export' })).state).toBe('done');
    ferry.expectOnTarget([patient('a'), patient('b')]);
    const empty = withManifest({ transactionTime: '2024-01-31T10:00:00Z', output: null });
    expect((await empty.preview({ query: '$export' })).error).toBeUndefined();
  });

  it('are not taken for the Binary that they come wrapped in', async () => {
    const wrapper = resource('Binary/a', { data: btoa(ndjson(patient('a'))) });
    const ferry = withManifest({ output: [file('a')] }, at({ a: ndjson(wrapper) }));
    const job = await ferry.preview({ query: '$export' });
    expect([job.collected, await ferry.list(job, 'unreadable')]).toEqual([
      0,
      [expect.stringContaining('a Binary, where the manifest says Patient')],
    ]);
  });

  it('may have lines of megabytes, and are fetched again if they break off', async () => {
    const data = times(3, (n) => resource(`Patient/${n}`, { name: [{ text: 'ë'.repeat(700_000) }] }));
    let tries = 0;
    const broken = new ReadableStream({
      start: (stream) => stream.enqueue(Buffer.from('{')),
      pull: (stream) => stream.error(),
    });
    const ferry = withManifest(
      { output: [file('a')] },
      at({ a: () => new Response(++tries === 1 ? broken : ndjson(...data)) }),
    );
    expect((await ferry.transfer({ query: '$export' })).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  it('are asked for by new links when the signed ones have expired', async () => {
    let signed = 0;
    const manifest = () => {
      const output = ['a', 'b', 'c'].map((name) => file(`${name}?signature=${signed}`));
      return (signed++, Response.json({ requiresAccessToken: false, output }));
    };
    const replies = at({ 'a?signature=0': ndjson(patient('a')), 'b?signature=1': ndjson(patient('b')) });
    const ferry = withManifest({}, { [STATUS]: manifest, ...replies });
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('signature') ? new Response(`Expired: ${url}`, { status: 403 }) : forward();
    const job = await ferry.transfer({ query: '$export' });
    ferry.expectOnTarget([patient('a'), patient('b')]);
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/file 3 .*403: Expired: …\. /),
    ]);
  });

  it("come from all of a manifest's pages, with its errors and deletions listed", async () => {
    const next = (name) => [{ relation: 'next', url: file(name).url }];
    const issue = (severity) => ({
      resourceType: 'OperationOutcome',
      issue: [{ severity, diagnostics: severity }],
    });
    const ferry = withManifest(
      { output: [file('a')], link: next('page2') },
      at({
        page2: JSON.stringify({
          output: [file('b')],
          error: [file('e')],
          deleted: [file('d')],
          link: next('page2'),
        }),
        a: ndjson(patient('a')),
        b: ndjson(patient('b')),
        e: ndjson(issue('error'), issue('warning')),
        d: ndjson({ resourceType: 'Bundle', entry: [{ request: { method: 'DELETE', url: 'Patient/old' } }] }),
      }),
    );
    const job = await ferry.transfer({ query: '$export?_type=Device' });
    ferry.expectOnTarget([patient('a'), patient('b')]);
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/page 3 .* loop/),
      expect.stringMatching(/says: error$/),
    ]);
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('also sent Patient'),
      expect.stringMatching(/says: warning$/),
      expect.stringMatching(/^Patient\/old: The source has deleted it/),
    ]);
  });
});

it('keeps the bytes of a long download in order', async () => {
  const chunks = times(7, (n) => Buffer.alloc(3_000_000, n));
  const blob = await readBlob(new Response(ReadableStream.from(chunks)), () => {});
  expect(Buffer.concat(chunks).equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
});

describe('credentials', () => {
  const urls = {
    base: `${SOURCE}/files/1`,
    beside: 'http://source.test/bulk/2',
    foreign: 'http://bucket.test/3?signature=hush',
    target: 'http://source.test/new/fhir/4',
  };
  const output = Object.values(urls).map((url) => ({ url }));
  const files = Object.fromEntries(Object.entries(urls).map(([id, url]) => [url, ndjson(patient(id))]));

  async function preview(manifest, statusUrl) {
    const ferry = withManifest(manifest, files, statusUrl);
    ferry.source.intercept = ({ url }, forward) => forward({ url: url.replace('/new/', '/') });
    return { ferry, job: await ferry.preview({ query: '$export', target: 'http://source.test/new/fhir' }) };
  }

  it("go to the source's host, but not to the target on it and not to another", async () => {
    const status = 'http://source.test/bulk/status';
    const { ferry, job } = await preview({ output, requiresAccessToken: 'true' }, status);
    expect(ferry.credentials).toEqual({
      [status]: 'Bearer secret',
      [urls.base]: 'Bearer secret',
      [urls.beside]: 'Bearer secret',
    });
    expect(await ferry.list(job, 'unreadable')).toEqual([
      "$export, file 3: It is at http://bucket.test and needs the source's credentials, which go to no other host.",
      expect.stringMatching(/file 4: It is under the target's base/),
    ]);
  });

  it('go with no file that needs none, and no signed URL is stored', async () => {
    const others = [{ url: 's3://bucket/5?signature=hush' }, {}];
    const { ferry, job } = await preview({ output: [...output, ...others], requiresAccessToken: false });
    expect(Object.values(urls).map((url) => ferry.credentials[url])).toEqual(times(4, () => 'none'));
    expect([job.preview.totals.create, job.findings.unreadable]).toEqual([4, 2]);
    expect(JSON.stringify(await Promise.all(ferry.db.tables.map((table) => table.toArray())))).not.toMatch(
      /hush|secret/,
    );
  });

  it('are not needed for a file on another host, unless the manifest says so', async () => {
    const { ferry, job } = await preview({ output, requiresAccessToken: undefined });
    expect(Object.values(urls).map((url) => ferry.credentials[url])).toEqual([
      ...['Bearer secret', 'Bearer secret'],
      ...['none', 'none'],
    ]);
    expect(job.preview.totals.create).toBe(4);
  });

  it.each([urls.foreign, urls.target])('do not go to a status at %s', async (statusUrl) => {
    const { ferry, job } = await preview({ output }, statusUrl);
    expect([job.error, ferry.credentials]).toEqual([
      expect.stringContaining('cannot ask for its status'),
      {},
    ]);
  });

  it('that lapse between two files pause the job, which then reads them all', async () => {
    const ferry = withData(records(2));
    let [token, accepted] = ['old', 'old'];
    ferry.browser.keyring = {
      grant: (role) =>
        role === 'source' ? { id: token, headers: { Authorization: token }, secrets: [] } : undefined,
      renew: () => 'Sign in again.',
    };
    ferry.source.intercept = ({ url, headers }, forward) => {
      if (url.includes('Observation-2')) accepted = 'new';
      return url.endsWith('/metadata') || headers.get('Authorization') === accepted
        ? forward()
        : outcome(401, 'expired');
    };
    const planned = ferry.preview({ query: '$export' });
    await vi.waitFor(async () => expect((await ferry.engine.jobs())[0].signIn).toBe('source'), 10_000);
    token = 'new';
    await ferry.engine.resume((await ferry.engine.jobs())[0].id);
    expect((await ferry.press('start', await planned)).state).toBe('done');
    ferry.expectOnTarget(records(2));
  });
});
