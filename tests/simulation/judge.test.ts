import { expect, it } from 'vitest';
import { resource, to } from '../support/resources';
import { testServer } from '../support/server';
import { judge } from './judge';

const note = (address, subject, focus, more) =>
  resource(
    address,
    { subject: subject ? to(subject) : { display: 'x' }, focus: [to(focus)], ...more },
    'Observation/o',
  );
const graph = [resource('Patient/a'), resource('Patient/b'), note('Observation/o', 'Patient/a', 'Patient/b')];
const copy = (...details) => note('Observation/3', ...details);

it.each([
  ['a true copy', [copy('Patient/1', 'Patient/2')], false, undefined],
  ['swapped patients', [copy('Patient/2', 'Patient/1')], true, 'wrong'],
  ["the source's id", [copy('Patient/a', 'Patient/2')], true, 'wrong'],
  ['a dangling link', [copy('Patient/9', 'Patient/2')], true, 'wrong'],
  ['a placeholder', [copy('urn:uuid:1', 'Patient/2')], true, 'wrong'],
  [
    'a second copy',
    ['3', '4'].map((id) => note(`Observation/${id}`, 'Patient/1', 'Patient/2')),
    true,
    'duplicated',
  ],
  ['an absence', [], false, 'lost'],
  ['a missing link', [copy(undefined, 'Patient/2')], false, 'lost'],
  ['altered content', [copy('Patient/1', 'Patient/2', { status: 'final' })], false, 'lost'],
  ['a reported absence', [], true, 'named'],
])('the judge sees %s', (_, copies, isNamed, kind) => {
  const target = testServer();
  target.seed([resource('Patient/1', {}, 'Patient/a'), resource('Patient/2', {}, 'Patient/b'), ...copies]);
  const found = Object.entries(judge([graph], target, () => isNamed)).filter(([, marks]) => marks.length > 0);
  expect(found).toEqual(kind ? [[kind, ['Observation/o']]] : []);
});
