import { isObject, type JsonObject } from './json';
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

  const twin = parent[name.startsWith('_') ? name.slice(1) : `_${name}`];
  element.forEach((item: unknown, index) => {
    const isPadding = item === null && Array.isArray(twin) && (twin[index] ?? null) !== null;
    if (!isPadding) refuseEmptyValues(item, `${path}[${index}]`);
  });
}
