import {
  CLOSE_BRACKET,
  COMMA,
  isObject,
  objectIn,
  OPEN_BRACE,
  OPEN_BRACKET,
  parseJson,
  textIn,
  TOO_DEEP,
  type Json,
  type JsonObject,
} from '../../../fhir/json';
import { asciiOf, describeBadBytes, TOO_LARGE, type Chunks, type Encoding } from './content';
import type { Damage, EndPart, EntryPart, Part } from './documents';
import {
  cluesIn,
  describeFault,
  findFault,
  placeAfter,
  recover,
  type Fault,
  type Resumption,
  type Surroundings,
} from './json-recover';
import { Cursor, isBlank, isLineEnd, LOOKAHEAD, scan, textOf, type Extent, type Place } from './json-scan';

/** Splits UTF-8 that holds JSON documents, one after another or in arrays, without holding more than one part. */
export async function* splitJson(chunks: Chunks, encoding: Encoding): AsyncGenerator<Part> {
  const cursor = new Cursor(chunks);
  try {
    yield* new Splitter(new PieceReader(cursor, encoding)).documents();
  } finally {
    await cursor.close();
  }
}

class Splitter {
  private openArrays = 0;
  private documentIndent = 0;
  private isFirst = true;

  constructor(private readonly reader: PieceReader) {}

  async *documents(): AsyncGenerator<Part> {
    const { cursor } = this.reader;
    let wasDamaged = false;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next !== OPEN_BRACE && (await this.passPunctuation(next))) continue;
      const { line } = cursor;
      if (next === OPEN_BRACE || this.openArrays > 0) this.documentIndent = cursor.indent;
      const extent = next === OPEN_BRACE ? await scan(cursor, 'head') : undefined;
      const ending =
        extent?.stop === 'entries'
          ? yield* new EntrySplitter(this.reader, this.surroundings).split(extent)
          : await this.readWhole(extent);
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
      if (!(await this.reader.isAtArray())) return false;
      this.openArrays++;
    } else if (byte === CLOSE_BRACKET && this.openArrays > 0) this.openArrays--;
    else if (byte !== COMMA || (this.openArrays === 0 && this.reader.cursor.isAtLineStart)) return false;
    this.reader.cursor.pass(1);
    return true;
  }

  private async endAt(line: number, ending: Ending): Promise<EndPart> {
    const { cursor } = this.reader;
    const { isFirst } = this;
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
    const { value, damage } = await this.reader.read(extent, this.surroundings);
    return { root: value, damage, bytes: extent?.length ?? 0 };
  }
}

export type Ending = Pick<EndPart, 'root' | 'damage' | 'isCutShort' | 'bytes'>;

const BUNDLE_TYPE = /"type"\s*:\s*"(history|document|message|(?:batch|transaction)-response)"/;
/** Puts the parser in the state that it would be in after a document's entries. */
const BEFORE_TAIL = '{"":[]';

/** Hands out one document's entries as they come, and then gives the rest of it. */
export class EntrySplitter {
  constructor(
    private readonly reader: PieceReader,
    private readonly surroundings: Surroundings,
  ) {}

  async *split({ length }: Extent): AsyncGenerator<EntryPart, Ending> {
    const start = this.reader.cursor.place;
    const head = this.reader.take(length);
    const opening = parsePiece(`${head}]}`, start, this.reader.encoding);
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
    const { cursor } = this.reader;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next === CLOSE_BRACKET) return 'end-of-entries';
      if (next === COMMA) {
        cursor.pass(1);
        continue;
      }
      if (next === OPEN_BRACE && cursor.isAtLineStart && (await this.isAtNextDocument())) return 'document';
      const surroundings = { ...this.surroundings, entryIndent: cursor.indent };
      const extent = next === OPEN_BRACE ? await scan(cursor, 'object') : undefined;
      const { value, damage, resumption } = await this.reader.read(extent, surroundings);
      yield { kind: 'entry', value, damage, bytes: damage ? 0 : (extent?.length ?? 0), bundleType };
      if (resumption && resumption !== 'entry') return resumption;
    }
    return 'end-of-text';
  }

  /** A line that is cut between two entries would otherwise go on with the next line. */
  private async isAtNextDocument(): Promise<boolean> {
    const { cursor } = this.reader;
    if (cursor.indent > this.surroundings.documentIndent) return false;
    const { stop, length } = await scan(cursor, 'head');
    if (stop !== 'closed') return stop === 'entries';
    const { value } = parsePiece(
      textOf(cursor.bytes.subarray(0, length)),
      cursor.place,
      this.reader.encoding,
    );
    return objectIn(value).resourceType !== undefined;
  }

  /** What follows the entries may hold the document's type. */
  private async readTail(head: string, start: Place, rootSoFar: JsonObject): Promise<Ending> {
    const { cursor } = this.reader;
    cursor.pass(1);
    const extent = await scan(cursor, 'tail');
    const bytes = head.length + extent.length;
    if (!(await this.reader.endsProperly(extent, this.surroundings.isInArray))) {
      const { damage } = await passBroken(cursor, extent, this.surroundings, BEFORE_TAIL);
      // A stray bracket may have ended the entries early.
      return { root: rootSoFar, damage, isCutShort: damage?.looksLikeFhir, bytes };
    }
    const place = { ...cursor.place, column: cursor.column - BEFORE_TAIL.length };
    const tail = this.reader.take(extent.length);
    const whole = parsePiece(`${head}]${tail}`, start, this.reader.encoding);
    if (!whole.damage) return { root: whole.value, bytes };
    const root: Json = { type: BUNDLE_TYPE.exec(tail)?.[1], ...rootSoFar };
    return {
      root,
      damage: parsePiece(BEFORE_TAIL + tail, place, this.reader.encoding).damage ?? whole.damage,
      bytes,
    };
  }
}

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

