import { expect, test } from 'vitest';
import { judgeComparison, modeOf, withComparison } from './baseline.js';
import { ratio } from './comparisons/ratios.js';

const MACHINE = { checkout: 'abc', processor: 'any' };
const runsOf = (times: number[]) => times.map((seconds) => ({ seconds }));

/** A comparison with one ratio, which has these values in its rounds. */
function comparison(values: number[], { sizes = [1000], ...more }: Record<string, unknown> = {}) {
  const figures = ratio(['Ferry', runsOf(values)], ['the floor', runsOf(values.map(() => 1))]);
  return { sizes, measures: [{ measure: 'Time', ...figures, ...more }] };
}

const baseline = withComparison({}, 'full', 'instant', comparison([3.8, 4, 4.2]), MACHINE);
const verdictOf = (now: object, mode = 'full', name = 'instant', known = baseline) =>
  judgeComparison(JSON.parse(JSON.stringify(known)), mode, name, now)[0].verdict;

test('names a ratio that is worse beyond both spreads', () => {
  expect(verdictOf(comparison([4.5, 4.6, 4.7]))).toBe('worse');
  expect(verdictOf(comparison([3, 3.1, 3.2]))).toBe('better');
});

test('takes spreads that overlap, or nearly touch, for the same', () => {
  expect(verdictOf(comparison([4.1, 6, 7]))).toBe('same');
  expect(verdictOf(comparison([4.3, 4.3, 4.3]))).toBe('same');
  expect(verdictOf(comparison([3.7, 3.7, 3.7]))).toBe('same');
});

test('takes a lower speed for the worse one', () => {
  expect(verdictOf(comparison([3, 3.1, 3.2], { isHigherBetter: true }))).toBe('worse');
  expect(verdictOf(comparison([5, 5.1, 5.2], { isHigherBetter: true }))).toBe('better');
});

test('compares nothing across sizes, modes, comparisons or measures', () => {
  const slow = [9, 9, 9];
  expect(verdictOf(comparison(slow, { sizes: [2000] }))).toBe('not compared');
  expect(verdictOf(comparison(slow), 'short')).toBe('not compared');
  expect(verdictOf(comparison(slow), 'full', 'hapi')).toBe('not compared');
  expect(verdictOf(comparison(slow, { measure: 'Other' }))).toBe('not compared');
});

test('gives each option that changes a ratio a mode of its own', () => {
  const options = [{}, { short: true }, { scale: 0.5 }, { layout: 'bundles' }, { narratives: true }];
  const modes = [...options.map((one) => modeOf({ scale: 1, ...one })), modeOf({ scale: 1 }, 'real-1')];
  expect(new Set(modes).size).toBe(6);
  expect(modeOf({ scale: 1, rounds: 7 })).toBe('full');
});

test('does not judge too few rounds, or a run that was stopped', () => {
  expect(verdictOf(comparison([9, 9]))).toBe('not compared');
  expect(verdictOf(comparison([9, 9, 9], { bound: 'over' }))).toBe('not compared');
  const thin = withComparison({}, 'full', 'instant', comparison([4]), MACHINE);
  expect(verdictOf(comparison([9, 9, 9]), 'full', 'instant', thin)).toBe('not compared');
});

test('saves one comparison and keeps the others, but saves none that failed', () => {
  const slow = comparison([9, 9, 9]);
  const more = withComparison(
    withComparison(baseline, 'short', 'instant', slow, MACHINE),
    'full',
    'hapi',
    slow,
    MACHINE,
  );
  expect([verdictOf(slow, 'short', 'instant', more), verdictOf(slow, 'full', 'hapi', more)]).toEqual([
    'same',
    'same',
  ]);
  expect(verdictOf(slow, 'full', 'instant', more)).toBe('worse');
  expect(withComparison(baseline, 'full', 'instant', { ...slow, failure: 'Wrong' }, MACHINE)).toEqual(
    baseline,
  );
});

test('keeps the ratios that a run has not measured, unless the sizes have changed', () => {
  const slow = [9, 9, 9];
  const saved = (sizes: number[]) =>
    withComparison(baseline, 'full', 'instant', comparison(slow, { measure: 'Other', sizes }), MACHINE);
  expect(verdictOf(comparison(slow), 'full', 'instant', saved([1000]))).toBe('worse');
  expect(verdictOf(comparison(slow, { sizes: [2000] }), 'full', 'instant', saved([2000]))).toBe(
    'not compared',
  );
});
