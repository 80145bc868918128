import type { ElementRow, TypeRow } from '../../src/lib/fhir/model/definitions';
import type { Model, ModelElement, ModelType } from './model';
import type { Names } from './names';
import type { Code } from './value-sets';

/** The element model as a module, with a line for each element so that a change reads well in a diff. */
export function emitSchema(model: Model, names: Names): string {
  const nameOf = (id: string): string => (model.primitives.has(id) ? id : names.of(id));
  const rowOf = ({ name, cardinality, types, targets, valueSet, isAttribute }: ModelElement): ElementRow => {
    const facts = {
      targets,
      valueSet: valueSet && names.of(valueSet),
      isAttribute: isAttribute || undefined,
    };
    return Object.values(facts).some(Boolean)
      ? [name, cardinality, types.map(nameOf), facts]
      : [name, cardinality, types.map(nameOf)];
  };
  const typeLines = ({ id, kind, base, isAbstract, elements }: ModelType): string[] => {
    const head: Omit<TypeRow, 'elements'> = {
      kind,
      base: base && nameOf(base),
      isAbstract: isAbstract || undefined,
      path: kind === 'backbone' ? id : undefined,
    };
    const rows = elements.map((element) => `  ${JSON.stringify(rowOf(element))},`);
    return [`${nameOf(id)}: ${JSON.stringify(head).slice(0, -1)},"elements":[`, ...rows, ']},'];
  };
  return [
    "import type { Schema } from '../model/definitions';",
    '',
    'export const schema: Schema = {',
    `version: ${JSON.stringify(model.version)},`,
    'primitives: {',
    ...[...model.primitives].map(([name, row]) => `${name}: ${JSON.stringify(row)},`),
    '},',
    'types: {',
    ...model.types.flatMap(typeLines),
    '},',
    'valueSets: {',
    ...[...model.valueSets].map(
      ([url, { codes }]) => `${names.of(url)}: ${JSON.stringify({ url, codes: bySystem(codes) })},`,
    ),
    '},',
    '};',
  ].join('\n');
}

function bySystem(codes: Code[]): Record<string, string[]> {
  const systems: Record<string, string[]> = {};
  for (const { system, code } of codes) (systems[system] ??= []).push(code);
  return systems;
}
