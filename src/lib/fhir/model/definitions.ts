// A release's element model: loading it, looking things up in it, and walking a resource by it.
import { SCHEMAS } from '../generated/schemas';
import { isObject, MAX_DEPTH, type Json, type JsonObject } from '../json';
import { isResource as looksLikeResource, RELEASES, type Release, type Resource } from '../resource';

const loaded: Partial<Record<Release, Definitions>> = {};

/** A release's element model is fetched when it is first asked for. */
export async function loadDefinitions(release: Release): Promise<Definitions> {
  if (!RELEASES.includes(release))
    throw new RangeError(`"${String(release)}" is not one of the FHIR releases: ${RELEASES.join(', ')}.`);
  if (loaded[release]) return loaded[release];
  const { schema } = await SCHEMAS[release]();
  return (loaded[release] ??= new Definitions(release, schema));
}

/** What the specification says of one element. */
export interface ElementInfo {
  /** A choice ends in `[x]`. */
  readonly name: string;
  readonly isRequired: boolean;
  readonly isList: boolean;
  readonly types: readonly string[];
  /** The resource types that it may refer to. Absent for any. */
  readonly targets?: readonly string[];
  /** The element's required value set, if the codes of that can be listed. */
  readonly valueSet?: ValueSetRow;
}

/** What one key of a JSON object stands for, such as `valueQuantity` or `_birthDate`. */
export interface Slot {
  element: ElementInfo;
  type: string;
  /** The type that declares the element, or the path of that backbone element: `Resource`, `Patient.contact`. */
  declaredIn: string;
  /** The key holds the id and extensions of a primitive, whose value stands under this key. */
  extends?: string;
  /** XML has it as an attribute. */
  isAttribute?: boolean;
}

export interface TypeInfo {
  name: string;
  kind: TypeKind;
  isAbstract: boolean;
  /** With the inherited ones first. */
  elements: ElementInfo[];
  required: ElementInfo[];
  slots: Map<string, Slot>;
}

export type Primitive = Omit<PrimitiveRow, 'pattern'> & { name: string; pattern?: RegExp };

/** One release's element model, ready for look-ups. Maps keep a name like `constructor` from finding anything. */
export class Definitions {
  readonly version: string;
  private readonly rows: Map<string, TypeRow>;
  private readonly primitives = new Map<string, Primitive>();
  private readonly types = new Map<string, TypeInfo>();

  constructor(
    readonly release: Release,
    private readonly schema: Schema,
  ) {
    this.version = schema.version;
    this.rows = new Map(Object.entries(schema.types));
    for (const [name, row] of Object.entries(schema.primitives))
      this.primitives.set(name, {
        ...row,
        name,
        pattern: row.pattern ? RegExp(`^(?:${row.pattern})$`) : undefined,
      });
    // Callers are handed the value sets, and all of them share those.
    for (const valueSet of Object.values(schema.valueSets)) freezeDeeply(valueSet);
  }

  primitive(name: string | undefined): Primitive | undefined {
    return name === undefined ? undefined : this.primitives.get(name);
  }

  type(name: string | undefined): TypeInfo | undefined {
    if (name === undefined) return undefined;
    const known = this.types.get(name);
    const row = known ? undefined : this.rows.get(name);
    return row ? this.resolve(name, row) : known;
  }

  /** By name, or a backbone element by its path. */
  findType(given: string): TypeInfo | undefined {
    return this.type(given) ?? this.type([...this.rows].find(([, { path }]) => path === given)?.[0]);
  }

  isResourceType(name: unknown): name is string {
    const row = typeof name === 'string' ? this.rows.get(name) : undefined;
    return row?.kind === 'resource' && !row.isAbstract;
  }

  resourceTypes(): string[] {
    return [...this.rows.keys()].filter((name) => this.isResourceType(name)).sort();
  }

  private resolve(name: string, { kind, base, path, isAbstract = false, elements: rows }: TypeRow): TypeInfo {
    const declaredIn = path ?? name;
    const inherited = this.type(base);
    const elements = [...(inherited?.elements ?? [])];
    const slots = new Map(inherited?.slots);
    for (const [name, cardinality, types, { targets, valueSet, isAttribute } = {}] of rows) {
      const element: ElementInfo = freezeDeeply({
        name,
        isRequired: cardinality.startsWith('1'),
        isList: cardinality.endsWith('*'),
        types,
        ...(targets && { targets }),
        ...(valueSet && { valueSet: this.schema.valueSets[valueSet] }),
      });
      elements.push(element);
      for (const type of types) {
        const key = keyOf(element, type);
        slots.set(key, { element, type, declaredIn, isAttribute });
        if (this.primitives.has(type) && !isAttribute)
          slots.set(`_${key}`, { element, type: 'Element', declaredIn, extends: key });
      }
    }
    const required = elements.filter(({ isRequired }) => isRequired);
    const type = { name, kind, isAbstract, elements, slots, required };
    this.types.set(name, type);
    return type;
  }
}

/** The JSON key of an element when it has this type. */
export function keyOf({ name }: ElementInfo, type: string): string {
  return name.endsWith('[x]') ? name.slice(0, -3) + type.charAt(0).toUpperCase() + type.slice(1) : name;
}

