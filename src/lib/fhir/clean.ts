import { isObject, type Json, type JsonObject } from './json';
import type { Resource } from './resource';

/**
 * Removes, in place, what the target assigns and the empty values that FHIR forbids.
 * Returns the paths of those empty values.
 */
export function cleanResource(resource: Resource): string[] {
  delete resource.id;
  if (isObject(resource.meta)) {
    delete resource.meta.versionId;
    delete resource.meta.lastUpdated;
    if (Object.keys(resource.meta).length === 0) delete resource.meta;
  }
  if (!holdsEmptyValue(resource)) return [];
  const removed = new Set<string>();
  pruneObject(resource, resource.resourceType, removed);
  return [...removed];
}

/** Few resources do, and looking is far cheaper than pruning. */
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
  const lists = new Map<string, Json[]>();
  for (const name of [key, `_${key}`]) {
    const list = object[name];
    if (!Array.isArray(list)) continue;
    if (list.length === 0) removed.add(path);
    lists.set(
      name,
      list.map((item) => (item !== null && prune(item, path, removed) ? item : null)),
    );
  }
  const isFilled = (index: number): boolean =>
    [...lists.values()].some((list) => (list[index] ?? null) !== null);
  for (const [name, list] of lists) {
    const original = object[name] as Json[];
    if (original.some((item, index) => item === null && !isFilled(index))) removed.add(path);
    const kept = list.filter((item, index) => item !== null || isFilled(index));
    if (kept.some((item) => item !== null)) object[name] = kept;
    else delete object[name];
  }
}
