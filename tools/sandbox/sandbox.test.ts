import { describe, expect, it } from 'vitest';
import { BASE, observation, patient, testClient } from './test-client';

describe('metadata', () => {
  it.each([
    ['DSTU2', 'Conformance', '1.0.2', 'application/json+fhir', 'application/fhir+json'],
    ['STU3', 'CapabilityStatement', '3.0.2', 'application/fhir+json', 'application/json+fhir'],
    ['R4', 'CapabilityStatement', '4.0.1', 'application/fhir+json', 'application/json+fhir'],
    ['R4B', 'CapabilityStatement', '4.3.0', 'application/fhir+json', 'application/json+fhir'],
    ['R5', 'CapabilityStatement', '5.0.0', 'application/fhir+json', 'application/json+fhir'],
  ] as const)('speaks %s', async (release, resourceType, fhirVersion, own, other) => {
    const server = testClient([], { release, name: 'Mine' });
    const { body, headers } = await server.get('metadata');
    expect(body).toMatchObject({ resourceType, fhirVersion, software: { name: 'Mine' } });
    expect(body.rest[0].interaction).toEqual([
      { code: 'transaction' },
      { code: 'batch' },
      { code: 'history-system' },
    ]);
    expect(body.rest[0].resource.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['Basic', 'Binary']),
    );
    expect(headers.get('Content-Type')).toContain(own);
    const post = (type) => server.send('POST', 'Patient', patient(), { 'Content-Type': type });
    expect((await post(`${own}; charset=UTF-8`)).status).toBe(201);
    expect((await post(other)).status).toBe(415);
  });
});

describe('requests', () => {
  it('takes the base up to the first /fhir segment', async () => {
    const { headers } = await testClient().send('POST', 'http://fhir/fhirish/fhir/Patient', patient());
    expect(headers.get('Location')).toBe('http://fhir/fhirish/fhir/Patient/1/_history/1');
  });

  it.each([
    ['GET', 'http://sandbox.test/other', undefined, 404],
    ['GET', 'patient/a', undefined, 404],
    ['GET', 'Patient/a/$unknown', undefined, 404],
    ['GET', 'Patient/a?_format=xml', undefined, 406],
    ['PATCH', 'Patient/a', '[]', 405],
    ['POST', 'Patient', '{"resourceType":', 400],
    ['POST', 'Patient', '7', 400],
    ['POST', 'Observation', patient(), 400],
    ['POST', BASE, { resourceType: 'Bundle', type: 'collection' }, 400],
    ['PUT', 'Patient/a', patient('b'), 400],
    ['PUT', 'Patient/a', patient(), 400],
    ['PUT', 'Patient/77', patient('77'), 400],
    ['PUT', 'Patient/a_b', patient('a_b'), 400],
    ['DELETE', 'Patient', undefined, 400],
  ])('refuses %s %s with %j', async (method, url, body, status) => {
    const answer = await testClient([patient('a')]).send(method, url, body);
    expect([answer.status, answer.body.resourceType]).toEqual([status, 'OperationOutcome']);
  });

  it('answers 500 rather than rejecting when the refuse hook throws', async () => {
    const server = testClient([], { refuse: () => JSON.parse('') });
    expect((await server.send('POST', 'Patient', patient())).status).toBe(500);
  });
});

