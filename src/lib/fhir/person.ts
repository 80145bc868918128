// Whether two Patients with an identifier in common may be one person.
import { objectsIn, textIn, textsIn } from './json';
import type { Resource } from './resource';

export interface Person {
  /** The words of first names, and of family names, in all of the patient's names. */
  given: string[];
  family: string[];
  /** More than one where a shift has moved the date. */
  births: string[];
  gender?: string;
}

/** `near` is one person with something amiss, such as a new family name. `unknown` has nothing to compare. */
export type Likeness = 'same' | 'near' | 'unknown' | 'other';

export function personOf(patient: Resource): Person {
  const person: Person = { given: [], family: [], births: textsIn([patient.birthDate]) };
  for (const { given, family, text } of objectsIn(patient.name)) {
    const [first, last] = [given, family].map((part) => textsIn([part].flat()).flatMap(wordsOf));
    const written = textIn(text) ?? '';
    // "Family, Given" or "Given Family"
    const words = written.split(',').reverse().flatMap(wordsOf);
    const others = words.filter((word) => !last?.includes(word));
    person.given.push(...(first?.length ? first : others).slice(0, 1));
    person.family.push(...(last?.length ? last : words.slice(1).slice(-1)));
  }
  const gender = textIn(patient.gender);
  return gender === 'male' || gender === 'female' ? { ...person, gender } : person;
}

/** Twins differ only in their first names, and a father and son may only in their birth dates. */
export function comparePeople(a: Person, b: Person): Likeness {
  const isShortFor = (one: string, other: string): boolean => one.startsWith(other) || other.startsWith(one);
  const isEqual = (one: string, other: string): boolean => one === other;
  const given = agree(
    a.given,
    b.given,
    (a.gender ?? b.gender) === (b.gender ?? a.gender) ? isShortFor : isEqual,
  );
  const [family, birth] = [agree(a.family, b.family, isEqual), agree(a.births, b.births, isShortFor)];
  if (given === false) return 'other';
  if (birth === false) return (family ?? given) && agree(a.births, b.births, isMistyped) ? 'near' : 'other';
  if (family === false) return (birth ?? given) ? 'near' : 'other';
  return (given ?? family ?? birth) ? 'same' : 'unknown';
}

/** Undefined if either has none. */
function agree(a: string[], b: string[], fit: (one: string, other: string) => boolean): boolean | undefined {
  return a.length > 0 && b.length > 0 ? a.some((one) => b.some((other) => fit(one, other))) : undefined;
}

/** One of year, month and day is another, or month and day have changed places. */
function isMistyped(one: string, other: string): boolean {
  const [[year, month, day], parts] = [one.split('-'), other.split('-')];
  const equal = [year, month, day].filter((part, place) => part !== undefined && part === parts[place]);
  return equal.length === 2 || `${year}-${day}-${month}` === other;
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  return plain.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
