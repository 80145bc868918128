import { ASCII, isObject, objectIn, parseJson, textIn, type Json } from '../../../fhir/json';
import { asciiOf, describeBadBytes, toUtf8, type Chunks, type Encoding } from './content';
import type { Damage, Ending, EndPart, EntryPart, Part } from './documents';
import { cluesIn, describeFault, findFault, passBroken, type Fault, type Resumption } from './json-recover';
import { ByteWindow, isLineEnd, LOOKAHEAD, placeAfter, scan, type Extent, type Place } from './json-scan';

const BUNDLE_TYPE = /"type"\s*:\s*"(history|document|message|(?:batch|transaction)-response)"/;
/** Puts the parser in the state that it would be in after a document's entries. */
const BEFORE_TAIL = '{"":[]';
const SCALAR = /^(-?\d[\d.eE+-]*|true|false|null|"([^"\\]|\\.)*")(?=\s*[,\]])/;
const GOES_ON_IN_LIST = /^\s*([}:"]|,\s*"[^"]*"\s*:|[\w.+-])/;
const GOES_ON_IN_LINE = /^[ \t]*(?![ \t]|,?[ \t]*([\r\n]|$)|[{\x1a\x1e\xef])/; // eslint-disable-line no-control-regex
const GOES_ON_BELOW = /^\s*([}\]:"]|,\s*")/;
const NO_OBJECT: Extent = { stop: 'no-object', length: 0 };

/** A value or damage. Damage to the structure also says where reading goes on. */
type Piece = { value?: Json; damage?: Damage; resumption?: Resumption };

/** Splits a text of JSON documents, one after another or in arrays, without holding more than one part. */
export async function* splitJson(chunks: Chunks, encoding: Encoding): AsyncGenerator<Part> {
  const source = toUtf8(chunks, encoding)[Symbol.asyncIterator]();
  const input = new ByteWindow(source);
  const around = { openArrays: 0, documentIndent: 0 };
  let [isFirst, wasDamaged] = [true, false];
  try {
    for (let next = await input.passBlanks(); next !== undefined; next = await input.passBlanks()) {
      if (next !== ASCII.openBrace && (await passPunctuation(next))) continue;
      const { line } = input;
      if (next === ASCII.openBrace || around.openArrays > 0) around.documentIndent = input.indent;
      const extent = next === ASCII.openBrace ? await scan(input, 'head') : NO_OBJECT;
      if (extent.stop === 'entries') yield await endAt(line, yield* splitDocument(extent.length));
      else {
        const { value, damage } = await readValue(extent);
        yield await endAt(line, { root: value, damage, bytes: extent.length });
      }
    }
    if (around.openArrays > 0 && !wasDamaged) {
      const cause = 'It is not valid JSON: its array breaks off before it is closed. The rest is lost.';
      yield await endAt(input.line, { damage: { cause, ids: [], looksLikeFhir: false }, bytes: 0 });
    }
  } finally {
    await source.return?.();
  }

  async function passPunctuation(byte: number): Promise<boolean> {
    if (byte === ASCII.openBracket) {
      // A log line may start with a bracket too.
      const inside = (await input.lookAhead()).slice(1).trimStart();
      if (!/^([[\]{]|$)/.test(inside) && !SCALAR.test(inside)) return false;
      around.openArrays++;
    } else if (byte === ASCII.closeBracket && around.openArrays > 0) around.openArrays--;
    else if (byte !== ASCII.comma || (around.openArrays === 0 && input.isAtLineStart)) return false;
    input.pass(1);
    return true;
  }

  async function endAt(line: number, ending: Ending): Promise<EndPart> {
    const next = await input.passBlanks();
    const isItem = around.openArrays > 0 || (next === ASCII.openBrace && input.line === line);
    const isWholeFile = isFirst && !isItem && next === undefined;
    [isFirst, wasDamaged] = [false, ending.damage !== undefined];
    return { kind: 'end', ...ending, line, isItem, isWholeFile };
  }

  /** Hands out one document's entries as they come, and then gives the rest of it, which may hold its type. */
  async function* splitDocument(headBytes: number): AsyncGenerator<EntryPart, Ending> {
    const start = input.place;
    const head = input.take(headBytes);
    const { value, damage } = parse(start, `${head}]}`);
    const root = isObject(value) ? value : { entry: [], type: BUNDLE_TYPE.exec(head)?.[1] };
    if (!(yield* splitEntries(textIn(root.type)))) {
      const cause = 'It is not valid JSON: its entries break off before they are closed.';
      const brokenOff = { cause, ids: [], looksLikeFhir: true };
      return { root, damage: damage ?? brokenOff, isCutShort: true, bytes: headBytes };
    }
    input.pass(1);
    const extent = await scan(input, 'tail');
    const bytes = head.length + extent.length;
    if (!(await endsProperly(input, extent, around.openArrays > 0))) {
      const broken = await passBroken(input, extent, around, BEFORE_TAIL);
      // A bracket too many may have ended the entries early.
      return { root, damage: damage ?? broken.damage, isCutShort: broken.damage.looksLikeFhir, bytes };
    }
    const place = { ...input.place, column: input.column - BEFORE_TAIL.length };
    const tail = input.take(extent.length);
    const whole = parse(start, `${head}]${tail}`);
    if (!whole.damage) return { root: whole.value, damage, bytes };
    const first = damage ?? parse(place, BEFORE_TAIL + tail).damage ?? whole.damage;
    return { root: { type: BUNDLE_TYPE.exec(tail)?.[1], ...root }, damage: first, bytes };
  }

  /** Hands out a document's entries. Gives whether it came to their closing bracket. */
  async function* splitEntries(bundleType: string | undefined): AsyncGenerator<EntryPart, boolean> {
    for (let next = await input.passBlanks(); next !== undefined; next = await input.passBlanks()) {
      if (next === ASCII.closeBracket) return true;
      if (next === ASCII.comma) input.pass(1);
      else {
        if (next === ASCII.openBrace && input.isAtLineStart && (await isAtNextDocument())) return false;
        const extent = next === ASCII.openBrace ? await scan(input, 'object') : NO_OBJECT;
        const { value, damage, resumption = 'entry' } = await readValue(extent, input.indent);
        yield { kind: 'entry', value, damage, bytes: damage ? 0 : extent.length, bundleType };
        if (resumption !== 'entry') return resumption === 'end-of-entries';
      }
    }
    return false;
  }

  /** A line that is cut between two entries would otherwise go on with the next line. */
  async function isAtNextDocument(): Promise<boolean> {
    if (input.indent > around.documentIndent) return false;
    const { stop, length } = await scan(input, 'head');
    if (stop !== 'closed') return stop === 'entries';
    return objectIn(parse(input.place, input.peek(length)).value).resourceType !== undefined;
  }

  /** Reads the object that was scanned, or whatever else comes next. Passes over what is broken. */
  async function readValue(extent: Extent, entryIndent?: number): Promise<Piece> {
    const isInList = around.openArrays > 0 || entryIndent !== undefined;
    const length =
      extent === NO_OBJECT
        ? isInList && SCALAR.exec(await input.lookAhead())?.[0].length
        : (await endsProperly(input, extent, isInList)) && extent.length;
    if (!length) return passBroken(input, extent, { ...around, entryIndent });
    return parse(input.place, input.take(length));
  }

  function parse(start: Place, text: string): Piece {
    const badByte = encoding.hasFaults ? text.indexOf('\ufffd') : -1;
    let fault: Fault;
    try {
      if (badByte < 0) return { value: parseJson(text) };
      fault = { words: describeBadBytes(encoding), place: placeAfter(text.slice(0, badByte), start) };
    } catch (error) {
      fault = findFault(text, start, error);
    }
    return { damage: { cause: describeFault(fault), ...cluesIn(text) } };
  }
}

/** A brace too many closes an object early and leaves valid JSON. What follows gives that away. */
async function endsProperly(input: ByteWindow, extent: Extent, isInList: boolean): Promise<boolean> {
  if (extent.stop !== 'closed') return false;
  const { length } = extent;
  if (input.lacks(length + LOOKAHEAD)) await input.fetch(length + LOOKAHEAD);
  const { bytes } = input;
  const [next, isObjectAfter] = [bytes[length], bytes[length + 1] === ASCII.openBrace];
  // The usual cases, without making a string.
  if (isInList && (next === ASCII.closeBracket || (next === ASCII.comma && isObjectAfter))) return true;
  if (isLineEnd(next) && isObjectAfter) return true;
  const ahead = asciiOf(bytes.subarray(length, length + LOOKAHEAD));
  if (isInList) return !GOES_ON_IN_LIST.test(ahead);
  if (GOES_ON_IN_LINE.test(ahead)) return false;
  return !GOES_ON_BELOW.test(ahead) || !bytes.subarray(0, length).some(isLineEnd);
}
