import { expect, it } from 'vitest';
import { findLinks, rewriteLinks } from './links';
import { parseIdentifierQuery, parseReference } from './reference';

const linksOf = (elements) =>
  findLinks({ resourceType: 'Basic', ...elements }).map(({ kind, text }) => `${kind} ${text}`);

it.each([
  ['a contained reference', { subject: { reference: '#a' } }],
  ['a canonical url', { url: 'ValueSet/a', questionnaire: 'Questionnaire/a' }],
  ["an extension's url", { extension: [{ url: 'StructureDefinition/a' }] }],
  ["a contained resource's url", { contained: [{ resourceType: 'ValueSet', url: 'ValueSet/a' }] }],
  ['a leaflet named by reference', { education: [{ reference: 'leaflets/flu.pdf' }] }],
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

it("keeps a URL's query and fragment", () => {
  const resource = { resourceType: 'Basic', text: { div: '<a class="x" href = "Patient/a?x=1#top">a</a>' } };
  rewriteLinks(resource, () => 'Patient/new');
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
  rewriteLinks(resource, () => null);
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
  ['identifier=http://s|a+b', { system: 'http://s', value: 'a+b' }],
  ['identifier=http%3A%2F%2Fs%7Ca\\|b', { system: 'http://s', value: 'a|b' }],
  ['identifier=|a', { system: '', value: 'a' }],
  ['identifier=a', { system: undefined, value: 'a' }],
  ...['identifier=a,b', 'identifier=s|', 'identifier=a&name=b', 'name=a'].map((query) => [query, undefined]),
])('reads the condition %s', (query, expected) => {
  expect(parseIdentifierQuery(query)).toEqual(expected);
});
