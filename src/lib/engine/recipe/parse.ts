// Checks a recipe and fills in its defaults, before anything is stored or sent.
import * as z from 'zod';
import { parseBase } from '../../client/connect';
import { FerryError } from '../../client/errors';
import { dayOf, SHIFT_UNITS } from '../../fhir/dates';
import { CATEGORIES } from '../../fhir/kinds';
import { isResourceName, RELEASES } from '../../fhir/resource';
import { listChoices } from '../../fhir/wording';
import { isKindItem, normalName } from '../sources/exclusions';
import { findNeededType, queryOf } from '../sources/query';
import {
  CHOICES_BY_KIND,
  CONFLICT_KINDS,
  deidentificationOf,
  FORMAT_NAMES,
  LEAK_KINDS,
  PRESETS,
} from './recipe';
import type { IdMode, Recipe, RecipeInput, RecipeOptions, Tag, TransformSpec } from './recipe';
import { RULES_SCHEMA } from './rules';
import { checkShard } from './shard';

// Zod would otherwise try `eval`, which the app's content security policy forbids.
z.config({ jitless: true });

const flag = z.boolean();
const texts = z.array(z.string());
const shift = z.union([
  z
    .strictObject({ amount: z.int().gt(-1e7).lt(1e7), unit: z.enum(SHIFT_UNITS) })
    .describe('Moves every date.'),
  z.strictObject({
    toToday: z.string().describe('The date that becomes today, or "newest" for the newest in the data.'),
  }),
]);
const tag = z.strictObject({ system: z.string(), code: z.string() }).describe('Tags each resource.');
const deidentify = z
  .union([z.enum(PRESETS), RULES_SCHEMA])
  .describe('A preset, or the content of a file of rules.');
const conflictChoice = z.union([
  z.enum(['source', 'target', 'skip']),
  z.templateLiteral([z.string().min(1), '/', z.string().min(1)]),
]);
const release = z
  .enum(RELEASES)
  .optional()
  .describe('The release of source files, in place of what they show.');

