import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shiftDate } from './dates';

it.each([
  ['2020-02-28', 2, 'days', '2020-03-01'],
  ['2020-01-01', -1, 'weeks', '2019-12-25'],
  ['2020-01-31', 1, 'months', '2020-02-29'],
  ['2020-03-31', -13, 'months', '2019-02-28'],
  ['2020-02-29', 1, 'years', '2021-02-28'],
  ['2020-12-31T23:59:60.120000+14:00', 1, 'days', '2021-01-01T23:59:60.120000+14:00'],
  ['2021-03-13T02:30:00-05:00', 1, 'days', '2021-03-14T02:30:00-05:00'],
  ['2020-06-01T10:00Z', 5, 'years', '2025-06-01T10:00Z'],
  ['2020', 3, 'years', '2023'],
  ['2020', -1, 'days', '2020'],
  ['2020', 365, 'days', '2021'],
  ['2020', -12, 'months', '2019'],
  ['2020-12', 1, 'months', '2021-01'],
  ['2020-03', -3, 'days', '2020-03'],
  ['2020-03', 4, 'weeks', '2020-04'],
  ['0050-01-01', 1, 'years', '0051-01-01'],
  ['9999-12-31', 1, 'days', undefined],
  ['0001-01-01', -1, 'days', undefined],
  ['2020-01-01', 9_999_999, 'years', undefined],
  ['2021-02-30', 1, 'days', undefined],
  ['2021-13', 1, 'days', undefined],
  ['01/02/2021', 1, 'days', undefined],
])('shifts %s by %i %s to %s', (text, amount, unit, expected) => {
  expect(shiftDate(text, { amount, unit })).toBe(expected);
});

it('moves an instant by exactly so many days, and back again', () => {
  const instants = fc.date({ min: new Date('1800'), max: new Date('2200'), noInvalidDate: true });
  fc.assert(
    fc.property(
      instants,
      fc.integer({ min: -50_000, max: 50_000 }),
      fc.constantFrom('Z', '-09:30'),
      (date, amount, offset) => {
        const text = date.toISOString().replace('Z', offset);
        const moved = shiftDate(text, { amount, unit: 'days' });
        expect(Date.parse(moved) - Date.parse(text)).toBe(amount * 86_400_000);
        expect(shiftDate(moved, { amount: -amount, unit: 'days' })).toBe(text);
      },
    ),
    { seed: 5, numRuns: 500 },
  );
});
