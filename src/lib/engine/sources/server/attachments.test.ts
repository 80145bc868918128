import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { resource, to, uuid } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';

const BUCKET = 'http://bucket.test';
const note = (id, url) =>
  resource(`DocumentReference/${id}`, { content: [{ attachment: { contentType: 'application/pdf', url } }] });

/** `answer` stands in front of every host. Each reply's `SIGNATURE` becomes a new one. */
function withFiles(data, answer) {
  const ferry = Object.assign(harness(), { asked: new Map() });
  ferry.source.seed(data);
  const { route } = ferry.browser;
  let signatures = 0;
  ferry.browser.keyring = {
    grant: (role) =>
      role === 'source' ? { id: '1', headers: { Authorization: 'Bearer t' }, secrets: [] } : undefined,
  };
  ferry.browser.route = async (url, init) => {
    ferry.asked.set(url.replace(/\?.*/, ''), init.headers?.Authorization ?? 'none');
    const reply = answer(url, init) ?? (await route(url, init));
    if (reply.status !== 200) return reply;
    return new Response((await reply.text()).replaceAll('SIGNATURE', `hush-hush${++signatures}`), reply);
  };
  return ferry;
}

/** By each note's mark, the content that its attachment leads to on the target, or else its URL. */
function contentsOn({ target }) {
  const held = new Map([...target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  const notes = [...held.values()].filter(({ content }) => content);
  return Object.fromEntries(
    notes.map(({ identifier, content: [{ attachment }] }) => [
      identifier[0].value.split('/')[1],
      held.has(attachment.url) ? atob(held.get(attachment.url).data) : attachment.url,
    ]),
  );
}

/** Storage is looked at while the job is staged, and a second run must find nothing to do. */
async function expectCopied(ferry, query, contents) {
  const preview = await ferry.preview({ query });
  expect(JSON.stringify(await Promise.all(ferry.db.tables.map((table) => table.toArray())))).not.toContain(
    'hush',
  );
  const job = await ferry.press('start', preview);
  expect(contentsOn(ferry)).toEqual(contents);
  expect((await ferry.preview({ query })).preview.totals).toMatchObject({
    create: 0,
    update: 0,
    conflict: 0,
  });
  return job;
}

describe('Medplum', () => {
  const signed = (n) => `http://storage.test/binary/${uuid(n)}/${uuid(9)}?Expires=1&Signature=SIGNATURE`;
  const binary = (n) => resource(`Binary/${uuid(n)}`, { contentType: 'application/pdf', url: signed(n) });
  const isRaw = (url, { headers }) => url.startsWith(`${SOURCE}/Binary/`) && !headers.Accept.includes('fhir');

  it('has signed attachments and Binaries without data copied with their content', async () => {
    const ferry = withFiles(
      [note('a', signed(1)), note('b', `Binary/${uuid(2)}`), binary(1), binary(2)],
      (url, init) => (isRaw(url, init) ? new Response(`scan ${url.at(-1)}`) : undefined),
    );
    const job = await expectCopied(ferry, 'DocumentReference', { a: 'scan 1', b: 'scan 2' });
    expect([job.state, ferry.strays]).toEqual(['done', []]);
  });

  it.each([
    ['sealed', () => outcome(403, 'sealed')],
    ['web page', () => new Response('<html>', { headers: { 'Content-Type': 'text/html' } })],
  ])('has no Binary written where its content does not come: %s', async (words, answer) => {
    const ferry = withFiles([note('a', signed(1)), binary(1)], (url, init) =>
      isRaw(url, init) ? answer() : undefined,
    );
    const job = await ferry.transfer({ query: 'DocumentReference' });
    expect([job.state, ferry.target.dump().size]).toEqual(['done-with-errors', 0]);
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(`without its content.*${words}`),
    ]);
  });

  it('asks for a sign-in where the content of a Binary needs one, and blames no resource', async () => {
    const ferry = withFiles([note('a', signed(1)), binary(1)], (url, init) =>
      isRaw(url, init) ? outcome(401, 'Who are you?') : undefined,
    );
    ferry.browser.keyring = undefined;
    const job = await ferry.preview({ query: 'DocumentReference' });
    expect([job.state, job.findings.unreadable]).toEqual(['failed', undefined]);
    expect(job.error).toContain('It wants a sign-in');
  });
});

