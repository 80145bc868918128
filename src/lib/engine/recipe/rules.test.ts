import { describe, expect, it } from 'vitest';
import { withoutKeys } from './rule-keys';
import { digestOfRules, parseRules, readRules, releaseOfRules } from './rules';

const NAMES = { path: 'Patient.name', method: 'redact' };

describe('a file of rules', () => {
  it('may have a BOM, comments, trailing commas, any letter case and numbers in quotes', () => {
    const text = `\uFEFF// For the study\r\n{ "FhirVersion": "Stu3", "processingError": "SKIP", "FhirPathRules": [\r
      { "Path": "Observation.value", "METHOD": "Perturb", "Span": "0.5", "rangetype": "Proportional", },\r
      /* dates */\r
      { "path": "nodesByType('date')", "method": "dateshift" },\r
    ], "parameters": { "DateShiftKey": "", "dateShiftScope": "File", "enablePartialAgesForRedact": "True", "encryptKey": null } }`;
    expect(readRules(text, 'study.json')).toEqual({
      fhirVersion: 'STU3',
      processingError: 'skip',
      fhirPathRules: [
        { path: 'Observation.value', method: 'perturb', span: 0.5, rangeType: 'proportional' },
        { path: "nodesByType('date')", method: 'dateShift' },
      ],
      parameters: { dateShiftScope: 'file', enablePartialAgesForRedact: true },
      file: { name: 'study.json', lines: [3, 5] },
    });
    expect(releaseOfRules({ fhirVersion: 'Stu3' })).toBe('STU3');
  });

  it.each([
    ['', /At line 1: this is no JSON/],
    ['[]', /no JSON object/],
    ['{\n"fhirPathRules": "M\uFFFDller"}', /At line 2: it is not in UTF-8/],
    ['{\n"fhirPathRules": [\n{} {}]}', /At line 3: this is no JSON \(comma expected\)/],
    ['{"fhirPathRules": [],\n"fhirPathRules": []}', /At line 2: the key "fhirPathRules" stands twice/],
    ['['.repeat(100_000), /cannot be read as rules/],
    [
      '{"fhirPathRules": [\n\n{"path": "Patient.name", "method": "blur"}]}',
      /^Rule 1 \(Patient.name\) at line 3 of a.json .* no method "blur"/,
    ],
  ])('is refused with the line of its fault: %#', (text, message) => {
    expect(() => readRules(text, 'a.json')).toThrow(message);
  });
});

describe('rules', () => {
  it.each([
    [{ path: 'Patient.name' }, /It has no method/],
    [{ method: 'redact' }, /It needs path/],
    ['redact', /It has no method/],
    [{ ...NAMES, replaceWith: 'x' }, /does not know replaceWith/],
    [{ ...NAMES, Path: 'Patient.address' }, /Path a second time/],
    [{ ...NAMES, method: 'substitute' }, /It needs replaceWith/],
    [{ ...NAMES, method: 'perturb' }, /It needs span/],
    [{ ...NAMES, method: 'perturb', span: -1 }, /At span/],
    [{ ...NAMES, method: 'perturb', span: 1, roundTo: 29 }, /At roundTo/],
    [{ ...NAMES, method: 'generalize' }, /It needs cases/],
    [{ ...NAMES, method: 'generalize', cases: {}, otherValues: 'hide' }, /At otherValues/],
  ])('are refused for the rule %j', (rule, message) => {
    const parse = (): unknown => parseRules({ fhirPathRules: [NAMES, rule] });
    expect(parse).toThrow(message);
    expect(parse).toThrow(
      expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(/^Rule 2/) as string }),
    );
  });

  it.each([
    [{ fhirPathRules: [] }, /change nothing/],
    [{ fhirPathRule: [NAMES] }, /does not know fhirPathRule /],
    [{ preset: 'safe-harbour' }, /At preset/],
    [{ fhirVersion: 'R6' }, /At fhirVersion/],
    [{ parameters: { cryptoKey: 'secret' } }, /does not know cryptoKey here. Use dateShiftKey/],
    [{ parameters: { encryptKey: 'secret' } }, /has 6 bytes, and needs 16, 24 or 32\.$/],
  ])('are refused for %j', (rest, message) => {
    expect(() => parseRules({ fhirPathRules: [NAMES], ...rest })).toThrow(message);
  });

  it('are refused without their keys, and keep their digest', () => {
    const rules = parseRules({ fhirPathRules: [NAMES], parameters: { cryptoHashKey: 'secret' } });
    expect(JSON.stringify(withoutKeys(rules))).not.toContain('secret');
    expect(() => parseRules(withoutKeys(rules))).toThrow(/Give the file of rules again/);
    expect(digestOfRules(withoutKeys(rules))).toBe(digestOfRules(rules));
    expect(digestOfRules({ ...rules, file: { name: 'a.json', lines: [1] } })).toBe(digestOfRules(rules));
    expect(digestOfRules({ ...rules, preset: 'safe-harbor' })).not.toBe(digestOfRules(rules));
  });
});
