import {
  ask,
  idOf,
  inExtension,
  keysOf,
  linkTo,
  named,
  observation,
  patient,
  placeholder,
  post,
  rule,
  unique,
} from './support';

const REFERENCES = [
  ['a resource that exists', 201, (server) => server.create(patient())],
  ['a missing resource', 400, () => `Patient/${unique()}`],
  ['a deleted resource', 400, (server) => server.deleted()],
  ['a URL on another server', 400, () => 'https://elsewhere.invalid/fhir/Patient/a'],
  [
    "a URL on the server's own base",
    400,
    async (server) => `${server.base}/${await server.create(patient())}`,
  ],
  ['a placeholder', 400, placeholder],
  ['a bare id', 400, () => 'a'],
  ['a contained resource that is not there', 201, () => '#none'],
] as const;

const UNINDEXED = [
  ['an extension', inExtension],
  [
    'a contained resource',
    (reference) => ({ contained: [{ resourceType: 'Organization', id: 'o', partOf: { reference } }] }),
  ],
  ['Patient.contact', (reference) => ({ contact: [{ organization: { reference } }] })],
] as const;

const statusOfCreate = async (server, resource) =>
  (await server.send('POST', resource.resourceType, resource)).status;
const statusOfDelete = async (server, key) => (await server.send('DELETE', key)).status;

export const integrity = [
  ...REFERENCES.map(([what, status, referenceFor]) =>
    rule(`a subject that is ${what} gives ${status}`, status, async (server) =>
      statusOfCreate(server, observation(undefined, await referenceFor(server))),
    ),
  ),

  ...UNINDEXED.map(([where, holding]) =>
    rule(
      `a reference in ${where} is not checked, and stops no delete`,
      [201, 201, 201, 201, 200],
      async (server) => {
        const known = await server.create({ resourceType: 'Organization', name: 'Known' });
        const references = [
          known,
          `Organization/${unique()}`,
          'https://elsewhere.invalid/Organization/a',
          placeholder(),
        ];
        const creates = references.map((reference) =>
          statusOfCreate(server, patient(undefined, holding(reference))),
        );
        return [...(await Promise.all(creates)), await statusOfDelete(server, known)];
      },
    ),
  ),

  rule(
    'versions are stripped from references, except in an AuditEvent',
    ['bare', 'bare', 'bare', 'bare', 'versioned'],
    async (server) => {
      const bare = await server.create(patient());
      const versioned = `${bare}/_history/1`;
      const target = { reference: versioned };
      const entry = [{ resource: observation('o', versioned) }];
      const references = [
        (await server.stored(observation(undefined, `${bare}/_history/99`))).subject,
        (await server.stored(patient(undefined, inExtension(versioned)))).extension[0].valueReference,
        (await server.stored({ resourceType: 'Provenance', target: [target] })).target[0],
        (await server.stored({ resourceType: 'Bundle', type: 'collection', entry })).entry[0].resource
          .subject,
        (await server.stored({ resourceType: 'AuditEvent', entity: [{ what: target }] })).entity[0].what,
      ];
      return named(
        references.map(({ reference }) => reference),
        { bare, versioned },
      );
    },
  ),

  rule('a resource cannot be deleted while another refers to it', [409, 409, 200, 200], async (server) => {
    const subject = await server.create(patient());
    const referrer = await server.create(observation(undefined, subject));
    return [
      await statusOfDelete(server, subject),
      await server.attempt(ask('DELETE', subject)),
      await statusOfDelete(server, referrer),
      await statusOfDelete(server, subject),
    ];
  }),

  rule('a resource that refers to itself can be deleted', [200, 200], async (server) => {
    const key = await server.create(patient());
    return [
      (await server.send('PUT', key, patient(idOf(key), linkTo(key)))).status,
      await statusOfDelete(server, key),
    ];
  }),

  rule('a cycle can be deleted only whole', [409, [204, 204]], async (server) => {
    const [a, b] = [placeholder(), placeholder()];
    const keys = keysOf(
      await server.transact(post(patient(undefined, linkTo(b)), a), post(patient(undefined, linkTo(a)), b)),
    );
    return [
      await statusOfDelete(server, keys[0]),
      await server.attempt(...keys.map((key) => ask('DELETE', key))),
    ];
  }),

  rule('a transaction may refer to what it deletes', [204, 201], async (server) => {
    const key = await server.create(patient());
    return server.attempt(ask('DELETE', key), post(observation(undefined, key)));
  }),
];