it("copies files on the source's host, with credentials only under its base", async () => {
  const download = (id) => `http://source.test/download?id=${id}&signature=SIGNATURE`;
  const ferry = withFiles(
    [note('a', 'files/a.pdf'), note('b', download(2)), note('c', download(3))],
    (url) => (/files|download/.test(url) ? new Response(`scan ${/id=(\d)/.exec(url)?.[1] ?? 1}`) : undefined),
  );
  const job = await expectCopied(ferry, 'DocumentReference', { a: 'scan 1', b: 'scan 2', c: 'scan 3' });
  expect(job.state).toBe('done');
  expect(Object.fromEntries(ferry.asked)).toMatchObject({
    [`${SOURCE}/files/a.pdf`]: 'Bearer t',
    'http://source.test/download': 'none',
  });
});

it("copies files on an export's file server, wherever each export puts them", async () => {
  let exports = 0;
  const ferry = withFiles([], (url) => {
    if (url.endsWith('$export'))
      return (
        exports++,
        new Response(null, { status: 202, headers: { 'Content-Location': `${SOURCE}/status` } })
      );
    if (url.endsWith('/status')) return Response.json({ output: [{ url: `${BUCKET}/notes` }] });
    if (url.endsWith('/notes'))
      return Response.json(note('a', `${BUCKET}/${exports}/scan.pdf?sig=SIGNATURE`));
    return url.startsWith(BUCKET) ? new Response('scan') : undefined;
  });
  await expectCopied(ferry, '$export', { a: 'scan' });
  expect(ferry.asked.get(`${BUCKET}/1/scan.pdf`)).toBe('none');
});

it('names content that cannot be had, and keeps its URL without the signature', async () => {
  const replies = {
    gone: (url) => new Response(`No ${url}`, { status: 410 }),
    moved: () => Response.redirect('http://elsewhere.test/a.pdf'),
    records: () => Response.json({ entry: [], resourceType: 'Bundle' }),
    login: () => new Response('<html>', { headers: { 'Content-Type': 'text/html' } }),
  };
  const urls = {
    ...Object.fromEntries(Object.keys(replies).map((name) => [name, `http://source.test/files/${name}`])),
    foreign: 'http://elsewhere.test/binary/1/1',
  };
  const notes = Object.entries(urls).map(([id, url]) => note(id, `${url}?signature=SIGNATURE`));
  const ferry = withFiles([...notes, resource('Binary/1', { data: 'AAAA' })], (url) =>
    replies[/files\/(\w+)/.exec(url)?.[1]]?.(url),
  );
  const job = await expectCopied(ferry, 'DocumentReference', urls);
  expect([job.state, ferry.strays]).toEqual(['done-with-errors', []]);
  expect((await ferry.list(job, 'unreadable')).sort()).toEqual(
    [/foreign.*another host/, /gone.*410/, /login.*web page/, /moved.*redirect/, /records.*FHIR data/].map(
      (words) => expect.stringMatching(words),
    ),
  );
});

it('asks neither for a search nor another host, whatever an attachment names', async () => {
  const requests = [
    'Patient?name=a',
    `${SOURCE}/patient`,
    `${SOURCE}/%50atient;a.pdf`,
    `${SOURCE}/Patient/p/$everything`,
    `${SOURCE}/files/../_history`,
    `${SOURCE}?_getpages=1`,
    'http://source.test/tenant/fhir/Patient/p',
    'http://source.test/bulk/1.Patient.ndjson',
  ];
  const urls = [
    ...requests,
    'https://library.test/leaflet.pdf',
    '//library.test/a.pdf',
    'data:,a',
    '#inside',
  ];
  const ferry = withFiles(
    urls.map((url, n) => note(n, url)),
    () => undefined,
  );
  const job = await ferry.preview({ query: 'DocumentReference' });
  expect(await ferry.list(job, 'warning')).toEqual(
    requests.map(() => expect.stringContaining('like a FHIR request')),
  );
  const files = [...ferry.asked.keys()].filter(
    (url) => !/metadata|target\.test|DocumentReference|fhir\/Patient\/(p|_history)$/.test(url),
  );
  expect([files, ferry.asked.has(requests[6])]).toEqual([[], false]);
});

it("sends no file of another patient's document that a record leads to", async () => {
  const data = [
    resource('Patient/own'),
    resource('Patient/other'),
    {
      ...note('own', 'files/own.pdf'),
      subject: to('Patient/own'),
      relatesTo: [{ target: to('DocumentReference/other') }],
    },
    { ...note('other', 'files/other.pdf'), subject: to('Patient/other') },
  ];
  const ferry = withFiles(data, (url) =>
    url.endsWith('.pdf') ? new Response(url.split('/').at(-1)) : undefined,
  );
  await ferry.transfer({ query: 'Patient/own/$everything' });
  expect([contentsOn(ferry), ferry.target.dump().size]).toEqual([{ own: 'own.pdf' }, 3]);
});
