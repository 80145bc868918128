// Finds where JSON objects end in a stream of bytes without parsing them, so that a file of any size is read an entry
// at a time.
import { ASCII, MAX_DEPTH } from '../../../fhir/json';
import { asciiOf, MAX_RESOURCE_BYTES } from './content';

/** The bytes that are read ahead to tell what comes next. */
export const LOOKAHEAD = 400;

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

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

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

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
      if (byte > ASCII.space) {
        if ((byte & 0xc0) !== 0x80) column++;
      } else if (byte === ASCII.lineFeed || byte === ASCII.return) {
        if (byte === ASCII.return || !(at === 0 ? this.wasReturn : bytes[at - 1] === ASCII.return)) line++;
        column = 1;
        indent = 0;
      } else if (column++ === indent + 1 && (byte === ASCII.space || byte === ASCII.tab)) indent++;
    }
    if (length > 0) this.wasReturn = bytes[length - 1] === ASCII.return;
    [this.line, this.column, this.indent] = [line, column, indent];
    this.bytes = bytes.subarray(length);
  }

  peek(length: number): string {
    return decoder.decode(this.bytes.subarray(0, length));
  }

  take(length: number): string {
    const text = this.peek(length);
    this.pass(length);
    return text;
  }

  async lookAhead(): Promise<string> {
    await this.fetch(LOOKAHEAD);
    return asciiOf(this.bytes.subarray(0, LOOKAHEAD));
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

/** How far a scan came from the window's start, and why it stopped there. */
export interface Extent {
  /** `entries` is just inside the bracket of a document's own `entry`, and `cut` at the end of the text. */
  stop: 'closed' | 'entries' | 'malformed' | 'cut' | 'no-object' | 'too-deep' | 'too-large';
  length: number;
}

/**
 * Finds where an object ends, by its strings and brackets alone. The rest of the grammar is left to the parser.
 * A `head` is a document up to its entries, and a `tail` is one from the end of its entries.
 */
export async function scan(input: ByteWindow, reach: 'object' | 'head' | 'tail'): Promise<Extent> {
  /** The closing brace or bracket of each object and list that is open. */
  const closers: number[] = reach === 'tail' ? [ASCII.closeBrace] : [];
  /** The last byte outside a string that was not blank. */
  let last: number = reach === 'tail' ? ASCII.closeBracket : ASCII.comma;
  let [at, stringStart, isInString] = [0, 0, false];
  let stop: Extent['stop'] | undefined;
  for (; ; await input.fetch(input.bytes.length + 1)) {
    const { bytes } = input;
    while (stop === undefined && at < bytes.length) {
      let byte = bytes[at++] as number;
      if (isInString) {
        while (byte > ASCII.quote && byte !== ASCII.backslash && at < bytes.length)
          byte = bytes[at++] as number;
        if (byte === ASCII.quote) isInString = false;
        else if (byte === ASCII.backslash) at++;
        else if (isLineEnd(byte)) stop = 'malformed';
        continue;
      }
      if (byte <= ASCII.space) continue;
      isInString = byte === ASCII.quote;
      if (isInString) stringStart = at;
      else if (byte === ASCII.openBrace || byte === ASCII.openBracket) {
        const closer = byte === ASCII.openBracket ? ASCII.closeBracket : ASCII.closeBrace;
        const isRootList = byte === ASCII.openBracket && closers.length === 1;
        if (closers.at(-1) === ASCII.closeBrace && last !== ASCII.colon) stop = 'malformed';
        else if (closers.push(closer) > MAX_DEPTH) stop = 'too-deep';
        else if (isRootList && reach === 'head' && startsWith(bytes, stringStart, 'entry"')) stop = 'entries';
      } else if (byte === ASCII.closeBrace || byte === ASCII.closeBracket) {
        if (closers.pop() !== byte) stop = 'malformed';
        else if (closers.length === 0) stop = 'closed';
      }
      // After a lost quote, what should be inside strings is outside them.
      else if (last === ASCII.quote && byte !== ASCII.comma && byte !== ASCII.colon) stop = 'malformed';
      last = byte;
    }
    const length = Math.min(at, bytes.length);
    if (length > MAX_RESOURCE_BYTES) return { stop: 'too-large', length };
    if (stop || input.isDrained) return { stop: stop ?? 'cut', length };
  }
}

export function startsWith(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  return true;
}

export function isLineEnd(byte: number | undefined): boolean {
  return byte === ASCII.lineFeed || byte === ASCII.return;
}

export function isBlank(byte: number | undefined): boolean {
  return byte === ASCII.space || byte === ASCII.lineFeed || byte === ASCII.return || byte === ASCII.tab;
}

/** The length of what joining files leaves between documents: a byte-order mark, Ctrl-Z or a record separator. */
export function seamAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x1a || bytes[at] === 0x1e) return 1;
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
}

export function placeAfter(text: string, start: Place): Place {
  const lineEnds = /\r\n?|\n/g;
  let { line, column } = start;
  let lineStart = 0;
  for (; lineEnds.test(text); line++) [lineStart, column] = [lineEnds.lastIndex, 1];
  return { line, column: column + text.length - lineStart };
}
