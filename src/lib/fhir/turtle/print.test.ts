import { expect, it, vi } from 'vitest';
import { loadModel } from '../index';
import { parseJson } from '../json';
import { loadDefinitions } from '../model/definitions';
import { printTurtle, TurtlePrinter } from './print';
import { parseTurtle } from './read';

const [r4, r5] = [await loadDefinitions('R4'), await loadDefinitions('R5')];
const body = (turtle) => turtle.slice(TurtlePrinter.PREFIXES.length).replace(/\s+/g, ' ').trim();
const modifierExtension = [{ url: 'u' }];
const patient = {
  resourceType: 'Patient',
  contact: [{ modifierExtension }],
  deceasedDateTime: '2020',
  name: [{ given: ['A', null], _given: [null, { id: 'g' }] }],
  modifierExtension,
  text: { div: '<div/>' },
};

it("prints R4's form", () => {
  const url = 'fhir:index 0; fhir:Extension.url [ fhir:value "u" ]';
  expect(body(printTurtle(r4, patient, 'http://a/Patient/1'))).toBe(
    '<http://a/Patient/1> a fhir:Patient; fhir:nodeRole fhir:treeRoot; ' +
      'fhir:DomainResource.text [ fhir:Narrative.div "<div/>" ]; ' +
      `fhir:DomainResource.modifierExtension [ ${url} ]; ` +
      'fhir:Patient.name [ fhir:index 0; fhir:HumanName.given [ fhir:index 0; fhir:value "A" ], ' +
      '[ fhir:index 1; fhir:Element.id [ fhir:value "g" ] ] ]; ' +
      'fhir:Patient.deceasedDateTime [ fhir:value "2020"^^xsd:gYear ]; ' +
      `fhir:Patient.contact [ fhir:index 0; fhir:BackboneElement.modifierExtension [ ${url} ] ].`,
  );
});

it("prints R5's form", () => {
  const modifier = 'fhir:modifierExtension ([ fhir:url [ fhir:v "u"^^xsd:anyURI ] ])';
  expect(body(printTurtle(r5, patient))).toBe(
    `[] a fhir:_Patient; fhir:nodeRole fhir:treeRoot; fhir:text [ fhir:div "<div/>" ]; ${modifier}; ` +
      'fhir:name ([ fhir:given ([ fhir:v "A" ] [ fhir:id [ fhir:v "g" ] ]) ]); ' +
      'fhir:deceased [ a fhir:dateTime; fhir:v "2020"^^xsd:gYear ]; ' +
      `fhir:_contact ([ ${modifier} ]).`,
  );
});

it.each([
  ['"valueDecimal":1.50', '1.50'],
  ['"valueDecimal":185', '"185"^^xsd:decimal'],
  ['"valueDecimal":1.0E-22', '1.0E-22'],
  ['"valuePositiveInt":2', '"2"^^xsd:positiveInteger'],
  ['"valueInteger64":"9223372036854775807"', '"9223372036854775807"^^xsd:long'],
  ['"valueDateTime":"2020-01-02"', '"2020-01-02"^^xsd:date'],
  ['"valueDate":"soon"', '"soon"'],
])('gives %s its datatype, and reads it back', (member, literal) => {
  const basic = parseJson(`{"resourceType":"Basic","extension":[{${member}}]}`);
  expect(body(printTurtle(r5, basic))).toContain(`fhir:v ${literal} ]`);
  expect(parseTurtle(r5, printTurtle(r5, basic))).toEqual([basic]);
});

it.each([r4, r5])('keeps resources of one name apart, in bundles printed by entry and in roots', (model) => {
  const fullUrl = 'http://a/Patient/1';
  const [one, two] = ['male', 'female'].map((gender) => ({ resourceType: 'Patient', id: '1', gender }));
  const entry = [one, two].map((resource) => ({ fullUrl, resource }));
  const printer = new TurtlePrinter(model);
  const parts = entry.map((item) => printer.printEntry(item));
  parts.push(printer.printBundle('history'), printer.print(one, fullUrl), printer.print(two, fullUrl));
  expect(parseTurtle(model, TurtlePrinter.PREFIXES + parts.join(''))).toEqual([
    { resourceType: 'Bundle', type: 'history', entry },
    one,
    two,
  ]);
});

const nest = (depth) => (depth === 0 ? { url: 'u' } : { extension: [nest(depth - 1)] });

it.each([
  [{ name: [{ nick: 'a' }] }, 'Patient.name[0].nick cannot be written as Turtle: R4 has no such element.'],
  [{ _name: [{ id: 'a' }] }, 'Patient._name cannot'],
  [{ constructor: 'a' }, 'no such element'],
  [{ contained: [{ resourceType: 'Ship' }] }, 'Patient.contained[0] cannot'],
  [{ gender: ['male', 'female'] }, 'it takes one value, and has 2'],
  [{ deceasedBoolean: true, _deceasedDateTime: { id: 'a' } }, 'deceased[x] takes one value'],
  [{ name: ['Ada'] }, 'it must be an object'],
  [{ name: [{ given: [['a']] }] }, 'it must be text'],
  [{ _gender: 'a' }, 'its id and extensions must be an object'],
  [{ gender: 'a\ud83d' }, 'U+D83D'],
  [nest(100), 'nested more than 200 levels'],
])('refuses what Turtle cannot hold, case %#', (members, message) => {
  expect(() => printTurtle(r4, { resourceType: 'Patient', ...members })).toThrow(message);
});

it('is part of the library, where text keeps the spelling of numbers', async () => {
  const { toTurtle, fromTurtle } = await loadModel('R5');
  const json = '{"resourceType":"Observation","valueQuantity":{"value":1.50}}';
  expect(await fromTurtle(await toTurtle(json))).toEqual([json]);
  expect(JSON.parse((await fromTurtle(await toTurtle(patient)))[0])).toEqual(patient);
  await expect(toTurtle('[]')).rejects.toThrow('must be an object with a resourceType');
  await expect((await loadModel('DSTU2')).toTurtle(patient)).rejects.toThrow('DSTU2 has no Turtle form');

  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await fromTurtle(
    `${TurtlePrinter.PREFIXES} [] a fhir:Observation; fhir:effective [ fhir:v "2020-01-01T00:00:00Z"^^xsd:dateTime ].`,
  );
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Observation.effectiveDateTime'));
  warn.mockRestore();
});
