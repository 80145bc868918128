import { createDecipheriv } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { parseJson, printJson, type JsonObject } from '../../fhir/json';
import { loadDefinitions } from '../../fhir/model/definitions';
import { RELEASES } from '../../fhir/resource';
import { keyedHash } from '../linkage/digests';
import type { Rules } from '../recipe/rules-format';
import { loadDeidentifier } from './deidentifier';
import { type Given, apply, resultOf, patient, observation, hmac } from '../../../../tests/support/rules';

const note = (valueString: string): object => ({ extension: [{ url: 'urn:note', valueString }] });

describe('paths', () => {
  const phone = (use: string): object => ({ use, value: '555' });
  const twins = patient({
    telecom: [phone('home'), phone('home'), phone('work')],
    contact: [{ telecom: [phone('home')] }],
  });

  it.each([
    "nodesByType('ContactPoint').where(use = 'home')",
    "nodesByName(\"telecom\").where(use in ('home' | 'old'))",
    "Patient.telecom.where(use = 'home') | Patient.contact.telecom",
    'telecom.take(2).union(contact.telecom).distinct()',
    'Practitioner.telecom | DomainResource.select(telecom[0] | telecom[1] | contact.children())',
    "repeat(contact | telecom).where($this is ContactPoint and use != 'work')",
    'descendants().ofType(ContactPoint).where(use = %resource.telecom.first().use)',
  ])('select equal values too: %s', async (path) => {
    expect(await resultOf(twins, [[path, 'redact']])).toEqual(patient({ telecom: [phone('work')] }));
  });

  it.each(RELEASES)('read choices, numbers and the extensions of primitives in %s', async (release) => {
    const given = parseJson(`{"resourceType": "Observation", "component": [
      {"valueQuantity": {"value": 1.50, "_value": {"extension": [{"url": "urn:note", "valueString": "Ada"}]}}},
      {"valueQuantity": {"value": 200.0}}, {"valueString": "Ada"}]}`);
    const rules: Given[] = [
      ['(Observation.component.value as Quantity).where(value > 100.5)', 'redact'],
      ["nodesByType('string').where(startsWith('A'))", 'substitute', { replaceWith: 'x' }],
    ];
    expect(printJson(await resultOf(given as object, rules, { release }))).toBe(
      '{"resourceType":"Observation","component":[{"valueQuantity":{"value":1.50,"_value":{"extension":[{"url":"urn:note","valueString":"x"}]}}},{"valueString":"x"}]}',
    );
  });

  it('see the source, while the first rule wins and extensions stay with their item', async () => {
    const given = patient({
      name: [{ use: 'old', given: ['A', 'B', null], _given: [null, note('b'), note('c')] }],
    });
    const rules: Given[] = [
      ['Patient.name.use', 'redact'],
      ["Patient.name.given[2].extension('urn:note') | Patient.name.given[1].extension", 'keep'],
      ["Patient.name.where(use = 'old')", 'redact'],
    ];
    expect(await resultOf(given, rules)).toEqual(patient({ name: [{ _given: [note('b'), note('c')] }] }));
  });

  it('apply to each contained resource and entry, and labels go up from those', async () => {
    const named = patient({ id: 'p', name: [{ text: 'Ada' }] });
    const entry = [{ resource: observation({ contained: [named] }) }, { resource: observation({ id: 'o' }) }];
    const [result, labels] = await apply({ resourceType: 'Bundle', entry }, [['Patient.name', 'redact']]);
    const meta = { security: [expect.objectContaining({ code: 'REDACTED' })] };
    expect(result.entry).toEqual([
      { resource: observation({ meta, contained: [patient({ id: 'p' })] }) },
      entry[1],
    ]);
    expect(labels).toEqual(['REDACTED']);
  });

  it('see a reference that is written as a bare text', async () => {
    const rules: Given[] = [["nodesByType('Reference').reference", 'cryptoHash']];
    const result = await resultOf(observation({ subject: 'Patient/1' }), rules, {
      parameters: { cryptoHashKey: 'key' },
    });
    expect(result.subject).toEqual({ reference: `Patient/${hmac('1')}` });
  });

  it('let nothing through that they cannot see', async () => {
    const given = patient({
      nickname: 'Ada',
      name: ['Ada', { family: { text: 'Ada' } }, [{ text: 'Ada' }]],
      _name: note('Ada'),
    });
    Object.assign(given, {
      deceasedBoolean: true,
      deceasedDateTime: '2001',
      address: { city: 'Kept' },
      _gender: 'Ada',
    });
    expect(await apply(given, [['Patient.photo', 'redact']])).toEqual([
      patient({ deceasedBoolean: true, address: [{ city: 'Kept' }] }),
      ['REDACTED'],
    ]);
    await expect(
      apply(patient({ contained: [{ resourceType: 'Ada' }] }), [['Resource', 'keep']]),
    ).rejects.toThrow(/^Patient.contained is no resource of FHIR R4/);
  });
});

