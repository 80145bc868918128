import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadModel } from '../index';
import { parseJson } from '../json';
import { RELEASES } from '../resource';

const [dstu2, stu3, r4, , r5] = await Promise.all(RELEASES.map(loadModel));

const patient = (elements) => ({ resourceType: 'Patient', ...elements });
const observation = (elements) => ({
  resourceType: 'Observation',
  status: 'final',
  code: { text: 'x' },
  ...elements,
});
const pathsOf = (resource, model = r4) => model.validate(resource).map(({ path }) => path);
const absent = { extension: [{ url: 'https://example.org/absent', valueCode: 'unknown' }] };
const CLINICAL = 'http://terminology.hl7.org/CodeSystem/condition-clinical';
const condition = (clinicalStatus) => ({
  resourceType: 'Condition',
  subject: { display: 'x' },
  clinicalStatus,
});

it.each([
  [
    observation({ component: [{ code: { text: 'a' } }, { valueString: 'b' }] }),
    'Observation.component[1].code',
    /required/,
  ],
  [
    { resourceType: 'MedicationStatement', status: 'active', subject: { display: 'x' } },
    'MedicationStatement.medication[x]',
    /medicationCodeableConcept or medicationReference/,
  ],
  [{ resourceType: 'OperationOutcome', issue: [] }, 'OperationOutcome.issue', /at least one/],
  [patient({ name: { family: 'A' } }), 'Patient.name', /must be a list/],
  [patient({ gender: ['male'] }), 'Patient.gender', /must not be a list/],
  [patient({ name: [] }), 'Patient.name', /empty/],
  [patient({ name: [{}] }), 'Patient.name[0]', /empty/],
  [patient({ name: [[{ family: 'A' }]] }), 'Patient.name[0]', /object, not a list/],
  [patient({ name: [{ family: '' }] }), 'Patient.name[0].family', /empty/],
  [patient({ active: null }), 'Patient.active', /null/],
  [patient({ active: 'true' }), 'Patient.active', /true or false, not the text "true"/],
  [patient({ name: [{ given: ['A', null] }] }), 'Patient.name[0].given[1]', /null/],
  [
    patient({ name: [{ given: ['A', 'B'], _given: [absent] }] }),
    'Patient.name[0]._given',
    /as many items as given/,
  ],
  [
    patient({ _birthDate: { extension: [{ valueCode: 'x' }] } }),
    'Patient._birthDate.extension[0].url',
    /required/,
  ],
  [patient({ _name: [absent] }), 'Patient._name', /no such element/],
  [patient({ birthdate: '2000' }), 'Patient.birthdate', /It has birthDate/],
  [patient({ deceasedString: 'yes' }), 'Patient.deceasedString', /deceasedBoolean or deceasedDateTime/],
  [patient({ fhir_comments: ['x'] }), 'Patient.fhir_comments', /no such element/],
  [patient({ constructor: 'x' }), 'Patient.constructor', /no such element/],
  [JSON.parse('{"resourceType":"Patient","__proto__":{"a":1}}'), 'Patient.__proto__', /no such element/],
  [
    observation({ valueString: 'a', valueBoolean: true }),
    'Observation.value[x]',
    /both valueString and valueBoolean/,
  ],
  [observation({ _valueString: absent, valueBoolean: true }), 'Observation.value[x]', /only one/],
  [
    observation({ valueBoolean: true, valueString: 'a', _valueString: absent }),
    'Observation.value[x]',
    /only one/,
  ],
  [patient({ gender: 'Male' }), 'Patient.gender', /Use male, female, other or unknown/],
  [condition({ coding: [{ system: CLINICAL, code: 'gone' }] }), 'Condition.clinicalStatus', /recurrence/],
  [
    condition({ coding: [{ system: 'https://example.org', code: 'active' }] }),
    'Condition.clinicalStatus',
    /system/,
  ],
  [condition({ id: 'a' }), 'Condition.clinicalStatus', /allowed code/],
  [condition({ text: 'active' }), 'Condition.clinicalStatus', /allowed code/],
  [observation({ subject: { reference: 'Practitioner/1' } }), 'Observation.subject', /not to Practitioner/],
  [
    observation({ subject: { reference: 'https://a.test/fhir/Slot/1/_history/2' } }),
    'Observation.subject',
    /not to Slot/,
  ],
  [observation({ subject: { reference: 'Slot?identifier=1' } }), 'Observation.subject', /not to Slot/],
  [observation({ subject: { type: 'Slot', display: 'x' } }), 'Observation.subject', /not to Slot/],
  [observation({ subject: { type: 'Group', reference: 'Patient/1' } }), 'Observation.subject', /says Group/],
  [observation({ focus: [{ reference: 'Novel/1' }] }), 'Observation.focus[0]', /no resource type/],
  [
    observation({ contained: [{ resourceType: 'Practitioner', id: 'a' }], subject: { reference: '#a' } }),
    'Observation.subject',
    /not to Practitioner/,
  ],
  [observation({ contained: [patient({ gender: 'x' })] }), 'Observation.contained[0].gender', /allowed code/],
  [observation({ contained: [{ id: 'a' }] }), 'Observation.contained[0].resourceType', /required/],
  [
    {
      resourceType: 'Bundle',
      type: 'collection',
      entry: [{ resource: patient() }, { resource: observation({ status: undefined }) }],
    },
    'Bundle.entry[1].resource.status',
    /required/,
  ],
  [
    {
      resourceType: 'Bundle',
      type: 'collection',
      entry: [
        { fullUrl: 'urn:uuid:1', resource: { resourceType: 'Practitioner' } },
        { resource: observation({ subject: { reference: 'urn:uuid:1' } }) },
      ],
    },
    'Bundle.entry[1].resource.subject',
    /not to Practitioner/,
  ],
  [{ resourceType: 'Novel', a: 1 }, 'Novel.resourceType', /no resource type in R4/],
  [{ resourceType: 'DomainResource' }, 'DomainResource.resourceType', /no resource type/],
  [{ resourceType: 'HumanName' }, 'HumanName.resourceType', /no resource type/],
  [{ resourceType: 'toString' }, 'Resource.resourceType', /no resource type/],
  [{}, 'Resource.resourceType', /required/],
  [null, 'Resource', /null/],
  ['{}', 'Resource', /must be an object/],
  [[patient()], 'Resource', /not a list/],
])('reports %j at %s', (resource, path, message) => {
  expect(r4.validate(resource)).toEqual([
    { severity: 'error', path, message: expect.stringMatching(message) },
  ]);
});

