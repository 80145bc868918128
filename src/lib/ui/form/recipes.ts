// Recipes in the form: which one it stands for, which choices carry over, and opening a saved one.
import { FerryError, messageOf } from '$lib/client/errors';
import type { Job } from '$lib/engine/job/job';
import {
  deidentificationOf,
  withChoices,
  type Choices,
  type Recipe,
  type RecipeInput,
} from '$lib/engine/recipe/recipe';
import { lacksKeys, withoutKeys } from '$lib/engine/recipe/rule-keys';
import type { Rules } from '$lib/engine/recipe/rules-format';
import { objectIn, objectsIn, type Json } from '$lib/fhir/json';
import { callEngine } from '../bridge';
import { compareNames } from './file-names';
import { choiceFieldsOf, conflictsById, conflictsByKind } from './values';
import { formFromRecipe, isSameForm, recipeOfForm, type FormValues } from './values';

/** The recipe of the job on show, or one that was opened, and the form as it stood for that recipe. */
export interface Origin {
  recipe: Recipe;
  values: FormValues;
  /** Set for an opened recipe. Such a recipe knows its files only by their names. */
  fileName?: string;
  /** Set for a job that is run again, and waits for its files. */
  repeats?: {
    id: string;
    /** How many files the job had, and the files and folders that they came in, as far as it knows. */
    count: number;
    roots?: string[];
    /** Whether the browser is being asked for them, and what it would not open. */
    isOpening?: boolean;
    unopened?: string[];
  };
}

const MAX_MEGABYTES = 10;
const MAX_MESSAGE = 600;

/** Cancelling a preview takes back the choices that the form does not show. */
export function originOfJob({ recipe: given, state, step }: Job, values: FormValues): Origin {
  const recipe = withoutAllowWeaker(given);
  if (state !== 'cancelled' || step === 'write') return { values, recipe };
  const conflicts = conflictsByKind(recipe.options.conflicts);
  return { values, recipe: withChoices(recipe, { ...choicesOf({ unresolved: 'hold' }), conflicts }) };
}

/** The fields that a preview has changed since the form stood for it as `values`, if any. */
export function fieldsChosenIn({ recipe }: Job, values: FormValues): Partial<FormValues> | undefined {
  const changed = Object.entries(choiceFieldsOf(recipe.options)).filter(
    ([field, value]) => !isSameForm(values, { ...values, [field]: value }),
  );
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

/** What the form says now. Until it is changed, that is its origin's very recipe. */
export function currentRecipe(values: FormValues, origin?: Origin): RecipeInput {
  if (!origin) return recipeOfForm(values);
  const { source, erased } = origin.recipe;
  const names = awaitedFiles(values, origin) ?? values.files.map(({ name }) => name);
  // A job may have erased what the form still has.
  const isWhole = source.files?.length !== 0 && !erased && !keylessRulesOf(origin.recipe);
  if (isSameForm(values, origin.values) && isWhole) return origin.recipe;
  return recipeOfForm({ ...values, choices: choicesToKeep(origin, values) }, names);
}

/** The files that the origin names, while the form has no source of its own. */
export function awaitedFiles({ files, source }: FormValues, origin?: Origin): string[] | undefined {
  return files.length === 0 && source.trim() === '' ? origin?.recipe.source.files : undefined;
}

/** Choices that could send data astray hold only for the very same input and target. */
export function choicesToKeep(origin: Origin, now: FormValues): Partial<Choices> {
  const { recipe, values: before } = origin;
  const { unresolved, preferredCopies } = recipe.options;
  const isSameTarget = now.download ? !!before.download : !before.download && now.target === before.target;
  if (!isSameTarget) return {};
  if (isSameInput(origin, now)) {
    const choices = choicesOf(recipe.options);
    if (now.deidentify !== 'none' && unresolved === 'trust') choices.unresolved = 'hold';
    // What one set of rules was meant to let through says nothing of another.
    if (printRules(now) !== printRules(before)) choices.allowLeaks = undefined;
    return choices;
  }
  const names = new Set([...(recipe.source.files ?? []), ...before.files.map(({ name }) => name)]);
  const isRelated = recipe.source.files
    ? now.files.some(({ name }) => names.has(name))
    : now.files.length === 0 && now.source === before.source;
  return isRelated ? { preferredCopies, ...(unresolved === 'unlink' && { unresolved }) } : {};
}

/** Whether the chosen files are all that the recipe names, and no others. */
export function hasNamedFiles({ source: { files: paths = [] } }: Recipe, { files }: FormValues): boolean {
  const { missing, added } = compareNames(
    paths,
    files.map(({ name }) => name),
  );
  return missing.length + added.length === 0;
}

/** Throws unless the form can hold all that the file says. */
export async function openRecipe(file: File): Promise<Origin> {
  try {
    if (file.size > MAX_MEGABYTES * 1e6)
      throw new FerryError(`The file is too large for a recipe, which has at most ${MAX_MEGABYTES} MB.`);
    const recipe = withoutAllowWeaker(await checkRecipe(parseJson(await file.text())));
    const values = formFromRecipe(recipe);
    const ofForm = recipeOfForm({ ...values, choices: choicesOf(recipe.options) }, recipe.source.files);
    const lost = differences(recipe, await checkRecipe(ofForm));
    if (lost.length === 0) return { recipe, values, fileName: file.name };
    throw new FerryError(
      `The form cannot hold all that the recipe says under ${lost.join(' and ')}. Change that, or give the recipe to the command: ferry run ${file.name}`,
    );
  } catch (cause) {
    throw new FerryError(`${file.name} was not opened. ${messageOf(cause).slice(0, MAX_MESSAGE)}`);
  }
}

export async function recipeToSave(values: FormValues, origin?: Origin): Promise<Recipe> {
  const recipe = await checkRecipe(currentRecipe(values, origin));
  const how = deidentificationOf(recipe);
  return typeof how === 'object' ? withRules(recipe, withoutKeys(how)) : recipe;
}

export function printRecipe(recipe: Recipe): Blob {
  return new Blob([`${JSON.stringify(recipe, null, 2)}\n`]);
}

/** Checks in the worker, which keeps the schema's library out of the page. Rules may lack their keys: the form asks for the file. */
async function checkRecipe(input: unknown): Promise<Recipe> {
  const keyless = keylessRulesOf(input);
  const given = keyless ? withRules(input as Recipe, { ...keyless, parameters: undefined }) : input;
  const recipe = await callEngine((engine) => engine.checkRecipe(given));
  return keyless ? withRules(recipe, keyless) : recipe;
}

function keylessRulesOf(recipe: unknown): Rules | undefined {
  const transforms = objectsIn(objectIn(recipe as Json).transforms);
  return transforms.map(({ deidentify }) => objectIn(deidentify) as Rules).find(lacksKeys);
}

function withRules(recipe: Recipe, deidentify: Rules): Recipe {
  const transforms = recipe.transforms.map((one) =>
    'deidentify' in Object(one) ? { ...one, deidentify } : one,
  );
  return { ...recipe, transforms };
}

/** What the rules do, whatever their file and their keys. */
function printRules({ deidentify, rules }: FormValues): string {
  const { preset, fhirPathRules, parameters } = deidentify === 'rules' && rules ? withoutKeys(rules) : {};
  return JSON.stringify([preset, fhirPathRules, parameters]);
}

/** Consent to weaker de-identification is given for one job, at its preview. */
function withoutAllowWeaker(recipe: Recipe): Recipe {
  return { ...recipe, options: { ...recipe.options, allowWeaker: undefined } };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new FerryError('The file is not JSON, so it is no recipe.');
  }
}

