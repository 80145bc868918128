// Problems, and the checks of a single value: a primitive, a code or a reference.
import { isDate } from '../dates';
import { isObject, objectIn, objectsIn, spellingOf, textIn, type Json, type JsonObject } from '../json';
import { parseReference } from '../reference';
import { listChoices, shorten } from '../wording';
import type { Definitions, Place, Primitive, Step, ValueSetRow } from './definitions';

export interface Problem {
  /** A warning is something that may be right once the resource stands where it is meant to. */
  severity: 'error' | 'warning';
  /** Such as `Observation.component[1].code`. */
  path: string;
  message: string;
}

export const PROBLEM_KINDS = [
  'required',
  'cardinality',
  'choice',
  'format',
  'code',
  'reference',
  'unknown',
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];

export interface PlacedProblem extends Problem {
  kind: ProblemKind;
  /** From the root to the value at fault, or to the object that lacks something. */
  steps: Step[];
}

/** A problem at a place, or under it. */
export interface Fault {
  kind: ProblemKind;
  message: string;
  /** A key of the place's object, or the name of an element that it lacks. */
  child?: string;
  /** The key to point at, where `child` is none. */
  key?: string;
  severity?: 'warning';
}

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
  return value === null || typeof value === 'boolean' || typeof value === 'number'
    ? String(value)
    : `a ${typeof value}`;
}

export function describeProblem({ path, message }: Problem): string {
  return `${path}: ${message}`;
}

const JSON_FORMS = { string: 'text in quotes', number: 'a number', boolean: 'true or false' };

