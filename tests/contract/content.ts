import { ask, idOf, patient, rule } from './support';

const NOTE = { extension: [{ url: 'urn:x', valueString: 'note' }] };
const PADDED = { name: [{ given: ['A', null], _given: [null, NOTE] }] };
const UNCHANGED = { active: false, multipleBirthInteger: 0, name: [{ text: ' Zoë 🛳 ' }], _gender: NOTE };

const ELEMENTS = [
  [{ gender: '' }, {}],
  [{ gender: null }, {}],
  [{ name: [] }, {}],
  [{ name: [{ text: '' }, {}] }, {}],
  [{ name: [{ given: ['A', null] }] }, { name: [{ given: ['A'] }] }],
  [PADDED, PADDED],
  [{ colour: 'red', active: true }, { active: true }],
  [UNCHANGED, UNCHANGED],
];

const DECIMALS = [
  ['1.50', '1.50'],
  ['0.000', '0.000'],
  ['12345678901234567890.10', '12345678901234567890.10'],
  ['1.2E+2', '120'],
  ['-1.250e1', '-12.50'],
  ['0.5e1', '5'],
  ['1e-7', '0.0000001'],
  ['-0', '0'],
];

const BINARY = { resourceType: 'Binary', contentType: 'text/plain', data: 'aGk=' };
const TEXT = { status: 'generated', div: '<div xmlns="http://www.w3.org/1999/xhtml">\n  <p>a   b</p></div>' };
const label = (code) => ({ system: 'urn:t', code });
const withValue = (number, id?) =>
  `{"resourceType":"Observation",${id ? `"id":"${id}",` : ''}"valueQuantity":{"value":${number}}}`;

export const content = [
  ...ELEMENTS.map(([sent, kept]) =>
    rule(
      `${JSON.stringify(sent)} is stored as ${JSON.stringify(kept)}`,
      patient(undefined, kept),
      async (server) => ({
        ...(await server.stored(patient(undefined, sent))),
        id: undefined,
        meta: undefined,
        text: undefined,
      }),
    ),
  ),

  ...DECIMALS.map(([sent, kept]) =>
    rule(`the decimal ${sent} is read back as ${kept}`, kept, async (server) => {
      const { body } = await server.send('POST', 'Observation', withValue(sent));
      return /"value":\s*([^\s}]+)/.exec((await server.get(`Observation/${body.id}`)).text)?.[1];
    }),
  ),

  rule('a respelled decimal is a change', ['1', '2'], async (server) => {
    const { id } = (await server.send('POST', 'Observation', withValue('1.50'))).body;
    const versionAfter = async (number) =>
      (await server.send('PUT', `Observation/${id}`, withValue(number, id))).body.meta.versionId;
    return [await versionAfter('1.50'), await versionAfter('1.5')];
  }),

  rule(
    'a narrative is kept, and a Patient with neither that nor a profile is given one',
    [TEXT, 'generated', undefined],
    async (server) => [
      (await server.stored(patient(undefined, { text: TEXT }))).text,
      (await server.stored(patient())).text.status,
      (await server.stored(patient(undefined, { meta: { profile: ['urn:p'] } }))).text,
    ],
  ),

  rule("meta.source gets the request's id as its fragment", ['#id', 'urn:src#id', 'urn:src#id'], (server) =>
    Promise.all(
      [undefined, 'urn:src', 'urn:src#own'].map(async (source) => {
        const { meta } = await server.stored(patient(undefined, { meta: { source } }));
        return meta.source.replace(/#\w{4,}$/, '#id');
      }),
    ),
  ),

  rule('tags and profiles are sorted', [['a', 'b'].map(label), ['urn:a', 'urn:b']], async (server) => {
    const { meta } = await server.stored(
      patient(undefined, { meta: { tag: ['b', 'a'].map(label), profile: ['urn:b', 'urn:a'] } }),
    );
    return [meta.tag, meta.profile];
  }),

  rule(
    'an update keeps the tags and security labels that it leaves out, but not the profiles',
    [[label('t')], [label('s')], undefined],
    async (server) => {
      const key = await server.create(
        patient(undefined, { meta: { tag: [label('t')], security: [label('s')], profile: ['urn:p'] } }),
      );
      await server.send('PUT', key, patient(idOf(key), { active: true }));
      const { meta } = await server.read(key);
      return [meta.tag, meta.security, meta.profile];
    },
  ),

  rule("a Binary is read as a resource only with FHIR's media type", ['aGk=', 'hi', 'hi'], async (server) => {
    const key = await server.create(BINARY);
    const readAs = (Accept) => server.get(key, { Accept });
    return [
      (await readAs('application/fhir+json')).body.data,
      (await readAs('application/json')).text,
      (await readAs('*/*')).text,
    ];
  }),

  rule('a Binary is a resource in a search and in a batch', ['aGk=', 'aGk='], async (server) => {
    const key = await server.create(BINARY);
    const bundles = [
      await server.read(`Binary?_id=${idOf(key)}`),
      (await server.bundle('batch', [ask('GET', key)])).body,
    ];
    return bundles.map(({ entry }) => entry[0].resource.data);
  }),
];
