// Restates DSTU2's XML definitions in the shape of the later releases.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type {
  Concept,
  ConceptSet,
  Definition,
  ElementDefinition,
  Extension,
  StructureDefinition,
} from './definitions';

export function readDstu2(texts: string[], version: string): Definition[] {
  return texts.flatMap((text) => {
    const { root } = parseXml(text);
    if (root?.name === 'Bundle') return all(root, 'entry', 'resource', 'ValueSet').flatMap(readValueSet);
    // The archive also holds a few definitions from ballots.
    return root && valueAt(root, 'fhirVersion') === version ? [readStructure(root)] : [];
  });
}

function readStructure(structure: XmlElement): StructureDefinition {
  const id = valueAt(structure, 'id') ?? '';
  const constrained = valueAt(structure, 'constrainedType');
  const kind = valueAt(structure, 'kind') ?? '';
  // DSTU2 counts `code` as a constraint on `string`, where later releases derive it.
  const isPrimitive = kind === 'datatype' && /^[a-z]/.test(constrained ?? id);
  const elements = all(structure, 'snapshot', 'element');
  const pathsByName = new Map(
    elements.map((element) => [valueAt(element, 'name'), valueAt(element, 'path')]),
  );
  return {
    resourceType: 'StructureDefinition',
    id,
    url: valueAt(structure, 'url') ?? '',
    kind: isPrimitive ? 'primitive-type' : kind === 'datatype' ? 'complex-type' : kind,
    abstract: valueAt(structure, 'abstract') === 'true',
    derivation: constrained && !isPrimitive ? 'constraint' : 'specialization',
    baseDefinition: valueAt(structure, 'base'),
    snapshot: { element: elements.map((element) => readElement(element, pathsByName)) },
  };
}

function readElement(element: XmlElement, pathsByName: Map<unknown, string | undefined>): ElementDefinition {
  const numberAt = (name: string): number | undefined =>
    valueAt(element, name) === undefined ? undefined : Number(valueAt(element, name));
  const nameReference = valueAt(element, 'nameReference');
  return {
    path: valueAt(element, 'path') ?? '',
    min: numberAt('min'),
    max: valueAt(element, 'max'),
    type: all(element, 'type').map((type) => ({
      code: valueAt(type, 'code'),
      targetProfile: valuesAt(type, 'profile'),
      extension: readExtensions(type),
    })),
    contentReference: nameReference && `#${pathsByName.get(nameReference)}`,
    representation: valuesAt(element, 'representation'),
    binding: {
      strength: valueAt(element, 'binding', 'strength'),
      valueSet:
        valueAt(element, 'binding', 'valueSetReference', 'reference') ??
        valueAt(element, 'binding', 'valueSetUri'),
    },
    minValueInteger: numberAt('minValueInteger'),
    maxValueInteger: numberAt('maxValueInteger'),
    maxLength: numberAt('maxLength'),
    extension: readExtensions(element),
  };
}

function readExtensions(holder: XmlElement): Extension[] {
  return all(holder, 'extension').map((extension) => ({
    url: extension.attributes.url ?? '',
    valueString: valueAt(extension, 'valueString'),
  }));
}

/** A DSTU2 value set may define a code system, and then holds all of it. */
function readValueSet(valueSet: XmlElement): Definition[] {
  const defined = all(valueSet, 'codeSystem').map((codeSystem) => ({
    resourceType: 'CodeSystem' as const,
    url: valueAt(codeSystem, 'system') ?? '',
    content: 'complete',
    concept: readConcepts(codeSystem),
  }));
  const include = [
    ...defined.map(({ url }) => ({ system: url })),
    ...valuesAt(valueSet, 'compose', 'import').map((url) => ({ valueSet: [url] })),
    ...all(valueSet, 'compose', 'include').map(readConceptSet),
  ];
  const exclude = all(valueSet, 'compose', 'exclude').map(readConceptSet);
  return [
    ...defined,
    {
      resourceType: 'ValueSet',
      url: valueAt(valueSet, 'url') ?? '',
      name: valueAt(valueSet, 'name'),
      compose: { include, exclude },
    },
  ];
}

function readConceptSet(set: XmlElement): ConceptSet {
  return { system: valueAt(set, 'system'), concept: readConcepts(set), filter: all(set, 'filter') };
}

function readConcepts(holder: XmlElement): Concept[] {
  return all(holder, 'concept').map((concept) => ({
    code: valueAt(concept, 'code') ?? '',
    concept: readConcepts(concept),
    property: [{ code: 'notSelectable', valueBoolean: valueAt(concept, 'abstract') === 'true' }],
  }));
}

function all(parent: XmlElement, ...path: string[]): XmlElement[] {
  const childrenNamed = (element: XmlElement, name: string): XmlElement[] =>
    element.children.filter((child) => child instanceof XmlElement).filter((child) => child.name === name);
  return path.reduce((found, name) => found.flatMap((element) => childrenNamed(element, name)), [parent]);
}

function valuesAt(parent: XmlElement, ...path: string[]): string[] {
  return all(parent, ...path).flatMap(({ attributes }) => attributes.value ?? []);
}

function valueAt(parent: XmlElement, ...path: string[]): string | undefined {
  return valuesAt(parent, ...path)[0];
}
