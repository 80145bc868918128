// A run's scratch file, in the state folder: the folder for temporary files is often in memory. Its key is never
// stored, so a page that has changed on disk stops the run, and the next run makes the file anew.
import { createCipheriv, createDecipheriv, generateKeySync, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writevSync } from 'node:fs';
import { join } from 'node:path';
import { nonceOf, PAGE_BYTES, TAG_BYTES, type ScratchFile, type ScratchSpace } from '../../compact/scratch';
import { damagedScratch } from '../../engine/run/environment';

const CACHED_BYTES = 64 * 2 ** 20;
const SEALED_BYTES = PAGE_BYTES + TAG_BYTES;

export function scratchIn(folder: string): ScratchSpace {
  return { cachedBytes: CACHED_BYTES, open: async () => openFile(join(folder, `scratch-${randomUUID()}`)) };
}

/** Synchronous, since planning may go through all that is staged without a turn of the event loop. */
function openFile(path: string): ScratchFile {
  const file = openSync(path, 'wx+', 0o600);
  // Without a name, the file goes when the process does, however that ends.
  unlinkSync(path);
  const [key, sealed] = [generateKeySync('aes', { length: 256 }), new Uint8Array(SEALED_BYTES)];
  return {
    write(place, page) {
      const cipher = createCipheriv('aes-256-gcm', key, nonceOf(place));
      const parts = [cipher.update(page), cipher.final(), cipher.getAuthTag()];
      if (writevSync(file, parts, place * SEALED_BYTES) !== SEALED_BYTES)
        throw new Error('The disk is full.');
    },
    read(place, into) {
      try {
        readSync(file, sealed, 0, SEALED_BYTES, place * SEALED_BYTES);
        const cipher = createDecipheriv('aes-256-gcm', key, nonceOf(place));
        cipher.setAuthTag(sealed.subarray(PAGE_BYTES));
        into.set(cipher.update(sealed.subarray(0, PAGE_BYTES)));
        cipher.final();
      } catch (error) {
        throw damagedScratch(error);
      }
    },
    close: async () => closeSync(file),
  };
}
