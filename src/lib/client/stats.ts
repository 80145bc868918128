/** Why no whole reply came. Ferry itself has `stopped` a request when the user pauses or cancels. */
export type Silence = 'failed' | 'timedOut' | 'stopped';

export interface ReplySample {
  /** 0 where the browser hides it. */
  status: number;
  bytes: number;
  /** From sending to the reply's last byte. */
  milliseconds: number;
}

/** What came of one request. */
export interface Sample {
  bytesSent: number;
  reply: ReplySample | Silence;
}

/** The requests to one server. It holds only numbers. */
export interface RequestStats {
  count: number;
  statuses: Record<string, number>;
  unanswered: Record<Silence, number>;
  bytesSent: number;
  bytesReceived: number;
  latency: Histogram;
}

export function emptyStats(): RequestStats {
  return {
    count: 0,
    statuses: {},
    unanswered: { failed: 0, timedOut: 0, stopped: 0 },
    bytesSent: 0,
    bytesReceived: 0,
    latency: emptyHistogram(),
  };
}

export function addSample(stats: RequestStats, { bytesSent, reply }: Sample): void {
  stats.count++;
  stats.bytesSent += bytesSent;
  if (typeof reply === 'string') {
    stats.unanswered[reply]++;
    return;
  }
  const status = reply.status || 'hidden';
  stats.statuses[status] = (stats.statuses[status] ?? 0) + 1;
  stats.bytesReceived += reply.bytes;
  addTime(stats.latency, reply.milliseconds);
}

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
