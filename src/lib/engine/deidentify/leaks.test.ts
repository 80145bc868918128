import { expect, it } from 'vitest';
import { printJson } from '../../fhir/json';
import { loadDefinitions, walk } from '../../fhir/model/definitions';
import { findProblems } from '../../fhir/model/validate';
import { visitPeople } from './leak-people';
import { LeakChecker, removeLeaks } from './leaks';

const definitions = await loadDefinitions('R4');
const setting = { definitions, hash: () => '0'.repeat(64), now: Date.now(), isInJob: true };
const patient = (id, given, family, rest) => ({
  resourceType: 'Patient',
  id,
  name: [{ given: given.split(' '), family }],
  ...rest,
});
const values = (...list) => list.map((value) => ({ value }));
const PATIENTS = [
  patient('may', 'May', 'White', {
    identifier: values('999-12-3456', '8302', '44054006', '72', 'zq-mrn-0'),
    telecom: values('+1 (617) 555-0142 x12', 'mw77@mail.test'),
    address: [{ line: ['12 Larkspur Street Apt 4', 'Suite 100'] }],
    birthDate: '1980-02-03',
    contact: [{ name: { text: 'Quillon Thaxter' }, telecom: values('020 7946 0958') }],
    extension: [
      { url: 'http://hl7.org/fhir/StructureDefinition/patient-mothersMaidenName', valueString: 'Vosburgh' },
    ],
  }),
  patient('70012345', 'Zoë', "O'Müller"),
  patient('7', 'Ysolde', 'Sample'),
  patient('abe', 'Abe604', 'Koss676'),
  patient('taro', '太郎', '山田'),
  patient('bell', 'Al', 'Bell', {
    name: [{ given: ['Al'], family: 'Bell' }, { family: 'Parkinson' }, { family: 'Low' }],
  }),
  patient('example', 'Baby Boy', 'Unknown', {
    identifier: values('UNKNOWN', '000-00-0000', 'N/A'),
    telecom: values('000-000-0000'),
    address: [{ line: ['Unknown'] }],
    birthDate: '1900-01-01',
  }),
];

/** Gives what is found in an Observation of `owner`'s. The quick look at the JSON must never miss that. */
function leaksIn(elements, { owner = 'other', how = {}, patients = PATIENTS } = {}) {
  const checker = new LeakChecker(how, setting);
  for (const one of patients) visitPeople(one, { id: one.id }, (person) => checker.add(person));
  const resource = { resourceType: 'Observation', ...elements };
  const outgoing = { keys: () => [owner], isRewritten: ({ text }) => text.startsWith('Patient/') };
  const mayLeak = checker.mayLeak(printJson(resource), outgoing);
  const leaks = checker.check(resource, outgoing);
  if (leaks.length > 0) expect(mayLeak, printJson(elements)).toBe(true);
  return leaks.map(({ kind, path }) => `${kind} ${path}`);
}
const coded = (coding) => ({ code: { coding: [{ system: 'http://lab.test', code: 'x', ...coding }] } });
const base64 = (text, encoding = 'utf8') => Buffer.from(text, encoding).toString('base64');

it.each([
  [
    'name',
    [
      'Mr White',
      'MRS. WHITE',
      'for May White',
      'White, May',
      'May B. White',
      'MayWhite',
      'Mr Sample',
      'may_white@x',
    ],
  ],
  [
    'name',
    [
      'Seen: Thaxter',
      'for thaxter',
      'Parkinson had a test',
      'QUILLON',
      'née Vosburgh',
      'vosburgh',
      'zoe o muller',
      'OMUELLER',
      "O’Müller's cast",
    ],
  ],
  [
    'name',
    [
      'abe604',
      'Koss, Abe',
      'noteForThaxter',
      '患者山田太郎の検査',
      '山田様',
      'Ｔｈａｘｔｅｒ',
      'Thax\u200bter',
    ],
  ],
  ['identifier', ['SSN 999123456', '999 12 3456', 'see 70012345', 'MRN70012345', 'MW77@mail.test']],
  ['phone', ['617.555.0142', '16175550142', 'call 555-0142', '+442079460958', '+44 20 7946 0958']],
  ['address', ['12 LARKSPUR ST', 'at 12 Larkspur Street, Boston']],
  [
    'birth-date',
    ['1980-02-03', '2/3/1980', '03.02.1980', 'Feb 3rd, 1980', '3 février 1980', '19800203', '1980年2月3日'],
  ],
])("finds a %s in anyone's resource, however it is written: %j", (kind, texts) => {
  const missed = texts.filter(
    (display) => !leaksIn(coded({ display })).includes(`${kind} Observation.code.coding.display`),
  );
  expect(missed).toEqual([]);
});

it("takes weaker signs only in the patient's own resource", () => {
  for (const display of [
    'M. White',
    'MRN 8302',
    'born 2/3/80',
    'Dr White',
    'Patient White',
    'Thaxter syndrome',
    'for white, may',
  ]) {
    expect(leaksIn(coded({ display }), { owner: 'may' }), display).toHaveLength(1);
    expect(leaksIn(coded({ display })), display).toEqual([]);
  }
  const kept = { identifier: values('72'), effectiveDateTime: '1980-02-03T10:00:00Z' };
  expect(leaksIn(kept, { owner: 'may' })).toEqual([
    'identifier Observation.identifier.value',
    'birth-date Observation.effectiveDateTime',
  ]);
  expect(leaksIn(kept)).toEqual([]);
});