/** static/recipe.schema.json is made from this. Its descriptions are the users' reference for recipes. */
export const RECIPE_SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  title: z.string().optional().describe("The job's name, in lists and reports."),
  name: z
    .string()
    .optional()
    .describe('To a sync, runs of one name and source are one recipe, whatever they select.'),
  source: z.union([
    z.strictObject({
      url: z.string().describe('A FHIR base URL.'),
      search: texts.optional().describe('Searches, references, Patient/1/$everything or $export.'),
      cohort: texts.optional().describe("Searches whose patients' whole records are copied."),
      recordNumbers: texts.optional().describe("Identifiers whose patients' whole records are copied."),
      recordSystem: z
        .string()
        .optional()
        .describe('The identifier system of the record numbers. By default, any.'),
    }),
    z.strictObject({
      files: texts.describe("Files and folders. For `ferry run`, paths count from the recipe's folder."),
      dataSet: z.string().optional().describe('Files of one name share their ids, so a later run updates.'),
    }),
  ]),
  selection: z
    .strictObject({
      limit: z.int().min(1).describe('The first so many, and what they refer to.'),
      perType: z.int().min(1).describe("Each patient's newest so many of each type, and what they refer to."),
      fetchMissing: flag.describe(
        'Fetches what the selection refers to from a source server. On by default.',
      ),
      exclude: texts.describe('Types to leave out, and resources by Type/id, fullUrl or UUID.'),
      excludeLabels: texts.describe('Security labels whose resources are left out, as code or system|code.'),
      keepDocuments: flag.describe('Stores documents and messages in files whole.'),
      examples: flag.describe("Loads a FHIR package's examples too."),
      shard: z
        .strictObject({ index: z.int(), count: z.int() })
        .describe('One part of the patients. The index counts from 1.'),
    })
    .partial()
    .optional(),
  transforms: z
    .array(z.union([z.strictObject({ deidentify }), z.strictObject({ shift }), z.strictObject({ tag })]))
    .optional()
    .describe('Applied in their order, but de-identification first. Only tags may be repeated.'),
  target: z.union([
    z.strictObject({
      url: z.string().describe('A FHIR base URL.'),
      import: z
        .enum(['auto', 'hapi', 'azure', 'pathling'])
        .optional()
        .describe("Has the target's $import do the writing."),
    }),
    z.strictObject({
      zip: z.string().min(1).describe('The zip that the command writes. The app names its own.'),
      layout: z
        .enum(['post', 'put', 'ndjson'])
        .optional()
        .describe('Bundles of POSTs, which is the default, bundles of PUTs, or NDJSON.'),
      format: z.enum(['json', 'xml', 'turtle']).optional().describe('By default, json.'),
      release,
    }),
    z.strictObject({
      folder: z
        .string()
        .min(1)
        .describe('The folder of NDJSON that the command writes. The app gives a zip.'),
      layout: z.literal('ndjson').optional(),
      format: z.literal('json').optional(),
      release,
    }),
  ]),
  options: z
    .strictObject({
      ids: z
        .enum(['assigned', 'derived', 'kept'])
        .describe("Ids that the target assigns, UUIDs that Ferry derives, or the source's own."),
      linkage: flag.describe(
        'Records the copies, so that a later run skips them. On by default for a server.',
      ),
      strict: flag.describe('Holds back what is not valid FHIR.'),
      provenance: flag.describe('Writes a Provenance for the job.'),
      unresolved: z
        .enum(['hold', 'unlink', 'trust'])
        .describe(
          'For a reference that does not resolve: hold its resource back, which is the default, take it out, or send it as it is.',
        ),
      overwrite: flag.describe('Lets kept ids overwrite what the target holds under them.'),
      includeOtherPatients: flag.describe(
        'Also copies the linked data of patients whom the job does not name.',
      ),
      preferredCopies: texts.describe(
        'The files or places to keep where copies contradict, the strongest first.',
      ),
      fileBases: z
        .record(z.string(), flag)
        .describe("By base URL, whether the files' plain ids are that server's."),
      joins: texts.describe(
        'The earlier data sets that the files are a part of. An empty list says that there is none.',
      ),
      match: flag.describe(
        "Uses the target's own where it has the same identifier, or canonical URL and version.",
      ),
      updateMatches: flag.describe("Gives each match the source's content."),
      matchTypes: texts.describe('Further types to match by identifier.'),
      matchSystems: texts.describe('The identifier systems that count for a match. By default, all.'),
      conflicts: z
        .record(z.string(), conflictChoice)
        .describe(
          "By a conflict's id or kind: source, target, skip, or which Type/id of several is the match.",
        ),
      sync: flag.describe("Deletes the recipe's copies of what has left its selection."),
      maxDeletePercent: z
        .number()
        .min(0)
        .max(100)
        .describe('The share of its copies that a sync deletes without asking. By default, 50.'),
      referrerSearch: z
        .enum(['whole', 'where-possible', 'none'])
        .describe(
          'How much of the target is searched for what refers to a copy before that is deleted. By default, whole.',
        ),
      full: flag.describe('Compares everything, and not only what has changed.'),
      reset: flag.describe("Also gives copies that were edited on the target the source's content again."),
      allowWeaker: flag.describe(
        'Writes to a target that has had better de-identified, or shifted, data. It is never saved.',
      ),
      allowLeaks: z
        .array(z.enum(LEAK_KINDS))
        .describe('What your rules are meant to let through the leak check.'),
    })
    .partial()
    .optional(),
  withdraw: texts
    .min(1)
    .optional()
    .describe(
      "Patients' ids on the source. The job copies nothing, deletes their copies and keeps them out.",
    ),
}) satisfies z.ZodType<RecipeInput>;

/** What a kind of target can do. */
export interface TargetFeatures {
  /** As it begins a sentence. */
  name: string;
  /** The first is the default. */
  ids: [IdMode, ...IdMode[]];
  linkage: boolean;
  provenance: boolean;
}

export function parseRecipe(
  input: unknown,
  featuresOf: (target: Recipe['target']) => TargetFeatures,
): Recipe {
  refuseErased(input);
  const given = checkShape(input);
  const [source, target] = [parseSource(given), parseTarget(given.target)];
  const { name, ids, ...can } = featuresOf(target);
  const { fetchMissing = true, ...selection } = given.selection ?? {};
  const usualIds = (given.options?.reset || selection.shard) && can.linkage ? 'derived' : ids[0];
  const { unresolved = 'hold', linkage = can.linkage, ids: idMode = usualIds, ...rest } = given.options ?? {};
  if (!ids.includes(idMode)) throw badInput(`${name} takes ${listChoices(ids)} ids, and not ${idMode} ones.`);
  if (linkage && !can.linkage) throw badInput(`${name} keeps no linkage.`);
  if (rest.provenance && !can.provenance) throw badInput(`${name} gets no Provenance.`);
  checkExclusions(source, selection);
  const options = { ids: idMode, linkage, unresolved, ...rest };
  const task = given.withdraw ? 'A withdrawal' : options.sync && 'A sync';
  if (task && !can.linkage) throw badInput(`${task} needs a server as its target.`);
  if (task && !linkage) throw badInput(`${task} needs linkage, to know which copies are Ferry's.`);
  if (options.match && !can.linkage) throw badInput(`${name} has nothing to match with.`);
  checkMatching(options);
  const transforms = parseTransforms(given.transforms ?? []);
  checkDeidentified({ transforms, options });
  if (options.reset) checkReset({ ...given, source, target, transforms, options });
  checkShard({ source, selection, transforms, target, options, withdraw: given.withdraw });
  const [title, recipeName] = [parseTitle(given.title), given.name?.trim()];
  return {
    version: 1,
    ...(title && { title }),
    ...(recipeName && { name: recipeName }),
    source,
    selection: { ...selection, fetchMissing },
    transforms,
    target,
    options,
    ...(given.withdraw && { withdraw: [...new Set(given.withdraw.map(parsePatientId))] }),
  };
}

