// How long a job took, and how its servers answered.
// Both add up over pauses, retries and tabs. Verifying, undoing, and requests for tokens are not counted.
import { percentile, type RequestStats } from '../../client/network';
import type { Role } from '../../client/request';
import type { Job } from '../job/job';

export interface Performance {
  /** Null for a job that was not measured. */
  time: Time | null;
  /** Null for a server that got no request. */
  requests: Record<Role, Requests | null>;
}

/**
 * Time at work, without pauses and waits for the user, but with waits for a busy server or another job.
 * The rate is null while nothing has been written.
 */
type Time = Record<'preparingMs' | 'writingMs' | 'totalMs', number> & { resourcesPerSecond: number | null };

/** From sending to the last byte. A percentile is at most 4.5% too high, and `max` is exact. */
export type Latency = Record<'p50' | 'p90' | 'p95' | 'p99' | 'max', number>;

export type Requests = Omit<RequestStats, 'latency'> & { latencyMs: Latency | null };

export function performanceOf(job: Job): Performance {
  const { source, target } = job.measures?.requests ?? {};
  return { time: timeOf(job), requests: { source: requestsOf(source), target: requestsOf(target) } };
}

function timeOf({ measures, tally }: Job): Time | null {
  if (!measures) return null;
  const { preparing, writing } = measures.durations;
  const [preparingMs, writingMs] = [Math.round(preparing), Math.round(writing)];
  const written = tally.created + tally.updated + tally.incomplete;
  const resourcesPerSecond = written > 0 && writing > 0 ? round((written * 1000) / writing) : null;
  return { preparingMs, writingMs, totalMs: preparingMs + writingMs, resourcesPerSecond };
}

function requestsOf(stats: RequestStats | undefined): Requests | null {
  if (!stats) return null;
  const { latency, ...counts } = stats;
  const at = (percent: number): number => round(percentile(latency, percent) ?? 0);
  const latencyMs = { p50: at(50), p90: at(90), p95: at(95), p99: at(99), max: round(latency.max) };
  return { ...counts, latencyMs: Object.keys(latency.counts).length > 0 ? latencyMs : null };
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}
