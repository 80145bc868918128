// Whose a resource is, as far as it shows that itself, and by how many days that patient's dates move.
// Targets hold the shifted dates, so neither the keys nor the days may ever change.
import { digestOfContent } from '../../fhir/digest';
import { isObject, objectsIn, textIn, type Json } from '../../fhir/json';
import { idInUrl, parseReference, parseRestReference, uuidIn } from '../../fhir/reference';
import { isResource, type Resource } from '../../fhir/resource';
import { SUBJECT_ELEMENTS } from '../sources/server/compartment';

/** A whole year would leave birthdays on their day. */
const MAX_DAYS = 364;

/** A patient's shift in days: from -364 to 364, and never 0. */
export function daysFor(hash: (text: string) => string, patient: string): number {
  const number = parseInt(hash(`days of ${patient}`).slice(0, 12), 16) % (2 * MAX_DAYS);
  return number < MAX_DAYS ? number - MAX_DAYS : number - MAX_DAYS + 1;
}

type Names = { id?: string; fullUrl?: string };

/** The id by which linkage knows a patient, and so the one by which a later job's resources refer to them. */
export function keyOfPatient({ id, fullUrl }: Names): string | undefined {
  if (fullUrl && parseRestReference(fullUrl)?.base !== undefined) return keyInLink(fullUrl);
  return uuidIn(id) ?? uuidIn(fullUrl) ?? id ?? fullUrl;
}

export function keyInLink(text: string): string {
  const id = idInUrl(text);
  return uuidIn(id) ?? id;
}

/** The references that say whom a resource is about, whatever they lead to. */
export function subjectLinksOf(resource: Resource): string[] {
  const subjects = SUBJECT_ELEMENTS.flatMap((key) => objectsIn(resource[key]));
  return subjects.flatMap(({ reference }) => textIn(reference)?.trim() ?? []);
}

/** The patient whom a reference stands for, where it leads out of what is at hand. A subject's placeholder hides its type. */
export function patientNamedBy(text: string, isSubject: boolean): string[] {
  const reference = parseReference(text);
  const isPatient = 'type' in reference ? reference.type === 'Patient' : isSubject && !text.startsWith('#');
  // A condition does not show which patient it will find, so it counts as several.
  if (isPatient && reference.form === 'conditional') return [text, ''];
  return isPatient ? [keyInLink(text)] : [];
}

/** Gives the keys of the patients of `root`, or of one of its entries. Two stand for any greater number. */
export function patientsWithin(root: Resource, names: Names): (resource: Resource) => string[] {
  const own = new Map<Resource, Names>([[root, names]]);
  const byName = new Map<string, Resource>();
  for (const [bundle] of own) {
    if (bundle.resourceType !== 'Bundle') continue;
    for (const { resource, fullUrl: url } of objectsIn(bundle.entry)) {
      if (!isResource(resource)) continue;
      const [id, fullUrl] = [textIn(resource.id), textIn(url)];
      own.set(resource, { id, fullUrl });
      for (const name of [fullUrl, id && `${resource.resourceType}/${id}`])
        if (name) byName.set(name, resource);
    }
  }

  return (start) => {
    const [patients, reached] = [new Set<string>(), new Set([start])];
    for (const resource of reached) {
      if (patients.size > 1) break;
      if (resource.resourceType === 'Patient') {
        const contentKey = (): string => digestOfContent({ ...resource, id: null });
        patients.add(keyOfPatient(own.get(resource) ?? {}) ?? contentKey());
      } else if (resource.resourceType === 'Bundle') {
        for (const entry of objectsIn(resource.entry))
          if (isResource(entry.resource)) reached.add(entry.resource);
      } else {
        const subjects = subjectLinksOf(resource);
        for (const text of subjects.length > 0 ? subjects : referencesIn(resource)) {
          const held = text.startsWith('#')
            ? objectsIn(resource.contained).find(({ id }) => `#${textIn(id)}` === text)
            : byName.get(text);
          if (isResource(held)) reached.add(held);
          else for (const key of patientNamedBy(text, subjects.length > 0)) patients.add(key);
        }
      }
    }
    return [...patients];
  };
}

function referencesIn(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(referencesIn);
  if (!isObject(value)) return [];
  const own = textIn(value.reference)?.trim();
  return [...(own ? [own] : []), ...Object.values(value).flatMap(referencesIn)];
}
