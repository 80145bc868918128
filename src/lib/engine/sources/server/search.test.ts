import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../../tests/support/harness';
import { records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

function withRecords(patients, options) {
  const ferry = harness(options);
  ferry.source.seed(records(patients, 1));
  return ferry;
}

/** A source whose search for Patients gives these pages, chosen by `page=`. */
function withPages(pages) {
  const ferry = harness();
  ferry.source.intercept = ({ url }, forward) => {
    if (url.endsWith('/metadata')) return forward();
    const { entry, next, total } = pages[new URL(url).searchParams.get('page') ?? 0];
    return Response.json({
      resourceType: 'Bundle',
      total,
      entry,
      link: next && [{ relation: 'next', url: next }],
    });
  };
  return ferry;
}

const match = (id, fullUrl) => ({ fullUrl, resource: resource(`Patient/${id}`) });
const message = (severity) => ({
  resource: { resourceType: 'OperationOutcome', issue: [{ severity, diagnostics: 'Shard 2 is late' }] },
});
const pathsAsked = ({ source }) => source.calls.map(({ url }) => url.replace(SOURCE, ''));

describe('paging', () => {
  it('goes through empty pages, repeats and outcomes, without a total', async () => {
    const ferry = withPages([
      { entry: [match('a'), message('warning')], next: `${SOURCE}?page=1` },
      { next: `${SOURCE}?page=2` },
      { entry: [match('a')], next: '?page=3' },
      { entry: [match('b'), match('b')] },
    ]);
    const job = await ferry.transfer({ query: 'Patient' });
    expect(job.state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Patient/a', 'Patient/b']);
    expect(await ferry.list(job, 'warning')).toEqual(['Patient: The source says: Shard 2 is late']);
  });

  it.each([
    ['http://internal:8080/fhir?page=1', undefined, '?page=1'],
    ['https://internal/fhir/pages/7?page=1', undefined, '/pages/7?page=1'],
    ['http://internal/hapi/baseR4/Patient?page=1', undefined, '/Patient?page=1'],
    ['http://internal/Api/R4/Patient?page=1', undefined, '/Patient?page=1'],
    ['http://internal/Api/Fhir?page=1', undefined, '?page=1'],
    ['http://internal/hapi/baseR4?page=1', undefined, '?page=1'],
    ['http://source.test/app/cursor?page=1', 'http://source.test/app/Patient/a', '/cursor?page=1'],
  ])('follows %s on the base that the user gave', async (next, fullUrl, path) => {
    const ferry = withPages([{ entry: [match('a', fullUrl)], next }, { entry: [match('b')] }]);
    await ferry.transfer({ query: 'Patient' });
    expect(marksOn(ferry.target)).toEqual(['Patient/a', 'Patient/b']);
    expect([pathsAsked(ferry).at(-1), ferry.strays]).toEqual([path, []]);
  });

  it('fails on links that go round in a loop', async () => {
    const ferry = withPages([
      { entry: [match('a')], next: '?page=1' },
      { entry: [match('b')], next: '?page=0' },
    ]);
    expect(await ferry.preview({ query: 'Patient' })).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('loop'),
    });
  });

  it('does not pass a short or failed result off as whole', async () => {
    const ferry = withPages([
      { total: 2, entry: [match('a'), { resource: resource('Device/included') }, message('error')] },
    ]);
    const job = await ferry.transfer({ query: 'Patient' });
    expect(job.state).toBe('done-with-errors');
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('counts 2 matches but sent 1'),
    ]);
  });

  it('stops at the limit, and takes only the includes of the matches before it', async () => {
    const ferry = withRecords(30, { source: { maxPageSize: 4 } });
    await ferry.transfer({ query: 'Patient?_revinclude=Observation:subject', limit: '6' });
    ferry.expectOnTarget(records(6, 1));
    expect(pathsAsked(ferry).filter((path) => /revinclude|_getpages/.test(path))).toHaveLength(2);
  });
});

/** Marking a history takes requests of its own. */
const WITHOUT_HISTORY = { behaviour: { history: 'instance' } };