describe('methods', () => {
  it('redact in part', async () => {
    const parameters = {
      ...{
        enablePartialAgesForRedact: true,
        enablePartialDatesForRedact: true,
        enablePartialZipCodesForRedact: true,
      },
      restrictedZipCodeTabulationAreas: ['036'],
    };
    const contained = [
      { resourceType: 'Condition', onsetAge: { value: 89, unit: 'a' }, abatementAge: { value: 90 } },
    ];
    const address = [{ postalCode: '12345-6789' }, { postalCode: '03601', city: 'X' }];
    const given = patient({
      contained,
      birthDate: '1940-06-15',
      deceasedDateTime: '1940-06-16T01:00:00Z',
      address,
    });
    expect(await apply(given, [['Resource', 'redact']], { parameters })).toEqual([
      patient({
        contained: [{ resourceType: 'Condition', onsetAge: { value: 89 } }],
        deceasedDateTime: '1940',
        address: [{ postalCode: '12300-0000' }, { postalCode: '00000' }],
      }),
      ['REDACTED', 'ABSTRED'],
    ]);
  });

  it('shift days, clear times, and leave what is no date to later rules', async () => {
    const component = ['2020-02-28T10:11:12.345-05:00', '2020-02', '1930-01-01', 'May 3'].map(
      (valueDateTime) => ({ valueDateTime }),
    );
    const given = observation({ issued: '2020-02-28T10:11:12Z', valueString: 'Ada', component });
    const rules: Given[] = [
      ['Observation', 'dateShift'],
      ['Observation.value', 'redact'],
    ];
    expect(await resultOf(given, rules, { parameters: { dateShiftFixedOffsetInDays: 2 } })).toEqual(
      observation({
        issued: '2020-03-01T00:00:00+00:00',
        component: [{ valueDateTime: '2020-03-01T00:00:00.000-05:00' }],
      }),
    );
  });

  it('shift by a keyed number of days for each scope, from -50 to 50 and never 0', async () => {
    const setting = {
      definitions: await loadDefinitions('R4'),
      hash: keyedHash(new Uint8Array(32)),
      now: 0,
      isInJob: true,
    };
    const shiftsBy = async (dateShiftScope: 'resource' | 'file' | 'folder'): Promise<number[]> => {
      const rules: Rules = {
        fhirPathRules: [{ path: 'Patient', method: 'dateShift' }],
        parameters: { dateShiftScope },
      };
      const shift = await loadDeidentifier(rules, setting);
      const days = Array.from({ length: 1000 }, (_, n) => {
        const context = { id: `p${n}`, file: `${n}/part${n % 2}.ndjson`, daysOf: () => 0 };
        return (
          Date.parse(
            shift({ resourceType: 'Patient', birthDate: '1970-01-01' }, context)?.birthDate as string,
          ) / 864e5
        );
      });
      return [...new Set(days)].sort((a, b) => a - b);
    };
    expect(await shiftsBy('resource')).toEqual(Array.from({ length: 101 }, (_, n) => n - 50).filter(Boolean));
    expect([(await shiftsBy('file')).length, (await shiftsBy('folder')).length]).toEqual([2, 1]);
  });

  it('hash only the id in a reference', async () => {
    const uuid = '0b1c2d3e-0000-4000-8000-123456789abc';
    const focus = (hash: (text: string) => string): object[] =>
      [
        `Patient/${hash('1')}`,
        `http://a.test/Group/${hash('2')}/_history/3`,
        `#${hash('c')}`,
        `urn:uuid:${hash(uuid)}`,
        hash('Patient?name=Ada'),
        '#',
      ].map((reference) => ({ reference }));
    const given = observation({ id: '1', focus: focus(String) });
    expect(
      await apply(given, [['Resource', 'cryptoHash']], { parameters: { cryptoHashKey: 'key' } }),
    ).toEqual([observation({ id: hmac('1'), focus: focus(hmac) }), ['CRYTOHASH']]);
  });

  it('encrypt with AES-CBC, by chance but for in a job', async () => {
    const encryptKey = '0123456789abcdef';
    const twice = async (isInJob: boolean): Promise<string[]> => {
      const once = (): Promise<JsonObject> =>
        resultOf(observation({ valueString: 'Zoë' }), [['Observation.value', 'encrypt']], {
          isInJob,
          parameters: { encryptKey },
        });
      return [...new Set([(await once()).valueString, (await once()).valueString] as string[])];
    };
    const texts = [...(await twice(false)), ...(await twice(true))].map((text) => {
      const bytes = Buffer.from(text, 'base64');
      const cipher = createDecipheriv('aes-128-cbc', encryptKey, bytes.subarray(0, 16));
      return Buffer.concat([cipher.update(bytes.subarray(16)), cipher.final()]).toString();
    });
    expect(texts).toEqual(['Zoë', 'Zoë', 'Zoë']);
  });

  it('perturb within the span, with the unit kept', async () => {
    const component = Array.from({ length: 100 }, () => ({ valueQuantity: { value: -100, unit: 'mg' } }));
    const rules: Given[] = [
      ['Observation.component.value', 'perturb', { span: 0.2, rangeType: 'proportional', roundTo: 1 }],
      ['Resource', 'redact'],
    ];
    const run = (): Promise<JsonObject> =>
      resultOf(observation({ component }), rules, { isInJob: true, context: { id: 'o' } });
    const amounts = ((await run()).component as typeof component).map(({ valueQuantity }) => valueQuantity);
    for (const { value, unit } of amounts) expect(`${value} ${unit}`).toMatch(/^-(9\d|10\d|110)(\.\d)? mg$/);
    expect(new Set(amounts.map(({ value }) => value)).size).toBeGreaterThan(50);
    expect(await run()).toEqual(await run());
    const ranked = patient({ telecom: Array.from({ length: 50 }, () => ({ rank: 1 })) });
    const { telecom } = await resultOf(ranked, [['Patient.telecom.rank', 'perturb', { span: 10 }]]);
    for (const { rank } of telecom as JsonObject[]) expect([1, 2, 3, 4, 5, 6]).toContain(rank);
  });

  it('substitute around what earlier rules have decided', async () => {
    const name = [
      { use: 'old', given: ['A', 'B', 'C'], _family: note('Ada'), period: { start: '2001', end: '2002' } },
    ];
    const rules: Given[] = [
      ['Patient.name.period.end', 'keep'],
      ['Patient.name', 'substitute', { replaceWith: { family: 'F', given: ['G'], prefix: ['P'] } }],
      ['Patient.name.prefix', 'redact'],
      ['Patient.multipleBirth', 'substitute', { replaceWith: '2' }],
      ['Patient.gender', 'substitute', { replaceWith: null }],
    ];
    expect(await apply(patient({ name, multipleBirthInteger: 3, gender: 'male' }), rules)).toEqual([
      patient({
        name: [{ family: 'F', given: ['G'], prefix: ['P'], period: { end: '2002' } }],
        multipleBirthInteger: 2,
      }),
      ['SUBSTITUTED'],
    ]);
  });

  it.each([
    [{ valueInteger: 18 }, { '$this < -1': '0', true: '($this div 10) * 10' }, { valueInteger: 10 }],
    [
      { valueQuantity: { value: 18.5 } },
      { '$this >= 0 and $this < 20': 20 },
      { valueQuantity: { value: 20 } },
    ],
    [{ valueBoolean: false }, { '$this.not()': 'true' }, { valueBoolean: true }],
    [
      { valueString: '12345' },
      { "startsWith('1')": "$this.substring(0, 2) + '***'" },
      { valueString: '12***' },
    ],
    [{ valueString: 'x' }, { "$this = 'y'": "'z'" }, {}],
    [{ valueTime: '10:11:12' }, { '$this > @T10:00:00': '@T10:00:00' }, { valueTime: '10:00:00' }],
    [
      { valueDateTime: '2016-03-10', _valueDateTime: note('x') },
      { '$this >= @2010-1-1': '@2010' },
      { valueDateTime: '2010' },
    ],
    [
      { valueDateTime: '2016-03-10' },
      { true: "$this.replaceMatches('(?<year>\\\\d{4})-(\\\\d\\\\d).*', '${year}-${2}')" },
      { valueDateTime: '2016-03' },
    ],
  ])('generalize %j', async (given, cases, expected) => {
    const path = 'valueQuantity' in given ? 'Observation.value.value' : 'Observation.value';
    expect(await apply(observation(given), [[path, 'generalize', { cases }]])).toEqual([
      observation(expected),
      ['GENERALIZED'],
    ]);
  });
});

it('FHIRPath adds nothing that shows among the keys of a string', async () => {
  await apply(patient({}), [['Patient.name', 'redact']]);
  expect(Object.keys(String.prototype)).toEqual([]);
});
