import { isObject, objectIn, objectsIn, textIn, type Json, type JsonObject } from './json';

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

/** A shallow copy that begins with its type and this id. */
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
  return objectsIn(resource.identifier).flatMap(({ system, value }): Identifier[] => {
    const text = textIn(value);
    return text === undefined ? [] : [[textIn(system) ?? '', text]];
  });
}

/** Positive when `a` is the later version, negative when `b` is, and 0 when the stamps do not tell. */
export function compareStamps(a: Stamp, b: Stamp): number {
  return (
    Number(a.version) - Number(b.version) || Date.parse(a.updated ?? '') - Date.parse(b.updated ?? '') || 0
  );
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
