// SHA-256 and its HMAC, in hexadecimal. WebCrypto's are asynchronous, and slower than script for inputs of a resource's size.
import { hmac } from '@noble/hashes/hmac.js';
import { sha256 as inScript } from '@noble/hashes/sha2.js';

export type Hasher = (bytes: Uint8Array) => string;

export interface Sha256 {
  hash: Hasher;
  keyed(key: Uint8Array): Hasher;
  /** For an input that comes in parts. */
  begin(): { update(bytes: Uint8Array): unknown; end(): string };
}

/** A hash that can be set back to another's state. */
interface Resettable<Self> {
  clone(): Self;
  _cloneInto(to?: Self): Self;
  update(bytes: Uint8Array): unknown;
  digestInto(out: Uint8Array): void;
}

const HEX_DIGITS = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const digest = new Uint8Array(32);
const digits = new Array<number>(digest.length * 2).fill(0);

/** Makes one flat string, where joining pairs of digits would make 32. */
function hexOf(state: Pick<Resettable<unknown>, 'digestInto'>): string {
  state.digestInto(digest);
  for (let place = 0; place < digest.length; place++) {
    const byte = digest[place] as number;
    digits[place * 2] = HEX_DIGITS[byte >> 4] as number;
    digits[place * 2 + 1] = HEX_DIGITS[byte & 15] as number;
  }
  return String.fromCharCode(...digits);
}

/** Hashes each input from the state `start`. Making a state anew would cost more than most inputs. */
function hasherFrom<State extends Resettable<State>>(start: State): Hasher {
  const state = start.clone();
  return (bytes) => {
    start._cloneInto(state).update(bytes);
    return hexOf(state);
  };
}

export const SHA256_IN_SCRIPT: Sha256 = {
  hash: hasherFrom(inScript.create()),
  keyed: (key) => hasherFrom(hmac.create(inScript, key)),
  begin() {
    const state = inScript.create();
    return { update: (bytes) => state.update(bytes), end: () => hexOf(state) };
  },
};

export let sha256 = SHA256_IN_SCRIPT;

/** Lets a host put in a quicker SHA-256. The results are the same, so it does not matter when this is called. */
export function useSha256(native: Sha256): void {
  sha256 = native;
}
