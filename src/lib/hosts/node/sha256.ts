// OpenSSL's SHA-256, which is several times as fast as the engine's own.
import { createHash, hash } from 'node:crypto';
import type { Hasher, Sha256 } from '../../fhir/sha256';

const [BLOCK_BYTES, DIGEST_BYTES, REUSED_BYTES] = [64, 32, 1 << 16];

export const NATIVE_SHA256: Sha256 = {
  hash: (bytes) => hash('sha256', bytes),
  keyed,
  begin() {
    const state = createHash('sha256');
    return { update: (bytes) => state.update(bytes), end: () => state.digest('hex') };
  },
};

/**
 * HMAC as two plain hashes: https://www.rfc-editor.org/rfc/rfc2104#section-2. Setting up `createHmac` takes longer
 * than both.
 */
function keyed(given: Uint8Array): Hasher {
  const key = given.length > BLOCK_BYTES ? hash('sha256', given, 'buffer') : given;
  const padded = (pad: number, room: number): Uint8Array => {
    const bytes = new Uint8Array(BLOCK_BYTES + room);
    for (let place = 0; place < BLOCK_BYTES; place++) bytes[place] = (key[place] ?? 0) ^ pad;
    return bytes;
  };
  const [reused, outer] = [padded(0x36, REUSED_BYTES), padded(0x5c, DIGEST_BYTES)];
  return (bytes) => {
    const inner = bytes.length > REUSED_BYTES ? padded(0x36, bytes.length) : reused;
    inner.set(bytes, BLOCK_BYTES);
    // As text, which spares allocating a Buffer.
    const first = hash('sha256', inner.subarray(0, BLOCK_BYTES + bytes.length), 'binary');
    for (let place = 0; place < DIGEST_BYTES; place++) outer[BLOCK_BYTES + place] = first.charCodeAt(place);
    return hash('sha256', outer);
  };
}
