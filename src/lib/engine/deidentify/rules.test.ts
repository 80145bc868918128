import { createDecipheriv, createHmac } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { parseJson, printJson, type JsonObject } from '../../fhir/json';
import { loadDefinitions } from '../../fhir/model/definitions';
import { RELEASES, type Release, type Resource } from '../../fhir/resource';
import { keyedHash } from '../linkage/digests';
import { readRules } from '../recipe/rules';
import type { Rules } from '../recipe/rules-format';
import { checkDeidentification, loadDeidentifier, type Context } from './deidentifier';

type Options = { release?: Release; isInJob?: boolean; context?: Partial<Context>; [key: string]: unknown };
type Given = [path: string, method: string, settings?: object];

/** The result, and apart from it the codes of its labels. */
async function apply(
  resource: object,
  rules: Given[],
  options: Options = {},
): Promise<[JsonObject, unknown[]]> {
  const { release = 'R4', isInJob = false, context, ...rest } = options;
  const fhirPathRules = rules.map(([path, method, settings]) => ({ path, method, ...settings }));
  const setting = { hash: keyedHash(new Uint8Array(32)), now: Date.parse('2030-06-15'), isInJob };
  const definitions = await loadDefinitions(release);
  const deidentifier = await loadDeidentifier({ fhirPathRules, ...rest } as Rules, {
    ...setting,
    definitions,
  });
  const before = JSON.stringify(resource);
  const { meta, ...result } = deidentifier(resource as Resource, {
    daysOf: () => 10,
    ...context,
  }) as Resource;
  expect(JSON.stringify(resource)).toBe(before);
  const labels = (meta as { security: JsonObject[] } | undefined)?.security ?? [];
  return [result, labels.map(({ code }) => code)];
}

const resultOf = async (...args: Parameters<typeof apply>): Promise<JsonObject> => (await apply(...args))[0];
const patient = (elements: object): object => ({ resourceType: 'Patient', ...elements });
const observation = (elements: object): object => ({ resourceType: 'Observation', ...elements });
const hmac = (text: string): string => createHmac('sha256', 'key').update(text).digest('hex');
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

it('FHIRPath adds nothing that shows among the keys of a string', async () => {
  await apply(patient({}), [['Patient.name', 'redact']]);
  expect(Object.keys(String.prototype)).toEqual([]);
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

describe('in a job', () => {
  const options = {
    isInJob: true,
    context: { id: 'o1' },
    parameters: { cryptoHashKey: 'key', enablePartialDatesForRedact: true },
  };

  it.each(['cryptoHash', 'encrypt'])(
    '%s leaves links for the plan, and contained ones follow',
    async (method) => {
      const links = (id: string): object => ({
        contained: [patient({ id })],
        subject: { reference: `#${id}` },
        focus: [{ reference: 'Group/1' }],
      });
      const rules: Given[] = [["Resource.id | nodesByType('Reference').reference", method]];
      expect(await resultOf(observation(links('mrn7')), rules, options)).toEqual(
        observation(links(hmac('mrn7'))),
      );
    },
  );

  it('rules see the id, and leave nothing that a server would refuse', async () => {
    const extension = [
      { url: 'urn:a', valueDate: '2001-02-03' },
      { url: 'urn:b', valueReference: { reference: '#c' } },
    ];
    const given = observation({
      contained: [patient({ id: 'c' })],
      extension,
      issued: '2001-02-03T00:00:00Z',
      status: 'final',
    });
    const rules: Given[] = [["Observation.where(id = 'o1').select(extension | issued)", 'redact']];
    expect(await resultOf(given, rules, options)).toEqual(observation({ status: 'final' }));
  });

  it('what must be there gets a data-absent-reason, and a narrative goes with its text', async () => {
    const masked = { extension: [expect.objectContaining({ valueCode: 'masked' })] };
    const given = {
      resourceType: 'Claim',
      text: { status: 'generated', div: '<div>Ada</div>' },
      contained: [{ resourceType: 'Organization', name: 'A', active: true }],
      priority: { text: 'normal' },
      careTeam: [{ sequence: 1 }],
      insurance: [{ sequence: 1, preAuthRef: ['x'] }, { sequence: 2 }],
    };
    const path =
      'Claim.text.div | Claim.priority.text | Claim.careTeam | Claim.insurance | Organization.name';
    expect(await resultOf(given, [[path, 'redact']], options)).toEqual({
      resourceType: 'Claim',
      contained: [{ resourceType: 'Organization', _name: masked, active: true }],
      priority: masked,
      insurance: [{ _sequence: masked }],
    });
  });

  it('a concept that needs a code is marked as absent without one', async () => {
    const concept = { coding: [{ system: 'urn:s', code: 'refuted' }] };
    const given = { resourceType: 'Condition', verificationStatus: concept, code: concept };
    expect(await resultOf(given, [["nodesByType('Coding').code", 'redact']], options)).toEqual({
      resourceType: 'Condition',
      verificationStatus: { extension: [expect.objectContaining({ valueCode: 'masked' })] },
      code: { coding: [{ system: 'urn:s' }] },
    });
  });

  it('no rule can point a reference elsewhere', async () => {
    const rules: Given[] = [
      ['Observation.subject', 'substitute', { replaceWith: { reference: 'Patient/2' } }],
    ];
    await expect(apply(observation({ subject: { reference: 'Patient/1' } }), rules, options)).rejects.toThrow(
      /wrong resource/,
    );
  });
});

describe('rules that begin from a preset', () => {
  it('take what they select, and leave it the rest', async () => {
    const given = patient({
      extension: [
        { url: 'urn:secret', valueString: 'Ada' },
        { url: 'urn:arm', valueString: 'B' },
      ],
      name: [{ family: 'Lovelace' }],
      gender: 'female',
      birthDate: '1980-05-06',
      address: [{ city: 'Nowhere' }, { line: ['1 Main St'], city: 'Boston', state: 'MA', use: 'home' }],
    });
    const rules: Given[] = [
      ["Patient.extension('urn:arm').value | Patient.address.where(use = 'home').city", 'keep'],
      ['Patient.gender', 'redact'],
    ];
    const [result, labels] = await apply(given, rules, { preset: 'safe-harbor' });
    expect(result).toEqual(
      patient({
        extension: [{ url: 'urn:arm', valueString: 'B' }],
        birthDate: '1980',
        address: [{ city: 'Boston', state: 'MA', use: 'home' }],
      }),
    );
    expect(labels).toEqual(['REDACTED', 'ANONYED']);
  });

  it('mark a required element, and tell which dates are theirs', async () => {
    const ruled: string[] = [];
    const context = { onRuledDate: (path: string) => ruled.push(path) };
    const given = observation({
      status: 'final',
      code: { text: 'x' },
      effectivePeriod: { start: '2020-01-01', end: '2020-01-02' },
    });
    const rules: Given[] = [
      ['Observation.effective.start', 'keep'],
      ['Observation.status', 'redact'],
    ];
    const result = await resultOf(given, rules, { preset: 'pseudonymize', isInJob: true, context });
    expect(result.effectivePeriod).toEqual({ start: '2020-01-01', end: '2020-01-12' });
    expect([result.status, result._status]).toEqual([
      undefined,
      { extension: [expect.objectContaining({ valueCode: 'masked' })] },
    ]);
    expect(ruled).toEqual(['Observation.effectivePeriod.start']);
  });
});