it.each([
  ['a required value that is marked as absent', observation({ status: undefined, _status: absent })],
  ['a bound concept that is marked as absent', condition(absent)],
  [
    'nulls that align values with their extensions',
    patient({ name: [{ given: ['A', null], _given: [null, absent] }] }),
  ],
  [
    'a nested code beside a local one',
    condition({ coding: [{ code: 'x' }, { system: CLINICAL, code: 'remission' }] }),
  ],
  ['any code where the codes cannot be listed', patient({ photo: [{ contentType: 'image/x-new' }] })],
  [
    'a URL that only looks like a FHIR one',
    observation({ subject: { reference: 'https://a.test/People/1' } }),
  ],
  ['a reference to the container', patient({ contained: [observation({ subject: { reference: '#' } })] })],
  ['a no-break space', patient({ name: [{ text: 'A\u00a0B' }], language: 'a\u00a0\u00a0b' })],
  [
    'a content reference, at depth',
    {
      resourceType: 'Questionnaire',
      status: 'draft',
      item: [{ linkId: '1', type: 'group', item: [{ linkId: '2', type: 'boolean' }] }],
    },
  ],
  [
    'an element named resourceType',
    {
      resourceType: 'ExampleScenario',
      status: 'draft',
      instance: [{ resourceId: 'a', resourceType: 'Bundle' }],
    },
  ],
])('accepts %s', (_, resource) => {
  expect(r4.validate(resource)).toEqual([]);
});

it('only warns of a contained resource that is not there', () => {
  expect(r4.validate(observation({ subject: { reference: '#a' } }))).toMatchObject([
    { severity: 'warning', path: 'Observation.subject' },
  ]);
});

