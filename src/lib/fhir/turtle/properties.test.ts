import fc from 'fast-check';
import { Parser, Writer } from 'n3';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../json';
import { keyOf, loadDefinitions } from '../model/definitions';
import { printTurtle } from './print';
import { parseTurtle } from './read';
import { TurtleError } from './syntax';

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 5, numRuns: 100 });
const pieces = (units, maxLength = 6) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys, noNullPrototype: true });
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });

const text = pieces([...'a é😀<>#[]()@^.;"\'\\\t\r\n\0\x1f\x7f\u0085\u2028\uffff', '"""', '\\u0041', '\n]']);
const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,30})(\.\d{1,4})?([eE][+-]?\d{1,3})?$/).map(parseJson);
const extension = list(
  fc.oneof(
    some({ url: text, valueDecimal: decimal }),
    some({ id: text, valueCode: text }),
    some({ valueDate: fc.oneof(text, fc.constant('2020-01')), _valueDate: some({ id: text }, ['id']) }),
  ),
);
const extras = some({ id: text, extension }, ['id']);
const name = list(fc.oneof(fc.tuple(text, fc.option(extras)), fc.tuple(fc.constant(null), extras))).map(
  (pairs) => ({
    ...(pairs.some(([value]) => value !== null) && { given: pairs.map(([value]) => value) }),
    ...(pairs.some(([, extra]) => extra !== null) && { _given: pairs.map(([, extra]) => extra) }),
  }),
);
const resource = (type, model) => some({ resourceType: fc.constant(type), ...model }, ['resourceType']);
const patient = resource('Patient', {
  id: fc.oneof(text, fc.constant('1')),
  name: list(name),
  text: some({ div: text }),
  _gender: extras,
  contact: list(some({ modifierExtension: extension, gender: text })),
  contained: list(resource('Basic', { id: fc.constant('1'), modifierExtension: extension })),
  multipleBirthInteger: fc.integer(),
});
const fullUrl = fc.oneof(
  fc.constantFrom('http://a/Patient/1', 'urn:oid:1.2', '#resource-1', 'fhir:Patient', ''),
  fc.constant('http://www.w3.org/1999/02/22-rdf-syntax-ns#nil'),
  text.map((end) => `http://a/Patient/1${end}`),
);
const bundleOf = (inner) => resource('Bundle', { entry: list(some({ fullUrl, resource: inner })) });
const bundle = bundleOf(fc.oneof(patient, bundleOf(patient)));

const DAMAGE = ['', ...'[]()<>";,.#^ ', '_:a', ' a fhir:Patient;', '<<', '@en', 'fhir:index 1;'];

describe.each(['R4', 'R5'])('%s', async (release) => {
  const model = await loadDefinitions(release);

  it('reads back what it prints, also as N-Triples in any order', () => {
    check(bundle, fc.infiniteStream(fc.nat()), (given, ranks) => {
      const turtle = printTurtle(model, given, 'http://a/Patient/1');
      expect(parseTurtle(model, turtle)).toEqual([given]);
      const shuffled = new Parser({ baseIRI: 'http://document/' })
        .parse(turtle)
        .map((quad) => [ranks.next().value, quad])
        .sort(([a], [b]) => a - b)
        .map(([, quad]) => quad);
      expect(parseTurtle(model, new Writer({ format: 'N-Triples' }).quadsToString(shuffled))).toEqual([
        given,
      ]);
    });
  });

  it('meets damaged text with no error but its own', () => {
    check(bundle, fc.nat(), fc.nat(30), fc.constantFrom(...DAMAGE), (given, place, cut, added) => {
      const turtle = printTurtle(model, given);
      const at = place % turtle.length;
      try {
        parseTurtle(model, turtle.slice(0, at) + added + turtle.slice(at + cut));
      } catch (error) {
        expect(error).toBeInstanceOf(TurtleError);
      }
    });
  });
});

// Some are named like the terms that RDF adds: index, link and value.
it.each(['STU3', 'R4', 'R4B', 'R5'])('reads back every element of %s', async (release) => {
  const model = await loadDefinitions(release);
  const SAMPLES = { string: 'a', number: 1, boolean: true };
  const seen = new Set();
  function fill(name) {
    if (name === 'Resource') return { resourceType: 'Basic' };
    if (!model.type(name)) return SAMPLES[model.primitive(name)?.json ?? 'string'];
    if (seen.has(name)) return { id: 'a' };
    seen.add(name);
    const members = model.type(name).elements.map((element) => {
      const type = element.types.find((one) => model.type(one) && !seen.has(one)) ?? element.types[0];
      return [keyOf(element, type), element.isList ? [fill(type), fill(type)] : fill(type)];
    });
    return Object.fromEntries(members);
  }
  for (const resourceType of model.resourceTypes()) {
    const given = { resourceType, ...fill(resourceType) };
    expect(parseTurtle(model, printTurtle(model, given))).toEqual([given]);
  }
});
