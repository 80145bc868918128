// The stores that tests run on, each as storage that outlasts the tabs or processes that use it.
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { sealStore } from '../../src/lib/engine/store/sealing';
import { deleteRows, modify, rowsOf, STAGING, TABLE_NAMES, tablesOf } from '../../src/lib/engine/store/store';
import { openStore } from '../../src/lib/hosts/browser/store/store';
import { openState } from '../../src/lib/hosts/node/store';
import { storeOver } from '../../src/lib/hosts/node/tables';
import { openVault } from '../../src/lib/hosts/node/vault';
import { dumpStorage, loadStorage } from '../storage/dump';
import { filesInMemory } from '../storage/private-files';

/** `browser` is Dexie on an in-memory IndexedDB, `node` is LevelDB on disk, and `memory` is the latter's tables over a Map.
 * In place of a kind, `{ folder }` is a state folder that the test looks after. */
export const STORE_KINDS = ['browser', 'node', 'memory'];

/** Empty storage, or else storage that holds what another's `dump` gave. `connect` gives a store, or a promise of one. */
export function newStorage(kind, dump) {
  if (kind === 'browser') {
    const indexedDB = Object.assign(new IDBFactory(), { storage: filesInMemory() });
    return {
      indexedDB,
      ready: dump && loadStorage(dump, indexedDB),
      connect: () => openStore(indexedDB.storage, { indexedDB, IDBKeyRange }),
      dump: () => dumpStorage(indexedDB),
      async dispose() {},
    };
  }
  const folder = kind === 'node' ? mkdtempSync(join(tmpdir(), 'ferry-state-')) : kind.folder;
  const state = folder
    ? openState(folder)
    : Promise.resolve({ store: sealStore(storeOver(valuesInMemory()), vaultInMemory()) });
  const store = state.then(({ store }) => store);
  return {
    ready: dump && store.then((empty) => loadRows(empty, dump)),
    connect: () => store,
    dump: () => store.then(dumpRows),
    async dispose() {
      await (await state).close?.();
      if (kind === 'node') rmSync(folder, { recursive: true, force: true });
    },
  };
}

export function valuesInMemory(values = new Map()) {
  return {
    get: (key) => values.get(key),
    lastKeys: async (prefix, count) =>
      [...values.keys()]
        .filter((key) => key.startsWith(prefix))
        .sort()
        .slice(-count),
    async commit(changes) {
      await new Promise(setImmediate);
      for (const [key, value] of changes) void (value ? values.set(key, value) : values.delete(key));
    },
    clear: async () => values.clear(),
  };
}

function vaultInMemory() {
  const [keys, inputs] = [new Map(), new Map()];
  return {
    ...openVault(''),
    addKey: async (name, key) => void keys.set(name, key),
    findKey: async (name) => keys.get(name),
    keepFiles: async (jobId, files) => (inputs.set(jobId, files), []),
    openFiles: async (jobId) => inputs.get(jobId),
    list: async () => ({ keys: [...keys.keys()], jobsWithFiles: [...inputs.keys()] }),
    async delete(unused) {
      for (const name of unused.keys) keys.delete(name);
      for (const jobId of unused.jobsWithFiles) inputs.delete(jobId);
    },
  };
}

/** A dump holds rows unsealed, and the store that loads it has keys of its own. */
const DUMPED = TABLE_NAMES.filter((name) => name !== 'seals');

function dumpRows(store) {
  return store.salvage(TABLE_NAMES, async (inside) => {
    const tables = {};
    for (const name of DUMPED) tables[name] = { rows: await rowsOf(inside[name]) };
    return { tables };
  });
}

function loadRows(store, { tables }) {
  return store.writeWithStaging(async (inside) => {
    for (const name of DUMPED) for (const row of tables[name].rows) await inside[name].put(row);
  });
}

/**
 * Shows each call on a table to `watch`, which may throw to make it fail, and the rows read to `onRead`. A transaction
 * fails to commit if `isKilled` by then. Whatever the store, it is held to IndexedDB's rules for transactions.
 */
