// What a stored row must have for Ferry to rely on it. Further fields are let be.
import { emptyTally, type Job, type JobState } from '../job/job';
import type { LaneRecord } from '../job/journal';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { damagedStorage } from './faults';

const STATES: JobState[] = [
  'collecting',
  'planned',
  'running',
  'paused',
  'done',
  'done-with-errors',
  'failed',
  'cancelled',
  'undone',
];
const HASH = /^[\da-f]{64}$/;
const REFERENCE = /^[A-Z]\w*\/./;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isHash(value: unknown): value is string {
  return isText(value) && HASH.test(value);
}

export function isJob(value: unknown): value is Job {
  if (!isRecord(value)) return false;
  const { id, createdAt, state, step, target, findings, tally } = value;
  // Before schema 5, source and options stood in the job itself.
  const { source, options } = isRecord(value.recipe) ? value.recipe : value;
  return (
    [id, step, target].every(isText) &&
    Number.isFinite(createdAt) &&
    STATES.some((known) => known === state) &&
    isRecord(source) &&
    (isListOf(source.files ?? source.names, isText) ||
      (isText(source.url ?? source.base) && (isListOf(source.search, isText) || isText(source.query)))) &&
    [options, findings].every(isRecord) &&
    isRecord(tally) &&
    Object.keys(emptyTally()).every((status) => Number.isFinite(tally[status]))
  );
}

export function isLinkage(value: unknown): value is LinkageChunk & { target: string } {
  if (!isRecord(value)) return false;
  const { target, items, unknown = [] } = value;
  return isText(target) && isListOf(items, isLinkageRow) && isListOf(unknown, isHash);
}

/** Each throws for a row of its table that is not sound. */
export const ROW_CHECKS = {
  jobs(row: unknown): void {
    if (!isJob(row)) throw damagedStorage('a job cannot be read');
  },
  lanes(row: unknown): void {
    if (!isLane(row)) throw damagedStorage('the record of what a job was sending cannot be read');
  },
  linkage(row: unknown): void {
    if (!isRecord(row) || !isText(row.jobId) || !isLinkage(row))
      throw damagedStorage('some linkage cannot be read');
  },
};

/** `isNeeded` where rows were hashed with it. A fresh key would match none of them, and copy everything again. */
export function checkKey(row: unknown, isNeeded: boolean): Uint8Array | undefined {
  if (row === undefined && !isNeeded) return undefined;
  if (row === undefined) throw damagedStorage('the key of its linkage is missing');
  if (isRecord(row) && row.bytes instanceof Uint8Array && row.bytes.length === 32) return row.bytes;
  throw damagedStorage('the key of its linkage cannot be read');
}

function isLinkageRow(value: unknown): value is LinkageRow {
  return (
    isRecord(value) &&
    isHash(value.hash) &&
    isText(value.digest) &&
    isText(value.links) &&
    isText(value.reference) &&
    REFERENCE.test(value.reference) &&
    isRecord(value.written) &&
    isRecord(value.source) &&
    isListOf(value.traits, isText)
  );
}

export function isLane(value: unknown): value is LaneRecord {
  if (!isRecord(value)) return false;
  const { jobId, target, intent } = value;
  if (!isText(jobId) || !isText(target)) return false;
  return (
    intent === undefined ||
    (isRecord(intent) && isText(intent.id) && isRecord(intent.method) && isListOf(intent.items, isRecord))
  );
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isListOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}
