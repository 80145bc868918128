// JSON that keeps number spelling. It shares no code with the app, whose results it has to judge.

/** A quote after a word character ends a string, so this matches nothing inside one. Numbers in lists pass as they are. */
const NUMBER_MEMBER = /(\w":\s*)(-?\d[\d.eE+-]*)/g;
const MARKED_NUMBER = /"\\u0001([^"]*)"/g;
/** FHIR forbids control characters in strings. */
const MARK = '\u0001';

export const spelled = (text) => MARK + text;
export const spellingOf = (value) => (value[0] === MARK ? value.slice(1) : undefined);
export const parseExactly = (text) => JSON.parse(text.replace(NUMBER_MEMBER, '$1"\\u0001$2"'));
export const printExactly = (value) => JSON.stringify(value).replace(MARKED_NUMBER, '$1');

export const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;

/** Replaces, in place and at any depth, each reference that leads out of the resource. */
export function rewriteReferences(value, rewrite) {
  for (const key in value) {
    const member = value[key];
    if (typeof member === 'object') rewriteReferences(member, rewrite);
    else if (key === 'reference' && member[0] !== '#') value[key] = rewrite(member);
  }
  return value;
}
