// Recipes as files, whose paths count from their own folder.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathOf, withPath, type Recipe, type RecipeInput } from '../../../engine/recipe/recipe';
import { withoutKeys } from '../../../engine/recipe/rule-keys';
import { listFew } from '../../../fhir/wording';
import { badInput, readText, statOf, writeAtomically } from '../files';
import type { Input } from '../input';

/** Reads a recipe and locates its paths. Its shape is checked later, with the flags' choices in it. */
export async function readRecipe(path: string): Promise<RecipeInput> {
  const text = await readText(path);
  let recipe: RecipeInput;
  try {
    recipe = JSON.parse(text) as RecipeInput;
  } catch {
    // The parser's message quotes the text, and the file may be one of secrets or of patients.
    throw badInput(`${path} is not a recipe: it is not JSON.`);
  }
  const { source, target } = Object(recipe) as Partial<RecipeInput>;
  if (!source || !target) throw badInput(`${path} is not a recipe: it needs a "source" and a "target".`);
  const locate = (name: string): string =>
    typeof name !== 'string' || name === '' || isAbsolute(name) ? name : join(dirname(path), name);
  if (typeof target === 'object' && 'zip' in target) target.zip = locate(target.zip);
  if (typeof target === 'object' && 'folder' in target) target.folder = locate(target.folder);
  if (!Array.isArray(source.files)) return recipe;
  source.files = source.files.map(locate);
  const missing: string[] = [];
  for (const file of source.files) if (typeof file === 'string' && !(await statOf(file))) missing.push(file);
  if (missing.length === 0) return recipe;
  throw badInput(
    `${path} names files that are not there: ${listFew(missing)}. A recipe's paths count from its own folder, so put the files there or correct "source.files".`,
  );
}

/** `planned` has --prefer in the form that the app reads too, and the name that stands for a list of record numbers. */
export function writeRecipe(path: string, { recipe, paths }: Input, planned: Recipe = recipe): Promise<void> {
  const options = { ...recipe.options, preferredCopies: planned.options.preferredCopies };
  // --allow-weaker is for this run alone.
  delete options.allowWeaker;
  const { name } = recipe.source.files ? recipe : planned;
  const fromRecipe = (file: string): string =>
    relative(dirname(resolve(path)), file).replaceAll(sep, '/') || '.';
  const source = recipe.source.files ? { ...recipe.source, files: paths.map(fromRecipe) } : recipe.source;
  const target = recipe.target.layout
    ? withPath(recipe.target, fromRecipe(pathOf(recipe.target)))
    : recipe.target;
  const saved = { ...withoutRuleKeys(recipe), name, source, target, options };
  return writeAtomically(path, `${JSON.stringify(saved, null, 2)}\n`);
}

/** The recipe as it may be saved or printed. */
export function withoutRuleKeys(recipe: Recipe): Recipe {
  const transforms = recipe.transforms.map((one) =>
    'deidentify' in one && typeof one.deidentify === 'object'
      ? { deidentify: withoutKeys(one.deidentify) }
      : one,
  );
  return { ...recipe, transforms };
}
