import { digestOf } from '../../fhir/digest';
import { parseRestReference, uuidIn, type RestReference } from '../../fhir/reference';
import type { Origin } from '../sources/source';
import type { ResourceSummary } from './head';

/** Linkage hashes these keys, so their spelling is a stored format. */
export interface Identity {
  key: string;
  /** Whether it means the same outside its data set. */
  isGlobal: boolean;
  /** What told it from the others, before a condition made it one with them. */
  ownKey?: string;
}

/** A data set that the user has not named is the files dropped together, in whatever order. */
export function defaultDataSet(origins: Origin[]): string {
  return `files-${digestOf([...new Set(origins.map(outermostDigest))].sort().join()).slice(0, 32)}`;
}

/** What is unpacked from a wrapper counts as the file or bundle that the wrapper stands in. */
export function outermostDigest({ digest, outer }: Origin): string {
  return outer ? outermostDigest(outer) : digest;
}

export function identityOf(summary: ResourceSummary, dataSet: string): Identity {
  const { type, id, origin, position } = summary;
  const global = globalKeyOf(summary);
  if (global !== undefined) return { key: global, isGlobal: true };
  if (id !== undefined) return { key: plainKey(dataSet, `${type}/${id}`), isGlobal: false };

  // Without an identity an entry is its place in its file, and of its data set only if it refers into that.
  const place = `entry ${origin?.digest} ${position}`;
  const refersIntoDataSet = summary.links.some(({ kind, text }) => {
    const reference = kind === 'uri' ? undefined : parseRestReference(text);
    return reference && !reference.base && !uuidIn(reference.id);
  });
  return { key: refersIntoDataSet ? plainKey(dataSet, place) : place, isGlobal: false };
}

/** The identity that the resource named by a reference would have. */
export function keyNamedBy({ base, type, id, address }: RestReference, dataSet: string): string {
  if (base !== undefined) return serverKey(base, address);
  const uuid = uuidIn(id);
  return uuid === undefined ? plainKey(dataSet, address) : uuidKey(type, uuid);
}

export function serverKey(base: string, address: string): string {
  return `${base}/${address}`;
}

export function uuidKey(type: string, uuid: string): string {
  return `uuid ${type}/${uuid}`;
}

export function urlKey(type: string, url: string, id = ''): string {
  return `url ${type} ${url} ${id}`;
}

/** Whether a fullUrl means the same in every file. Hand-made ones like `urn:uuid:patient` do not. */
export function isGlobalUrl(url: string): boolean {
  if (isEntryNumber(url)) return false;
  return /^urn:uuid:/i.test(url) ? uuidIn(url) !== undefined : /^[a-z][a-z\d+.-]*:/i.test(url);
}

/** Each SMART Health Card numbers its entries from `resource:0`. */
export function isEntryNumber(url: string): boolean {
  return /^resource:\d+$/i.test(url);
}

function globalKeyOf({ type, id, fullUrl = '' }: ResourceSummary): string | undefined {
  const rest = parseRestReference(fullUrl);
  if (rest?.base !== undefined && rest.type === type) {
    // A fullUrl pasted onto several resources must not make them one.
    return serverKey(rest.base, rest.address) + (id === undefined || id === rest.id ? '' : ` ${id}`);
  }
  const uuid = uuidIn(id) ?? uuidIn(fullUrl);
  if (uuid !== undefined) return uuidKey(type, uuid);
  const namesOnlyTheType = fullUrl.replace(/\/$/, '').endsWith(`/${type}`);
  return isGlobalUrl(fullUrl) && !namesOnlyTheType ? urlKey(type, fullUrl, id) : undefined;
}

export function belongsToDataSet(key: string): boolean {
  return key.startsWith('set ');
}

/** Whether the key holds a place in a file, and so ends with any change to that file. */
export function isBoundToFile(key: string): boolean {
  return / [\da-f]{64}\.\d+ \w+$/.test(key);
}

/** The key that a resource of one data set would have in another. */
export function inDataSet(key: string, own: string, other: string): string {
  return plainKey(other, key.slice(plainKey(own, '').length));
}

export function plainKey(dataSet: string, name: string): string {
  return `set ${JSON.stringify(dataSet)} ${name}`;
}
