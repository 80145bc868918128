// A job's input files, copied one after another into one file, so that a reload can go on reading them.
// The cipher is AES-CTR, in which any range can be read alone, as a zip needs.
import { concatBytes } from '@noble/hashes/utils.js';
import { FerryError, messageOf } from '../../../client/errors';
import type { InputFile } from '../../../engine/sources/source';
import { KEY_BYTES } from '../../../engine/store/vault';
import type { Append, StoredFile } from './folder';

export interface FileCopy {
  name: string;
  key: string;
  /** Where the copy begins in the job's one file. */
  start: number;
  size: number;
  /** Why the input could not be read. The job lists it for that reason, and goes on with the others. */
  failure?: { name: string; message: string };
}

const BLOCK_BYTES = 16;
const PIECE_BYTES = 4 << 20;

export async function copyFiles(files: InputFile[], append: Append): Promise<FileCopy[]> {
  const key = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(KEY_BYTES))));
  const cipher = await importKey(key);
  const copies: FileCopy[] = [];
  let end = 0;
  for (const { name, content } of files) {
    // A file begins with a block of the cipher, so that reading it from its start takes no shifting.
    const padding = (BLOCK_BYTES - (end % BLOCK_BYTES)) % BLOCK_BYTES;
    if (padding > 0) await append(new Uint8Array(padding));
    end += padding;
    const copy: FileCopy = { name, key, start: end, size: content.size };
    const fail = (error: unknown): undefined => {
      copy.failure = { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) };
    };
    for (let start = 0; start < copy.size; start += PIECE_BYTES) {
      const piece = await content
        .slice(start, start + PIECE_BYTES)
        .arrayBuffer()
        .catch(fail);
      if (!piece) break;
      await append(new Uint8Array(await crypt(cipher, end, piece)));
      end += piece.byteLength;
    }
    copies.push(copy);
  }
  return copies;
}

/** Each content is as much of a Blob as the readers of files use. */
export async function openCopies(whole: StoredFile | undefined, copies: FileCopy[]): Promise<InputFile[]> {
  if (!whole || copies.some(({ start, size, failure }) => !failure && start + size > whole.size))
    throw new FerryError("The copy of this job's files is missing from storage.", 'job-incomplete');
  const cipher = await importKey(copies[0]?.key ?? btoa('\0'.repeat(KEY_BYTES)));
  const range = (start: number, size: number, failure: FileCopy['failure']): Blob => {
    const place = (index: number): number => (index < 0 ? Math.max(size + index, 0) : Math.min(index, size));
    const content: Pick<Blob, 'size' | 'slice' | 'arrayBuffer' | 'text'> = {
      size,
      text: async () => new TextDecoder().decode(await content.arrayBuffer()),
      slice: (from = 0, to = size) =>
        range(start + place(from), Math.max(place(to) - place(from), 0), failure),
      async arrayBuffer() {
        if (failure) throw new DOMException(failure.message, failure.name);
        return crypt(cipher, start, await whole.read(start, start + size));
      },
    };
    return content as Blob;
  };
  return copies.map(({ name, start, size, failure }) => ({ name, content: range(start, size, failure) }));
}

function importKey(base64: string): Promise<CryptoKey> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return crypto.subtle.importKey('raw', bytes, 'AES-CTR', false, ['encrypt']);
}

/** Encrypts, or decrypts, the bytes that stand at `position` of the one file. */
async function crypt(key: CryptoKey, position: number, bytes: ArrayBuffer): Promise<ArrayBuffer> {
  const [counter, skipped] = [new DataView(new ArrayBuffer(BLOCK_BYTES)), position % BLOCK_BYTES];
  counter.setBigUint64(8, BigInt((position - skipped) / BLOCK_BYTES));
  const aligned = skipped === 0 ? bytes : concatBytes(new Uint8Array(skipped), new Uint8Array(bytes));
  const result = await crypto.subtle.encrypt({ name: 'AES-CTR', counter, length: 64 }, key, aligned);
  return skipped === 0 ? result : result.slice(skipped);
}
