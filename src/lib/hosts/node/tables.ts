// The engine's tables and transactions, over ordered keys and values.
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import {
  checkRow,
  checkStore,
  damagedStorage,
  packRow,
  StorageFault,
  unpackRow,
} from '../../engine/store/checks';
import {
  STAGING,
  tablesOf,
  withinTransaction,
  type AnyTable,
  type Store,
  type TableName,
} from '../../engine/store/store';

/** By key, the new value, or nothing for a deletion. */
export type Changes = Map<string, Uint8Array | undefined>;

export interface KeyValues {
  get(key: string): Uint8Array | undefined;
  /** The last `count` keys that begin with `prefix`, in any order. */
  lastKeys(prefix: string, count: number): Promise<string[]>;
  /** All or nothing, and on disk once it resolves. `obsolete` are the tables of which it replaces or deletes rows. */
  commit(changes: Changes, obsolete: Set<TableName>): Promise<void>;
  clear(): Promise<void>;
}

const OF_JOB = [['jobId']];

/** By table, the fields of its key, then those of each index. Numeric ids are the store's to give. Part of the state's format. */
const LAYOUTS: Record<TableName, [string[], ...string[][]]> = {
  jobs: [['id']],
  plans: [['jobId']],
  findings: [['id'], ...OF_JOB, ['jobId', 'stage'], ['jobId', 'kind']],
  targets: [['base']],
  files: [['jobId']],
  summaries: [['jobId', 'index'], ...OF_JOB],
  bodies: [['jobId', 'index'], ...OF_JOB],
  transactions: [['jobId', 'index'], ...OF_JOB],
  typeIndex: [['jobId', 'type', 'index'], ...OF_JOB],
  lanes: [['token'], ...OF_JOB, ['target']],
  outcomes: [['id'], ...OF_JOB],
  undoSteps: [['id'], ...OF_JOB],
  linkage: [['id'], ...OF_JOB, ['target']],
  linkageIndex: [['page']],
  keys: [['name']],
  seals: [['jobId']],
  selections: [['id'], ...OF_JOB, ['target']],
  withdrawals: [['hash'], ['target']],
};

/** These grow with every job. Their keys sort after the others', which can then be compacted without them. */
export const GROWING_TABLES: TableName[] = ['outcomes', 'undoSteps', 'linkage', 'linkageIndex'];
export const KEY_RANGES = { working: ['a', 'b'], all: ['a', 'c'] } as const;

/** A transaction holds no more of the rows that it appends, as a restore does by the gigabyte. */
const MOST_HELD_BYTES = 16_000_000;
/** Before the key of each row that is stored ahead of its transaction's commit. */
const AHEAD = 'a ahead ';

/**
 * Transactions run one at a time. Each gathers its changes in memory, and commits them as one batch. Staged rows are
 * read beside those that leave out staging, so that the next request is made while a checkpoint waits for the disk.
 */
export function storeOver(values: KeyValues): Store {
  let queue: Promise<unknown> = dropUncommitted(values);
  /** The latest in the queue that may change staging. */
  let staging = queue;
  let fault: Promise<StorageFault | undefined> | undefined;

  function inTurn<T>(work: () => Promise<T>, changesStaging: boolean): Promise<T> {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    if (changesStaging) staging = queue;
    return result;
  }

  function transact<T>(
    work: (store: Store) => Promise<T>,
    changesStaging = false,
    isChecked = true,
  ): Promise<T> {
    return inTurn(async () => {
      const transaction = new Transaction(values, isChecked);
      const tables = tablesOf((name) => transaction.table(name));
      try {
        const result = await work(withinTransaction(store, tables));
        await transaction.commit();
        return result;
      } catch (error) {
        await transaction.abort();
        throw error;
      }
    }, changesStaging);
  }

  function outsideTransaction(name: TableName): AnyTable {
    const isStaged = STAGING.includes(name);
    const call = <T>(use: (table: AnyTable) => Promise<T>): Promise<T> =>
      transact((inside) => use(inside[name] as AnyTable), isStaged);
    // Rows are read without a wait, so no later commit comes between them.
    const read: typeof call = isStaged
      ? (use) => staging.then(() => use(new Transaction(values, true).table(name)))
      : call;
    return {
      get: (key) => read((table) => table.get(key)),
      getMany: (keys) => read((table) => table.getMany(keys)),
      keys: (where, last) => call((table) => table.keys(where, last)),
      put: (row) => call((table) => table.put(row)),
      delete: (keys) => call((table) => table.delete(keys)),
    };
  }

  const store: Store = {
    ...tablesOf(outsideTransaction),
    read: (work) => transact(work),
    write: (work) => transact(work),
    writeWithStaging: (work) => transact(work, true),
    findFault: () =>
      (fault ??= checkStore(store).then(
        () => undefined,
        (error: unknown) => (error instanceof StorageFault ? error : Promise.reject(error)),
      )),
    salvage: (_, work) => transact(work, false, false),
    async destroy() {
      await inTurn(() => values.clear(), true);
      fault = undefined;
    },
  };
  return store;
}

