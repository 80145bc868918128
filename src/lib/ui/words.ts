import type { Download, Job, JobSource, JobState } from '../store/records';

export type Tone = 'plain' | 'good' | 'warn' | 'bad';

export const STATES: Record<JobState, { label: string; tone: Tone }> = {
  collecting: { label: 'Collecting', tone: 'plain' },
  planned: { label: 'Ready to start', tone: 'plain' },
  running: { label: 'Writing', tone: 'plain' },
  paused: { label: 'Paused', tone: 'warn' },
  done: { label: 'Done', tone: 'good' },
  'done-with-errors': { label: 'Done, with problems', tone: 'warn' },
  failed: { label: 'Failed', tone: 'bad' },
  cancelled: { label: 'Cancelled', tone: 'plain' },
  undone: { label: 'Undone', tone: 'plain' },
};

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeFiles(names: string[]): string {
  const rest = names.length - 3;
  return names.slice(0, 3).join(', ') + (rest > 0 ? ` and ${countOf(rest, 'more file')}` : '');
}

export function describeSource(source: JobSource): string {
  return source.kind === 'files' ? describeFiles(source.names) : source.base;
}

export function describeTarget({ target, download }: Job): string {
  return download ? `A zip of ${describeLayout(download)}` : target;
}

function describeLayout({ layout, format }: Download): string {
  return layout === 'ndjson'
    ? 'NDJSON by type'
    : `${layout.toUpperCase()} bundles in ${format.toUpperCase()}`;
}

export function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${formatCount(Math.round(bytes / 1e5) / 10)} MB`;
}

/** How many of the resources to write have been dealt with. */
export function progressOf({ preview, tally }: Job): { done: number; total: number } {
  const total = (preview?.totals.create ?? 0) + (preview?.totals.update ?? 0);
  return { done: Object.values(tally).reduce((sum, count) => sum + count, 0), total };
}
