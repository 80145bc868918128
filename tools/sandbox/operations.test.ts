import { describe, expect, it } from 'vitest';
import { PROFILES } from './index';
import { ask, BASE, observation, patient, statusesOf, testClient } from './test-client';

const to = (reference) => ({ reference });
const RECORDS = [
  { resourceType: 'Organization', id: 'top' },
  { resourceType: 'Organization', id: 'clinic', partOf: to('Organization/top') },
  { resourceType: 'Practitioner', id: 'unrelated' },
  patient('a', { managingOrganization: to('Organization/clinic') }),
  patient('b'),
  patient('c'),
  observation('oa', 'Patient/a'),
  observation('ob', 'Patient/b', { extension: [{ url: 'urn:x', valueReference: to('Patient/a') }] }),
  '{"resourceType":"Observation","id":"oc","subject":{"reference":"Patient/c"},"valueQuantity":{"value":1.50}}',
  { resourceType: 'Condition', id: 'ca', subject: to('Patient/a'), asserter: to('Patient/c') },
  { resourceType: 'Group', id: 'g', member: [{ entity: to('Patient/a') }, { entity: to('Patient/b') }] },
];
const ASYNC = { Prefer: 'respond-async' };

const serverWith = (behaviour, options) => testClient(RECORDS, { behaviour, ...options });
const idsOf = (resources) => resources.map(({ id }) => id).join(' ');

async function allPages(server, url) {
  const pages = [];
  while (url) {
    const { entry = [], link } = (await server.get(url)).body;
    pages.push(idsOf(entry.map(({ resource }) => resource)));
    url = link.find(({ relation }) => relation === 'next')?.url;
  }
  return pages;
}

const start = async (server, url) => (await server.get(url, ASYNC)).headers.get('Content-Location');

async function manifestAt(server, statusUrl) {
  const { status, body } = await server.get(statusUrl);
  return status === 202 ? manifestAt(server, statusUrl) : body;
}

