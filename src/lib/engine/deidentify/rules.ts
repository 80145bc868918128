// De-identification by rules in the format of Microsoft's FHIR anonymizer. Every path sees the source's values, whatever
// earlier rules have done. Unlike there, a path that fits no release is refused, and a union applies to all its types.
import { FerryError } from '../../client/errors';
import { isDate } from '../../fhir/dates';
import { digestOfContent } from '../../fhir/digest';
import type { JsonObject } from '../../fhir/json';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { canMix, withId, type Release, type Resource } from '../../fhir/resource';
import { getOrAdd } from '../plan/collections';
import { badRule, parseRules, placeOfRule } from '../recipe/rules';
import type { Rule, Rules } from '../recipe/rules-format';
import type { Context, Deidentifier, Setting } from './deidentifier';
import { presetDeidentifier } from './presets';
import { methodOf, type Label, type Method, type Pass, type RuleSetting } from './rules-methods';
import { loadRulesModel, modelThatFits, type RulesModel } from './rules-model';
import { repairResource } from './rules-repair';
import { fillFromPreset } from './rules-preset';
import { selectorOf } from './rules-select';
import { parseExpression, RuleError, type Expression } from './rules-syntax';
import { jsonOf, treeOf, type ElementNode } from './rules-tree';

const system = 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue';
/** The security labels, as Microsoft's anonymizer words and orders them. */
const LABELS: Array<{ system?: string; code: Label; display: string }> = [
  { system, code: 'REDACTED', display: 'redacted' },
  { system, code: 'ABSTRED', display: 'abstracted' },
  { system, code: 'CRYTOHASH', display: 'cryptographic hash function' },
  { system, code: 'MASKED', display: 'masked' },
  { code: 'PERTURBED', display: 'exact value is replaced with another exact value' },
  { code: 'SUBSTITUTED', display: 'exact value is replaced with a predefined value' },
  { code: 'GENERALIZED', display: 'exact value is replaced with a general value' },
];

/** Microsoft's own files have paths that select nothing in any release. People bring copies of those files. */
const PATH_OF_NO_RELEASE = 'TestResource';
const CORRECTED_PATHS = new Map([
  [
    'DeviceComponent.ProductionSpecification.productionSpec',
    'DeviceComponent.productionSpecification.productionSpec',
  ],
  ['HealthcareService.notAvaliable.description', 'HealthcareService.notAvailable.description'],
  ["nodesByType('Observation').ofType(Quantity).value", 'Observation.value.ofType(Quantity).value'],
]);

interface RulePath {
  expression: Expression;
  /** The model of the release that the path fits. */
  model: RulesModel;
}

interface CompiledRule {
  place: string;
  path: RulePath;
  select: (resource: ElementNode) => ElementNode[];
  apply: Method;
}

export async function checkRules(given: Rules): Promise<void> {
  const rules = parseRules(given);
  await eachRule(rules, async (rule) => {
    await readPath(rule, rules.fhirVersion ?? 'R4');
    const cases = rule.method === 'generalize' ? Object.entries(rule.cases).flat() : [];
    for (const text of cases) parseExpression(String(text));
  });
}

export async function rulesDeidentifier(given: Rules, setting: Setting): Promise<Deidentifier> {
  const rules = parseRules(given);
  const { definitions, isInJob } = setting;
  const { fhirVersion = definitions.release, parameters = {} } = rules;
  if (!canMix(fhirVersion, definitions.release))
    throw new FerryError(
      `The rules are for FHIR ${fhirVersion}, and the data is ${definitions.release}. Give rules for that release.`,
      'bad-input',
    );
  const ruleSetting: RuleSetting = {
    ...setting,
    parameters,
    model: await loadRulesModel(definitions.release),
  };
  const compiled = await eachRule(rules, (rule, place) => compileRule(rule, place, ruleSetting));
  const preset = rules.preset && presetDeidentifier(rules.preset, setting);
  const byType = new Map<string, ReturnType<typeof rulesOfType>>();
  const rulesFor = (type: string): ReturnType<typeof rulesOfType> =>
    getOrAdd(byType, type, () => rulesOfType(compiled, type, ruleSetting.model));

  const deidentify: Deidentifier = (resource, context) => {
    const labels = new Map<ElementNode, Set<Label>>();
    const labelsOf = (node: ElementNode): Set<Label> =>
      node.kind !== 'resource' && node.parent
        ? labelsOf(node.parent)
        : getOrAdd(labels, node, () => new Set());
    const named = isInJob ? withId(resource, context.id) : resource;
    const root = treeOf(definitions, named, 'Resource', (holder) => labelsOf(holder).add('REDACTED'));
    const resources = root.allNodes().filter(({ kind }) => kind === 'resource');
    const pass = passOf(resource, context, ruleSetting);
    for (const node of resources)
      applyRules(rulesFor(node.type).own, node, { ...pass, labels: labelsOf(node) });
    for (const warning of new Set(resources.flatMap(({ type }) => rulesFor(type).warnings)))
      context.onWarning?.(warning);

    if (preset) {
      const origins = new Map<JsonObject, JsonObject>();
      fillFromPreset(root, preset(resource, { ...context, origins }), origins, definitions);
    }
    if (preset || isInJob) for (const node of resources) repairResource(node, setting);
    // Rules have seen the source's id, and the plan gives the new one.
    if (isInJob) for (const id of root.childrenAt('id')) id.isDropped = true;
    for (const node of resources.toReversed()) {
      if (node.parent) for (const label of labelsOf(node)) labelsOf(node.parent).add(label);
      if (node.key !== 'contained') addLabels(node, labelsOf(node), definitions);
    }
    const result = jsonOf(root) as Resource | undefined;
    if (result && preset && context.onRuledDate) ruledDatesOf(root, definitions).forEach(context.onRuledDate);
    return result;
  };

  const skips = !isInJob && (rules.processingErrors ?? rules.processingError) === 'skip';
  return (resource, context) => {
    try {
      return deidentify(resource, context);
    } catch (error) {
      if (skips) return { resourceType: resource.resourceType, meta: { security: [{ ...LABELS[0] }] } };
      // Another error's words may quote a value.
      throw error instanceof FerryError ? error : new FerryError('The rules cannot read it.');
    }
  };
}

