import { expect, it } from 'vitest';
import { observation, patient, testClient } from './test-client';

const to = (reference) => ({ reference });
const RECORDS = [
  patient('a', { name: [{ family: 'Müller', given: ['Zoë'] }], gender: 'female', birthDate: '1980-02-29' }),
  patient('b', { name: [{ family: 'Miller, Jr' }], gender: 'male', birthDate: '1980' }),
  patient('c', { managingOrganization: to('Organization/clinic') }),
  { resourceType: 'Organization', id: 'clinic', name: 'Mill Lane' },
  { resourceType: 'Encounter', id: 'open', period: { start: '2024-01-10' } },
  { resourceType: 'Encounter', id: 'closed', period: { start: '2024-01-01', end: '2024-01-03' } },
  observation('o', 'Patient/a', {
    status: 'final',
    category: [{ coding: [{ system: 'urn:c', code: 'lab' }] }],
    encounter: to('Encounter/open'),
    effectiveDateTime: '2024-01-31T23:30:00-02:00',
  }),
  observation('p', 'Patient/b', { status: 'amended' }),
  observation('q', 'Group/a'),
  { resourceType: 'Condition', id: 'k', onsetDateTime: '2020-05' },
  { resourceType: 'Coverage', id: 'v', beneficiary: to('Patient/c') },
];

const idsAt = async (server, url) =>
  ((await server.get(url, { Prefer: 'handling=strict' })).body.entry ?? [])
    .map(({ resource }) => resource.id)
    .join(' ');

it.each([
  ['Patient?birthdate=1980', 'a b'],
  ['Patient?birthdate=eq1980-02', 'a'],
  ['Patient?birthdate=ne1980-02-29', 'b'],
  ['Patient?birthdate=gt1980-02-29', 'b'],
  ['Patient?birthdate=ge1980-02-29', 'a b'],
  ['Patient?birthdate=lt1980-02-29', 'b'],
  ['Patient?birthdate=le1980-02-29', 'a b'],
  ['Patient?birthdate=sa1980-01', 'a'],
  ['Patient?birthdate=eb1980-03', 'a'],
  ['Patient?birthdate=gt1980,lt1980', ''],
  ['Observation?date=2024-01-31', ''],
  ['Observation?date=2024-02-01T02:30%2B01:00', 'o'],
  ['Encounter?date=2024-01', 'closed'],
  ['Encounter?date=gt2030', 'open'],
  ['Encounter?date=ge2024-01-02&date=lt2024-01-05', 'closed'],
  ['Condition?onset-date=lt2021', 'k'],
  ['Patient?name=zoe', 'a'],
  ['Patient?family=zoe', ''],
  ['Patient?name=ller', ''],
  ['Patient?name:contains=LLER', 'a b'],
  ['Patient?family:exact=Müller', 'a'],
  ['Patient?family:exact=müller,Muller,Miller', ''],
  ['Patient?family:exact=Miller%5C, Jr', 'b'],
  ['Organization?name=mill', 'clinic'],
  ['Patient?gender=male', 'b'],
  ['Patient?gender:not=male', 'a c'],
  ['Observation?status:not=final,amended', 'q'],
  ['Observation?category=urn:c|lab', 'o'],
  ['Patient?gender:missing=true', 'c'],
  ['Patient?birthdate:missing=false', 'a b'],
  ['Observation?patient:missing=true', 'q'],
  ['Observation?encounter=open', 'o'],
  ['Observation?subject:Group=a', 'q'],
  ['Coverage?patient=c', 'v'],
  ['Patient?_has:Observation:patient:status=final', 'a'],
  ['Patient?_has:Observation:subject:status:not=final', 'b'],
  ['Encounter?_has:Observation:encounter:category=lab', 'open'],
  ['Patient?_id=c&_include=Patient:organization&_revinclude=Coverage:patient', 'c clinic v'],
])('%s finds "%s"', async (url, ids) => {
  expect(await idsAt(testClient(RECORDS), url)).toBe(ids);
});

it('compares _lastUpdated to the millisecond', async () => {
  const server = testClient(RECORDS);
  const { lastUpdated } = (await server.get('Patient/b')).body.meta;
  const found = ['lt', 'eq', 'gt', 'ge'].map((prefix) =>
    idsAt(server, `Patient?_lastUpdated=${prefix}${lastUpdated}`),
  );
  expect(await Promise.all(found)).toEqual(['a', 'b', 'c', 'b c']);
});

it.each([
  ['Patient?birthdate=soon', 400, 'soon'],
  ['Patient?birthdate=1981-02-29', 400, '1981-02-29'],
  ['Patient?birthdate=ap1980', 400, 'ap1980'],
  ['Patient?gender:exact=male', 400, ':exact'],
  ['Patient?gender:missing=yes', 400, 'yes'],
  ['Patient?onset-date=2020', 400, 'onset-date'],
  ['Patient?_total=some', 400, '_total'],
  ['Patient?_has:Observation:status:code=1', 400, 'reference parameter'],
  ['Patient?_has:Encounter:patient:_has:Observation:encounter:code=1', 400, 'nested'],
  ['Patient?_has:Condition:patient:code=1', 403, 'Condition'],
])('refuses %s', async (url, status, cause) => {
  const server = testClient(RECORDS, { behaviour: { forbiddenTypes: ['Condition'] } });
  const answer = await server.get(url, { Prefer: 'handling=strict' });
  expect([answer.status, answer.body.issue[0].diagnostics]).toEqual([status, expect.stringContaining(cause)]);
});

it.each([
  ['_summary=count&_count=1', 3, undefined],
  ['_total=none', undefined, 3],
  ['_total=accurate&_count=1', 3, 1],
])('%s gives a total of %s and %s entries', async (query, total, entries) => {
  const { body } = await testClient(RECORDS).get(`Patient?${query}`);
  expect([body.total, body.entry?.length]).toEqual([total, entries]);
  expect(body.link[0].url).toContain(query);
});

it('takes, on each type, the parameters that it advertises there and no others', async () => {
  const server = testClient();
  const { resource } = (await server.get('metadata')).body.rest[0];
  const names = [...new Set(resource.flatMap(({ searchParam }) => searchParam.map(({ name }) => name)))];
  for (const { type, searchParam } of resource) {
    const { link } = (await server.get(`${type}?${names.map((name) => `${name}=2020`).join('&')}`)).body;
    const taken = [...new URL(link[0].url).searchParams.keys()];
    expect(taken.sort(), type).toEqual(searchParam.map(({ name }) => name).sort());
  }
});

it('advertises the kinds of parameters, and includes in both directions', async () => {
  const { resource } = (await testClient().get('metadata')).body.rest[0];
  const { searchParam, searchInclude, searchRevInclude } = resource.find(({ type }) => type === 'Patient');
  expect(Object.fromEntries(searchParam.map(({ name, type }) => [name, type]))).toMatchObject({
    birthdate: 'date',
    family: 'string',
    gender: 'token',
    organization: 'reference',
  });
  expect(searchParam.map(({ name }) => name)).not.toContain('patient');
  expect(searchInclude).toEqual(['*', 'Patient:general-practitioner', 'Patient:organization']);
  expect(searchRevInclude).toContain('Coverage:patient');
  expect(searchRevInclude).not.toContain('Observation:encounter');
});
