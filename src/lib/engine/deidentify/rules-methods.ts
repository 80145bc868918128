// What each method does to the elements that its rule selects.
import { isDate, shiftDate } from '../../fhir/dates';
import { spellingOf, type Json } from '../../fhir/json';
import { keyedHash } from '../linkage/digests';
import type { Rule, RuleParameters } from '../recipe/rules-format';
import type { Setting } from './deidentifier';
import { keyedRandomAt, encrypter, hasher, secretKeyOf, exceptLinks } from './rules-keyed';
import { refuseDeadEnd, type RulesModel } from './rules-model';
import { generalizer, substituter, parsePrimitive } from './rules-replace';
import type { ElementNode } from './rules-tree';

export type Label =
  'REDACTED' | 'ABSTRED' | 'CRYTOHASH' | 'MASKED' | 'PERTURBED' | 'SUBSTITUTED' | 'GENERALIZED';

/** The state of one resource's pass through the rules. */
export interface Pass {
  /** The labels that the methods add to `meta.security`. */
  labels: Set<Label>;
  /** Equal for resources whose dates move by the same days. */
  scope: string;
  /** The seed of `perturb` and `encrypt`. In a job, a resource has the same in every run. */
  seed: () => string;
}

export type Method = (node: ElementNode, pass: Pass) => void;
/** Changes one value that no earlier rule has decided, and gives the label for that. */
export type Change = (node: ElementNode, text: string, pass: Pass) => Label | undefined;

export interface RuleSetting extends Setting {
  model: RulesModel;
  parameters: RuleParameters;
}

const MAX_AGE = 89;
const MAX_SHIFT = 50;
const DATE = /^(\d{4})(-\d\d)?(-\d\d)?(?:(T\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d))?/;
const LEAST = new Map([
  ['positiveInt', 1],
  ['unsignedInt', 0],
]);

/** `types` are those that the rule's path can select. */
export function methodOf(rule: Rule, types: string[], setting: RuleSetting): Method {
  switch (rule.method) {
    case 'keep':
      return onValues(() => undefined);
    case 'redact':
      return onValues(redactor(setting));
    case 'dateShift':
      return onValuesOf((type) => isDate({ type }), 'date', types, setting, dateShifter(setting));
    case 'cryptoHash':
      return onValues(exceptLinks(hasher(setting), setting));
    case 'encrypt':
      return onValues(exceptLinks(encrypter(setting), setting));
    case 'perturb':
      return perturber(rule, types, setting);
    case 'substitute':
      return substituter(rule.replaceWith as Json, types, setting.definitions);
    case 'generalize':
      return generalizer(rule, types, setting);
  }
}

function onValues(change: Change, applies: (type: string) => boolean = () => true): Method {
  return function visit(node, pass): void {
    if (node.isDecided) return;
    node.isDecided = applies(node.type);
    const label = node.isDecided && node.value !== undefined && change(node, textOf(node.value), pass);
    if (label) pass.labels.add(label);
    for (const child of node.children) if (child.kind !== 'resource') visit(child, pass);
  };
}

/** Microsoft's anonymizer shields the values of other types from later rules. Here they are left for those. */
function onValuesOf(
  applies: (type: string) => boolean,
  what: string,
  types: string[],
  { model }: RuleSetting,
  change: Change,
): Method {
  if (types.length > 0 && !model.typesWithin(types).some(applies))
    refuseDeadEnd(`Its path selects no ${what}.`);
  return onValues(change, applies);
}

function textOf(value: Json): string {
  // Booleans are spelled as in .NET, so that their hashes equal those of Microsoft's anonymizer.
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return spellingOf(value) ?? (value as string);
}

