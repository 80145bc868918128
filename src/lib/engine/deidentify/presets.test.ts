import { describe, expect, it } from 'vitest';
import { digestOf } from '../../fhir/digest';
import { parseJson, printJson } from '../../fhir/json';
import { loadDefinitions } from '../../fhir/model/definitions';
import { keepYears, presetDeidentifier, pseudonymOf } from './presets';

const definitions = await loadDefinitions('R4');
const presetOf =
  (preset, isInJob = true) =>
  (resource, daysOf = () => 10) =>
    presetDeidentifier(preset, { definitions, hash: digestOf, now: Date.UTC(2030, 5), isInJob })(resource, {
      daysOf,
    });
const [safeHarbor, pseudonymize] = [presetOf('safe-harbor'), presetOf('pseudonymize')];
const withoutMeta = (resource) => ({ ...resource, meta: undefined });

const UCUM = 'http://unitsofmeasure.org';
const ABSENT = { url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'masked' };
const MASKED = { extension: [ABSENT] };
const POOLED = {
  extension: [ABSENT, { url: 'https://fhir-ferry.invalid/over-89-years-ago', valueBoolean: true }],
};
const MRN = { system: 'http://hospital.example/mrn', value: '4711' };
const loinc = (code, display) => ({ coding: [{ system: 'http://loinc.org', code, display }] });
const years = (value) => ({ value, unit: 'years', system: UCUM, code: 'a' });
const patient = (elements) => ({ resourceType: 'Patient', ...elements });
const observation = (elements) => ({
  resourceType: 'Observation',
  status: 'final',
  code: loinc('6690-2', 'White blood cells'),
  ...elements,
});

