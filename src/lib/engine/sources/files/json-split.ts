import {
  CLOSE_BRACKET,
  COMMA,
  isObject,
  objectIn,
  OPEN_BRACE,
  OPEN_BRACKET,
  parseJson,
  textIn,
  type Json,
  type JsonObject,
} from '../../../fhir/json';
import { asciiOf, describeBadBytes, type Chunks, type Encoding } from './content';
import type { Damage, EndPart, EntryPart, Part } from './documents';
import {
  cluesIn,
  describeFault,
  findFault,
  passBroken,
  placeAfter,
  type Fault,
  type Resumption,
  type Surroundings,
} from './json-recover';
import { ByteWindow, isLineEnd, LOOKAHEAD, scan, textOf, type Extent, type Place } from './json-scan';

const BUNDLE_TYPE = /"type"\s*:\s*"(history|document|message|(?:batch|transaction)-response)"/;
/** Puts the parser in the state that it would be in after a document's entries. */
const BEFORE_TAIL = '{"":[]';
const SCALAR = /^(-?\d[\d.eE+-]*|true|false|null|"([^"\\]|\\.)*")(?=\s*[,\]])/;
const GOES_ON_IN_LIST = /^\s*([}:"]|,\s*"[^"]*"\s*:|[\w.+-])/;
const GOES_ON_IN_LINE = /^[ \t]*(?![ \t]|,?[ \t]*([\r\n]|$)|[{\x1a\x1e\xef])/; // eslint-disable-line no-control-regex
const GOES_ON_BELOW = /^\s*([}\]:"]|,\s*")/;

type Ending = Pick<EndPart, 'root' | 'damage' | 'isCutShort' | 'bytes'>;

/** A value or damage. Damage to the structure also says where reading goes on. */
interface Piece {
  value?: Json;
  damage?: Damage;
  resumption?: Resumption;
}

/** Splits UTF-8 that holds JSON documents, one after another or in arrays, without holding more than one part. */
export async function* splitJson(chunks: Chunks, encoding: Encoding): AsyncGenerator<Part> {
  const input = new ByteWindow(chunks);
  try {
    yield* new Splitter(input, encoding).documents();
  } finally {
    await input.close();
  }
}

class Splitter {
  private openArrays = 0;
  private documentIndent = 0;
  private isFirst = true;

  constructor(
    private readonly input: ByteWindow,
    private readonly encoding: Encoding,
  ) {}

  async *documents(): AsyncGenerator<Part> {
    const { input } = this;
    let wasDamaged = false;
    for (let next = await input.passBlanks(); next !== undefined; next = await input.passBlanks()) {
      if (next !== OPEN_BRACE && (await this.passPunctuation(next))) continue;
      const { line } = input;
      if (next === OPEN_BRACE || this.openArrays > 0) this.documentIndent = input.indent;
      const extent = next === OPEN_BRACE ? await scan(input, 'head') : undefined;
      const ending =
        extent?.stop === 'entries' ? yield* this.splitDocument(extent) : await this.readWhole(extent);
      wasDamaged = ending.damage !== undefined;
      yield await this.endAt(line, ending);
    }
    if (this.openArrays > 0 && !wasDamaged) {
      const cause = 'It is not valid JSON: its array breaks off before it is closed. The rest is lost.';
      yield await this.endAt(input.line, { damage: { cause, ids: [], looksLikeFhir: false }, bytes: 0 });
    }
  }

  private get surroundings(): Surroundings {
    return { documentIndent: this.documentIndent, isInArray: this.openArrays > 0 };
  }

  private async passPunctuation(byte: number): Promise<boolean> {
    if (byte === OPEN_BRACKET) {
      // A log line may start with a bracket too.
      const inside = (await this.lookAhead()).slice(1).trimStart();
      if (!/^([[\]{]|$)/.test(inside) && !SCALAR.test(inside)) return false;
      this.openArrays++;
    } else if (byte === CLOSE_BRACKET && this.openArrays > 0) this.openArrays--;
    else if (byte !== COMMA || (this.openArrays === 0 && this.input.isAtLineStart)) return false;
    this.input.pass(1);
    return true;
  }

  private async endAt(line: number, ending: Ending): Promise<EndPart> {
    const next = await this.input.passBlanks();
    const isItem = this.openArrays > 0 || (next === OPEN_BRACE && this.input.line === line);
    const isWholeFile = this.isFirst && !isItem && next === undefined;
    this.isFirst = false;
    return { kind: 'end', ...ending, line, isItem, isWholeFile };
  }

  private async readWhole(extent: Extent | undefined): Promise<Ending> {
    const { value, damage } = await this.readValue(extent, this.surroundings);
    return { root: value, damage, bytes: extent?.length ?? 0 };
  }

  /** Hands out one document's entries as they come, and then gives the rest of it. */
  private async *splitDocument({ length }: Extent): AsyncGenerator<EntryPart, Ending> {
    const start = this.input.place;
    const head = this.input.take(length);
    const opening = this.parse(start, `${head}]}`);
    const root = isObject(opening.value) ? opening.value : { entry: [], type: BUNDLE_TYPE.exec(head)?.[1] };
    if ((yield* this.entries(textIn(root.type))) === 'end-of-entries') {
      const ending = await this.readTail(head, start, root);
      return { ...ending, damage: opening.damage ?? ending.damage };
    }
    const cause = 'It is not valid JSON: its entries break off before they are closed.';
    const damage = opening.damage ?? { cause, ids: [], looksLikeFhir: true };
    return { root, damage, isCutShort: true, bytes: length };
  }

  private async *entries(bundleType: string | undefined): AsyncGenerator<EntryPart, Resumption> {
    const { input } = this;
    for (let next = await input.passBlanks(); next !== undefined; next = await input.passBlanks()) {
      if (next === CLOSE_BRACKET) return 'end-of-entries';
      if (next === COMMA) {
        input.pass(1);
        continue;
      }
      if (next === OPEN_BRACE && input.isAtLineStart && (await this.isAtNextDocument())) return 'document';
      const surroundings = { ...this.surroundings, entryIndent: input.indent };
      const extent = next === OPEN_BRACE ? await scan(input, 'object') : undefined;
      const { value, damage, resumption } = await this.readValue(extent, surroundings);
      yield { kind: 'entry', value, damage, bytes: damage ? 0 : (extent?.length ?? 0), bundleType };
      if (resumption && resumption !== 'entry') return resumption;
    }
    return 'end-of-text';
  }

  /** A line that is cut between two entries would otherwise go on with the next line. */
  private async isAtNextDocument(): Promise<boolean> {
    const { input } = this;
    if (input.indent > this.documentIndent) return false;
    const { stop, length } = await scan(input, 'head');
    if (stop !== 'closed') return stop === 'entries';
    const { value } = this.parse(input.place, textOf(input.bytes.subarray(0, length)));
    return objectIn(value).resourceType !== undefined;
  }

  /** What follows the entries may hold the document's type. */
  private async readTail(head: string, start: Place, rootSoFar: JsonObject): Promise<Ending> {
    const { input } = this;
    input.pass(1);
    const extent = await scan(input, 'tail');
    const bytes = head.length + extent.length;
    if (!(await this.endsProperly(extent, this.openArrays > 0))) {
      const { damage } = await passBroken(input, extent, this.surroundings, BEFORE_TAIL);
      // A bracket too many may have ended the entries early.
      return { root: rootSoFar, damage, isCutShort: damage.looksLikeFhir, bytes };
    }
    const place = { ...input.place, column: input.column - BEFORE_TAIL.length };
    const tail = input.take(extent.length);
    const whole = this.parse(start, `${head}]${tail}`);
    if (!whole.damage) return { root: whole.value, bytes };
    const root: Json = { type: BUNDLE_TYPE.exec(tail)?.[1], ...rootSoFar };
    return { root, damage: this.parse(place, BEFORE_TAIL + tail).damage ?? whole.damage, bytes };
  }

  /** Reads the object that was scanned, or without an extent whatever else comes next. Passes over what is broken. */
  private async readValue(extent: Extent | undefined, surroundings: Surroundings): Promise<Piece> {
    const { input } = this;
    const isInList = surroundings.isInArray || surroundings.entryIndent !== undefined;
    const length = extent
      ? (await this.endsProperly(extent, isInList)) && extent.length
      : isInList && SCALAR.exec(await this.lookAhead())?.[0].length;
    if (length) return this.parse(input.place, input.take(length));
    return passBroken(input, extent ?? { stop: 'no-object', length: 0 }, surroundings);
  }

  private async endsProperly({ stop, length }: Extent, isInList: boolean): Promise<boolean> {
    if (stop !== 'closed') return false;
    if (this.input.lacks(length + LOOKAHEAD)) await this.input.fetch(length + LOOKAHEAD);
    return !goesOn(this.input.bytes, length, isInList);
  }

  private async lookAhead(): Promise<string> {
    await this.input.fetch(LOOKAHEAD);
    return asciiOf(this.input.bytes.subarray(0, LOOKAHEAD));
  }

  private parse(start: Place, text: string): Piece {
    const damaged = (fault: Fault): Piece => ({ damage: { cause: describeFault(fault), ...cluesIn(text) } });
    const badByte = this.encoding.hasFaults ? text.indexOf('\ufffd') : -1;
    if (badByte >= 0)
      return damaged({
        words: describeBadBytes(this.encoding),
        place: placeAfter(text.slice(0, badByte), start),
      });
    try {
      return { value: parseJson(text) };
    } catch (error) {
      return damaged(findFault(text, start, error));
    }
  }
}

/** A brace too many closes an object early and leaves valid JSON. What follows gives that away. */
function goesOn(bytes: Uint8Array, length: number, isInList: boolean): boolean {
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
