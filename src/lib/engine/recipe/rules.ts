// Rules of de-identification, as a file and a recipe hold them. See docs/deidentify.md.
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import * as z from 'zod';
import { FerryError } from '../../client/errors';
import { digestOfContent } from '../../fhir/digest';
import { isObject, MAX_DEPTH, type Json } from '../../fhir/json';
import { RELEASES, type Release } from '../../fhir/resource';
import { listChoices } from '../../fhir/wording';
import { PRESETS } from './recipe';
import type { Rule, Rules } from './rules-format';
import { lacksKeys, withoutKeys } from './rule-keys';

// Zod would otherwise try `eval`, which the app's content security policy forbids.
z.config({ jitless: true });

const path = z.string().min(1);
const RULE_SCHEMAS = {
  keep: z.strictObject({ path, method: z.literal('keep') }),
  redact: z.strictObject({ path, method: z.literal('redact') }),
  dateShift: z.strictObject({ path, method: z.literal('dateShift') }),
  cryptoHash: z.strictObject({ path, method: z.literal('cryptoHash') }),
  encrypt: z.strictObject({ path, method: z.literal('encrypt') }),
  substitute: z.strictObject({ path, method: z.literal('substitute'), replaceWith: z.unknown() }),
  perturb: z.strictObject({
    path,
    method: z.literal('perturb'),
    span: z.number().min(0),
    rangeType: z.enum(['fixed', 'proportional']).optional(),
    roundTo: z.int().min(0).max(28).optional(),
  }),
  generalize: z.strictObject({
    path,
    method: z.literal('generalize'),
    cases: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
    otherValues: z.enum(['redact', 'keep']).optional(),
  }),
};

const PARAMETERS = z
  .strictObject({
    dateShiftKey: z.string(),
    dateShiftScope: z.enum(['resource', 'file', 'folder']),
    dateShiftFixedOffsetInDays: z.int().gt(-1e6).lt(1e6),
    cryptoHashKey: z.string(),
    encryptKey: z.string(),
    enablePartialAgesForRedact: z.boolean(),
    enablePartialDatesForRedact: z.boolean(),
    enablePartialZipCodesForRedact: z.boolean(),
    restrictedZipCodeTabulationAreas: z.array(z.string()),
    customSettings: z.unknown(),
  })
  .partial();

const ON_ERROR = z.enum(['raise', 'skip']);
const SHAPE = z
  .strictObject({
    $schema: z.string(),
    preset: z.enum(PRESETS),
    fhirVersion: z.enum(RELEASES),
    processingErrors: ON_ERROR,
    processingError: ON_ERROR,
    fhirPathRules: z.array(z.union(Object.values(RULE_SCHEMAS))),
    parameters: PARAMETERS,
    file: z.strictObject({ name: z.string(), lines: z.array(z.int()) }),
  })
  .partial() satisfies z.ZodType<Rules>;

/** For a recipe's schema. Throws as `parseRules` does. */
export const RULES_SCHEMA = z.preprocess(
  (given) => (isObject(given as Json) ? parseRules(given) : given),
  SHAPE,
);

const AES_KEY_BYTES = [16, 24, 32];

/** Reads the text of a file of rules, which may have comments and trailing commas. */
export function readRules(given: string, name: string): Rules {
  const text = given.replace(/^\uFEFF/, '');
  const lineAt = (offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;
  const refuse = (offset: number, what: string): FerryError =>
    badInput(`${name} cannot be read as rules. At line ${lineAt(offset)}: ${what}.`);
  const checkKeys = ({ type, offset, children = [] }: Node, depth: number): void => {
    if (depth > MAX_DEPTH) throw refuse(offset, 'it is nested too deeply');
    const keys = type === 'object' ? children.map((member): unknown => member.children?.[0]?.value) : [];
    const twice = children.find((_, index) => keys.indexOf(keys[index]) < index && type === 'object');
    if (twice) throw refuse(twice.offset, `the key "${twice.children?.[0]?.value}" stands twice`);
    for (const child of children) checkKeys(child, depth + 1);
  };

  // A letter that is misread would keep a rule's criteria from matching.
  const misread = text.replaceAll('\0', '\uFFFD').indexOf('\uFFFD');
  if (misread >= 0) throw refuse(misread, 'it is not in UTF-8. Save it in that encoding');
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    // The parser recurses, and throws for nothing else.
    throw refuse(0, 'it is nested too deeply');
  }
  const [first] = errors;
  const fault = first && printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  if (first || tree?.type !== 'object')
    throw refuse(
      first?.offset ?? 0,
      fault ? `this is no JSON (${fault.toLowerCase()})` : 'it is no JSON object',
    );
  checkKeys(tree, 0);
  const value = JSON.parse(JSON.stringify(getNodeValue(tree))) as Record<string, unknown>;
  const list = findNodeAtLocation(tree, [nearest(Object.keys(value), 'fhirPathRules')]);
  return parseRules({
    ...value,
    file: { name, lines: list?.children?.map(({ offset }) => lineAt(offset)) ?? [] },
  });
}

