// Rules that are not valid, or that fail on a resource.
import { describe, expect, it, vi } from 'vitest';
import { readRules } from '../recipe/rules';
import { checkDeidentification } from './deidentifier';
import { type Options, type Given, apply, resultOf, patient } from '../../../../tests/support/rules';

describe('a bad rule', () => {
  it.each<[Given, RegExp]>([
    [['Patient.name.', 'redact'], /is not valid FHIRPath/],
    [['Patient.nmae', 'redact'], /no element nmae in Patient/],
    [['Patient.name | Practitoner.name', 'redact'], /no type Practitoner/],
    [["nodesByType('Humanname')", 'redact'], /no element has the type Humanname/],
    [["nodesByName('fone')", 'redact'], /no element has the name fone/],
    [['ProcessRequest.refrence', 'redact'], /In FHIR STU3, there is no element refrence/],
    [["Patient.telecom.where(usage = 'home')", 'redact'], /no element usage in ContactPoint/],
    [['Patient.deceased as string', 'redact'], /never of the type string/],
    [['HumanName.family', 'redact'], /never of the type HumanName/],
    [['Patient.name.exists()', 'redact'], /selects no element/],
    [['Patient.name.where()', 'redact'], /where\(\) takes 1/],
    [['Observation.subject.resolve()', 'redact'], /no function resolve/],
    [["Observation.code.where(memberOf('http://terminology.test'))", 'redact'], /no function memberOf/],
    [['Patient.where(%terminologies.exists())', 'redact'], /no variable %terminologies/],
    [['Patient.gender', 'dateShift'], /selects no date/],
    [['Patient.name', 'perturb', { span: 1 }], /selects no number/],
    [
      ['Patient.name', 'substitute', { replaceWith: { surname: 'x' } }],
      /not a valid HumanName, because of HumanName.surname/,
    ],
    [['Patient.active', 'substitute', { replaceWith: 'maybe' }], /not a valid boolean/],
    [['Patient.name', 'generalize', { cases: { true: "'x'" } }], /selects no primitive/],
    [['Patient.gender', 'generalize', { cases: { true: '$this.subString(1)' } }], /Write substring\(\)/],
  ])('is refused: %j', async (rule, message) => {
    const error: unknown = await apply(patient({}), [['Patient.photo', 'redact'], rule]).catch(
      (thrown: unknown) => thrown,
    );
    expect(error).toMatchObject({ code: 'bad-input', message: expect.stringMatching(message) as string });
    expect((error as Error).message).toContain(`Rule 2 (${rule[0]}) is not valid.`);
  });

  it('is named with its line before the release is known', async () => {
    const rules = readRules('{"fhirPathRules": [\n{"path": "name.(", "method": "keep"}]}', 'a.json');
    await expect(checkDeidentification(rules)).rejects.toThrow(/^Rule 1 \(name\.\(\) at line 2 of a.json/);
  });

  it('is a file that names another release', async () => {
    const rules: Given[] = [['Device.deviceName', 'redact']];
    await expect(apply(patient({}), rules, { fhirVersion: 'Stu3' })).rejects.toThrow(
      /for FHIR STU3, and the data is R4/,
    );
    await apply(patient({}), rules, { fhirVersion: 'R4', release: 'R4B' });
  });
});

it('a path of another release selects what it can, and warns where it would apply', async () => {
  const rules: Given[] = [['Device.deviceName | MedicinalProduct.name | Device.lotNumber', 'redact']];
  const onWarning = vi.fn();
  const options: Options = { release: 'R5', context: { onWarning } };
  await apply(patient({}), rules, options);
  const device = { resourceType: 'Device', status: 'active' };
  expect(await resultOf({ ...device, lotNumber: '1' }, rules, options)).toEqual(device);
  expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/^Rule 1 .* FHIR R5 does not have/)]]);
});

describe('a rule that fails', () => {
  const given = patient({ name: [{ given: ['Ada', 'Augusta'] }] });

  it.each<Given>([
    ['Patient.name.given', 'generalize', { cases: { '$this > 20': '20' } }],
    ["Patient.name.where(given.startsWith('A'))", 'redact'],
    ['Patient.name | Patient.gender', 'substitute', { replaceWith: 'x' }],
  ])('is named, and quotes no value: %s', async (...rule) => {
    const log = vi.spyOn(console, 'warn');
    for (const options of [{}, { isInJob: true, processingErrors: 'skip' }]) {
      const error = (await apply(given, [rule], options).catch((thrown: unknown) => thrown)) as Error;
      expect(error.message).toMatch(/^Rule 1 \(.*\) has failed on Patient/);
      expect(error.message).not.toMatch(/Ada|Augusta/);
    }
    expect(await apply(given, [rule], { processingErrors: 'skip' })).toEqual([patient({}), ['REDACTED']]);
    expect(log).not.toHaveBeenCalled();
  });
});
