/** As much of the origin's private file system as Ferry and the dumps use, in memory. Stands for `navigator.storage`. */
export function filesInMemory() {
  const root = folder();
  return { getDirectory: async () => root };
}

function folder() {
  const entries = new Map();
  const entry =
    (make) =>
    async (name, { create } = {}) => {
      if (create && !entries.has(name)) entries.set(name, make());
      if (!entries.has(name)) throw new DOMException(`There is no ${name}.`, 'NotFoundError');
      return entries.get(name);
    };
  return {
    getDirectoryHandle: entry(folder),
    getFileHandle: entry(file),
    keys: () => entries.keys(),
    removeEntry: async (name) => void entries.delete(name),
  };
}

function file() {
  let parts = [];
  const access = {
    write: (bytes) => (parts.push(bytes.slice()), bytes.length),
    truncate: () => (parts = []),
    flush() {},
    close() {},
  };
  return {
    getFile: async () => new Blob(parts),
    createSyncAccessHandle: async () => access,
    createWritable: async () => access,
  };
}
