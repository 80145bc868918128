// The checks of a single value: a primitive, a code or a reference.
import { isDate } from '../dates';
import { isObject, objectIn, objectsIn, spellingOf, textIn, type Json, type JsonObject } from '../json';
import { parseReference } from '../reference';
import { listChoices, shorten } from '../wording';
import type { Definitions, Place, Primitive, ValueSetRow } from './definitions';

const QUOTED_LENGTH = 60;

export function quote(text: string): string {
  return JSON.stringify(shorten(text, QUOTED_LENGTH));
}

/** What a value is, for a message that says what it should have been. */
export function describeValue(value: Json): string {
  const spelling = spellingOf(value);
  if (spelling !== undefined) return `the number ${spelling.slice(0, QUOTED_LENGTH)}`;
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return 'a list';
  if (isObject(value)) return 'an object';
  return value === null || ['boolean', 'number'].includes(typeof value) ? String(value) : `a ${typeof value}`;
}

const JSON_FORMS = { string: 'text in quotes', number: 'a number', boolean: 'true or false' };

const FORMAT_ADVICE: Record<string, string> = {
  base64Binary: 'Use letters, digits, + and /, padded with = to a multiple of four.',
  canonical: 'It may hold no spaces.',
  code: 'It may have no spaces at its ends, and none in a row.',
  date: 'Write it as 2024, 2024-03 or 2024-03-31.',
  dateTime: 'Write a date, or a time with seconds and a zone, as in 2024-03-31T09:30:00+01:00.',
  decimal: 'Before R4 it may have no exponent, and in R5 at most 17 digits after the point.',
  id: 'Use up to 64 letters, digits, hyphens and dots.',
  instant: 'Write it with seconds and a zone, as in 2024-03-31T09:30:00Z.',
  integer: 'It must be a whole number.',
  integer64: 'It must be a whole number.',
  oid: 'Write it as urn:oid:1.2.3.',
  positiveInt: 'It must be a whole number above 0.',
  time: 'Write it as 09:30:00.',
  unsignedInt: 'It must be a whole number, 0 or above.',
  uri: 'It may hold no spaces.',
  url: 'It may hold no spaces.',
  uuid: 'Write urn:uuid: and a UUID in lower case.',
  xhtml: 'It must be a div element.',
};

/** Other types without a limit of their own are short by nature. The cap keeps their patterns within the stack. */
const UNBOUNDED = ['uri', 'url', 'canonical', 'base64Binary', 'xhtml'];
const DEFAULT_MAX_LENGTH = 1000;

/** What is wrong with a primitive's value, if anything: https://hl7.org/fhir/datatypes.html#primitive */
export function checkPrimitive(primitive: Primitive, value: Json): string | undefined {
  const { name, json, min, max, maxLength } = primitive;
  const spelling = spellingOf(value);
  if (json === 'number' ? spelling === undefined : spelling !== undefined || typeof value !== json)
    return `Its type is ${name}, so it must be ${JSON_FORMS[json]}, not ${describeValue(value)}.`;

  const text = spelling ?? String(value);
  if (text === '') return 'It is empty. Leave the element out instead.';
  if (
    text.length > (maxLength ?? DEFAULT_MAX_LENGTH) &&
    (maxLength !== undefined || !UNBOUNDED.includes(name))
  )
    return `It is longer than the ${maxLength ?? DEFAULT_MAX_LENGTH} characters allowed.`;
  // JavaScript prints 0.0000005 as 5e-7, whatever the text that it came from.
  if (name === 'decimal' && typeof value === 'number' && text.includes('e')) return undefined;
  if (!hasForm(primitive, text))
    return `${spelling ?? quote(text)} is not a valid ${name}. ${FORMAT_ADVICE[name] ?? ''}`.trim();
  if (isDate({ type: name }) && !isOnCalendar(text))
    return `${quote(text)} names a day that its month does not have.`;
  if (min !== undefined && BigInt(text) < BigInt(min)) return `It is below ${min}, the least ${name}.`;
  if (max !== undefined && BigInt(text) > BigInt(max)) return `It is above ${max}, the greatest ${name}.`;
  return undefined;
}

function hasForm({ name, pattern }: Primitive, text: string): boolean {
  // The official patterns for base64 overflow the stack on a large attachment, or take exponential time.
  if (name === 'base64Binary') return isBase64(text.replace(/[ \t\r\n]+/g, ''));
  if (name === 'xhtml')
    return /^<div[\s/>]/.test(text.trimStart()) && /(<\/div\s*|\/)>$/.test(text.trimEnd().slice(-20));
  // R5's pattern lets a time go without its zone and a sign without its offset, though its text does not.
  if (name === 'dateTime' && /T[\d:.]*$|[+-]$/.test(text)) return false;
  return pattern?.test(text) ?? true;
}

function isBase64(text: string): boolean {
  return text.length > 0 && text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.replace(/==?$/, ''));
}

function isOnCalendar(text: string): boolean {
  const doubtful = /^(-?\d{4})-(\d\d)-(29|[3-9]\d|00)/.exec(text);
  if (!doubtful) return true;
  const [, year = 0, month = 0, day = 0] = doubtful.map(Number);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : 31 - Number([4, 6, 9, 11].includes(month));
  return day >= 1 && day <= days;
}

const LISTED_CODES = 16;

