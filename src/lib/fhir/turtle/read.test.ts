import { describe, expect, it } from 'vitest';
import { parseJson, printJson } from '../json';
import { loadDefinitions } from '../model/definitions';
import { parseGraph } from './graph';
import { parseTurtle, readGraph } from './read';

const [r4, r5] = [await loadDefinitions('R4'), await loadDefinitions('R5')];
const PREFIXES =
  '@prefix fhir: <http://hl7.org/fhir/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . ' +
  '@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . ' +
  '@prefix sct: <http://snomed.info/id/> .\n';
const ROOT = 'fhir:nodeRole fhir:treeRoot';
const read = (text, model = r4, onGuess = undefined) => parseTurtle(model, PREFIXES + text, onGuess);
const partsOf = (text) => [...readGraph(r4, parseGraph(PREFIXES + text))];
const patient = (arcs, rest = '') => `<p> a fhir:Patient; ${ROOT}; ${arcs} . ${rest}`;

describe('as the publishers write it', () => {
  it("reads R4's form, with its header, concepts, links and stubs", () => {
    const text = `
      <http://a/Patient/1> a fhir:Patient .
      <http://a/Observation/1.ttl> a owl:Ontology; owl:imports fhir:fhir.ttl .
      [ a fhir:Observation; ${ROOT};
        fhir:Observation.subject [ fhir:link <http://a/Patient/1>; fhir:Reference.reference [ fhir:value "Patient/1" ] ];
        fhir:Observation.valueQuantity [ fhir:Quantity.value [ fhir:value "+01.50"^^xsd:decimal ] ];
        fhir:Observation.code [ fhir:CodeableConcept.coding
          [ fhir:index 1; a sct:2; fhir:Coding.code [ fhir:value "2" ] ],
          [ fhir:index "0"^^xsd:integer; fhir:concept sct:1; fhir:Coding.code [ fhir:value "1", "1" ] ] ] ] .`;
    expect(printJson(read(text))).toBe(
      '[{"resourceType":"Observation","code":{"coding":[{"code":"1"},{"code":"2"}]},' +
        '"subject":{"reference":"Patient/1"},"valueQuantity":{"value":1.50}}]',
    );
  });

  it("reads R5's form for any release, with named parts that are marked as roots too", () => {
    const text = `
      <urn:a> a fhir:Patient, fhir:_Patient; ${ROOT}; fhir:contained (<urn:a#c>); fhir:modifierExtension ([ fhir:id "m" ]);
        fhir:text [ fhir:div [ fhir:v "<div/>"^^rdf:XMLLiteral ] ]; fhir:photo ();
        fhir:link ([ fhir:other [ fhir:l <urn:a#c>; fhir:reference [ fhir:v "#c" ] ] ]);
        fhir:contact ([ fhir:id "a" ]); fhir:_contact ([ fhir:modifierExtension ([ fhir:id "m" ]) ]);
        fhir:deceased [ a fhir:Boolean; fhir:v true ] .
      <urn:a#c> a fhir:Patient; fhir:id [ fhir:v "c" ] .
      <> a fhir:Bundle; ${ROOT}; fhir:entry ([ fhir:resource ( <urn:a> ) ]) .`;
    const modifierExtension = [{ id: 'm' }];
    const resource = {
      resourceType: 'Patient',
      text: { div: '<div/>' },
      contained: [{ resourceType: 'Patient', id: 'c' }],
      modifierExtension,
      deceasedBoolean: true,
      contact: [{ id: 'a' }, { modifierExtension }],
      link: [{ other: { reference: '#c' } }],
    };
    expect(read(text)).toEqual([{ resourceType: 'Bundle', entry: [{ resource }] }]);
  });

  it("reads R5's code systems, which mark no root and state some elements twice", () => {
    expect(read('[] a fhir:CodeSystem; fhir:url [ fhir:v "u" ], [ fhir:v "u" ] .', r5)).toEqual([
      { resourceType: 'CodeSystem', url: 'u' },
    ]);
  });

  it("takes HAPI's extensions of a primitive, which all have index 0", () => {
    const items = ['a', 'b'].map((id) => `[ fhir:index 0; fhir:Element.id [ fhir:value "${id}" ] ]`);
    const [{ _gender }] = read(patient(`fhir:Patient.gender [ fhir:Element.extension ${items} ]`));
    expect(_gender).toEqual({ extension: [{ id: 'a' }, { id: 'b' }] });
  });

  it.each([
    ['fhir:v false', { valueBoolean: false }, false],
    ['fhir:v "2"^^xsd:positiveInteger', { valuePositiveInt: 2 }, false],
    ['fhir:v 1e2', { valueDecimal: parseJson('1e2') }, false],
    ['fhir:v "1E-2"^^xsd:decimal', { valueDecimal: parseJson('1E-2') }, false],
    ['fhir:v "2"^^xsd:int', { valueInteger: 2 }, false],
    ['fhir:v "9:00"^^xsd:time', { valueTime: '9:00' }, false],
    ['fhir:v "a"', { valueString: 'a' }, true],
    ['fhir:v "2020"^^xsd:gYear', { valueDateTime: '2020' }, true],
    ['fhir:v "u"^^xsd:anyURI', { valueUri: 'u' }, true],
    ['fhir:v "u"^^xsd:anyURI; fhir:link <u>', { valueCanonical: 'u' }, true],
  ])('types the choice [ %s ] by its value, and says if that is a guess', (arcs, extension, isGuess) => {
    const guesses = [];
    const [resource] = read(patient(`fhir:extension ([ fhir:value [ ${arcs} ] ])`), r5, (path) =>
      guesses.push(path),
    );
    expect(resource.extension).toEqual([extension]);
    expect(guesses).toEqual(isGuess ? [`Patient.extension[0].${Object.keys(extension)}`] : []);
  });

  it('reads a choice that has only an extension, and no type', () => {
    const guesses = [];
    const text = (arcs) => `[] a fhir:Procedure; fhir:performed [ ${arcs} ] .`;
    expect(read(text('fhir:extension ([ fhir:id "absent" ])'), r4, (path) => guesses.push(path))).toEqual([
      { resourceType: 'Procedure', _performedDateTime: { extension: [{ id: 'absent' }] } },
    ]);
    expect(guesses).toEqual(['Procedure.performedDateTime']);
    expect(() => read(text('fhir:start "2020"'))).toThrow('must give performed[x] one of its types');
  });

  it('mends links, concepts and a subject that are not Turtle, and never a literal', () => {
    const link = '\n  fhir:link <http://a/b|1>\n';
    const text = (code) =>
      `# - resource ---\n\n a fhir:Basic ;\n ${ROOT}; fhir:meta [ fhir:profile ([ fhir:v "b|1" ;${link}] [\n` +
      `  fhir:l fhir:mailto:a@b ;\n fhir:v "m" ]); fhir:tag ([\n  a sct:look up ;\n fhir:code [ fhir:v ${code} ] ]) ] .`;
    expect(read(text('"c"'))).toEqual([
      { resourceType: 'Basic', meta: { profile: ['b|1', 'm'], tag: [{ code: 'c' }] } },
    ]);
    expect(() => read(text(`"""${link}"""`))).toThrow('not well-formed');
  });
});

