import { ASCII, sortedKeysOf, spellingOf, type Json } from './json';
import { sha256 } from './sha256';

const REUSED_BYTES = 1 << 16;
/** From here on TextEncoder is quicker than a loop, though in a browser the call itself is slow. */
const LONG_TEXT = 120;
const FIRST_BEYOND_ASCII = 0x80;
const { space: SPACE, quote: QUOTE, backslash: BACKSLASH } = ASCII;

const encoder = new TextEncoder();

/** Gathers UTF-8 to be hashed, in the same memory each time. */
export class Utf8Buffer {
  private readonly reused = new Uint8Array(REUSED_BYTES);
  private bytes = this.reused;
  private length = 0;

  /** The bytes gathered so far, which hold until more is added. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    [this.bytes, this.length] = [this.reused, 0];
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

  /** Adds the text as a JSON string, which may begin with the ASCII character `first`. */
  addQuoted(text: string, first?: number): this {
    this.reserve(text.length + 3);
    const { bytes } = this;
    let end = this.length;
    bytes[end++] = QUOTE;
    if (first !== undefined) bytes[end++] = first;
    this.length = end;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SPACE || code === QUOTE || code === BACKSLASH || code >= FIRST_BEYOND_ASCII)
        return this.add(JSON.stringify(text).slice(1));
      bytes[end++] = code;
    }
    bytes[end++] = QUOTE;
    this.length = end;
    return this;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(this.length * 2 + more);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

const buffer = new Utf8Buffer();

export function digestOf(text: string): string {
  return sha256.hash(buffer.add(text).take());
}

/** The digest of the JSON with its keys sorted, each behind a dot. Linkage holds it, so it must never change. */
export function digestOfContent(value: Json): string {
  buffer.take();
  addValue(value);
  return sha256.hash(buffer.take());
}

function addValue(value: Json | undefined): void {
  if (typeof value === 'string' && spellingOf(value) === undefined) {
    buffer.addQuoted(value);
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
    const keys = sortedKeysOf(value);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      if (index > 0) buffer.addAscii(ASCII.comma);
      buffer.addQuoted(key, ASCII.dot).addAscii(ASCII.colon);
      addValue(value[key]);
    }
    buffer.addAscii(ASCII.closeBrace);
  }
}
