import { describe, expect, it } from 'vitest';
import {
  ask,
  identified,
  linkTo,
  observation,
  patient,
  post,
  put,
  statusesOf,
  testClient,
} from './test-client';

describe('transaction', () => {
  it('replaces placeholders in cycles, extensions and contained resources, and nowhere else', async () => {
    const server = testClient();
    const untouched = {
      photo: [{ url: 'urn:uuid:b' }],
      text: { status: 'generated', div: '<div><a href="urn:uuid:b">b</a></div>' },
    };
    const fields = (self, other) => ({
      extension: [{ url: 'urn:x', valueReference: { reference: self, display: 'Me' } }],
      contained: [observation('inner', other)],
      ...untouched,
    });
    const { body } = await server.bundle('transaction', [
      post(patient(undefined, fields('urn:uuid:a', 'urn:uuid:b')), 'urn:uuid:a'),
      post(patient(undefined, linkTo('urn:uuid:a')), 'urn:uuid:b'),
    ]);
    const first = (await server.get('Patient/1')).body;
    expect(first).toMatchObject(fields('Patient/1', 'Patient/2'));
    expect((await server.get('Patient/2')).body).toMatchObject(linkTo('Patient/1'));
    expect(body.entry[0].response).toEqual({
      status: '201 Created',
      location: 'Patient/1/_history/1',
      etag: 'W/"1"',
      lastModified: first.meta.lastUpdated,
    });
  });

  it('can leave placeholders in extensions as they are', async () => {
    const server = testClient([], { behaviour: { quirks: ['skips-extensions'] } });
    const extension = [{ url: 'urn:x', valueReference: { reference: 'urn:uuid:a' } }];
    await server.bundle('transaction', [
      post(patient(undefined, { extension, ...linkTo('urn:uuid:a') }), 'urn:uuid:a'),
    ]);
    expect((await server.get('Patient/1')).body).toMatchObject({ extension, ...linkTo('Patient/1') });
  });

  it('resolves a relative reference against an absolute fullUrl', async () => {
    const server = testClient();
    await server.bundle('transaction', [
      post(patient(), 'https://old.test/Patient/x'),
      post(observation(undefined, 'Patient/x'), 'https://old.test/Observation/y'),
    ]);
    expect((await server.get('Observation/2')).body.subject.reference).toBe('Patient/1');
  });

  it('leaves the inside of a stored Bundle alone', async () => {
    const server = testClient();
    const entry = [{ resource: observation('o', 'urn:uuid:a', { ...linkTo('Patient/none'), note: [] }) }];
    await server.bundle('transaction', [
      post(patient(), 'urn:uuid:a'),
      post({ resourceType: 'Bundle', type: 'collection', entry }),
    ]);
    expect((await server.get('Bundle/2')).body.entry).toEqual(entry);
  });

  it('binds placeholders to what ifNoneExist matched, or to an earlier twin', async () => {
    const server = testClient([identified('old', 'known')]);
    const answer = await server.bundle('transaction', [
      post(identified('old'), 'urn:uuid:a', { ifNoneExist: 'identifier=urn:s|old' }),
      post(identified('new'), 'urn:uuid:b', { ifNoneExist: 'identifier=urn:s|new' }),
      post(identified('new'), 'urn:uuid:c', { ifNoneExist: 'Patient?identifier=urn:s|new' }),
      put(observation('o', 'urn:uuid:a', linkTo('urn:uuid:c'))),
    ]);
    expect(statusesOf(answer)).toEqual([200, 201, 200, 201]);
    expect(answer.body.entry[0].response.location).toBe('Patient/known/_history/1');
    expect((await server.get('Observation/o')).body).toMatchObject(
      observation('o', 'Patient/known', linkTo('Patient/1')),
    );
  });

  it('resolves conditional references, also to its own entries', async () => {
    const server = testClient([identified('old', 'known')]);
    await server.bundle('transaction', [
      put(observation('o', 'Patient?identifier=old', linkTo('Patient?identifier=urn:s|new'))),
      post(identified('new')),
    ]);
    expect((await server.get('Observation/o')).body).toMatchObject({
      ...observation('o', 'Patient/known', linkTo('Patient/1')),
      meta: { versionId: '1' },
    });
  });

  it('deletes, then creates, then updates, then reads, and answers in the order asked', async () => {
    const server = testClient([identified('x', 'old')]);
    const answer = await server.bundle('transaction', [
      ask('GET', 'Patient'),
      put(patient('put')),
      post(identified('x'), undefined, { ifNoneExist: 'identifier=x' }),
      ask('DELETE', 'Patient/old'),
    ]);
    expect(statusesOf(answer)).toEqual([200, 201, 201, 204]);
    expect(answer.body.entry[0].resource.entry.map(({ resource }) => resource.id)).toEqual(['1', 'put']);
  });

  it('deletes a cycle whole', async () => {
    const server = testClient([patient('a', linkTo('Patient/b')), patient('b', linkTo('Patient/a'))]);
    await server.bundle('transaction', [ask('DELETE', 'Patient/a'), ask('DELETE', 'Patient/b')]);
    expect(server.dump().size).toBe(0);
  });

  it.each([
    ['a stale ifMatch', put(identified('y', 'twin-1'), { ifMatch: 'W/"2"' }), 412],
    ['a missing resource', post(observation(undefined, 'Patient/none')), 400],
    ['a reference to what it deletes', post(observation(undefined, 'Patient/spare')), 409, 2],
    ['an unknown placeholder', post(observation(undefined, 'urn:uuid:none')), 400],
    ['a condition with no match', post(observation(undefined, 'Patient?identifier=none')), 404],
    ['a condition with two matches', post(observation(undefined, 'Patient?identifier=twin')), 412],
    ['an unknown condition', post(patient(), undefined, { ifNoneExist: 'colour=red' }), 400],
    ['a duplicate fullUrl', post(patient(), 'urn:uuid:a'), 400],
    ['a second write', put(patient('kept')), 400],
    ['a delete of what is referred to', ask('DELETE', 'Patient/twin-1'), 409],
    ['a failed read', ask('GET', 'Patient/none'), 404],
    ['an objection', post({ resourceType: 'Flag' }), 422],
    ['an entry with no request', { resource: patient() }, 400],
  ])('rolls back on %s', async (_, entry, status, blamed = 3) => {
    const server = testClient(
      [
        identified('twin', 'twin-1'),
        identified('twin', 'twin-2'),
        patient('kept'),
        patient('spare'),
        observation('o', 'Patient/twin-1'),
      ],
      { refuse: ({ resourceType }) => (resourceType === 'Flag' ? 'No flags.' : undefined) },
    );
    const before = server.dump();
    const answer = await server.bundle('transaction', [
      post(identified('fresh'), 'urn:uuid:a'),
      put(identified('fresh', 'kept')),
      ask('DELETE', 'Patient/spare'),
      entry,
    ]);
    expect([answer.status, answer.body.issue[0].expression]).toEqual([status, [`Bundle.entry[${blamed}]`]]);
    expect(server.dump()).toEqual(before);
    expect((await server.get('Patient?identifier=fresh')).body.total).toBe(0);
    expect((await server.get('Patient')).body.total).toBe(4);
  });

  it('commits only one of two attempts that share an ifMatch', async () => {
    const server = testClient([patient('receipt')]);
    const entries = [
      post(patient(), 'urn:uuid:a'),
      put(patient('receipt', linkTo('urn:uuid:a')), { ifMatch: 'W/"1"' }),
    ];
    const answers = await Promise.all([1, 2].map(() => server.bundle('transaction', entries)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412]);
    expect(server.dump().size).toBe(2);
  });

  it('creates, finds and deletes tens of thousands of resources', async () => {
    const server = testClient();
    const numbers = Array.from({ length: 15_000 }, (_, index) => index);
    await server.bundle(
      'transaction',
      numbers.flatMap((n) => [
        post(identified(`v${n}`), undefined, { ifNoneExist: `identifier=urn:s|v${n}` }),
        post(observation(undefined, `Patient?identifier=v${n}`)),
      ]),
    );
    const keys = [...server.dump().keys()];
    expect(keys).toHaveLength(30_000);
    await server.bundle(
      'batch',
      keys.reverse().map((key) => ask('DELETE', key)),
    );
    expect(server.dump().size).toBe(0);
  });
});

describe('batch', () => {
  it('answers each entry on its own, with no placeholders between them', async () => {
    const server = testClient([patient('a')]);
    const answer = await server.bundle('batch', [
      post(patient(), 'urn:uuid:a'),
      post(observation(undefined, 'urn:uuid:a')),
      ask('GET', 'Patient/a'),
      ask('GET', 'Patient/none'),
      {},
    ]);
    expect([answer.status, answer.body.type]).toEqual([200, 'batch-response']);
    expect(statusesOf(answer)).toEqual([201, 400, 200, 404, 400]);
    expect(answer.body.entry[1].response.outcome.resourceType).toBe('OperationOutcome');
    expect(answer.body.entry[2].resource.id).toBe('a');
    expect([...server.dump().keys()]).toEqual(['Patient/a', 'Patient/1']);
  });
});
