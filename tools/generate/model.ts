// The intermediate model: one release, with nothing left that depends on how its definitions were written.
import type { Cardinality, PrimitiveRow, TypeKind } from '../../src/lib/fhir/model/definitions';
import type { Code } from './value-sets';

export interface ModelElement {
  /** A choice ends in `[x]`. */
  name: string;
  cardinality: Cardinality;
  /** The ids of its types. */
  types: string[];
  /** The resource types that it may refer to. Absent for any. */
  targets?: string[];
  /** The URL of its required value set, if the model lists that. */
  valueSet?: string;
  isAttribute: boolean;
}

export interface ModelType {
  /** Its name in the specification, or a backbone element's path. */
  id: string;
  kind: TypeKind;
  base?: string;
  isAbstract: boolean;
  explicitName?: string;
  /** Without those of its base. */
  elements: ModelElement[];
}

export interface ModelValueSet {
  name?: string;
  codes: Code[];
}

export interface Model {
  release: string;
  version: string;
  primitives: Map<string, PrimitiveRow>;
  /** Each once, and after its base. */
  types: ModelType[];
  /** By URL. */
  valueSets: Map<string, ModelValueSet>;
}
