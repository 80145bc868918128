import type { Cardinality } from '../../src/lib/fhir/model/definitions';
import {
  extensionText,
  idIn,
  withoutVersion,
  type ElementDefinition,
  type ElementType,
  type StructureDefinition,
} from './definitions';
import { GeneratorError } from './error';
import type { ModelElement, ModelType } from './model';

/** The type that a definition makes, and one for each of its backbone elements. All still hold what they inherit. */
export function parseStructure(
  structure: StructureDefinition,
  elementTypes: Record<string, string>,
): ModelType[] {
  const { id, kind, baseDefinition, derivation, snapshot } = structure;
  // A constraint adds no elements, and its paths are its base's.
  const elements = derivation === 'constraint' ? [] : (snapshot?.element.slice(1) ?? []);
  const parents = new Set(elements.map(({ path }) => parentOf(path)));
  const childrenOf = (parent: string): ModelElement[] =>
    elements
      .filter(({ path }) => parentOf(path) === parent)
      .map((element) =>
        parseElement(element, parents.has(element.path) ? element.path : elementTypes[element.path]),
      );

  const backbones = elements
    .filter(({ path }) => parents.has(path))
    .map((element): ModelType => ({
      id: element.path,
      kind: 'backbone',
      base: element.type?.[0]?.code ?? 'Element',
      isAbstract: false,
      explicitName: extensionText(element, 'explicit-type-name'),
      elements: childrenOf(element.path),
    }));
  const own: ModelType = {
    id,
    kind: kind === 'resource' ? 'resource' : 'complex',
    base: baseDefinition && idIn(baseDefinition),
    isAbstract: structure.abstract ?? false,
    elements: childrenOf(id),
  };
  return [own, ...backbones];
}

function parseElement(element: ElementDefinition, givenType: string | undefined): ModelElement {
  const { path, type = [], contentReference, binding = {}, representation = [] } = element;
  const onlyType = givenType ?? contentReference?.replace(/.*#/, '');
  // Before R4 a reference is listed once for each of its targets.
  const types = onlyType === undefined ? [...new Set(type.map(nameOf))] : [onlyType];
  if (types.length === 0 || (types.length > 1 && !path.endsWith('[x]'))) {
    throw new GeneratorError(`${path} has ${types.length} types.`);
  }
  const valueSet = binding.valueSet ?? binding.valueSetReference?.reference ?? binding.valueSetUri;
  return {
    name: path.replace(/.*\./, ''),
    cardinality: cardinalityOf(element),
    types,
    targets: targetsOf(type),
    valueSet: binding.strength === 'required' && valueSet ? withoutVersion(valueSet) : undefined,
    isAttribute: representation.includes('xmlAttr'),
  };
}

/** From R4 on, ids and `Extension.url` have a FHIRPath type, and name their FHIR type in an extension. */
function nameOf(type: ElementType): string {
  return idIn(extensionText(type, 'structuredefinition-fhir-type') ?? type.code ?? '');
}

function cardinalityOf({ path, min, max }: ElementDefinition): Cardinality {
  if ((min === 0 || min === 1) && (max === '1' || max === '*')) return `${min}..${max}`;
  throw new GeneratorError(
    `${path} has the cardinality ${min}..${max}, which the element model cannot hold.`,
  );
}

function targetsOf(types: ElementType[]): string[] | undefined {
  const targets = types
    .filter(({ code }) => code === 'Reference' || code === 'CodeableReference')
    .flatMap(({ targetProfile = [] }) => (targetProfile.length > 0 ? targetProfile : 'Resource'))
    .map(idIn);
  return targets.length === 0 || targets.includes('Resource') ? undefined : [...new Set(targets)];
}

function parentOf(path: string): string {
  return path.replace(/\.[^.]*$/, '');
}