export function watchStore(connected, hooks, scope) {
  const { watch, onRead, isKilled } = hooks;
  const alive = () => {
    if (isKilled?.()) throw new Error('The tab has closed.');
  };
  const call =
    (table, method) =>
    async (...details) => {
      alive();
      const [grows, deletes] = [method === 'put', method === 'delete' && details[0].length > 0];
      if (scope?.isOver) throw new Error(`The transaction has ended, but uses ${table}.`);
      if (scope && scope.mode !== 'writeWithStaging' && STAGING.includes(table))
        throw new Error(`The transaction does not span ${table}.`);
      if (scope?.mode === 'read' && (grows || deletes))
        throw new Error(`The transaction only reads ${table}.`);
      watch?.({ table, grows, deletes });
      if (scope) scope.pending++;
      try {
        const result = await (connected.then ? await connected : connected)[table][method](...details);
        if (method !== 'put' && method !== 'delete')
          onRead?.({ table, method, found: method === 'get' ? [result] : result });
        return result;
      } finally {
        if (scope && --scope.pending === 0) endIfIdle(scope);
      }
    };
  const transact = (mode) => async (work) => {
    alive();
    if (scope) return work(watched);
    return (connected.then ? await connected : connected)[mode](async (inside) => {
      const inner = { mode, pending: 0 };
      endIfIdle(inner);
      const result = await work(watchStore(inside, hooks, inner));
      alive();
      return result;
    });
  };
  const passOn =
    (method) =>
    async (...details) => (alive(), (await connected)[method](...details));
  const methods = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
  const watched = {
    ...tablesOf((table) =>
      methods(['get', 'getMany', 'keys', 'put', 'delete'], (method) => call(table, method)),
    ),
    ...methods(['read', 'write', 'writeWithStaging'], transact),
    ...methods(['findFault', 'salvage', 'destroy', 'sweep'], passOn),
    async hold(work, table) {
      if (scope?.isOver) throw new Error('The transaction has ended, but waits.');
      if (scope) scope.pending++;
      try {
        return await connected.hold(work, table);
      } finally {
        if (scope && --scope.pending === 0) endIfIdle(scope);
      }
    },
  };
  return watched;
}

/** IndexedDB commits once the microtasks have run and no request is under way. */
function endIfIdle(scope) {
  if (scope.isWatched) return;
  scope.isWatched = true;
  queueMicrotask(() =>
    process.nextTick(() => {
      scope.isWatched = false;
      scope.isOver ||= scope.pending === 0;
    }),
  );
}

/** For tests that look at stored rows, or tamper with them. */
export function rowsIn(store) {
  const collection = (name, where) => ({
    toArray: () => rowsOf(store[name], where),
    count: async () => (await store[name].keys(where)).length,
    modify: (change) =>
      store.writeWithStaging((inside) => modify(inside[name], where, (row) => void change(row))),
  });
  const tables = tablesOf((name) => ({
    ...collection(name),
    get: store[name].get,
    put: store[name].put,
    add: store[name].put,
    clear: () => deleteRows(undefined, store[name]),
    update: (key, changes) => collection(name, [key]).modify((row) => Object.assign(row, changes)),
    toCollection: () => collection(name),
    where: (where) => collection(name, where),
  }));
  return {
    ...store,
    ...Object.fromEntries(TABLE_NAMES.map((name) => [name, { ...store[name], ...tables[name] }])),
    tables: Object.values(tables),
  };
}

export const hashFor = (n) => createHash('sha256').update(String(n)).digest('hex');

export function linkageRow(n, more) {
  const [hash, digest, written] = [hashFor(n), hashFor(`content ${n}`), { version: '1' }];
  return { hash, digest, source: {}, traits: [], reference: `Patient/${n}`, written, links: '', ...more };
}

/** The latest row for each hash. */
export async function loadLinkage(store, target) {
  const chunks = await rowsOf(store.linkage, { target });
  return new Map(chunks.flatMap(({ items }) => items.map((row) => [row.hash, row])));
}
