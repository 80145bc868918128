// Whom the leak check looks for: the people in a resource as its source gave it.
import {
  isObject,
  objectIn,
  objectsIn,
  spellingOf,
  textIn,
  type Json,
  type JsonObject,
} from '../../fhir/json';
import { parseReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { SUBJECT_ELEMENTS } from '../sources/server/compartment';
import { keyInLink, keyOfPatient } from './patients';

export interface Person {
  /** A `mention` is known only from a reference. */
  role: 'patient' | 'relative' | 'mention';
  /** The source's ids, by which links name the patient. */
  keys: string[];
  /** With no family name, the first is a name as people write it. */
  names: Array<[given: string, family?: string]>;
  identifiers: string[];
  phones: string[];
  addresses: string[];
  births: string[];
}

/** With `isHeld`, the visited resource itself counts as the person's own, since no link may lead from it to them. */
type Visit = (person: Person, isHeld: boolean) => void;
type Names = { id?: string; otherId?: string; fullUrl?: string };

const ROLES = new Map<unknown, Person['role']>([
  ['Patient', 'patient'],
  ['RelatedPerson', 'relative'],
  ['Person', 'relative'],
]);

/** Visits each patient and relative, also contained or in a Bundle, and each patient whom a reference describes. */
export function visitPeople(root: Resource, names: Names, visit: Visit): void {
  const descend = (value: Json | undefined, key: string, holder?: JsonObject): void => {
    if (Array.isArray(value)) for (const item of value) descend(item, key, holder);
    if (!isObject(value)) return;
    const role = ROLES.get(value.resourceType);
    if (role) {
      // A contained resource's id is a local name, such as "p".
      const held = key === 'contained' ? {} : { id: textIn(value.id), fullUrl: textIn(holder?.fullUrl) };
      visit(personOf(value, role, holder ? held : names), true);
    } else {
      // Deeper down, an `individual` is a practitioner.
      const isSubject = holder?.resourceType !== undefined && SUBJECT_ELEMENTS.includes(key);
      if (isSubject || value.type === 'Patient' || textIn(value.reference)?.includes('Patient'))
        visitMention(value, isSubject, visit);
    }
    for (const inner in value) if (typeof value[inner] === 'object') descend(value[inner], inner, value);
  };
  descend(root, '');
}

function visitMention(
  { reference, display, identifier, type }: JsonObject,
  isSubject: boolean,
  visit: Visit,
): void {
  const link = textIn(reference)?.trim();
  if ((link ?? display ?? identifier) === undefined) return;
  const parsed = link === undefined ? undefined : parseReference(link);
  const named = parsed && 'type' in parsed ? parsed.type : textIn(type);
  if (link?.startsWith('#') || (named === undefined ? !isSubject : named !== 'Patient')) return;
  const keys = link === undefined ? [] : [keyInLink(link)];
  const asked = parsed?.form === 'conditional' ? new URLSearchParams(parsed.query).getAll('identifier') : [];
  const identifiers = [...asked.map((one) => one.replace(/^.*\|/s, '')), ...valuesOf(identifier, 'value')];
  const names = texts(display).map((text): [string] => [text]);
  visit(
    { role: 'mention', keys, names, identifiers, phones: [], addresses: [], births: [] },
    keys.length === 0,
  );
}

function personOf(resource: JsonObject, role: Person['role'], { id, otherId, fullUrl }: Names): Person {
  const ids =
    role === 'patient' ? [keyOfPatient({ id, fullUrl }), id, otherId, fullUrl && keyInLink(fullUrl)] : [];
  const own = [...new Set(texts(ids.map((one) => one ?? null)))];
  const keys = [...own, ...valuesOf(resource.patient, 'reference').map(keyInLink)];
  const people = [resource, ...objectsIn(resource.contact)];
  const extensions = objectsIn(resource.extension);
  const all = (key: string, type: string): JsonObject[] => [
    ...people.flatMap((one) => objectsIn(one[key])),
    ...extensions.flatMap((one) => objectsIn(one[`value${type}`])),
  ];
  const maiden = extensions.filter(({ url }) => /maiden-?name/i.test(textIn(url) ?? ''));
  const names = all('name', 'HumanName').flatMap(({ given, family, text }): Person['names'] => [
    ...((given ?? family) ? [[texts(given).join(' '), texts(family).join(' ')] as [string, string]] : []),
    ...texts(text).map((one): [string] => [one]),
  ]);
  const telecoms = valuesOf(all('telecom', 'ContactPoint'), 'value');
  const isPhone = (value: string): boolean =>
    !value.includes('@') && !/^https?:/.test(value) && /\d/.test(value);
  return {
    role,
    keys,
    names: [...names, ...valuesOf(maiden, 'valueString').map((text): [string] => [text])],
    identifiers: [
      ...valuesOf(all('identifier', 'Identifier'), 'value'),
      ...telecoms.filter((value) => !isPhone(value)).map((value) => value.replace(/^mailto:/, '')),
    ],
    phones: telecoms.filter(isPhone),
    addresses: all('address', 'Address').flatMap(({ line, text }) => [
      ...texts(line),
      // The rest of a whole address is a town.
      ...texts(text).map((whole) => whole.split(/[,\n]/).find((part) => /\d/.test(part)) ?? ''),
    ]),
    births: [
      ...texts(resource.birthDate),
      ...valuesOf(objectIn(resource._birthDate).extension, 'valueDateTime'),
    ],
  };
}

function valuesOf(elements: Json | undefined, key: string): string[] {
  return objectsIn(elements).flatMap((element) => texts(element[key]));
}

/** Sources also give one text for a list, and a number for a text. */
function texts(value: Json | undefined): string[] {
  if (value === undefined) return [];
  return (Array.isArray(value) ? value : [value]).flatMap((item) => spellingOf(item) ?? textIn(item) ?? []);
}
