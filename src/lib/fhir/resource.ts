import { isObject, objectIn, objectLike, objectsIn, textIn, type Json, type JsonObject } from './json';

export const RELEASES = ['DSTU2', 'STU3', 'R4', 'R4B', 'R5'] as const;

export type Release = (typeof RELEASES)[number];

export const LIKELIEST_FIRST: Release[] = ['R4', 'R4B', 'R5', 'STU3', 'DSTU2'];

/** Ballot versions count as the release that they led to: https://hl7.org/fhir/directory.html */
const VERSIONS: Array<[RegExp, Release]> = [
  [/^(0\.[45]|1\.0)\b/, 'DSTU2'],
  [/^(1\.[1-9]|3\.0)\b/, 'STU3'],
  [/^(3\.[1-9]|4\.0)\b/, 'R4'],
  [/^4\.[13]\b/, 'R4B'],
  [/^(4\.[2456]|5\.0)\b/, 'R5'],
];

export function releaseOf(fhirVersion: string): Release | undefined {
  return VERSIONS.find(([pattern]) => pattern.test(fhirVersion))?.[1];
}

/** Whether resources of one release may go to a server of the other. Only R4 and R4B are that close. */
export function canMix(a: Release, b: Release): boolean {
  return a === b || (a.startsWith('R4') && b.startsWith('R4'));
}

export interface Resource extends JsonObject {
  resourceType: string;
}

/** Which version of a resource this is, as far as its server says. */
export interface Stamp {
  version?: string;
  updated?: string;
  /** The `timestamp` of the bundle that it came in. */
  bundled?: string;
}

export function isResourceName(name: string): boolean {
  return /^[A-Z][a-z][A-Za-z]*$/.test(name);
}

export function isResource(value: Json | undefined, type?: string): value is Resource {
  if (!isObject(value) || typeof value.resourceType !== 'string') return false;
  return type === undefined ? isResourceName(value.resourceType) : value.resourceType === type;
}

/** Hand-written files often give an id as a number. */
export function idOf({ id }: JsonObject): string | undefined {
  return typeof id === 'number' ? String(id) : textIn(id);
}

/** `Type/id` */
export function addressOf(resource: Resource): string | undefined {
  const id = idOf(resource);
  return id === undefined ? undefined : `${resource.resourceType}/${id}`;
}

/** A shallow copy that begins with its type and this id. For a resource that has no id, as staging leaves it. */
export function withId({ resourceType, ...elements }: Resource, id: string | undefined): Resource {
  return { resourceType, ...(id !== undefined && { id }), ...elements };
}

export function stampOf(resource: Resource): Stamp {
  const { versionId, lastUpdated } = objectIn(resource.meta);
  return { version: textIn(versionId), updated: textIn(lastUpdated) };
}

