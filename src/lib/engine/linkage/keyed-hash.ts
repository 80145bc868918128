import { hmac } from '@noble/hashes/hmac.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { hasherFrom } from '../../fhir/digest';
import { Utf8Buffer } from '../../fhir/utf8-buffer';

/** HMAC-SHA-256 in hexadecimal. */
export type KeyedHash = (text: string) => string;

export function newLinkageKey(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(32));
}

export function keyedHash(key: Uint8Array): KeyedHash {
  // This is several times as fast as WebCrypto, and synchronous.
  const [hash, buffer] = [hasherFrom(hmac.create(sha256, key)), new Utf8Buffer()];
  return (text) => hash(buffer.add(text).take());
}
