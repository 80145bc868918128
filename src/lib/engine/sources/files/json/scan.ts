import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  MAX_DEPTH,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
} from '../../../../fhir/json';
import { asciiOf } from '../content';
import { MAX_RESOURCE_BYTES } from '../limits';
import { isLineEnd } from './bytes';
import type { Cursor } from './cursor';

export type Stop =
  | 'closed'
  /** Just inside the bracket of a document's own `entry`. */
  | 'entries'
  | 'malformed'
  /** At the end of the text. */
  | 'cut'
  /** No object starts here. */
  | 'stray'
  | 'too-deep'
  | 'too-large';

/** How far a scan came from the cursor, and why it stopped there. */
export interface Extent {
  stop: Stop;
  length: number;
}

/** An object to its end, a document up to its entries, or a document from the end of its entries. */
export type Reach = 'object' | 'head' | 'tail';

/** Finds where an object ends, by its strings and brackets alone. The rest of the grammar is left to the parser. */
export async function scan(cursor: Cursor, reach: Reach): Promise<Extent> {
  const scanner = new Scanner(reach);
  for (;;) {
    const stop = scanner.advance(cursor.bytes);
    const length = Math.min(scanner.at, cursor.bytes.length);
    if (length > MAX_RESOURCE_BYTES) return { stop: 'too-large', length };
    if (stop) return { stop, length };
    if (cursor.isDrained) return { stop: 'cut', length };
    await cursor.fetch(cursor.bytes.length + 1);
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
    const mayBeEntries = this.reach === 'head' && open.length === 2 && bracket === OPEN_BRACKET;
    return mayBeEntries && this.wasLastString('entry', bytes) ? 'entries' : undefined;
  }

  private leave(opener: number): Stop | undefined {
    if (this.open.pop() !== opener) return 'malformed';
    return this.open.length === 0 ? 'closed' : undefined;
  }

  private wasLastString(text: string, bytes: Uint8Array): boolean {
    const { stringStart, stringEnd } = this;
    return (
      stringEnd - stringStart === text.length && asciiOf(bytes.subarray(stringStart, stringEnd)) === text
    );
  }
}
