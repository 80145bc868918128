import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LINE_FEED,
  MAX_DEPTH,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
} from '../../../fhir/json';
import { asciiOf, MAX_RESOURCE_BYTES, type Chunks } from './content';

/** The bytes that are read ahead to tell what comes next. */
export const LOOKAHEAD = 400;

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** A window on a stream of UTF-8, which knows the place of its first byte. */
export class ByteWindow {
  /** What has been fetched and not yet passed. Fetching more overwrites earlier views. */
  bytes: Uint8Array = new Uint8Array();
  isDrained = false;
  line = 1;
  column = 1;
  /** The blanks that the line starts with. */
  indent = 0;
  private wasReturn = false;
  private buffer = new Uint8Array();
  private readonly chunks: AsyncIterator<Uint8Array>;

  constructor(chunks: Chunks) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  get place(): Place {
    return { line: this.line, column: this.column };
  }

  get isAtLineStart(): boolean {
    return this.column === this.indent + 1;
  }

  /** Whether `fetch` has anything to do. Asking first spares the hot loops an `await`. */
  lacks(length: number): boolean {
    return this.bytes.length < length && !this.isDrained;
  }

  /** Widens the window to `length` bytes, or to the end of the stream. */
  async fetch(length: number): Promise<void> {
    while (this.lacks(length)) {
      const next = await this.chunks.next();
      if (next.done) this.isDrained = true;
      else this.append(next.value);
    }
  }

  pass(length: number): void {
    const { bytes } = this;
    let { line, column, indent } = this;
    for (let at = 0; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte > SPACE) {
        if ((byte & 0xc0) !== 0x80) column++;
      } else if (byte === LINE_FEED || byte === RETURN) {
        if (byte === RETURN || !(at === 0 ? this.wasReturn : bytes[at - 1] === RETURN)) line++;
        column = 1;
        indent = 0;
      } else if (column++ === indent + 1 && (byte === SPACE || byte === TAB)) indent++;
    }
    if (length > 0) this.wasReturn = bytes[length - 1] === RETURN;
    this.line = line;
    this.column = column;
    this.indent = indent;
    this.bytes = bytes.subarray(length);
  }

  take(length: number): string {
    const text = textOf(this.bytes.subarray(0, length));
    this.pass(length);
    return text;
  }

  /** Goes to the next byte that means something, and gives it. */
  async passBlanks(): Promise<number | undefined> {
    for (;;) {
      let length = 0;
      while (isBlank(this.bytes[length])) length++;
      if (length > 0) this.pass(length);
      if (this.lacks(3)) await this.fetch(3);
      else if (seamAt(this.bytes, 0) > 0) this.bytes = this.bytes.subarray(seamAt(this.bytes, 0));
      else return this.bytes[0];
    }
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private append(chunk: Uint8Array): void {
    const kept = this.bytes.length;
    const length = kept + chunk.length;
    let start = this.bytes.byteOffset;
    if (start + length > this.buffer.length) {
      if (length * 1.5 > this.buffer.length) this.buffer = new Uint8Array(length * 2);
      this.buffer.set(this.bytes);
      start = 0;
    }
    this.buffer.set(chunk, start + kept);
    this.bytes = this.buffer.subarray(start, start + length);
  }
}

type Stop =
  | 'closed'
  /** Just inside the bracket of a document's own `entry`. */
  | 'entries'
  | 'malformed'
  /** At the end of the text. */
  | 'cut'
  | 'no-object'
  | 'too-deep'
  | 'too-large';

/** How far a scan came from the window's start, and why it stopped there. */
export interface Extent {
  stop: Stop;
  length: number;
}

/** An object to its end, a document up to its entries, or a document from the end of its entries. */
type Reach = 'object' | 'head' | 'tail';

/** Finds where an object ends, by its strings and brackets alone. The rest of the grammar is left to the parser. */
export async function scan(input: ByteWindow, reach: Reach): Promise<Extent> {
  const scanner = new Scanner(reach);
  for (;;) {
    const stop = scanner.advance(input.bytes);
    const length = Math.min(scanner.at, input.bytes.length);
    if (length > MAX_RESOURCE_BYTES) return { stop: 'too-large', length };
    if (stop) return { stop, length };
    if (input.isDrained) return { stop: 'cut', length };
    await input.fetch(input.bytes.length + 1);
  }
}

class Scanner {
  at = 0;
  private readonly open: number[];
  /** The last byte outside a string that was not blank. */
  private last: number;
  private isInString = false;
  private stringStart = 0;
  private stringEnd = 0;

  constructor(private readonly reach: Reach) {
    this.open = reach === 'tail' ? [OPEN_BRACE] : [];
    this.last = reach === 'tail' ? CLOSE_BRACKET : COMMA;
  }

  /** Undefined when it needs more bytes. */
  advance(bytes: Uint8Array): Stop | undefined {
    while (this.at < bytes.length) {
      const stop = this.isInString ? this.passString(bytes) : this.passByte(bytes);
      if (stop) return stop;
    }
    return undefined;
  }

  private passString(bytes: Uint8Array): Stop | undefined {
    let { at } = this;
    let stop: Stop | undefined;
    while (at < bytes.length) {
      const byte = bytes[at++] as number;
      if (byte === QUOTE) {
        this.isInString = false;
        this.stringEnd = at - 1;
        break;
      }
      if (byte === BACKSLASH) at++;
      else if (byte < SPACE && isLineEnd(byte)) {
        stop = 'malformed';
        break;
      }
    }
    this.at = at;
    return stop;
  }

  private passByte(bytes: Uint8Array): Stop | undefined {
    const byte = bytes[this.at++] as number;
    if (byte <= SPACE) return undefined;
    const { last } = this;
    this.last = byte;
    switch (byte) {
      case QUOTE:
        this.isInString = true;
        this.stringStart = this.at;
        return undefined;
      case OPEN_BRACE:
      case OPEN_BRACKET:
        return this.enter(byte, last, bytes);
      case CLOSE_BRACE:
        return this.leave(OPEN_BRACE);
      case CLOSE_BRACKET:
        return this.leave(OPEN_BRACKET);
      default:
        // After a lost quote, what should be inside strings is outside them.
        return last === QUOTE && byte !== COMMA && byte !== COLON ? 'malformed' : undefined;
    }
  }

  private enter(bracket: number, last: number, bytes: Uint8Array): Stop | undefined {
    const { open } = this;
    if (open[open.length - 1] === OPEN_BRACE && last !== COLON) return 'malformed';
    if (open.push(bracket) > MAX_DEPTH) return 'too-deep';
    if (this.reach !== 'head' || open.length !== 2 || bracket !== OPEN_BRACKET) return undefined;
    const key = bytes.subarray(this.stringStart, this.stringEnd);
    return key.length === 'entry'.length && asciiOf(key) === 'entry' ? 'entries' : undefined;
  }

  private leave(opener: number): Stop | undefined {
    if (this.open.pop() !== opener) return 'malformed';
    return this.open.length === 0 ? 'closed' : undefined;
  }
}

export function isLineEnd(byte: number | undefined): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

export function isBlank(byte: number | undefined): boolean {
  return byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;
}

/** The length of what joining files leaves between documents: a byte-order mark, Ctrl-Z or a record separator. */
export function seamAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x1a || bytes[at] === 0x1e) return 1;
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function textOf(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
