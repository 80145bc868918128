// Files of bytes in the origin's private file system (OPFS), where a file that is deleted is gone.

export type Append = (bytes: Uint8Array<ArrayBuffer>) => Promise<void>;

export interface StoredFile {
  size: number;
  read(start: number, end: number): Promise<ArrayBuffer>;
}

export interface Folder {
  /** Replaces the file with what `fill` appends. */
  write<T>(name: string, fill: (append: Append) => Promise<T>): Promise<T>;
  open(name: string): Promise<StoredFile | undefined>;
  list(): Promise<string[]>;
  delete(names: string[]): Promise<void>;
}

/** Absent in WebKit on Linux. */
export type PrivateFiles = Pick<StorageManager, 'getDirectory'> | undefined;

/** The part of a `FileSystemSyncAccessHandle` that is used here. Only a worker's types have that. */
interface Access {
  read(into: Uint8Array, from: { at: number }): number;
  write(bytes: Uint8Array, from?: { at: number }): number;
  truncate(size: number): void;
  flush(): void;
  close(): void | Promise<void>;
}

/** Private windows have none, except Chromium's. Handles are not kept, since clearing site data breaks them. */
export async function findRoot(storage: PrivateFiles): Promise<FileSystemDirectoryHandle | undefined> {
  return storage?.getDirectory?.().catch(() => undefined);
}

/** Chromium never answers `createSyncAccessHandle` if the file's handle is collected as garbage meanwhile. */
const opening = new Set<unknown>();

/** Makes the file if there is none. Nobody else can open or delete it until it is closed. */
export async function openAccess(storage: PrivateFiles, folderName: string, name: string): Promise<Access> {
  const root = await (storage as StorageManager).getDirectory();
  const folder = await root.getDirectoryHandle(folderName, { create: true });
  const handle: unknown = await folder.getFileHandle(name, { create: true });
  opening.add(handle);
  return (handle as { createSyncAccessHandle(): Promise<Access> })
    .createSyncAccessHandle()
    .finally(() => opening.delete(handle));
}

export function privateFolder(storage: PrivateFiles, folderName: string): Folder {
  const find = async (): Promise<FileSystemDirectoryHandle | undefined> =>
    (await findRoot(storage))?.getDirectoryHandle(folderName).catch(unlessAbsent);
  return {
    async write(name, fill) {
      const access = await openAccess(storage, folderName, name);
      try {
        access.truncate(0);
        const result = await fill(async (bytes) => {
          if (access.write(bytes) !== bytes.length)
            throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
        });
        access.flush();
        return result;
      } finally {
        await access.close();
      }
    },
    async open(name) {
      const handle = await (await find())?.getFileHandle(name).catch(unlessAbsent);
      const file = await handle?.getFile().catch(unlessAbsent);
      return file && { size: file.size, read: (start, end) => file.slice(start, end).arrayBuffer() };
    },
    async list() {
      const folder = (await find()) as { keys(): AsyncIterable<string> } | undefined;
      const names = [];
      for await (const name of folder?.keys() ?? []) names.push(name);
      return names;
    },
    async delete(names) {
      for (const name of names) await (await find())?.removeEntry(name).catch(unlessAbsent);
    },
  };
}

function unlessAbsent(error: unknown): undefined {
  if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
  throw error;
}
