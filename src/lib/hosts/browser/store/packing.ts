// IndexedDB copies a row twice as it stores it, and object by object. JSON text is several times as quick.
import type { DBCore, DBCoreCursor, DBCoreTable, Middleware } from 'dexie';
import { damagedStorage } from '../../../engine/store/faults';
import { isRecord } from '../../../engine/store/shapes';

/** By table, the field that is stored as JSON, under the name `packed`. It may hold nothing that JSON cannot. */
const PACKED_FIELDS = new Map([
  ['heads', 'items'],
  ['transactions', 'items'],
  ['rosters', 'items'],
  ['outcomes', 'items'],
  ['linkage', 'items'],
  ['lanes', 'intent'],
]);

/** All above it see the rows unpacked. Those from before schema 3 are so already. */
export const packing: Middleware<DBCore> = {
  stack: 'dbcore',
  level: -2,
  create: (core) => ({
    ...core,
    table: (name) => (PACKED_FIELDS.has(name) ? packedTable(core.table(name)) : core.table(name)),
  }),
};

export function unpackRow(table: string, row: unknown): unknown {
  const field = PACKED_FIELDS.get(table);
  if (field === undefined || !isRecord(row) || row.packed === undefined) return row;
  const { packed, ...rest } = row;
  try {
    return { ...rest, [field]: JSON.parse(String(packed)) };
  } catch {
    // The checks of these two name the damage, and a backup goes on past a damaged lane.
    if (table === 'lanes' || table === 'linkage') return { ...rest, [field]: null };
    throw damagedStorage(`a row of its table "${table}" cannot be read`);
  }
}

function packRow(table: string, row: Record<string, unknown>): unknown {
  const { [PACKED_FIELDS.get(table) ?? '']: value, ...rest } = row;
  return value === undefined ? rest : { ...rest, packed: JSON.stringify(value) };
}

function packedTable(table: DBCoreTable): DBCoreTable {
  const unpack = (row: unknown): unknown => unpackRow(table.name, row);
  return {
    ...table,
    mutate: (request) =>
      table.mutate(
        request.type === 'add' || request.type === 'put'
          ? { ...request, values: request.values.map((row) => packRow(table.name, row)) }
          : request,
      ),
    get: (request) => table.get(request).then(unpack),
    getMany: (request) => table.getMany(request).then((rows) => rows.map(unpack)),
    query: (request) =>
      table.query(request).then((reply) => (request.values ? { result: reply.result.map(unpack) } : reply)),
    openCursor: (request) =>
      table
        .openCursor(request)
        .then((cursor) => (cursor && request.values ? unpacking(cursor, unpack) : cursor)),
  };
}

function unpacking(cursor: DBCoreCursor, unpack: (row: unknown) => unknown): DBCoreCursor {
  let latest: { stored: unknown; row: unknown } | undefined;
  const rowAtHand = (): unknown => {
    const stored: unknown = cursor.value;
    if (!latest || latest.stored !== stored) latest = { stored, row: unpack(stored) };
    return latest.row;
  };
  return Object.create(cursor, {
    key: { get: () => cursor.key },
    primaryKey: { get: () => cursor.primaryKey },
    value: { get: rowAtHand },
  }) as DBCoreCursor;
}
