import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from '../../../fhir/ascii';
import { isObject, objectIn, textIn, type Json, type JsonObject } from '../../../fhir/json';
import { asciiOf, type Chunks } from '../content';
import type { Encoding } from '../encoding';
import type { EndPart, EntryPart, Part } from '../parts';
import { textOf } from './bytes';
import { Cursor, LOOKAHEAD, type Place } from './cursor';
import { goesOn, parsePiece, passBroken, type Piece } from './piece';
import type { Resumption, Surroundings } from './recover';
import { scan, type Extent } from './scan';

type Ending = Pick<EndPart, 'root' | 'damage' | 'isCutShort' | 'bytes'>;

const SCALAR = /^(-?\d[\d.eE+-]*|true|false|null|"([^"\\]|\\.)*")(?=\s*[,\]])/;
const BUNDLE_TYPE = /"type"\s*:\s*"(history|document|message|(?:batch|transaction)-response)"/;
/** Puts the parser in the state that it would be in after a document's entries. */
const BEFORE_TAIL = '{"":[]';

/** Splits UTF-8 that holds JSON documents, one after another or in arrays, without holding more than one part. */
export async function* splitJson(chunks: Chunks, encoding: Encoding): AsyncGenerator<Part> {
  const cursor = new Cursor(chunks);
  try {
    yield* new Splitter(cursor, encoding).documents();
  } finally {
    await cursor.close();
  }
}

class Splitter {
  private openArrays = 0;
  private documentIndent = 0;
  private isFirst = true;

  constructor(
    private readonly cursor: Cursor,
    private readonly encoding: Encoding,
  ) {}

