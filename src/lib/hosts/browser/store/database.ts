import Dexie, { type DexieOptions, type Table } from 'dexie';
import type { Job } from '../../../engine/job/job';
import type { LaneRecord, Outcome, PlanRecord, TargetRecord, UndoStep } from '../../../engine/job/journal';
import type { LinkageChunk } from '../../../engine/linkage/row';
import type { TypeIndexPage } from '../../../engine/plan/describe';
import type { PlanEntry } from '../../../engine/plan/plan';
import type { ResourceSummary } from '../../../engine/plan/summary';
import type { InputFile, Loss } from '../../../engine/sources/source';
import { StorageFault, unavailableStorage } from '../../../engine/store/faults';
import type { Finding, FindingKind } from '../../../fhir/wording';
import { checkedReads } from './checked-reads';
import { Guard } from './guard';
import { packing } from './packing';
import { SCHEMAS } from './schema';
import { upgradeToSchema5 } from './upgrade';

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
  heads: Numbered<ResourceSummary, { losses?: Loss[]; asked?: string[] }>;
  bodies: Numbered<string>;
  plans: Table<PlanRecord, string>;
  transactions: Numbered<PlanEntry>;
  rosters: Table<TypeIndexPage & { jobId: string }, [string, string, number]>;
  findings: Appended<{ stage: Stage; kind: FindingKind; items: Finding[] }>;
  outcomes: Appended<{ items: Outcome[] }>;
  lanes: Table<LaneRecord, string>;
  undoSteps: Appended<{ items: UndoStep[] }>;
  linkage: Appended<LinkageChunk & { target: string }>;
  targets: Table<TargetRecord, string>;
  keys: Table<{ name: string; bytes: Uint8Array }, string>;
  /** Opens the database if it is not open, and tells why it cannot be used, if so. */
  findFault(): Promise<StorageFault | undefined>;
  /** Another connection, which takes the database as it is: it neither checks nor upgrades. */
  unguarded(): Dexie;
};

export function openDatabase(options: DexieOptions = {}): Database {
  const { indexedDB: factory, IDBKeyRange: ranges } = { ...Dexie.dependencies, ...options };
  const guard = new Guard(factory as IDBFactory, ranges as typeof IDBKeyRange);
  const database = new Dexie('ferry', {
    // An intent must be on disk before its transaction is sent, even if the power fails.
    chromeTransactionDurability: 'strict',
    // It serves live queries, of which there are none, and would copy what is written.
    cache: 'disabled',
    ...options,
    indexedDB: guard,
  }) as Database;
  for (const [index, tables] of SCHEMAS.entries()) database.version(index + 1).stores(tables);
  database.version(5).upgrade(upgradeToSchema5);
  database.on('ready', () => guard.checkOpened(database.backendDB()), true);
  database.use(packing).use(checkedReads(['jobs', 'lanes', 'linkage']));

  database.findFault = () =>
    guard.unlessBlocked(database.open()).then(
      () => undefined,
      (error: unknown) =>
        error instanceof StorageFault ? error : (guard.upgradeFault ?? unavailableStorage(error)),
    );
  database.unguarded = () => new Dexie(database.name, options).use(packing);
  return database;
}

export async function deleteRowsOf(jobId: string, tables: Array<Pick<Table, 'where'>>): Promise<void> {
  for (const table of tables) await table.where('jobId').equals(jobId).delete();
}
