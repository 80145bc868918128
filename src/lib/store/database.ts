import Dexie, { type DexieOptions, type Table } from 'dexie';
import type { Finding, FindingKind } from '../fhir/finding';
import type { LinkageRow } from '../linkage/row';
import type { Head } from '../plan/head';
import type { PlanEntry } from '../plan/plan';
import type { InputFile } from '../sources/files';
import type { Loss } from '../sources/source';
import type { Job, LaneRecord, Outcome, PlanRecord, TargetRecord } from './records';
import type { UndoStep } from './undo';

export type Stage = 'collect' | 'plan' | 'write' | 'verify' | 'undo';

type Numbered<T, More = unknown> = Table<
  { jobId: string; index: number; items: T[] } & More,
  [string, number]
>;
type Appended<T> = Table<T & { id?: number; jobId: string }, number>;

/** Rows hold many items each, which IndexedDB writes about ten times as fast as a row for each. */
export type Database = Dexie & {
  jobs: Table<Job, string>;
  files: Table<{ jobId: string; items: InputFile[] }, string>;
  heads: Numbered<Head, { losses?: Loss[] }>;
  bodies: Numbered<string>;
  plans: Table<PlanRecord, string>;
  transactions: Numbered<PlanEntry>;
  findings: Appended<{ stage: Stage; kind: FindingKind; items: Finding[] }>;
  outcomes: Appended<{ items: Outcome[] }>;
  lanes: Table<LaneRecord, string>;
  undoSteps: Appended<{ items: UndoStep[] }>;
  /** `unknown` holds the hashes of what may or may not have arrived. */
  linkage: Appended<{ target: string; items: LinkageRow[]; unknown?: string[] }>;
  targets: Table<TargetRecord, string>;
  keys: Table<{ name: string; bytes: Uint8Array }, string>;
};

export function openDatabase(options: DexieOptions = {}): Database {
  // An intent must be on disk before its transaction is sent, even if the power fails.
  const database = new Dexie('ferry', { chromeTransactionDurability: 'strict', ...options }) as Database;
  database.version(1).stores({
    jobs: 'id, createdAt',
    files: 'jobId',
    heads: '[jobId+index], jobId',
    bodies: '[jobId+index], jobId',
    plans: 'jobId',
    transactions: '[jobId+index], jobId',
    findings: '++id, jobId, [jobId+stage], [jobId+kind]',
    outcomes: '++id, jobId',
    lanes: 'token, jobId, target',
    linkage: '++id, jobId, target',
    targets: 'base',
    keys: 'name',
  });
  database.version(2).stores({ undoSteps: '++id, jobId' });
  return database;
}

export async function deleteRowsOf(jobId: string, tables: Array<Pick<Table, 'where'>>): Promise<void> {
  for (const table of tables) await table.where('jobId').equals(jobId).delete();
}