describe.each([
  [
    'Date',
    ['2024', '2024-02', '2024-02-29', '2000-02-29'],
    ['24', '2024-2-1', '2023-02-29', '1900-02-29', '2024-04-31', '2024-01-00', '2024-01-01T00:00:00Z', 2024],
  ],
  [
    'DateTime',
    ['2024', '2024-01-01T23:59:59.5+14:00'],
    [
      '2024-01-01T10:00:00',
      '2024-01-01T10:00Z',
      '2024-01-01 10:00:00Z',
      '2024-01-01+',
      '2024-02-30T10:00:00Z',
    ],
  ],
  ['Instant', ['2024-01-01T10:00:00Z'], ['2024-01-01', '2024-01-01T10:00:00', '2024-13-01T10:00:00Z']],
  ['Time', ['09:30:00'], ['9:30', '24:00:00']],
  ['Integer', [0, -(2 ** 31), 2 ** 31 - 1], [1.5, '1', 2 ** 31, -(2 ** 31) - 1, NaN, 1e21, parseJson('1.0')]],
  ['PositiveInt', [1], [0, 2 ** 31]],
  ['UnsignedInt', [0], [-1]],
  ['Decimal', [0, -1.5, 0.0000005, parseJson('1.50')], ['1.5', Infinity]],
  ['String', ['a\nb'], [1, parseJson('1.50'), 'a'.repeat(2 ** 20 + 1), new Date(0)]],
  ['Code', ['a b', `${'a '.repeat(500_000)}a`], [' a', 'a  b', `${'a'.repeat(100)} `]],
  ['Id', ['a.B-1'], ['a_b', 'a'.repeat(65)]],
  ['Uri', ['urn:x'], ['a b']],
  ['Oid', ['urn:oid:1.2'], ['1.2', `urn:oid:1${'.1'.repeat(5e6)}`]],
  [
    'Base64Binary',
    ['QQ==', 'QUJD\nQUJD', 'QUJD'.repeat(5e6)],
    ['QQ', 'Q===', 'Q=Q=', `${'QUJD  '.repeat(1e5)}!`],
  ],
])('%s', (type, good, bad) => {
  it.each(RELEASES)('is checked in %s', async (release) => {
    const model = await loadModel(release);
    const count = (value) =>
      model.validate(patient({ extension: [{ url: 'x', [`value${type}`]: value }] })).length;
    expect([...good, ...bad].map(count)).toEqual([...good.map(() => 0), ...bad.map(() => 1)]);
  });
});

it('tells the releases apart', () => {
  const name = [{ family: ['A'] }];
  expect(pathsOf(patient({ name, fhir_comments: ['x'] }), dstu2)).toEqual([]);
  expect(pathsOf(patient({ name }), stu3)).toEqual(['Patient.name[0].family']);
  expect(pathsOf({ resourceType: 'MedicationOrder' }, dstu2)).toEqual(['MedicationOrder.medication[x]']);
  expect(pathsOf(observation({ status: 'corrected' }), dstu2)).toEqual(['Observation.status']);
  const exponent = observation({ valueQuantity: { value: parseJson('1e2') } });
  expect([stu3, r4, r5].map((model) => pathsOf(exponent, model).length)).toEqual([1, 0, 0]);
  const sizes = ['9223372036854775807', '9223372036854775808', 1].map((size) => ({ size }));
  expect(pathsOf(patient({ photo: sizes }), r5)).toEqual(['Patient.photo[1].size', 'Patient.photo[2].size']);
  const reason = ['Condition/1', 'Slot/1'].map((reference) => ({ reference: { reference } }));
  expect(pathsOf({ resourceType: 'Encounter', status: 'planned', reason: [{ value: reason }] }, r5)).toEqual([
    'Encounter.reason[0].value[1].reference',
  ]);
});

it('wants a div for a narrative', () => {
  const count = (div) => pathsOf(patient({ text: { status: 'generated', div } })).length;
  expect(['<div>a</div>\n', '<div xmlns="x"/>', 'a', '<p>a</p>', '<div>a'].map(count)).toEqual([
    0, 0, 1, 1, 1,
  ]);
});

it('reports a value that holds itself', () => {
  const loop = patient();
  loop.contained = [loop, loop];
  expect(r4.validate(loop)).toMatchObject([
    { severity: 'error', message: expect.stringContaining('holds itself') },
  ]);
});

it('neither throws on any JSON nor changes it', () => {
  const keys = [
    'resourceType',
    'contained',
    'subject',
    'reference',
    'type',
    'extension',
    'status',
    '_status',
    'valueInteger',
    'entry',
    'resource',
    'fullUrl',
    'coding',
    'clinicalStatus',
    'id',
  ];
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { depthSize: 'small' },
      fc.oneof(
        fc.jsonValue({ maxDepth: 0 }),
        fc.constantFrom('Observation', 'Bundle', 'Condition', '#', '#a'),
      ),
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...keys), tie('json'), { maxKeys: 5 }),
    ),
  }));
  const resources = fc.tuple(
    fc.constantFrom('Observation', 'Bundle', 'Condition'),
    fc.dictionary(fc.constantFrom(...keys), json),
  );
  fc.assert(
    fc.property(resources, ([resourceType, elements]) => {
      const resource = { ...elements, resourceType };
      const before = JSON.stringify(resource);
      for (const { path } of r4.validate(resource)) expect(path).toMatch(new RegExp(`^${resourceType}\\.`));
      expect(JSON.stringify(resource)).toBe(before);
    }),
    { seed: 4, numRuns: 2000 },
  );
});
