// IndexedDB and the keys beside it as JSON and back, without Ferry's code. Each function stands alone, so that a page can evaluate it.

export async function dumpStorage(factory = indexedDB) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const encode = (value) => {
    if (value === undefined) return { $: 'undefined' };
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(encode);
    const kind = value.constructor.name;
    if (['Map', 'Set', 'Uint8Array'].includes(kind)) return { $: kind, items: [...value].map(encode) };
    if (kind !== 'Object') throw new Error(`A dump cannot hold a ${kind}.`);
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, encode(member)]));
  };
  const db = await result(factory.open('ferry'));
  const tables = {};
  for (const name of db.objectStoreNames) {
    const store = db.transaction(name).objectStore(name);
    const { keyPath, autoIncrement, indexNames } = store;
    const indexes = Object.fromEntries([...indexNames].map((index) => [index, store.index(index).keyPath]));
    tables[name] = { keyPath, autoIncrement, indexes, rows: encode(await result(store.getAll())) };
  }
  db.close();
  const root = await (factory.storage ?? navigator.storage).getDirectory();
  const folder = await root.getDirectoryHandle('ferry-keys').catch(() => undefined);
  const keys = {};
  for await (const name of folder?.keys() ?? []) {
    const file = await (await folder.getFileHandle(name)).getFile();
    keys[name] = [...new Uint8Array(await file.arrayBuffer())];
  }
  return { version: db.version, tables, keys };
}

/** Replaces whatever is stored. */
export async function loadStorage({ version, tables, keys = {} }, factory = indexedDB) {
  const result = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const decode = (value) => {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map(decode);
    if (value.$) return value.items && new globalThis[value.$](decode(value.items));
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, decode(member)]));
  };
  const root = await (factory.storage ?? navigator.storage).getDirectory();
  await root.removeEntry('ferry-keys', { recursive: true }).catch(() => undefined);
  for (const [name, bytes] of Object.entries(keys)) {
    const folder = await root.getDirectoryHandle('ferry-keys', { create: true });
    const writable = await (await folder.getFileHandle(name, { create: true })).createWritable();
    await writable.write(new Uint8Array(bytes));
    await writable.close();
  }
  const deleting = factory.deleteDatabase('ferry');
  const opening = factory.open('ferry', version);
  opening.onupgradeneeded = () => {
    for (const [name, { keyPath, autoIncrement, indexes, rows }] of Object.entries(tables)) {
      const store = opening.result.createObjectStore(name, { keyPath, autoIncrement });
      for (const [index, path] of Object.entries(indexes)) store.createIndex(index, path);
      for (const row of decode(rows)) store.add(row);
    }
  };
  const [, db] = await Promise.all([result(deleting), result(opening)]);
  db.close();
}

const packedFieldOf = (table) => (table === 'lanes' ? 'intent' : 'items');

/** Opens the rows that hold JSON, in place. Gives the function that packs them again. */
export function unpackRows(rowsByTable) {
  const packed = Object.entries(rowsByTable).flatMap(([table, rows]) =>
    rows.filter((row) => 'packed' in row).map((row) => [row, packedFieldOf(table)]),
  );
  for (const [row, field] of packed) {
    row[field] = JSON.parse(row.packed);
    delete row.packed;
  }
  return () => {
    for (const [row, field] of packed) {
      row.packed ??= JSON.stringify(row[field]);
      delete row[field];
    }
  };
}