describe('missing references', () => {
  const rejectIdSearch = (call, forward) => (call.url.includes('_id=') ? outcome(400, 'no _id') : forward());
  it.each([
    ['by _id', (_, forward) => forward(), 2],
    ['in a batch', rejectIdSearch, 3],
    ['in a batch if _id is ignored', ({ url }, forward) => forward({ url: url.replace(/_id=[^&]*/, '') }), 3],
    [
      'one by one',
      (call, forward) => (call.body ? outcome(405, 'no batch') : rejectIdSearch(call, forward)),
      23,
    ],
  ])('are fetched transitively, %s', async (_, intercept, requests) => {
    const ferry = harness({ source: WITHOUT_HISTORY });
    ferry.source.seed([...times(30, (n) => resource(`Patient/unwanted${n}`)), ...records(20, 1)]);
    ferry.source.intercept = intercept;
    await ferry.transfer({ query: 'Observation' });
    ferry.expectOnTarget(records(20, 1));
    expect(pathsAsked(ferry).slice(2)).toHaveLength(requests);
  });

  it('are listed, not fetched, when the option is off', async () => {
    const ferry = harness({ source: WITHOUT_HISTORY });
    ferry.source.seed(records(2));
    const job = await ferry.preview({ query: 'Observation', fetchMissing: false });
    expect(await ferry.list(job, 'missing')).toEqual(
      times(2, (n) => expect.stringMatching(`^Patient/p${n}: .* is off`)),
    );
    expect(pathsAsked(ferry)).toHaveLength(2);
  });

  it('that the source forbids are named with its words', async () => {
    const ferry = withRecords(1);
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('/Patient') ? outcome(403, 'sealed') : forward();
    const job = await ferry.preview({ query: 'Observation' });
    expect(job.preview.totals.hold).toBe(1);
    expect(await ferry.list(job, 'warning')).toEqual([expect.stringMatching(/^Patient\/p0.*403: sealed/)]);
  });

  it('are recognised under the name that a proxied source has for itself', async () => {
    const ferry = harness();
    const data = (base) => [
      resource('Organization/c'),
      resource('Patient/p', { managingOrganization: to(`${base}/Organization/c`) }),
      resource('Observation/o', { subject: to(`${base}/Patient/p`) }),
    ];
    ferry.source.seed(data('http://internal/fhir'));
    ferry.source.intercept = ({ url }, forward) =>
      forward({ url: url.endsWith('/metadata') ? url : url.replace('source.test', 'internal') });
    await ferry.transfer({ query: 'Observation' });
    ferry.expectOnTarget(data(SOURCE));
  });
});

it('copies a list of references, and names those that the source lacks', async () => {
  const ferry = withRecords(3);
  const job = await ferry.transfer({
    query: `Observation/o0-0, Patient/nobody\r\n\n ${SOURCE}/Patient/p1 Patient/p1`,
  });
  expect(marksOn(ferry.target)).toEqual([
    'Observation/o0-0',
    'Organization/clinic',
    'Patient/p0',
    'Patient/p1',
  ]);
  expect([job.state, await ferry.list(job, 'unreadable')]).toEqual([
    'done-with-errors',
    ['Patient/nobody: The source does not have it.'],
  ]);
});

it("keeps the user's text as text in the query", async () => {
  const ferry = withPages([{}]);
  await ferry.preview({ query: 'Patient?name=Zoë #1 100%&identifier=a%7Cb|c&date=gt2020-01-01T10:00+02:00' });
  const { searchParams } = new URL(ferry.source.calls.at(-1).url);
  expect(Object.fromEntries(searchParams)).toMatchObject({
    name: 'Zoë #1 100%',
    identifier: 'a|b|c',
    date: 'gt2020-01-01T10:00+02:00',
  });
});

it('goes without Prefer where CORS forbids it, and warns of a parameter that was ignored', async () => {
  const ferry = withRecords(2);
  ferry.source.intercept = ({ headers }, forward) => (headers.has('Prefer') ? dropConnection() : forward());
  const job = await ferry.preview({ query: 'Patient?nmae=Ann' });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('ignored nmae')]);
});

describe('releases', () => {
  it.each(['DSTU2', 'STU3', 'R4', 'R4B', 'R5'])('copies between two %s servers', async (release) => {
    const ferry = withRecords(1, { source: { release }, target: { release } });
    expect((await ferry.transfer({ query: 'Observation' })).servers.target.release).toBe(release);
    ferry.expectOnTarget(records(1, 1));
  });

  it('stops at a mismatch, and only warns between R4 and R4B', async () => {
    const mismatched = await withRecords(1, { source: { release: 'STU3' } }).preview({ query: 'Patient' });
    expect(mismatched).toMatchObject({
      state: 'failed',
      error: expect.stringMatching(/STU3 and the target R4/),
    });
    const ferry = withRecords(1, { target: { release: 'R4B' } });
    expect(await ferry.list(await ferry.transfer({ query: 'Patient' }), 'warning')).toEqual([
      expect.stringContaining('R4B'),
    ]);
  });
});

