import { describe, expect, it } from 'vitest';
import { parseJson } from '../json';
import { loadDefinitions } from '../model/definitions';
import { printXml, printXmlEntry } from './print';
import { parseXml } from './read';
import { XmlError } from './syntax';

const r4 = await loadDefinitions('R4');
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

const print = (fields, definitions = r4) => printXml(definitions, { resourceType: 'Patient', ...fields });
const divAfter = (div) => parseXml(r4, print({ text: { div } })).text.div;

it('prints in the order of the specification, with unknown elements last', () => {
  const fields = parseJson(String.raw`{
    "zebra": true,
    "name": [{ "_given": [null, { "id": "g" }], "given": ["<a>\t\"b\"\r\n&", null], "id": "n" }],
    "extension": [{ "valueDecimal": 1.50, "url": "u" }],
    "contained": [{ "id": "c", "resourceType": "Basic" }],
    "id": "1"
  }`);
  expect(print(fields)).toBe(`<Patient xmlns="http://hl7.org/fhir">
  <id value="1"/>
  <contained>
    <Basic>
      <id value="c"/>
    </Basic>
  </contained>
  <extension url="u">
    <valueDecimal value="1.50"/>
  </extension>
  <name id="n">
    <given value="&lt;a&gt;&#9;&quot;b&quot;&#13;&#10;&amp;"/>
    <given id="g"/>
  </name>
  <zebra value="true"/>
</Patient>`);
});

it('prints an entry that reads back inside a bundle', () => {
  const entry = {
    request: { url: 'Patient', method: 'POST' },
    resource: { resourceType: 'Patient', active: true },
  };
  const printed = printXmlEntry(r4, entry);
  expect(printed).toMatch(/^<entry>\s*<resource>.*<method.*<url.*<\/entry>$/s);
  expect(parseXml(r4, `<Bundle>${printed}</Bundle>`).entry).toEqual([entry]);
});

it('does not take an element named resourceType for a resource', () => {
  const scenario = { resourceType: 'ExampleScenario', instance: [{ resourceType: 'Patient' }] };
  expect(printXml(r4, scenario)).toContain('<resourceType value="Patient"/>');
  expect(parseXml(r4, printXml(r4, scenario))).toEqual(scenario);
});

it('leaves out nulls and empty lists, which say nothing', () => {
  expect(print({ gender: null, name: [], telecom: [null] })).toBe(print({}));
});

it('prints the comments of DSTU2 as comments', async () => {
  const printed = print({ fhir_comments: ['--><active value="true"/>-'] }, await loadDefinitions('DSTU2'));
  expect(printed).toContain('<!--- -><active value="true"/>- -->');
  expect(parseXml(r4, printed)).toEqual({ resourceType: 'Patient' });
});

describe('narratives', () => {
  it.each([
    [' <div class="a">b</div>\n', `<div ${XHTML} class="a">b</div>`],
    ['<div xmlns=""><p/></div>', `<div ${XHTML}><p/></div>`],
    ['<h:div xmlns:h="http://www.w3.org/1999/xhtml">a</h:div>', `<div ${XHTML}>a</div>`],
    [
      '<div>&nbsp;&yuml;&mu;&euro;&amp;nbsp;</div>',
      `<div ${XHTML}>&#160;&#255;&#956;&#8364;&amp;nbsp;</div>`,
    ],
    ['<div><![CDATA[&nbsp;]]></div>', `<div ${XHTML}>&amp;nbsp;</div>`],
  ])('prints %j', (div, expected) => expect(divAfter(div)).toBe(expected));

  it.each([
    'plain text',
    '<p>a</p>',
    '<div>a<br></div>',
    '<div>&unheard;</div>',
    '<div/><div/>',
    '<div/><!-- after -->',
    '<div></div></text><active value="true"/><text><div></div>',
    '<div><!-- </div>',
    '<!DOCTYPE div><div/>',
    '<div xmlns="urn:other"/>',
    '<div><x:a/></div>',
    7,
  ])('refuses %j', (div) => {
    expect(() => print({ text: { div } })).toThrow(/^Patient.text.div .* not one well-formed XHTML div/);
  });
});

it.each([
  [{ name: [{ given: ['a', 'b\0'] }] }, /^Patient.name\[0\].given\[1\] .* U\+0000/],
  [{ id: 'a\uD800' }, /^Patient.id .* U\+D800/],
  [{ text: { div: '<div>\uD800</div></div>' } }, /^Patient.text.div .* U\+D800/],
  [{ 'a b="c"': 1 }, /not a name/],
  [{ 'x:y': 1 }, /not a name/],
  [parseJson('{"__proto__":{"id":"1"}}'), /not a name/],
  [{ name: [[{}]] }, /list inside a list/],
  [{ name: [{ given: ['a'], _given: {} }] }, /only one of given and _given/],
  [{ _gender: 'a' }, /must hold objects/],
  [{ meta: {}, _meta: {} }, /not a primitive/],
  [{ extension: [{ url: 'u', _url: { id: 'a' } }] }, /is an attribute/],
  [{ extension: [{ url: ['u'] }] }, /^Patient.extension\[0\].url .* must be text/],
  [{ contained: [{ resourceType: 'A><B' }] }, /no valid resourceType/],
  [JSON.parse(`${'{"a":'.repeat(500)}1${'}'.repeat(500)}`), /nested more than/],
])('names what XML cannot hold (%#)', (fields, message) => {
  expect(() => print(fields)).toThrow(message);
  expect(() => print(fields)).toThrow(XmlError);
});
