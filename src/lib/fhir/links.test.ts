import { expect, it } from 'vitest';
import { parseJson } from './json';
import { findLinks, rewriteLinks } from './links';
import { loadDefinitions, walk } from './model/definitions';
import { parseReference } from './reference';
import { parseIdentifierQuery } from './search';

const [r4, r5] = await Promise.all(['R4', 'R5'].map(loadDefinitions));

const linksOf = (elements, definitions = r4) =>
  findLinks(walk(definitions, { resourceType: 'Basic', ...elements })).map(
    ({ kind, text }) => `${kind} ${text}`,
  );

it.each([
  ['a contained reference', { subject: { reference: '#a' } }],
  ['a number, however it is spelled', { subject: parseJson('{"reference":1.50}') }],
  ['a canonical url', { url: 'ValueSet/a', questionnaire: 'Questionnaire/a' }],
  ["an extension's url", { extension: [{ url: 'StructureDefinition/a' }] }],
  ["a contained resource's url", { contained: [{ resourceType: 'ValueSet', url: 'ValueSet/a' }] }],
  [
    'a leaflet named by reference',
    { resourceType: 'Immunization', education: [{ reference: 'leaflets/flu.pdf' }] },
  ],
  ['a URI named reference', { valueExpression: { language: 'text/cql', reference: 'library.cql' } }],
  [
    'the inside of a Bundle',
    { resourceType: 'Bundle', entry: [{ resource: { subject: { reference: 'Patient/a' } } }] },
  ],
  [
    'narrative text that looks like a link',
    { text: { div: '<div title="href=\'Patient/a\'"> href="Patient/a"</div>' } },
  ],
])('leaves alone %s', (_, elements) => {
  expect(linksOf(elements)).toEqual([]);
});

it('finds a reference inside an element named reference, and takes a URI for a link only if it names a resource', () => {
  const elements = {
    reason: [{ reference: { reference: ' Condition/a ' } }],
    valueExpression: { language: 'text/cql', reference: 'Library/b' },
  };
  expect(linksOf(elements)).toEqual(['reference Condition/a', 'url Library/b']);
});

it.each([
  ['a Reference with a stray key', { subject: { reference: 'Patient/a', note: 'x' } }, 'reference Patient/a'],
  [
    'a Reference whose text stands in a list',
    { subject: { reference: ['Patient/a'] } },
    'reference Patient/a',
  ],
  [
    'an Attachment with a stray key',
    { resourceType: 'Patient', photo: [{ url: 'Binary/a', note: 'x' }] },
    'url Binary/a',
  ],
  [
    'a Reference where the model has another type',
    { code: { reference: 'Patient/a' } },
    'reference Patient/a',
  ],
  ['a Reference in an unknown element', { novel: [[{ reference: 'Patient/a' }]] }, 'reference Patient/a'],
  [
    'a Reference in an unknown type',
    { resourceType: 'Novel', who: { reference: 'Patient/a' } },
    'reference Patient/a',
  ],
  ['an Attachment in an unknown type', { resourceType: 'Novel', scan: { url: 'Binary/a' } }, 'url Binary/a'],
  [
    'a Reference beside an element that says Bundle',
    {
      resourceType: 'ExampleScenario',
      instance: [
        { resourceType: 'Bundle', extension: [{ url: 'x', valueReference: { reference: 'Patient/a' } }] },
      ],
    },
    'reference Patient/a',
  ],
])('finds and rewrites %s', (_, elements, link) => {
  expect(linksOf(elements)).toEqual([link]);
  const resource = structuredClone({ resourceType: 'Basic', ...elements });
  rewriteLinks(walk(r4, resource), ({ text }) => `${text}2`);
  expect(JSON.stringify(resource)).toBe(
    JSON.stringify({ resourceType: 'Basic', ...elements }).replace('/a"', '/a2"'),
  );
});

it('takes bare text for a link if it has the form of one', () => {
  const resource = {
    resourceType: 'Observation',
    subject: 'Patient/a',
    performer: ['Dr A', 'Practitioner/a'],
  };
  rewriteLinks(walk(r4, resource), ({ text }) => (text === 'Patient/a' ? 'Patient/b' : null));
  expect(resource).toEqual({
    resourceType: 'Observation',
    subject: 'Patient/b',
    performer: ['Dr A', { extension: [expect.anything()] }],
  });
});

it("finds an R4 Reference where R5 has a CodeableReference, and R5's own", () => {
  const reason = [{ reference: 'Condition/a' }, { reference: { reference: 'Condition/b' } }];
  expect(linksOf({ resourceType: 'Procedure', reason }, r5)).toEqual([
    'reference Condition/a',
    'reference Condition/b',
  ]);
});

it('takes a url that the model knows to be no attachment for a uri', () => {
  expect(linksOf({ resourceType: 'Library', relatedArtifact: [{ url: 'Library/a' }] })).toEqual([
    'uri Library/a',
  ]);
});

it("keeps a URL's query and fragment", () => {
  const resource = { resourceType: 'Basic', text: { div: '<a class="x" href = "Patient/a?x=1#top">a</a>' } };
  rewriteLinks(walk(r4, resource), () => 'Patient/new');
  expect(resource.text.div).toBe('<a class="x" href = "Patient/new?x=1#top">a</a>');
});

it('unlinks by taking out the link alone', () => {
  const own = { url: 'own', valueString: 'x' };
  const absent = { url: 'http://hl7.org/fhir/StructureDefinition/data-absent-reason', valueCode: 'unknown' };
  const resource = {
    text: { div: '<a href="Patient/a">Ann</a>' },
    subject: { reference: 'Patient/a', display: 'Ann', extension: [own] },
    photo: [{ url: 'Binary/b', title: 'Ann' }],
  };
  rewriteLinks(walk(r4, resource), () => null);
  expect(resource).toEqual({
    text: { div: '<a>Ann</a>' },
    subject: { display: 'Ann', extension: [own, absent] },
    photo: [{ title: 'Ann', extension: [absent] }],
  });
});

it.each([
  ['Patient/a.b-1', { form: 'rest', address: 'Patient/a.b-1', base: undefined }],
  ['/Binary/a', { form: 'rest', address: 'Binary/a' }],
  ['HTTP://Host:80/R4/Patient/a/_history/2', { form: 'rest', base: 'http://host/R4', id: 'a', version: '2' }],
  ['http://host/FHIR/Patient/a', { form: 'rest', base: 'http://host/FHIR', type: 'Patient' }],
  ['Patient?identifier=http://x/Patient/a|1', { form: 'conditional', type: 'Patient' }],
  ['urn:oid:1.2', { form: 'urn' }],
  ['https://host/leaflet.pdf', { form: 'external' }],
  ...['Patient/..', 'Patient/$everything', 'patient/a', 'Patient/', '12'].map((text) => [
    text,
    { form: 'malformed' },
  ]),
])('parses %s', (text, expected) => {
  expect(parseReference(text)).toMatchObject(expected);
});

it.each([
  ['identifier=http://s|a+b', { system: 'http://s', value: 'a b' }],
  ['identifier=http://s|a%2Bb', { system: 'http://s', value: 'a+b' }],
  ['identifier=http%3A%2F%2Fs%7Ca\\|b', { system: 'http://s', value: 'a|b' }],
  ['identifier=|a', { system: '', value: 'a' }],
  ['identifier=a', { system: undefined, value: 'a' }],
  ...['identifier=a,b', 'identifier=s|', 'identifier=a&name=b', 'name=a'].map((query) => [query, undefined]),
])('reads the condition %s', (query, expected) => {
  expect(parseIdentifierQuery(query)).toEqual(expected);
});
