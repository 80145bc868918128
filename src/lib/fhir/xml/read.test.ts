import { describe, expect, it } from 'vitest';
import { MAX_DEPTH, parseJson, printJson } from '../json';
import { loadDefinitions } from '../model/definitions';
import { parseXml, XmlReader } from './read';
import { XmlError } from './syntax';

const r4 = await loadDefinitions('R4');
const FHIR = 'xmlns="http://hl7.org/fhir"';
const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

const xml = (type, inside) => `<${type} ${FHIR}>${inside}</${type}>`;
const read = (type, inside, definitions = r4) => parseXml(definitions, xml(type, inside));
const entry = (id, inside = '') =>
  `<entry><resource><Patient><id value="${id}"/>${inside}</Patient></resource></entry>`;
const idsOf = (entries) => entries.map(({ entry }) => entry.resource.id);
const splitting = (options) => new XmlReader(r4, { splitsEntries: true, ...options });
const extension = '<extension url="u"><valueBoolean value="true"/></extension>';
const extras = { extension: [{ url: 'u', valueBoolean: true }] };

describe('elements', () => {
  it('reads them in any order, with gaps between repeats', () => {
    const inside = `<name id="n"><given value="A"/><family value="F"/><given value="B"/></name>
      <active value="false"/><!-- note --><?pi x?><name><text value="a&#10;&lt;&#x1F600;"/></name><id value="1"/>`;
    expect(read('Patient', inside)).toEqual({
      resourceType: 'Patient',
      id: '1',
      active: false,
      name: [{ id: 'n', given: ['A', 'B'], family: 'F' }, { text: 'a\n<😀' }],
    });
  });

  it('aligns the ids and extensions of primitives', () => {
    const inside = `<name><given value="A"/><given>${extension}</given><given id="c" value="C"/></name>
      <birthDate>${extension}</birthDate>`;
    expect(read('Patient', inside)).toEqual({
      resourceType: 'Patient',
      name: [{ given: ['A', null, 'C'], _given: [null, extras, { id: 'c' }] }],
      _birthDate: extras,
    });
  });

  it.each([
    '<f:Patient xmlns:f="http://hl7.org/fhir"><f:id value="1"/></f:Patient>',
    '\uFEFF<?xml version="1.0"?>\r\n<Patient><id value="1"/></Patient>\r\n',
    `<Patient ${FHIR} xmlns:s="http://www.w3.org/2001/XMLSchema-instance" s:schemaLocation="x"><id value="1"/></Patient>`,
  ])('takes %j', (text) => expect(parseXml(r4, text)).toEqual({ resourceType: 'Patient', id: '1' }));

  it('keeps what is of the wrong shape, for validation to report', () => {
    const inside = `<gender value="male"/><gender value="other"/><active value="yes"/>
      <maritalStatus value="M"/><birthDate><start value="2000"/></birthDate>`;
    expect(read('Patient', inside)).toEqual({
      resourceType: 'Patient',
      gender: ['male', 'other'],
      active: 'yes',
      maritalStatus: 'M',
      birthDate: { start: '2000' },
    });
  });

  it('guesses at unknown elements and types', () => {
    const inside = `<id value="1"/>${extension}<constructor value="007"/><valueQuantity><value value="2"/></valueQuantity>
      <part id="p">${extension}<toString value="a"/><toString value="b"/></part>
      <held><Patient><active value="true"/></Patient></held>`;
    expect(read('Spaceship', inside)).toEqual({
      resourceType: 'Spaceship',
      id: '1',
      ...extras,
      constructor: '007',
      valueQuantity: { value: 2 },
      part: { id: 'p', ...extras, toString: ['a', 'b'] },
      held: { resourceType: 'Patient', active: true },
    });
  });
});

