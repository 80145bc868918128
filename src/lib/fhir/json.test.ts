import fc from 'fast-check';
import { expect, it } from 'vitest';
import { digestOfContent } from './digest';
import { MAX_DEPTH, parseJson, printJson } from './json';

const number = fc.stringMatching(/^-?(0|[1-9]\d{0,25})(\.\d{1,25})?([eE][+-]?\d{1,3})?$/);
const string = fc
  .string({ unit: fc.constantFrom('"', '\\', '1.50', ':', '{', ']', 'é', '$1', '\n') })
  .map(JSON.stringify);
const { value: document } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    number,
    string,
    fc.constantFrom('true', 'null'),
    tie('array'),
    tie('object'),
  ),
  array: fc.array(tie('value'), { maxLength: 4 }).map((items) => `[${items}]`),
  object: fc
    .uniqueArray(fc.tuple(string, tie('value')), { maxLength: 4, selector: ([key]) => key })
    .map((members) => `{${members.map((member) => member.join(':'))}}`),
}));

it('prints any document as it was spelled', () => {
  fc.assert(
    fc.property(document, (text) => void expect(printJson(parseJson(text))).toBe(text)),
    { seed: 1, numRuns: 2000 },
  );
});

it.each(['{1.50:1}', '[01.50]', '[1.50.0]', '[1.]', '[-]', '{"a":1.50', '"1.50', ''])(
  'refuses %j',
  (text) => {
    expect(() => parseJson(text)).toThrow(SyntaxError);
  },
);

it('gives the position of an error in the text that it was given', () => {
  expect(() => parseJson('[1.50,1.50 x]')).toThrow(/position 11/);
});

it('refuses a repeated key, of which JSON.parse would drop one', () => {
  expect(() => parseJson('{"a":{"b":1},"b":[{"c":1,"\\u0063":2}]}')).toThrow(
    /"\\u0063" stands twice.*position 25/,
  );
});

it('refuses nesting that later walks could not follow', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  expect(printJson(parseJson(nested(MAX_DEPTH)))).toBe(nested(MAX_DEPTH));
  expect(() => parseJson(nested(100_000))).toThrow(/nested more than/);
});

it('digests content by its values and spelling, not by the order of its keys', () => {
  const digest = (text) => digestOfContent(parseJson(text));
  expect(digest('{"a":1.50,"b":[{"c":1,"d":2}]}')).toBe(digest('{"b":[{"d":2,"c":1}],"a":1.50}'));
  const others = ['{"a":1.50}', '{"a":1.5}', '{"a":"1.50"}', '{"a":1.50,"__proto__":{"b":1}}'];
  expect(new Set(others.map(digest)).size).toBe(others.length);
});
