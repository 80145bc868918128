import {
  identified,
  keysOf,
  named,
  observation,
  patient,
  placeholder,
  post,
  rule,
  statusesOf,
  unique,
} from './support';

const createOnce = (mark, fullUrl?) =>
  post(identified(mark), fullUrl, { ifNoneExist: `identifier=urn:s|${mark}` });
const about = (mark) => observation(undefined, `Patient?identifier=urn:s|${mark}`);

/** An identifier that so many Patients have. */
async function sharedBy(server, count) {
  const mark = unique();
  for (let made = 0; made < count; made++) await server.create(identified(mark));
  return mark;
}

export const conditions = [
  ...[
    [0, { create: [201], reference: 404, update: 201, delete: 200 }],
    [1, { create: [200], reference: [201], update: 200, delete: 200 }],
    [2, { create: 412, reference: 412, update: 412, delete: 412 }],
  ].map(([count, expected]) =>
    rule(`a condition with ${count} matches`, expected, async (server) => {
      const [a, b, c, d] = await Promise.all([1, 2, 3, 4].map(() => sharedBy(server, count)));
      return {
        create: await server.attempt(createOnce(a)),
        reference: await server.attempt(post(about(b))),
        update: (await server.send('PUT', `Patient?identifier=${c}`, identified(c))).status,
        delete: (await server.send('DELETE', `Patient?identifier=${d}`)).status,
      };
    }),
  ),

  rule('a conditional delete removes its match', 0, async (server) => {
    const mark = await sharedBy(server, 1);
    await server.send('DELETE', `Patient?identifier=${mark}`);
    return server.count(mark);
  }),

  rule(
    'a conditional create, its placeholder and a conditional reference all name the match',
    ['known', 'known', 'known'],
    async (server) => {
      const [mark, url] = [unique(), placeholder()];
      const known = await server.create(identified(mark));
      const [matched, ...others] = keysOf(
        await server.transact(createOnce(mark, url), post(observation(undefined, url)), post(about(mark))),
      );
      const subjects = await Promise.all(
        others.map(async (key) => (await server.read(key)).subject.reference),
      );
      return named([matched, ...subjects], { known });
    },
  ),

  rule('If-None-Exist works outside a bundle', [201, 200, 1], async (server) => {
    const mark = unique();
    const send = async () =>
      (await server.send('POST', 'Patient', identified(mark), { 'If-None-Exist': `identifier=${mark}` }))
        .status;
    return [await send(), await send(), await server.count(mark)];
  }),

  rule('a deleted resource meets no condition', [201], async (server) => {
    const mark = unique();
    await server.send('DELETE', await server.create(identified(mark)));
    return server.attempt(createOnce(mark));
  }),

  rule('racing conditional creates make one resource', 1, async (server) => {
    const mark = unique();
    await Promise.all([1, 2, 3].map(() => server.transact(createOnce(mark))));
    return server.count(mark);
  }),

  rule(
    'twin conditional creates make one resource, and the reply is an entry short',
    [[201, 201], 'first'],
    async (server) => {
      const [mark, twin] = [unique(), placeholder()];
      const answer = await server.transact(
        createOnce(mark, placeholder()),
        createOnce(mark, twin),
        post(observation(undefined, twin)),
      );
      const [first, key] = keysOf(answer);
      return [statusesOf(answer), named((await server.read(key)).subject.reference, { first })];
    },
  ),

  rule('a conditional reference cannot name an entry of its own transaction', 404, (server) => {
    const mark = unique();
    return server.attempt(post(identified(mark)), post(about(mark)));
  }),

  rule('a conditional create must meet its own condition', [412, 400], async (server) => {
    const ifNoneExist = `identifier=${unique()}`;
    return [
      await server.attempt(post(patient(), placeholder(), { ifNoneExist })),
      (await server.send('POST', 'Patient', patient(), { 'If-None-Exist': ifNoneExist })).status,
    ];
  }),

  rule('an unknown parameter in a condition is refused', 400, (server) =>
    server.attempt(post(patient(), placeholder(), { ifNoneExist: 'colour=red' })),
  ),
];
