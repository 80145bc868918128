import type { Table } from 'dexie';

/** So many rows are read at once. Each holds up to a thousand resources. */
const PAGE = 20;

/**
 * Hands over the rows with one value in an index, in the order of their keys. They are never all in memory.
 * Dexie's own `each` would swallow what `take` throws.
 */
export function readRows<Row, Key>(
  table: Table<Row, Key>,
  [index, value]: [string, string],
  take: (row: Row) => void,
): Promise<void> {
  return table.db.transaction('r', table, async () => {
    const keys = await table.where(index).equals(value).primaryKeys();
    for (let start = 0; start < keys.length; start += PAGE) {
      for (const row of await table.bulkGet(keys.slice(start, start + PAGE))) if (row) take(row);
    }
  });
}

export function readRowsOfJob<Row, Key>(
  table: Table<Row, Key>,
  jobId: string,
  take: (row: Row) => void,
): Promise<void> {
  return readRows(table, ['jobId', jobId], take);
}
