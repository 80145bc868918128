// The parts of the specification's resources that the generator reads, from STU3 to R5.

export interface Extension {
  url: string;
  valueString?: string;
  valueUrl?: string;
  valueUri?: string;
  valueBoolean?: boolean;
}

export interface ElementType {
  code?: string;
  targetProfile?: string | string[];
  extension?: Extension[];
}

export interface ElementDefinition {
  path: string;
  min?: number;
  max?: string;
  type?: ElementType[];
  contentReference?: string;
  representation?: string[];
  binding?: {
    strength?: string;
    valueSet?: string;
    valueSetUri?: string;
    valueSetReference?: { reference?: string };
  };
  minValueInteger?: number;
  maxValueInteger?: number;
  minValueInteger64?: string;
  maxValueInteger64?: string;
  maxLength?: number;
  extension?: Extension[];
}

export interface StructureDefinition {
  resourceType: 'StructureDefinition';
  id: string;
  url: string;
  kind: string;
  abstract?: boolean;
  derivation?: string;
  baseDefinition?: string;
  snapshot?: { element: ElementDefinition[] };
}

export interface Concept {
  code: string;
  concept?: Concept[];
  property?: Array<{ code: string; valueBoolean?: boolean }>;
}

export interface CodeSystem {
  resourceType: 'CodeSystem';
  url: string;
  content?: string;
  concept?: Concept[];
}

export interface ConceptSet {
  system?: string;
  concept?: Concept[];
  filter?: unknown[];
  valueSet?: string[];
}

export interface ExpandedCode {
  system?: string;
  code?: string;
  abstract?: boolean;
  contains?: ExpandedCode[];
}

export interface ValueSet {
  resourceType: 'ValueSet';
  url: string;
  name?: string;
  compose?: { include?: ConceptSet[]; exclude?: ConceptSet[] };
  expansion?: {
    extension?: Extension[];
    parameter?: Array<{ name: string; valueBoolean?: boolean }>;
    total?: number;
    contains?: ExpandedCode[];
  };
}

export type Definition = StructureDefinition | CodeSystem | ValueSet;

/** One release's definitions. */
export interface Definitions {
  structures: StructureDefinition[];
  codeSystems: CodeSystem[];
  valueSets: ValueSet[];
  expansions: ValueSet[];
}

export function sortDefinitions(definitions: Definition[], expansions: Definition[] = []): Definitions {
  return {
    structures: definitions.filter((item) => item.resourceType === 'StructureDefinition'),
    codeSystems: definitions.filter((item) => item.resourceType === 'CodeSystem'),
    valueSets: definitions.filter((item) => item.resourceType === 'ValueSet'),
    expansions: expansions.filter((item) => item.resourceType === 'ValueSet'),
  };
}

/** The text of the extension whose URL ends so. */
export function extensionText(
  holder: { extension?: Extension[] } | undefined,
  ending: string,
): string | undefined {
  const extension = holder?.extension?.find(({ url }) => url.endsWith(ending));
  return extension?.valueString ?? extension?.valueUrl ?? extension?.valueUri;
}

/** The last part of a canonical URL, without its version. */
export function idIn(url: string): string {
  return withoutVersion(url).replace(/.*\//, '');
}

export function withoutVersion(url: string): string {
  return url.replace(/\|.*/, '');
}
