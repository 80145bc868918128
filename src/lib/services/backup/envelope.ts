// The backup's envelope: a header, then parts of JSON that are encrypted one by one. Numbers are big-endian.
//
//   Bytes       Content
//   8           FERRYBAK
//   2 + 2       The version and its complement
//   16          A random salt
//   16          A verifier of the passphrase
//   8           The start of the SHA-256 of the above
//   4 + length  Each part: its length, then AES-256-GCM ciphertext with a 16-byte tag
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { FerryError } from '../../client/errors';

export const BACKUP_VERSION = 2;

type Bytes = Uint8Array<ArrayBuffer>;

const MAGIC = new TextEncoder().encode('FERRYBAK');
const ROUNDS = 600_000;
/** Where each field of the header starts. Later versions keep those before the salt. */
const AT = { version: 8, versionAgain: 10, salt: 12, verifier: 28, checksum: 44, parts: 52 };
const LENGTH_BYTES = 4;

export function damagedBackup(): FerryError {
  return refusal('This backup is damaged or incomplete.', ' Use another copy of it.');
}

function refusal(why: string, advice = ''): FerryError {
  return new FerryError(`${why} Nothing was changed.${advice}`);
}

/** Keyboards and systems compose the same letters differently. */
export function normalise(passphrase: string): string {
  return passphrase.normalize('NFKC');
}

/** Takes the file's next bytes. */
export type Write = (bytes: Bytes) => unknown;

export interface Envelope {
  add(part: object): Promise<void>;
  /** Without this, the file counts as damaged. */
  end(): Promise<void>;
}

/** A part, and a way to have it again without holding it. */
export type Part = [content: unknown, reread: () => Promise<unknown>];

export async function openEnvelope(passphrase: string, write: Write): Promise<Envelope> {
  const salt = crypto.getRandomValues(new Uint8Array(AT.verifier - AT.salt));
  const { key, verifier } = await deriveKey(passphrase, salt);
  const version = [bigEndian(BACKUP_VERSION, 2), bigEndian(~BACKUP_VERSION, 2)];
  const fields = concatBytes(MAGIC, ...version, salt, verifier);
  const header = new Uint8Array(concatBytes(fields, checksumOf(fields)));

  // Each part waits for the next, since its nonce says whether it is the last.
  let [waiting, index]: [Bytes | undefined, number] = [undefined, 0];
  async function replaceWaiting(next?: Bytes): Promise<void> {
    const plain = waiting;
    waiting = next;
    if (!plain) return void (await write(header));
    const sealed = new Uint8Array(await crypto.subtle.encrypt(cipherOf(header, index++, !next), key, plain));
    await write(concatBytes(bigEndian(sealed.length, LENGTH_BYTES), sealed) as Bytes);
  }
  return {
    add: (part) => replaceWaiting(new TextEncoder().encode(JSON.stringify(part))),
    end: () => replaceWaiting(),
  };
}

/** The file is known to be whole only once the last part has been given. */
export async function* unseal(file: Blob, passphrase: string): AsyncGenerator<Part> {
  const header = await read(file, 0, AT.parts);
  checkHeader(header);
  const { key, verifier } = await deriveKey(passphrase, header.slice(AT.salt, AT.verifier));
  if (!isSameBytes(verifier, header.slice(AT.verifier, AT.checksum)))
    throw refusal('This is not the passphrase of this backup.');

  for (let index = 0, end = AT.parts; index === 0 || end < file.size; index++) {
    const start = end + LENGTH_BYTES;
    end = start + numberIn(await read(file, end, start));
    if (end > file.size) throw damagedBackup();
    const [cipher, stop] = [cipherOf(header, index, end === file.size), end];
    const readPart = async (): Promise<unknown> =>
      crypto.subtle
        .decrypt(cipher, key, await read(file, start, stop))
        .then((plain): unknown => JSON.parse(new TextDecoder().decode(plain)))
        .catch(() => Promise.reject(damagedBackup()));
    yield [await readPart(), readPart];
  }
}

/** The checksum is no defence, and only keeps damage from passing for a wrong passphrase. */
function checkHeader(header: Bytes): void {
  if (!isSameBytes(header.slice(0, AT.version), MAGIC)) throw refusal('This file is not a Ferry backup.');
  const version = numberIn(header.slice(AT.version, AT.versionAgain));
  if (!isSameBytes(header.slice(AT.versionAgain, AT.salt), bigEndian(~version, 2))) throw damagedBackup();
  if (version > BACKUP_VERSION)
    throw refusal('A newer version of Ferry made this backup.', ' Restore it with that version.');
  if (!isSameBytes(header.slice(AT.checksum), checksumOf(header.slice(0, AT.checksum))))
    throw damagedBackup();
}

/** One block of PBKDF2 is split by HKDF. A second block would double the user's wait, and not an attacker's. */
async function deriveKey(passphrase: string, salt: Bytes): Promise<{ key: CryptoKey; verifier: Bytes }> {
  const { subtle } = crypto;
  const encode = (text: string): Bytes => new TextEncoder().encode(text);
  const typed = await subtle.importKey('raw', encode(normalise(passphrase)), 'PBKDF2', false, ['deriveBits']);
  const stretch = { name: 'PBKDF2', hash: 'SHA-256', salt, iterations: ROUNDS };
  const stretched = await subtle.deriveBits(stretch, typed, 256);
  const secret = await subtle.importKey('raw', stretched, 'HKDF', false, ['deriveKey', 'deriveBits']);
  const use = (info: string): HkdfParams => ({ name: 'HKDF', hash: 'SHA-256', salt, info: encode(info) });
  const cipher = { name: 'AES-GCM', length: 256 };
  return {
    key: await subtle.deriveKey(use('key'), secret, cipher, false, ['encrypt', 'decrypt']),
    verifier: new Uint8Array(await subtle.deriveBits(use('proof'), secret, (AT.checksum - AT.verifier) * 8)),
  };
}

/** A part decrypts only under its header and in its place. Each file has a key of its own, so no nonce repeats. */
function cipherOf(header: Bytes, index: number, isLast: boolean): AesGcmParams {
  const iv = new Uint8Array(12);
  iv.set(bigEndian(index, 4), 7);
  iv[11] = Number(isLast);
  return { name: 'AES-GCM', iv, additionalData: header };
}

function checksumOf(fields: Uint8Array): Uint8Array {
  return sha256(fields).slice(0, AT.parts - AT.checksum);
}

async function read(file: Blob, start: number, end: number): Promise<Bytes> {
  try {
    return new Uint8Array(await file.slice(start, end).arrayBuffer());
  } catch {
    throw refusal('Ferry cannot read this file, which may have been moved or changed.');
  }
}

function bigEndian(value: number, length: number): Bytes {
  return Uint8Array.from({ length }, (_, place) => value >> (8 * (length - 1 - place)));
}

function numberIn(bytes: Bytes): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

export function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.join() === b.join();
}