describe('numbers', () => {
  it.each([
    ...['1.50', '1e2', '-0', '12345678901234567890.0'].map((same) => [same, same]),
    ['+1', '1'],
    ['-007.10', '-7.10'],
    ['.50', '0.50'],
    [' 5. ', '5'],
    ...['1,5', '.', '', 'NaN', '0x10', '1 2'].map((text) => [text, `"${text}"`]),
  ])('reads the decimal %j as %s', (text, json) => {
    const { valueQuantity } = read('Observation', `<valueQuantity><value value="${text}"/></valueQuantity>`);
    expect(printJson(valueQuantity)).toBe(`{"value":${json}}`);
  });

  it('keeps an integer64 as text, as R5 does', async () => {
    const { photo } = read('Patient', '<photo><size value="12"/></photo>', await loadDefinitions('R5'));
    expect(photo).toEqual([{ size: '12' }]);
  });
});

describe('narratives', () => {
  const plain = `<div ${XHTML} xml:lang='en'>\r\n <br /> &quot;a&#160;&gt;<!-- c --><div></div></div>`;
  it.each([
    [plain, plain],
    ['<div> <p>a</p></div>', `<div ${XHTML}> <p>a</p></div>`],
    [`<div ${XHTML}><![CDATA[a < b]]></div>`, `<div ${XHTML}>a &lt; b</div>`],
    [
      '<h:div><h:a l:href="x&#10;"/> &amp;</h:div>',
      `<div ${XHTML}><a xmlns:l="urn:l" l:href="x&#10;"/> &amp;</div>`,
    ],
    ['<h:div><l:svg><h:b/></l:svg></h:div>', `<div ${XHTML}><svg xmlns="urn:l"><b ${XHTML}/></svg></div>`],
  ])('reads %j', (div, expected) => {
    const inside = `<text xmlns:h="http://www.w3.org/1999/xhtml" xmlns:l="urn:l">${div}</text>`;
    expect(read('Patient', inside).text).toEqual({ div: expected });
  });
});

describe('what JSON cannot hold', () => {
  it.each([
    ['<gender>male</gender>', '<gender> has the text "male"'],
    ['<gender value="male"><![CDATA[x]]></gender>', '<gender> has the text "x"'],
    ['<name value="A"><family value="B"/></name>', '<name> has a "value" attribute'],
    ['<gender value="male" lang="en"/>', 'unknown attribute "lang"'],
    ['<contained><Basic id="1"/></contained>', 'unknown attribute "id"'],
    ['<contained id="1"><Basic/></contained>', 'can have no attributes'],
    ['<contained><Basic/><Basic/></contained>', 'must hold one resource'],
    ['<contained>text<Basic/></contained>', 'has the text'],
    ['<contained><code/></contained>', 'stands where a resource should'],
    ['<gender xmlns="urn:other" value="male"/>', 'in the namespace "urn:other"'],
    ['<resourceType value="Basic"/>', '<resourceType> has no place'],
    ['<__proto__><active value="true"/></__proto__>', 'starts with "_"'],
  ])('refuses %s, and reads on', (inside, cause) => {
    expect(() => read('Patient', inside)).toThrow(cause);
    const reader = splitting();
    reader.write(xml('Bundle', `${entry('a')}\n${entry('b', inside)}\n${entry('c')}`));
    expect(reader.take()).toEqual([
      { line: 1, entry: { resource: { resourceType: 'Patient', id: 'a' } } },
      { line: 2, error: expect.stringContaining(cause), ids: ['b'] },
      { line: 3, entry: { resource: { resourceType: 'Patient', id: 'c' } } },
    ]);
    expect(reader.end()).toEqual({ resourceType: 'Bundle' });
  });
});

