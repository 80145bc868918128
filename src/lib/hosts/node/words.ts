// Counts, durations, sizes and ids as the command and the library print them.
import type { Job } from '../../engine/job/job';
import { formatCount } from '../../fhir/wording';

export { countOf, formatCount } from '../../fhir/wording';

export function formatDuration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (milliseconds < 10_000) return `${(milliseconds / 1000).toFixed(1)} s`;
  if (seconds < 120) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 3);
  return `${(bytes / 1000 ** power).toFixed(power > 0 ? 1 : 0)} ${['B', 'KB', 'MB', 'GB'][power]}`;
}

/** Such as `3 created, 1 deleted`. Leaves out what counts none. */
export function listCounts(counts: Array<[count: number, label: string]>): string {
  return counts.flatMap(([count, label]) => (count > 0 ? `${formatCount(count)} ${label}` : [])).join(', ');
}

/** A job's id as the command shows it, and as the names of its unfinished files hold it. */
export function shortId({ id }: Pick<Job, 'id'>): string {
  return id.slice(0, 8);
}
