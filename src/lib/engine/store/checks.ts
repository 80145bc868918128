// The stored form of rows, and what a row must have for Ferry to rely on it. Further fields are let be.
import { FerryError } from '../../client/errors';
import type { ErrorCode } from '../../client/remedies';
import { emptyTally } from '../job/job';
import type { LinkageChunk } from '../linkage/row';
import { rowsOf, type Store, type TableName, type Tables } from './store';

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
  const message =
    'A newer version of Ferry has stored these jobs and their linkage. This version cannot read them, and has left them untouched.';
  return new StorageFault('newer', message, 'storage-newer');
}

export function damagedStorage(cause: string, code: ErrorCode = 'storage-damaged'): StorageFault {
  const message = `Ferry's storage is damaged: ${cause}. Ferry has left it untouched, and runs no job on it.`;
  return new StorageFault('damaged', message, code);
}

/**
 * How much is checked on opening, so that opening is quick however much is stored. The rest is checked as it is
 * read.
 */
const SAMPLE = { jobs: 50, linkageChunks: 20, linkageRows: 100 };

/** For a host to call as it opens its store. Throws a `StorageFault`. */
export function checkStore(outer: Store): Promise<void> {
  return outer.read(async (store) => {
    await findLinkageKey(store);
    await store.jobs.getMany(await store.jobs.keys(undefined, SAMPLE.jobs));
    await rowsOf(store.lanes);
    // All of them, since a job would not even find one whose target is damaged.
    await rowsOf(store.withdrawals);
    let rows = 0;
    for (const id of (await store.linkage.keys(undefined, SAMPLE.linkageChunks)).reverse())
      if (rows < SAMPLE.linkageRows) rows += (await store.linkage.get(id))?.items.length ?? 0;
  });
}

/**
 * The key of all keyed hashes, absent until a job has needed one. A lost key counts as damage: under a fresh one,
 * everything would be copied again.
 */
export function findLinkageKey(outer: Store): Promise<Uint8Array | undefined> {
  return outer.read(async ({ keys, linkage, lanes, withdrawals }) => {
    const row = await keys.get('linkage');
    if (row?.bytes instanceof Uint8Array && row.bytes.length === 32) return row.bytes;
    if (row) throw damagedStorage('the key of its linkage cannot be read');
    for (const table of [linkage, lanes, withdrawals])
      if ((await table.keys(undefined, 1)).length > 0)
        throw damagedStorage('the key of its linkage is missing');
    return undefined;
  });
}

/**
 * Tables that store their items as JSON text, as a lane does its intent. IndexedDB stores a text several times as
 * fast as objects.
 */
const PACKED: TableName[] = [
  'summaries',
  'transactions',
  'typeIndex',
  'outcomes',
  'linkage',
  'linkageIndex',
  'selections',
];
const PACKED_FIELDS = new Map(PACKED.map((table) => [table, 'items'])).set('lanes', 'intent');

export function packRow(table: TableName, row: object): object {
  const { [PACKED_FIELDS.get(table) ?? '']: value, ...rest } = row as Record<string, unknown>;
  return value === undefined ? rest : { ...rest, packed: JSON.stringify(value) };
}

