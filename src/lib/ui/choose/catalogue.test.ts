import { expect, test } from 'vitest';
import { offersIn } from '../../client/connect';
import {
  documentationOf,
  includesOf,
  modifiersOf,
  parametersOf,
  searchableTypes,
  unfinishedKeys,
} from './catalogue';
import { isAdvertised, LEVELS } from './panel-lines';
import { parseSearch } from './search-line';

function catalogueOf(rest, release = 'R4') {
  const description = { capabilities: { release }, offers: offersIn({ rest: [rest] }) };
  return { ...description, types: searchableTypes(description) };
}

const searchParam = [
  { name: 'subject', type: 'reference' },
  { name: 'date', type: 'date' },
];
const catalogue = catalogueOf({
  resource: [
    { type: 'Flag', searchParam },
    { type: 'Goal', searchParam, searchInclude: ['*', 'Goal.subject', 'patient'] },
    { type: 'Task', interaction: [{ code: 'read' }] },
    { type: 'Binary' },
  ],
});

test('what a server does not list is filled in', () => {
  expect(catalogue.types).toEqual(['Flag', 'Goal']);
  expect(parametersOf(catalogue, 'Task').map(({ name }) => name)).toContain('_lastUpdated');
  expect(includesOf(catalogue, 'Flag', '_include')).toEqual(['Flag:subject']);
  expect(includesOf(catalogue, 'Goal', '_include')).toEqual(['Goal:patient', 'Goal:subject', '*']);
  expect(includesOf(catalogue, 'Task', '_revinclude')).toEqual(['Flag:subject', 'Goal:subject']);
});

test('modifiers follow the type of parameter and the release', () => {
  expect(modifiersOf(catalogue, { type: 'reference' })).toEqual(['identifier', 'missing', 'Flag', 'Goal']);
  expect(modifiersOf(catalogueOf({}, 'STU3'), { type: 'reference' })).toEqual(['missing']);
  expect(modifiersOf(catalogue, { type: 'date' })).toEqual(['missing']);
});

test('a comparator alone is no value', () => {
  const search = parseSearch('Flag?date=ge&subject=ge&odd&_has:Goal:subject:date=lt&date=le2020');
  expect(unfinishedKeys(catalogue, search)).toEqual(['date', 'odd', '_has:Goal:subject:date']);
});

test('shared documentation is cut down to the type', () => {
  const documentation =
    'Multiple Resources: \r\n\r\n* [Flag](flag.html): When\r\n* [Goal](goal.html): Its [start](x.html)\r\n';
  expect(documentationOf({ documentation }, 'Goal')).toBe('Its start');
});

test.each([
  [{}, 'R4', []],
  [{ operation: [{ name: 'export' }] }, 'R4', ['system']],
  [{ operation: [{ name: 'export' }] }, 'STU3', LEVELS],
  [{ resource: [{ type: 'Group', operation: [{ name: 'group-export' }] }] }, 'R4', ['Group']],
])('%j in %s advertises the exports %j', (rest, release, levels) => {
  expect(LEVELS.filter((level) => isAdvertised(catalogueOf(rest, release), level))).toEqual(levels);
});
