import { expect, test } from 'vitest';
import { splitQuery, splitSource, splitUrl } from './lines';

const A = 'https://a.test/fhir';
const B = 'https://b.test/fhir';

test.each(['https://a.test', A, 'http://a.test:81/Api/FHIR/R4', 'https://a.test/Fhir'])(
  'a URL on %s is split',
  (base) => {
    const lines = [
      'Condition?url=https://x.test/Flag/1?y#z',
      'Patient',
      'Patient/Abc',
      'Flag/1',
      '$export?_type=Flag',
      'Patient/$export',
      'Group/5/$export',
      'Patient/1/$everything',
      'Patient/1/Flag?a=b',
    ];
    for (const line of lines) expect(splitUrl(`${base}/${line}`)).toEqual({ base, line });
  },
);

test('a base alone is left as it is', () => {
  for (const base of [
    A,
    `${A}/metadata?_format=json`,
    `${A}?tenant=Flag`,
    'https://a.test/Fhir',
    'https://a.test/Patient/r4',
    'https://Host',
  ])
    expect(splitSource({ source: '', query: '' }, base)).toBeUndefined();
});

test.each([
  ['', `Patient/1\n${B}/Flag?a=1`, { source: B, query: 'Patient/1\nFlag?a=1', movedLines: 0 }],
  [A, `${B}/Flag?a=1\n`, { source: B, query: 'Flag?a=1\n', movedLines: 0 }],
  [A, `Patient/1\n${B}/Flag`, { source: B, query: 'Patient/1\nFlag', movedLines: 1 }],
  [A, `Patient/1\n${A}/tenant/Flag`, { source: `${A}/tenant`, query: 'Patient/1\nFlag', movedLines: 1 }],
  [`${A}/`, `Patient/1\n${A}/Flag/Abc`, { source: `${A}/`, query: 'Patient/1\nFlag/Abc', movedLines: 0 }],
  [A, `${A}/Flag\n${B}/Flag`, undefined],
])('with the source "%s", the lines %j are split', (source, query, split) => {
  expect(splitQuery({ source, query })).toEqual(split);
});

test('a URL pasted as the source adds its line, and counts those that move with it', () => {
  const form = { source: A, query: 'Patient/1' };
  expect(splitSource(form, `${B}/Flag?a=1`)).toEqual({
    source: B,
    query: 'Patient/1\nFlag?a=1',
    movedLines: 1,
  });
  const listed = { source: A, query: 'Flag?a=1' };
  expect(splitSource(listed, `${A}/Flag?a=1`)).toEqual({ ...listed, movedLines: 0 });
});