const LONGEST_TITLE = 100;

/** One line, without the characters that steer a terminal or reverse the text beside it. Empty for none. */
export function parseTitle(text = ''): string {
  const title = text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  const { length } = [...title];
  if (length <= LONGEST_TITLE) return title;
  throw badInput(`The job's name has ${length} characters. Shorten it to ${LONGEST_TITLE}.`);
}

function checkShape(input: unknown): RecipeInput {
  const { version } = Object(input) as { version?: unknown };
  if (typeof version === 'number' && version > 1)
    throw badInput(`This recipe has version ${version}, so a newer Ferry made it. Use that Ferry.`);
  const { data, error } = RECIPE_SCHEMA.safeParse(input);
  if (data) return data;
  throw badInput(`The recipe is not valid. ${describeIssues(error.issues).join(' ')}`);
}

/** Of a union, only the form that comes nearest is described. */
function describeIssues(issues: z.core.$ZodIssue[], parent: PropertyKey[] = []): string[] {
  return issues.flatMap((issue) => {
    const path = [...parent, ...issue.path];
    const [nearest] =
      issue.code === 'invalid_union' ? issue.errors.toSorted((a, b) => a.length - b.length) : [];
    return nearest
      ? describeIssues(nearest, path)
      : `At ${z.core.toDotPath(path) || 'its top'}: ${issue.message}.`;
  });
}

/** Without those parts the job would select other data, or give it other pseudonyms. */
function refuseErased(input: unknown): void {
  const { erased } = Object(input) as Partial<Recipe>;
  if (!Array.isArray(erased)) return;
  const message = `The recipe is from a job that no longer has these: ${erased.join('; ')}. A job erases them at its end if it de-identifies, and loses them with its key.`;
  throw new FerryError(message, 'recipe-erased');
}

function parseSource({ source, withdraw }: RecipeInput): Recipe['source'] {
  // A withdrawal may know its patient by a data set and a plain id alone.
  if (source.files && source.files.length === 0 && !(withdraw && source.dataSet?.trim()))
    throw badInput('The recipe is not valid. At source.files: it needs at least one file.');
  if (source.files) return { files: source.files, dataSet: source.dataSet?.trim() || undefined };
  const [cohort, recordNumbers] = [linesOf(source.cohort), [...new Set(linesOf(source.recordNumbers))]];
  const recordSystem = recordNumbers.length > 0 && source.recordSystem?.trim();
  const parsed = {
    url: parseBase('source', source.url),
    search: linesOf(source.search),
    ...(cohort.length > 0 && { cohort }),
    ...(recordNumbers.length > 0 && { recordNumbers }),
    ...(recordSystem && { recordSystem }),
  };
  if (!withdraw) queryOf(parsed);
  else if (parsed.search.length + cohort.length + recordNumbers.length > 0)
    throw badInput('A withdrawal copies nothing, so it takes no search, cohort or record numbers.');
  return parsed;
}

function linesOf(texts: string[] = []): string[] {
  return texts.flatMap((text) => text.split(/[\r\n]+/).map((line) => line.trim())).filter(Boolean);
}

