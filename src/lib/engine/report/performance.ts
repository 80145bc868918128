import { percentile, type Histogram, type RequestStats } from '../../client/network';
import type { Role } from '../../client/request';
import type { Job } from '../job/job';

export interface Time {
  preparingMs: number;
  writingMs: number;
  totalMs: number;
  /** Null while nothing has been written. */
  resourcesPerSecond: number | null;
}

export type Latency = Record<'p50' | 'p90' | 'p95' | 'p99' | 'max', number>;

export type Requests = Omit<RequestStats, 'latency'> & { latencyMs: Latency | null };

export interface Performance {
  /** Null for a job that was not measured. */
  time: Time | null;
  /** Null for a server that got no request. */
  requests: Record<Role, Requests | null>;
}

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
  return { ...counts, latencyMs: latencyOf(latency) };
}

function latencyOf(histogram: Histogram): Latency | null {
  if (Object.keys(histogram.counts).length === 0) return null;
  const at = (percent: number): number => round(percentile(histogram, percent) ?? 0);
  return { p50: at(50), p90: at(90), p95: at(95), p99: at(99), max: round(histogram.max) };
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}