/** Checks all but the FHIRPath, and gives each name and value its usual spelling. */
export function parseRules(given: unknown): Rules {
  const { fhirPathRules: list = [], ...rest } = respell(given, SHAPE) as Record<string, unknown>;
  const file = SHAPE.shape.file.safeParse(rest.file).data;
  const whole = file ? `The rules in ${file.name}` : 'The rules';
  const refuse = (what: string): FerryError => badInput(`${whole} are not valid. ${what}`);
  if (!isObject(given as Json)) throw refuse('They have to be a JSON object.');
  const rules = check(rest, SHAPE, refuse);
  if (!Array.isArray(list)) throw refuse('fhirPathRules has to be a list.');
  if (list.length === 0 && !rules.preset)
    throw refuse('They need fhirPathRules or a preset, or they change nothing.');
  if (lacksKeys(rules))
    throw badInput(`${whole} had keys, which Ferry does not keep. Give the file of rules again.`);
  const bytes = new TextEncoder().encode(rules.parameters?.encryptKey).length;
  if (bytes > 0 && !AES_KEY_BYTES.includes(bytes))
    throw refuse(`encryptKey has ${bytes} bytes, and needs ${listChoices(AES_KEY_BYTES.map(String))}.`);

  const fhirPathRules = list.map((one: unknown, index): Rule => {
    const { path, method } = respell(one, RULE_SCHEMAS.keep) as Record<string, unknown>;
    const refuseRule = (what: string): FerryError => badRule(placeOfRule(index, path, file), what);
    const methods = Object.keys(RULE_SCHEMAS);
    const name = nearest(methods, String(method)) as Rule['method'];
    if (methods.includes(name))
      return check<Rule>(respell(one, RULE_SCHEMAS[name]), RULE_SCHEMAS[name], refuseRule);
    const fault = method === undefined ? 'It has no method' : `There is no method ${JSON.stringify(method)}`;
    throw refuseRule(`${fault}. Use ${listChoices(methods)}.`);
  });
  return { ...rules, fhirPathRules };
}

/** Names a rule at the start of a sentence, such as "Rule 2 (Patient.name) at line 4 of study.json". */
export function placeOfRule(index: number, path: unknown, file: Rules['file']): string {
  const line = file?.lines[index] === undefined ? '' : ` at line ${file.lines[index]} of ${file.name}`;
  return `Rule ${index + 1}${typeof path === 'string' && path ? ` (${path})` : ''}${line}`;
}

export function badRule(place: string, what: string): FerryError {
  return badInput(`${place} is not valid. ${what}`);
}

/** The release that rules say they are for. They need not have been parsed. */
export function releaseOfRules(rules: unknown): Release | undefined {
  return SHAPE.shape.fhirVersion.safeParse((respell(rules, SHAPE) as Rules).fhirVersion).data;
}

/** A digest of what the rules do, whatever their file's name and layout. Keys stay out, since a short one could be guessed from it. */
export function digestOfRules(rules: Rules): string {
  const { preset = null, fhirPathRules = [], parameters = {} } = withoutKeys(rules);
  return digestOfContent({ preset, fhirPathRules, parameters: { ...parameters } } as Json);
}

function nearest(names: readonly string[], given: string): string {
  return names.find((name) => name.toLowerCase() === given.trim().toLowerCase()) ?? given;
}

/** Microsoft's reader takes any letter case, numbers and booleans in quotes, and null or "" for what is not set. */
function respell(given: unknown, schema: z.ZodObject): unknown {
  const result = new Map<string, unknown>();
  for (const [spelled, value] of Object.entries(isObject(given as Json) ? (given as object) : {})) {
    const known = nearest(Object.keys(schema.shape), spelled);
    // Two spellings of one key are refused, as one that is not known.
    const key = result.has(known) ? `${spelled} a second time` : known;
    const field: unknown = Object.hasOwn(schema.shape, key) ? schema.shape[key] : undefined;
    const isUnset =
      value === undefined || (field instanceof z.ZodOptional && (value === null || value === ''));
    if (!isUnset)
      result.set(key, respellValue(value, field instanceof z.ZodOptional ? field.unwrap() : field));
  }
  return Object.fromEntries(result);
}

function respellValue(value: unknown, field: unknown): unknown {
  if (field instanceof z.ZodObject && isObject(value as Json)) return respell(value, field);
  if (typeof value !== 'string') return value;
  if (field instanceof z.ZodEnum) return nearest(field.options.map(String), value);
  if (field instanceof z.ZodLiteral) return nearest([String(field.value)], value);
  if (field instanceof z.ZodBoolean && /^(true|false)$/i.test(value)) return /^t/i.test(value);
  return field instanceof z.ZodNumber && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

function check<T>(given: unknown, schema: z.ZodType<T>, refuse: (what: string) => FerryError): T {
  const { data, error } = schema.safeParse(given, { reportInput: true });
  if (!error) return data;
  const describe = (issue: z.core.$ZodIssue): string => {
    const where = z.core.toDotPath(issue.path);
    if (issue.code !== 'unrecognized_keys')
      return issue.input === undefined ? `It needs ${where}.` : `At ${where}: ${issue.message}.`;
    const known = where === 'parameters' ? PARAMETERS : schema;
    const names = known instanceof z.ZodObject ? Object.keys(known.shape) : [];
    const choices = listChoices(
      names.filter((name) => !['$schema', 'file', 'processingError'].includes(name)),
    );
    return `Ferry does not know ${listChoices(issue.keys)} here. Use ${choices}.`;
  };
  throw refuse(error.issues.map(describe).join(' '));
}

function badInput(message: string): FerryError {
  return new FerryError(message, 'bad-input');
}