/** What is wrong with a value under a required binding: https://hl7.org/fhir/terminologies.html#required */
export function checkCode(place: Place): string | undefined {
  const { key, element, parent } = place;
  const isConceptOfReference = key === 'concept' && parent?.type === 'CodeableReference';
  const valueSet = (isConceptOfReference ? parent.element : element)?.valueSet;
  return valueSet && checkBinding(place, valueSet);
}

function checkBinding({ value, type }: Place, valueSet: ValueSetRow): string | undefined {
  if (type === 'code' && typeof value === 'string') {
    const isListed = Object.values(valueSet.codes).some((codes) => codes.includes(value));
    return isListed ? undefined : `${quote(value)} is not an allowed code. ${describeAllowed(valueSet)}`;
  }
  if ((type !== 'Coding' && type !== 'CodeableConcept') || !isObject(value)) return undefined;
  // Extensions alone mark a value as absent, and then there is no code to check.
  if ('extension' in value && Object.keys(value).every((own) => own === 'extension' || own === 'id'))
    return undefined;
  const isAllowed = ({ system, code }: JsonObject): boolean =>
    Object.entries(valueSet.codes).some(([own, codes]) => own === system && codes.includes(code as string));
  if ((type === 'Coding' ? [value] : objectsIn(value.coding)).some(isAllowed)) return undefined;
  const systems = listChoices(Object.keys(valueSet.codes));
  return `It needs an allowed code, under the system ${systems}. ${describeAllowed(valueSet)}`;
}

function describeAllowed({ url, codes }: ValueSetRow): string {
  const all = [...new Set(Object.values(codes).flat())];
  return all.length <= LISTED_CODES ? `Use ${listChoices(all)}.` : `Use one from ${url}.`;
}

/** The resource types of a bundle's entries by fullUrl. Undefined stands for one that two types share. */
export type EntryTypes = Map<string, string | undefined>;

export function entryTypesOf(entries: Array<{ fullUrl?: Json; resource?: Json }>): EntryTypes {
  const types: EntryTypes = new Map();
  for (const { fullUrl, resource } of entries)
    if (typeof fullUrl === 'string') addEntryType(types, fullUrl, textIn(objectIn(resource).resourceType));
  return types;
}

export function addEntryType(types: EntryTypes, fullUrl: string, type: string | undefined): void {
  types.set(fullUrl, types.has(fullUrl) && types.get(fullUrl) !== type ? undefined : type);
}

type ReferenceCheck = (place: Place) => { message: string; severity?: 'warning' } | undefined;

/**
 * Checks the type of what a Reference leads to, as far as the resource and its bundle show it.
 * `siblings` are for a resource that was taken out of its bundle.
 */
export function referenceChecker(model: Definitions, siblings?: EntryTypes): ReferenceCheck {
  const entriesOf = once((bundle) => entryTypesOf(objectsIn(bundle.entry)));
  const containedIn = once(containedTypesOf);

  function typeNamedBy(text: string, { bundle }: Place): string | undefined {
    const reference = parseReference(text);
    if (!('type' in reference)) return (bundle ? entriesOf(bundle) : siblings)?.get(text);
    // An absolute URL need not lead to a FHIR server, and may only look as if it did.
    return reference.base === undefined || model.isResourceType(reference.type) ? reference.type : undefined;
  }

  return (place) => {
    const { reference, type } = objectIn(place.value);
    const text = textIn(reference);
    const container = text?.startsWith('#') ? containerOf(place) : undefined;
    if (text && container && !containedIn(container).has(text))
      return { severity: 'warning', message: `No contained resource has the id in ${quote(text)}.` };
    const found = text && (container ? containedIn(container).get(text) : typeNamedBy(text, place));
    const given = textIn(type)?.replace('http://hl7.org/fhir/StructureDefinition/', '');
    const stated = model.isResourceType(given) ? given : undefined;
    const target = found ?? stated;
    if (target === undefined) return undefined;
    const targets = (place.parent?.type === 'CodeableReference' ? place.parent : place).element?.targets;
    if (targets && !targets.includes(target))
      return { message: `It may refer to ${listChoices(targets)}, not to ${target}.` };
    if (!model.isResourceType(target))
      return { message: `It refers to ${target}, which is no resource type in ${model.release}.` };
    if (stated && stated !== target)
      return { message: `Its type says ${stated}, but it refers to ${target}.` };
    return undefined;
  };
}

/** Remembers the types for each resource. Most resources never ask, so the map is made late. */
function once(typesOf: (resource: JsonObject) => EntryTypes): typeof typesOf {
  let known: Map<JsonObject, EntryTypes> | undefined;
  return (resource) => {
    const types = known?.get(resource) ?? typesOf(resource);
    (known ??= new Map()).set(resource, types);
    return types;
  };
}

/** The types of what `#id` can mean. A bare `#` is the container, which a resource may be about to get. */
function containedTypesOf(container: JsonObject): EntryTypes {
  const contained = objectsIn(container.contained);
  const types = new Map([['#', contained.length > 0 ? textIn(container.resourceType) : undefined]]);
  for (const { id, resourceType } of contained) types.set(`#${textIn(id) ?? ' '}`, textIn(resourceType));
  return types;
}

/** The nearest resource around a place that is not itself contained. */
function containerOf({ parent }: Place): JsonObject | undefined {
  if (parent?.isResource && parent.key !== 'contained') return objectIn(parent.value);
  return parent && containerOf(parent);
}
