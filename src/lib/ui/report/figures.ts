import type { Latency, Requests } from '$lib/engine/report/performance';
import { formatCount } from '../words';

export function formatDuration(milliseconds: number): string {
  if (Math.round(milliseconds) < 1000) return `${Math.round(milliseconds)} ms`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${(milliseconds / 1000).toFixed(1)} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatRate(perSecond: number): string {
  return formatCount(perSecond < 10 ? Number(perSecond.toPrecision(2)) : Math.round(perSecond));
}

export function describeLatency({ p50, p95, max }: Latency): string {
  return `median ${formatDuration(p50)}, p95 ${formatDuration(p95)}, longest ${formatDuration(max)}`;
}

/** Such as `12 × 200, 1 × 429, 2 with no answer`. */
export function describeStatuses({ statuses, unanswered }: Requests): string {
  const silent = Object.values(unanswered).reduce((sum, count) => sum + count, 0);
  const parts = Object.entries(statuses).map(([status, count]) => `${formatCount(count)} × ${status}`);
  return [...parts, ...(silent > 0 ? [`${formatCount(silent)} with no answer`] : [])].join(', ');
}
