import {
  ask,
  atVersion,
  identified,
  idOf,
  inExtension,
  named,
  patient,
  placeholder,
  post,
  put,
  rule,
  unique,
} from './support';

/** A Patient at version 2. */
async function updated(server) {
  const key = await server.create(patient());
  await server.send('PUT', key, patient(idOf(key), { active: true }));
  return key;
}

const IF_MATCH = [
  ['the current version', 200, 2, updated],
  ['an old version', 409, 1, updated],
  ['a future version', 409, 3, updated],
  ['an id that never existed', 201, 5, async () => `Patient/${unique()}`],
  ['an all-digit id that never existed', 400, 1, async () => 'Patient/987654321'],
  ['the version before a deletion', 409, 1, (server) => server.deleted()],
  ["a deletion's version", 201, 2, (server) => server.deleted()],
] as const;

const NEW_IDS = [
  ['a UUID', 201, async () => unique()],
  ['an all-digit id', 400, async () => '987654321'],
  ['a malformed id', 400, async () => 'a_b'],
  ['a deleted id, though all digits', 201, async (server) => idOf(await server.deleted())],
] as const;

/** What Ferry sends on a lane: its receipt, guarded by a version, and a create. */
function guarded(server, receipt, mark) {
  const url = placeholder();
  const resource = {
    resourceType: 'Basic',
    id: idOf(receipt),
    code: { text: 'receipt' },
    ...inExtension(url),
  };
  return [
    { ...put(resource, atVersion(1)), fullUrl: `${server.base}/${receipt}` },
    post(identified(mark), url),
  ];
}

const newReceipt = (server) => server.create({ resourceType: 'Basic', code: { text: 'receipt' } });

export const versions = [
  rule(
    "a type's history since a time comes newest first, with deletions, in pages by offset and without a total",
    { methods: ['DELETE', 'PUT'], hasTimes: [false, true], total: undefined, offset: '2', hasClock: true },
    async (server) => {
      const key = await updated(server);
      const since = (await server.read(`${key}/_history/1`)).meta.lastUpdated;
      await server.send('DELETE', key);
      const { entry, total, link, meta } = await server.read(
        `Patient/_history?_since=${encodeURIComponent(since)}&_count=2`,
      );
      return {
        methods: entry.map(({ request }) => request.method),
        hasTimes: entry.map(
          ({ resource, response }) => !!(resource?.meta.lastUpdated ?? response.lastModified),
        ),
        total,
        offset: new URL(link.find(({ relation }) => relation === 'next').url).searchParams.get('_offset'),
        hasClock: Date.parse(meta.lastUpdated) >= Date.parse(since),
      };
    },
  ),
  ...IF_MATCH.map(([what, status, version, setUp]) =>
    rule(
      `ifMatch with ${what} is ${status}, alone and in a transaction`,
      [status, status],
      async (server) => {
        const [one, other] = [await setUp(server), await setUp(server)];
        const alone = await server.send('PUT', one, patient(idOf(one)), { 'If-Match': `W/"${version}"` });
        return [alone.status, await server.attempt(put(patient(idOf(other)), atVersion(version)))].flat();
      },
    ),
  ),

  ...NEW_IDS.map(([what, status, idFor]) =>
    rule(`a PUT to ${what} is ${status}, alone and in a transaction`, [status, status], async (server) => {
      const [one, other] = [await idFor(server), await idFor(server)];
      const alone = await server.send('PUT', `Patient/${one}`, patient(one));
      return [alone.status, await server.attempt(put(patient(other)))].flat();
    }),
  ),

  rule('a stale ifMatch fails even if the update changes nothing', 409, async (server) =>
    server.attempt(put(patient(idOf(await updated(server)), { active: true }), atVersion(1))),
  ),

  rule('ifMatch is ignored on a delete', [200, [204], 410, 410], async (server) => {
    const [one, other] = [await updated(server), await updated(server)];
    return [
      (await server.send('DELETE', one, undefined, { 'If-Match': 'W/"1"' })).status,
      await server.attempt({ request: { ...ask('DELETE', other).request, ...atVersion(1) } }),
      (await server.get(one)).status,
      (await server.get(other)).status,
    ];
  }),

  rule('an update that changes nothing keeps the version and its time', ['2', true], async (server) => {
    const key = await updated(server);
    const before = await server.read(key);
    await server.send('PUT', key, patient(idOf(key), { active: true }));
    const { meta } = await server.read(key);
    return [meta.versionId, meta.lastUpdated === before.meta.lastUpdated];
  }),

  rule('a create ignores the id and version that it is sent', [true, '1'], async (server) => {
    const { id, meta } = await server.stored(patient('mine', { meta: { versionId: '7' } }));
    return [/^\d+$/.test(id), meta.versionId];
  }),

  rule(
    'a repeated transaction with a receipt commits once, and the receipt names what it made',
    [[200, 201], 409, ['made']],
    async (server) => {
      const [receipt, mark] = [await newReceipt(server), unique()];
      const entries = guarded(server, receipt, mark);
      const statuses = [await server.attempt(...entries), await server.attempt(...entries)];
      const made = (await server.read(receipt)).extension[0].valueReference.reference;
      const { entry } = await server.read(`Patient?identifier=${mark}`);
      return [
        ...statuses,
        named(
          entry.map(({ resource }) => `Patient/${resource.id}`),
          { made },
        ),
      ];
    },
  ),

  rule('of three racing transactions with one receipt, one commits', [[200, 409, 409], 1], async (server) => {
    const mark = unique();
    const entries = guarded(server, await newReceipt(server), mark);
    const answers = await Promise.all([1, 2, 3].map(() => server.transact(...entries)));
    return [answers.map(({ status }) => status).sort(), await server.count(mark)];
  }),

  rule(
    'vread gives each version as it was, 410 for a deletion and 404 beyond',
    [true, true, 410, 404],
    async (server) => {
      const key = await server.create(patient());
      const first = await server.read(key);
      await server.send('PUT', key, patient(idOf(key), { active: true }));
      await server.send('DELETE', key);
      const vread = (version) => server.get(`${key}/_history/${version}`);
      return [
        (await vread(1)).body.meta.lastUpdated === first.meta.lastUpdated,
        (await vread(2)).body.active,
        (await vread(3)).status,
        (await vread(4)).status,
      ];
    },
  ),

  rule(
    'a history lists only as many versions as it first counted, unless it has _since',
    [
      ['2', '1'],
      ['3', '2'],
      ['3', '2', '1'],
    ],
    async (server) => {
      const key = await updated(server);
      const list = async (query = '') =>
        (await server.read(`${key}/_history${query}`)).entry.map(({ resource }) => resource.meta.versionId);
      const before = await list();
      await server.send('PUT', key, patient(idOf(key), { active: false }));
      return [before, await list(), await list('?_since=1970-01-01T00:00:00.000Z')];
    },
  ),
  rule(
    'history lists versions newest first, deletions too',
    ['history', 3, ['PUT', 'W/"3"', '3'], ['DELETE', 'W/"2"', undefined], ['POST', 'W/"1"', '1']],
    async (server) => {
      const key = await server.deleted();
      await server.send('PUT', key, patient(idOf(key)));
      const { type, total, entry } = await server.read(`${key}/_history`);
      return [
        type,
        total,
        ...entry.map(({ request, response, resource }) => [
          request.method,
          response.etag,
          resource?.meta.versionId,
        ]),
      ];
    },
  ),
];
