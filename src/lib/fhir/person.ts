// Whether two Patients with an identifier in common may be one person.
import { objectsIn, spellingOf, textIn, textsIn } from './json';
import type { Resource } from './resource';

export interface Person {
  /** For each of the patient's names, the words of its given names. */
  given: string[][];
  /** The words of all family names. */
  family: string[];
  /** More than one where a shift has moved the date. */
  births: string[];
  gender?: string;
  /** The place among twins. */
  birthOrder?: string;
}

/** `near` is one person with something amiss, such as a new family name. `unknown` has nothing to compare. */
export type PersonMatch = 'same' | 'near' | 'unknown' | 'other';

export function personOf(patient: Resource): Person {
  const person: Person = { given: [], family: [], births: textsIn([patient.birthDate]) };
  for (const { given, family, text } of objectsIn(patient.name)) {
    const [first = [], last = []] = [given, family].map((part) => textsIn([part].flat()).flatMap(wordsOf));
    // "Family, Given" or "Given Family"
    const words = (textIn(text) ?? '').split(',').reverse().flatMap(wordsOf);
    const surnames = last.length > 0 ? last : words.slice(1).slice(-1);
    const names = first.length > 0 ? first : words.filter((word) => !surnames.includes(word));
    if (names.length > 0) person.given.push(names);
    person.family.push(...surnames);
  }
  const gender = ['male', 'female'].find((one) => one === patient.gender);
  return { ...person, gender, birthOrder: spellingOf(patient.multipleBirthInteger) };
}

/** Twins may differ only in a given name, such as the last of "Baby Girl A", and a father and son in their birth dates. */
export function comparePeople(a: Person, b: Person): PersonMatch {
  const differ = (one?: string, other?: string): boolean => (one ?? other) !== (other ?? one);
  const isEqual = (one: string, other: string): boolean => one === other;
  const isShortFor = (one: string, other: string): boolean => one.startsWith(other) || other.startsWith(one);
  const isInitial = (one: string, other: string): boolean =>
    one === other || one === other[0] || other === one[0];
  // A former family name may have become a middle name.
  const surnames = [...a.family, ...b.family];
  const [ours = [], theirs = []] = [a, b].map(({ given }) =>
    given.map((words) => words.filter((word, place) => place === 0 || !surnames.includes(word))),
  );
  const givenBy = (fit: typeof isEqual): boolean | undefined =>
    agree(ours, theirs, (one, other) => one.every((word, place) => fit(word, other[place] ?? word)));

  const isOtherGender = differ(a.gender, b.gender);
  const given = givenBy(isOtherGender ? isEqual : isShortFor);
  const [family, birth] = [agree(a.family, b.family, isEqual), agree(a.births, b.births, isShortFor)];
  if (given === false || differ(a.birthOrder, b.birthOrder) || (isOtherGender && !given)) return 'other';
  if (birth === false) return (family ?? given) && agree(a.births, b.births, isMistyped) ? 'near' : 'other';
  if (family === false) return (birth ?? given) ? 'near' : 'other';
  if (isOtherGender || givenBy(isInitial) === false) return 'near';
  return (given ?? family ?? birth) ? 'same' : 'unknown';
}

/** Undefined if either has none. */
function agree<T>(a: T[], b: T[], fit: (one: T, other: T) => boolean): boolean | undefined {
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
