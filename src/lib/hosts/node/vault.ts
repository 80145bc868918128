// The keys that seal jobs, each a file in the state folder's `keys/`. Input files are never copied into the state.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { mkdir, open, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FerryError } from '../../client/errors';
import type { InputFile } from '../../engine/sources/source';
import { NONCE_BYTES, type Cipher, type Vault } from '../../engine/store/vault';
import { openBlob, statOf } from './files';

const TAG_BYTES = 16;

export function openVault(folder: string): Vault {
  /** By job, the input files that this process was given. */
  const inputs = new Map<string, InputFile[]>();
  return {
    isAvailable: async () => true,
    async addKey(name, key) {
      if (await mkdir(folder, { recursive: true, mode: 0o700 })) await syncFolder(dirname(folder));
      await writeFile(join(folder, name), key, { mode: 0o600, flush: true });
      await syncFolder(folder);
    },
    findKey: (name) => readFile(join(folder, name)).catch(unlessAbsent),
    cipherOf,
    keepFiles(jobId, files) {
      inputs.set(jobId, files);
      return Promise.all(files.map(async ({ name, path }) => ({ name, path, stamp: await stampOf(path) })));
    },
    openFiles: async (jobId, records) => inputs.get(jobId) ?? reopenFiles(records as FileRecord[]),
    async list() {
      const names = (await readdir(folder).catch(unlessAbsent)) ?? [];
      return { keys: names.filter((name) => /^[\da-f-]{36}$/.test(name)), jobsWithFiles: [...inputs.keys()] };
    },
    async delete({ keys, jobsWithFiles }) {
      for (const jobId of jobsWithFiles) inputs.delete(jobId);
      for (const name of keys) await rm(join(folder, name), { force: true });
    },
    hold: (_, work) => work,
  };
}

function cipherOf(key: Uint8Array): Cipher {
  return {
    async seal(plain) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv('aes-256-gcm', key, nonce);
      return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
    },
    async open(sealed) {
      const cipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES));
      cipher.setAuthTag(sealed.subarray(-TAG_BYTES));
      const plain = cipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES));
      cipher.final();
      return plain;
    },
  };
}

/** A new file outlasts a power failure only once its folder is synced. Windows can neither do that, nor needs to. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

function unlessAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT') return undefined;
  throw error;
}

interface FileRecord extends Omit<InputFile, 'content'> {
  /** Size and time of the last change, as the job began. */
  stamp?: string;
}

/** A job that read half of one file and half of its successor would be a copy of neither. */
function reopenFiles(records: FileRecord[]): Promise<InputFile[]> {
  return Promise.all(
    records.map(async ({ name, path, stamp }) => {
      if (path === undefined || stamp === undefined || stamp !== (await stampOf(path)))
        throw new FerryError(`${path ?? name} has changed or gone since this job began.`, 'job-incomplete');
      return { name, path, content: await openBlob(path) };
    }),
  );
}

async function stampOf(path: string | undefined): Promise<string | undefined> {
  const stats = path === undefined ? undefined : await statOf(path);
  return stats && `${stats.size} ${stats.mtimeMs}`;
}
