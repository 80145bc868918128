import { ask, idOf, observation, patient, post, rule, unique } from './support';

const ORIGIN = 'http://page.invalid';
const listIn = (headers, name) => (headers.get(name) ?? '').toLowerCase().split(/,\s*/);
const allowsOrigin = (headers) => ['*', ORIGIN].includes(headers.get('Access-Control-Allow-Origin'));

/** As a browser would judge the preflight. */
async function mayPageSend(server, method, header) {
  const { status, headers } = await server.send('OPTIONS', 'Patient', undefined, {
    Origin: ORIGIN,
    'Access-Control-Request-Method': method,
    'Access-Control-Request-Headers': header,
  });
  return (
    status < 300 &&
    allowsOrigin(headers) &&
    listIn(headers, 'Access-Control-Allow-Methods').includes(method.toLowerCase()) &&
    listIn(headers, 'Access-Control-Allow-Headers').includes(header)
  );
}

/** `@` stands for an id that nothing has. */
const REFUSALS = [
  ['a missing resource', 404, 'GET', 'Patient/@'],
  ['the history of a missing resource', 404, 'GET', 'Patient/@/_history'],
  ['a type in lower case', 404, 'GET', 'patient/@'],
  ['an unknown operation', 400, 'GET', 'Patient/@/$unknown'],
  ['an expired page', 410, 'GET', '?_getpages=@'],
  ['a _count that is no number', 400, 'GET', 'Patient?_count=many'],
  ['invalid JSON', 400, 'POST', 'Patient', '{"resourceType":'],
  ['a body that is not FHIR', 400, 'POST', 'Patient', 'text', { 'Content-Type': 'text/plain' }],
  ["a type other than the URL's", 400, 'POST', 'Observation', patient()],
  ['a POST to an id', 400, 'POST', 'Patient/@', patient()],
  ["an id other than the URL's", 400, 'PUT', 'Patient/@', patient('other')],
  ['an update with no id', 400, 'PUT', 'Patient/@', patient()],
  ['a delete with no id or condition', 400, 'DELETE', 'Patient'],
  ['a collection posted to the base', 400, 'POST', '', { resourceType: 'Bundle', type: 'collection' }],
] as const;

const headersOf = ({ status, headers }, key) => ({
  status,
  etag: headers.get('ETag'),
  timed: headers.has('Last-Modified'),
  location: headers.get('Location')?.replace(key, 'key'),
  content: headers.get('Content-Location')?.replace(key, 'key'),
});

const issueOf = ({ resourceType, issue: [{ severity, code, diagnostics, expression }] }) => [
  resourceType,
  severity,
  code,
  typeof diagnostics,
  expression,
];

export const http = [
  rule('a stored OperationDefinition is found, but cannot be read', [404, '404', 1], async (server) => {
    const key = await server.create({ resourceType: 'OperationDefinition', name: 'Summary' });
    const { body } = await server.bundle('batch', [ask('GET', key)]);
    const { total } = await server.read(key.replace('/', '?_id='));
    return [(await server.get(key)).status, body.entry[0].response.status.slice(0, 3), total];
  }),
  rule(
    'metadata lists transaction, but neither batch nor updateCreate',
    {
      software: 'HAPI FHIR Server',
      fhirVersion: '4.0.1',
      base: true,
      json: true,
      bundles: ['transaction'],
      basic: { versioning: 'versioned-update', updateCreate: undefined, conditionalCreate: true },
    },
    async (server) => {
      const { software, fhirVersion, implementation, format, rest } = await server.read('metadata');
      const { versioning, updateCreate, conditionalCreate } = rest[0].resource.find(
        ({ type }) => type === 'Basic',
      );
      return {
        software: software.name,
        fhirVersion,
        base: implementation.url === server.base,
        json: format.includes('application/fhir+json'),
        bundles: rest[0].interaction.map(({ code }) => code).filter((code) => /transaction|batch/.test(code)),
        basic: { versioning, updateCreate, conditionalCreate },
      };
    },
  ),

  rule(
    'a create, a read and an update name their version in headers',
    [
      { status: 201, etag: 'W/"1"', timed: true, location: 'key/_history/1', content: 'key/_history/1' },
      { status: 200, etag: 'W/"1"', timed: true, content: 'key/_history/1' },
      { status: 200, etag: 'W/"2"', timed: true, content: 'key/_history/2' },
    ],
    async (server) => {
      const created = await server.send('POST', 'Patient', patient());
      const key = `Patient/${created.body.id}`;
      const answers = [
        created,
        await server.get(key),
        await server.send('PUT', key, patient(idOf(key), { active: true })),
      ];
      return answers.map((answer) => headersOf(answer, `${server.base}/${key}`));
    },
  ),

  rule('return=minimal leaves out the body', [201, ''], async (server) => {
    const { status, text } = await server.send('POST', 'Patient', patient(), { Prefer: 'return=minimal' });
    return [status, text];
  }),

  rule(
    'a delete succeeds on what is there, gone or unknown',
    Array(3).fill([200, 'information']),
    async (server) => {
      const keys = [await server.create(patient()), await server.deleted(), `Patient/${unique()}`];
      const answers = await Promise.all(keys.map((key) => server.send('DELETE', key)));
      return answers.map(({ status, body }) => [status, body.issue[0].severity]);
    },
  ),

  rule('a deleted resource is 410', 410, async (server) => (await server.get(await server.deleted())).status),

  ...REFUSALS.map(([what, status, method, url, body, headers]) =>
    rule(`${what} is ${status}`, [status, 'OperationOutcome'], async (server) => {
      const answer = await server.send(method, url.replace('@', unique()), body, headers);
      return [answer.status, answer.body.resourceType];
    }),
  ),

  rule(
    'an outcome has words and a catch-all code, and does not name the entry',
    [
      ['OperationOutcome', 'error', 'processing', 'string', undefined],
      ['OperationOutcome', 'error', 'exception', 'string', undefined],
    ],
    async (server) => {
      const missing = `Patient/${unique()}`;
      const refused = await server.transact(post(patient()), post(observation(undefined, missing)));
      const batch = await server.bundle('batch', [ask('GET', missing)]);
      return [refused.body, batch.body.entry[0].response.outcome].map(issueOf);
    },
  ),

  ...[
    ['POST', 'content-type', true],
    ['DELETE', 'authorization', true],
    ['GET', 'prefer', true],
    ['GET', 'cache-control', true],
    ['PUT', 'if-match', false],
    ['POST', 'if-none-exist', false],
  ].map(([method, header, may]) =>
    rule(`a page ${may ? 'may' : 'may not'} ${method} with ${header}`, may, (server) =>
      mayPageSend(server, method, header),
    ),
  ),

  rule(
    'a page may read replies and refusals, and of their headers only the locations',
    Array(2).fill([true, ['content-location', 'location']]),
    async (server) => {
      const urls = [await server.create(patient()), `Patient/${unique()}`];
      const answers = await Promise.all(urls.map((url) => server.get(url, { Origin: ORIGIN })));
      return answers.map(({ headers }) => [
        allowsOrigin(headers),
        listIn(headers, 'Access-Control-Expose-Headers').sort(),
      ]);
    },
  ),
];