function parsePatientId(text: string): string {
  const id = text.trim().replace(/^Patient\//, '');
  if (/^[^\s/?#]+$/.test(id)) return id;
  throw badInput(`"${text}" is not a patient's id. Give the id on the source, such as 12 or Patient/12.`);
}

function checkMatching({ matchTypes = [], matchSystems = [], conflicts = {} }: RecipeOptions): void {
  const odd = matchTypes.find((type) => !isResourceName(type));
  if (odd !== undefined)
    throw badInput(`"${odd}" cannot be matched: it is not the name of a resource type, such as Encounter.`);
  const system = matchSystems.find((one) => one.trim() !== one || one === '');
  if (system !== undefined)
    throw badInput(`"${system}" is not an identifier system, such as http://hl7.org/fhir/sid/us-npi.`);
  for (const [key, choice] of Object.entries(conflicts)) {
    const kind = CONFLICT_KINDS.find((one) => one === key);
    if (!kind && !/^[\da-f]{12}$/.test(key))
      throw badInput(`"${key}" is neither a conflict's id nor a kind: ${listChoices(CONFLICT_KINDS)}.`);
    if (kind && !CHOICES_BY_KIND[kind].includes(choice))
      throw badInput(
        `For all conflicts of the kind ${kind}, choose ${listChoices(CHOICES_BY_KIND[kind])}. Anything else is chosen for one conflict, by its id.`,
      );
  }
}

function parseTarget(target: RecipeInput['target']): Recipe['target'] {
  if ('folder' in target) return { ...target, layout: 'ndjson', format: 'json' };
  if (!('zip' in target))
    return target.url === undefined ? target : { ...target, url: parseBase('target', target.url) };
  const { zip, layout = 'post', format = 'json', release } = target;
  if (layout === 'ndjson' && format !== 'json')
    throw badInput(`NDJSON cannot hold ${FORMAT_NAMES[format]}. Choose bundles, or JSON.`);
  return { zip, layout, format, ...(release && { release }) };
}

function checkExclusions(source: Recipe['source'], selection: RecipeInput['selection']): void {
  const { exclude = [], excludeLabels = [] } = selection ?? {};
  const odd = exclude.find((item) => !isKindItem(item) && normalName(item) === undefined);
  const categories = ` Of searches, only Observation?category= can be, with ${listChoices(CATEGORIES)}.`;
  if (odd !== undefined)
    throw badInput(
      `"${odd}" cannot be excluded: it is no type such as Provenance, and no resource such as Patient/1, a fullUrl or a UUID.${odd.includes('?') ? categories : ''}`,
    );
  const label = excludeLabels.find((item) => !/^[^\s|]*\|?[^\s|]*$/.test(item) || /^\|?$/.test(item));
  if (label !== undefined)
    throw badInput(`"${label}" is no security label. Give a code such as R, or system|code.`);
  if (source.files || exclude.length === 0) return;
  const [type, line] = findNeededType(queryOf(source), exclude) ?? [];
  if (type) throw badInput(`${type} is excluded, but "${line}" asks for it. Take out the one or the other.`);
}

function parseTransforms(transforms: TransformSpec[]): TransformSpec[] {
  // A condition's dates are shifted with its resource, and two shifts do not add up to one.
  if (transforms.filter((transform) => 'shift' in transform).length > 1)
    throw badInput('A recipe shifts its dates only once.');
  for (const transform of transforms) {
    if ('tag' in transform) checkTag(transform.tag);
    if ('shift' in transform && 'toToday' in transform.shift) checkToToday(transform.shift.toToday);
  }
  const first = transforms.filter((transform) => 'deidentify' in transform);
  if (first.length > 1) throw badInput('A recipe de-identifies only once. Rules can begin from a preset.');
  // De-identification has to see the real dates, and would take a tag for something unknown.
  const others = transforms.filter(
    (one) => 'tag' in one || ('shift' in one && ('toToday' in one.shift || one.shift.amount !== 0)),
  );
  return [...first, ...others];
}

export function checkDeidentified(recipe: Pick<Recipe, 'transforms' | 'options'>): void {
  if (!deidentificationOf(recipe)) return;
  const { ids, unresolved } = recipe.options;
  if (ids === 'kept')
    throw badInput(
      "De-identified data cannot keep the source's ids, which lead back to the patient. Choose assigned or derived ids.",
    );
  if (unresolved === 'trust')
    throw badInput(
      "De-identified data cannot trust references that do not resolve: that would send the source's ids to the target. Hold them back, or unlink them.",
    );
}

function checkReset(recipe: Omit<Recipe, 'version' | 'selection'>): void {
  const { source, target, options, withdraw } = recipe;
  if (target.url === undefined || target.import || withdraw)
    throw badInput('A reset writes to a server. It makes no files, uses no $import and withdraws nobody.');
  if (options.ids === 'assigned')
    throw badInput(
      'A reset finds its copies by their ids, so it takes derived or kept ids, and not assigned ones.',
    );
  if (deidentificationOf(recipe))
    throw badInput(
      "A reset's ids are made without a key, and could lead back to the patient. De-identify into a download first, and reset from that.",
    );
  if (source.files && !source.dataSet)
    throw badInput(
      'A reset from files needs a name for their data set, such as test-patients, or a change to one file would make second copies of all.',
    );
}

function checkToToday(text: string): void {
  if (text !== 'newest' && dayOf(text) !== text)
    throw badInput(`"${text}" cannot become today. Give a whole date, such as 2019-06-01, or "newest".`);
}

function checkTag({ system, code }: Tag): void {
  if (system === '' || code === '')
    throw badInput('A tag needs both a system and a code. Give both, or leave both empty.');
  if (!/^[a-z][a-z\d+.-]*:[^\s\p{C}]+$/iu.test(system))
    throw badInput(`The tag's system "${system}" is not a URI, such as https://example.org/tags.`);
  if (/^ | $|\s\s|[^\S ]|\p{C}/u.test(code))
    throw badInput(`The tag's code "${code}" may hold only visible characters and single spaces.`);
}

function badInput(message: string): FerryError {
  return new FerryError(message, 'bad-input');
}
