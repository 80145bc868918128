import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { loadModel, ValidationError } from '../index';
import { parseJson, printJson } from '../json';
import { RELEASES } from '../resource';

const { create, elements, requiredElements, element, walk } = await loadModel('R4');

afterEach(() => void vi.restoreAllMocks());

describe('create', () => {
  it('takes created values and plain ones, and single values where lists are due', () => {
    const name = create('HumanName', { given: 'Zoë', _given: { id: 'g' } });
    const contact = create('PatientContact', { telecom: { value: '1' } });
    const patient = create('Patient', {
      name,
      contact,
      contained: { resourceType: 'Practitioner', name: { prefix: 'Dr' } },
    });
    expect(JSON.stringify(patient)).toBe(
      '{"resourceType":"Patient","name":[{"given":["Zoë"],"_given":[{"id":"g"}]}],"contact":[{"telecom":[{"value":"1"}]}],"contained":[{"resourceType":"Practitioner","name":[{"prefix":["Dr"]}]}]}',
    );
    expect(create('Bundle', { type: 'collection', entry: { resource: patient } }).entry).toEqual([
      { resource: patient },
    ]);
  });

  it('neither changes its fields nor shares anything with them', () => {
    const fields = { name: { given: ['A'] } };
    create('Patient', fields).name[0].given.push('B');
    expect(fields).toEqual({ name: { given: ['A'] } });
  });

  it('leaves out what is absent, and keeps false, zero and the spelling of numbers', () => {
    const fields = { active: false, multipleBirthInteger: 0, gender: undefined, birthDate: null, name: [] };
    expect(create('Patient', fields)).toStrictEqual({
      resourceType: 'Patient',
      active: false,
      multipleBirthInteger: 0,
    });
    expect(printJson(create('Quantity', parseJson('{"value":1.50}')))).toBe('{"value":1.50}');
  });

  it('closes the gaps in a list, unless they align it with its extensions', () => {
    expect(create('HumanName', { given: ['A', undefined], prefix: [null] })).toEqual({ given: ['A'] });
    const aligned = { given: ['A', null], _given: [null, { id: 'b' }] };
    expect(create('Patient', { name: [undefined, aligned] }).name).toEqual([aligned]);
  });

  it('writes a Date as an instant, and refuses one that is invalid', () => {
    expect(create('Period', { start: new Date(0) })).toEqual({ start: '1970-01-01T00:00:00.000Z' });
    expect(() => create('Patient', { deceasedDateTime: new Date(NaN) })).toThrow('Invalid Date');
  });

  it('throws all the errors, each with its path', () => {
    const attempt = () => create('Observation', { status: 'done', valueQuantity: { value: NaN } });
    const paths = ['Observation.code', 'Observation.status', 'Observation.valueQuantity.value'];
    expect(attempt).toThrow(ValidationError);
    expect(attempt).toThrow(
      expect.objectContaining({ problems: paths.map((path) => expect.objectContaining({ path })) }),
    );
    for (const path of paths) expect(attempt).toThrow(`${path}: `);
  });

  it('warns once of all the errors when not strict, and loses nothing', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    create('Patient', {}, { strict: false });
    const made = create('Observation', { status: 'done', note: { novel: 1 } }, { strict: false });
    expect(made).toEqual({ resourceType: 'Observation', status: 'done', note: [{ novel: 1 }] });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/code: [^]*status: [^]*novel: /)]]);
  });

  it('lets a resource refer to a sibling that it will be contained with', () => {
    expect(create('Patient', { managingOrganization: { reference: '#a' } }).managingOrganization).toEqual({
      reference: '#a',
    });
  });

  it.each([
    ['Novel', {}, '"Novel" is no resource'],
    ['SimpleQuantity', {}, '"SimpleQuantity" is no resource'],
    ['DomainResource', {}, 'abstract'],
    ['Patient', 'text', 'must be an object'],
    ['Patient', Promise.resolve({}), 'A Promise is not JSON'],
    ['Patient', { name: new Map([['text', 'A']]) }, 'A Map is not JSON'],
    ['Patient', [{}], 'not a list'],
    ['Patient', { resourceType: 'Group' }, 'another resourceType'],
  ])('refuses %s with %j, even when not strict', (type, fields, message) => {
    expect(() => create(type, fields, { strict: false })).toThrow(message);
  });
});

