import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { APP_REMEDIES } from '../hosts/browser/remedies';
import { inspector } from './inspect';

const { indent, inspectResource, readEditable, ...service } = inspector({ remedies: APP_REMEDIES });
const inspect = (input, release = 'R4') => service.inspect(input, release);
const file = (name, content) => ({ name, content: new Blob([content]) });

const TEXT = `{
  "resourceType": "Observation",
  "component": [
    { "code": { "text": "😀" }, "valueString": "a", "valueBoolean": true },
    {
      "valueQuantity": { "value": 1.50 }
    }
  ],
  "status": "done",
  "code": { "text": "x" },
  "a.b[0]": 1
}`;

const spotsOf = async (text) =>
  (await inspect(text, 'R4')).problems.map(({ path, spot }) => [
    path,
    spot.line,
    text.slice(spot.start, spot.end),
  ]);

it.each([
  ['as typed', TEXT],
  ['after a byte-order mark', `\uFEFF${TEXT}`],
])('points at each problem in the order of the text, %s', async (_, text) => {
  expect(await spotsOf(text)).toEqual([
    ['Observation.component[0].value[x]', 4, '"valueBoolean": true'],
    ['Observation.component[1].code', 5, '{'],
    ['Observation.status', 9, '"status": "done"'],
    ['Observation.a.b[0]', 11, '"a.b[0]": 1'],
  ]);
});

it.each([
  ['{\n"a": 1\n"b": 2}', 3, '"b"'],
  ['{"a": 1,\n"a": 2}', 2, '"a"'],
  ["{\n'a': 1}", 2, "'a'"],
])('points at where %j stops being JSON', async (text, line, marked) => {
  expect(await spotsOf(text)).toEqual([['', line, marked]]);
});

it.each([
  ['<Patient/>', 'XML'],
  ['{"a":1,"a":2}', 'stands twice'],
  ['['.repeat(100_000), 'levels deep'],
  ['[]', 'must be an object'],
])('names the cause when a text is no resource (%#)', async (text, cause) => {
  expect(await inspectResource(text, 'R4')).toMatchObject({
    resources: 0,
    errors: 1,
    problems: [{ message: expect.stringContaining(cause) }],
  });
});

it('counts all problems of a large file, and lists the first', async () => {
  const entry = Array(600).fill({
    resource: { resourceType: 'Patient', gender: 'x', name: [{ text: 'a'.repeat(4000) }] },
  });
  const large = file('a.json', JSON.stringify({ resourceType: 'Bundle', type: 'collection', entry }));
  expect(await readEditable(large.content)).toBeUndefined();
  const { resources, errors, problems } = await inspect([large], 'R5');
  expect([resources, errors, problems.length]).toEqual([601, 600, 500]);
  expect(Object.values(problems[499].spot.excerpt).join('').length).toBeLessThan(150);
});

const GOOD = '{"resourceType":"Patient","gender":"male"}';
const BAD = '{"resourceType":"Patient","gender":"x"}';
const XML = '<Patient xmlns="http://hl7.org/fhir"><gender value="x"/></Patient>';
const TURTLE = `@prefix fhir: <http://hl7.org/fhir/> .
[] a fhir:Patient; fhir:nodeRole fhir:treeRoot; fhir:Patient.gender [ fhir:value "x" ] .`;

it.each([
  ['NDJSON', `${GOOD}\n\n${BAD}\n`, 3],
  ['an array', `[\n${GOOD},\n${GOOD},\n${BAD}\n]`, 4],
])('points at the problem in %s', async (_, text, line) => {
  expect(await spotsOf(text)).toEqual([['Patient.gender', line, '"gender":"x"']]);
});

it.each([
  ['XML', `\n<?xml version="1.0"?>${XML}`, 'Patient.gender'],
  ['a Bundle in XML', '<Bundle xmlns="http://hl7.org/fhir"><type value="x"/></Bundle>', 'Bundle.type'],
  ['Turtle', TURTLE, 'Patient.gender'],
])('validates %s', async (_, text, path) => {
  expect(await inspect(text)).toMatchObject({ resources: 1, errors: 1, problems: [{ path }] });
});

it('names the file and line of each problem among several, also in an archive', async () => {
  const packed = file('out/a.ndjson.gz', gzipSync(`${GOOD}\n${BAD}\n{"resourceType":\n`));
  expect(await readEditable(packed.content)).toBeUndefined();
  const { resources, problems } = await inspect([packed, file('out/b.xml', XML), file('out/LICENSE', 'MIT')]);
  expect(resources).toBe(3);
  expect(problems.map(({ where, severity }) => `${where}: ${severity}`).sort()).toEqual([
    'out/LICENSE: warning',
    'out/a.ndjson.gz, line 2: error',
    'out/a.ndjson.gz, line 3: error',
    'out/b.xml: error',
  ]);
});

it.each([
  ['[]', /empty/],
  ['[1, 2]', /not FHIR/],
  ['Dear colleague', /not JSON, XML or Turtle/],
  ['<Patient xmlns="http://hl7.org/fhir"><id>', /line 1/],
  [`{"resourceType":\n${GOOD}\n${GOOD}`, /JSON/],
  [[file('a.pdf', Buffer.from('%PDF-1.7 \xff', 'latin1'))], /PDF/],
])('says why %j cannot be read', async (input, cause) => {
  const { errors, problems } = await inspect(input);
  expect([errors > 0, problems[0].message]).toEqual([true, expect.stringMatching(cause)]);
});

it('reads UTF-16 with Windows line ends, and indents without respelling numbers', async () => {
  expect(
    await readEditable(new Blob([Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')])),
  ).toBe(TEXT);
  expect(indent('{"value":1.50}')).toBe('{\n  "value": 1.50\n}');
});
