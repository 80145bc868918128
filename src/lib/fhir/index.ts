// What the package exports as fhir-ferry/fhir. All of it is stable.
import type { TypesByRelease } from './generated/types';
import { isObject, MAX_DEPTH, objectIn, type Json, type JsonObject } from './json';
import { describeProblem, describeValue, type Problem } from './model/check-values';
import {
  loadDefinitions,
  TooDeepError,
  walk,
  type Definitions,
  type ElementInfo,
  type Place,
  type TypeInfo,
} from './model/definitions';
import { findProblems } from './model/validate';
import type { Release } from './resource';

export type * from './generated/types';
export type { ElementInfo, Place, Problem, Release };

export async function loadModel<R extends Release>(release: R): Promise<Model<TypesByRelease[R]>> {
  return modelOf(await loadDefinitions(release));
}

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
}

/** Its functions work when taken off it. */
function modelOf<Types>(definitions: Definitions): Model<Types> {
  const { release, version } = definitions;
  const typeOf = (name: unknown): TypeInfo => {
    const type = typeof name === 'string' ? definitions.findType(name) : undefined;
    if (type) return type;
    throw new RangeError(
      `"${String(name)}" is no resource, data type with elements or backbone element in ${release}.`,
    );
  };
  return {
    release,
    version,
    resourceTypes: definitions.resourceTypes(),
    validate: (resource) => validate(definitions, (resource ?? null) as Json),
    create: <T>(type: unknown, fields: unknown, options?: { strict?: boolean }) =>
      create(definitions, typeOf(type), fields, options?.strict ?? true) as T,
    elements: (type) => typeOf(type).elements.map(({ name }) => name),
    requiredElements: (type) => typeOf(type).required.map(({ name }) => name),
    element: (type, wanted) =>
      typeOf(type).slots.get(wanted)?.element ?? typeOf(type).elements.find(({ name }) => name === wanted),
    walk: (resource) => walk(definitions, (resource ?? null) as Json),
  };
}

function validate(definitions: Definitions, resource: Json): Problem[] {
  try {
    const problems = findProblems(definitions, walk(definitions, resource));
    return problems.map(({ severity, path, message }) => ({ severity, path, message }));
  } catch (error) {
    if (!(error instanceof TooDeepError)) throw error;
    return [{ severity: 'error', path: 'Resource', message: error.message }];
  }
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
    super(summarise(type, problems));
  }
}

/** Plain JSON that shares nothing with `fields`. */
function create(definitions: Definitions, type: TypeInfo, fields: unknown, isStrict: boolean): JsonObject {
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
      // A list of primitives is matched with its extensions by position, so there the nulls stay.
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
