// The engine's store in IndexedDB, through Dexie.
import Dexie, { type DexieOptions } from 'dexie';
import { checkRow, checkStore, packRow, unpackRow } from '../../../engine/store/checks';
import { PLAIN_TEXT, sealStore } from '../../../engine/store/sealing';
import { STAGING, TABLE_NAMES, tablesOf, withinTransaction } from '../../../engine/store/store';
import type { AnyTable, Store, TableName, Tables } from '../../../engine/store/store';
import type { Vault } from '../../../engine/store/vault';
import { deleteDatabase } from './deletion';
import type { PrivateFiles } from './folder';
import { noteRow } from './garbage';
import { Guard } from './guard';
import { Handles } from './handles';
import type { InTurn } from './turns';
import { SCHEMAS, upgradeRow, upgradeToSchema5 } from './upgrade';
import { openVault } from './vault';

type TableSource = Pick<Dexie, 'table'>;
/** What becomes of each row that is read. */
type Accept = (name: TableName, row: unknown) => unknown;

const STORED_NAMES: Partial<Record<TableName, string>> = { summaries: 'heads', typeIndex: 'rosters' };
const WITHOUT_STAGING = TABLE_NAMES.filter((name) => !STAGING.includes(name));
/** Stands for a table that the schema of a salvaged database does not have yet. */
const EMPTY_TABLE: Pick<AnyTable, 'get' | 'getMany' | 'keys'> = {
  get: async () => undefined,
  getMany: async () => [],
  keys: async () => [],
};

export function openStore(
  storage: PrivateFiles,
  options: DexieOptions = {},
  inTurn?: InTurn,
): Store & { handles: Handles; close(): void } {
  const guard = new Guard((options.indexedDB ?? Dexie.dependencies.indexedDB) as IDBFactory);
  const database = new Dexie('ferry', {
    // An intent must be on disk before its transaction is sent, even if the power fails.
    chromeTransactionDurability: 'strict',
    // The cache serves live queries, of which there are none, and would copy what is written.
    cache: 'disabled',
    ...options,
    indexedDB: guard,
  });

  /** Tables that are bound to one of Dexie's transactions stay in it, whatever the caller awaits in between. */
  function inside(transaction: TableSource, accept: Accept = checkRow): Store {
    return withinTransaction(store, tablesIn(transaction, accept));
  }

  function transactor(
    connection: Dexie,
    mode: 'r' | 'rw',
    names: TableName[],
    accept?: Accept,
  ): Store['read'] {
    const stored = names.map(storedName);
    return (work) => connection.transaction(`${mode}!`, stored, async (bound) => work(inside(bound, accept)));
  }

  function transactorInTurn(mode: 'r' | 'rw', names: TableName[]): Store['read'] {
    const transact = transactor(database, mode, names);
    return inTurn ? (work) => inTurn(() => transact(work)) : transact;
  }

  /** Left to itself, Dexie gives the result of a read before its transaction has ended. */
  function tableInTurn(name: TableName): AnyTable {
    const use = <T>(mode: 'r' | 'rw', work: (table: AnyTable) => Promise<T>): Promise<T> =>
      transactorInTurn(mode, [name])((inner) => work(inner[name] as AnyTable));
    return {
      get: (key) => use('r', (table) => table.get(key)),
      getMany: (keys) => use('r', (table) => table.getMany(keys)),
      keys: (where, last) => use('r', (table) => table.keys(where, last)),
      put: (row) => use('rw', (table) => table.put(row)),
      delete: (keys) => use('rw', (table) => table.delete(keys)),
    };
  }

  const store: Store = {
    ...(inTurn ? tablesOf(tableInTurn) : tablesIn(database, checkRow)),
    read: transactorInTurn('r', WITHOUT_STAGING),
    write: transactorInTurn('rw', WITHOUT_STAGING),
    writeWithStaging: transactorInTurn('rw', TABLE_NAMES),
    findFault: () => guard.findFault(database.open()),
    async salvage(names, work) {
      // Another connection, which takes the database as it is: it neither checks nor upgrades.
      const unguarded = await new Dexie(database.name, options).open();
      // A damaged database may have stayed at an earlier schema.
      const accept: Accept = unguarded.verno < 5 ? upgradeRow : (_, row) => row;
      const { objectStoreNames } = unguarded.backendDB();
      const later = SCHEMAS.slice(Math.max(unguarded.verno, 1)).flatMap((tables) => Object.keys(tables));
      const own = names.filter((name) => !later.includes(storedName(name)));
      const empty = Object.fromEntries(later.map((name) => [name, EMPTY_TABLE]));
      try {
        // A transaction needs at least one table.
        if (own.length === 0) return await work(withinTransaction(store, empty));
        if (!own.every((name) => objectStoreNames.contains(storedName(name)))) return undefined;
        return await transactor(
          unguarded,
          'r',
          own,
          accept,
        )((inner) => work(withinTransaction(inner, empty)));
      } finally {
        unguarded.close();
      }
    },
    async destroy() {
      // A deletion would wait for the same tab, and strike whenever that closes.
      guard.requireUnblocked();
      await deleteDatabase(database, options);
    },
  };

  for (const [index, tables] of SCHEMAS.entries()) database.version(index + 1).stores(tables);
  // All in the last step: damage rolls an upgrade back, and Dexie would keep an earlier step's tables for a fresh database.
  database.version(SCHEMAS.length).upgrade(async (transaction) => {
    if (guard.upgradesFrom < 5) await upgradeToSchema5(inside(transaction));
    await checkStore(inside(transaction));
    await inside(transaction).seals.put(PLAIN_TEXT);
  });
  // Until this ends, only the connection that Dexie passes here gets through.
  const checkOpened = async (opened: Dexie): Promise<void> => {
    guard.checkOpened(opened.backendDB());
    await transactor(opened, 'r', WITHOUT_STAGING)(checkStore);
  };
  database.on('ready', checkOpened, true);
  const handles = new Handles();
  const vault: Vault = { ...openVault(storage, options), sweep: (jobs) => handles.sweep(jobs) };
  return { ...sealStore(store, vault), handles, close: () => database.close() };
}

function storedName(name: TableName): string {
  return STORED_NAMES[name] ?? name;
}

function tablesIn(source: TableSource, accept: Accept): Tables {
  return tablesOf((name) => {
    const table = (): Dexie.Table<object, unknown> => source.table(storedName(name));
    const read = (row: unknown): object | undefined => {
      if (row) noteRow();
      return accept(name, unpackRow(name, row)) as object | undefined;
    };
    return {
      get: async (key) => read(await table().get(key)),
      getMany: async (keys) => (await table().bulkGet(keys)).map(read),
      async keys(where, last) {
        const rows = where ? table().where(where) : table().toCollection();
        if (last === undefined) return rows.primaryKeys();
        return (await rows.reverse().limit(last).primaryKeys()).reverse();
      },
      async put(row) {
        noteRow();
        await table().put(packRow(name, row));
      },
      delete: async (keys) => table().bulkDelete(keys),
    };
  });
}
