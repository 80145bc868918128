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

export interface ElementFacts {
  /** The resource types that it may refer to. Absent for any. */
  targets?: string[];
  /** The name of its required value set. */
  valueSet?: string;
  /** It is an attribute in XML, and so can have no extensions. */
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
