// The searches that find a patient or a Group by what the user has typed.
import { parameter, withParameters } from './search-line';

export type FindBy = 'name' | 'identifier' | 'group';

/** The most words that one part of a name is taken to have, as in "de la Cruz y Vega". */
const MAX_PART_WORDS = 5;

/** To be tried in turn, until one finds something. None while there is nothing to look for. */
export function searchesFor(by: FindBy, text: string): string[] {
  if (by === 'name') return searchesForName(text);
  const type = by === 'group' ? 'Group' : 'Patient';
  // Groups are few, and have no name to search by before R5.
  if (text.trim() === '') return by === 'group' ? [type] : [];
  // The bar is left to part an identifier's system from its value.
  return [withParameters(type, [parameter('identifier', text.trim().replace(/[\\$,]/g, '\\$&'))])];
}

/**
 * Servers match `name` against the start of each part of a name, and a part may be one word or several:
 * https://hl7.org/fhir/R4/search.html#string. So each word must either begin a part, or go on with the words before it.
 */
function searchesForName(text: string): string[] {
  const groups = text.split(',').map((group): string[] => group.match(/\S*[^\s.]\S*/g) ?? []);
  const words = groups.flat();
  if (words.length === 0) return [];
  const search = (key: string, choices: string[][]): string =>
    withParameters(
      'Patient',
      choices.map((values) => parameter(key, values.map(escapeValue).join(','))),
    );
  const byParts = groups.flatMap((group) =>
    group.map((_, index) => phrasesUpTo(group, index).flatMap(spellingsOf)),
  );
  const searches = [
    search('name', byParts),
    // For "Meulen" in "van der Meulen". Many servers refuse this.
    search('name:contains', words.map(spellingsOf)),
    // For servers that take the parameter only once, with one value.
    search('name', [[words.join(' ')]]),
  ];
  return [...new Set(searches)];
}

function phrasesUpTo(words: string[], last: number): string[] {
  const run = words.slice(Math.max(0, last + 1 - MAX_PART_WORDS), last + 1);
  return run.map((_, first) => run.slice(first).join(' '));
}

/** Not every server overlooks accents, a phone curls the apostrophe, and an initial's full stop is no part of a name. */
function spellingsOf(phrase: string): string[] {
  const typed = phrase.normalize('NFC').replace(/\.+$/, '');
  const plain = typed
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
  return [...new Set([typed, typed.replaceAll('’', "'"), plain.replaceAll('’', "'")])].filter(Boolean);
}

/** https://hl7.org/fhir/R4/search.html#escaping */
function escapeValue(value: string): string {
  return value.replace(/[\\$|]/g, '\\$&');
}