/** Deletes the rows that a transaction has stored ahead, and never committed. If that fails, the next opening does it. */
async function dropUncommitted(values: KeyValues): Promise<void> {
  try {
    const changes: Changes = new Map();
    for (const mark of await values.lastKeys(AHEAD, Infinity)) {
      const key = mark.slice(AHEAD.length);
      changes.set(mark, undefined);
      // A later row may have got the id.
      if (!values.get(key.replace(' row ', ' all '))) changes.set(key, undefined);
    }
    if (changes.size > 0) await values.commit(changes, new Set(GROWING_TABLES));
  } catch {
    // Nothing leads to those rows meanwhile.
  }
}

/**
 * A row is stored under `row` and its key. Each index has an empty entry for it. The entry under `all` lists those,
 * so that neither listing keys nor deleting a row has to read content.
 */
class Transaction {
  private readonly changes: Changes = new Map();
  private readonly obsolete = new Set<TableName>();
  /** The keys of appended rows that are on disk already. Their entries, which alone lead to them, are not. */
  private readonly ahead: string[] = [];
  private readonly storing: Array<Promise<void>> = [];
  private held = { keys: [] as string[], bytes: 0 };

  constructor(
    private readonly values: KeyValues,
    private readonly isChecked: boolean,
  ) {}

  table(name: TableName): AnyTable {
    return {
      get: (key) => this.get(name, key),
      getMany: (keys) => Promise.all(keys.map((key) => this.get(name, key))),
      keys: (where, last) => this.keys(name, where, last),
      put: (row) => this.put(name, row as Record<string, unknown>),
      delete: async (keys) => {
        for (const key of keys) this.delete(name, key);
      },
    };
  }

  async commit(): Promise<void> {
    for (const key of this.ahead) this.changes.set(AHEAD + key, undefined);
    if (this.changes.size > 0) await this.values.commit(this.changes, this.obsolete);
  }

  async abort(): Promise<void> {
    await Promise.allSettled(this.storing);
    if (this.ahead.length > 0) await dropUncommitted(this.values);
  }

  private async get(name: TableName, key: unknown): Promise<object | undefined> {
    const stored = this.load(name, keyOf(name, 'row', key));
    if (stored === undefined && this.load(name, keyOf(name, 'all', key)) === undefined) return undefined;
    if (stored === undefined) throw damagedStorage(`a row of its table "${name}" is missing`);
    const row = unpackRow(name, stored);
    return (this.isChecked ? checkRow(name, row) : row) as object;
  }

  private async keys(
    name: TableName,
    where: Record<string, string> = {},
    last = Infinity,
  ): Promise<unknown[]> {
    const fields = LAYOUTS[name]
      .slice(1)
      .find((index) => index.toSorted().join() === Object.keys(where).sort().join());
    const prefix = fields ? indexPrefix(name, fields, where) : keyOf(name, 'all', []);
    const changed = [...this.changes.keys()].filter((key) => key.startsWith(prefix));
    const found = new Set([...(await this.values.lastKeys(prefix, last + changed.length)), ...changed]);
    for (const key of changed) if (this.changes.get(key) === undefined) found.delete(key);
    return [...found]
      .sort()
      .slice(-last)
      .map((key) => decodeKey(key.slice(prefix.length)));
  }

