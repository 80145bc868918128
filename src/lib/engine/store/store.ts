// What a host stores for the engine: ordered tables, and transactions over them. The queries in this folder build on it.
import { FerryError } from '../../client/errors';
import type { Finding, FindingKind } from '../../fhir/wording';
import type { Job } from '../job/job';
import type { LaneRecord, Outcome, PlanRecord, TargetRecord, UndoStep } from '../job/journal';
import type { RosterEntry } from '../linkage/roster';
import type { LinkageChunk } from '../linkage/row';
import type { ElementCount } from '../plan/element-counts';
import type { PlanEntry } from '../plan/plan';
import type { ResourceSummary } from '../plan/summary';
import type { Cursor, Deletion, InputFile, LineMatch, Loss } from '../sources/source';
import type { StorageFault } from './checks';
import type { ListPage } from './plan-lists';
import type { SelectionPage } from './selections';
import type { Withdrawal } from './withdrawals';

/**
 * A transaction is all or nothing, and on disk once its promise resolves. Its work uses only the store that it is
 * given, and awaits nothing else but through `awaitInside`, since IndexedDB would commit meanwhile. On that store, `read` and `write` join the
 * transaction. Outside a transaction, each call on a table is one of its own.
 */
export interface Store extends Tables {
  /** One consistent view of all tables but `STAGING`. */
  read<T>(work: (store: Store) => Promise<T>): Promise<T>;
  /** Leaves out `STAGING`, so that a checkpoint does not hold up the reading of content. */
  write<T>(work: (store: Store) => Promise<T>): Promise<T>;
  writeWithStaging<T>(work: (store: Store) => Promise<T>): Promise<T>;
  /** Why the store cannot be used, if so. A newer or damaged store is left untouched. */
  findFault(): Promise<StorageFault | undefined>;
  /** Reads a damaged store, with no check of its rows. Gives nothing if one of the tables is gone. */
  salvage<T>(names: TableName[], work: (store: Store) => Promise<T>): Promise<T | undefined>;
  /** Replaces the database with an empty one. */
  destroy(): Promise<void>;
  /**
   * Only on a sealed store: deletes the keys of what jobs have erased. That also happens by itself, but only this
   * call reports a failure.
   */
  sweep?(): Promise<void>;
  /** Only within a sealed store's transaction: see `awaitInside`. */
  hold?<T>(work: Promise<T>, table: TableName): Promise<T>;
}

/** The key under which a job's rows are sealed. */
export interface Seal {
  jobId: string;
  /** The key's name in the vault. */
  key?: string;
  phase?: 'open' | 'ended' | 'nameless';
  /** The key also opens rows that the job has erased, so it is to be replaced. */
  isSpent?: boolean;
}

export interface Table<Row, Key, Where = OfJob> {
  get(key: Key): Promise<Row | undefined>;
  getMany(keys: Key[]): Promise<Array<Row | undefined>>;
  /** In ascending order. With `last`, only so many from the end, at a cost that does not depend on the rest. */
  keys(where?: Where, last?: number): Promise<Key[]>;
  /** In an `Appended` table, a row without an `id` gets one above all that there have been. */
  put(row: Row): Promise<void>;
  delete(keys: Key[]): Promise<void>;
}

export type Stage = 'collect' | 'plan' | 'write' | 'delete' | 'verify' | 'undo';

type OfJob = { jobId: string };
type Numbered<Item, More = unknown> = Table<
  OfJob & More & { index: number; items: Item[] },
  [string, number]
>;
type Appended<Row, Where = never> = Table<Row & OfJob & { id?: number }, number, OfJob | Where>;

/**
 * Rows hold many items each, which IndexedDB writes about ten times as fast as a row for each. A new table also goes
 * in `TABLE_NAMES`, in each host's layout under a new version, and in `SEALING_RULES` if it could name a patient.
 */

export interface Tables {
  jobs: Table<Job, string, never>;
  plans: Table<PlanRecord, string, never>;
  findings: Appended<
    { stage: Stage; kind: FindingKind; items: Finding[] },
    { jobId: string; stage: Stage } | { jobId: string; kind: FindingKind }
  >;
  targets: Table<TargetRecord, string, never>;

  files: Table<{ jobId: string; items: InputFile[] }, string, never>;
  summaries: Numbered<
    ResourceSummary,
    {
      losses?: Loss[];
      deletions?: Deletion[];
      asked?: string[];
      matches?: LineMatch[];
      people?: string[];
      findings?: Finding[];
      cursor?: Cursor;
      elements?: ElementCount[];
    }
  >;
  bodies: Numbered<string>;
  transactions: Numbered<PlanEntry>;
  typeIndex: Table<ListPage & OfJob, [string, string, number]>;