/** An ETag is `W/"3"`, though some servers leave out the prefix or the quotes. */
export function versionInEtag(etag: Json | undefined): string | undefined {
  return textIn(etag)?.replace(/^W\/|"/g, '');
}

export type Identifier = [system: string, value: string];

export function identifiersOf(resource: Resource): Identifier[] {
  const identifiers: Identifier[] = [];
  for (const { system, value } of objectsIn(resource.identifier)) {
    const text = textIn(value);
    if (text !== undefined) identifiers.push([textIn(system) ?? '', text]);
  }
  return identifiers;
}

/** Positive when `a` is the later version, negative when `b` is, and 0 when the stamps do not tell. */
export function compareStamps(a: Stamp, b: Stamp): number {
  const byVersion = Number(a.version) - Number(b.version);
  return byVersion || Date.parse(a.updated ?? '') - Date.parse(b.updated ?? '') || 0;
}

/** NaN unless both have a time. A transaction's reply may give whole seconds where the resource gives fractions. */
export function compareTimes({ updated: a = '' }: Stamp, { updated: b = '' }: Stamp): number {
  const unit = a.includes('.') && b.includes('.') ? 1 : 1000;
  return Math.floor(Date.parse(a) / unit) - Math.floor(Date.parse(b) / unit);
}

export function isSameTime(a: Stamp, b: Stamp): boolean {
  return compareTimes(a, b) === 0;
}

/** Of two writes at one address, positive when `a` is later. Time comes first, since a wipe starts versions again. */
export function compareWrites(a: Stamp, b: Stamp): number {
  return compareTimes(a, b) || compareStamps({ version: a.version }, { version: b.version });
}

export function isSubsetted(resource: Resource): boolean {
  return objectsIn(objectIn(resource.meta).tag).some(({ code }) => code === 'SUBSETTED');
}

/**
 * Takes out what the target assigns and the empty values that FHIR forbids, and gives the paths of those values.
 * The result shares its parts with `given`, which may be changed.
 */
export function cleanResource(given: Resource): { resource: Resource; emptied: string[] } {
  const meta = isObject(given.meta) ? without(given.meta, 'versionId', 'lastUpdated') : undefined;
  const hasEmptyMeta = meta !== undefined && Object.keys(meta).length === 0;
  const resource = without(given, 'id', hasEmptyMeta ? 'meta' : undefined) as Resource;
  if (meta && !hasEmptyMeta) resource.meta = meta;
  if (!holdsEmptyValue(resource)) return { resource, emptied: [] };
  const removed = new Set<string>();
  pruneObject(resource, resource.resourceType, removed);
  return { resource, emptied: [...removed] };
}

/** A copy, since after a `delete` V8 is slower with an object in all that follows. */
function without(object: JsonObject, one: string, other?: string): JsonObject {
  const copy = objectLike(object);
  for (const key in object) if (key !== one && key !== other) copy[key] = object[key];
  return copy;
}

/** Few resources hold an empty value, and looking is far cheaper than pruning. */
function holdsEmptyValue(value: Json | undefined): boolean {
  if (typeof value !== 'object' || value === null) return value === null || value === '';
  if (Array.isArray(value)) return value.length === 0 || value.some(holdsEmptyValue);
  let isEmpty = true;
  for (const key in value) {
    if (holdsEmptyValue(value[key])) return true;
    isEmpty = false;
  }
  return isEmpty;
}

/** Returns whether anything is left of the value. */
function prune(value: Json | undefined, path: string, removed: Set<string>): boolean {
  if (isObject(value) && Object.keys(value).length > 0) return pruneObject(value, path, removed);
  const isEmpty = value === null || value === '' || isObject(value);
  if (isEmpty) removed.add(path);
  return !isEmpty;
}

function pruneObject(object: JsonObject, path: string, removed: Set<string>): boolean {
  // A stored Bundle may be signed, so it stays as it is.
  if (object.resourceType === 'Bundle') return true;
  const keys = Object.keys(object);
  for (const key of keys) {
    const value = object[key];
    if (!Array.isArray(value)) {
      if (!prune(value, `${path}.${key}`, removed)) delete object[key];
    } else if (!key.startsWith('_') || !Array.isArray(object[key.slice(1)])) {
      pruneList(object, key, `${path}.${key}`, removed);
    }
  }
  const left = Object.keys(object);
  const isEmptiedExtension =
    keys.length > 1 && left.length === 1 && 'url' in object && /\.extension$/.test(path);
  return left.length > 0 && !isEmptiedExtension;
}

/** `given` and `_given` are matched by position, so a null stays while the other list has something there. */
function pruneList(object: JsonObject, key: string, path: string, removed: Set<string>): void {
  const lists = [key, `_${key}`].flatMap((name) => {
    const given = object[name];
    if (!Array.isArray(given)) return [];
    if (given.length === 0) removed.add(path);
    return {
      name,
      given,
      pruned: given.map((item) => (item !== null && prune(item, path, removed) ? item : null)),
    };
  });
  const isFilled = (index: number): boolean => lists.some(({ pruned }) => (pruned[index] ?? null) !== null);
  for (const { name, given, pruned } of lists) {
    if (given.some((item, index) => item === null && !isFilled(index))) removed.add(path);
    if (pruned.every((item) => item === null)) delete object[name];
    else object[name] = pruned.filter((item, index) => item !== null || isFilled(index));
  }
}
