import {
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
  unique,
} from './support';

const narrative = (url) =>
  `<div xmlns="http://www.w3.org/1999/xhtml"><a href="${url}">x</a><img src="${url}"/></div>`;

export const placeholders = [
  rule('placeholders are replaced around a cycle', ['second', 'first'], async (server) => {
    const [a, b] = [placeholder(), placeholder()];
    const [first, second] = keysOf(
      await server.transact(post(patient(undefined, linkTo(b)), a), post(patient(undefined, linkTo(a)), b)),
    );
    const others = [await server.read(first), await server.read(second)].map(
      ({ link }) => link[0].other.reference,
    );
    return named(others, { first, second });
  }),

  rule(
    'placeholders are replaced in extensions, contained resources and URIs, but not in strings or narrative',
    {
      extension: [{ reference: 'new', display: 'Kept' }, 'new', 'old'],
      contained: 'new',
      attachment: 'new',
      narrativeIsKept: true,
    },
    async (server) => {
      const old = placeholder();
      const holder = patient(undefined, {
        text: { status: 'generated', div: narrative(old) },
        contained: [observation('inner', old)],
        extension: [
          { valueReference: { reference: old, display: 'Kept' } },
          { valueUri: old },
          { valueString: old },
        ].map((value) => ({ url: 'urn:x', ...value })),
        photo: [{ url: old }],
      });
      const [key, other] = keysOf(await server.transact(post(holder), post(patient(), old)));
      const { extension, contained, photo, text } = await server.read(key);
      const seen = {
        extension: extension.map((each) => each.valueReference ?? each.valueUri ?? each.valueString),
        contained: contained[0].subject.reference,
        attachment: photo[0].url,
        narrativeIsKept: text.div === narrative(old),
      };
      return named(seen, { old, new: other });
    },
  ),

  rule('an update may refer to itself', 'self', async (server) => {
    const self = await server.create(patient());
    await server.transact({ ...put(patient(idOf(self), linkTo(self))), fullUrl: `${server.base}/${self}` });
    return named((await server.read(self)).link[0].other.reference, { self });
  }),

  rule('a relative reference is resolved against an absolute fullUrl', 'subject', async (server) => {
    const [subject, key] = keysOf(
      await server.transact(
        post(patient(), 'https://old.invalid/Patient/x'),
        post(observation(undefined, 'Patient/x'), 'https://old.invalid/Observation/y'),
      ),
    );
    return named((await server.read(key)).subject.reference, { subject });
  }),

  rule('placeholders inside a stored Bundle are left alone', 'old', async (server) => {
    const old = placeholder();
    const bundle = {
      resourceType: 'Bundle',
      type: 'collection',
      entry: [{ resource: observation('o', old) }],
    };
    const [key] = keysOf(await server.transact(post(bundle), post(patient(), old)));
    return named((await server.read(key)).entry[0].resource.subject.reference, { old });
  }),

  rule(
    'nothing is resolved in an extension on a primitive',
    ['other', 'own', 'conditional'],
    async (server) => {
      const [other, own, mark] = [placeholder(), placeholder(), unique()];
      const conditional = `Patient?identifier=${mark}`;
      await server.create(identified(mark));
      const extension = [other, own, conditional].flatMap((reference) => inExtension(reference).extension);
      const holder = patient(undefined, { birthDate: '2000', _birthDate: { extension } });
      const [key] = keysOf(await server.transact(post(holder, own), post(patient(), other)));
      const stored = (await server.read(key))._birthDate.extension.map(
        ({ valueReference }) => valueReference.reference,
      );
      return named(stored, { other, own, conditional });
    },
  ),
];
