// The test pairs of Microsoft's anonymizer, where a copy of them lies beside the samples.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readRules } from '../../engine/recipe/rules';
import { deidentify } from './deidentify';

const FOLDER = join(process.env.FHIR_SAMPLES ?? '../shared/samples', '../anonymizer');
/** What its key gives the pairs' patient. */
const DAYS = 41;

const read = (name: string): string =>
  readFileSync(join(FOLDER, `${name}.json`), 'utf8').replace(/^\uFEFF/, '');
const resource = (name: string): { resourceType: string } =>
  JSON.parse(read(`resources/patient-${name}`)) as { resourceType: string };

describe.runIf(existsSync(FOLDER))("Microsoft's anonymizer", () => {
  it.each([
    ['basic', 'common-config', 'basic'],
    ['basic', 'redact-all-config', 'redact-all'],
    ['no-partial', 'common-no-partial-config', 'no-partial'],
    ['generalize', 'generalize-patient-config', 'generalize'],
    ['substitute-primitive', 'substitute-primitive', 'substitute-primitive'],
    ['substitute-complex', 'substitute-complex', 'substitute-complex'],
  ])('gives the same for %s by %s', async (input, name, output) => {
    const rules = readRules(read(`rules/${name}`), name);
    const parameters = { ...rules.parameters, dateShiftFixedOffsetInDays: DAYS };
    expect(await deidentify(resource(input), { ...rules, parameters })).toEqual(resource(`${output}-target`));
  });

  it('has a sample file that Ferry takes', async () => {
    const result = await deidentify(
      resource('basic'),
      readRules(read('rules/configuration-sample'), 'sample'),
    );
    expect(JSON.stringify(result)).not.toMatch(/Family|Given|12345|Test St/);
  });
});