/** A value or damage. Damage to the structure also says where reading goes on. */
export interface Piece {
  value?: Json;
  damage?: Damage;
  resumption?: Resumption;
}

const GOES_ON_IN_LIST = /^\s*([}:"]|,\s*"[^"]*"\s*:|[\w.+-])/;
const GOES_ON_IN_LINE = /^[ \t]*(?![ \t]|,?[ \t]*([\r\n]|$)|[{\x1a\x1e\xef])/; // eslint-disable-line no-control-regex
const GOES_ON_BELOW = /^\s*([}\]:"]|,\s*")/;

export function parsePiece(text: string, start: Place, encoding: Encoding): Piece {
  const damaged = (fault: Fault): Piece => ({ damage: { cause: describeFault(fault), ...cluesIn(text) } });
  const badByte = encoding.hasFaults ? text.indexOf('\ufffd') : -1;
  if (badByte >= 0) {
    return damaged({ words: describeBadBytes(encoding), place: placeAfter(text.slice(0, badByte), start) });
  }
  try {
    return { value: parseJson(text) };
  } catch (error) {
    return damaged(findFault(text, start, error));
  }
}

/** A stray brace closes an object early and leaves valid JSON. What follows gives that away. */
export function goesOn(bytes: Uint8Array, length: number, isInList: boolean): boolean {
  const [next, afterNext] = [bytes[length], bytes[length + 1]];
  // The usual cases, without making a string.
  if (isInList && (next === CLOSE_BRACKET || (next === COMMA && afterNext === OPEN_BRACE))) return false;
  if (isLineEnd(next) && afterNext === OPEN_BRACE) return false;
  const ahead = asciiOf(bytes.subarray(length, length + LOOKAHEAD));
  if (isInList) return GOES_ON_IN_LIST.test(ahead);
  return (
    GOES_ON_IN_LINE.test(ahead) || (GOES_ON_BELOW.test(ahead) && bytes.subarray(0, length).some(isLineEnd))
  );
}

/**
 * Passes over what a scan found broken, and names its fault.
 * `prefix` stands in for what came before, where the cursor is in the middle of an object.
 */
export async function passBroken(
  cursor: Cursor,
  extent: Extent,
  surroundings: Surroundings,
  prefix = '',
): Promise<Piece> {
  const start = cursor.place;
  const fault = faultAt(cursor, extent, prefix);
  const { resumption, lastLine, ...clues } = await recover(cursor, surroundings);
  // What is not closed swallows its neighbours, and the scan fails only somewhere among them.
  const isInside = fault && (fault.place.line - cursor.line || fault.place.column - cursor.column) < 0;
  const end = cursor.line === lastLine ? `line ${lastLine}, column ${cursor.column}` : `line ${lastLine}`;
  let cause = isInside
    ? describeFault(fault)
    : `It is not valid JSON: it breaks off before it is closed (${end}).`;
  if (extent.stop === 'too-large') cause = TOO_LARGE;
  if (lastLine > start.line) cause += ` Lines ${start.line} to ${lastLine} are not read.`;
  return { damage: { cause, ...clues }, resumption };
}

function faultAt({ bytes, place }: Cursor, { stop, length }: Extent, prefix: string): Fault | undefined {
  if (stop === 'cut' || stop === 'too-large') return undefined;
  if (stop === 'stray') return { words: 'It is not valid JSON: an opening brace is expected', place };
  if (stop === 'too-deep') return { words: TOO_DEEP, place };
  // The fault is in the last byte scanned, or in the first after a brace that closed too early.
  let end = length;
  while (stop === 'closed' && isBlank(bytes[end])) end++;
  const text = prefix + textOf(bytes.subarray(0, stop === 'closed' ? end + 1 : end));
  return findFault(text, { ...place, column: place.column - prefix.length });
}
