// What the leak check looks for, and where that stands in a text. leak-evidence.ts says which of those places count.
import { append, at, increment } from '../plan/collections';
import type { LeakKind } from '../recipe/recipe';
import { reachOf, type Form, type Site } from './leak-evidence';
import type { Person } from './leak-people';
import { daysAt, inParts, keyOf, readingsOf, tokensOf, type Token } from './leak-text';
import { PLACEHOLDERS, STREET_WORDS, TITLES } from './leak-words';

/** With `owners`, it counts only in a resource of one of those people. */
export type Hit = { kind: LeakKind; owners?: Set<number> };
type Term = { form: Form; people: number[]; owners?: Set<number> };

const KINDS: Record<Form, LeakKind> = {
  'whole-name': 'name',
  'name-word': 'name',
  initial: 'name',
  id: 'identifier',
  identifier: 'identifier',
  phone: 'phone',
  address: 'address',
  'birth-date': 'birth-date',
  'short-birth-date': 'birth-date',
};
/** Each given name is paired with each family name, and a display can be of any length. */
const MAX_NAME_WORDS = 8;
const MAX_KEY_LENGTH = 200;

export class Terms {
  /** By their tokens run together, so that punctuation does not matter. */
  private readonly terms = new Map<string, Term[]>();
  private sorted?: string[];
  private readonly counts = new Map<Form, number>();

  /** People are numbered by the caller. */
  add({ keys, names, identifiers, phones, addresses, births }: Person, person: number): void {
    const add = (form: Form, key: string): void => {
      if (key === '' || /^(0+|9{3,}|x{3,})$/.test(key)) return;
      const term = this.terms.get(key)?.find((one) => one.form === form);
      if (!term) append(this.terms, key, { form, people: [person] });
      else if (term.people.at(-1) !== person) term.people.push(person);
      if (!term) increment(this.counts, form);
    };
    this.sorted = undefined;
    for (const name of names) {
      // Without its umlaut, Müller is written Mueller.
      const spelled = name.map((part) => part?.normalize().replace(/[äöü]/gi, '$&e')) as typeof name;
      addName(name, add);
      if (spelled.join() !== name.join()) addName(spelled, add);
    }
    for (const id of keys) if (!isPlaceholder(id)) add('id', keyOf(id));
    for (const value of identifiers) if (!isPlaceholder(value)) add('identifier', keyOf(value));
    for (const phone of phones) for (const digits of spellingsOfPhone(phone)) add('phone', digits);
    for (const line of addresses) for (const key of spellingsOfLine(line)) add('address', key);
    for (const day of births.map((birth) => birth.slice(0, 10)))
      if (/^\d{4}-\d\d-\d\d$/.test(day) && day !== '1900-01-01' && day > '1850') {
        add('birth-date', day);
        add('short-birth-date', day.slice(2));
      }
  }

  /** What counts at any of the sites. */
  find(text: string, sites: Site[]): Hit[] {
    const hits = new Map<Term, Hit>();
    for (const part of readingsOf(text).flatMap(inParts)) {
      const tokens = tokensOf(part);
      const weigh = (key: string, start: number, end: number, only?: Form): void => {
        for (const term of this.terms.get(key) ?? []) {
          if (only && term.form !== only) continue;
          const termCount = this.counts.get(term.form) ?? 0;
          const reaches = sites.map((site) =>
            reachOf(term.form, { key, tokens, start, end, site, termCount }),
          );
          const kind = KINDS[term.form];
          if (reaches.includes('anyone')) hits.set(term, { kind });
          else if (reaches.includes('own') && !hits.has(term))
            hits.set(term, { kind, owners: (term.owners ??= new Set(term.people)) });
        }
      };
      tokens.forEach(({ key }, start) => {
        for (const day of daysAt(tokens, start)) weigh(day, start, start + 1);
        if (sites[0] === 'date') return;
        this.follow(tokens, start, '', (whole, end, only) => weigh(whole, start, end, only));
        // A country's or a trunk's prefix may stand right before a phone number.
        if (/^\d{10,15}$/.test(key))
          for (const length of [9, 10]) weigh(key.slice(-length), start, start + 1, 'phone');
      });
    }
    return [...hits.values()];
  }

