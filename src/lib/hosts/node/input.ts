// Checks what a transfer is given, and finds the files that it stands for.
import { resolve } from 'node:path';
import { parseFolderUrl } from '../../client/bulk-import';
import { withRemedy } from '../../client/errors';
import type { Recipe, RecipeInput } from '../../engine/recipe/recipe';
import type { InputFile } from '../../engine/sources/source';
import { checkRecipe } from '../../engine/target';
import { badInput, checkOutput, listFiles, statOf } from './files';
import { checkFolderPath } from './folder';
import { COMMAND_REMEDIES } from './remedies';
import { stateFolder, type SessionOptions } from './session';

/** Resources in memory, as objects or as JSON text. They are read as the lines of one NDJSON file. */
export interface ResourcesSource {
  resources: Iterable<object | string>;
  /** Resources of one data set share their plain ids. */
  dataSet?: string;
}

export interface TransferRecipe extends Omit<RecipeInput, 'source'> {
  source: RecipeInput['source'] | ResourcesSource;
}

/** A recipe that has been checked, and the files that it stands for. */
export interface Input {
  recipe: Recipe;
  /** The files and folders as they were given, made absolute. */
  paths: string[];
  files: InputFile[];
  /** Where a selection that changes from run to run is read from. A recipe without a name is named after this. */
  origin?: unknown[];
}

/** Finds all that is wrong with the input before anything is stored or sent. Paths count from the working directory. */
export async function checkInput(given: unknown, options: SessionOptions): Promise<Input> {
  const { resources, ...rest } = Object(Object(given).source) as Partial<ResourcesSource> & {
    files?: unknown;
  };
  if (resources !== undefined && rest.files !== undefined)
    throw badInput('Give source.resources or source.files, and not both.');
  const inMemory = resources === undefined ? undefined : fileOf(resources);
  let recipe: Recipe;
  try {
    recipe = checkRecipe(
      inMemory ? { ...Object(given), source: { ...rest, files: [inMemory.name] } } : given,
    );
    const form = recipe.target.import;
    if (options.importUrl !== undefined && form && form !== 'auto') parseFolderUrl(options.importUrl, form);
  } catch (error) {
    throw badInput(withRemedy(error, COMMAND_REMEDIES).message);
  }
  const paths = inMemory ? [] : (recipe.source.files ?? []);
  const files =
    paths.length > 0 ? await listFiles(paths, stateFolder(options.state)) : inMemory ? [inMemory] : [];
  if (recipe.source.files) recipe.source.files = files.map(({ name }) => name);
  if ('zip' in recipe.target) {
    // A recipe may be someone else's, and must not write over just any file.
    if (!/\.zip$/i.test(recipe.target.zip))
      throw badInput(`The target ${recipe.target.zip} does not end in .zip.`);
    await checkOutput(
      recipe.target.zip,
      files.map(({ path }) => path),
    );
    recipe.target.zip = resolve(recipe.target.zip);
  }
  if ('folder' in recipe.target) recipe.target.folder = await checkFolderPath(recipe.target.folder, paths);
  if (options.importDir !== undefined && (await statOf(options.importDir))?.isDirectory() === false)
    throw badInput(`Cannot write the files for $import to ${options.importDir}: it is not a folder.`);
  const absolute = paths.map((path) => resolve(path));
  const dataSet = recipe.source.files && recipe.source.dataSet;
  const origin = paths.length > 0 ? [[...new Set(absolute)].sort(), dataSet] : undefined;
  return { recipe, paths: absolute, files, origin };
}

function fileOf(resources: ResourcesSource['resources']): InputFile {
  const isList = typeof resources === 'object' && Symbol.iterator in Object(resources);
  const lines = [...(isList ? resources : [])].map((resource, index) => {
    if (typeof resource === 'string') return `${resource.replace(/[\r\n]+/g, ' ')}\n`;
    if (typeof Object(resource).resourceType === 'string') return `${JSON.stringify(resource)}\n`;
    throw badInput(`source.resources[${index}] is not a FHIR resource: it has no resourceType.`);
  });
  if (lines.length === 0) throw badInput('source.resources must be a list of at least one resource.');
  return { name: 'resources.ndjson', content: new Blob(lines) };
}
