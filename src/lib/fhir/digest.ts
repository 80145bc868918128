import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { ASCII, sortedKeysOf, spellingOf, type Json } from './json';

const USUAL_BYTES = 1 << 16;
/** From here on TextEncoder is quicker than a loop, though calling it costs a microsecond. */
const LONG_TEXT = 400;
const FIRST_BEYOND_ASCII = 0x80;

const encoder = new TextEncoder();

/** Gathers UTF-8 to be hashed, in the same memory each time. */
export class Utf8Buffer {
  private readonly usual = new Uint8Array(USUAL_BYTES);
  private bytes = this.usual;
  private length = 0;

  /** The bytes gathered so far, which hold until more is added. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    [this.bytes, this.length] = [this.usual, 0];
    return taken;
  }

  addAscii(code: number): this {
    this.reserve(1);
    this.bytes[this.length++] = code;
    return this;
  }

  add(text: string): this {
    this.reserve(text.length);
    const { bytes, length } = this;
    let bits = text.length < LONG_TEXT ? 0 : FIRST_BEYOND_ASCII;
    for (let at = 0; at < text.length && bits < FIRST_BEYOND_ASCII; at++)
      bits |= bytes[length + at] = text.charCodeAt(at);
    if (bits < FIRST_BEYOND_ASCII) this.length += text.length;
    else {
      this.reserve(text.length * 3);
      this.length += encoder.encodeInto(text, this.bytes.subarray(length)).written;
    }
    return this;
  }

  /** As JSON has it between the quotes. */
  addEscaped(text: string): this {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const isSpecial = code < ASCII.space || code === ASCII.quote || code === ASCII.backslash;
      if (isSpecial || code >= FIRST_BEYOND_ASCII) return this.add(JSON.stringify(text).slice(1, -1));
      bytes[length + at] = code;
    }
    this.length += text.length;
    return this;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(this.length * 2 + more);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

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

/** The digest of the JSON with its keys sorted, each behind a dot. Linkage holds it, so it must never change. */
export function digestOfContent(value: Json): string {
  buffer.take();
  addValue(value);
  return hash(buffer.take());
}

function addValue(value: Json | undefined): void {
  if (typeof value === 'string' && spellingOf(value) === undefined) {
    buffer.addAscii(ASCII.quote).addEscaped(value).addAscii(ASCII.quote);
  } else if (typeof value !== 'object' || value === null) {
    buffer.add(spellingOf(value) ?? (typeof value === 'boolean' ? String(value) : 'null'));
  } else if (Array.isArray(value)) {
    buffer.addAscii(ASCII.openBracket);
    for (let index = 0; index < value.length; index++) {
      if (index > 0) buffer.addAscii(ASCII.comma);
      addValue(value[index]);
    }
    buffer.addAscii(ASCII.closeBracket);
  } else {
    buffer.addAscii(ASCII.openBrace);
    sortedKeysOf(value).forEach((key, index) => {
      if (index > 0) buffer.addAscii(ASCII.comma);
      buffer.addAscii(ASCII.quote).addAscii(ASCII.dot).addEscaped(key);
      buffer.addAscii(ASCII.quote).addAscii(ASCII.colon);
      addValue(value[key]);
    });
    buffer.addAscii(ASCII.closeBrace);
  }
}
