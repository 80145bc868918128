import type { Download, FilesSource, Job, JobSource, JobState } from '$lib/engine/job/job';
import { awaitsFolder } from './import/state';

export type Tone = 'plain' | 'good' | 'warn' | 'bad';

const STATES: Record<JobState, { label: string; tone: Tone }> = {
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

export function describeState(job: Job): { label: string; tone: Tone } {
  const { state, undo } = job;
  if (awaitsFolder(job)) return { label: 'Waiting for the files', tone: 'warn' };
  if (undo && state === 'running') return { label: 'Undoing', tone: 'plain' };
  if (!undo || state === 'paused') return STATES[state];
  const isWhole = undo.deleted + undo.absent === undo.total;
  if (undo.deleted > 0) return isWhole ? STATES.undone : { label: 'Undone in part', tone: 'warn' };
  // A cancelled undo does not know what its last request has deleted.
  if (state !== 'undone') return { label: 'Undo stopped', tone: 'warn' };
  return { label: 'Nothing deleted', tone: isWhole ? 'plain' : 'warn' };
}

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
  if (source.kind === 'server') return source.base;
  return describeFiles(source.names) || countFiles(source);
}

/** Their names may have been erased. */
export function countFiles({ names, nameHashes }: FilesSource): string {
  return countOf(names.length || (nameHashes?.length ?? 0), 'file');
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

/** Names a job's files. */
export function stampOf({ id, createdAt }: Job): string {
  return `${new Date(createdAt).toISOString().slice(0, 10)}-${id.slice(0, 8)}`;
}