describe('what cannot be read', () => {
  it.each([
    [
      '\nfhir:name ([\nfhir:nick "a" ])',
      'Patient.name[0] has fhir:nick, for which R4 has no place there (line 4).',
    ],
    ['<http://a/b> 1', 'has <http://a/b>'],
    ['fhir:Practitioner.gender "male"', 'has fhir:Practitioner.gender'],
    ['fhir:__gender []', 'has fhir:__gender'],
    ['fhir:index [ fhir:v 1 ]', 'has fhir:index'],
    ['fhir:link <q>', 'is <q>, which the text does not describe'],
    ['fhir:gender [ fhir:v "male" ], [ fhir:v "female" ]', 'has 2 values for gender'],
    ['fhir:id [ fhir:v "1" ], [ fhir:v "1" ]', 'has 2 values for id'],
    ['fhir:deceasedBoolean true; fhir:deceasedDateTime "2020"', 'has 2 values for deceased[x]'],
    ['fhir:gender [ fhir:v "male", "female" ]', 'Patient.gender has two values'],
    ['fhir:gender [ fhir:v [] ]', 'has a node where its value should be'],
    ['fhir:gender [ fhir:v "male"@en ]', 'has the language @en'],
    ['fhir:deceased [ a fhir:string; fhir:v "yes" ]', 'must give deceased[x] one of its types'],
    ['fhir:name "Ada"', 'is a literal, but is not a primitive'],
    ['fhir:name [ fhir:v "Ada" ]', 'has fhir:v'],
    ['fhir:name [ fhir:index 0 ], [ fhir:index 2 ]', 'lacks the item of name with fhir:index 1'],
    ['fhir:name [ fhir:index 0 ], [ fhir:index 0 ]', 'has two items of name with fhir:index 0'],
    ['fhir:name [ fhir:index 0 ], []', 'without one whole number'],
    ['fhir:name ([]), ([])', 'more than its one list'],
    ['fhir:name [ rdf:first [], []; rdf:rest () ]', 'broken or shared list'],
    [
      'fhir:name _:a . _:a rdf:first []; rdf:rest _:b . _:b rdf:first []; rdf:rest _:b',
      'broken or shared list',
    ],
    ['fhir:name _:a . _:a rdf:first []; rdf:rest _:a', 'broken or shared list'],
    ['fhir:extension _:a . _:a fhir:extension _:a', 'Patient.extension[0].extension[0] holds itself'],
    ['fhir:contained (<p>)', 'holds itself'],
    ['fhir:contained ([ a fhir:Ship ])', 'is a fhir:Ship, which is no resource in R4'],
    ['fhir:contained (<q>)', 'must be a resource that the text describes'],
    ['a fhir:Person', 'is both a Patient and a Person'],
    ['a fhir:_Patient', 'has no modifier extension'],
    ['fhir:_contact ([])', 'has no modifier extension'],
    ['fhir:managingOrganization [ a fhir:Organization ]', 'is a resource, where only an element can stand'],
    ['fhir:extension ([ fhir:url [ fhir:v "u"; fhir:id "a" ] ])', 'must have a value and no extensions'],
    ['fhir:gender <<( <a> <b> <c> )>>', 'a triple about a triple'],
    [
      'fhir:active true . <q> a fhir:Patient; fhir:active true',
      '2 triples are part of no resource, starting with <q>',
    ],
    ['\nfhir:name [', /^It is not well-formed Turtle: .* \(line 3\)\.$/],
  ])('refuses %s', (arcs, message) => {
    expect(() => read(patient(arcs))).toThrow(message);
  });

  it('reads as deep as JSON does, and no deeper', () => {
    const nested = (depth, last) =>
      patient(`${'fhir:extension (['.repeat(depth)} ${last} ${'])'.repeat(depth)}`);
    const [deepest] = read(nested(99, 'fhir:valueString [ fhir:id "a" ]'));
    expect(parseJson(printJson(deepest))).toEqual(deepest);
    expect(() => read(nested(99, 'fhir:valueCoding [ fhir:code [ fhir:id "a" ] ]'))).toThrow('200 levels');
    expect(() => read(nested(10_000, ''))).toThrow('200 levels');
  });

  it('copies a shared element, until the copies outgrow the text', () => {
    const doubling = (depth, leaf = 'u') =>
      Array.from({ length: depth }, (_, at) => `_:n${at} fhir:extension (_:n${at + 1} _:n${at + 1}) .`).join(
        '',
      ) + `_:n${depth} fhir:url [ fhir:v "${leaf}" ] .`;
    const shared = (...parts) => read(patient('fhir:extension (_:n0)', doubling(...parts)));
    expect(shared(1)[0].extension).toEqual([{ extension: [{ url: 'u' }, { url: 'u' }] }]);
    expect(() => shared(60)).toThrow('copies would outgrow the text');
    expect(() => shared(8, 'u'.repeat(100_000))).toThrow('copies would outgrow the text');
  });

  it.each([
    ['a list of bare literals', `fhir:given (${'"a" '.repeat(2000)})`],
    ['a node that is refused', Array.from({ length: 2000 }, (_, at) => `a <t${at}>`).join(';') + '; <x> 1'],
  ])('counts the copies of %s', (_, arcs) => {
    const text = patient(`fhir:name (${'_:a '.repeat(2000)})`, `_:a ${arcs} .`);
    expect(() => read(text)).toThrow('copies would outgrow the text');
  });

  it('counts the names that a long prefix spells', () => {
    const text = `@prefix p: <http://a/${'a'.repeat(500_000)}> . ${'p:a p:b p:c . '.repeat(2000)}`;
    expect(() => read(text)).toThrow('more than the limit of 5,000,000');
  });

  it('refuses both entries that are one node, and reads the others', () => {
    const entry = (name) => `[ fhir:fullUrl [ fhir:v "urn:uuid:${name}" ]; fhir:resource <${name}> ]`;
    const parts = partsOf(`
      [] a fhir:Bundle; ${ROOT}; fhir:type [ fhir:v "history" ]; fhir:entry (${['a', 'b', 'a'].map(entry).join(' ')}) .
      <a> a fhir:Patient; fhir:gender [ fhir:v "male" ] .
      <b> a fhir:Patient .
      <a> a fhir:Patient; fhir:birthDate [ fhir:v "2000" ] .
      <c> a fhir:Patient; fhir:id [ fhir:v "c" ] .`);
    const refused = { kind: 'entry', error: expect.stringContaining('one node for 2 resources'), ids: ['a'] };
    expect(parts).toMatchObject([
      refused,
      { kind: 'entry', bundleType: 'history', value: { resource: { resourceType: 'Patient' } } },
      refused,
      { kind: 'root', value: { resourceType: 'Bundle', type: 'history' } },
      { kind: 'orphan', ids: ['c'] },
    ]);
  });

  it('tells Turtle that holds no resource', () => {
    expect(() => read('fhir:Patient a owl:Class .')).toThrow('holds no FHIR resource');
    expect(() => parseTurtle(r4, '')).toThrow('holds no FHIR resource');
  });
});
