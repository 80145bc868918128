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
  let content = new Uint8Array();
  const access = {
    write(bytes, { at } = { at: content.length }) {
      const longer = new Uint8Array(Math.max(content.length, at + bytes.length));
      longer.set(content);
      (content = longer).set(bytes, at);
      return bytes.length;
    },
    read(into, { at }) {
      const part = content.subarray(at, at + into.length);
      return (into.set(part), part.length);
    },
    truncate: () => (content = new Uint8Array()),
    flush() {},
    close() {},
  };
  return {
    getFile: async () => new Blob([content]),
    createSyncAccessHandle: async () => access,
    createWritable: async () => access,
  };
}
