import { expect, test } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { daysFor } from '../deidentify/patients';
import { keyedHash } from '../linkage/digests';

const transforms = [{ deidentify: 'pseudonymize' }];
const [BORN, SEEN] = ['1980-03-04', '2020-06-15'];
const uuid = (number) => `urn:uuid:00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;
const patient = (id, more) => ({ resourceType: 'Patient', id, birthDate: BORN, ...more });
const observation = (value, more) => ({
  resourceType: 'Observation',
  id: `o${value}`,
  status: 'final',
  code: { coding: [{ system: 'http://loinc.org', code: '29463-7' }] },
  effectiveDateTime: `${SEEN}T10:00:00Z`,
  valueQuantity: { value },
  ...more,
});
const bundle = (...entry) => JSON.stringify({ resourceType: 'Bundle', type: 'collection', entry });
const daysFrom = (from, to) => (Date.parse(to.slice(0, 10)) - Date.parse(from)) / 86_400_000;

function onTarget({ target }, type) {
  const all = [...target.dump()].filter(([address]) => address.startsWith(`${type}/`));
  return all.map(([, text]) => JSON.parse(text));
}

/** By each observation's value: the days that it has moved, or the year that is left. */
function moves(ferry) {
  const pairs = onTarget(ferry, 'Observation').map(({ valueQuantity, effectiveDateTime: date }) => [
    valueQuantity.value,
    date.length === 4 ? date : daysFrom(SEEN, date),
  ]);
  return Object.fromEntries(pairs);
}

test('a keyed shift is never 0, and reaches each of the other days within a year', () => {
  const hash = keyedHash(new Uint8Array(32));
  const days = new Set(Array.from({ length: 12_000 }, (_, patient) => daysFor(hash, `p${patient}`)));
  expect([days.size, days.has(0), Math.min(...days), Math.max(...days)]).toEqual([728, false, -364, 364]);
});

test("each patient's dates move together, by days of their own, in any order of pages and in a later run", async () => {
  const ferry = harness();
  const numbers = Array.from({ length: 130 }, (_, number) => number);
  const about = (value, number) => observation(value, { subject: { reference: `Patient/p${number}` } });
  ferry.source.seed(numbers.flatMap((number) => [patient(`p${number}`), about(number, number)]));
  await ferry.run({ source: { search: ['Observation'] }, transforms });
  ferry.source.seed(numbers.map((number) => about(1000 + number, number)));
  const later = await ferry.run({ source: { search: ['Observation'] }, transforms });
  expect(later.tally).toMatchObject({ created: 130, updated: 0 });

  const born = new Map(onTarget(ferry, 'Patient').map(({ id, birthDate }) => [`Patient/${id}`, birthDate]));
  const observations = onTarget(ferry, 'Observation');
  const ages = observations.map((one) => daysFrom(born.get(one.subject.reference), one.effectiveDateTime));
  expect([ages.length, new Set(ages)]).toEqual([260, new Set([daysFrom(BORN, SEEN)])]);
  expect([...born.values()]).not.toContain(BORN);
  expect(new Set(born.values()).size).toBeGreaterThan(100);
});

test('a patient has one shift under all their names, and through what leads to them', async () => {
  const ferry = harness();
  const identifier = [{ system: 'urn:oid:1.2.3', value: 'MRN-778899' }];
  const encounter = {
    resourceType: 'Encounter',
    status: 'finished',
    class: { code: 'AMB' },
    subject: { reference: 'Patient/7' },
  };
  const files = {
    'a.json': bundle(
      { resource: observation(1, { subject: { reference: uuid(1) } }) },
      { resource: observation(2, { subject: { reference: 'Patient/7' } }) },
      { resource: observation(3, { subject: { reference: 'Patient?identifier=urn:oid:1.2.3|MRN-778899' } }) },
      { resource: observation(4, { hasMember: [{ reference: 'Observation/o5' }] }) },
      { resource: observation(5, { encounter: { reference: uuid(2) } }) },
      {
        resource: observation(6, {
          subject: { reference: uuid(1) },
          performer: [{ reference: 'Patient/8' }],
        }),
      },
      { resource: observation(8, { subject: { identifier: identifier[0] } }) },
      { fullUrl: uuid(2), resource: encounter },
      { fullUrl: uuid(1), resource: patient('7', { identifier, gender: 'female' }) },
      { resource: patient('8') },
    ),
  };
  expect((await ferry.run({ files, transforms })).state).toBe('done');
  const next = { 'b.json': bundle({ resource: observation(7, { subject: { reference: uuid(1) } }) }) };
  expect((await ferry.run({ files: next, transforms })).state).toBe('done');

  const days = daysFrom(BORN, onTarget(ferry, 'Patient').find(({ gender }) => gender).birthDate);
  expect(Object.values(moves(ferry))).toEqual(Array(8).fill(days));
  expect((await ferry.run({ files, transforms })).tally).toMatchObject({ created: 0, updated: 0 });
});

test('what is about several patients, or none, keeps only its years', async () => {
  const ferry = harness();
  const member = ['a', 'b'].map((id) => ({ entity: { reference: `Patient/${id}` } }));
  ferry.source.seed([
    patient('a'),
    patient('b'),
    { resourceType: 'Group', id: 'g', type: 'person', actual: true, member },
    { resourceType: 'Location', id: 'l' },
    observation(1, { subject: { reference: 'Group/g' } }),
    observation(2, { subject: { reference: 'Location/l' }, effectiveDateTime: '2020-01-01T00:00:00Z' }),
    observation(3, { effectiveDateTime: '2020-12-31' }),
    observation(4, { focus: member.map(({ entity }) => entity) }),
  ]);
  const recipe = { source: { search: ['Observation'] }, transforms };
  expect((await ferry.run(recipe)).state).toBe('done');
  expect(moves(ferry)).toEqual({ 1: '2020', 2: '2020', 3: '2020', 4: '2020' });
  expect((await ferry.run(recipe)).tally).toMatchObject({ created: 0, updated: 0 });
});

const MRN = { system: 'urn:oid:1.2.3', value: 'MRN-778899' };
const message = (value, own, request) => ({
  [`${value}.json`]: JSON.stringify({
    resourceType: 'Bundle',
    type: 'transaction',
    entry: [
      { fullUrl: uuid(value), resource: patient(own, { identifier: [MRN] }), request },
      { resource: observation(value, { subject: { reference: uuid(value) } }) },
    ],
  }),
});
const IF_NEW = { method: 'POST', url: 'Patient', ifNoneExist: `identifier=${MRN.system}|${MRN.value}` };

function ages(ferry) {
  const born = new Map(onTarget(ferry, 'Patient').map(({ id, birthDate }) => [`Patient/${id}`, birthDate]));
  return onTarget(ferry, 'Observation').map((one) =>
    daysFrom(born.get(one.subject.reference), one.effectiveDateTime),
  );
}

test('a patient whom each bundle creates on a condition has one shift in all jobs', async () => {
  const ferry = harness();
  for (const numbers of [[1], [2, 3], [4]]) {
    const files = Object.assign({}, ...numbers.map((number) => message(number, undefined, IF_NEW)));
    expect((await ferry.run({ files, transforms })).state).toBe('done');
  }
  expect(onTarget(ferry, 'Patient')).toHaveLength(1);
  expect(ages(ferry)).toEqual(Array(4).fill(daysFrom(BORN, SEEN)));
});

test.each([
  ['a condition', IF_NEW, {}],
  ['a match', undefined, { match: true }],
])('%s attaches nothing to a copy whose dates have moved by other days', async (_, request, options) => {
  const ferry = harness();
  await ferry.run({ files: message(1, 'a', request), transforms, options });
  // One shift in 728 is the same by chance, so the difference is made sure of.
  const [{ id, birthDate }] = onTarget(ferry, 'Patient');
  await ferry.target.edit(`Patient/${id}`, { birthDate: '1970-01-01' });
  const planned = await ferry.plan({ files: message(2, 'b', request), transforms, options });
  expect(await ferry.list(planned, 'conflict')).toEqual([expect.stringContaining('moved by other days')]);
  expect(planned.preview.totals).toMatchObject({ create: 0, hold: 1 });

  await ferry.press(
    'start',
    await ferry.press('decide', planned, { conflicts: { 'other-person': 'source' } }),
  );
  await ferry.target.edit(`Patient/${id}`, { birthDate });
  expect(ages(ferry)).toEqual(Array(2).fill(daysFrom(BORN, SEEN)));
});

test('a mere year moves alike, whether its patient is named or only led to', async () => {
  const ferry = harness();
  const numbers = Array.from({ length: 40 }, (_, number) => number);
  const dated = (value, more) => observation(value, { effectiveDateTime: '2018', ...more });
  ferry.source.seed(
    numbers.flatMap((number) => [
      patient(`p${number}`),
      dated(number, { subject: { reference: `Patient/p${number}` } }),
      dated(100 + number, { hasMember: [{ reference: `Observation/o${number}` }] }),
    ]),
  );
  await ferry.run({ source: { search: ['Observation'] }, transforms });
  const years = moves(ferry);
  expect(numbers.map((number) => years[100 + number])).toEqual(numbers.map((number) => years[number]));
});
