import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { times, to } from '../../../../tests/support/resources';

const RULES = {
  processingErrors: 'skip',
  fhirPathRules: [
    { path: "Resource.id | nodesByType('Reference').reference", method: 'cryptoHash' },
    { path: "nodesByType('HumanName')", method: 'redact' },
    { path: "nodesByType('Identifier').value", method: 'encrypt' },
    { path: "nodesByType('date') | nodesByType('dateTime')", method: 'dateshift' },
    { path: 'Observation.value as Quantity', method: 'perturb', span: 0.8 },
    { path: 'Observation.value as string', method: 'generalize', cases: { '$this > 1': "'high'" } },
  ],
};
const source = { search: ['Patient', 'Observation'] };
const patient = (n) => ({
  resourceType: 'Patient',
  id: `zq-p${n}`,
  identifier: [{ value: `zq-mrn-${n}` }],
  name: [{ family: `Zqfamily${n}` }],
  birthDate: '1970-03-04',
  multipleBirthInteger: n,
});
const observation = (n, value) => ({
  resourceType: 'Observation',
  id: `zq-o${n}`,
  status: 'final',
  code: { text: 'Weight' },
  subject: to(`Patient/zq-p${n}`),
  ...value,
});
const onTarget = ({ target }, type) =>
  [...target.dump().values()].map((text) => JSON.parse(text)).filter((one) => one.resourceType === type);

describe('a job with rules', () => {
  it('keeps the graph, holds back what a rule fails on, and changes nothing in a second run', async () => {
    const ferry = harness();
    ferry.source.seed(times(3, patient));
    ferry.source.seed(
      times(3, (n) => observation(n, n < 2 ? { valueQuantity: { value: n } } : { valueString: 'zq-text' })),
    );
    const recipe = { source, transforms: [{ deidentify: RULES }] };
    const planned = await ferry.plan(recipe);
    expect((await ferry.list(planned, 'held-back')).join()).toMatch(
      /Rule 6 .* has failed on Observation.valueString/,
    );
    expect(planned.preview.invalid).toBe(0);
    expect((await ferry.press('start', planned)).state).toBe('done-with-errors');

    const numbers = new Map(
      onTarget(ferry, 'Patient').map((one) => [`Patient/${one.id}`, one.multipleBirthInteger]),
    );
    const pairs = onTarget(ferry, 'Observation').map(({ subject, valueQuantity }) => [
      numbers.get(subject.reference),
      Math.abs(Math.round(valueQuantity.value)),
    ]);
    expect(pairs.sort()).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(ferry.target.calls.map(({ url, body }) => `${url} ${body}`).join()).not.toMatch(
      /zq-|zqfamily|1970-03-04/i,
    );

    const written = () => [...onTarget(ferry, 'Patient'), ...onTarget(ferry, 'Observation')];
    const before = written();
    await ferry.run(recipe);
    expect(written()).toEqual(before);
  });

  it('refuses a path that can select nothing, before any request', async () => {
    const ferry = harness();
    const deidentify = { fhirPathRules: [{ path: 'Patient.nmae', method: 'redact' }] };
    await expect(ferry.plan({ source, transforms: [{ deidentify }] })).rejects.toThrow(
      'Rule 1 (Patient.nmae) is not valid',
    );
    expect([...ferry.source.calls, ...ferry.target.calls]).toEqual([]);
  });

  it('warns of a rule for another release', async () => {
    const ferry = harness();
    ferry.source.seed([patient(0)]);
    const deidentify = {
      preset: 'safe-harbor',
      fhirPathRules: [{ path: 'Patient.animal', method: 'redact' }],
    };
    const job = await ferry.plan({ source, transforms: [{ deidentify }] });
    expect((await ferry.list(job, 'warning')).join()).toMatch(
      /Rule 1 \(Patient.animal\) .* R4 does not have/,
    );
  });
});

it('names what was held back as soon as the job shows as ended', async () => {
  const ferry = harness();
  ferry.source.seed([
    { resourceType: 'Patient', id: 'p', name: [{ family: 'Quillfeather' }], gender: 'other' },
  ]);
  const deidentify = { fhirPathRules: [{ path: 'Patient.gender', method: 'redact' }] };
  const job = await ferry.plan({ source: { search: ['Patient'] }, transforms: [{ deidentify }] });
  await ferry.engine.start(job.id);
  while ((await ferry.engine.job(job.id)).state === 'running') await new Promise((go) => setImmediate(go));
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('Patient/p')]);
});
