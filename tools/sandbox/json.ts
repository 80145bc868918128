import { LosslessNumber, parse, stringify } from 'lossless-json';
import { Refusal } from './outcome';

export type JsonObject = Record<string, unknown>;

/** Numbers inside are `LosslessNumber`s, which keep their spelling. */
export type Resource = JsonObject & { resourceType: string };

/** Picks, by name, the elements that a walk stays out of. */
export type Skip = (name: string) => boolean;

export function isObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof LosslessNumber)
  );
}

export function isTypeName(name: unknown): name is string {
  return typeof name === 'string' && /^[A-Z][A-Za-z]+$/.test(name);
}

export function isResource(value: unknown): value is Resource {
  return isObject(value) && isTypeName(value.resourceType);
}

/** The objects of an element, whether or not it repeats. */
export function objectsIn(element: unknown): JsonObject[] {
  return (Array.isArray(element) ? element : [element]).filter(isObject);
}

/** Changes, in place, every value at any depth that is no object or array. An item has its array's name. */
export function replaceLeaves(
  value: unknown,
  replace: (leaf: unknown, name: string) => unknown,
  skip?: Skip,
  parent = '',
): void {
  if (!isObject(value) && !Array.isArray(value)) return;
  for (const [key, child] of Object.entries(value)) {
    const name = Array.isArray(value) ? parent : key;
    if (skip?.(name)) continue;
    if (isObject(child) || Array.isArray(child)) replaceLeaves(child, replace, skip, name);
    else Reflect.set(value, key, replace(child, name));
  }
}

export function parseJson(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw new Refusal(400, `Not valid JSON: ${error instanceof Error ? error.message : String(error)}`);
  }
}

export function printJson(value: object): string {
  return stringify(value) ?? '';
}
