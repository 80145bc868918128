import { asciiOf } from '../content';
import type { Encoding } from '../encoding';
import { textOf } from './bytes';
import { Cursor, LOOKAHEAD } from './cursor';
import { goesOn, parsePiece, passBroken, type Piece } from './piece';
import type { Surroundings } from './recover';
import type { Extent } from './scan';

const SCALAR = /^(-?\d[\d.eE+-]*|true|false|null|"([^"\\]|\\.)*")(?=\s*[,\]])/;

/** Reads the value at a cursor, or passes over it if it is broken. */
export class PieceReader {
  constructor(
    readonly cursor: Cursor,
    readonly encoding: Encoding,
  ) {}

  /** Reads the object that was scanned, or without an extent whatever else stands at the cursor. */
  async read(extent: Extent | undefined, surroundings: Surroundings): Promise<Piece> {
    const { cursor } = this;
    const isInList = surroundings.isInArray || surroundings.entryIndent !== undefined;
    if (!extent) {
      const scalar = isInList ? SCALAR.exec(await this.lookAhead())?.[0] : undefined;
      return scalar
        ? this.parse(scalar.length)
        : passBroken(cursor, { stop: 'stray', length: 0 }, surroundings);
    }
    const isSound = await this.endsProperly(extent, isInList);
    return isSound ? this.parse(extent.length) : passBroken(cursor, extent, surroundings);
  }

  async endsProperly({ stop, length }: Extent, isInList: boolean): Promise<boolean> {
    if (stop !== 'closed') return false;
    if (this.cursor.lacks(length + LOOKAHEAD)) await this.cursor.fetch(length + LOOKAHEAD);
    return !goesOn(this.cursor.bytes, length, isInList);
  }

  /** Whether the bracket at the cursor opens a list of values. A log line may start with one too. */
  async isAtArray(): Promise<boolean> {
    const inside = (await this.lookAhead()).slice(1).trimStart();
    return /^([[\]{]|$)/.test(inside) || SCALAR.test(inside);
  }

  private async lookAhead(): Promise<string> {
    await this.cursor.fetch(LOOKAHEAD);
    return asciiOf(this.cursor.bytes.subarray(0, LOOKAHEAD));
  }

  private parse(length: number): Piece {
    const { place } = this.cursor;
    return parsePiece(this.take(length), place, this.encoding);
  }

  take(length: number): string {
    const text = textOf(this.cursor.bytes.subarray(0, length));
    this.cursor.pass(length);
    return text;
  }
}
