import { describe, expect, it, vi } from 'vitest';
import { ndjson, patient, STATUS, withData, withManifest } from '../../../../../tests/support/exports';
import { SOURCE } from '../../../../../tests/support/harness';
import { records, resource, times } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { readBlob } from '../../../client/reply';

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
