import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJson } from '../../fhir/json';
import { deriveId, keyedHash, looseDigestOf, mismatchOf, verifyDigestOf } from './digests';

const [hash, target] = [keyedHash(new Uint8Array(32)), { base: 'https://t.example/fhir' }];
const compare = (sent, held) =>
  mismatchOf(
    ...[sent, held].map((members) =>
      verifyDigestOf(hash, target, parseJson(`{"resourceType":"Basic",${members}}`)),
    ),
  );

const narrative = (div, status = 'additional') => `"text":${JSON.stringify({ status, div })}`;
const inDiv = (markup, status) =>
  narrative(`<div xmlns="http://www.w3.org/1999/xhtml">${markup}</div>`, status);
const meta = (members) => `"meta":${JSON.stringify(members)}`;
const [a, b] = ['a', 'b'].map((code) => ({ system: 'https://example.org', code }));

it.each([
  ['key order and ids', '"a":1,"b":2', '"id":"7","b":2,"a":1'],
  ['added meta', '"a":1', `"a":1,${meta({ versionId: '1', source: '#x', tag: [a] })}`],
  [
    'sorted and merged labels',
    meta({ tag: [b, a, a], profile: ['z', 'y'] }),
    meta({ tag: [a, b], profile: ['y', 'z'] }),
  ],
  ['an added narrative', '"a":1', `"a":1,${inDiv('A patient', 'generated')}`],
  ['exponents', '"n":[1.20E+2,1.50e-2,1e-7,-0,-0.0]', '"n":[120,0.0150,0.0000001,0,0.0]'],
  ['base64', '"data":"QUJD\\nQQ"', '"data":"QUJDQQ=="'],
  [
    'an absolute reference with a version',
    '"reference":"Patient/1"',
    '"reference":"https://t.example/fhir/Patient/1/_history/2"',
  ],
  [
    'attributes',
    narrative(`<div><p class='a'  id='b' title=''>x</p></div>`),
    inDiv('<p id="b" title="null" class="a">x</p>'),
  ],
  ['entities', inDiv('&eacute;&#233; " &apos; > &amp;lt;'), inDiv("éé &quot; ' &gt; &#38;lt;")],
  [
    'spacing and empty elements',
    inDiv('<p>a  b</p><br></br><!-- c --><td></td>'),
    inDiv('\n  <p>\n a b\n</p>\n<br/> <td/>'),
  ],
  [
    'prefixes',
    narrative('<h:div xmlns:h="http://www.w3.org/1999/xhtml"><h:b>x</h:b></h:div>'),
    inDiv('<b>x</b>'),
  ],
  [
    "a stored entry's id",
    '"entry":[{"fullUrl":"urn:uuid:u","resource":{"resourceType":"Flag","id":"u"}}]',
    '"entry":[{"fullUrl":"urn:uuid:u","resource":{"resourceType":"Flag"}}]',
  ],
])('raises no alarm for %s', (_, sent, held) => {
  expect(compare(sent, held)).toBeUndefined();
});

it.each([
  ['lost precision', '"n":1.50', '"n":1.5', 'content'],
  ['a digit beyond a double', '"n":0.10000000000000000001', '"n":0.10000000000000000002', 'content'],
  ['a number turned to text', '"n":1', '"n":"1"', 'content'],
  ['a list in another order', '"n":[1,2]', '"n":[2,1]', 'content'],
  ['respaced samples', '"origin":{},"data":"1 23"', '"origin":{},"data":"12 3"', 'content'],
  [
    'a contained id',
    '"contained":[{"resourceType":"Flag","id":"a"}]',
    '"contained":[{"resourceType":"Flag","id":"b"}]',
    'content',
  ],
  ['a word of a narrative', inDiv('<b>no</b> allergy'), inDiv('<b>an</b> allergy'), 'content'],
  ['text moved out of a strike', inDiv('<s>a b</s>'), inDiv('<s>a</s> b'), 'content'],
  ["a narrative's link", inDiv('<a href="Patient/1">x</a>'), inDiv('<a href="Patient/2">x</a>'), 'content'],
  ['a generated narrative', inDiv('5 mg', 'generated'), inDiv('50 mg', 'generated'), 'extras'],
  [
    'an extension of meta',
    meta({ extension: [{ url: 'a', valueCode: 'b' }] }),
    meta({ extension: [{ url: 'a' }] }),
    'extras',
  ],
  ['a dropped security label', meta({ security: [a, b] }), meta({ security: [a], tag: [b] }), 'extras'],
  [
    "another server's id",
    '"reference":"Patient/1"',
    '"reference":"https://u.example/fhir/Patient/1"',
    'links',
  ],
  [
    'two references that change places',
    '"x":{"reference":"Patient/1"},"y":{"reference":"Patient/2"}',
    '"y":{"reference":"Patient/1"},"x":{"reference":"Patient/2"}',
    'links',
  ],
])('notices %s', (_, sent, held, mismatch) => {
  expect(compare(sent, held)).toBe(mismatch);
});

it('notices any change of a value', () => {
  const leaf = fc.oneof(fc.boolean(), fc.integer(), fc.stringMatching(/^[a-z]{1,4}$/));
  const key = fc.constantFrom('a', 'id', 'url', 'data', 'reference', 'div', 'text', 'meta', '__proto__');
  const nest = (keys, value) => keys.reduce((inner, name) => `{"${name}":${inner}}`, JSON.stringify(value));
  fc.assert(
    fc.property(fc.array(key, { maxLength: 4 }), leaf, leaf, (keys, before, after) => {
      const mismatch = compare(`"x":${nest(keys, before)}`, `"x":${nest(keys, after)}`);
      expect(mismatch === undefined).toBe(before === after);
    }),
    { seed: 7, numRuns: 500 },
  );
});

it('gives the digests and ids that stored jobs and targets hold', () => {
  const text = narrative("<div><a href='Patient/1'>Zo&euml;</a></div>", 'generated');
  const subject = `"subject":{"reference":"${target.base}/Patient/1/_history/2"}`;
  const sent = parseJson(
    `{"resourceType":"Basic",${meta({ tag: [a] })},${text},${subject},"n":[1.50,1e2],"data":"QQ=="}`,
  );
  expect(verifyDigestOf(hash, target, sent)).toEqual({
    content: 'a7e9d5959518d1900d20ee327412db89',
    extras: ['01113a856a5d', '9b745a466749'],
    links: '32e91bb26579d5f27a3fffe65a0c4b1e',
  });
  expect(looseDigestOf(hash, sent)).toBe('2de88f87f1e27379ec71b8607804d3789d1c79ade6dae73ef67e159c013fcc38');
  expect(deriveId(hash, 'a')).toBe('9615a95d-4a33-8118-8435-b9cd54c5e864');
});
