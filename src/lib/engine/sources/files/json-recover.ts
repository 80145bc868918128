// Where brackets and quotes no longer add up, the next document or entry is found by layout or by its first key.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { messageOf } from '../../../client/errors';
import {
  CLOSE_BRACKET,
  COMMA,
  detach,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RepeatedKeyError,
  TOO_DEEP,
} from '../../../fhir/json';
import { asciiOf, TOO_LARGE } from './content';
import type { Damage } from './documents';
import {
  isBlank,
  isLineEnd,
  LOOKAHEAD,
  seamAt,
  textOf,
  type ByteWindow,
  type Extent,
  type Place,
} from './json-scan';

/** What stood around the broken text, by the indentation of the lines that each started on. */
export interface Surroundings {
  documentIndent: number;
  isInArray: boolean;
  /** Only among a document's entries. */
  entryIndent?: number;
}

/** Where reading goes on. The first two are still inside the document. */
export type Resumption = 'entry' | 'end-of-entries' | 'document' | 'end-of-text';

const STRIDE = 1 << 20;
const ENTRY_START =
  /^\{\s*"(fullUrl"\s*:|resource"\s*:\s*\{|request"\s*:\s*\{\s*"(method|url|if)|search"\s*:\s*\{|response"\s*:\s*\{\s*"(status|etag|l))/;
const RESOURCE_START = /^\{\s*"resourceType"/;
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w+/=.:-]/.test(String.fromCharCode(byte))),
);
const ONE_LINE_START = /^\{[ \t]*"/;

/**
 * Passes over what a scan found broken, and names its fault.
 * `prefix` stands in for what came before, where the window is in the middle of an object.
 */
export async function passBroken(
  input: ByteWindow,
  extent: Extent,
  surroundings: Surroundings,
  prefix = '',
): Promise<{ damage: Damage; resumption: Resumption }> {
  const start = input.place;
  const fault = faultAt(input, extent, prefix);
  const { resumption, lastLine, ...clues } = await recover(input, surroundings);
  // What is not closed swallows its neighbours, and the scan fails only somewhere among them.
  const isInside = fault && (fault.place.line - input.line || fault.place.column - input.column) < 0;
  const end = input.line === lastLine ? `line ${lastLine}, column ${input.column}` : `line ${lastLine}`;
  let cause = isInside
    ? describeFault(fault)
    : `It is not valid JSON: it breaks off before it is closed (${end}).`;
  if (extent.stop === 'too-large') cause = TOO_LARGE;
  if (lastLine > start.line) cause += ` Lines ${start.line} to ${lastLine} are not read.`;
  return { damage: { cause, ...clues }, resumption };
}

function faultAt({ bytes, place }: ByteWindow, { stop, length }: Extent, prefix: string): Fault | undefined {
  if (stop === 'cut' || stop === 'too-large') return undefined;
  if (stop === 'no-object') return { words: 'It is not valid JSON: an opening brace is expected', place };
  if (stop === 'too-deep') return { words: TOO_DEEP, place };
  // The fault is in the last byte scanned, or in the first after a brace that closed too early.
  let end = length;
  while (stop === 'closed' && isBlank(bytes[end])) end++;
  const text = prefix + textOf(bytes.subarray(0, stop === 'closed' ? end + 1 : end));
  return findFault(text, { ...place, column: place.column - prefix.length });
}

/** Moves the window from the start of something broken to the next thing that is safe to read. `lastLine` ends what was passed. */
async function recover(
  input: ByteWindow,
  surroundings: Surroundings,
): Promise<Omit<Damage, 'cause'> & { resumption: Resumption; lastLine: number }> {
  const search = new Resync(surroundings, input.bytes[0] as number);
  const ids = new Set<string>();
  const passed = { looksLikeFhir: false, lastLine: input.line };
  const pass = (length: number, overlap: number): void => {
    const clues = cluesIn(textOf(input.bytes.subarray(0, length + overlap)));
    for (const id of clues.ids) ids.add(id);
    passed.looksLikeFhir ||= clues.looksLikeFhir;
    let end = length;
    while (end > 0 && isBlank(input.bytes[end - 1])) end--;
    input.pass(end);
    if (end > 0) passed.lastLine = input.line;
    input.pass(length - end);
  };
  for (let at = Math.min(1, input.bytes.length); ; at++) {
    if (input.lacks(at + LOOKAHEAD)) await input.fetch(at + LOOKAHEAD);
    at = search.passPlain(input.bytes, at, Math.min(STRIDE, input.bytes.length - LOOKAHEAD));
    const seam = seamAt(input.bytes, at);
    if (seam > 0) {
      at += seam - 1;
      continue;
    }
    const resumption = at < input.bytes.length ? search.look(input.bytes, at) : 'end-of-text';
    if (resumption) {
      pass(at, 0);
      return { ...passed, ids: [...ids], resumption };
    }
    if (at >= STRIDE) {
      pass(at, LOOKAHEAD);
      at = 0;
    }
  }
}

/** What is inside a broken resource must not be taken for its neighbour, so each sign has its doubt. */
class Resync {
  private indent = 0;
  /** The first few marks on this line. */
  private lead = '...';
  /** The least indentation of a line that starts with a key. What is indented that far may be inside. */
  private keyIndent = Infinity;
  private mayHoldEntries = false;
  private mayHoldResources = false;

  constructor(
    private readonly around: Surroundings,
    private last: number,
  ) {}

  /** Hurries through base64 and the like, where no byte can be a sign. */
  passPlain(bytes: Uint8Array, start: number, end: number): number {
    if (this.lead.length < 3) return start;
    let at = start;
    while (at < end && IS_PLAIN[bytes[at] as number]) at++;
    if (at > start) this.last = bytes[at - 1] as number;
    return at;
  }

  look(bytes: Uint8Array, at: number): Resumption | undefined {
    const byte = bytes[at] as number;
    if (isLineEnd(byte)) [this.indent, this.lead] = [0, ''];
    else if (isBlank(byte)) this.indent += this.lead === '' ? 1 : 0;
    else {
      const found = this.lookAtMark(byte, bytes, at);
      if (this.lead.length < 3) this.lead += String.fromCharCode(byte);
      this.last = byte;
      return found;
    }
    return undefined;
  }

  private lookAtMark(byte: number, bytes: Uint8Array, at: number): Resumption | undefined {
    if (byte === OPEN_BRACE) return this.lookAtObject(asciiOf(bytes.subarray(at, at + LOOKAHEAD)));
    if (byte === OPEN_BRACKET && this.lead === '' && this.isOutermost(0)) return 'document';
    if (byte === CLOSE_BRACKET && (this.lead === '' || this.lead === '}')) return this.lookAtEndOfList();
    if (byte === QUOTE) this.noteString(bytes, at);
    return undefined;
  }

  private lookAtObject(ahead: string): Resumption | undefined {
    const { documentIndent, entryIndent, isInArray } = this.around;
    const startsLine = ['', ',', '},'].includes(this.lead);
    const isEntry = entryIndent !== undefined && ENTRY_START.test(ahead);
    const isResource = RESOURCE_START.test(ahead);
    if (startsLine && !isEntry && this.indent <= documentIndent && (isInArray || this.lead === '')) {
      if (this.isOutermost(documentIndent) || ONE_LINE_START.test(ahead)) return 'document';
    }
    if (startsLine && this.indent === entryIndent && this.isOutermost(entryIndent)) {
      if (isEntry || entryIndent > documentIndent) return 'entry';
    }
    if (this.last === OPEN_BRACKET) {
      this.mayHoldEntries ||= isEntry;
      this.mayHoldResources ||= isResource;
    }
    if (this.last !== COMMA) return undefined;
    if (isEntry && !this.mayHoldEntries) return 'entry';
    return isInArray && isResource && !this.mayHoldResources ? 'document' : undefined;
  }

  private lookAtEndOfList(): Resumption | undefined {
    const { documentIndent, entryIndent, isInArray } = this.around;
    if (isInArray && this.isOutermost(documentIndent) && this.indent < (entryIndent ?? Infinity))
      return 'document';
    return entryIndent !== undefined && this.isOutermost(entryIndent) ? 'end-of-entries' : undefined;
  }

  private noteString(bytes: Uint8Array, at: number): void {
    if (this.lead === '') this.keyIndent = Math.min(this.keyIndent, this.indent);
    if (startsWith(bytes, at, '"Bundle"') || startsWith(bytes, at, '"Parameters"'))
      this.mayHoldEntries = true;
    if (startsWith(bytes, at, '"contained"')) this.mayHoldResources = true;
  }

  /** Whether this line's indentation puts it outside something that started at `indent`. */
  private isOutermost(indent: number): boolean {
    return this.indent <= indent && this.indent < this.keyIndent;
  }
}

function startsWith(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  return true;
}

/** A type counts only right before its id. Further off, it may be that of a contained resource or a neighbour. */
const ID = /(?:"resourceType"\s*:\s*"(\w+)"\s*,\s*)?["']id["']\s*:\s*["']?([^"'\s,{}[\]\\]{1,128})/g;
const FULL_URL = /"fullUrl"\s*:\s*"(?:urn:uuid:|(?:[^"]{0,500}\/)?([^"/]{1,64})\/)?([^"/?\s]{1,128})"/g;
const REQUEST_URL = /"url"\s*:\s*"\/?([A-Z]\w+)\/([^"/?\s]{1,128})"/g;
const FHIR_KEY = /resourceType|"(fullUrl|resource)"/i;

