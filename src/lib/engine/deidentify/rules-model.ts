// What a rule's path can select in a release, and that release's model in the form that `fhirpath` takes.
import type { Model } from 'fhirpath';
import { SCHEMAS } from '../../fhir/generated/schemas';
import { keyOf, loadDefinitions, type Definitions, type Schema } from '../../fhir/model/definitions';
import { RELEASES, type Release } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { getOrAdd } from '../plan/collections';
import { print, RuleError, type Expression } from './rules-syntax';
import { nameOf } from './rules-tree';

/** Stands among types for a result that is no element of the resource. */
export const COMPUTED = 'a computed value';

const PRIMITIVE_BASES = new Map(
  Object.entries({
    string: ['code', 'id', 'markdown'],
    uri: ['url', 'canonical', 'oid', 'uuid'],
    integer: ['positiveInt', 'unsignedInt'],
  }).flatMap(([base, names]) => names.map((name) => [name, base] as const)),
);
export const SYSTEM_TYPE =
  /^(System\.)?(Boolean|String|Integer|Long|Decimal|Date|DateTime|Time)$|^System\.Quantity$/;
const FILTERS = new Set('where first last tail skip take single distinct exclude intersect'.split(' '));
/** The functions whose arguments begin at each item. Those of the others begin at `$this`. */
const ITERATORS = new Set('where select repeat exists all aggregate iif'.split(' '));

const loaded: Partial<Record<Release, RulesModel>> = {};

export async function loadRulesModel(release: Release): Promise<RulesModel> {
  const [definitions, { schema }] = await Promise.all([loadDefinitions(release), SCHEMAS[release]()]);
  return (loaded[release] ??= new RulesModel(definitions, schema));
}

/** One file may serve several releases, so a path is bad only if it fits none. Gives the model that it fits, `likeliest` if it can. */
export async function modelThatFits(path: Expression, likeliest: Release): Promise<RulesModel> {
  let furthest = { length: 0, why: '' };
  for (const release of new Set([likeliest, ...RELEASES.toReversed()])) {
    const model = await loadRulesModel(release);
    const ends: Array<typeof furthest> = [];
    const types = model.typesOf(path, model.resourceTypes, (why, step) =>
      ends.push({ length: print(step, true).length, why }),
    );
    if (types.includes(COMPUTED)) refuseDeadEnd('Its path computes a value, and selects no element.');
    if (!ends[0]) return model;
    if (ends[0].length > furthest.length) furthest = ends[0];
  }
  return refuseDeadEnd(furthest.why);
}

export class RulesModel {
  readonly resourceTypes: string[];
  private readonly bases = new Map<string, string | undefined>();
  /** The types of the elements of each name. */
  private readonly named = new Map<string, Set<string>>();
  private fhirpathModel?: Model;

  constructor(
    readonly definitions: Definitions,
    { primitives, types }: Schema,
  ) {
    this.resourceTypes = definitions.resourceTypes();
    for (const name of Object.keys(primitives)) this.bases.set(name, PRIMITIVE_BASES.get(name) ?? 'Element');
    for (const [name, { base, elements }] of Object.entries(types)) {
      this.bases.set(name, base);
      for (const [element, , held] of elements)
        for (const type of held) getOrAdd(this.named, element.replace('[x]', ''), () => new Set()).add(type);
    }
  }

  isA(type: string | undefined, wanted: string): boolean {
    return type !== undefined && (type === wanted || this.isA(this.bases.get(type), wanted));
  }

  /** The name by which `nodesByType` knows a type. A backbone element has none of its own. */
  listedAs(type: string): string {
    return this.definitions.type(type)?.kind === 'backbone' ? (this.bases.get(type) ?? type) : type;
  }

  /** These types and those of all their parts, but for extensions, which can hold anything. */
  typesWithin(types: string[]): string[] {
    const reached = new Set(types);
    for (const type of reached)
      for (const element of this.definitions.type(type)?.elements ?? [])
        for (const part of element.types) if (part !== 'Extension') reached.add(part);
    return [...reached];
  }

