// Where brackets and quotes no longer add up, the next document or entry is found by layout or by its first key.
import { printParseErrorCode, visit } from 'jsonc-parser';
import { messageOf } from '../../../client/errors';
import { ASCII, detach, RepeatedKeyError, TOO_DEEP } from '../../../fhir/json';
import { asciiOf, TOO_LARGE } from './content';
import type { Damage } from './documents';
import { isBlank, isLineEnd, LOOKAHEAD, placeAfter, seamAt, startsWith } from './json-scan';
import type { ByteWindow, Extent, Place } from './json-scan';

/** What stood around the broken text, by the indentation of the lines that each started on. */
interface Surroundings {
  documentIndent: number;
  openArrays: number;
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
  const ids = new Set<string>();
  let [looksLikeFhir, lastLine] = [false, input.line];
  const resumption = await resynchronize(input, surroundings, (length, overlap) => {
    const clues = cluesIn(input.peek(length + overlap));
    for (const id of clues.ids) ids.add(id);
    looksLikeFhir ||= clues.looksLikeFhir;
    const end = input.bytes.subarray(0, length).findLastIndex((byte) => !isBlank(byte)) + 1;
    input.pass(end);
    if (end > 0) lastLine = input.line;
    input.pass(length - end);
  });
  // What is not closed swallows its neighbours, and the scan fails only somewhere among them.
  const isInside = fault && (fault.place.line - input.line || fault.place.column - input.column) < 0;
  const end = input.line === lastLine ? `line ${lastLine}, column ${input.column}` : `line ${lastLine}`;
  let cause = `It is not valid JSON: it breaks off before it is closed (${end}).`;
  if (isInside) cause = describeFault(fault);
  if (extent.stop === 'too-large') cause = TOO_LARGE;
  if (lastLine > start.line) cause += ` Lines ${start.line} to ${lastLine} are not read.`;
  return { damage: { cause, ids: [...ids], looksLikeFhir }, resumption };
}

function faultAt(input: ByteWindow, { stop, length }: Extent, prefix: string): Fault | undefined {
  const { bytes, place } = input;
  if (stop === 'cut' || stop === 'too-large') return undefined;
  if (stop === 'no-object') return { words: 'It is not valid JSON: an opening brace is expected', place };
  if (stop === 'too-deep') return { words: TOO_DEEP, place };
  // The fault is in the last byte scanned, or in the first after a brace that closed too early.
  let end = length;
  while (stop === 'closed' && isBlank(bytes[end])) end++;
  const text = prefix + input.peek(stop === 'closed' ? end + 1 : end);
  return findFault(text, { ...place, column: place.column - prefix.length });
}

/**
 * Has `pass` move the window from the start of something broken to the next thing that is safe to read. What is
 * inside a broken resource must not be taken for its neighbour, so a sign counts only where nothing suggests that it
 * is nested.
 */
async function resynchronize(
  input: ByteWindow,
  { documentIndent, entryIndent, openArrays }: Surroundings,
  pass: (length: number, overlap: number) => void,
): Promise<Resumption> {
  const isInArray = openArrays > 0;
  /** The current line's indentation, its first few marks, and the latest mark of all. */
  let [indent, lead, last] = [0, '...', input.bytes[0]];
  /** The least indentation of a line that starts with a key. What is indented that far may be inside. */
  let keyIndent = Infinity;
  let [mayHoldEntries, mayHoldResources] = [false, false];
  /** Whether this line's indentation puts it outside something that started at `start`. */
  const isOutside = (start: number): boolean => indent <= start && indent < keyIndent;

  for (let at = Math.min(1, input.bytes.length); ; at++) {
    if (input.lacks(at + LOOKAHEAD)) await input.fetch(at + LOOKAHEAD);
    const { bytes } = input;
    // Hurries through base64 and the like, where no byte can be a sign.
    const end = lead.length < 3 ? at : Math.min(STRIDE, bytes.length - LOOKAHEAD);
    while (at < end && IS_PLAIN[bytes[at] as number]) last = bytes[at++];
    const seam = seamAt(bytes, at);
    if (seam > 0) {
      at += seam - 1;
      continue;
    }
    const resumption = at < bytes.length ? look(bytes, at) : 'end-of-text';
    if (!resumption && at < STRIDE) continue;
    pass(at, resumption ? 0 : LOOKAHEAD);
    if (resumption) return resumption;
    at = 0;
  }

  function look(bytes: Uint8Array, at: number): Resumption | void {
    const byte = bytes[at] as number;
    if (isLineEnd(byte)) [indent, lead] = [0, ''];
    else if (isBlank(byte)) indent += lead === '' ? 1 : 0;
    else {
      const found = lookAtMark(byte, bytes, at);
      if (lead.length < 3) lead += String.fromCharCode(byte);
      last = byte;
      return found;
    }
  }

  function lookAtMark(byte: number, bytes: Uint8Array, at: number): Resumption | void {
    if (byte === ASCII.openBrace) return lookAtObject(asciiOf(bytes.subarray(at, at + LOOKAHEAD)));
    if (byte === ASCII.openBracket && lead === '' && isOutside(0)) return 'document';
    if (byte === ASCII.closeBracket && (lead === '' || lead === '}')) {
      if (isInArray && isOutside(documentIndent) && indent < (entryIndent ?? Infinity)) return 'document';
      if (entryIndent !== undefined && isOutside(entryIndent)) return 'end-of-entries';
    }
    if (byte !== ASCII.quote) return;
    if (lead === '') keyIndent = Math.min(keyIndent, indent);
    mayHoldEntries ||= startsWith(bytes, at, '"Bundle"') || startsWith(bytes, at, '"Parameters"');
    mayHoldResources ||= startsWith(bytes, at, '"contained"');
  }

  function lookAtObject(ahead: string): Resumption | void {
    const startsLine = ['', ',', '},'].includes(lead);
    const isEntry = entryIndent !== undefined && ENTRY_START.test(ahead);
    const isResource = RESOURCE_START.test(ahead);
    if (startsLine && !isEntry && indent <= documentIndent && (isInArray || lead === '')) {
      if (isOutside(documentIndent) || ONE_LINE_START.test(ahead)) return 'document';
    }
    if (startsLine && indent === entryIndent && isOutside(indent) && (isEntry || indent > documentIndent))
      return 'entry';
    mayHoldEntries ||= last === ASCII.openBracket && isEntry;
    mayHoldResources ||= last === ASCII.openBracket && isResource;
    if (last === ASCII.comma && isEntry && !mayHoldEntries) return 'entry';
    if (last === ASCII.comma && isInArray && isResource && !mayHoldResources) return 'document';
  }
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

export type Fault = { words: string; place: Place };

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
  let first = { offset: 0, words: messageOf(parserError) };
  if (parserError instanceof RepeatedKeyError)
    first = { offset: parserError.position, words: `the key ${parserError.key} stands twice in one object` };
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
  return {
    words: `It is not valid JSON: ${first.words}`,
    place: placeAfter(text.slice(0, first.offset), start),
  };
}

export function describeFault({ words, place }: Fault): string {
  return `${words} (line ${place.line}, column ${place.column}).`;
}
