import { expect, test } from 'vitest';
import { deidentify } from './deidentify';

const KEY = 'a secret of some length';
const patient = {
  resourceType: 'Patient',
  id: 'mrn-4711',
  identifier: [{ system: 'urn:oid:1.2.3', value: '88441199' }],
  name: [{ given: ['Ysolde'], family: 'Quillfeather' }],
  birthDate: '1980-03-04',
};
const observation = {
  resourceType: 'Observation',
  id: 'o',
  status: 'final',
  code: {
    coding: [{ system: 'http://loinc.org', code: '29463-7', display: 'Weight of Ysolde Quillfeather' }],
  },
  subject: { reference: 'Patient/mrn-4711' },
  effectiveDateTime: '1980-03-14',
};

test('separate calls keep the graph and the intervals, and leave what they are given as it is', async () => {
  const before = JSON.stringify([patient, observation]);
  const [own, seen] = [
    await deidentify(patient, 'pseudonymize'),
    await deidentify(observation, 'pseudonymize'),
  ];
  expect(seen.subject).toEqual({ reference: `Patient/${own.id}` });
  expect(Date.parse(seen.effectiveDateTime) - Date.parse(own.birthDate)).toBe(10 * 86_400_000);
  expect(JSON.stringify(own)).not.toMatch(/4711|88441199|Quillfeather|1980-03-04/);
  expect(JSON.stringify([patient, observation])).toBe(before);
});

test.each(['safe-harbor', 'pseudonymize'])(
  '%s looks through a Bundle for its own patients',
  async (preset) => {
    const entry = [observation, patient].map((resource) => ({ resource }));
    const bundle = await deidentify({ resourceType: 'Bundle', type: 'collection', entry }, preset);
    expect(JSON.stringify(bundle)).not.toMatch(/4711|Quillfeather/);
    expect(bundle.entry[0].resource.code.coding[0].code).toBe('29463-7');
  },
);

test('a key decides the pseudonyms, and makes no code under safe-harbor', async () => {
  const idsUnder = (preset) =>
    Promise.all([KEY, KEY, `${KEY}!`].map(async (key) => (await deidentify(patient, preset, { key })).id));
  const [first, again, other] = await idsUnder('pseudonymize');
  expect([again === first, other === first]).toEqual([true, false]);
  expect(new Set(await idsUnder('safe-harbor')).size).toBe(1);
});

test('the release is told from the resource, unless it is named', async () => {
  const encounter = { resourceType: 'Encounter', status: 'completed', actualPeriod: { start: '2020-02-03' } };
  expect((await deidentify(encounter, 'safe-harbor')).actualPeriod).toEqual({ start: '2020' });
  expect((await deidentify(encounter, 'safe-harbor', { release: 'R4' })).actualPeriod).toBeUndefined();
});

test.each([
  { resourceType: 'Binary', contentType: 'text/plain', data: btoa('Quillfeather') },
  { resourceType: 'Unheard', note: 'Quillfeather' },
])('of a $resourceType, only a shell is left', async (resource) => {
  const shell = await deidentify(resource, 'safe-harbor');
  expect(shell.resourceType).toBe(resource.resourceType);
  expect(JSON.stringify(shell)).not.toMatch(/Quillfeather|UXVpbGx/);
});

test.each([
  [[null, 'safe-harbor'], 'Give a FHIR resource'],
  [[patient, 'safeharbor'], 'no preset "safeharbor"'],
  [[patient], 'have to be a JSON object'],
  [[patient, { fhirPathRules: [{ path: 'Patient.name', method: 'blur' }] }], 'Rule 1 (Patient.name)'],
  [[patient, { fhirPathRules: [{ path: 'Patient.name.where(', method: 'redact' }] }], 'Rule 1'],
  [[patient, 'pseudonymize', { secret: KEY }], 'no option "secret"'],
  [[patient, 'pseudonymize', { key: '' }], 'at least 16'],
  [[patient, 'pseudonymize', { release: 'R6' }], 'must be DSTU2'],
])('bad input %#', async (given, message) => {
  await expect(deidentify(...given)).rejects.toMatchObject({
    code: 'bad-input',
    message: expect.stringContaining(message),
  });
});
