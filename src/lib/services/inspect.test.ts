import { expect, it } from 'vitest';
import { indent, inspect, readEditable } from './inspect';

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
  expect(await inspect(text, 'R4')).toMatchObject({
    resources: 0,
    errors: 1,
    problems: [{ message: expect.stringContaining(cause) }],
  });
});

it('counts all problems of a large file, and lists the first', async () => {
  const entry = Array(600).fill({
    resource: { resourceType: 'Patient', gender: 'x', name: [{ text: 'a'.repeat(4000) }] },
  });
  const file = new Blob([JSON.stringify({ resourceType: 'Bundle', type: 'collection', entry })]);
  expect(await readEditable(file)).toBeUndefined();
  const { resources, errors, problems } = await inspect(file, 'R5');
  expect([resources, errors, problems.length]).toEqual([601, 600, 500]);
  expect(Object.values(problems[499].spot.excerpt).join('').length).toBeLessThan(150);
});

it('reads UTF-16 with Windows line ends, and indents without respelling numbers', async () => {
  expect(
    await readEditable(new Blob([Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')])),
  ).toBe(TEXT);
  expect(indent('{"value":1.50}')).toBe('{\n  "value": 1.50\n}');
});
