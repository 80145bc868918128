import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

/** HMAC-SHA-256 in hexadecimal. */
export type KeyedHash = (text: string) => string;

export function newLinkageKey(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(32));
}

export function keyedHash(key: Uint8Array): KeyedHash {
  // Cloning a keyed state is about twice as fast as WebCrypto, and synchronous.
  const keyed = hmac.create(sha256, key);
  const encoder = new TextEncoder();
  return (text) => bytesToHex(keyed.clone().update(encoder.encode(text)).digest());
}
