import { LosslessNumber, parse, stringify } from 'lossless-json';
import { Refusal } from './outcome';

export type JsonObject = Record<string, unknown>;

/** Numbers inside are `LosslessNumber`s, which keep their spelling. */
export type Resource = JsonObject & { resourceType: string };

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

/** Changes, in place, every string at any depth. */
export function replaceInStrings(value: unknown, replace: (text: string) => string): void {
  if (!isObject(value) && !Array.isArray(value)) return;
  for (const [name, child] of Object.entries(value)) {
    if (typeof child === 'string') Reflect.set(value, name, replace(child));
    else replaceInStrings(child, replace);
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
