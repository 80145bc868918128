// What tells one resource from another, whatever their ids: words for a person, and match keys for patients.
import { objectIn, objectsIn, printJson, spellingOf, textIn, textsIn, type Json } from './json';
import { addressOf, identifiersOf, type Identifier, type Resource } from './resource';
import { shorten } from './wording';

/** Enough of a resource for a person to recognise it. */
export interface Summary {
  /** `Type/id` */
  address: string;
  title: string;
  details: string[];
}

const MAX_LENGTH = 120;
const MAX_IDENTIFIERS = 2;
const TITLES = 'title name code vaccineCode medicationCodeableConcept medication type description'.split(' ');
const DATES = `effectiveDateTime effectivePeriod onsetDateTime performedDateTime occurrenceDateTime period
  actualPeriod authoredOn recordedDate date`.split(/\s+/);
const VALUES = ['valueQuantity', 'valueCodeableConcept', 'valueString'];

export function summarise(resource: Resource): Summary {
  const first = (elements: string[]): string | undefined =>
    elements.map((element) => wordsFor(resource[element])).find(Boolean);
  const birthDate = textIn(resource.birthDate);
  // Identifiers tell namesakes apart.
  const identifiers = resource.resourceType === 'Patient' ? identifiersOf(resource) : [];
  const members = resource.resourceType === 'Group' ? objectsIn(resource.member).length : 0;
  const details = [
    birthDate && `born ${birthDate}`,
    first(['gender']),
    first(VALUES),
    first(['status', 'clinicalStatus']),
    first(DATES)?.slice(0, 10),
    textIn(objectIn(resource.subject ?? resource.patient).reference),
    ...identifiers.slice(0, MAX_IDENTIFIERS).map(([, value]) => `identifier ${value}`),
    members > 0 && `${members} ${members === 1 ? 'member' : 'members'}`,
  ];
  return {
    address: addressOf(resource) ?? resource.resourceType,
    title: shorten(first(TITLES) ?? '', MAX_LENGTH),
    details: details.flatMap((detail) => (detail ? [shorten(detail, MAX_LENGTH)] : [])),
  };
}

/** For a string, a name, a concept, a quantity or a period, in any release. */
function wordsFor(value: Json | undefined): string | undefined {
  if (Array.isArray(value)) return wordsFor(value.find((item) => objectIn(item).use !== 'old') ?? value[0]);
  if (value === undefined || typeof value === 'string') return spellingOf(value) ?? value;
  const { text, display, given, family, coding, concept, code, start, unit, value: amount } = objectIn(value);
  const number = spellingOf(amount);
  if (number !== undefined) return joinWords([objectIn(value).comparator, number, unit ?? code]);
  const words = textIn(text) ?? textIn(display) ?? joinWords([given, family]);
  return words ?? wordsFor(coding ?? concept ?? code ?? start);
}

function joinWords(parts: Array<Json | undefined>): string | undefined {
  return textsIn(parts.flatMap((part) => (Array.isArray(part) ? part : [part]))).join(' ') || undefined;
}

/** Someone whom a resource describes itself, and does not link to. */
export interface Subject {
  name?: string;
  /** With `Patient/id`, if the resource gives one. */
  matchKeys: string[];
}

/** What tells one patient from another, whatever their ids: identifiers, and name with birth date. */
export function matchKeysOf(resource: Resource): string[] {
  if (resource.resourceType !== 'Patient') return [];
  const identifiers = identifiersOf(resource).map(matchKeyOfIdentifier);
  const names = objectsIn(resource.name);
  const birthDate = textIn(resource.birthDate);
  if (!birthDate || names.length === 0) return identifiers;
  const spellings = names.map(({ text, family, given }) => `name ${printJson({ text, family, given })}`);
  // Twins share a birth date, and so do all who were given a placeholder. The date counts alone only for want of identifiers.
  const births = names.map(({ given, text, family }) => {
    const [first] = textIn([given ?? text ?? family].flat()[0])?.split(' ') ?? [];
    return `born ${birthDate} as ${first}`;
  });
  if (identifiers.length === 0) births.push(`born ${birthDate}`);
  return [...identifiers, ...spellings, ...births];
}

export function matchKeyOfIdentifier([system, value]: Identifier): string {
  return `identifier ${system}|${value}`;
}

/** Edits change some of a patient's match keys. When none is left in common, the id has passed to someone else. */
export function shareNoMatchKey(a: string[], b: string[]): boolean {
  const others = new Set(b);
  return a.length > 0 && b.length > 0 && !a.some((matchKey) => others.has(matchKey));
}

/** Whether name and birth both differ. An identifier in common then shows nothing, since sites number their patients alike. */
export function differPlainly(a: string[], b: string[]): boolean {
  const personal = (keys: string[]): string[] => keys.filter((key) => !key.startsWith('identifier '));
  const birthDate = (keys: string[]): unknown => keys.find((key) => key.startsWith('born '))?.split(' ')[1];
  return shareNoMatchKey(personal(a), personal(b)) && birthDate(a) !== birthDate(b);
}