  async *documents(): AsyncGenerator<Part> {
    const { cursor } = this;
    let wasDamaged = false;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next !== OPEN_BRACE && (await this.passPunctuation(next))) continue;
      const { line } = cursor;
      if (next === OPEN_BRACE || this.openArrays > 0) this.documentIndent = cursor.indent;
      const extent = next === OPEN_BRACE ? await scan(cursor, 'head') : undefined;
      const ending =
        extent?.stop === 'entries' ? yield* this.splitDocument(extent) : await this.readWhole(extent);
      wasDamaged = ending.damage !== undefined;
      yield await this.endAt(line, ending);
    }
    if (this.openArrays > 0 && !wasDamaged) {
      const cause = 'It is not valid JSON: its array breaks off before it is closed. The rest is lost.';
      yield await this.endAt(cursor.line, { damage: { cause, ids: [], looksLikeFhir: false }, bytes: 0 });
    }
  }

  private get surroundings(): Surroundings {
    return { documentIndent: this.documentIndent, isInArray: this.openArrays > 0 };
  }

  private async passPunctuation(byte: number): Promise<boolean> {
    if (byte === OPEN_BRACKET) {
      const inside = (await this.lookAhead()).slice(1).trimStart();
      // A log line may start with a bracket too.
      if (!/^([[\]{]|$)/.test(inside) && !SCALAR.test(inside)) return false;
      this.openArrays++;
    } else if (byte === CLOSE_BRACKET && this.openArrays > 0) this.openArrays--;
    else if (byte !== COMMA || (this.openArrays === 0 && this.cursor.isAtLineStart)) return false;
    this.cursor.pass(1);
    return true;
  }

  private async endAt(line: number, ending: Ending): Promise<EndPart> {
    const { cursor, isFirst } = this;
    const isInArray = this.openArrays > 0;
    const next = await cursor.passBlanks();
    this.isFirst = false;
    return {
      kind: 'end',
      ...ending,
      line,
      isItem: isInArray || (next === OPEN_BRACE && cursor.line === line),
      isWholeFile: isFirst && !isInArray && next === undefined,
    };
  }

  private async readWhole(extent: Extent | undefined): Promise<Ending> {
    const { value, damage } = await this.readPiece(extent, this.surroundings);
    return { root: value, damage, bytes: extent?.length ?? 0 };
  }

  /** Reads the object that was scanned, or without an extent whatever else stands at the cursor. */
  private async readPiece(extent: Extent | undefined, surroundings: Surroundings): Promise<Piece> {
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

  private async *splitDocument({ length }: Extent): AsyncGenerator<EntryPart, Ending> {
    const start = this.cursor.place;
    const head = this.take(length);
    const opening = parsePiece(`${head}]}`, start, this.encoding);
    const root = isObject(opening.value) ? opening.value : { entry: [], type: BUNDLE_TYPE.exec(head)?.[1] };
    const resumption = yield* this.entries(textIn(root.type));
    if (resumption === 'end-of-entries') {
      const ending = await this.readTail(head, start, root);
      return { ...ending, damage: opening.damage ?? ending.damage };
    }
    const cause = 'It is not valid JSON: its entries break off before they are closed.';
    const damage = opening.damage ?? { cause, ids: [], looksLikeFhir: true };
    return { root, damage, isCutShort: true, bytes: length };
  }

  private async *entries(bundleType: string | undefined): AsyncGenerator<EntryPart, Resumption> {
    const { cursor } = this;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next === CLOSE_BRACKET) return 'end-of-entries';
      if (next === COMMA) {
        cursor.pass(1);
        continue;
      }
      if (next === OPEN_BRACE && cursor.isAtLineStart && (await this.isAtNextDocument())) return 'document';
      const surroundings = { ...this.surroundings, entryIndent: cursor.indent };
      const extent = next === OPEN_BRACE ? await scan(cursor, 'object') : undefined;
      const { value, damage, resumption } = await this.readPiece(extent, surroundings);
      yield { kind: 'entry', value, damage, bytes: damage ? 0 : (extent?.length ?? 0), bundleType };
      if (resumption && resumption !== 'entry') return resumption;
    }
    return 'end-of-text';
  }

  /** A line that is cut between two entries would otherwise go on with the next line. */
  private async isAtNextDocument(): Promise<boolean> {
    const { cursor } = this;
    if (cursor.indent > this.documentIndent) return false;
    const { stop, length } = await scan(cursor, 'head');
    if (stop !== 'closed') return stop === 'entries';
    const { value } = parsePiece(textOf(cursor.bytes.subarray(0, length)), cursor.place, this.encoding);
    return objectIn(value).resourceType !== undefined;
  }

  /** What follows the entries may hold the document's type. */
  private async readTail(head: string, start: Place, rootSoFar: JsonObject): Promise<Ending> {
    const { cursor } = this;
    cursor.pass(1);
    const extent = await scan(cursor, 'tail');
    const bytes = head.length + extent.length;
    if (!(await this.endsProperly(extent, this.openArrays > 0))) {
      const { damage } = await passBroken(cursor, extent, this.surroundings, BEFORE_TAIL);
      // A stray bracket may have ended the entries early.
      return { root: rootSoFar, damage, isCutShort: damage?.looksLikeFhir, bytes };
    }
    const place = { ...cursor.place, column: cursor.column - BEFORE_TAIL.length };
    const tail = this.take(extent.length);
    const whole = parsePiece(`${head}]${tail}`, start, this.encoding);
    if (!whole.damage) return { root: whole.value, bytes };
    const root: Json = { type: BUNDLE_TYPE.exec(tail)?.[1], ...rootSoFar };
    return {
      root,
      damage: parsePiece(BEFORE_TAIL + tail, place, this.encoding).damage ?? whole.damage,
      bytes,
    };
  }

  private async endsProperly({ stop, length }: Extent, isInList: boolean): Promise<boolean> {
    if (stop !== 'closed') return false;
    if (this.cursor.lacks(length + LOOKAHEAD)) await this.cursor.fetch(length + LOOKAHEAD);
    return !goesOn(this.cursor.bytes, length, isInList);
  }

  private async lookAhead(): Promise<string> {
    await this.cursor.fetch(LOOKAHEAD);
    return asciiOf(this.cursor.bytes.subarray(0, LOOKAHEAD));
  }

  private parse(length: number): Piece {
    const { place } = this.cursor;
    return parsePiece(this.take(length), place, this.encoding);
  }

  private take(length: number): string {
    const text = textOf(this.cursor.bytes.subarray(0, length));
    this.cursor.pass(length);
    return text;
  }
}
