import { expect, it } from 'vitest';
import { BASICS, referenceTo, structure } from '../../tests/support/definitions';
import { sortDefinitions } from './definitions';
import { emitRelease } from './emit';
import { parseModel } from './parse';
import { SETTINGS } from './settings';

function emit(definitions, { expansions, mappings = {} } = {}) {
  const model = parseModel('R9', sortDefinitions([...definitions, ...BASICS], expansions), {
    version: '9',
    elementTypes: {},
  });
  const [schema, types] = emitRelease(model, { ...SETTINGS.names, mappings }).values();
  return { schema, types, flat: types.replace(/\s+/g, ' '), names: types.match(/(?<=^export \w+ )\w+/gm) };
}

const pet = (elements) => structure('Pet', 'resource', 'Resource', [['language', 'code'], ...elements]);
const explicit = (valueString) => ({
  extension: [{ url: 'x/structuredefinition-explicit-type-name', valueString }],
});
const backbone = (path, rest) => [
  [path, 'Element', rest],
  [`${path}.id`, 'string'],
  [`${path}.note`, 'string'],
];

it('makes each type once, after its base, and none for profiles or logical models', () => {
  const quantity = structure('Quantity', 'complex-type', 'Element', [['value', 'integer']]);
  const definitions = [
    structure('Age', 'complex-type', 'Quantity', [['value', 'integer']]),
    structure('SimpleQuantity', 'complex-type', 'Quantity', [], { derivation: 'constraint' }),
    structure('Event', 'logical'),
    quantity,
    quantity,
  ];
  const output = emit(definitions);
  expect(output.names.slice(4, -3)).toEqual(['Element', 'Quantity', 'Age', 'Reference', 'Resource']);
  expect(output.types).toContain('export interface Age extends Quantity {}');
  expect(emit(definitions.toReversed())).toEqual(output);
});

it('expands choices, follows content references, and gives primitives their extensions', () => {
  const { flat, schema } = emit([
    pet([
      ['class', 'string', { min: 1, max: '*', definition: 'Prose of the specification' }],
      ['keeper[x]', ['boolean', referenceTo('Pet'), referenceTo('Pet')], { min: 1 }],
      ['inside', 'Resource'],
      ...backbone('toy'),
      ['toy.part', [], { contentReference: 'https://example.org/Pet#Pet.toy', max: '*' }],
    ]),
  ]);
  expect(flat).toContain(
    'interface Pet extends Resource { resourceType: "Pet"; class: Array<FhirString | null>; _class?: Array<Element | null>; keeperBoolean?: FhirBoolean; _keeperBoolean?: Element; /** Refers to Pet. */ keeperReference?: Reference; inside?: AnyResource; toy?: PetToy; }',
  );
  expect(flat).toContain(
    'interface PetToy extends Element { note?: FhirString; _note?: Element; part?: PetToy[]; }',
  );
  expect(flat).toContain('interface Element { id?: FhirString; }');
  expect(schema).toContain('["keeper[x]","1..1",["boolean","Reference"],{"targets":["Pet"]}]');
  expect(schema + flat).not.toContain('Prose');
});

it('takes an explicit name where it is free, and asks for a mapping where even the path is taken', () => {
  const elements = [
    backbone('a', explicit('Collar')),
    backbone('b', explicit('Twin')),
    backbone('c', explicit('Twin')),
    backbone('d', explicit('Shop')),
  ];
  const shop = structure('PetShop', 'resource', 'Resource');
  expect(emit([pet(elements.flat()), shop]).names.filter((name) => name.startsWith('Pet'))).toEqual([
    'Pet',
    'PetCollar',
    'PetB',
    'PetC',
    'PetD',
    'PetShop',
  ]);
  expect(() => emit([pet(backbone('shop')), shop])).toThrow(
    'Pet.shop and PetShop would both be named PetShop',
  );
  expect(emit([pet(backbone('shop')), shop], { mappings: { 'Pet.shop': 'PetSeller' } }).flat).toContain(
    'shop?: PetSeller;',
  );
  expect(emit([structure('Array', 'complex-type', 'Element')]).names).toContain('FhirArray');
});

it.each([
  [[['a', 'Novel']], 'Pet uses Novel, which is not defined'],
  [[['a', 'string', { max: '2' }]], 'Pet.a has the cardinality 0..2'],
  [[['a', ['string', 'code']]], 'Pet.a has 2 types'],
])('stops at what it cannot model: %j', (elements, message) => {
  expect(() => emit([pet(elements)])).toThrow(message);
});

const concepts = (...codes) => codes.map((code) => ({ code }));
const group = {
  code: 'mammal',
  property: [{ code: 'notSelectable', valueBoolean: true }],
  concept: [{ code: 'dog', concept: concepts('pug') }],
};
const TERMINOLOGY = [
  { resourceType: 'CodeSystem', url: 'animals', content: 'complete', concept: [group, { code: 'a"b' }] },
  { resourceType: 'CodeSystem', url: 'sample', content: 'fragment', concept: concepts('one') },
  {
    resourceType: 'ValueSet',
    url: 'other',
    compose: { include: [{ system: 'plants', concept: concepts('fern') }] },
  },
];
const filtered = { include: [{ system: 'animals', filter: [{ op: 'is-a' }] }] };
const contains = [
  { system: 'animals', code: 'mammal', abstract: true, contains: [{ system: 'animals', code: 'dog' }] },
];

it.each([
  [
    'a whole code system, nested concepts too',
    { include: [{ system: 'animals' }] },
    undefined,
    ['dog', 'pug', 'a"b'],
  ],
  ['listed concepts', { include: [{ system: 'animals', concept: concepts('pug') }] }, undefined, ['pug']],
  [
    'several systems, less exclusions',
    {
      include: [{ system: 'animals' }, { valueSet: ['other|1'] }],
      exclude: [{ system: 'animals', concept: concepts('pug', 'a"b') }],
    },
    undefined,
    ['dog', 'fern'],
  ],
  ['a filter, by its expansion', filtered, { contains }, ['dog']],
  ['a filter without an expansion', filtered],
  [
    'a limited expansion',
    filtered,
    { contains, parameter: [{ name: 'limitedExpansion', valueString: '-1' }] },
  ],
  ['an expansion that is cut off', filtered, { contains, total: 9 }],
  ['a part of a code system', { include: [{ system: 'sample' }] }],
  ['a known system beside an unknown one', { include: [{ system: 'animals' }, { system: 'mime' }] }],
])('binds to %s', (_, compose, expansion, codes) => {
  const url = 'https://example.org/kinds';
  const bound = (strength) => ({ binding: { strength, valueSet: `${url}|9` } });
  const { flat } = emit(
    [
      pet([
        ['kind', 'code', bound('required')],
        ['free', 'code', bound('extensible')],
      ]),
      ...TERMINOLOGY,
      { resourceType: 'ValueSet', url, name: 'Pet Kind Codes', compose },
    ],
    {
      expansions: expansion && [{ resourceType: 'ValueSet', url, expansion }],
    },
  );
  expect(flat).toContain(`kind?: ${codes ? 'PetKindCode' : 'FhirCode'}; _kind?: Element; free?: FhirCode;`);
  expect(
    /type PetKindCode = (.*?);/
      .exec(flat)?.[1]
      .split(' | ')
      .map((code) => JSON.parse(code)),
  ).toEqual(codes);
});