describe('writing', () => {
  it('numbers all types from one counter, skipping taken ids and ignoring the id sent', async () => {
    const server = testClient([patient('11')], { firstId: 10 });
    await server.send('POST', 'Patient', patient('mine'));
    await server.send('POST', 'Novelty', { resourceType: 'Novelty' });
    expect([...server.dump().keys()]).toEqual(['Patient/11', 'Patient/10', 'Novelty/12']);
  });

  it('keeps number spelling', async () => {
    const numbers = '"a":1.50,"b":[1.2E+2,-0,12345678901234567890]';
    const server = testClient([`{"resourceType":"Basic","id":"seeded",${numbers}}`]);
    await server.send('POST', 'Basic', `{"resourceType":"Basic",${numbers}}`);
    expect((await server.get('Basic/1')).text).toContain(numbers);
    expect(server.dump().get('Basic/seeded')).toContain(numbers);
  });

  it('keeps every version through update, delete and re-creation', async () => {
    const server = testClient();
    const put = (active) => server.send('PUT', 'Patient/a', patient('a', { active }));
    expect((await put(true)).status).toBe(201);
    const updated = await put(false);
    expect([updated.status, updated.headers.get('ETag')]).toEqual([200, 'W/"2"']);
    expect((await server.send('DELETE', 'Patient/a')).status).toBe(204);
    expect((await server.get('Patient/a')).status).toBe(410);
    expect((await put(true)).status).toBe(201);

    expect((await server.get('Patient/a/_history/2')).body.active).toBe(false);
    expect((await server.get('Patient/a/_history/3')).status).toBe(410);
    expect((await server.get('Patient/a/_history/5')).status).toBe(404);
    const { entry } = (await server.get('Patient/a/_history')).body;
    expect(entry.map(({ resource }) => resource?.meta.versionId)).toEqual(['4', undefined, '2', '1']);
  });

  it('makes no version for an update that changes nothing, though a respelled number is a change', async () => {
    const basic = (value) => `{"resourceType":"Basic","id":"a","value":${value}}`;
    const server = testClient([basic('1.50')]);
    expect((await server.send('PUT', 'Basic/a', basic('1.50'))).body.meta.versionId).toBe('1');
    expect((await server.send('PUT', 'Basic/a', basic('1.5'))).body.meta.versionId).toBe('2');
  });

  it('honours If-Match', async () => {
    const server = testClient([patient('1')]);
    const put = (id, tag) =>
      server.send('PUT', `Patient/${id}`, patient(id, { active: true }), { 'If-Match': tag });
    expect((await put('1', 'W/"1"')).status).toBe(200);
    expect((await put('1', 'W/"1"')).status).toBe(412);
    expect((await put('2', 'W/"1"')).status).toBe(412);
    expect((await server.send('DELETE', 'Patient/1', undefined, { 'If-Match': 'W/"1"' })).status).toBe(412);
  });

  it('updates and deletes by condition', async () => {
    const server = testClient();
    const url = 'Patient?identifier=x';
    const put = (active) =>
      server.send('PUT', url, patient(undefined, { identifier: [{ value: 'x' }], active }));
    expect([(await put(true)).status, (await put(false)).status]).toEqual([201, 200]);
    await server.send('DELETE', url);
    expect(server.dump().size).toBe(0);
  });

  it('reuses ids after a wipe, but never a time', async () => {
    const server = testClient();
    const times = [];
    for (let round = 0; round < 20; round++) {
      const { body } = await server.send('POST', 'Patient', patient());
      expect(body.id).toBe('1');
      times.push(body.meta.lastUpdated);
      server.wipe();
    }
    expect([...new Set(times)].sort()).toEqual(times);
  });

  it('turns an objection into a 422', async () => {
    const server = testClient([], { refuse: ({ active }) => (active ? undefined : 'Inactive.') });
    const { status, body } = await server.send('POST', 'Patient', patient());
    expect([status, body.issue[0].diagnostics]).toEqual([422, 'Inactive.']);
    expect((await server.send('POST', 'Patient', patient(undefined, { active: true }))).status).toBe(201);
  });
});

describe('strictness', () => {
  it.each([
    ['Patient/a', 201],
    [`${BASE}/Patient/a`, 201],
    ['Patient/a/_history/1', 201],
    ['https://elsewhere.test/fhir/Patient/b', 201],
    ['#', 201],
    ['#inner', 201],
    ['Patient/b', 400],
    ['Group/a', 400],
    [`${BASE}/Patient/b`, 400],
    ['Patient/a/_history/2', 400],
    ['urn:uuid:0c3151bd-1cbf-4d64-b04d-cd9187a4c6e0', 400],
    ['#other', 400],
    ['a', 400],
  ])('answers a deep reference to %s with %i', async (reference, status) => {
    const _birthDate = { extension: [{ url: 'urn:x', valueReference: { reference } }] };
    const resource = patient(undefined, { contained: [patient('inner', { _birthDate })] });
    const answer = await testClient([patient('a')]).send('POST', 'Patient', resource);
    expect(answer.status).toBe(status);
    expect(answer.text).toContain(reference);
  });

  it('does not take a uri called reference for a Reference', async () => {
    const issue = { resourceType: 'DetectedIssue', reference: 'urn:oid:1.2.3' };
    expect((await testClient().send('POST', 'DetectedIssue', issue)).status).toBe(201);
  });

  it.each([
    [{ gender: '' }, 400],
    [{ gender: null }, 400],
    [{ name: [] }, 400],
    [{ name: [{}] }, 400],
    [{ name: [{ given: ['A', null] }] }, 400],
    [{ name: [{ given: ['A', null], _given: [{ id: 'x' }, null] }] }, 400],
    [{ name: [{ given: ['A', null], _given: [null, { id: 'x' }] }] }, 201],
    [{ active: false, multipleBirthInteger: 0 }, 201],
  ])('answers %j with %i', async (fields, status) => {
    expect((await testClient().send('POST', 'Patient', patient(undefined, fields))).status).toBe(status);
  });

  it('deletes only what nothing else refers to', async () => {
    const server = testClient([
      patient('a', { link: [{ other: { reference: 'Patient/a' } }] }),
      observation('own', `${BASE}/Patient/a`),
      observation('foreign', 'https://elsewhere.test/fhir/Patient/a'),
    ]);
    expect((await server.send('DELETE', 'Patient/a')).status).toBe(409);
    await server.send('DELETE', 'Observation/own');
    expect((await server.send('DELETE', 'Patient/a')).status).toBe(204);
  });

  it('lets seed and remove break the rules', async () => {
    const server = testClient([observation('1', 'Patient/2'), patient('2'), patient('2')]);
    expect((await server.get('Patient/2')).body.meta.versionId).toBe('2');
    server.remove('Patient/2');
    expect((await server.get('Patient/2')).status).toBe(410);
    expect([...server.dump().keys()]).toEqual(['Observation/1']);
    expect(() => server.remove('Patient/2')).toThrow('holds no Patient/2');
    expect(() => server.seed([patient()])).toThrow('needs a resourceType and an id');
  });
});