  /** Runs tokens together for as long as some term begins like that. */
  private follow(
    tokens: Token[],
    next: number,
    before: string,
    take: (key: string, end: number, only?: Form) => void,
    only?: Form,
  ): void {
    const own = tokens[next]?.key;
    if (own === undefined || before.length > MAX_KEY_LENGTH) return;
    const go = (key: string, form = only): void => {
      if (!this.beginsTerm(key)) return;
      take(key, next + 1, form);
      this.follow(tokens, next + 1, key, take, form);
    };
    go(before + own);
    if (before === '') return;
    const short = STREET_WORDS.get(own);
    if (short && only !== 'whole-name') go(before + short, 'address');
    // A middle initial that the source does not have.
    if (!only && /^[a-z]$/.test(own)) this.follow(tokens, next + 1, before, take, 'whole-name');
  }

  private beginsTerm(prefix: string): boolean {
    const keys = (this.sorted ??= [...this.terms.keys()].sort());
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (at(keys, middle) < prefix) low = middle + 1;
      else high = middle;
    }
    return keys[low]?.startsWith(prefix) ?? false;
  }
}

function addName([first, last]: Person['names'][number], add: (form: Form, key: string) => void): void {
  if (isPlaceholder(`${first} ${last ?? ''}`)) return;
  const isName = (word: string): boolean =>
    last !== undefined || !(TITLES.has(word) || PLACEHOLDERS.has(word));
  const wordsOf = (text: string): string[] =>
    text
      .split(/[^\p{L}\p{M}\p{N}'’]+/u)
      .map(keyOf)
      .filter((word) => word !== '' && isName(word))
      .slice(0, MAX_NAME_WORDS);
  // Synthea writes Abe604.
  const bare = (words: string[]): string[] => words.map((word) => word.replace(/\d/g, '')).filter(Boolean);
  const written = wordsOf(`${first} ${last ?? ''}`);
  for (const word of [...written, ...bare(written)])
    if (/\D/.test(word)) add('name-word', word);
    else if (word.length > 4) add('identifier', word);

  // "Family, Given" or "Given Family"
  const words = last === undefined ? bare(wordsOf(first.split(',').reverse().join(' '))) : [];
  const [given, family] =
    last === undefined ? [words.slice(0, -1), words.slice(-1)] : [bare(wordsOf(first)), bare(wordsOf(last))];
  if (family.length > 1) add('whole-name', family.join(''));
  if (given.length === 0 || family.length === 0) return;
  for (const surname of new Set([...family, family.join('')])) {
    for (const name of new Set([...given, given.join('')]))
      for (const key of [name + surname, surname + name])
        add(name.length > 1 || name > 'z' ? 'whole-name' : 'initial', key);
    add('initial', at(given, 0).charAt(0) + surname);
  }
}

function isPlaceholder(text: string): boolean {
  return tokensOf(text).every(({ key }) => PLACEHOLDERS.has(key)) || /^n\W?a$/i.test(text);
}

/** With and without an extension, the prefix of a country or trunk, and the area. */
function spellingsOfPhone(phone: string): string[] {
  const digits = phone.replace(/(\d{4}\W{0,3})(?:x|ext).*/is, '$1').replace(/\D/g, '');
  if (digits.length < 7 || /(0{7}|9{7})$/.test(digits)) return [];
  const tails = [7, 9, 10].map((length) => digits.slice(-length));
  return [digits, ...tails, ...tails.slice(1).map((tail) => `0${tail}`)];
}

/** "Apt 4" alone is nobody's address, and a line is still one without it. */
function spellingsOfLine(line: string): string[] {
  const words = tokensOf(line).map(({ key }, place) => (place > 0 && STREET_WORDS.get(key)) || key);
  const unit = words.findIndex((word) => /^(apt|apartment|unit|ste|suite|floor|flat|room)$/.test(word));
  return [words, words.slice(0, Math.max(unit, 0))]
    .filter((some) => some.some((word) => !PLACEHOLDERS.has(word)) && (unit !== 0 || some.length > 3))
    .flatMap((some) => [some.join(''), some.join('').replace('strasse', 'str')]);
}
