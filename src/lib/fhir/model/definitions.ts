import type { Release } from '../release';
import type { ElementRow, PrimitiveRow, Schema, TypeKind, TypeRow, ValueSetRow } from './schema';

/** What the specification says of one element. */
export interface ElementInfo {
  /** A choice ends in `[x]`. */
  readonly name: string;
  readonly isRequired: boolean;
  readonly isList: boolean;
  readonly types: readonly string[];
  /** The resource types that it may refer to. Absent for any. */
  readonly targets?: readonly string[];
  /** Its required value set, if the codes of that can be listed. */
  readonly valueSet?: ValueSetRow;
}

/** What one key of a JSON object stands for, such as `valueQuantity` or `_birthDate`. */
export interface Slot {
  element: ElementInfo;
  type: string;
  /** It holds the id and extensions of a primitive, whose value stands under this key. */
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

export interface Primitive extends Omit<PrimitiveRow, 'pattern'> {
  name: string;
  pattern?: RegExp;
}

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
    for (const [name, { pattern, ...row }] of Object.entries(schema.primitives)) {
      this.primitives.set(name, {
        ...row,
        name,
        pattern: pattern ? new RegExp(`^(?:${pattern})$`) : undefined,
      });
    }
    // Callers are handed parts of it, and all of them share it.
    for (const valueSet of Object.values(schema.valueSets)) freezeDeeply(valueSet);
  }

  primitive(name: string | undefined): Primitive | undefined {
    return name === undefined ? undefined : this.primitives.get(name);
  }

  type(name: string | undefined): TypeInfo | undefined {
    if (name === undefined) return undefined;
    const known = this.types.get(name);
    if (known) return known;
    const row = this.rows.get(name);
    const type = row && this.resolve(name, row);
    if (type) this.types.set(name, type);
    return type;
  }

  /** By name, or a backbone element by its path. */
  findType(nameOrPath: string): TypeInfo | undefined {
    return (
      this.type(nameOrPath) ?? this.type([...this.rows].find(([, { path }]) => path === nameOrPath)?.[0])
    );
  }

  isResourceType(name: unknown): name is string {
    const row = typeof name === 'string' ? this.rows.get(name) : undefined;
    return row?.kind === 'resource' && !row.isAbstract;
  }

  resourceTypes(): string[] {
    return [...this.rows.keys()].filter((name) => this.isResourceType(name)).sort();
  }

  private resolve(name: string, { kind, base, isAbstract = false, elements: rows }: TypeRow): TypeInfo {
    const inherited = this.type(base);
    const elements = [...(inherited?.elements ?? [])];
    const slots = new Map(inherited?.slots);
    for (const row of rows) {
      const element = this.elementOf(row);
      elements.push(element);
      for (const type of element.types) {
        const key = keyOf(element, type);
        const isAttribute = row[3]?.isAttribute;
        slots.set(key, { element, type, isAttribute });
        if (this.primitives.has(type) && !isAttribute)
          slots.set(`_${key}`, { element, type: 'Element', extends: key });
      }
    }
    return {
      name,
      kind,
      isAbstract,
      elements,
      slots,
      required: elements.filter(({ isRequired }) => isRequired),
    };
  }

  private elementOf([name, cardinality, types, { targets, valueSet } = {}]: ElementRow): ElementInfo {
    return freezeDeeply({
      name,
      isRequired: cardinality.startsWith('1'),
      isList: cardinality.endsWith('*'),
      types,
      ...(targets && { targets }),
      ...(valueSet && { valueSet: this.schema.valueSets[valueSet] }),
    });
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