/** The resources in each file. */
async function download(server, files) {
  const texts = await Promise.all(files.map(async ({ url }) => (await server.get(url)).text));
  return texts.map((text) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
}

async function exported(server, url) {
  const { output } = await manifestAt(server, await start(server, url));
  return (await download(server, output)).map(idsOf);
}

describe('$everything', () => {
  it.each([
    ['Patient/a/$everything', ['a oa ca clinic top']],
    ['Patient/a/%24everything?_count=4', ['a oa ca clinic', 'top']],
    ['Patient/a/$everything?_type=Condition,Organization', ['ca clinic top']],
    ['Patient/a/$everything?_type=Condition&_type=Patient', ['a ca']],
    ['Patient/b/$everything', ['b ob']],
  ])('%s gives %j', async (url, pages) => {
    expect(await allPages(serverWith(), url)).toEqual(pages);
  });

  it('pages by offset where searches do', async () => {
    const pages = await allPages(serverWith({ paging: 'offset' }), 'Patient/a/$everything?_count=4');
    expect(pages).toEqual(['a oa ca clinic', 'top']);
  });

  it('gives only what changed after _since', async () => {
    const server = serverWith();
    const since = (await server.get('Group/g')).body.meta.lastUpdated;
    server.seed([observation('new', 'Patient/a')]);
    expect(await allPages(server, `Patient/a/$everything?_since=${since}`)).toEqual(['new']);
  });

  it.each([
    ['Patient/nobody/$everything', {}, 404],
    ['Patient/a/$everything', { everything: false }, 404],
    ['Patient/a/$everything?_since=2024', {}, 400],
    ['Patient/a/$everything?_type=condition', {}, 400],
    ['Group/g/$everything', {}, 404],
  ])('refuses %s with %j', async (url, behaviour, status) => {
    expect((await serverWith(behaviour).get(url)).status).toBe(status);
  });
});

describe('$export', () => {
  it.each([
    ['$export', ['ca', 'g', 'oa ob oc', 'top clinic', 'a b c', 'unrelated']],
    ['$export?_type=Patient,Encounter&_outputFormat=application/fhir%2Bndjson', ['a b c']],
    ['Patient/$export', ['ca', 'g', 'oa ob oc', 'a b c']],
    ['Group/g/$export', ['ca', 'g', 'oa ob', 'a b']],
    ['Group/g/$export?_type=Organization,Practitioner', ['clinic top']],
  ])('%s gives the files %j', async (url, files) => {
    expect(await exported(serverWith(), url)).toEqual(files);
  });

  it('reports progress in headers that a page can read, and then the manifest', async () => {
    const server = serverWith({ exportPolls: 3, exportNeedsToken: false });
    const { status, headers } = await server.get('$export?_type=Group', ASYNC);
    expect([status, headers.get('Content-Location')]).toEqual([202, `${BASE}/$export-status/1`]);
    expect(headers.get('Access-Control-Expose-Headers')).toMatch(/Content-Location.*Retry-After.*X-Progress/);
    for (const percent of [25, 50, 75]) {
      const poll = await server.get('$export-status/1');
      expect([poll.status, poll.headers.get('X-Progress'), poll.headers.get('Retry-After')]).toEqual([
        202,
        `${percent}% complete`,
        '1',
      ]);
    }
    expect((await server.get('$export-status/1')).body).toEqual({
      transactionTime: expect.stringMatching(/Z$/),
      request: `${BASE}/$export?_type=Group`,
      requiresAccessToken: false,
      output: [{ type: 'Group', url: `${BASE}/$export-file/1/Group-1.ndjson`, count: 1 }],
      error: [],
    });
  });

  it('cuts files to size, and keeps number spelling', async () => {
    const server = serverWith({ exportFileSize: 2 });
    expect(await exported(server, '$export?_type=Observation')).toEqual(['oa ob', 'oc']);
    const { text, headers } = await server.get('$export-file/1/Observation-2.ndjson');
    expect([headers.get('Content-Type'), text.slice(-15)]).toEqual([
      'application/fhir+ndjson',
      '"value":1.50}}\n',
    ]);
    expect(() => serverWith({ exportFileSize: 0 })).toThrow('at least 1');
  });

  it('leaves a write made after the start to an export since its transactionTime', async () => {
    const server = serverWith();
    const statusUrl = await start(server, '$export?_type=Patient');
    server.seed([patient('d')]);
    const { output, transactionTime } = await manifestAt(server, statusUrl);
    expect((await download(server, output)).map(idsOf)).toEqual(['a b c']);
    expect(await exported(server, `$export?_since=${transactionTime}`)).toEqual(['d']);
  });

  it('forgets a cancelled export and its files, and a wiped one', async () => {
    const server = serverWith();
    const [cancelled, wiped] = [await start(server, '$export'), await start(server, '$export')];
    const { output } = await manifestAt(server, cancelled);
    expect((await server.send('DELETE', cancelled)).status).toBe(202);
    const after = [
      await server.get(cancelled),
      await server.get(output[0].url),
      await server.send('DELETE', cancelled),
    ];
    expect(after.map(({ status }) => status)).toEqual([404, 404, 404]);
    expect((await server.get(wiped)).status).toBe(202);
    server.wipe();
    expect((await server.get(wiped)).status).toBe(404);
  });

  it.each([
    ['$export', {}, 400, 'respond-async'],
    ['$export?_outputFormat=csv', ASYNC, 400, 'csv'],
    ['$export?_since=yesterday', ASYNC, 400, 'yesterday'],
    ['$export?_typeFilter=Patient', ASYNC, 400, '_typeFilter'],
    ['Group/none/$export', ASYNC, 404, 'Group/none'],
    ['Observation/$export', ASYNC, 404, 'Observation/$export'],
  ])('refuses %s with %j', async (url, headers, status, cause) => {
    const answer = await serverWith().get(url, headers);
    expect([answer.status, answer.body.issue[0].diagnostics]).toEqual([
      status,
      expect.stringContaining(cause),
    ]);
  });

  it('ignores an unknown parameter under lenient handling', async () => {
    const headers = { Prefer: 'respond-async, handling=lenient' };
    expect((await serverWith().get('$export?_typeFilter=Patient', headers)).status).toBe(202);
  });

  it.each(['$export', 'Patient/$export', 'Group/g/$export'])('can be without %s', async (url) => {
    expect((await serverWith({ bulkExport: false }).get(url, ASYNC)).status).toBe(404);
  });
});

it.each([
  ['R4', {}, ['export', 'Group export', 'Patient everything', 'Patient export']],
  ['R4', { bulkExport: false }, ['Patient everything']],
  ['R4', { bulkExport: false, everything: false }, []],
  ['STU3', { bulkExport: false }, ['everything']],
])('%s with %j advertises %j', async (release, behaviour, names) => {
  const [rest] = (await serverWith(behaviour, { release }).get('metadata')).body.rest;
  const listed = [rest, ...rest.resource].flatMap(({ type = '', operation = [] }) =>
    operation.map(({ name }) => `${type} ${name}`.trim()),
  );
  expect(listed).toEqual(names);
});

describe('a forbidden type', () => {
  const server = serverWith({ forbiddenTypes: ['Condition', 'Claim'] });

  it.each(['Condition/ca', 'Condition/ca/_history', 'Condition?patient=a'])(
    'is refused at %s',
    async (url) => {
      const { status, body } = await server.get(url);
      expect([status, body.issue[0].code]).toEqual([403, 'forbidden']);
      expect(statusesOf(await server.bundle('batch', [ask('GET', url)]))).toEqual([403]);
    },
  );

  it('is left out of $everything and includes', async () => {
    expect(await allPages(server, 'Patient/a/$everything')).toEqual(['a oa clinic top']);
    expect(await allPages(server, 'Patient?_id=c&_revinclude=*')).toEqual(['c oc']);
  });

  it.each([
    ['Group/g/$export', ['Group', 'Observation', 'Patient'], 'Condition'],
    ['$export?_type=Patient,Claim', ['Patient'], 'Claim'],
  ])('is an error of %s', async (url, types, type) => {
    const { output, error } = await manifestAt(server, await start(server, url));
    expect([output, error].map((files) => files.map((file) => file.type))).toEqual([
      types,
      ['OperationOutcome'],
    ]);
    expect(await download(server, error)).toMatchObject([
      [{ issue: [{ diagnostics: expect.stringContaining(type) }] }],
    ]);
  });
});

describe('the ehr profile', () => {
  const server = serverWith({}, { profile: 'ehr' });

  it.each([
    ['Observation', 400],
    ['Observation?code=k&patient=', 400],
    ['Observation?patient=a', 200],
    ['Observation?subject=Patient/a', 200],
    ['Observation?_id=oa', 200],
    ['Observation/oa', 200],
    ['Organization', 200],
    ['Patient/a/$everything', 404],
  ])('answers %s with %i', async (url, status) => {
    expect((await server.get(url)).status).toBe(status);
  });

  it('takes no bundles, and so is not among the targets', async () => {
    for (const type of ['batch', 'transaction']) expect((await server.bundle(type, [])).status).toBe(405);
    expect(PROFILES).not.toHaveProperty('ehr');
  });
});