/** What broken JSON still shows of itself. */
export function cluesIn(text: string): Omit<Damage, 'cause'> {
  const ids = [ID, FULL_URL, REQUEST_URL]
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .map(([, type, id = '']) => detach(type ? `${type}/${id}` : id));
  return { ids: [...new Set(ids)], looksLikeFhir: FHIR_KEY.test(text) };
}

export interface Fault {
  words: string;
  place: Place;
}

const WORDS: Record<string, string> = {
  InvalidNumberFormat: 'a number is malformed',
  UnexpectedEndOfNumber: 'a number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma or a closing bracket is expected',
  CloseBraceExpected: 'a closing brace is expected',
  CloseBracketExpected: 'a closing bracket is expected',
  EndOfFileExpected: 'it goes on after its closing brace',
  InvalidCommentToken: 'there is a comment',
  UnexpectedEndOfString: 'a string is not closed',
  InvalidUnicode: 'a string has a malformed \\u escape',
  InvalidEscapeCharacter: 'a string has a backslash that escapes nothing',
  InvalidCharacter: 'a string has a control character',
};

/** The first fault in a text that stands at `start`. JSON.parse's messages do not always say where it is. */
export function findFault(text: string, start: Place, parserError: unknown = ''): Fault {
  let first: { offset: number; words: string } | undefined;
  const onError = (code: number, offset: number): never => {
    first = { offset, words: WORDS[printParseErrorCode(code)] ?? 'there is an unexpected character' };
    // Nothing else stops the visit.
    throw first;
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error !== first) throw error;
  }
  const { offset, words } =
    first ??
    (parserError instanceof RepeatedKeyError
      ? { offset: parserError.position, words: `the key ${parserError.key} stands twice in one object` }
      : { offset: 0, words: messageOf(parserError) });
  return { words: `It is not valid JSON: ${words}`, place: placeAfter(text.slice(0, offset), start) };
}

export function placeAfter(text: string, start: Place): Place {
  const lineEnds = /\r\n?|\n/g;
  let { line, column } = start;
  let lineStart = 0;
  for (; lineEnds.test(text); line++) [lineStart, column] = [lineEnds.lastIndex, 1];
  return { line, column: column + text.length - lineStart };
}

export function describeFault({ words, place }: Fault): string {
  return `${words} (line ${place.line}, column ${place.column}).`;
}