it.each([
  [{ source: '' }, /Enter the source/],
  [{ target: 'target.test/fhir' }, /starting with https/],
  [{ target: 'javascript:alert(1)' }, /starting with https/],
  [{ source: 'http://ann:secret@source.test/fhir' }, /^Take the user name and password out/],
  [{ target: `${TARGET}/Patient?name=a` }, /not a FHIR base/],
  [{ query: ' ' }, /search is empty/],
  [{ query: 'all patients' }, /not a FHIR search/],
  [{ query: 'Patient/../../admin' }, /not a FHIR search/],
  [{ query: 'http://elsewhere.test/fhir/Patient' }, /not on the source/],
  [{ query: 'Patient?_elements=name' }, /only parts/],
  [{ query: 'Patient/a/_history/1' }, /past versions/],
  [{ limit: '1.5' }, /whole number/],
  [{ limit: '0' }, /whole number/],
])('refuses the form %j before it sends or stores anything', async (request, message) => {
  const ferry = harness();
  await expect(ferry.preview({ query: 'Patient', ...request })).rejects.toThrow(message);
  expect([ferry.source.calls, await ferry.engine.jobs()]).toEqual([[], []]);
});

it('explains that an https page cannot reach an http server', async () => {
  const ferry = harness({ isSecurePage: true });
  expect((await ferry.preview({ query: 'Patient' })).error).toMatch(
    /blocks plain http.*Use the server's https address/,
  );
  expect(ferry.source.calls).toEqual([]);
});

it("does not take an include from another server for the source's resource of that id", async () => {
  const ferry = withRecords(1);
  ferry.source.intercept = async ({ url }, forward) => {
    if (!url.includes('/Observation?')) return forward();
    const page = await (await forward()).json();
    page.entry.push({
      fullUrl: 'https://other.test/fhir/Patient/p0',
      resource: resource('Patient/p0', {}, 'stranger'),
    });
    return Response.json(page);
  };
  const job = await ferry.transfer({ query: 'Observation' });
  ferry.expectOnTarget(records(1, 1));
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('from another server')]);
});

it('warns of a fetched resource that came only in part', async () => {
  const ferry = withRecords(1);
  await ferry.source.edit('Patient/p0', { meta: { tag: [{ code: 'SUBSETTED' }] } });
  const job = await ferry.preview({ query: 'Observation' });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringMatching(/^Patient\/p0.*SUBSETTED/)]);
});

it("sends the search as typed if the source rejects Ferry's page size", async () => {
  const ferry = withRecords(2);
  ferry.source.intercept = ({ url }, forward) =>
    url.includes('_count') ? outcome(400, 'no _count') : forward();
  await ferry.transfer({ query: 'Observation' });
  ferry.expectOnTarget(records(2, 1));
});

it('does not blame the search for a later page that fails', async () => {
  const ferry = withRecords(3, { source: { maxPageSize: 2 } });
  ferry.source.intercept = ({ url }, forward) =>
    url.includes('_getpages') ? outcome(500, 'disk full') : forward();
  expect((await ferry.preview({ query: 'Patient' })).error).toMatch(/500: disk full.*Press Resume/);
  expect(await ferry.list(await ferry.preview({ query: 'Patient\nDevice' }), 'unreadable')).toEqual([
    expect.stringMatching(/^Patient: .*broke off at page 2.*500: disk full/),
  ]);
});

describe('several searches', () => {
  const TYPES = ['Patient', 'Device', 'Location', 'Organization', 'Practitioner', 'Substance'];

  function withSlowSource() {
    const ferry = harness();
    ferry.source.seed(TYPES.map((type) => resource(`${type}/a`)));
    const load = { now: 0, most: 0 };
    ferry.source.intercept = async (_, forward) => {
      load.most = Math.max(load.most, ++load.now);
      await new Promise((resolve) => setTimeout(resolve, 150));
      load.now--;
      return forward();
    };
    return { ferry, load };
  }

  it('run side by side, no more than four', async () => {
    const { ferry, load } = withSlowSource();
    expect((await ferry.transfer({ query: TYPES.join('\n') })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(TYPES.map((type) => `${type}/a`).sort());
    expect(load.most).toBeGreaterThan(1);
    expect(load.most).toBeLessThanOrEqual(4);
  });

  it('share a limit in their order', async () => {
    const { ferry, load } = withSlowSource();
    await ferry.transfer({ query: TYPES.join('\n'), limit: '2' });
    expect(marksOn(ferry.target)).toEqual(['Device/a', 'Patient/a']);
    expect(load.most).toBe(1);
  });
});
