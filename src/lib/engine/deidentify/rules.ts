// De-identification by rules in the format of Microsoft's FHIR anonymizer. See docs/rules.md.
import { FerryError } from '../../client/errors';
import { isDate } from '../../fhir/dates';
import { digestOfContent } from '../../fhir/digest';
import type { JsonObject } from '../../fhir/json';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { canMix, withId, type Resource } from '../../fhir/resource';
import { getOrAdd } from '../plan/collections';
import { badRule, parseRules, placeOfRule } from '../recipe/rules';
import type { Rule, Rules } from '../recipe/rules-format';
import type { Context, Deidentifier, Setting } from './deidentifier';
import { presetDeidentifier } from './presets';
import { methodOf, type Label, type Method, type Pass, type Tools } from './rules-methods';
import { COMPUTED, loadRulesModel, refuseDeadEnd } from './rules-model';
import { mend } from './rules-mend';
import { fillFromPreset } from './rules-preset';
import { selectorOf } from './rules-select';
import { parseExpression, RuleError, type Expression } from './rules-syntax';
import { jsonOf, treeOf, type ElementNode } from './rules-tree';

const system = 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue';
/** As Microsoft's anonymizer words and orders them. */
const LABELS: Array<{ system?: string; code: Label; display: string }> = [
  { system, code: 'REDACTED', display: 'redacted' },
  { system, code: 'ABSTRED', display: 'abstracted' },
  { system, code: 'CRYTOHASH', display: 'cryptographic hash function' },
  { system, code: 'MASKED', display: 'masked' },
  { code: 'PERTURBED', display: 'exact value is replaced with another exact value' },
  { code: 'SUBSTITUTED', display: 'exact value is replaced with a predefined value' },
  { code: 'GENERALIZED', display: 'exact value is replaced with a general value' },
];

/** Paths in Microsoft's own files that select nothing, in some release or in all. People bring copies of those files. */
const IDLE_PATHS = new Set([
  'TestResource',
  'DeviceComponent.ProductionSpecification.productionSpec',
  'Claim.supportingInfo.value',
  'ClaimResponse.insurance.businessArrangement',
  'Invoice.cancelledReason',
]);
/** And those whose meaning is plain. */
const MEANT_PATHS = new Map([
  ['HealthcareService.notAvaliable.description', 'HealthcareService.notAvailable.description'],
  ["nodesByType('Observation').ofType(Quantity).value", 'Observation.value.ofType(Quantity).value'],
]);

interface CompiledRule {
  place: string;
  expression: Expression;
  select: (resource: ElementNode) => ElementNode[];
  apply: Method;
}

export function checkRules(given: Rules): void {
  eachRule(parseRules(given), (rule) => {
    const cases = rule.method === 'generalize' ? Object.entries(rule.cases).flat() : [];
    for (const text of [rule.path, ...cases]) parseExpression(String(text));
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
  const tools: Tools = { ...setting, parameters, model: await loadRulesModel(definitions) };
  const compiled = eachRule(rules, (rule, place) => compileRule(rule, place, tools));
  const preset = rules.preset && presetDeidentifier(rules.preset, setting);
  const byType = new Map<string, CompiledRule[]>();
  const rulesFor = (type: string): CompiledRule[] =>
    getOrAdd(byType, type, () =>
      compiled.filter(({ expression }) => tools.model.typesOf(expression, [type]).length > 0),
    );

  const deidentify: Deidentifier = (resource, context) => {
    const labels = new Map<ElementNode, Set<Label>>();
    const labelsOf = (node: ElementNode): Set<Label> =>
      node.kind !== 'resource' && node.parent
        ? labelsOf(node.parent)
        : getOrAdd(labels, node, () => new Set());
    const named = isInJob ? withId(resource, context.id) : resource;
    const root = treeOf(definitions, named, 'Resource', (holder) => labelsOf(holder).add('REDACTED'));
    const resources = root.allNodes().filter(({ kind }) => kind === 'resource');
    const pass = passOf(resource, context, tools);
    for (const node of resources) applyRules(rulesFor(node.type), node, { ...pass, labels: labelsOf(node) });

    if (preset) {
      const origins = new Map<JsonObject, JsonObject>();
      fillFromPreset(root, preset(resource, { ...context, origins }), origins, definitions);
    }
    if (preset || isInJob) for (const node of resources) mend(node, isInJob);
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

function eachRule<T>({ fhirPathRules = [], file }: Rules, take: (rule: Rule, place: string) => T): T[] {
  return fhirPathRules.map((rule, index) => {
    const place = placeOfRule(index, rule.path, file);
    try {
      return take(rule, place);
    } catch (error) {
      throw error instanceof RuleError || error instanceof FerryError ? badRule(place, error.message) : error;
    }
  });
}

function compileRule(rule: Rule, place: string, tools: Tools): CompiledRule {
  const { model } = tools;
  const expression = parseExpression(MEANT_PATHS.get(rule.path) ?? rule.path);
  const types = model.typesOf(
    expression,
    model.resourceTypes,
    IDLE_PATHS.has(rule.path) ? undefined : refuseDeadEnd,
  );
  if (types.includes(COMPUTED)) refuseDeadEnd('Its path computes a value, and selects no element.');
  return { place, expression, select: selectorOf(expression, model), apply: methodOf(rule, types, tools) };
}

function passOf(
  resource: Resource,
  { id, file }: Context,
  { isInJob, parameters }: Tools,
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
    valueOf: ({ value, isTaken }) => (value === undefined ? undefined : isTaken),
  });
  return walk(definitions, marked ?? {}).flatMap((place) =>
    isDate(place) && place.value === true ? place.path : [],
  );
}
