import { parseXml as parseIndependently } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson } from '../json';
import { loadDefinitions } from '../model/definitions';
import { printXml } from './print';
import { parseXml, XmlReader } from './read';
import { XmlError } from './syntax';

const r4 = await loadDefinitions('R4');
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 5, numRuns: 300 });

const pieces = (units, maxLength = 8) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys, noNullPrototype: true });
const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });

const text = pieces([...'a é😀<>&"\'\t\r\n\u0085\u2028', ']]>', '&amp;', '<!--']);
const decimal = fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.\d{1,4})?(e-?\d)?$/).map(parseJson);
const MARKUP = [
  'a',
  ' ',
  '😀',
  '\r\n',
  '&lt;',
  '&#160;',
  '<br />',
  "<p id='>'>b</p>",
  '<!-- & -->',
  '<div/>',
];
const div = pieces(MARKUP).map((inside) => `<div xmlns="http://www.w3.org/1999/xhtml">${inside}</div>`);
const extension = list(
  fc.oneof(some({ url: text, valueDecimal: decimal }), some({ id: text, valueBoolean: fc.boolean() })),
);
const extras = some({ id: text, extension }, ['id']);
const name = list(fc.oneof(fc.tuple(text, fc.option(extras)), fc.tuple(fc.constant(null), extras))).map(
  (pairs) => ({
    ...(pairs.some(([value]) => value !== null) && { given: pairs.map(([value]) => value) }),
    ...(pairs.some(([, extra]) => extra !== null) && { _given: pairs.map(([, extra]) => extra) }),
  }),
);
const patient = some(
  {
    resourceType: fc.constant('Patient'),
    name: list(name),
    text: some({ div }),
    _gender: extras,
    unheardOf: some({ id: text, constructor: text, extension }),
    contained: list(
      some({ resourceType: fc.constantFrom('Basic', 'Spaceship'), extension }, ['resourceType']),
    ),
    multipleBirthInteger: fc.integer(),
    id: text,
  },
  ['resourceType'],
);
const bundle = list(some({ resource: patient, fullUrl: text })).map((entry) => ({
  resourceType: 'Bundle',
  entry,
}));
const whole = bundle.map((resource) => printXml(r4, resource));

const DAMAGE = [
  ...'<>&"/:=x \r\0\uD83D',
  '',
  '<a>',
  '</entry>',
  '<![CDATA[',
  '<!--',
  ' xmlns="u"',
  '<!DOCTYPE a>',
];
const damaged = fc
  .tuple(whole, fc.nat(), fc.nat(6), fc.constantFrom(...DAMAGE))
  .map(([xml, at, cut, added]) => xml.slice(0, at % xml.length) + added + xml.slice((at % xml.length) + cut));

/** Any error but XmlError fails the test. */
function outcomeOf(xml, sizes = [Infinity]) {
  const reader = new XmlReader(r4, { splitsEntries: true });
  try {
    for (let at = 0, turn = 0; at < xml.length;)
      reader.write(xml.slice(at, (at += sizes[turn++ % sizes.length])));
    return { root: reader.end(), entries: reader.take() };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { entries: reader.take() };
  }
}

it('reads back what it prints', () => {
  check(bundle, (resource) => void expect(parseXml(r4, printXml(r4, resource))).toEqual(resource));
});

it('reads whole and damaged text the same in any chunks', () => {
  check(fc.oneof(whole, damaged), list(fc.integer({ min: 1, max: 40 })), (xml, sizes) => {
    expect(outcomeOf(xml, sizes)).toEqual(outcomeOf(xml));
  });
});

it('accepts no damaged text that another parser refuses', () => {
  check(damaged, (xml) => {
    if (outcomeOf(xml).root) expect(() => parseIndependently(xml)).not.toThrow();
  });
});

it('lets no narrative reach beyond its div', () => {
  const HOSTILE = [
    ...MARKUP,
    '</div>',
    '<div>',
    '</text>',
    '<text>',
    '<!--',
    '-->',
    '<![CDATA[',
    ']]>',
    '<?a ',
    '?>',
  ];
  check(pieces(HOSTILE, 4), (inside) => {
    let printed;
    try {
      printed = printXml(r4, {
        resourceType: 'Patient',
        text: { div: `<div>${inside}</div>` },
        active: true,
      });
    } catch (error) {
      return void expect(error).toBeInstanceOf(XmlError);
    }
    const elementsIn = ({ children }) => children.filter(({ type }) => type === 'element');
    const outer = elementsIn(parseIndependently(printed).root);
    expect([...outer, ...elementsIn(outer[0])].map(({ name }) => name)).toEqual(['text', 'active', 'div']);
  });
});
