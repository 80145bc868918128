// Patients in whom every value that could identify has a marker, and ways to look for that marker after a job.
import { expect } from 'vitest';
import { filesInZip } from './downloads';
import { harness } from './harness';
import { to } from './resources';

export const PRESETS = ['safe-harbor', 'pseudonymize'];
export const RULES = {
  fhirPathRules: [
    { path: "nodesByType('HumanName')", method: 'redact' },
    { path: 'Patient.birthDate', method: 'redact' },
    { path: "nodesByType('Identifier').value", method: 'cryptoHash' },
  ],
  parameters: { cryptoHashKey: 'zq-key' },
};
export const [MRN, NPI] = ['https://example.org/mrn', 'http://hl7.org/fhir/sid/us-npi'];
export const by = (deidentify) => ({ transforms: [{ deidentify }] });
export const nameOf = (how) => (typeof how === 'string' ? how : 'rules');

export const doctor = {
  resourceType: 'Practitioner',
  id: 'zq-dr',
  identifier: [{ system: NPI, value: 'zq-npi' }],
};
export const patient = (n, more = {}) => ({
  resourceType: 'Patient',
  id: `zq-p${n}`,
  identifier: [{ system: MRN, value: `zq-mrn-${n}` }],
  name: [{ family: `Zqfamily${n}`, given: [`Zqgiven${'abc'[n]}`] }],
  birthDate: `197${n}-03-04`,
  gender: 'female',
  ...more,
});
export const observation = (n, more = {}) => ({
  resourceType: 'Observation',
  id: `zq-o${n}`,
  status: 'final',
  code: { coding: [{ system: 'http://loinc.org', code: '8867-4' }] },
  subject: to(`Patient/zq-p${n}`),
  valueQuantity: { value: 60 + n },
  ...more,
});
export const DATA = [
  doctor,
  patient(0, { generalPractitioner: [to('Practitioner/zq-dr')] }),
  patient(1, { generalPractitioner: [to('https://zq.example/fhir/Practitioner/zq-other')] }),
  observation(0, { subject: to('Patient/zq-p0/_history/1') }),
  observation(1),
];
export const source = { search: ['Patient?_id=zq-p0,zq-p1', 'Observation'] };

export function seeded(options = {}) {
  const ferry = harness(options);
  ferry.source.seed(DATA);
  return ferry;
}

export const heard = ({ target }) =>
  target.calls.map(({ url, headers, body }) => `${url} ${[...headers]} ${body}`).join('\n');
export const stored = async ({ db }) =>
  JSON.stringify(await Promise.all(db.tables.map((table) => table.toArray())), (_, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
export const marksIn = (text) => text.match(/.{0,60}zq.{0,30}/gi) ?? [];
export const onTarget = ({ target }, type) =>
  [...target.dump().values()].map((text) => JSON.parse(text)).filter((one) => one.resourceType === type);
export const addressesOn = (ferry) =>
  ['Practitioner', 'Patient', 'Observation'].flatMap((type) =>
    onTarget(ferry, type).map(({ id }) => `${type}/${id}`),
  );
export const zipOf = async (ferry, job) =>
  filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));

export async function expectNoTrace(ferry) {
  expect(marksIn(heard(ferry))).toEqual([]);
  expect(heard(ferry)).not.toContain('source.test');
  expect(marksIn(await stored(ferry))).toEqual([]);
}
