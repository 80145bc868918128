import { LINE_FEED, RETURN, SPACE, TAB } from '../../../../fhir/json';
import type { Chunks } from '../content';
import { isBlank, seamAt } from './bytes';

/** The bytes that are read ahead to tell what comes next. */
export const LOOKAHEAD = 400;

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** A window on a stream of UTF-8, which knows the place of its first byte. */
export class Cursor {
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
    let { line, column, indent, wasReturn } = this;
    for (let at = 0; at < length; at++) {
      const byte = bytes[at] as number;
      if (byte > SPACE) {
        if ((byte & 0xc0) !== 0x80) column++;
      } else if (byte === LINE_FEED || byte === RETURN) {
        if (byte === RETURN || !(at === 0 ? wasReturn : bytes[at - 1] === RETURN)) line++;
        column = 1;
        indent = 0;
      } else if (column++ === indent + 1 && (byte === SPACE || byte === TAB)) indent++;
    }
    if (length > 0) wasReturn = bytes[length - 1] === RETURN;
    this.line = line;
    this.column = column;
    this.indent = indent;
    this.wasReturn = wasReturn;
    this.bytes = bytes.subarray(length);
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
