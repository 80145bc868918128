// What the package exports as fhir-ferry/fhir. All of it is stable.
import type { TypesByRelease } from './generated/types';
import { isObject, MAX_DEPTH, objectIn, type Json, type JsonObject } from './json';
import { describeValue } from './model/check-values';
import { loadDefinitions, TooDeepError, walk } from './model/definitions';
import type { Definitions, ElementInfo, Place, TypeInfo } from './model/definitions';
import { findProblems, listProblems, type Problem } from './model/validate';
import type { Release } from './resource';

export type * from './generated/types';
export type { ElementInfo, Place, Problem, Release };

/** One release of FHIR. A `type` is a resource, a data type, or a backbone element. */
export interface Model<Types> {
  readonly release: Release;
  /** Such as `4.0.1`. */
  readonly version: string;
  readonly resourceTypes: readonly string[];
  /** Takes anything, and changes nothing. Profiles and FHIRPath invariants are not checked. */
  validate(resource: unknown): Problem[];
  /** Gives plain FHIR JSON, or throws a ValidationError. */
  create<T extends keyof Types>(
    type: T,
    fields: NoInfer<Fields<Types[T]>>,
    options?: { strict?: boolean },
  ): Types[T];
  /** Warns once of all the errors, and gives the value as it is. */
  create<T extends keyof Types>(type: T, fields: object, options: { strict: false }): Types[T];
  /** For a type that is not known until it runs. */
  create<T extends string>(
    type: string extends T ? T : never,
    fields: object,
    options?: { strict?: boolean },
  ): object;
  /** In the specification's order, the inherited ones too. A choice ends in `[x]`. */
  elements(type: string): string[];
  requiredElements(type: string): string[];
  /** By its name, or by a JSON key such as `valueQuantity`. */
  element(type: string, name: string): ElementInfo | undefined;
  /** Every value in a resource, starting with the resource itself. */
  walk(resource: unknown): Place[];
  /**
   * The resources of a Turtle document in either form, each as JSON text, which keeps the spelling of numbers.
   * `onGuess` gets the path of each choice whose type the text leaves open. Without it, one warning names them.
   */
  fromTurtle(turtle: string, options?: { onGuess?: (path: string) => void }): Promise<string[]>;
  /** In the release's form, from a resource or its JSON text. `url` names its node. */
  toTurtle(resource: object | string, options?: { url?: string }): Promise<string>;
}

/** The model's functions work when taken off it. */
export async function loadModel<R extends Release>(release: R): Promise<Model<TypesByRelease[R]>> {
  const definitions = await loadDefinitions(release);
  const typeOf = (name: unknown): TypeInfo => {
    const type = typeof name === 'string' ? definitions.findType(name) : undefined;
    if (type) return type;
    const kinds = 'resource, data type with elements or backbone element';
    throw new RangeError(`"${String(name)}" is no ${kinds} in ${release}.`);
  };
  return {
    release,
    version: definitions.version,
    resourceTypes: definitions.resourceTypes(),
    validate: (resource) => validate(definitions, (resource ?? null) as Json),
    create: <T>(type: unknown, fields: unknown, options?: { strict?: boolean }) =>
      create(definitions, typeOf(type), fields, options?.strict ?? true) as T,
    elements: (type) => typeOf(type).elements.map(({ name }) => name),
    requiredElements: (type) => typeOf(type).required.map(({ name }) => name),
    element: (type, wanted) =>
      typeOf(type).slots.get(wanted)?.element ?? typeOf(type).elements.find(({ name }) => name === wanted),
    walk: (resource) => walk(definitions, (resource ?? null) as Json),
    fromTurtle: async (turtle, options) =>
      (await import('./turtle/library')).fromTurtle(definitions, turtle, options?.onGuess),
    toTurtle: async (resource, options) => {
      const json = typeof resource === 'string' ? resource : (copyAsJson(resource, 0) ?? null);
      return (await import('./turtle/library')).toTurtle(definitions, json, options?.url);
    },
  };
}

function validate(definitions: Definitions, resource: Json): Problem[] {
  try {
    return problemsIn(definitions, resource);
  } catch (error) {
    if (!(error instanceof TooDeepError)) throw error;
    return [{ severity: 'error', path: 'Resource', message: error.message }];
  }
}

function problemsIn(definitions: Definitions, value: Json, type?: string): Problem[] {
  const problems = findProblems(definitions, walk(definitions, value, type));
  return problems.map(({ severity, path, message }) => ({ severity, path, message }));
}

type Item<T> = T extends object ? Members<T> : T;

type Field<T> = T extends undefined
  ? null | undefined
  : T extends ReadonlyArray<infer I>
    ? NonNullable<Item<I>> | ReadonlyArray<Item<I> | undefined>
    : Item<T>;

type Members<T> = { [K in keyof T]: Field<T[K]> };

/** A type as `create` takes it: one value will do for a list, and a resource's own resourceType goes without saying. */
export type Fields<T> = T extends { resourceType: infer R }
  ? 'implicitRules' extends keyof T
    ? Members<Omit<T, 'resourceType'>> & { resourceType?: R }
    : Members<T>
  : Members<T>;

const LISTED_PROBLEMS = 20;

export class ValidationError extends Error {
  override readonly name = 'ValidationError';

  constructor(
    type: string,
    readonly problems: Problem[],
  ) {
    super([`The ${type} is not valid.`, ...listProblems(problems, LISTED_PROBLEMS)].join('\n  '));
  }
}

/** Plain JSON that shares nothing with `fields`. */
function create(definitions: Definitions, type: TypeInfo, fields: unknown, isStrict: boolean): JsonObject {
  const { name, kind, isAbstract } = type;
  if (isAbstract) throw new RangeError(`${name} is abstract. Create a type that derives from it.`);
  const copy = copyAsJson(fields, 0) ?? {};
  if (!isObject(copy))
    throw new TypeError(`The fields of ${name} must be an object, not ${describeValue(copy)}.`);
  const stated = copy.resourceType ?? name;
  if (kind === 'resource' && stated !== name)
    throw new TypeError(`The fields of ${name} have another resourceType: ${describeValue(stated)}.`);
  const [value, rootType] = kind === 'resource' ? [{ resourceType: name, ...copy }] : [copy, name];

  for (const { element, parent, key = '', index, value: single } of walk(definitions, value, rootType))
    if (element?.isList && index === undefined) objectIn(parent?.value)[key] = [single];
  const errors = problemsIn(definitions, value, rootType).filter(({ severity }) => severity === 'error');
  if (errors.length > 0 && isStrict) throw new ValidationError(name, errors);
  if (errors.length > 0) console.warn(new ValidationError(name, errors).message);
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
  const prototype: unknown = Object.getPrototypeOf(value);
  if (members.size === 0 && prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    const { name } = value.constructor;
    throw new TypeError(`A ${name} is not JSON, and its content would be lost. Give a plain object.`);
  }
  const kept = [...members].flatMap(([key, member]) => {
    // A list of primitives is matched with its extensions by position, so there the nulls stay.
    const hasTwin = members.get(key.startsWith('_') ? key.slice(1) : `_${key}`) !== undefined;
    const left = Array.isArray(member) && !hasTwin ? member.filter((item) => item !== null) : member;
    return left === undefined || (Array.isArray(left) && left.length === 0) ? [] : [[key, left]];
  });
  return Object.fromEntries(kept);
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === 'object' && typeof (value as { toJSON?: unknown } | null)?.toJSON === 'function';
}
