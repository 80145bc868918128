import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addSample, emptyStats, percentile } from './network';

function histogramOf(times) {
  const stats = emptyStats();
  for (const milliseconds of times)
    addSample(stats, { bytesSent: 0, reply: { status: 200, bytes: 0, milliseconds } });
  return stats.latency;
}

it('gives a percentile that is never low, and at most 4.5% high or 1 ms', () => {
  const time = fc.integer({ min: 0, max: 36_000_000 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(
      fc.array(time, { minLength: 1, size: 'medium' }),
      fc.integer({ min: 1, max: 100 }),
      (times, percent) => {
        const exact = times.toSorted((a, b) => a - b)[Math.ceil((times.length * percent) / 100) - 1];
        const given = percentile(histogramOf(times), percent);
        expect(given).toBeGreaterThanOrEqual(exact);
        expect(given).toBeLessThanOrEqual(Math.min(Math.max(exact * 1.045, 1), Math.max(...times)));
      },
    ),
  );
});

it('stays small, whatever it is given', () => {
  const times = Array.from({ length: 5000 }, (_, step) => 1.01 ** step / 100);
  const histogram = histogramOf(times);
  expect(Object.keys(histogram.counts)).toHaveLength(353);
  expect(percentile(histogram, 100)).toBe(times.at(-1));
});

it('has no percentile while it is empty', () => {
  expect(percentile(histogramOf([]), 50)).toBeUndefined();
});
