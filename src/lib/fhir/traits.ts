import { objectsIn, printJson, textIn } from './json';
import { identifiersOf, type Resource } from './resource';

/** What tells one patient from another, whatever their ids: identifiers, and name with birth date. */
export function traitsOf(resource: Resource): string[] {
  if (resource.resourceType !== 'Patient') return [];
  const identifiers = identifiersOf(resource).map(([system, value]) => `identifier ${system}|${value}`);
  const names = objectsIn(resource.name).map(
    ({ text, family, given }) => `name ${printJson({ text, family, given })}`,
  );
  const birthDate = textIn(resource.birthDate);
  return birthDate && names.length > 0 ? [...identifiers, ...names, `born ${birthDate}`] : identifiers;
}

/** Edits change some of a patient's traits. When none is left in common, the id has passed to someone else. */
export function areStrangers(a: string[], b: string[]): boolean {
  return a.length > 0 && b.length > 0 && !a.some((trait) => b.includes(trait));
}