async function eachRule<T>(
  { fhirPathRules = [], file }: Rules,
  take: (rule: Rule, place: string) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (const [index, rule] of fhirPathRules.entries()) {
    const place = placeOfRule(index, rule.path, file);
    try {
      results.push(await take(rule, place));
    } catch (error) {
      throw error instanceof RuleError || error instanceof FerryError ? badRule(place, error.message) : error;
    }
  }
  return results;
}

async function readPath({ path }: Rule, release: Release): Promise<RulePath> {
  const expression = parseExpression(CORRECTED_PATHS.get(path) ?? path);
  const model = await (path === PATH_OF_NO_RELEASE
    ? loadRulesModel(release)
    : modelThatFits(expression, release));
  return { expression, model };
}

async function compileRule(rule: Rule, place: string, ruleSetting: RuleSetting): Promise<CompiledRule> {
  const { model, definitions } = ruleSetting;
  const path = await readPath(rule, definitions.release);
  const types = model.typesOf(path.expression, model.resourceTypes);
  return {
    place,
    path,
    select: selectorOf(path.expression, model),
    apply: methodOf(rule, types, ruleSetting),
  };
}

/** An element may have another name in this release, and then gets past a rule that was written for it. */
function rulesOfType(
  rules: CompiledRule[],
  type: string,
  model: RulesModel,
): { own: CompiledRule[]; warnings: string[] } {
  const selects = (path: RulePath): boolean => path.model.typesOf(path.expression, [type]).length > 0;
  const foreign = rules.filter(({ path }) => path.model !== model && selects(path));
  return {
    own: rules.filter(({ path }) => selects({ ...path, model })),
    warnings: foreign.map(
      ({ place }) =>
        `${place} names an element or a type that FHIR ${model.definitions.release} does not have there. If that has another name in this release, add a rule for it.`,
    ),
  };
}

function passOf(
  resource: Resource,
  { id, file }: Context,
  { isInJob, parameters }: RuleSetting,
): Omit<Pass, 'labels'> {
  const scope = { resource: id, file: file?.replace(/^.*[\\/]/, ''), folder: '' }[
    parameters.dateShiftScope ?? 'resource'
  ];
  let seed: string | undefined;
  const newSeed = (): string =>
    isInJob ? `${resource.resourceType}/${id ?? digestOfContent(resource)}` : crypto.randomUUID();
  return { scope: scope ?? '', seed: () => (seed ??= newSeed()) };
}

function applyRules(rules: CompiledRule[], resource: ElementNode, pass: Pass): void {
  for (const { place, select, apply } of rules) {
    let node = resource;
    try {
      for (node of select(resource)) apply(node, pass);
    } catch (error) {
      const why = error instanceof RuleError ? error.message : 'Its path cannot be evaluated there.';
      throw new FerryError(`${place} has failed on ${node.path}. ${why}`);
    }
  }
}

function addLabels(resource: ElementNode, labels: Set<Label>, definitions: Definitions): void {
  if (labels.size === 0) return;
  const { children, type } = resource;
  const [meta] = resource.childrenAt('meta');
  const present = meta?.childrenAt('security').flatMap((label) => label.childrenAt('code')) ?? [];
  const security = LABELS.filter(
    ({ code }) => labels.has(code) && !present.some(({ value }) => value === code),
  );
  const [added] = treeOf(definitions, { resourceType: type, meta: { security } }).children;
  if (meta) for (const label of added?.children ?? []) meta.adopt(label);
  else if (added) children.splice(children.findIndex(({ key }) => key === 'id') + 1, 0, added);
}

/** The paths in the result of the dates that rules have decided. */
function ruledDatesOf(root: ElementNode, definitions: Definitions): string[] {
  const marked = jsonOf(root, {
    valueOf: ({ value, isDecided }) => (value === undefined ? undefined : isDecided),
  });
  return walk(definitions, marked ?? {}).flatMap((place) =>
    isDate(place) && place.value === true ? place.path : [],
  );
}
