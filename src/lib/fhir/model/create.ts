import { isObject, MAX_DEPTH, objectIn, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from './definitions';
import { describeProblem, describeValue, type Problem } from './problem';
import { findProblems } from './validate';
import { TooDeepError, walk } from './walk';

const LISTED_PROBLEMS = 20;

export class ValidationError extends Error {
  override readonly name = 'ValidationError';

  constructor(
    type: string,
    readonly problems: Problem[],
  ) {
    super(summarise(type, problems));
  }
}

/** Plain JSON that shares nothing with `fields`. */
export function create(
  definitions: Definitions,
  type: TypeInfo,
  fields: unknown,
  isStrict: boolean,
): JsonObject {
  const { name, kind, isAbstract } = type;
  if (isAbstract) throw new RangeError(`${name} is abstract. Create a type that derives from it.`);
  const copy = copyAsJson(fields, 0) ?? {};
  if (!isObject(copy))
    throw new TypeError(`The fields of ${name} must be an object, not ${describeValue(copy)}.`);
  if (kind === 'resource' && (copy.resourceType ?? name) !== name) {
    throw new TypeError(
      `The fields of ${name} have another resourceType: ${describeValue(copy.resourceType ?? null)}.`,
    );
  }
  const value = kind === 'resource' ? { resourceType: name, ...copy } : copy;
  const rootType = kind === 'resource' ? undefined : name;

  for (const { element, parent, key = '', index, value: single } of walk(definitions, value, rootType)) {
    if (element?.isList && index === undefined) objectIn(parent?.value)[key] = [single];
  }
  const errors = findProblems(definitions, walk(definitions, value, rootType))
    .filter(({ severity }) => severity === 'error')
    .map(({ severity, path, message }) => ({ severity, path, message }));
  if (errors.length > 0 && isStrict) throw new ValidationError(name, errors);
  if (errors.length > 0) console.warn(summarise(name, errors));
  return value;
}

/** Follows `toJSON`, as a Date has it. Undefined, null and an empty list all mean that an element is left out. */
function copyAsJson(given: unknown, depth: number): Json | undefined {
  if (depth > MAX_DEPTH)
    throw new TooDeepError(`The fields hold themselves, or are nested more than ${MAX_DEPTH} levels deep.`);
  // An invalid Date gives null, which would drop the element in silence.
  const value = hasToJson(given) ? (given.toJSON() ?? String(given)) : given;
  if (typeof value !== 'object' || value === null) return (value ?? undefined) as Json | undefined;
  if (Array.isArray(value)) return Array.from(value, (item) => copyAsJson(item, depth + 1) ?? null);
  const members = new Map(Object.entries(value).map(([key, member]) => [key, copyAsJson(member, depth + 1)]));
  if (members.size === 0 && !isPlain(value)) {
    throw new TypeError(
      `A ${value.constructor.name} is not JSON, and its content would be lost. Give a plain object.`,
    );
  }
  return Object.fromEntries(
    [...members].flatMap(([key, member]) => {
      // A list of primitives is matched with its extensions by position, so there the gaps stay.
      const hasTwin = members.get(key.startsWith('_') ? key.slice(1) : `_${key}`) !== undefined;
      const kept = Array.isArray(member) && !hasTwin ? member.filter((item) => item !== null) : member;
      return kept === undefined || (Array.isArray(kept) && kept.length === 0) ? [] : [[key, kept]];
    }),
  );
}

function isPlain(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return (
    typeof value === 'object' && value !== null && 'toJSON' in value && typeof value.toJSON === 'function'
  );
}

function summarise(type: string, problems: Problem[]): string {
  const rest = problems.length - LISTED_PROBLEMS;
  const lines = [
    ...problems.slice(0, LISTED_PROBLEMS).map(describeProblem),
    ...(rest > 0 ? [`And ${rest} more.`] : []),
  ];
  return [`The ${type} is not valid.`, ...lines].join('\n  ');
}
