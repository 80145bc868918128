import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, DOT, OPEN_BRACE, OPEN_BRACKET, QUOTE } from './ascii';
import { sortedKeysOf, spellingOf, type Json } from './json';
import { Utf8Buffer } from './utf8-buffer';

/** A hash that can be set back to another's state. */
interface Resettable<Self> {
  clone(): Self;
  _cloneInto(to?: Self): Self;
  update(bytes: Uint8Array): unknown;
  digestInto(out: Uint8Array): void;
}

/** Hashes each input from the state `start`, in hexadecimal. Making a state anew would cost more than most inputs. */
export function hasherFrom<State extends Resettable<State>>(start: State): (bytes: Uint8Array) => string {
  const [state, digest] = [start.clone(), new Uint8Array(32)];
  return (bytes) => {
    start._cloneInto(state).update(bytes);
    state.digestInto(digest);
    return bytesToHex(digest);
  };
}

const hash = hasherFrom(sha256.create());
const buffer = new Utf8Buffer();

export function digestOf(text: string): string {
  return hash(buffer.add(text).take());
}

/** The same for the same content, in whatever order its keys stand. It is that of JSON with sorted keys, each behind a dot. */
export function digestOfContent(value: Json): string {
  buffer.take();
  addValue(value);
  return hash(buffer.take());
}

function addValue(value: Json | undefined): void {
  if (typeof value === 'string' && spellingOf(value) === undefined) {
    buffer.addAscii(QUOTE);
    buffer.addEscaped(value);
    buffer.addAscii(QUOTE);
  } else if (typeof value !== 'object' || value === null) {
    buffer.add(spellingOf(value) ?? (typeof value === 'boolean' ? String(value) : 'null'));
  } else if (Array.isArray(value)) {
    buffer.addAscii(OPEN_BRACKET);
    for (let index = 0; index < value.length; index++) {
      if (index > 0) buffer.addAscii(COMMA);
      addValue(value[index]);
    }
    buffer.addAscii(CLOSE_BRACKET);
  } else {
    buffer.addAscii(OPEN_BRACE);
    sortedKeysOf(value).forEach((key, index) => {
      if (index > 0) buffer.addAscii(COMMA);
      addKey(key);
      addValue(value[key]);
    });
    buffer.addAscii(CLOSE_BRACE);
  }
}

function addKey(key: string): void {
  buffer.addAscii(QUOTE);
  buffer.addAscii(DOT);
  buffer.addEscaped(key);
  buffer.addAscii(QUOTE);
  buffer.addAscii(COLON);
}
