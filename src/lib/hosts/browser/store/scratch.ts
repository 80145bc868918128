// A run's scratch file, in the origin's private file system. WebCrypto has no synchronous cipher.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import {
  nonceOf,
  PAGE_BYTES,
  TAG_BYTES,
  type ScratchFile,
  type ScratchSpace,
} from '../../../compact/scratch';
import { damagedScratch } from '../../../engine/run/environment';
import { KEY_BYTES } from '../../../engine/store/vault';
import { openAccess, privateFolder, type PrivateFiles } from './folder';

const FOLDER = 'ferry-scratch';
const CACHED_BYTES = 16 * 2 ** 20;
const SEALED_BYTES = PAGE_BYTES + TAG_BYTES;

export function scratchIn(storage: PrivateFiles): ScratchSpace {
  return { cachedBytes: CACHED_BYTES, open: () => openFile(storage) };
}

/** Deletes the files that closed tabs have left. The browser refuses that for one that a run has open. */
export async function sweepScratch(storage: PrivateFiles): Promise<void> {
  const folder = privateFolder(storage, FOLDER);
  for (const name of await folder.list().catch(() => [])) await folder.delete([name]).catch(() => undefined);
}

async function openFile(storage: PrivateFiles): Promise<ScratchFile> {
  const name = crypto.randomUUID();
  const access = await openAccess(storage, FOLDER, name);
  const [key, sealed] = [crypto.getRandomValues(new Uint8Array(KEY_BYTES)), new Uint8Array(SEALED_BYTES)];
  return {
    write(place, page) {
      chacha20poly1305(key, nonceOf(place)).encrypt(page, sealed);
      if (access.write(sealed, { at: place * SEALED_BYTES }) !== SEALED_BYTES)
        throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    },
    read(place, into) {
      try {
        access.read(sealed, { at: place * SEALED_BYTES });
        chacha20poly1305(key, nonceOf(place)).decrypt(sealed, into);
      } catch (error) {
        throw damagedScratch(error);
      }
    },
    async close() {
      await access.close();
      await privateFolder(storage, FOLDER).delete([name]);
    },
  };
}