  lanes: Table<LaneRecord, string, OfJob | { target: string }>;
  /** For the disclosure record, a row without items holds a page of the roster, or what the target may have though no outcome says so. */
  outcomes: Appended<{ items: Outcome[]; roster?: RosterEntry[]; dismissed?: Outcome[] }>;
  undoSteps: Appended<{ items: UndoStep[] }>;

  linkage: Appended<LinkageChunk & { target: string }, { target: string }>;
  linkageIndex: Table<{ page: number; items: number[] }, number, never>;
  keys: Table<{ name: string; bytes: Uint8Array }, string, never>;
  seals: Table<Seal, string, never>;

  selections: Appended<SelectionPage, { target: string }>;
  withdrawals: Table<Withdrawal, string, { target: string }>;
}

export type TableName = keyof Tables;

/** A table as a host sees it, whatever its rows. */
export type AnyTable = Table<object, unknown, Record<string, string>>;

export const STAGING: TableName[] = ['files', 'summaries', 'bodies', 'transactions', 'typeIndex'];
export const TABLE_NAMES: TableName[] = [
  ...STAGING,
  ...(['jobs', 'plans', 'findings', 'targets', 'lanes', 'outcomes', 'undoSteps'] as const),
  ...(['linkage', 'linkageIndex', 'keys', 'seals', 'selections', 'withdrawals'] as const),
];

export function tablesOf(open: (name: TableName) => AnyTable): Tables {
  return Object.fromEntries(TABLE_NAMES.map((name) => [name, open(name)])) as unknown as Tables;
}

/** The store as a transaction's work gets it: with the transaction's tables, and further transactions join this one. */
export function withinTransaction(outer: Store, tables: Partial<Tables>): Store {
  const join: Store['write'] = (work) => work(inner);
  const inner = { ...outer, ...tables, read: join, write: join, writeWithStaging: join };
  return inner;
}

/** Lets a transaction wait for something other than its store, such as a cipher. `name` is one of its tables. */
export function awaitInside<T>(store: Store, work: Promise<T>, name: TableName = 'keys'): Promise<T> {
  return store.hold?.(work, name) ?? work;
}

/** So many rows are read at once. Each holds up to a thousand resources. */
const ROWS_AT_ONCE = 8;

/** All rows, those that an index has under some values, or those under some keys. */
type Rows<Key, Where> = NoInfer<Where | Key[] | undefined>;

/** In the order of their keys, and never all in memory. */
export async function* readRows<R, K, W>(table: Table<R, K, W>, which?: Rows<K, W>): AsyncGenerator<R> {
  const keys = Array.isArray(which) ? which : await table.keys(which as W | undefined);
  for (let start = 0; start < keys.length; start += ROWS_AT_ONCE)
    yield* await rowsOf(table, keys.slice(start, start + ROWS_AT_ONCE));
}

export async function rowsOf<R, K, W>(table: Table<R, K, W>, which?: Rows<K, W>): Promise<R[]> {
  const keys = Array.isArray(which) ? which : await table.keys(which as W | undefined);
  return (await table.getMany(keys)).filter((row) => row !== undefined);
}

/** Stores each row as `change` leaves it, unless that gives false. For use in a transaction. */
export async function modify<R, K, W>(
  table: Table<R, K, W>,
  which: Rows<K, W>,
  change: (row: R) => unknown,
): Promise<void> {
  for await (const row of readRows(table, which)) if (change(row) !== false) await table.put(row);
}

/** The items of the rows, up to the first `count` that match. */
export async function findItems<R extends { items: unknown[] }, K, W>(
  table: Table<R, K, W>,
  which: Rows<K, W>,
  matches: (item: R['items'][number]) => boolean = () => true,
  count = Infinity,
): Promise<R['items']> {
  const found = [];
  for await (const { items } of readRows(table, which)) {
    for (const item of items) if (matches(item)) found.push(item);
    if (found.length >= count) break;
  }
  return found.slice(0, count);
}

/** A staged row, or a plan, that its job cannot do without. */
export async function requireRow<R, K>(table: Pick<Table<R, K>, 'get'>, key: NoInfer<K>): Promise<R> {
  const row = await table.get(key);
  if (!row) throw new FerryError('Part of this job is missing from storage.', 'job-incomplete');
  return row;
}

/** Without `where`, empties the tables. */
export async function deleteRows<W>(
  where: W | undefined,
  ...tables: Array<Table<unknown, unknown, W>>
): Promise<void> {
  for (const table of tables) await table.delete(await table.keys(where));
}
