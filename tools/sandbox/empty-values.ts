import { isObject, objectsIn, type JsonObject } from './json';
import { Refusal } from './outcome';

/** https://hl7.org/fhir/R4/json.html#xml: nothing is empty, and null only pads a repeating primitive. */
export function refuseEmptyValues(value: unknown, path: string): void {
  if (value === null) throw new Refusal(400, `${path} is null.`);
  if (value === '') throw new Refusal(400, `${path} is an empty string.`);
  if (Array.isArray(value)) throw new Refusal(400, `${path} is an array inside an array.`);
  if (!isObject(value) || value.resourceType === 'Bundle') return;

  const names = Object.keys(value);
  if (names.length === 0) throw new Refusal(400, `${path} is an empty object.`);
  for (const name of names) checkElement(value, name, `${path}.${name}`);
}

function checkElement(parent: JsonObject, name: string, path: string): void {
  const element = parent[name];
  if (!Array.isArray(element)) return refuseEmptyValues(element, path);
  if (element.length === 0) throw new Refusal(400, `${path} is an empty array.`);

  const twin = twinOf(parent, name);
  element.forEach((item: unknown, index) => {
    const isPadding = item === null && (twin[index] ?? null) !== null;
    if (!isPadding) refuseEmptyValues(item, `${path}[${index}]`);
  });
}

/** Removes, in place, what `refuseEmptyValues` would refuse. */
export function dropEmptyValues(parent: JsonObject): void {
  for (const [name, element] of Object.entries(parent)) {
    for (const child of objectsIn(element)) dropEmptyValues(child);
    if (Array.isArray(element)) {
      const twin = twinOf(parent, name);
      const kept = element.flatMap((item: unknown, index) => {
        if (!isEmpty(item)) return [item];
        return isEmpty(twin[index]) ? [] : [null];
      });
      parent[name] = kept.every(isEmpty) ? [] : kept;
    }
    if (isEmpty(parent[name])) delete parent[name];
  }
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value) || isObject(value)) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === '';
}

/** The array that holds a repeating primitive's extensions, or for that array the values. */
function twinOf(parent: JsonObject, name: string): unknown[] {
  const twin = parent[name.startsWith('_') ? name.slice(1) : `_${name}`];
  return Array.isArray(twin) ? twin : [];
}