function freezeDeeply<T extends object>(value: T): T {
  for (const part of Object.values(value))
    if (typeof part === 'object' && !Object.isFrozen(part)) freezeDeeply(part);
  return Object.freeze(value);
}

/** A key or an index. */
export type Step = string | number;

export class TooDeepError extends RangeError {}

/** One value in a resource. Each item of a list is a place of its own, and the list is none. */
export class Place {
  /** The resource that it is part of. A contained resource is part of its container, and the root of itself. */
  readonly resource: Resource | undefined;
  /** The nearest Bundle that it stands in. */
  readonly bundle: Resource | undefined;

  constructor(
    readonly value: Json,
    /** A name such as `dateTime`, `PatientContact` or `Observation`, if the model knows it. */
    readonly type: string | undefined,
    /** Whether the value is a resource, of a known type or not. */
    readonly isResource: boolean,
    readonly parent?: Place,
    /** The key in the parent's value, such as `valueQuantity` or `_birthDate`. */
    readonly key?: string,
    /** The index in the list under that key. */
    readonly index?: number,
    /** Absent at the root, and where the model does not know the element. */
    readonly element?: ElementInfo,
  ) {
    const above = parent ?? this;
    this.resource = above.isResource ? (above.value as Resource) : parent?.resource;
    this.bundle =
      parent?.isResource && looksLikeResource(parent.value, 'Bundle') ? parent.value : parent?.bundle;
  }

  /** The way from the root. */
  get steps(): Step[] {
    return [...(this.parent?.steps ?? []), this.key ?? [], this.index ?? []].flat();
  }

  /** Such as `Observation.component[1].code`. */
  get path(): string {
    if (!this.parent)
      return this.isResource ? (this.value as Resource).resourceType : (this.type ?? 'Resource');
    const key = this.key === undefined ? '' : `.${this.key}`;
    return this.parent.path + key + (this.index === undefined ? '' : `[${this.index}]`);
  }
}

/**
 * Every place in a resource, in the order of its JSON and starting with the root. That takes in what the model
 * does not know, and values of the wrong shape. `type` is for a root that is no resource.
 */
export function walk(definitions: Definitions, root: Json, type?: string): Place[] {
  const places: Place[] = [];
  add(root, 0);
  return places;

  function add(value: Json, depth: number, parent?: Place, slot?: Slot, key?: string, index?: number): void {
    if (depth > MAX_DEPTH)
      throw new TooDeepError(`It holds itself, or is nested more than ${MAX_DEPTH} levels deep.`);
    let name = parent ? slot?.type : type;
    // Some backbone elements have an element named resourceType, so that key alone makes no resource.
    const isResource = (name === undefined || name === 'Resource') && looksLikeResource(value);
    if (isResource) name = definitions.isResourceType(value.resourceType) ? value.resourceType : undefined;
    const place = new Place(value, name, isResource, parent, key, index, slot?.element);
    places.push(place);
    if (isObject(value)) addChildren(place, value, depth + 1);
    else if (Array.isArray(value))
      for (let at = 0; at < value.length; at++)
        add(value[at] ?? null, depth + 1, place, undefined, undefined, at);
  }

  function addChildren(place: Place, object: JsonObject, depth: number): void {
    const slots = place.type === 'Resource' ? undefined : definitions.type(place.type)?.slots;
    for (const key of Object.keys(object)) {
      const value = object[key];
      const slot = slots?.get(key);
      if (value === undefined || (key === 'resourceType' && place.isResource)) continue;
      if (!Array.isArray(value)) add(value, depth, place, slot, key);
      else for (let at = 0; at < value.length; at++) add(value[at] ?? null, depth, place, slot, key, at);
    }
  }
}

// The form in which tools/generate stores a release's element model.

export type Cardinality = '0..1' | '0..*' | '1..1' | '1..*';

export type TypeKind = 'resource' | 'complex' | 'backbone';

export interface PrimitiveRow {
  json: 'string' | 'number' | 'boolean';
  /** A whole value must match it. */
  pattern?: string;
  /** Bounds of an integer, as text since some need 64 bits. */
  min?: string;
  max?: string;
  maxLength?: number;
}

interface ElementFacts {
  /** The resource types that it may refer to. Absent for any. */
  targets?: string[];
  /** The name of its required value set. */
  valueSet?: string;
  /** XML has the element as an attribute, so it can have no extensions. */
  isAttribute?: boolean;
}

export type ElementRow = [name: string, cardinality: Cardinality, types: string[], facts?: ElementFacts];

export interface TypeRow {
  kind: TypeKind;
  base?: string;
  isAbstract?: boolean;
  /** Where a backbone element is defined. */
  path?: string;
  /** In the specification's order, without those of its base. */
  elements: ElementRow[];
}

export interface ValueSetRow {
  url: string;
  /** By system. */
  codes: Record<string, string[]>;
}

export interface Schema {
  version: string;
  primitives: Record<string, PrimitiveRow>;
  types: Record<string, TypeRow>;
  valueSets: Record<string, ValueSetRow>;
}
