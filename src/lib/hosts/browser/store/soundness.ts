// These checks go past Dexie, which mends a database as it opens it.
import { damagedStorage } from '../../../engine/store/faults';
import { checkKey, ROW_CHECKS } from '../../../engine/store/shapes';
import { unpackRow } from './packing';
import { tablesAt } from './schema';

/** So many rows are in memory at once. One of linkage holds up to a thousand resources. */
const PAGE = 50;

/** `transaction` spans the whole database. */
export function checkTables(transaction: IDBTransaction, nativeVersion: number): void {
  for (const [name, layout] of Object.entries(tablesAt(nativeVersion))) {
    if (!transaction.objectStoreNames.contains(name)) throw damagedStorage(`its table "${name}" is missing`);
    const { keyPath, autoIncrement, indexNames } = transaction.objectStore(name);
    const [key, ...indexes] = layout.split(', ');
    const path = Array.isArray(keyPath) ? `[${keyPath.join('+')}]` : keyPath;
    if ((autoIncrement ? `++${path}` : path) !== key || !indexes.every((index) => indexNames.contains(index)))
      throw damagedStorage(`its table "${name}" has another layout`);
  }
}

export async function checkRows(transaction: IDBTransaction, ranges: typeof IDBKeyRange): Promise<void> {
  const hashed = ['linkage', 'lanes'].map((name) => resultOf(transaction.objectStore(name).count()));
  const [key, ...counts] = await Promise.all([
    resultOf<unknown>(transaction.objectStore('keys').get('linkage')),
    ...hashed,
  ]);
  checkKey(key, counts.some(Boolean));

  for (const [name, check] of Object.entries(ROW_CHECKS)) {
    const table = transaction.objectStore(name);
    const keys = await resultOf(table.getAllKeys());
    // A million rows of linkage would hold up each page load for seconds. All are checked as they are read.
    const isSampled = name === 'linkage' && transaction.mode !== 'versionchange';
    for (let start = isSampled ? Math.max(keys.length - PAGE, 0) : 0; start < keys.length; start += PAGE) {
      for (const row of await resultOf(table.getAll(ranges.lowerBound(keys[start]), PAGE)))
        check(unpackRow(name, row));
    }
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