  private async put(name: TableName, given: Record<string, unknown>): Promise<void> {
    const [fields, ...indexes] = LAYOUTS[name];
    const row = fields[0] === 'id' && name !== 'jobs' ? { ...given, id: this.takeId(name, given.id) } : given;
    const key = fields.map((field) => row[field]);
    const stored = packRow(name, row);
    const entries = indexes.map((index) => indexPrefix(name, index, row) + encodeKey(key));
    this.delete(name, key);
    const [rowKey, bytes] = [keyOf(name, 'row', key), encode(stored)];
    this.changes.set(rowKey, bytes).set(keyOf(name, 'all', key), encode(entries));
    for (const entry of entries) this.changes.set(entry, new Uint8Array());
    if (row === given || given.id !== undefined) return;
    this.held.keys.push(rowKey);
    if ((this.held.bytes += bytes.length) <= MOST_HELD_BYTES) return;
    this.storing.push(this.storeAhead());
    await this.storing.at(-1);
  }

  private async storeAhead(): Promise<void> {
    const rows: Changes = new Map(this.held.keys.map((key) => [key, this.changes.get(key)]));
    const marks = this.held.keys.map((key) => [AHEAD + key, new Uint8Array()] as const);
    for (const key of this.held.keys) this.ahead.push(key);
    this.held = { keys: [], bytes: 0 };
    await this.values.commit(new Map([...rows, ...marks]), new Set());
    for (const [key, bytes] of rows) if (this.changes.get(key) === bytes) this.changes.delete(key);
  }

  private delete(name: TableName, key: unknown): void {
    const entries = this.load(name, keyOf(name, 'all', key)) as string[] | undefined;
    if (!entries) return;
    this.obsolete.add(name);
    for (const entry of [keyOf(name, 'row', key), keyOf(name, 'all', key), ...entries])
      this.changes.set(entry, undefined);
  }

  private takeId(name: TableName, given: unknown): number {
    const counter = keyOf(name, 'id', []);
    const highest = Number(this.load(name, counter) ?? 0);
    const id = Number(given ?? highest + 1);
    if (id > highest) this.changes.set(counter, encode(id));
    return id;
  }

  private load(name: TableName, key: string): unknown {
    const bytes = this.changes.has(key) ? this.changes.get(key) : this.values.get(key);
    if (bytes === undefined) return undefined;
    // A copy, since typed arrays in the value would share its memory.
    const buffer = Buffer.from(bytes);
    if (buffer.length < 4 || buffer.readUInt32BE() !== crc32(buffer.subarray(4)))
      throw damagedStorage(`a row of its table "${name}" cannot be read`);
    return deserialize(buffer.subarray(4));
  }
}

/** With a checksum, since LevelDB does not test its own as it reads. V8 keeps reading its earlier formats. */
function encode(value: unknown): Uint8Array {
  const content = serialize(value);
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(content));
  return Buffer.concat([checksum, content]);
}

function keyOf(name: TableName, part: string, key: unknown): string {
  return `${GROWING_TABLES.includes(name) ? 'b' : 'a'} ${name} ${part} ${encodeKey(key)}`;
}

function indexPrefix(name: TableName, fields: string[], row: Record<string, unknown>): string {
  return keyOf(
    name,
    fields.join('+'),
    fields.map((field) => row[field]),
  );
}

/** Numbers are padded, so that they sort as text. JSON holds no line break. */
function encodeKey(key: unknown): string {
  const encodePart = (part: unknown): string =>
    typeof part === 'number' ? String(part).padStart(12, '0') : JSON.stringify(part);
  return [key]
    .flat()
    .map((part) => `${encodePart(part)}\n`)
    .join('');
}

function decodeKey(text: string): unknown {
  const parts = text
    .split('\n')
    .slice(0, -1)
    .map((part): unknown => (part.startsWith('"') ? JSON.parse(part) : Number(part)));
  return parts.length === 1 ? parts[0] : parts;
}
