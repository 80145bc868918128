import { BACKSLASH, QUOTE, SPACE } from './ascii';

const USUAL_BYTES = 1 << 16;
/** From here on the browser's encoder is quicker than a loop, though calling it costs a microsecond. */
const LONG_TEXT = 400;
const FIRST_BEYOND_ASCII = 0x80;

const encoder = new TextEncoder();

/** Gathers UTF-8 to be hashed, in the same memory each time. */
export class Utf8Buffer {
  private readonly usual = new Uint8Array(USUAL_BYTES);
  private bytes = this.usual;
  private length = 0;

  /** What has been gathered. It holds until more is added. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.bytes = this.usual;
    this.length = 0;
    return taken;
  }

  addAscii(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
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
  addEscaped(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < SPACE || code === QUOTE || code === BACKSLASH || code >= FIRST_BEYOND_ASCII)
        return void this.add(JSON.stringify(text).slice(1, -1));
      bytes[length + at] = code;
    }
    this.length += text.length;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(this.length * 2 + more);
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}
