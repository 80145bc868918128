import type { DBCore, DBCoreTable, Middleware } from 'dexie';
import { ROW_CHECKS } from '../../../engine/store/shapes';

/**
 * Fails a read that meets a damaged row, for damage that comes about while the database is open. Dexie's `reading`
 * hook will not do: a cursor skips a row for which that throws.
 */
export function checkedReads(names: Array<keyof typeof ROW_CHECKS>): Middleware<DBCore> {
  return {
    stack: 'dbcore',
    level: 0,
    create: (core) => ({
      ...core,
      table(name) {
        const known = names.find((other) => other === name);
        return known ? checkedTable(core.table(name), ROW_CHECKS[known]) : core.table(name);
      },
    }),
  };
}

function checkedTable(table: DBCoreTable, check: (row: unknown) => void): DBCoreTable {
  return {
    ...table,
    get: (request) =>
      table.get(request).then((row: unknown) => {
        if (row !== undefined) check(row);
        return row;
      }),
    getMany: (request) =>
      table.getMany(request).then((rows: unknown[]) => {
        for (const row of rows) if (row !== undefined) check(row);
        return rows;
      }),
    query: (request) =>
      table.query(request).then((reply) => {
        if (request.values) reply.result.forEach((row: unknown) => check(row));
        return reply;
      }),
    openCursor: (request) =>
      table.openCursor(request).then((cursor) => {
        if (!cursor || !request.values) return cursor;
        const { start } = cursor;
        cursor.start = (onNext) =>
          start(() => {
            check(cursor.value);
            onNext();
          });
        return cursor;
      }),
  };
}
