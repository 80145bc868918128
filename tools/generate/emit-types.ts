import type { Model, ModelElement, ModelType } from './model';
import { pascalCase, type Names } from './names';

/** The TypeScript types of a release's JSON. */
export function emitTypes(model: Model, names: Names): string {
  const concrete = model.types.filter(({ isAbstract }) => !isAbstract);
  const resources = concrete.filter(({ kind }) => kind === 'resource');
  return [
    [...model.primitives].map(([id, { json }]) => `export type ${names.of(id)} = ${json};`).join('\n'),
    ...[...model.valueSets].map(
      ([url, { codes }]) =>
        `/** ${url} */\n${union(
          names.of(url),
          codes.map(({ code }) => JSON.stringify(code)),
        )}`,
    ),
    ...model.types.map((type) => emitInterface(type, model, names)),
    union(
      'AnyResource',
      resources.map(({ id }) => names.of(id)),
    ),
    "export type ResourceType = AnyResource['resourceType'];",
    `/** All that can be created, by name. */\n${block(
      'interface Types',
      concrete.map(({ id }) => `${names.of(id)}: ${names.of(id)};`),
    )}`,
  ].join('\n\n');
}

function emitInterface(
  { id, kind, base, isAbstract, elements }: ModelType,
  model: Model,
  names: Names,
): string {
  const members = elements.flatMap((element) => emitElement(element, model, names));
  if (kind === 'resource' && !isAbstract) members.unshift(`resourceType: ${JSON.stringify(id)};`);
  if (id === 'Resource') members.unshift('resourceType: ResourceType;');
  const head = `interface ${names.of(id)}${base ? ` extends ${names.of(base)}` : ''}`;
  return (kind === 'backbone' ? `/** ${id} */\n` : '') + block(head, members);
}

function emitElement(element: ModelElement, model: Model, names: Names): string[] {
  const { name, cardinality, types, targets, valueSet, isAttribute } = element;
  const isChoice = name.endsWith('[x]');
  const isList = cardinality.endsWith('*');
  const mark = cardinality.startsWith('1') && !isChoice ? '' : '?';
  return types.flatMap((id) => {
    const key = isChoice ? name.slice(0, -3) + pascalCase(id) : name;
    const type = id === 'Resource' ? 'AnyResource' : names.of(id === 'code' ? (valueSet ?? id) : id);
    if (!model.primitives.has(id)) {
      const comment = targets && id.endsWith('Reference') ? [`/** Refers to ${targets.join(', ')}. */`] : [];
      return [...comment, `${propertyName(key)}${mark}: ${type}${isList ? '[]' : ''};`];
    }
    // A value and its extensions stand in two lists, where null fills the gaps.
    const shape = (item: string): string => (isList ? `Array<${item} | null>` : item);
    const extensions = isAttribute ? [] : [`${propertyName(`_${key}`)}?: ${shape(names.of('Element'))};`];
    return [`${propertyName(key)}${mark}: ${shape(type)};`, ...extensions];
  });
}

/** Reserved words such as `class` and `for` are good property names, and JSON needs them unchanged. */
function propertyName(key: string): string {
  return /^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key);
}

function union(name: string, members: string[]): string {
  return `export type ${name} = ${[...new Set(members)].join(' | ')};`;
}

function block(head: string, members: string[]): string {
  return members.length === 0
    ? `export ${head} {}`
    : `export ${head} {\n${members.map((line) => `  ${line}\n`).join('')}}`;
}