export function unpackRow(table: TableName, row: unknown): unknown {
  const field = PACKED_FIELDS.get(table);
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

/** Gives the row, unless it is damaged. */
export function checkRow<Row>(table: TableName, row: Row): Row {
  const [subject, isSound] = ROW_CHECKS[table] ?? [];
  if (row !== undefined && isSound?.(row) === false) throw damagedStorage(`${subject} cannot be read`);
  return row;
}

/** Whether `checkRow` would take the row. */
export function isRowOf<Name extends TableName>(table: Name, row: unknown): row is RowOf<Name> {
  return ROW_CHECKS[table]?.[1](row) ?? true;
}

type RowOf<Name extends TableName> = Parameters<Tables[Name]['put']>[0];
type Check = (value: unknown) => boolean;

const ROW_CHECKS: Partial<Record<TableName, [subject: string, isSound: Check]>> = {
  jobs: ['a job', isJob],
  lanes: ['the record of what a job was sending', isLane],
  linkage: ['some linkage', (row) => hasTexts(row, 'jobId') && isLinkage(row)],
  linkageIndex: ['the index of its linkage', (row) => isRecord(row) && isListOf(row.items, Number.isInteger)],
  targets: ['what it knows of a target', isTargetRecord],
  selections: ['the record of what a recipe selects', isSelectionPage],
  withdrawals: ['the list of the withdrawn', isWithdrawal],
};

const JOB_STATE = /^(collecting|planned|running|paused|done|done-with-errors|failed|cancelled|undone)$/;

function isJob(job: unknown): boolean {
  if (!hasTexts(job, 'id', 'state', 'step', 'target')) return false;
  const { state, createdAt, findings, tally } = job;
  // Before schema 5, source and options stood in the job itself.
  const { source, options } = isRecord(job.recipe) ? job.recipe : job;
  return (
    JOB_STATE.test(state) &&
    Number.isFinite(createdAt) &&
    isRecord(source) &&
    (isListOf(source.files ?? source.names, isText) ||
      (isText(source.url ?? source.base) && (isListOf(source.search, isText) || isText(source.query)))) &&
    [options, findings].every(isRecord) &&
    isRecord(tally) &&
    Object.keys(emptyTally()).every((status) => Number.isFinite(tally[status]))
  );
}

function isLane(lane: unknown): boolean {
  if (!hasTexts(lane, 'jobId', 'target')) return false;
  const { intent } = lane;
  if (intent === undefined) return true;
  return hasTexts(intent, 'id') && isRecord(intent.method) && isListOf(intent.items, isRecord);
}

export function isLinkage(chunk: unknown): chunk is LinkageChunk & { target: string } {
  if (!hasTexts(chunk, 'target')) return false;
  const { items, unknown = [] } = chunk;
  return isListOf(items, isLinkageRow) && isListOf(unknown, isHash);
}

function isLinkageRow(row: unknown): boolean {
  if (!hasTexts(row, 'digest', 'links', 'reference') || !/^[A-Z]\w*\/./.test(row.reference)) return false;
  // These two decide what may be deleted.
  const { madeBy = '', isMatch = false } = row;
  if (!isText(madeBy) || typeof isMatch !== 'boolean') return false;
  return isHash(row.hash) && isRecord(row.written) && isRecord(row.source) && isListOf(row.traits, isText);
}

function isTargetRecord(record: unknown): boolean {
  if (!hasTexts(record, 'base')) return false;
  const { sourceAliases = {} } = record;
  return isRecord(sourceAliases) && Object.entries(sourceAliases).flat().every(isUrl);
}

function isSelectionPage(page: unknown): boolean {
  if (!hasTexts(page, 'jobId', 'target')) return false;
  const isMember: Check = (member) => Array.isArray(member) && isText(member[0]);
  return (
    isListOf(page.items, isMember) &&
    (page.record === undefined || hasTexts(page.record, 'recipeKey', 'list'))
  );
}

function isWithdrawal(row: unknown): boolean {
  if (!isRecord(row) || !isHash(row.hash) || !isUrl(row.target) || !Number.isFinite(row.at)) return false;
  return Array.isArray(row.hashes) && row.hashes.length > 0 && row.hashes.every(isHash);
}

function isUrl(value: unknown): boolean {
  return isText(value) && /^https?:\/\/\S+$/.test(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isHash(value: unknown): value is string {
  return isText(value) && /^[\da-f]{64}$/.test(value);
}

type WithTexts<Name extends string> = Record<Name, string> & Record<string, unknown>;

function hasTexts<Name extends string>(value: unknown, ...names: Name[]): value is WithTexts<Name> {
  return isRecord(value) && names.every((name) => isText(value[name]));
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isListOf(value: unknown, isItem: Check): boolean {
  return Array.isArray(value) && value.every(isItem);
}