it.each(['may', 'bell', 'example', '7'])('raises no false alarm in the record of %s', (owner) => {
  const displays = [
    'White blood cell count',
    'White',
    'May cause drowsiness',
    "Parkinson's disease",
    "Bell's palsy",
  ];
  displays.push(
    'Wolff-Parkinson-White syndrome',
    'MR Low back',
    'Allow',
    'Unknown',
    'Baby boy',
    'Suite 100',
    '1980',
  );
  const elements = [
    ...[...displays, '000-000-0000', '1900-01-01', 'N/A', 'Rate 72'].map((display) => coded({ display })),
    coded({ system: 'http://loinc.org', code: '8302-2' }),
    coded({ system: 'http://snomed.info/sct', code: '44054006' }),
    coded({ system: 'http://example.org/codes', code: '8302' }),
    { valueQuantity: { value: 8302 }, valueInteger: 72, referenceRange: [{ low: { value: 0.70012345 } }] },
    { identifier: values('70012345-8302-4abe-8302-999123456abe', 'abe604f999123456d70012345a') },
    { subject: { reference: 'Patient/70012345' }, identifier: values('7') },
  ];
  expect(elements.filter((one) => leaksIn(one, { owner }).length > 0)).toEqual([]);
});

it('passes over a shifted date, but not a birth date that a rule has kept', () => {
  const options = { owner: 'may', how: { fhirPathRules: [{ path: 'x', method: 'dateShift' }] } };
  expect(leaksIn({ effectiveDateTime: '1980-02-03' }, options)).toEqual([]);
  expect(leaksIn({ resourceType: 'Patient', birthDate: '1980-02-03' }, options)).toEqual([
    'birth-date Patient.birthDate',
  ]);
});

it("wants a label beside another's birth date where most days are somebody's", () => {
  const day = (number) => new Date(Date.UTC(1980, 0, number)).toISOString().slice(0, 10);
  const patients = Array.from({ length: 400 }, (_, n) => ({
    resourceType: 'Patient',
    id: `${n}`,
    birthDate: day(n),
  }));
  expect(leaksIn({ valueString: 'Seen on 1980-02-03' }, { patients })).toEqual([]);
  expect(leaksIn({ valueString: 'DOB: 1980-02-03' }, { patients })).toHaveLength(1);
});

it.each([
  ['code.coding.code', coded({ code: 'thaxter-panel' }), 'may'],
  ['code.coding.code', coded({ system: 'http://snomed.info/sct', code: '999-12-3456' })],
  ['code.coding.system', coded({ system: 'http://lab.test/May%20White' })],
  ['implicitRules', { implicitRules: 'https://example.org/zq-mrn-0' }],
  ['valueQuantity.unit', { valueQuantity: { unit: 'per Thaxter' } }],
  ['valueInteger', { valueInteger: 999123456 }],
  ['?.note', { Vosburgh: { note: 'Thaxter' } }],
  ['text.div', { text: { div: '<div>Zo&euml; O&#39;M&#xfc;ller</div>' } }],
  ['text.div', { text: { div: '<div><td>May</td><td>White</td></div>' } }],
  ['text.div', { text: { div: '<div><b>T</b>haxter</div>' } }],
  ['text.div', { text: { div: '<div><img alt="Mr White"/></div>' } }],
  ['text.div', { text: { div: `<div><a href="data:text/plain;base64,${base64('Mr White')}">a</a></div>` } }],
  ['valueString', { valueString: 'Write to <mw77@mail.test>' }],
  ['contained.data', { contained: [{ resourceType: 'Binary', data: base64('Dear "Zoë O\'Müller"') }] }],
  ['contained.data', { contained: [{ resourceType: 'Binary', data: base64('\ufeffMay White', 'utf16le') }] }],
  ['note.text', { note: [{ text: 'a "b" \\' }, { text: 'c\nThaxter' }] }],
])('looks in %s', (path, elements, owner) => {
  expect(leaksIn(elements, { owner }).map((leak) => leak.split(' ')[1])).toContain(`Observation.${path}`);
});

it('finds a name wherever it stands in a long attachment', () => {
  for (const before of [49_995, 50_995, 100_500]) {
    const data = base64(`${'.'.repeat(before)}May White${'.'.repeat(2000)}`);
    expect(leaksIn({ resourceType: 'Binary', data })).toEqual(['name Binary.data']);
  }
});

it('leaves a valid resource, with the people of a Bundle taken out of it', () => {
  const observation = {
    resourceType: 'Observation',
    status: 'final',
    code: { coding: [{ system: 'http://lab.test', code: 'a', display: 'Thaxter' }, { code: 'May-White' }] },
    valueQuantity: { value: 1, unit: 'Vosburgh', system: 'http://lab.test/Vosburgh', code: 'u' },
  };
  const given = { resourceType: 'Bundle', entry: [{ resource: PATIENTS[0] }] };
  const untouched = structuredClone(observation);
  removeLeaks(given, untouched, {}, setting);
  expect(untouched).toEqual(observation);

  removeLeaks(given, observation, 'safe-harbor', setting);
  const masked = { extension: [{ url: expect.stringContaining('data-absent-reason'), valueCode: 'masked' }] };
  expect(observation.code.coding).toEqual([{ system: 'http://lab.test', code: 'a' }, { _code: masked }]);
  expect(observation.valueQuantity).toEqual({ value: 1, _system: masked, code: 'u' });
  expect(findProblems(definitions, walk(definitions, observation))).toEqual([]);
});