it('names the elements of a type, by its name or its path', () => {
  expect(elements('Age')).toEqual(['id', 'extension', 'value', 'comparator', 'unit', 'system', 'code']);
  expect(elements('Patient.link')).toEqual(['id', 'extension', 'modifierExtension', 'other', 'type']);
  expect(requiredElements('PatientLink')).toEqual(['other', 'type']);
  expect(requiredElements('MedicationRequest')).toEqual(['status', 'intent', 'medication[x]', 'subject']);
  expect(() => elements('constructor')).toThrow('"constructor" is no resource');
});

it('describes an element, and lets nobody change it', () => {
  expect(element('Patient', 'deceasedBoolean')).toEqual({
    name: 'deceased[x]',
    isRequired: false,
    isList: false,
    types: ['boolean', 'dateTime'],
  });
  expect(element('Patient', 'deceased[x]')).toBe(element('Patient', 'deceasedDateTime'));
  expect(element('Patient', 'managingOrganization').targets).toEqual(['Organization']);
  expect(element('Patient', 'novel')).toBeUndefined();
  expect(() => Object.values(element('Patient', 'gender').valueSet.codes)[0].push('x')).toThrow(TypeError);
});

it('gives each element its owning resource and bundle', () => {
  const practitioner = { resourceType: 'Practitioner', id: 'dr', active: true };
  const patient = {
    resourceType: 'Patient',
    id: 'p',
    contained: [practitioner],
    name: [{ given: ['A'] }],
    novel: { a: 1 },
  };
  const inner = { resourceType: 'Bundle', id: 'inner', entry: [{ resource: patient }] };
  const outer = { resourceType: 'Bundle', id: 'outer', entry: [{ resource: inner }] };
  const lines = walk(outer)
    .filter(({ key }) => key !== 'id')
    .map(
      ({ path, type, resource, bundle }) =>
        `${path.replace('Bundle.entry[0].resource.entry[0].resource', '…')} ${type} ${resource.id} ${bundle?.id}`,
    );
  expect(lines).toEqual([
    'Bundle Bundle outer undefined',
    'Bundle.entry[0] BundleEntry outer outer',
    'Bundle.entry[0].resource Bundle outer outer',
    'Bundle.entry[0].resource.entry[0] BundleEntry inner inner',
    '… Patient inner inner',
    '….contained[0] Practitioner p inner',
    '….contained[0].active boolean dr inner',
    '….name[0] HumanName p inner',
    '….name[0].given[0] string p inner',
    '….novel undefined p inner',
    '….novel.a undefined p inner',
  ]);
});

it('names the releases when asked for another', async () => {
  await expect(loadModel('r4')).rejects.toThrow(
    '"r4" is not one of the FHIR releases: DSTU2, STU3, R4, R4B, R5.',
  );
});

it.each(RELEASES)('has every resource type of %s, in under 150 KB gzipped', async (release) => {
  const model = await loadModel(release);
  const { valueSet } = model.element(
    release === 'DSTU2' ? 'Conformance.rest.resource' : 'CapabilityStatement.rest.resource',
    'type',
  );
  const listed = Object.values(valueSet.codes).flat();
  expect(model.resourceTypes).toEqual(listed.filter((type) => !/^(Domain)?Resource$/.test(type)).sort());
  for (const type of ['Age', 'Count', 'Distance', 'Duration']) expect(model.elements(type)).toContain('unit');
  for (const type of ['SimpleQuantity', 'MoneyQuantity']) expect(() => model.elements(type)).toThrow();
  expect(
    gzipSync(readFileSync(`src/lib/fhir/generated/${release.toLowerCase()}-schema.ts`)).length,
  ).toBeLessThan(150_000);
});
