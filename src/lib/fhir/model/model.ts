import type { Json } from '../json';
import type { Release } from '../release';
import { create } from './create';
import type { Definitions, ElementInfo, TypeInfo } from './definitions';
import type { Fields } from './fields';
import type { Problem } from './problem';
import { findProblems } from './validate';
import { TooDeepError, walk, type Place } from './walk';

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
export function modelOf<Types>(definitions: Definitions): Model<Types> {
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