describe('documents that are refused', () => {
  it.each([
    [`<!DOCTYPE Patient [<!ENTITY a "b">]>${xml('Patient', '<id value="&a;"/>')}`, /has a DOCTYPE/],
    [xml('Patient', '<!DOCTYPE a>'), /has a DOCTYPE/],
    [xml('Patient', '<id value="&nbsp;"/>'), /named entity/],
    [xml('Patient', '<id value="&constructor;"/>'), /named entity/],
    [xml('Patient', '\n<id value="a & b"/>\n\n<x value="&lt;"/>'), /"&amp;" \(line 2, column 14\)/],
    [xml('Patient', '\n<id value="a & b"/>\n'), /"&amp;" \(line 2, column 14\)/],
    [xml('Patient', '\n<name></nome>'), /<\/nome> stands where <\/name> should \(line 2, column 13\)/],
    [xml('Patient', '<id value="\uD800a"/>'), /disallowed character/],
    [`<?xml version="1.1"?>${xml('Patient', '<id value="&#1;"/>')}`, /not well-formed/],
    [xml('Patient', '').repeat(2), /only one root/],
    [`<Patient ${FHIR}><name>`, /cut off before <\/name>/],
    ['', /ends before its first element/],
    ['<html><body/></html>', /not FHIR: its root is <html>/],
    ['<Patient xmlns="urn:hl7-org:v3"/>', /not FHIR/],
    ['<Spaceship/>', /not FHIR/],
  ])('%j', (text, message) => {
    expect(() => parseXml(r4, text)).toThrow(message);
    expect(() => parseXml(r4, text)).toThrow(XmlError);
  });

  it.each(['', `<text><div ${XHTML}>`])('stops at once when it is too deep after %j', (start) => {
    expect(() => new XmlReader(r4).write(`<Patient>${start}${'<a>'.repeat(1e6)}`)).toThrow(
      /nested more than/,
    );
  });

  it('reads just as deep as JSON is read', () => {
    const nested = (levels) => read('Basic', '<extension>'.repeat(levels) + '</extension>'.repeat(levels));
    const deepest = nested(MAX_DEPTH / 2 - 1);
    expect(parseJson(printJson(deepest))).toEqual(deepest);
    expect(() => nested(MAX_DEPTH / 2)).toThrow(/nested more than/);
  });
});

describe('splitting a bundle', () => {
  it('hands out entries as they close, and leaves inner bundles whole', () => {
    const reader = splitting();
    expect(reader.root).toBeUndefined();
    reader.write(`<Bundle><type value="batch"/>${entry('a')}<entry><resource>`);
    expect(reader.root).toEqual({ resourceType: 'Bundle', type: 'batch' });
    expect(idsOf(reader.take())).toEqual(['a']);
    reader.write(`<Bundle>${entry('b')}</Bundle></resource></entry><total value="2"/></Bundle>`);
    expect(reader.take()).toMatchObject([{ entry: { resource: { entry: [{ resource: { id: 'b' } }] } } }]);
    expect(reader.end()).toEqual({ resourceType: 'Bundle', type: 'batch', total: 2 });
  });

  it('leaves the entries of a List alone', () => {
    const reader = splitting();
    reader.write('<List><entry id="e"/></List>');
    expect([reader.take(), reader.end().entry]).toEqual([[], [{ id: 'e' }]]);
  });

  it('keeps the entries before a break, but not one that the break closes', () => {
    const reader = splitting();
    expect(() => reader.write(`<Bundle>${entry('a')}<entry><fullUrl value="b"/></Bundle>`)).toThrow(XmlError);
    expect(() => reader.end()).toThrow('</Bundle> stands where </entry> should');
    expect(idsOf(reader.take())).toEqual(['a']);
  });

  it('tells of a fault in the root at the end', () => {
    const reader = splitting();
    reader.write(`<Bundle><total>1</total><type value="batch"/>${entry('a')}</Bundle>`);
    expect(reader.root).toEqual({ resourceType: 'Bundle', type: 'batch' });
    expect(() => reader.end()).toThrow('<total> has the text "1"');
  });

  it('limits each entry, and not their sum', () => {
    const reader = splitting({ maxPartLength: entry('a').length });
    reader.write(`<Bundle><type value="batch"/>${`\n  ${entry('a')}`.repeat(500)}`);
    expect(() => reader.write(entry('ab'))).toThrow(/An entry is longer than the limit of \d+ characters/);
    expect(reader.take()).toHaveLength(500);
  });

  it.each([
    ['an attribute', `<entry><fullUrl value="${'a'.repeat(1000)}`],
    ['a comment', `<!--${'a'.repeat(1000)}`],
    ['a root in pieces', `<link id="abc"/>${entry('a')}`.repeat(100)],
  ])('stops inside %s', (_, text) => {
    expect(() => splitting({ maxPartLength: 500 }).write(`<Bundle>${text}`)).toThrow(
      /limit of 500 characters/,
    );
  });
});
