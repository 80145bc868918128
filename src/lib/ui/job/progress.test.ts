import { expect, it } from 'vitest';
import { describeTimeLeft, rateOf, withReading } from './progress';

const readingsOf = (...pairs) => pairs.map(([at, done]) => ({ at, done })).reduce(withReading, []);

it('gives no rate until the count has moved and a second has passed', () => {
  expect(rateOf(readingsOf([0, 500], [3000, 500]), 3000)).toBeUndefined();
  expect(rateOf(readingsOf([0, 500], [10, 700]), 10)).toBeUndefined();
  expect(rateOf(readingsOf([0, 500], [10, 700]), 2000)).toBe(100);
});

it('follows a change of speed, and sinks in a stall', () => {
  const fastThenSlow = readingsOf([0, 0], [10_000, 10_000], [20_000, 10_100], [40_000, 10_300]);
  expect([rateOf(fastThenSlow, 40_000), rateOf(fastThenSlow, 60_000)]).toEqual([10, 5]);
});

it('starts over when the count falls', () => {
  expect(rateOf(readingsOf([0, 0], [1000, 900], [5000, 0], [7000, 10]), 7000)).toBe(5);
});

it('words the time left', () => {
  expect([3, 22, 59, 600, 9000].map(describeTimeLeft)).toEqual([
    'a few seconds',
    'about 20 s',
    'about 1 min',
    'about 10 min',
    'about 2.5 h',
  ]);
});