const FORMS: Record<string, string> = {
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
const SHORT = 1000;

/** What is wrong with a primitive's value, if anything: https://hl7.org/fhir/datatypes.html#primitive */
export function checkPrimitive(primitive: Primitive, value: Json): string | undefined {
  const { name, json, min, max, maxLength } = primitive;
  const spelling = spellingOf(value);
  const isRightKind =
    json === 'number' ? spelling !== undefined : spelling === undefined && typeof value === json;
  if (!isRightKind)
    return `Its type is ${name}, so it must be ${JSON_FORMS[json]}, not ${describeValue(value)}.`;

  const text = spelling ?? String(value);
  if (text === '') return 'It is empty. Leave the element out instead.';
  if (text.length > (maxLength ?? SHORT) && (maxLength !== undefined || !UNBOUNDED.includes(name)))
    return `It is longer than the ${maxLength ?? SHORT} characters allowed.`;
  // JavaScript prints 0.0000005 as 5e-7, whatever the text that it came from.
  if (name === 'decimal' && typeof value === 'number' && text.includes('e')) return undefined;
  if (!hasForm(primitive, text))
    return `${spelling ?? quote(text)} is not a valid ${name}. ${FORMS[name] ?? ''}`.trim();
  if (isDate({ type: name }) && !isOnCalendar(text))
    return `${quote(text)} names a day that its month does not have.`;
  if (min !== undefined && BigInt(text) < BigInt(min)) return `It is below ${min}, the least ${name}.`;
  if (max !== undefined && BigInt(text) > BigInt(max)) return `It is above ${max}, the greatest ${name}.`;
  return undefined;
}

function hasForm({ name, pattern }: Primitive, text: string): boolean {
  // The official patterns for it overflow the stack on a large attachment, or take exponential time.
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
  if (!/^-?\d{4}-\d\d-(29|[3-9]\d|00)/.test(text)) return true;
  const [, year, month, day] = /^(-?\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return true;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : 31 - Number([4, 6, 9, 11].includes(month));
  return day >= 1 && day <= days;
}

const LISTED_CODES = 16;

/** What is wrong with a value under a required binding: https://hl7.org/fhir/terminologies.html#required */
export function checkCode({ value, type, key, element, parent }: Place): string | undefined {
  const isConceptOfReference = key === 'concept' && parent?.type === 'CodeableReference';
  const valueSet = (isConceptOfReference ? parent.element : element)?.valueSet;
  if (!valueSet) return undefined;
  if (type === 'code' && typeof value === 'string') {
    const isListed = Object.values(valueSet.codes).some((codes) => codes.includes(value));
    return isListed ? undefined : `${quote(value)} is not an allowed code. ${describeAllowed(valueSet)}`;
  }
  if ((type !== 'Coding' && type !== 'CodeableConcept') || !isObject(value) || hasOnlyExtensions(value))
    return undefined;
  const codings = type === 'Coding' ? [value] : objectsIn(value.coding);
  if (codings.some((coding) => holds(valueSet, coding))) return undefined;
  const systems = listChoices(Object.keys(valueSet.codes));
  return `It needs an allowed code, under the system ${systems}. ${describeAllowed(valueSet)}`;
}

function holds({ codes }: ValueSetRow, { system, code }: JsonObject): boolean {
  return Object.entries(codes).some(
    ([own, listed]) => own === system && listed.some((allowed) => allowed === code),
  );
}

/** That is how a value is marked as absent, and then there is no code to check. */
function hasOnlyExtensions(value: JsonObject): boolean {
  return 'extension' in value && Object.keys(value).every((key) => key === 'extension' || key === 'id');
}

function describeAllowed({ url, codes }: ValueSetRow): string {
  const all = [...new Set(Object.values(codes).flat())];
  return all.length <= LISTED_CODES ? `Use ${listChoices(all)}.` : `Use one from ${url}.`;
}

/** The resource types of a bundle's entries by fullUrl. Undefined stands for one that two types share. */
export type EntryTypes = Map<string, string | undefined>;

export function entryTypesOf(entries: Array<{ fullUrl?: Json; resource?: Json }>): EntryTypes {
  const types: EntryTypes = new Map();
  for (const { fullUrl, resource } of entries) {
    if (typeof fullUrl !== 'string') continue;
    addEntryType(types, fullUrl, textIn(objectIn(resource).resourceType));
  }
  return types;
}

export function addEntryType(types: EntryTypes, fullUrl: string, type: string | undefined): void {
  types.set(fullUrl, types.has(fullUrl) && types.get(fullUrl) !== type ? undefined : type);
}

/** Checks the type of what a Reference leads to, as far as the resource and its bundle show it. */
export class ReferenceCheck {
  private bundles?: Map<JsonObject, EntryTypes>;
  private containers?: Map<JsonObject, Map<unknown, string | undefined>>;

  constructor(
    private readonly definitions: Definitions,
    /** For a resource that was taken out of its bundle. */
    private readonly siblings?: EntryTypes,
  ) {}

  check(place: Place): Fault | undefined {
    const { reference, type } = objectIn(place.value);
    const text = textIn(reference);
    const container = text?.startsWith('#') ? containerOf(place) : undefined;
    if (text && container && !this.containedIn(container).has(text)) {
      return {
        kind: 'reference',
        severity: 'warning',
        message: `No contained resource has the id in ${quote(text)}.`,
      };
    }
    const found = text && (container ? this.containedIn(container).get(text) : this.typeNamedBy(text, place));
    const stated = textIn(type)?.replace('http://hl7.org/fhir/StructureDefinition/', '');
    const message = this.judge(place, found, this.definitions.isResourceType(stated) ? stated : undefined);
    return message === undefined ? undefined : { kind: 'reference', message };
  }

  private judge(
    { element, parent }: Place,
    found: string | undefined,
    stated: string | undefined,
  ): string | undefined {
    const targets = (parent?.type === 'CodeableReference' ? parent.element : element)?.targets;
    const target = found ?? stated;
    if (target === undefined) return undefined;
    if (targets && !targets.includes(target))
      return `It may refer to ${listChoices(targets)}, not to ${target}.`;
    if (!this.definitions.isResourceType(target))
      return `It refers to ${target}, which is no resource type in ${this.definitions.release}.`;
    return stated && stated !== target ? `Its type says ${stated}, but it refers to ${target}.` : undefined;
  }

  private typeNamedBy(text: string, { bundle }: Place): string | undefined {
    const reference = parseReference(text);
    if (reference.form !== 'rest' && reference.form !== 'conditional') {
      return (bundle ? this.entriesOf(bundle) : this.siblings)?.get(text);
    }
    // An absolute URL need not lead to a FHIR server, and may only look as if it did.
    return reference.base === undefined || this.definitions.isResourceType(reference.type)
      ? reference.type
      : undefined;
  }

  private entriesOf(bundle: JsonObject): EntryTypes {
    const types = this.bundles?.get(bundle) ?? entryTypesOf(objectsIn(bundle.entry));
    (this.bundles ??= new Map()).set(bundle, types);
    return types;
  }

  /** The types of what `#id` can mean. A bare `#` is the container, which a resource may be about to get. */
  private containedIn(container: JsonObject): Map<unknown, string | undefined> {
    const contained = objectsIn(container.contained);
    const types =
      this.containers?.get(container) ??
      new Map([
        ['#', contained.length > 0 ? textIn(container.resourceType) : undefined],
        ...contained.map(({ id, resourceType }) => [`#${textIn(id) ?? ' '}`, textIn(resourceType)] as const),
      ]);
    (this.containers ??= new Map()).set(container, types);
    return types;
  }
}

/** The nearest resource around a place that is not itself contained. */
function containerOf(place: Place): JsonObject | undefined {
  let above = place.parent;
  while (above && !(above.isResource && above.key !== 'contained')) above = above.parent;
  return above && objectIn(above.value);
}
