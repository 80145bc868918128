// What each method does to the elements that its rule selects.
import { cbc } from '@noble/ciphers/aes.js';
import { concatBytes, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { isDate, shiftDate } from '../../fhir/dates';
import { spellingOf, type Json } from '../../fhir/json';
import { parseRestReference } from '../../fhir/reference';
import { keyedHash } from '../linkage/digests';
import type { Rule, RuleParameters } from '../recipe/rules-format';
import type { Setting } from './deidentifier';
import { refuseDeadEnd, type RulesModel } from './rules-model';
import { generalizer, substituter, typed } from './rules-replace';
import type { ElementNode } from './rules-tree';

export type Label =
  'REDACTED' | 'ABSTRED' | 'CRYTOHASH' | 'MASKED' | 'PERTURBED' | 'SUBSTITUTED' | 'GENERALIZED';

/** One resource's way through the rules. */
export interface Pass {
  /** For `meta.security`. */
  labels: Set<Label>;
  /** All whose dates move together have the same. */
  scope: string;
  /** Stands in for chance. In a job, it is the resource's own in every run. */
  seed: () => string;
}

export type Method = (node: ElementNode, pass: Pass) => void;
/** Is given each value that no earlier rule has taken, also as text. */
type Change = (node: ElementNode, text: string, pass: Pass) => Label | undefined;

export interface Tools extends Setting {
  model: RulesModel;
  parameters: RuleParameters;
}

const MAX_AGE = 89;
const MAX_SHIFT = 50;
const DATE = /^(\d{4})(-\d\d)?(-\d\d)?(?:(T\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d))?/;
const URN = /^(urn:uuid:(?=[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$)|urn:oid:(?=[\d.]+$)|#)(.*)$/i;
const LEAST = new Map([
  ['positiveInt', 1],
  ['unsignedInt', 0],
]);

/** `types` are those that the rule's path can select. */
export function methodOf(rule: Rule, types: string[], tools: Tools): Method {
  switch (rule.method) {
    case 'keep':
      return onValues(() => undefined);
    case 'redact':
      return onValues(redactor(tools));
    case 'dateShift':
      return onValuesOf((type) => isDate({ type }), 'date', types, tools, dateShifter(tools));
    case 'cryptoHash':
      return onValues(sparingLinks(hasher(tools), tools));
    case 'encrypt':
      return onValues(sparingLinks(encrypter(tools), tools));
    case 'perturb':
      return perturber(rule, types, tools);
    case 'substitute':
      return substituter(rule.replaceWith as Json, types, tools.definitions);
    case 'generalize':
      return generalizer(rule, types, tools);
  }
}

function onValues(change: Change, applies: (type: string) => boolean = () => true): Method {
  return function visit(node, pass): void {
    if (node.isTaken) return;
    node.isTaken = applies(node.type);
    const label = node.isTaken && node.value !== undefined && change(node, textOf(node.value), pass);
    if (label) pass.labels.add(label);
    for (const child of node.children) if (child.kind !== 'resource') visit(child, pass);
  };
}

/** Microsoft's anonymizer shields the values of other types from later rules. Here they are left for those. */
function onValuesOf(
  applies: (type: string) => boolean,
  what: string,
  types: string[],
  { model }: Tools,
  change: Change,
): Method {
  if (types.length > 0 && !model.typesWithin(types).some(applies))
    refuseDeadEnd(`Its path selects no ${what}.`);
  return onValues(change, applies);
}

function textOf(value: Json): string {
  // As .NET writes them, so that hashes are the same.
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return spellingOf(value) ?? (value as string);
}

function redactor(tools: Tools): Change {
  const { parameters, isInJob, now } = tools;
  return (node, text) => {
    const given = node.value;
    node.value = undefined;
    if (isDate(node)) {
      // A target would refuse a year as an instant.
      const keepsYear = parameters.enablePartialDatesForRedact && !(isInJob && node.type === 'instant');
      if (keepsYear && !showsGreatAge(text, now)) node.value = DATE.exec(text)?.[1];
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

function showsGreatAge(text: string, now: number): boolean {
  const [, year, month = '-01', day = '-01'] = DATE.exec(text) ?? [];
  const today = new Date(now).toISOString();
  return Number(today.slice(0, 4)) - Number(year) - (today.slice(4, 10) < month + day ? 1 : 0) > MAX_AGE;
}

/** A key that the rules leave empty comes from the user's own. */
function keyOf(
  name: 'dateShiftKey' | 'cryptoHashKey' | 'encryptKey',
  { parameters, hash }: Tools,
): Uint8Array {
  return parameters[name] ? utf8ToBytes(parameters[name]) : hexToBytes(hash(`${name} of rules`));
}

/** From 0 up to 1. */
function fractionOf(hex: string): number {
  return parseInt(hex.slice(0, 12), 16) / 16 ** 12;
}

function dateShifter(tools: Tools): Change {
  const [redact, hash] = [redactor(tools), keyedHash(keyOf('dateShiftKey', tools))];
  let latest: { scope?: string; days: number } = { days: 0 };
  const daysIn = (scope: string): number => {
    if (scope !== latest.scope)
      latest = { scope, days: Math.floor(fractionOf(hash(scope)) * 2 * MAX_SHIFT) - MAX_SHIFT };
    return latest.days < 0 ? latest.days : latest.days + 1;
  };
  return (node, text, pass) => {
    const [, year, month, day, time, zone] = DATE.exec(text) ?? [];
    const amount = tools.parameters.dateShiftFixedOffsetInDays ?? daysIn(pass.scope);
    const moved =
      day && !showsGreatAge(text, tools.now) && shiftDate(`${year}${month}${day}`, { amount, unit: 'days' });
    if (!moved) return redact(node, text, pass);
    // Microsoft's anonymizer spells UTC so in an instant.
    const offset = zone === 'Z' && node.type === 'instant' ? '+00:00' : zone;
    node.value = time && node.type !== 'date' ? `${moved}${time.replace(/\d/g, '0')}${offset}` : moved;
    return 'PERTURBED';
  };
}

export function isReferenceText({ key, parent }: ElementNode): boolean {
  return key === 'reference' && parent?.type === 'Reference';
}

/** In a job, the plan gives a resource a new id, and its references their new ends. */
function sparingLinks(change: Change, tools: Tools): Change {
  if (!tools.isInJob) return change;
  const hash = hasher(tools);
  return (node, text, pass) => {
    const isId = node.key === 'id' && node.parent?.kind === 'resource';
    if (!isId && !isReferenceText(node)) return change(node, text, pass);
    // A ciphertext is no id, and would differ between an id and a reference to it.
    if (isId ? node.parent?.parent : node.isInBundle) return hash(node, text, pass);
    return undefined;
  };
}

function hasher(tools: Tools): Change {
  const hash = keyedHash(keyOf('cryptoHashKey', tools));
  const hashReference = (text: string): string => {
    const [, prefix, rest = ''] = URN.exec(text) ?? [];
    if (prefix) return prefix + (rest && hash(rest));
    const { type, id = '', version } = parseRestReference(text) ?? {};
    if (!tools.definitions.isResourceType(type)) return hash(text);
    const suffix = version === undefined ? '' : `/_history/${version}`;
    return text.slice(0, -(id.length + suffix.length)) + hash(id) + suffix;
  };
  return (node, text) => {
    node.value = isReferenceText(node) ? hashReference(text) : hash(text);
    return 'CRYTOHASH';
  };
}

function chanceAt(node: ElementNode, text: string, pass: Pass, { hash }: Tools): string {
  let place = '';
  for (let at: ElementNode | undefined = node; at; at = at.parent) place += ` ${at.key} ${at.index}`;
  return hash(`chance ${pass.seed()}${place} ${text}`);
}

/** AES-CBC, as Base64 of the initialization vector and the ciphertext. */
function encrypter(tools: Tools): Change {
  const key = keyOf('encryptKey', tools);
  return (node, text, pass) => {
    const vector = hexToBytes(chanceAt(node, text, pass, tools).slice(0, 32));
    const bytes = concatBytes(vector, cbc(key, vector).encrypt(utf8ToBytes(text)));
    node.value = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    return 'MASKED';
  };
}

function perturber(rule: Extract<Rule, { method: 'perturb' }>, types: string[], tools: Tools): Method {
  const { model, definitions } = tools;
  const isNumber = (type: string): boolean =>
    type === 'decimal' || type === 'integer64' || model.isA(type, 'integer');
  const perturb = onValuesOf(isNumber, 'number', types, tools, (node, text, pass) => {
    const given = Number(text);
    const span = rule.span * (rule.rangeType === 'proportional' ? Math.abs(given) : 1);
    const moved = given + span * (fractionOf(chanceAt(node, text, pass, tools)) - 0.5);
    const rounded = Number(moved.toFixed(node.type === 'decimal' ? (rule.roundTo ?? 2) : 0));
    node.value = typed(String(Math.max(rounded, LEAST.get(node.type) ?? -Infinity)), node.type, definitions);
    return 'PERTURBED';
  });
  return (selected, pass) => {
    const amounts = selected.ownNodes().filter(({ type }) => type === 'Money' || model.isA(type, 'Quantity'));
    const open = amounts.filter((amount) => amount.childrenAt('value').some(({ isTaken }) => !isTaken));
    perturb(selected, pass);
    // A number is of no use without its unit.
    for (const { children } of open)
      for (const child of children) child.isTaken ||= child.kind === 'primitive';
  };
}