function redactor(setting: RuleSetting): Change {
  const { parameters, isInJob, now } = setting;
  return (node, text) => {
    const given = node.value;
    node.value = undefined;
    if (isDate(node)) {
      // A target would refuse a year as an instant.
      const keepsYear = parameters.enablePartialDatesForRedact && !(isInJob && node.type === 'instant');
      if (keepsYear && !showsAgeOver89(text, now)) node.value = DATE.exec(text)?.[1];
    } else if (node.parent?.type === 'Age' && node.type === 'decimal') {
      if (parameters.enablePartialAgesForRedact && Number(text) <= MAX_AGE) node.value = given;
    } else if (node.key === 'postalCode' && parameters.enablePartialZipCodesForRedact) {
      const kept = parameters.restrictedZipCodeTabulationAreas?.some((area) => text.startsWith(area)) ? 0 : 3;
      node.value = text.slice(0, kept) + text.slice(kept).replace(/\d/g, '0');
      return 'ABSTRED';
    }
    return 'REDACTED';
  };
}

function showsAgeOver89(text: string, now: number): boolean {
  const [, year, month = '-01', day = '-01'] = DATE.exec(text) ?? [];
  const today = new Date(now).toISOString();
  return Number(today.slice(0, 4)) - Number(year) - (today.slice(4, 10) < month + day ? 1 : 0) > MAX_AGE;
}

/** A number from 0 up to 1. */
function fractionOf(hex: string): number {
  return parseInt(hex.slice(0, 12), 16) / 16 ** 12;
}

/** The days come from an HMAC and are never 0, so they differ from those of Microsoft's anonymizer for the same key. */
function dateShifter(setting: RuleSetting): Change {
  const [redact, hash] = [redactor(setting), keyedHash(secretKeyOf('dateShiftKey', setting))];
  let latest: { scope?: string; days: number } = { days: 0 };
  const daysIn = (scope: string): number => {
    if (scope !== latest.scope)
      latest = { scope, days: Math.floor(fractionOf(hash(scope)) * 2 * MAX_SHIFT) - MAX_SHIFT };
    return latest.days < 0 ? latest.days : latest.days + 1;
  };
  return (node, text, pass) => {
    const [, year, month, day, time, zone] = DATE.exec(text) ?? [];
    const amount = setting.parameters.dateShiftFixedOffsetInDays ?? daysIn(pass.scope);
    const moved =
      day &&
      !showsAgeOver89(text, setting.now) &&
      shiftDate(`${year}${month}${day}`, { amount, unit: 'days' });
    if (!moved) return redact(node, text, pass);
    // Microsoft's anonymizer spells UTC so in an instant.
    const offset = zone === 'Z' && node.type === 'instant' ? '+00:00' : zone;
    node.value = time && node.type !== 'date' ? `${moved}${time.replace(/\d/g, '0')}${offset}` : moved;
    return 'PERTURBED';
  };
}

function perturber(
  rule: Extract<Rule, { method: 'perturb' }>,
  types: string[],
  setting: RuleSetting,
): Method {
  const { model, definitions } = setting;
  const isNumber = (type: string): boolean =>
    type === 'decimal' || type === 'integer64' || model.isA(type, 'integer');
  const perturb = onValuesOf(isNumber, 'number', types, setting, (node, text, pass) => {
    const given = Number(text);
    const span = rule.span * (rule.rangeType === 'proportional' ? Math.abs(given) : 1);
    const moved = given + span * (fractionOf(keyedRandomAt(node, text, pass, setting)) - 0.5);
    const rounded = Number(moved.toFixed(node.type === 'decimal' ? (rule.roundTo ?? 2) : 0));
    node.value = parsePrimitive(
      String(Math.max(rounded, LEAST.get(node.type) ?? -Infinity)),
      node.type,
      definitions,
    );
    return 'PERTURBED';
  });
  return (selected, pass) => {
    const amounts = selected.ownNodes().filter(({ type }) => type === 'Money' || model.isA(type, 'Quantity'));
    const open = amounts.filter((amount) => amount.childrenAt('value').some(({ isDecided }) => !isDecided));
    perturb(selected, pass);
    // A number is of no use without its unit.
    for (const { children } of open)
      for (const child of children) child.isDecided ||= child.kind === 'primitive';
  };
}
