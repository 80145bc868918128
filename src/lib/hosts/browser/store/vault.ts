// Keys and copies of input files, in the origin's private file system, where a file that is deleted is gone.
import { NONCE_BYTES, type Cipher, type Vault } from '../../../engine/store/vault';
import { copyFiles, openCopies, type FileCopy } from './file-copies';

type Folder = FileSystemDirectoryHandle;

/** The part of a `FileSystemSyncAccessHandle` that is used here. Only a worker's types have that. */
interface Access {
  write(bytes: Uint8Array): number;
  truncate(size: number): void;
  flush(): void;
  close(): void;
}

/** Other apps may share the origin. */
const FOLDERS = { keys: 'ferry-keys', files: 'ferry-files' };

export function openVault(storage: Pick<StorageManager, 'getDirectory'>): Vault {
  /** Some browsers' private windows have none. Handles are not kept, since clearing site data breaks them. */
  const findRoot = async (): Promise<Folder | undefined> => storage.getDirectory?.().catch(() => undefined);

  async function findFolder(name: string): Promise<Folder | undefined> {
    return (await findRoot())?.getDirectoryHandle(name).catch(unlessAbsent);
  }

  async function read(folder: string, name: string): Promise<File | undefined> {
    const handle = await (await findFolder(folder))?.getFileHandle(name).catch(unlessAbsent);
    return handle?.getFile().catch(unlessAbsent);
  }

  async function write<T>(
    folder: string,
    name: string,
    fill: (append: (bytes: Uint8Array) => void) => T,
  ): Promise<Awaited<T>> {
    const parent = await (await storage.getDirectory()).getDirectoryHandle(folder, { create: true });
    const handle: unknown = await parent.getFileHandle(name, { create: true });
    const access = await (handle as { createSyncAccessHandle(): Promise<Access> }).createSyncAccessHandle();
    try {
      access.truncate(0);
      const result = await fill((bytes) => {
        if (access.write(bytes) !== bytes.length)
          throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      });
      access.flush();
      return result;
    } finally {
      access.close();
    }
  }

  async function list(name: string): Promise<string[]> {
    const folder = (await findFolder(name)) as (Folder & { keys(): AsyncIterable<string> }) | undefined;
    const entries = [];
    for await (const entry of folder?.keys() ?? []) entries.push(entry);
    return entries;
  }

  async function remove(folder: string, names: string[]): Promise<void> {
    for (const name of names) await (await findFolder(folder))?.removeEntry(name).catch(unlessAbsent);
  }

  return {
    isAvailable: async () => (await findRoot()) !== undefined,
    addKey: (name, key) => write(FOLDERS.keys, name, (append) => append(key)),
    async findKey(name) {
      const file = await read(FOLDERS.keys, name);
      return file && new Uint8Array(await file.arrayBuffer());
    },
    cipherOf,
    keepFiles: (jobId, files) => write(FOLDERS.files, jobId, (append) => copyFiles(files, append)),
    openFiles: async (jobId, copies) => openCopies(await read(FOLDERS.files, jobId), copies as FileCopy[]),
    list: async () => ({ keys: await list(FOLDERS.keys), jobsWithFiles: await list(FOLDERS.files) }),
    async delete({ keys, jobsWithFiles }) {
      await remove(FOLDERS.keys, keys);
      await remove(FOLDERS.files, jobsWithFiles);
    },
    // IndexedDB commits once no request is under way. This is what `Dexie.waitFor` does, which needs Dexie's zone.
    async hold(table, work) {
      let isSettled = false;
      const settle = (): boolean => (isSettled = true);
      work.then(settle, settle);
      do await table.get('');
      while (!isSettled);
      return work;
    },
  };
}

function cipherOf(bytes: Uint8Array<ArrayBuffer>): Cipher {
  const key = crypto.subtle.importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt']);
  return {
    async seal(plain) {
      const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
      const text = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, await key, plain);
      const sealed = new Uint8Array(NONCE_BYTES + text.byteLength);
      sealed.set(iv);
      sealed.set(new Uint8Array(text), NONCE_BYTES);
      return sealed;
    },
    async open(sealed) {
      const [iv, text] = [sealed.subarray(0, NONCE_BYTES), sealed.subarray(NONCE_BYTES)];
      return new Uint8Array(await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, await key, text));
    },
  };
}

function unlessAbsent(error: unknown): undefined {
  if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
  throw error;
}
