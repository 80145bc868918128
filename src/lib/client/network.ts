import type { Access } from './keyring';
import type { Remedies } from './remedies';
import type { Role } from './request';
import type { StorageAccess } from './export-storage';

/** How a host sends requests. */
export interface Transport {
  fetch(url: string, init: RequestInit): Promise<Response>;
  /** Present where requests come from a web page, which is under CORS and is never told why a request failed. */
  page?: {
    /** Whether the page came over https, so that the browser blocks plain http. */
    isSecure: boolean;
    /** The browser's belief. A server on this computer answers either way. */
    isOnline(): boolean;
  };
}

/** All that a client takes from its surroundings. */
export interface Network extends Transport {
  access: Access;
  storage?: StorageAccess;
  remedies: Remedies;
  clock: Pick<Clock, 'now' | 'alarm'>;
  /** Rejects early when the work is stopped. `cause` is a sentence for the screen. */
  sleep(milliseconds: number, cause?: string): Promise<void>;
  /** For work that runs unattended, and shows what it waits for. */
  outlastsQuotas?: boolean;
  /** Ends the requests in flight. */
  signal: AbortSignal;
  /** Hears of each request as it ends. */
  measure?(role: Role, sample: Sample): void;
  /** With one, a server that is away is waited for. */
  supervisor?: Supervisor;
}

/** The job that requests are made for, where it has no checkpoint to stop at. */
export interface Supervisor {
  /** Shows why the job is not moving, until the same owner gives no text. */
  showDelay(owner: object, text: string | undefined): void;
  /** Pauses the job with its work kept, and returns when the user resumes it. */
  pause(reason: string): Promise<void>;
}

export interface Clock {
  /** Milliseconds that never run backwards. */
  now(): number;
  /** The user's local day, such as 2019-06-01. */
  today(): string;
  sleep(milliseconds: number, signal: AbortSignal): Promise<void>;
  /** Gives the function that turns the alarm off. */
  alarm(milliseconds: number, ring: () => void): () => void;
}

export const realClock: Clock = {
  now: () => performance.now(),
  today: () => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10),
  alarm(milliseconds, ring) {
    const timer = setTimeout(ring, milliseconds);
    return () => clearTimeout(timer);
  },
  sleep: (milliseconds, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = (): void => {
        clearTimeout(timer);
        reject(signal.reason);
      };
      const timer = setTimeout(() => {
        signal.removeEventListener('abort', stop);
        resolve();
      }, milliseconds);
      signal.addEventListener('abort', stop, { once: true });
    }),
};

/** Why no whole reply came. Ferry itself has `stopped` a request when the user pauses or cancels. */
type NoReply = 'failed' | 'timedOut' | 'stopped';

/** What came of one request. */
export interface Sample {
  bytesSent: number;
  /** `status` is 0 where CORS hides it. The time runs from sending to the reply's last byte. */
  reply: { status: number; bytes: number; milliseconds: number } | NoReply;
}

/** The requests to one server, as numbers only. */
export interface RequestStats {
  count: number;
  statuses: Record<string, number>;
  unanswered: Record<NoReply, number>;
  bytesSent: number;
  bytesReceived: number;
  /** Times in milliseconds, by bucket. Bucket 0 ends at 1 ms, each ends 4.4% later than the one before, and empty ones are absent. */
  latency: { counts: Record<number, number>; max: number };
}

export function emptyStats(): RequestStats {
  return {
    count: 0,
    statuses: {},
    unanswered: { failed: 0, timedOut: 0, stopped: 0 },
    bytesSent: 0,
    bytesReceived: 0,
    latency: { counts: {}, max: 0 },
  };
}

const BUCKETS_PER_DOUBLING = 16;
/** Takes all that is longer than about an hour. */
const LAST_BUCKET = 22 * BUCKETS_PER_DOUBLING;

export function addSample(stats: RequestStats, { bytesSent, reply }: Sample): void {
  stats.count++;
  stats.bytesSent += bytesSent;
  if (typeof reply === 'string') return void stats.unanswered[reply]++;
  const { statuses, latency } = stats;
  const status = reply.status || 'hidden';
  statuses[status] = (statuses[status] ?? 0) + 1;
  stats.bytesReceived += reply.bytes;
  const doublings = Math.log2(Math.max(reply.milliseconds, 1));
  const bucket = Math.min(Math.ceil(doublings * BUCKETS_PER_DOUBLING), LAST_BUCKET);
  latency.counts[bucket] = (latency.counts[bucket] ?? 0) + 1;
  latency.max = Math.max(latency.max, reply.milliseconds);
}

/** By nearest rank, rounded up to the end of its bucket. Undefined for an empty histogram. */
export function percentile({ counts, max }: RequestStats['latency'], percent: number): number | undefined {
  let rank = Math.ceil((Object.values(counts).reduce((sum, count) => sum + count, 0) * percent) / 100);
  // Integer keys come in rising order.
  for (const [key, count] of Object.entries(counts)) {
    if ((rank -= count) > 0) continue;
    const bucket = Number(key);
    return bucket === LAST_BUCKET ? max : Math.min(2 ** (bucket / BUCKETS_PER_DOUBLING), max);
  }
  return undefined;
}
