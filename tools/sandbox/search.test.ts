import { expect, it } from 'vitest';
import { BASE, observation, patient, testClient } from './test-client';

const RECORDS = [
  patient('a', { identifier: [{ system: 'urn:s', value: '1' }] }),
  patient('b', { identifier: [{ system: 'urn:t', value: '1' }, { value: 'x,y|z' }] }),
  patient('c', { identifier: [{ value: '1' }] }),
  { resourceType: 'Group', id: 'a' },
  observation('o', 'Patient/a', { code: { coding: [{ system: 'urn:s', code: 'k' }] } }),
  observation('p', 'Group/a', { performer: [{ reference: 'Patient/b' }] }),
  { resourceType: 'Immunization', id: 'i', patient: { reference: `${BASE}/Patient/a` } },
];

const linkOf = (bundle, name) => bundle.link.find(({ relation }) => relation === name)?.url;
const idsOf = (bundle) => (bundle.entry ?? []).map(({ resource }) => resource.id);

it.each([
  ['Patient?_id=a,c,a,missing', 'a c'],
  ['Patient?_id=a,b&_id=b,c', 'b'],
  ['Patient?identifier=1', 'a b c'],
  ['Patient?identifier=urn:s|1', 'a'],
  ['Patient?identifier=|1', 'c'],
  ['Patient?identifier=urn:t|', 'b'],
  ['Patient?identifier=urn:s|1,urn:t|1', 'a b'],
  [`Patient?identifier=${encodeURIComponent('x\\,y\\|z')}`, 'b'],
  ['Observation?code=urn:s|k', 'o'],
  ['Observation?code=other', ''],
  ['Observation?patient=a', 'o'],
  ['Observation?subject=a', 'o p'],
  ['Observation?subject=Group/a', 'p'],
  ['Immunization?patient=Patient/a', 'i'],
])('%s finds "%s"', async (url, ids) => {
  expect(idsOf((await testClient(RECORDS).get(url)).body).join(' ')).toBe(ids);
});

it.each([
  ['Observation?_include=Observation:patient', ['Patient/a']],
  ['Observation?_include=Observation:subject', ['Patient/a', 'Group/a']],
  ['Observation?_include=Observation:subject:Group', ['Group/a']],
  ['Observation?_id=p&_include=*', ['Group/a', 'Patient/b']],
  ['Patient?_revinclude=Observation:patient', ['Observation/o']],
  ['Patient?_id=a&_revinclude=*', ['Observation/o', 'Immunization/i']],
])('%s includes %j', async (url, keys) => {
  const { entry, total } = (await testClient(RECORDS).get(url)).body;
  const included = entry.filter(({ search }) => search.mode === 'include');
  expect(included.map(({ fullUrl }) => fullUrl)).toEqual(keys.map((key) => `${BASE}/${key}`));
  expect(total).toBe(entry.length - keys.length);
});

it('pages over a snapshot, until a wipe', async () => {
  const server = testClient(RECORDS, { pageSize: 2 });
  const first = (await server.get('Patient')).body;
  server.remove('Patient/a');
  server.seed([patient('d')]);
  const second = (await server.get(linkOf(first, 'next'))).body;
  expect(linkOf(first, 'next')).toContain(`${BASE}?_getpages=`);
  expect([idsOf(first), idsOf(second), second.total]).toEqual([['a', 'b'], ['c'], 3]);
  expect(linkOf(second, 'next')).toBeUndefined();
  server.wipe();
  expect((await server.get(linkOf(first, 'next'))).status).toBe(410);
});

it('caps and checks _count', async () => {
  const server = testClient(RECORDS, { maxPageSize: 2 });
  expect(idsOf((await server.get('Patient?_count=50')).body)).toHaveLength(2);
  const counted = (await server.get('Patient?_count=0')).body;
  expect([counted.total, counted.entry, linkOf(counted, 'next')]).toEqual([3, undefined, undefined]);
  expect((await server.get('Patient?_count=many')).status).toBe(400);
});

it('ignores an unknown parameter unless asked to be strict', async () => {
  const server = testClient(RECORDS);
  const url = 'Patient?colour=red&_id=a';
  expect(linkOf((await server.get(url)).body, 'self')).toBe(`${BASE}/Patient?_id=a`);
  expect((await server.get(url, { Prefer: 'return=minimal, handling=strict' })).status).toBe(400);
});

it('searches by POST', async () => {
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  expect(idsOf((await testClient(RECORDS).send('POST', 'Patient/_search', '_id=b', headers)).body)).toEqual([
    'b',
  ]);
});

it('follows updates and deletes in its indexes', async () => {
  const server = testClient(RECORDS);
  server.seed([patient('a', { identifier: [{ value: '2' }] })]);
  server.remove('Patient/b');
  expect(idsOf((await server.get('Patient?identifier=1')).body)).toEqual(['c']);
  expect(idsOf((await server.get('Patient?identifier=2')).body)).toEqual(['a']);
});