  /** The types of what an expression gives, beginning at any of `focus`. `onDeadEnd` hears of each step that gives nothing. */
  typesOf(
    expression: Expression,
    focus: string[],
    onDeadEnd?: (why: string, step: Expression) => void,
  ): string[] {
    const within = (part: Expression, at = focus): string[] => this.typesOf(part, at, onDeadEnd);
    const input = 'of' in expression && expression.of ? within(expression.of) : focus;
    const { release } = this.definitions;
    const found = (types: string[], why: () => string): string[] => {
      if (types.length === 0 && input.length > 0) onDeadEnd?.(why(), expression);
      return [...new Set(types.flatMap((type) => (type === 'Resource' ? this.resourceTypes : type)))];
    };
    switch (expression.kind) {
      case 'this':
        return focus;
      case 'resource':
        return this.resourceTypes;
      case 'literal':
        return [COMPUTED];
      case 'index':
        within(expression.at);
        return input;
      case 'operator': {
        const types = expression.args.flatMap((part) => within(part));
        return expression.name === '|' ? types : [COMPUTED];
      }
      case 'member': {
        const types = input.flatMap((type) => this.memberTypes(type, expression.name));
        return found(
          types,
          () => `In FHIR ${release}, there is no element ${expression.name} in ${this.describe(input)}.`,
        );
      }
      case 'nodes': {
        const { name, wanted } = expression;
        const types =
          name === 'nodesByName'
            ? [...(this.named.get(wanted) ?? []), ...this.resourceTypes.filter((type) => type === wanted)]
            : [...this.bases.keys()].filter(
                (type) => !this.isAbstract(type) && this.listedAs(type) === wanted,
              );
        const what = name === 'nodesByName' ? 'name' : 'type';
        return found(
          input.length > 0 ? types : [],
          () => `In FHIR ${release}, no element has the ${what} ${wanted}.`,
        );
      }
      case 'type': {
        const { name, type: wanted } = expression;
        const isSystem = SYSTEM_TYPE.test(wanted);
        if (!isSystem && !this.bases.has(wanted))
          return found([], () => `FHIR ${release} has no type ${wanted}.`);
        if (name === 'is') return [COMPUTED];
        const types = input.filter((type) => isSystem || type === COMPUTED || this.isA(type, wanted));
        return found(
          types,
          () => `In FHIR ${release}, ${this.describe(input)} is never of the type ${wanted}.`,
        );
      }
      case 'call':
        return this.resultTypes(expression, input, within);
    }
  }

  private resultTypes(
    { name, args }: Extract<Expression, { kind: 'call' }>,
    input: string[],
    within: (part: Expression, at?: string[]) => string[],
  ): string[] {
    if (name === 'repeat') {
      const reached = new Set(input);
      // A later round may take a step that the first cannot.
      for (const type of reached)
        for (const next of this.typesOf(args[0] as Expression, [type])) reached.add(next);
      input = [...reached];
    }
    const results = args.map((part) => within(part, ITERATORS.has(name) ? input : undefined));
    if (FILTERS.has(name)) return input;
    if (name === 'select' || name === 'repeat') return results.flat();
    if (name === 'union' || name === 'combine') return [...input, ...results.flat()];
    if (name === 'iif') return results.filter((_, index) => index > 0 && !isEmptyLiteral(args[index])).flat();
    if (name === 'extension') return input.length > 0 ? ['Extension'] : [];
    if (name === 'children' || name === 'descendants') return input.length > 0 ? [...this.bases.keys()] : [];
    return [COMPUTED];
  }

  private isAbstract(type: string): boolean {
    return this.definitions.type(type)?.isAbstract === true;
  }

  private memberTypes(type: string, name: string): string[] {
    if (type === COMPUTED || (name === 'resourceType' && this.definitions.isResourceType(type)))
      return [COMPUTED];
    const info = this.definitions.type(this.definitions.primitive(type) ? 'Element' : type);
    const slot = info?.slots.get(name);
    if (slot) return slot.extends ? [] : [slot.type];
    return [...(info?.elements.find((element) => nameOf(element) === name)?.types ?? [])];
  }

  private describe(types: string[]): string {
    return types.length >= this.resourceTypes.length ? 'any resource' : listFew(types);
  }

  /** Made from Ferry's own, since `fhirpath` has none for R4B, and its others weigh 2 MB. */
  get forFhirpath(): Model {
    if (this.fhirpathModel) return this.fhirpathModel;
    const path2Type: Record<string, string> = { Extension: 'Extension' };
    const choiceTypePaths: Record<string, string[]> = {};
    for (const name of this.bases.keys())
      for (const element of (this.definitions.type(name) ?? this.definitions.type('Element'))?.elements ??
        []) {
        const keys = element.types.map((type) => keyOf(element, type));
        keys.forEach((key, index) => (path2Type[`${name}.${key}`] = element.types[index] as string));
        const short = nameOf(element);
        if (short !== element.name)
          choiceTypePaths[`${name}.${short}`] = keys.map((key) => key.slice(short.length));
      }
    const model = {
      version: this.definitions.release.toLowerCase().replace(/b$/, '') as Model['version'],
      type2Parent: Object.fromEntries([...this.bases].filter(([, base]) => base)) as Model['type2Parent'],
      availableTypes: new Set(this.bases.keys()),
      ...{ path2Type, path2TypeWithoutElements: path2Type, choiceTypePaths },
      ...{ pathsDefinedElsewhere: {}, path2Repeating: {}, path2RefType: {}, resourcesWithUrlParam: {} },
    };
    return (this.fhirpathModel = model);
  }
}

function isEmptyLiteral(expression: Expression | undefined): boolean {
  return expression?.kind === 'literal' && expression.text === '{}';
}

export function refuseDeadEnd(why: string): never {
  throw new RuleError(`${why} So the rule would do nothing there: correct it, or take it out.`);
}
