import { printParseErrorCode, visit } from 'jsonc-parser';
import { messageOf } from '../../../../client/errors';
import { RepeatedKeyError } from '../../../../fhir/json';
import type { Place } from './cursor';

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

/** The first fault in a text that stands at `start`. Browsers' own messages do not all say where it is. */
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
