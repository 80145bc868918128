import { objectsIn, printJson, textIn } from './json';
import { identifiersOf, type Resource } from './resource';

/** Someone whom a resource describes itself, and does not link to. */
export interface Subject {
  name?: string;
  /** With `Patient/id`, if the resource gives one. */
  matchKeys: string[];
}

/** What tells one patient from another, whatever their ids: identifiers, and name with birth date. */
export function matchKeysOf(resource: Resource): string[] {
  if (resource.resourceType !== 'Patient') return [];
  const identifiers = identifiersOf(resource).map(([system, value]) => `identifier ${system}|${value}`);
  const names = objectsIn(resource.name).map(
    ({ text, family, given }) => `name ${printJson({ text, family, given })}`,
  );
  const birthDate = textIn(resource.birthDate);
  if (!birthDate || names.length === 0) return identifiers;
  // Twins share a birth date, and so do all who were given a placeholder. It counts alone only for want of identifiers.
  const births = objectsIn(resource.name).map(({ given, text, family }) => {
    const [first] = textIn([given ?? text ?? family].flat()[0])?.split(' ') ?? [];
    return `born ${birthDate} as ${first}`;
  });
  return [...identifiers, ...names, ...births, ...(identifiers.length === 0 ? [`born ${birthDate}`] : [])];
}

/** Edits change some of a patient's traits. When none is left in common, the id has passed to someone else. */
export function shareNoMatchKey(a: string[], b: string[]): boolean {
  const others = new Set(b);
  return a.length > 0 && b.length > 0 && !a.some((matchKey) => others.has(matchKey));
}

/** Whether name and birth both differ. An identifier in common is then no proof, since sites number their patients alike. */
export function differPlainly(a: string[], b: string[]): boolean {
  const personal = (matchKeys: string[]): string[] =>
    matchKeys.filter((matchKey) => !matchKey.startsWith('identifier '));
  const birthDate = (matchKeys: string[]): string | undefined =>
    matchKeys.find((matchKey) => matchKey.startsWith('born '))?.split(' ')[1];
  return shareNoMatchKey(personal(a), personal(b)) && birthDate(a) !== birthDate(b);
}
