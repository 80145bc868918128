import type { Definitions, StructureDefinition } from './definitions';
import { GeneratorError } from './error';
import type { Model, ModelType, ModelValueSet } from './model';
import { parsePrimitives } from './primitives';
import type { ReleaseSettings } from './settings';
import { parseStructure } from './structures';
import { Terminology } from './value-sets';

const CODED_TYPES = ['code', 'Coding', 'CodeableConcept', 'CodeableReference'];

export type Corrections = Pick<ReleaseSettings, 'version' | 'patterns' | 'typedConstraints'> & {
  elementTypes: Record<string, string>;
};

export function parseModel(release: string, definitions: Definitions, corrections: Corrections): Model {
  const { version, patterns = {}, typedConstraints = [], elementTypes } = corrections;
  const makesType = ({ id, kind, derivation }: StructureDefinition): boolean =>
    kind !== 'logical' && (derivation !== 'constraint' || typedConstraints.includes(id));
  const structures = [
    ...new Map(definitions.structures.filter(makesType).map((item) => [item.id, item])).values(),
  ];
  structures.sort((a, b) => (a.id < b.id ? -1 : 1));
  const isPrimitive = ({ kind }: StructureDefinition): boolean => kind === 'primitive-type';

  const primitives = parsePrimitives(structures.filter(isPrimitive), patterns);
  const parsed = structures
    .filter((item) => !isPrimitive(item))
    .flatMap((item) => parseStructure(item, elementTypes));
  const types = deriveInOrder(parsed);
  const model = {
    release,
    version,
    primitives,
    types,
    valueSets: listValueSets(types, new Terminology(definitions)),
  };
  checkComplete(model);
  return model;
}

/** Puts each type after its base, and takes out the elements that its snapshot repeats from there. */
function deriveInOrder(types: ModelType[]): ModelType[] {
  const byId = new Map(types.map((type) => [type.id, type]));
  const ordered = new Map<string, ModelType>();
  const add = (type: ModelType): void => {
    if (ordered.has(type.id)) return;
    const inherited = new Set<string>();
    for (let base = byId.get(type.base ?? ''); base; base = byId.get(base.base ?? '')) {
      add(base);
      for (const { name } of base.elements) inherited.add(name);
    }
    ordered.set(type.id, { ...type, elements: type.elements.filter(({ name }) => !inherited.has(name)) });
  };
  types.forEach(add);
  return [...ordered.values()];
}

/** An element whose value set cannot be listed loses its binding. */
function listValueSets(types: ModelType[], terminology: Terminology): Map<string, ModelValueSet> {
  const valueSets = new Map<string, ModelValueSet>();
  for (const element of types.flatMap(({ elements }) => elements)) {
    if (element.valueSet === undefined) continue;
    const codes =
      element.types.some((type) => CODED_TYPES.includes(type)) && terminology.codesOf(element.valueSet);
    if (codes) valueSets.set(element.valueSet, { name: terminology.nameOf(element.valueSet), codes });
    else delete element.valueSet;
  }
  return new Map([...valueSets].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function checkComplete({ release, primitives, types }: Model): void {
  const known = new Set([...primitives.keys(), ...types.map(({ id }) => id)]);
  for (const { id, base, elements } of types) {
    const used = [base ?? [], ...elements.flatMap(({ types, targets = [] }) => [types, targets])].flat();
    const unknown = used.find((name) => !known.has(name));
    if (unknown !== undefined)
      throw new GeneratorError(`In ${release}, ${id} uses ${unknown}, which is not defined.`);
  }
}
