import {
  ask,
  atVersion,
  identified,
  idOf,
  inExtension,
  keysOf,
  linkTo,
  named,
  observation,
  patient,
  placeholder,
  post,
  put,
  rule,
  statusesOf,
  unique,
} from './support';

/** A reply entry without what differs from run to run. */
const shapeOf = ({ resource, response: { status, location, etag, lastModified, outcome } }) => ({
  status,
  location: location?.replace(/\/[^/]+/, '/id'),
  etag,
  timed: lastModified && true,
  outcome: outcome?.issue[0].severity,
  resource: resource?.resourceType,
});

const written = (status, version, timed?) => ({
  status,
  location: `Patient/id/_history/${version}`,
  etag: String(version),
  timed,
  outcome: 'information',
});

const replies = ['transaction', 'batch'].map((type) =>
  rule(
    `a ${type} answers in the order asked, and gives a time only for a first version`,
    [
      `${type}-response`,
      written('200 OK', 2),
      written('200 OK', 1),
      written('201 Created', 1, true),
      written('201 Created', 3),
      written('201 Created', 1, true),
      written('204 No Content', 2),
      { status: '204 No Content', outcome: 'information' },
    ],
    async (server) => {
      const [changed, same, doomed] = await Promise.all([1, 2, 3].map(() => server.create(patient())));
      const { body } = await server.bundle(type, [
        put(patient(idOf(changed), { active: true })),
        put(patient(idOf(same))),
        put(patient(unique())),
        put(patient(idOf(await server.deleted()))),
        post(patient()),
        ask('DELETE', doomed),
        ask('DELETE', `Patient/${unique()}`),
      ]);
      return [body.type, ...body.entry.map(shapeOf)];
    },
  ),
);

const FAULTS = [
  ['a missing resource', 400, () => [post(observation(undefined, `Patient/${unique()}`))]],
  ['an unknown placeholder', 400, () => [post(observation(undefined, placeholder()))]],
  [
    'an unknown placeholder in an extension',
    400,
    () => [post(patient(undefined, inExtension(placeholder())))],
  ],
  ['a stale ifMatch', 409, (known) => [put(patient(idOf(known)), atVersion(9))]],
  ['an all-digit id', 400, () => [put(patient('987654321'))]],
  ['an entry with no request', 400, () => [{ resource: patient() }]],
  ['a fullUrl used twice', 400, (_, url) => [post(patient(), url), post(identified('x'), url)]],
  [
    'a resource written twice',
    400,
    (known) => [true, false].map((active) => put(patient(idOf(known), { active }))),
  ],
  [
    'a create that refers to its own placeholder',
    500,
    (_, url) => [post(patient(undefined, linkTo(url)), url)],
  ],
  [
    'a create whose contained resource refers to its placeholder',
    500,
    (_, url) => [post(patient(undefined, { contained: [observation('o', url)] }), url)],
  ],
] as const;

const rollbacks = FAULTS.map(([fault, status, entriesFor]) =>
  rule(
    `a transaction with ${fault} is ${status}, and nothing of it is kept`,
    [status, 0, '1', 200],
    async (server) => {
      const [known, changed, doomed] = await Promise.all([1, 2, 3].map(() => server.create(patient())));
      const mark = unique();
      const sound = [post(identified(mark)), put(identified(mark, idOf(changed))), ask('DELETE', doomed)];
      return [
        await server.attempt(...sound, ...entriesFor(known, placeholder())),
        await server.count(mark),
        (await server.read(changed)).meta.versionId,
        (await server.get(doomed)).status,
      ];
    },
  ),
);

export const bundles = [
  ...replies,
  ...rollbacks,

  rule("a create's reply gives the resource's own time", true, async (server) => {
    const [{ response }] = (await server.transact(post(patient()))).body.entry;
    return response.lastModified === (await server.read(response.location)).meta.lastUpdated;
  }),

  rule('return=representation adds the resource, to updates too', ['1', '2'], async (server) => {
    const entries = [post(patient()), put(identified('x', idOf(await server.create(patient()))))];
    const { body } = await server.bundle('transaction', entries, { Prefer: 'return=representation' });
    return body.entry.map(({ resource }) => resource.meta.versionId);
  }),

  rule(
    'a read in a batch gives the resource and no version',
    [{ status: '200 OK', resource: 'Patient' }],
    async (server) =>
      (await server.bundle('batch', [ask('GET', await server.create(patient()))])).body.entry.map(shapeOf),
  ),

  rule('a failed read does not roll a transaction back', [[201, 404], 1], async (server) => {
    const mark = unique();
    return [
      await server.attempt(post(identified(mark)), ask('GET', `Patient/${unique()}`)),
      await server.count(mark),
    ];
  }),

  rule("a transaction's reads see its writes", true, async (server) => {
    const key = await server.create(patient());
    const { body } = await server.transact(ask('GET', key), put(patient(idOf(key), { active: true })));
    return body.entry[0].resource.active;
  }),

  rule('an empty transaction has a reply with no entries', [200, undefined], async (server) => {
    const { status, body } = await server.bundle('transaction', undefined);
    return [status, body.entry];
  }),

  rule("an entry's URL overrules the resource's id", ['Patient/wanted'], async (server) => {
    const url = `Patient/${unique()}`;
    return named(keysOf(await server.transact(put(patient(unique()), { url }))), { 'Patient/wanted': url });
  }),

  rule('a transaction cannot be stored as a Bundle', 422, (server) =>
    server.attempt(post({ resourceType: 'Bundle', type: 'transaction', entry: [post(patient())] })),
  ),

  rule(
    'the entries of a batch fail alone, and share no placeholders',
    [[201, 400, 409, 404, 410], 1],
    async (server) => {
      const [mark, url] = [unique(), placeholder()];
      const answer = await server.bundle('batch', [
        post(identified(mark), url),
        post(observation(undefined, url)),
        put(patient(idOf(await server.create(patient()))), atVersion(9)),
        ask('GET', `Patient/${unique()}`),
        ask('GET', await server.deleted()),
      ]);
      return [statusesOf(answer), await server.count(mark)];
    },
  ),
];
