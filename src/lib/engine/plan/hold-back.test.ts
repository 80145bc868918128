import { expect, it } from 'vitest';
import { findDependents } from './decide';

it('holds back each dependent for its nearest cause, and does not go past what is not due', () => {
  const referrers = new Map([
    [0, [1, 2]],
    [1, [2, 3]],
    [3, [1, 4]],
    [4, [5]],
  ]);
  const causes = findDependents([0], referrers, (node) => node !== 4);
  expect(Object.fromEntries(causes)).toEqual({ 1: 0, 2: 0, 3: 1 });
});

it('looks at each link of a long cycle once', () => {
  const length = 200_000;
  let looks = 0;
  const referrers = { get: (node) => (looks++, [(node + 1) % length]) };
  expect(findDependents([0], referrers, (node) => node !== 0).size).toBe(length - 1);
  expect(looks).toBe(length);
});
