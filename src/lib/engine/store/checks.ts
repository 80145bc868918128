// The stored form of rows, and what a row must have for Ferry to rely on it. Further fields are let be.
import { FerryError } from '../../client/errors';
import type { ErrorCode } from '../../client/remedies';
import { emptyTally, type Job, type JobState } from '../job/job';
import type { LaneRecord } from '../job/journal';
import type { LinkageChunk, LinkageRow } from '../linkage/row';
import { rowsOf, type Store, type TableName } from './store';

/** Why Ferry does not use what is stored. */
export class StorageFault extends FerryError {
  constructor(
    readonly kind: 'newer' | 'damaged' | 'unavailable',
    message: string,
    code?: ErrorCode,
  ) {
    super(message, code);
  }
}

export function newerStorage(): StorageFault {
  return new StorageFault(
    'newer',
    'A newer version of Ferry has stored these jobs and their linkage. This version cannot read them, and has left them untouched.',
    'storage-newer',
  );
}

export function damagedStorage(cause: string, code: ErrorCode = 'storage-damaged'): StorageFault {
  const message = `Ferry's storage is damaged: ${cause}. Ferry has left it untouched, and runs no job on it.`;
  return new StorageFault('damaged', message, code);
}

/** So much is checked on opening, however much is stored. The rest is checked as it is read. */
const SAMPLE = { jobs: 50, linkageChunks: 20, linkageRows: 100 };

/** For a host to call as it opens its store. Throws a `StorageFault`. */
export function checkStore(outer: Store): Promise<void> {
  return outer.read(async (store) => {
    await findLinkageKey(store);
    await store.jobs.getMany(await store.jobs.keys(undefined, SAMPLE.jobs));
    await rowsOf(store.lanes);
    let rows = 0;
    for (const id of (await store.linkage.keys(undefined, SAMPLE.linkageChunks)).reverse())
      if (rows < SAMPLE.linkageRows) rows += (await store.linkage.get(id))?.items.length ?? 0;
  });
}

/** Absent until a job has needed one. Where rows were hashed with a lost key, a fresh one would copy everything again. */
export function findLinkageKey(outer: Store): Promise<Uint8Array | undefined> {
  return outer.read(async ({ keys, linkage, lanes }) => {
    const row = await keys.get('linkage');
    if (row?.bytes instanceof Uint8Array && row.bytes.length === 32) return row.bytes;
    if (row) throw damagedStorage('the key of its linkage cannot be read');
    const hashed = [...(await linkage.keys(undefined, 1)), ...(await lanes.keys(undefined, 1))];
    if (hashed.length > 0) throw damagedStorage('the key of its linkage is missing');
    return undefined;
  });
}

/** By table, the field that is stored as JSON text, which is several times as quick as a copy of its objects. */
const PACKED_FIELDS: Partial<Record<TableName, string>> = {
  heads: 'items',
  transactions: 'items',
  rosters: 'items',
  outcomes: 'items',
  linkage: 'items',
  linkageIndex: 'items',
  lanes: 'intent',
};

export function packRow(table: TableName, row: object): object {
  const { [PACKED_FIELDS[table] ?? '']: value, ...rest } = row as Record<string, unknown>;
  return value === undefined ? rest : { ...rest, packed: JSON.stringify(value) };
}

export function unpackRow(table: TableName, row: unknown): unknown {
  const field = PACKED_FIELDS[table];
  if (field === undefined || !isRecord(row) || row.packed === undefined) return row;
  const { packed, ...rest } = row;
  try {
    return { ...rest, [field]: JSON.parse(String(packed)) };
  } catch {
    // The row's check names the damage, and a backup goes on past a damaged lane.
    if (table in ROW_CHECKS) return { ...rest, [field]: null };
    throw damagedStorage(`a row of its table "${table}" cannot be read`);
  }
}

const ROW_CHECKS: Partial<Record<TableName, [(row: unknown) => boolean, string]>> = {
  jobs: [isJob, 'a job'],
  lanes: [isLane, 'the record of what a job was sending'],
  linkage: [(row) => isRecord(row) && isText(row.jobId) && isLinkage(row), 'some linkage'],
  linkageIndex: [(row) => isRecord(row) && isListOf(row.items, Number.isInteger), 'the index of its linkage'],
};

/** Gives the row, unless it is damaged. */
export function checkRow<Row>(table: TableName, row: Row): Row {
  const [isSound, subject] = ROW_CHECKS[table] ?? [];
  if (row !== undefined && isSound?.(row) === false) throw damagedStorage(`${subject} cannot be read`);
  return row;
}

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
