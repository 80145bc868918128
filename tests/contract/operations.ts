import { setTimeout as sleep } from 'node:timers/promises';
import { inExtension, observation, patient, put, rule, unique } from './support';

const ASYNC = { Prefer: 'respond-async', Origin: 'http://localhost:4173' };

/** Stores three patients' records. `@` in a URL stands for the end of their ids, which `namesOf` takes off again. */
async function records(server) {
  const end = `-${unique()}`;
  const to = (key) => ({ reference: key + end });
  const resources = [
    { resourceType: 'Organization', id: 'top' },
    { resourceType: 'Organization', id: 'clinic', partOf: to('Organization/top') },
    { resourceType: 'Practitioner', id: 'doctor' },
    patient('a', { managingOrganization: to('Organization/clinic') }),
    patient('b'),
    patient('c'),
    observation('oa', `Patient/a${end}`, { performer: [to('Practitioner/doctor')] }),
    observation('ob', `Patient/b${end}`, inExtension(`Patient/a${end}`)),
    observation('oc', `Patient/c${end}`),
    { resourceType: 'Condition', id: 'ca', subject: to('Patient/a'), asserter: to('Patient/c') },
    { resourceType: 'List', id: 'list', subject: to('Patient/a'), entry: [{ item: to('Observation/oc') }] },
    { resourceType: 'Group', id: 'g', member: [{ entity: to('Patient/a') }, { entity: to('Patient/b') }] },
  ];
  await server.transact(...resources.map((resource) => put({ ...resource, id: resource.id + end })));
  return {
    urlOf: (url) => url.replace('@', end),
    namesOf: (found) =>
      found
        .flatMap(({ id }) => (id.endsWith(end) ? id.replace(end, '') : []))
        .sort()
        .join(' '),
  };
}

async function everything(server, query) {
  const { urlOf, namesOf } = await records(server);
  const found = [];
  for (let url = urlOf(`Patient/a@/$everything${query}`); url;) {
    const { entry, link } = await server.read(url);
    found.push(...entry.map(({ resource }) => resource));
    url = link.find(({ relation }) => relation === 'next')?.url;
  }
  return namesOf(found);
}

async function start(server, url) {
  return (await server.get(url, ASYNC)).headers.get('Content-Location');
}

async function manifestAt(server, statusUrl) {
  for (;;) {
    const { status, body } = await server.get(statusUrl);
    if (status !== 202) return body;
    await sleep(20);
  }
}

async function exported(server, url) {
  // Keeps the export small on a server that other cases have filled.
  const since = new Date(Date.now() - 1000).toISOString();
  const { urlOf, namesOf } = await records(server);
  const { output } = await manifestAt(server, await start(server, `${urlOf(url)}&_since=${since}`));
  const files = await Promise.all(
    output.map((file) => server.get(file.url, { Accept: 'application/fhir+ndjson' })),
  );
  return namesOf(
    files.flatMap(({ text }) =>
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ),
  );
}

export const operations = [
  ...[
    ['', 'a ca clinic doctor oa top'],
    ['?_count=2', 'a ca clinic doctor oa top'],
    ['?_since=2999-01-01T00:00:00Z', 'a ca clinic doctor oa top'],
    ['?_type=Observation', 'a doctor oa'],
    ['?_type=Condition,Organization', 'a ca'],
  ].map(([query, found]) =>
    rule(`$everything${query} gives ${found}`, found, (server) => everything(server, query)),
  ),

  ...[
    ['$export?_type=Organization,Patient', 'a b c clinic top'],
    ['Patient/$export?_type=Condition,Observation', 'ca oa ob oc'],
    ['Group/g@/$export?_type=Observation,Organization,Patient', 'a b clinic oa ob top'],
  ].map(([url, found]) => rule(`${url} gives ${found}`, found, (server) => exported(server, url))),

  rule(
    'an operation refuses what is unknown or not asked for properly',
    [404, 404, 400, 400],
    async (server) => {
      const answers = [
        await server.get(`Patient/${unique()}/$everything`),
        await server.get(`Group/${unique()}/$export`, ASYNC),
        await server.get('$export?_outputFormat=csv', ASYNC),
        await server.get('$export'),
      ];
      return answers.map(({ status }) => status);
    },
  ),

  rule(
    'an export of nothing has a manifest with no files',
    { requiresAccessToken: true, output: [], error: [] },
    async (server) => {
      const statusUrl = await start(server, '$export?_type=Patient&_since=2999-01-01T00:00:00Z');
      const { requiresAccessToken, output, error } = await manifestAt(server, statusUrl);
      return { requiresAccessToken, output, error };
    },
  ),

  rule(
    'a running export hides its progress from pages, and can be cancelled',
    [202, true, false, 202, 404],
    async (server) => {
      const statusUrl = await start(server, '$export?_type=Patient');
      const { status, headers } = await server.get(statusUrl, ASYNC);
      return [
        status,
        headers.has('X-Progress') && headers.has('Retry-After'),
        /progress|retry/i.test(headers.get('Access-Control-Expose-Headers')),
        (await server.send('DELETE', statusUrl)).status,
        (await server.get(statusUrl)).status,
      ];
    },
  ),
];