/** The paths at which two recipes differ. A tag and a shift give the same result in either order. */
function differences(a: Recipe, b: Recipe): string[] {
  const settingsOf = ({ transforms, title, name, withdraw, ...parts }: Recipe): Map<string, unknown> =>
    new Map<string, unknown>([
      ['title', title],
      ['name', name],
      ['withdraw', withdraw],
      ['transforms', transforms.map((transform) => JSON.stringify(transform)).sort()],
      ...Object.entries(parts).flatMap(([part, settings]) =>
        Object.entries(settings).map(([name, value]): [string, unknown] => [`${part}.${name}`, value]),
      ),
      ['options.referrerSearch', choiceFieldsOf(parts.options).referrerSearch],
      ['options.conflicts', Object.entries(parts.options.conflicts ?? {}).sort()],
    ]);
  // False, empty and absent all mean the same.
  const print = (value: unknown): string =>
    JSON.stringify(Array.isArray(value) ? [...new Set(value)] : value || []);
  const [first, second] = [settingsOf(a), settingsOf(b)];
  return [...first].filter(([path, value]) => print(value) !== print(second.get(path))).map(([path]) => path);
}

/** The choices that the form has no field for. */
function choicesOf(options: Choices): Choices {
  const { unresolved, overwrite, includeOtherPatients, preferredCopies, fileBases, joins, allowLeaks } =
    options;
  const conflicts = conflictsById(options.conflicts);
  return {
    unresolved,
    overwrite,
    includeOtherPatients,
    preferredCopies,
    fileBases,
    joins,
    allowLeaks,
    conflicts,
  };
}

function isSameInput(origin: Origin, now: FormValues): boolean {
  const { recipe, values: before, fileName, repeats } = origin;
  const asked = ({ source, query, cohort, recordList, recordSystem }: FormValues): string =>
    JSON.stringify([source, query, cohort, recordList, recordSystem]);
  if (!recipe.source.files) return now.files.length === 0 && asked(now) === asked(before);
  if (now.files.length === 0) return awaitedFiles(now, origin) !== undefined;
  if (fileName !== undefined) return hasNamedFiles(recipe, now);
  // The engine knows the job's content, and drops these choices for any other.
  if (repeats) return recipe.source.files.length === 0 || hasNamedFiles(recipe, now);
  const contents = new Set(before.files.map(({ content }) => content));
  return now.files.length === contents.size && now.files.every(({ content }) => contents.has(content));
}
