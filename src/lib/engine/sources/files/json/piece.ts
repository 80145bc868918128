import { CLOSE_BRACKET, COMMA, OPEN_BRACE, parseJson, TOO_DEEP, type Json } from '../../../../fhir/json';
import { asciiOf } from '../content';
import { describeBadBytes, type Encoding } from '../encoding';
import { TOO_LARGE } from '../limits';
import type { Damage } from '../parts';
import { isBlank, isLineEnd, textOf } from './bytes';
import { cluesIn } from './clues';
import { LOOKAHEAD, type Cursor, type Place } from './cursor';
import { recover, type Resumption, type Surroundings } from './recover';
import type { Extent } from './scan';
import { describeFault, findFault, placeAfter, type Fault } from './syntax';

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