describe('either preset', () => {
  it('keeps codes, measurements and links, down to the spelling of a number, and changes nothing given', () => {
    const kept = observation({
      subject: { reference: 'Patient/1' },
      valueQuantity: parseJson(`{"value":7.50,"unit":"10*3/uL","system":"${UCUM}","code":"10*3/uL"}`),
      component: [
        {
          code: loinc('1-8', 'ECG'),
          valueSampledData: { origin: { value: 0 }, period: 1, dimensions: 1, data: '1 -2.5 E' },
        },
      ],
    });
    const given = { ...kept, subject: { ...kept.subject, display: 'Ann' }, note: [{ text: 'Ann' }], own: 1 };
    const before = printJson(given);
    for (const preset of [safeHarbor, pseudonymize]) expect(withoutMeta(preset(given))).toEqual(kept);
    expect(printJson(safeHarbor(given))).toContain('"value":7.50');
    expect(printJson(given)).toBe(before);
  });

  it('says what was done, keeps labels that a receiver has to heed, and drops the rest of meta', () => {
    const restricted = { system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' };
    const meta = {
      source: 'urn:a',
      profile: ['urn:b'],
      tag: [{ code: 'c' }],
      security: [restricted, { code: 'R' }],
    };
    const done = (code) => ({ system: 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue', code });
    expect(safeHarbor(patient({ meta })).meta).toEqual({
      security: [restricted, done('REDACTED'), done('ANONYED')],
    });
    expect(pseudonymize(patient()).meta).toEqual({ security: [done('REDACTED'), done('PSEUDED')] });
  });

  it('says where a required element, a result or a modifier has gone', () => {
    const modifierExtension = [{ url: 'http://own.example/not-hers', valueString: 'Ann' }];
    expect(
      withoutMeta(safeHarbor(observation({ code: { text: 'Ann' }, valueString: 'Ann', modifierExtension }))),
    ).toEqual(
      observation({
        code: MASKED,
        dataAbsentReason: {
          coding: [{ system: 'http://terminology.hl7.org/CodeSystem/data-absent-reason', code: 'masked' }],
        },
        modifierExtension: [{ url: 'https://fhir-ferry.invalid/masked-modifier', valueBoolean: true }],
      }),
    );
  });

  it('gives a masked list and a masked id the form that HAPI keeps', () => {
    expect(safeHarbor({ resourceType: 'CapabilityStatement', format: ['xml'] })).toMatchObject({
      format: [null],
      _format: [MASKED],
    });
    const { series } = safeHarbor({ resourceType: 'ImagingStudy', series: [{ uid: '1.2.3', number: 1 }] });
    expect(series[0]).toMatchObject({ uid: 'masked', number: 1 });
  });

  it('drops a Binary, links to one, a position and the order of birth', () => {
    expect(safeHarbor({ resourceType: 'Binary', data: 'QW5u' })).toBeUndefined();
    expect(safeHarbor(observation({ focus: [{ reference: 'Binary/1' }] })).focus).toBeUndefined();
    expect(
      safeHarbor({ resourceType: 'Location', position: { longitude: 1, latitude: 2 } }).position,
    ).toBeUndefined();
    expect(withoutMeta(safeHarbor(patient({ multipleBirthInteger: 3 })))).toEqual(
      patient({ multipleBirthBoolean: true }),
    );
  });

  it.each([
    [
      { line: ['1 Elm St'], city: 'Boston', district: 'Suffolk', state: 'MA', postalCode: '02139-1234' },
      { state: 'MA', postalCode: '021' },
    ],
    [
      { postalCode: '03601', country: 'USA' },
      { postalCode: '000', country: 'USA' },
    ],
    [{ postalCode: '10115', country: 'DE', state: 'Berlin' }, { country: 'DE' }],
    [{ use: 'home', state: 'Boston', postalCode: '02139' }, undefined],
  ])('keeps of the address %j only %j', (address, kept) => {
    expect(safeHarbor(patient({ address: [address] })).address?.[0]).toEqual(kept);
  });

  it('keeps answers joined to their questions', () => {
    const [url, item] = [
      'http://clinic.example/intake',
      [
        { linkId: 'smoker', type: 'boolean' },
        { linkId: '1.2', type: 'boolean' },
      ],
    ];
    const form = safeHarbor({ resourceType: 'Questionnaire', status: 'active', url, item });
    const answers = safeHarbor({
      resourceType: 'QuestionnaireResponse',
      status: 'completed',
      questionnaire: `${url}|2`,
      item,
    });
    expect(answers.questionnaire).toBe(form.url);
    expect(answers.item.map(({ linkId }) => linkId)).toEqual([form.item[0].linkId, '1.2']);
    expect(printJson([form, answers])).not.toMatch(/clinic|smoker/);
  });

  it('numbers contained resources anew, and drops those that nothing leads to any more', () => {
    const contained = [
      { resourceType: 'Practitioner', id: 'author' },
      { resourceType: 'Binary', id: 'scan' },
      { resourceType: 'Patient', id: 'ann', managingOrganization: { reference: '#clinic' } },
      { resourceType: 'Organization', id: 'clinic', name: 'Elm' },
    ];
    const links = { subject: { reference: '#ann' }, focus: [{ reference: '#scan' }, { reference: '#none' }] };
    const note = [{ authorReference: { reference: '#author' }, text: 'Ann' }];
    expect(withoutMeta(safeHarbor(observation({ contained, note, ...links })))).toEqual(
      observation({
        subject: { reference: '#c2' },
        contained: [
          patient({ id: 'c2', managingOrganization: { reference: '#c3' } }),
          { resourceType: 'Organization', id: 'c3', _name: MASKED },
        ],
      }),
    );
  });

  it('keeps the graph inside a stored Bundle, and drops what leads out of it', () => {
    const base = 'http://source.example/fhir';
    const references = [
      'Patient/ann',
      `${base}/Patient/ann/_history/2`,
      'urn:uuid:ann',
      `Patient?identifier=${MRN.system}|4711`,
      'Patient/other',
    ];
    const entry = [
      { fullUrl: `${base}/Patient/ann`, resource: patient({ id: 'ann', identifier: [MRN] }) },
      { fullUrl: 'urn:uuid:ann', resource: patient() },
      {
        fullUrl: `${base}/Observation/1`,
        resource: observation({ focus: references.map((reference) => ({ reference })) }),
      },
      { resource: { resourceType: 'Binary' } },
    ];
    const result = safeHarbor({ resourceType: 'Bundle', type: 'collection', entry });
    const [first, second, { resource }, ...rest] = result.entry;
    const address = `Patient/${first.resource.id}`;
    expect(first.fullUrl.endsWith(`/${address}`)).toBe(true);
    expect(resource.focus.map(({ reference }) => reference)).toEqual([
      address,
      first.fullUrl,
      second.fullUrl,
      first.fullUrl,
    ]);
    expect(rest).toEqual([]);
    expect(printJson(result)).not.toMatch(/ann|source\.example|other|4711"/);
  });

  it('outside a job, renames ids so that the graph holds across calls, and keeps servers apart', () => {
    const alone = presetOf('pseudonymize', false);
    const { id } = alone(patient({ id: 'ann' }));
    const focus = ['Patient/ann/_history/1', 'http://other.example/Patient/ann', 'Patient?name=ann'].map(
      (reference) => ({ reference }),
    );
    const [own, foreign, ...rest] = alone(observation({ focus })).focus;
    expect([own.reference, rest]).toEqual([`Patient/${id}`, []]);
    expect(foreign.reference).toMatch(/^https:\/\/fhir-ferry\.invalid\//);

    const entry = [
      { resource: patient({ id: 'ann' }), request: { method: 'PUT', url: 'Patient/ann' } },
      {
        resource: patient(),
        request: { method: 'POST', url: 'Patient', ifNoneExist: `identifier=${MRN.system}|4711` },
      },
      { resource: patient(), request: { method: 'PUT', url: 'Patient?name=ann' } },
    ];
    const requests = alone({ resourceType: 'Bundle', type: 'transaction', entry }).entry.map(
      ({ request }) => request,
    );
    expect(requests).toEqual([
      { method: 'PUT', url: `Patient/${id}` },
      {
        method: 'POST',
        url: 'Patient',
        ifNoneExist: expect.stringContaining(pseudonymOf(digestOf, [MRN.system, '4711'])[1]),
      },
      { method: 'POST', url: 'Patient' },
    ]);
  });
});

describe('safe-harbor', () => {
  it('keeps years, and no identifier', () => {
    const given = observation({
      identifier: [MRN],
      effectiveInstant: '2020-03-04T05:06:07Z',
      issued: '2020-03-04T05:06:07Z',
    });
    expect(withoutMeta(safeHarbor(given))).toEqual(observation({ effectiveDateTime: '2020' }));
    expect(safeHarbor({ resourceType: 'Provenance', recorded: given.issued })._recorded).toEqual(MASKED);
  });

  it('pools the years that could show an age over 89', () => {
    expect(safeHarbor(patient({ birthDate: '1941-01-01' })).birthDate).toBe('1941');
    expect(
      withoutMeta(safeHarbor(patient({ birthDate: '1940-12-31', deceasedDateTime: '2029-01-01' }))),
    ).toEqual(patient({ _birthDate: POOLED, deceasedDateTime: '2029' }));
    expect(safeHarbor({ resourceType: 'FamilyMemberHistory', bornDate: '1920' })._bornDate).toEqual(POOLED);
  });

  const pooled = { ...years(90), comparator: '>=' };
  it.each([
    [{ valueQuantity: years(89) }, { valueQuantity: years(89) }],
    [{ valueQuantity: years(97) }, { valueQuantity: pooled }],
    [{ valueQuantity: { value: 1100, unit: 'months' } }, { valueQuantity: pooled }],
    [{ valueRange: { low: years(85), high: years(95) } }, { valueRange: { low: years(85) } }],
    [{ valueRange: { low: years(95), high: years(99) } }, { valueRange: { low: years(90) } }],
    [{ valueInteger: 97 }, { valueInteger: 97 }],
    [
      { code: loinc('30525-0'), valueInteger: 97 },
      { code: loinc('30525-0'), valueInteger: 90 },
    ],
    [
      { code: { text: 'Age at death' }, valueQuantity: { value: 97 } },
      { code: MASKED, valueQuantity: pooled },
    ],
    ...[
      { code: loinc('18185-9', 'Gestational age'), valueInteger: 280 },
      { code: loinc('1-8', 'Percentile by age'), valueQuantity: { value: 97, unit: '%' } },
      { code: loinc('1-8', 'Heart rate, age adjusted'), valueQuantity: { value: 97, unit: '/min' } },
    ].map((same) => [same, same]),
  ])('makes of %j %j', (given, kept) => {
    expect(withoutMeta(safeHarbor(observation(given)))).toEqual(observation(kept));
  });

  it('pools an age in its own element, and in an answer', () => {
    expect(safeHarbor({ resourceType: 'Condition', onsetAge: { value: 93 } }).onsetAge).toEqual(pooled);
    const item = ['How old are you?', 'Weight'].map((text) => ({
      linkId: '1',
      text,
      answer: [{ valueInteger: 93 }],
    }));
    const { item: kept } = safeHarbor({ resourceType: 'QuestionnaireResponse', item });
    expect(kept.map(({ answer }) => answer[0].valueInteger)).toEqual([90, 93]);
  });
});

describe('pseudonymize', () => {
  it('gives an identifier one pseudonym wherever it stands, and another under another system', () => {
    const [own, other] = pseudonymize(
      patient({ identifier: [MRN, { ...MRN, system: 'urn:oid:1.2' }] }),
    ).identifier;
    // Targets hold pseudonyms, so this one may never change.
    expect(own).toEqual({ system: MRN.system, value: '5cb9c8f7-801c-8513-ae4e-3211a42661e4' });
    expect(other.value).not.toBe(own.value);
    expect(pseudonymize(observation({ subject: { identifier: MRN } })).subject).toEqual({ identifier: own });
  });

  it("moves dates by the patient's days, and keeps only the years of anyone else", () => {
    const given = observation({
      subject: { reference: 'Patient/1' },
      focus: [{ reference: '#mother' }],
      specimen: { reference: '#blood' },
      issued: '2020-12-25T05:06:07+01:00',
      contained: [
        patient({ id: 'mother', birthDate: '1920-12-25' }),
        {
          resourceType: 'Specimen',
          id: 'blood',
          subject: { reference: 'Patient/1' },
          receivedTime: '2020-12-25',
        },
      ],
    });
    const moved = pseudonymize(given);
    expect(moved).toMatchObject({
      issued: '2021-01-04T05:06:07+01:00',
      contained: [{ birthDate: '1920' }, { receivedTime: '2021-01-04' }],
    });
    const nobodys = pseudonymize(given, () => undefined);
    expect([nobodys.issued, nobodys.contained[1].receivedTime]).toEqual([undefined, '2020']);
    const unmoved = pseudonymize(given, () => 0);
    keepYears(unmoved, definitions);
    expect(unmoved).toEqual(nobodys);
  });

  it("moves each entry of a Bundle by its own patient's days", () => {
    const entry = ['male', 'female'].map((gender) => ({
      resource: patient({ gender, birthDate: '2000-01-10' }),
    }));
    const result = pseudonymize(
      { resourceType: 'Bundle', type: 'collection', entry },
      ({ gender }) => ({ male: 1, female: -1 })[gender],
    );
    expect(result.entry.map(({ resource }) => resource.birthDate)).toEqual(['2000-01-11', '2000-01-09']);
  });

  it('keeps a period in order where its ends differ in precision', () => {
    const { effectivePeriod } = pseudonymize(
      observation({ effectivePeriod: { start: '2020', end: '2020-01-05' } }),
      () => 200,
    );
    expect(effectivePeriod).toEqual({ start: '2020', end: '2020-07-23' });
  });
});
