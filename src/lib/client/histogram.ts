/** Times in milliseconds, by bucket. All histograms have the same buckets, so their counts add up. */
export interface Histogram {
  /** Only buckets that hold something. Bucket 0 ends at 1 ms, and each ends 4.4% later than the one before. */
  counts: Record<number, number>;
  max: number;
}

const BUCKETS_PER_DOUBLING = 16;
/** It takes all that is longer than about an hour. */
const LAST_BUCKET = 22 * BUCKETS_PER_DOUBLING;

export function emptyHistogram(): Histogram {
  return { counts: {}, max: 0 };
}

export function addTime(histogram: Histogram, milliseconds: number): void {
  const bucket = Math.min(
    Math.ceil(Math.log2(Math.max(milliseconds, 1)) * BUCKETS_PER_DOUBLING),
    LAST_BUCKET,
  );
  histogram.counts[bucket] = (histogram.counts[bucket] ?? 0) + 1;
  histogram.max = Math.max(histogram.max, milliseconds);
}

/** By nearest rank, rounded up to the end of its bucket. Undefined for an empty histogram. */
export function percentile({ counts, max }: Histogram, percent: number): number | undefined {
  let rank = Math.ceil((Object.values(counts).reduce((sum, count) => sum + count, 0) * percent) / 100);
  // Integer keys come in rising order.
  for (const [key, count] of Object.entries(counts)) {
    if ((rank -= count) > 0) continue;
    const bucket = Number(key);
    return bucket === LAST_BUCKET ? max : Math.min(2 ** (bucket / BUCKETS_PER_DOUBLING), max);
  }
  return undefined;
}
