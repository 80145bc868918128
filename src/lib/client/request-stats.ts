import { addTime, emptyHistogram, type Histogram } from './histogram';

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
