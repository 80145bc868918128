// `ferry copy` and `ferry run`.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import type { Job } from '../../../engine/job/job';
import type { Choices, Recipe, RecipeInput } from '../../../engine/recipe/recipe';
import type { Report } from '../../../engine/report/report';
import { listFew } from '../../../fhir/wording';
import { badInput, checkOutput, readText, statOf, writeAtomically } from '../files';
import { checkInput, runTransfer, type Input } from '../transfer';
import type { Context } from './context';
import {
  addChoiceFlags,
  addRecipeFlags,
  choicesOf,
  recipeOfFlags,
  type ChoiceFlags,
  type CopyFlags,
} from './flags';
import { readImportUrl, SECRETS_HELP } from './secrets';
import { adviseOn, describePreview, summarise } from './summary';

const COPY_HELP = `
SOURCE is a FHIR base URL, or files and folders. TARGET is a base URL, or a file ending in .zip.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry copy https://old.example/fhir https://new.example/fhir --search Condition --limit 100
  ferry copy https://old.example/fhir https://new.example/fhir --search 'Patient/7/$everything' --dry-run
  ferry copy https://old.example/fhir all.zip --search '$export' --layout ndjson
  ferry copy export/ more.ndjson https://new.example/fhir --data-set clinic-a --json
  ferry copy export/ https://new.example/fhir --import --import-dir /srv/drop --import-url https://files.example/drop/`;

const RUN_HELP = `
RECIPE is a JSON file, from the app's "Save recipe" or from --save-recipe. Its paths count from its own folder.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry run nightly.json --json > report.json
  ferry run nightly.json --dry-run --unresolved unlink`;

export interface ImportFlags {
  importDir?: string;
  importUrl?: string;
}

interface RunFlags extends ImportFlags {
  dryRun?: boolean;
  saveRecipe?: string;
}

export function addCopyCommands(program: Command, context: Context): void {
  const copy = program
    .command('copy')
    .description('copy from a server or files to a server or a zip')
    .usage('[options] SOURCE... TARGET')
    .argument('[places...]')
    .addHelpText('after', COPY_HELP);
  addRunFlags(addChoiceFlags(addRecipeFlags(copy))).action(
    async (places: string[], flags: CopyFlags & RunFlags) => {
      const [sources, target] = [places.slice(0, -1), places.at(-1)];
      if (!target || sources.length === 0 || sources.includes(''))
        throw badInput('Name a source and a target: ferry copy SOURCE... TARGET. See `ferry copy --help`.');
      await transfer(context, recipeOfFlags(sources, target, flags), flags);
    },
  );

  const run = program
    .command('run')
    .description('run a saved recipe')
    .argument('<RECIPE>')
    .addHelpText('after', RUN_HELP);
  addRunFlags(addChoiceFlags(run)).action(async (path: string, flags: ChoiceFlags & RunFlags) => {
    const recipe = await readRecipe(path);
    const choices = choicesOf(flags);
    const options = Object.keys(choices).length > 0 ? { ...recipe.options, ...choices } : recipe.options;
    await transfer(context, { ...recipe, options }, flags);
  });
}

export function addImportFlags(command: Command): Command {
  return command
    .option('--import-dir <DIR>', 'where to write the files for $import (default: a new folder here)')
    .option(
      '--import-url <URL>',
      'where the target reads that folder; give a signed URL in FERRY_IMPORT_URL',
    );
}

function addRunFlags(command: Command): Command {
  return addImportFlags(
    command
      .optionsGroup('Running:')
      .option('--dry-run', 'stop at the preview, and keep no job')
      .option('--save-recipe <FILE>', 'also save the job as a recipe, for `ferry run` or the app'),
  ).optionsGroup('Options:');
}

async function transfer(context: Context, given: RecipeInput, flags: RunFlags): Promise<void> {
  const { dryRun, importDir, saveRecipe } = flags;
  const options = {
    ...(await context.options()),
    dryRun,
    importDir,
    importUrl: await readImportUrl(flags.importUrl),
  };
  const input = await checkInput(given, options);
  const { target } = input.recipe;
  if (!target.import && (importDir ?? flags.importUrl) !== undefined)
    throw badInput(`--import-${importDir === undefined ? 'url' : 'dir'} is only for a job with --import.`);
  if (saveRecipe !== undefined) {
    await checkOutput(
      saveRecipe,
      input.files.map(({ path }) => path),
    );
    await writeRecipe(saveRecipe, input, input.recipe.options);
  }
  let preview: string[] = [];
  const report = await runTransfer(input, options, async (job: Job) => {
    preview = describePreview(job, dryRun === true);
    if (!dryRun) context.notify(preview.join('\n'));
    // By now --prefer is in the form that the app reads too.
    if (saveRecipe !== undefined && input.recipe.options.preferredCopies)
      await writeRecipe(saveRecipe, input, job.recipe.options);
  });
  context.answerWithReport(
    report,
    dryRun ? [...preview, ...summarise(report)] : describeEnd(report, input.recipe),
  );
}

export function describeEnd(report: Report, { target }: Recipe): string[] {
  const lines = [...summarise(report), ...adviseOn(report)];
  if (!report.state.startsWith('done')) return lines;
  const { created, updated } = report.counts.total;
  if ('zip' in target)
    lines.push(
      created > 0
        ? `Wrote ${target.zip}.`
        : `There was nothing to put in ${target.zip}, so it was not written.`,
    );
  if (target.import && created + updated > 0)
    lines.push(
      "Delete this job's files for $import: they hold patient data, and a second import would write over later edits.",
    );
  return lines;
}

/** Its shape is checked later, with the flags' choices in it. */
async function readRecipe(path: string): Promise<RecipeInput> {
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
  if (!Array.isArray(source.files)) return recipe;
  source.files = source.files.map(locate);
  const missing: string[] = [];
  for (const file of source.files) if (typeof file === 'string' && !(await statOf(file))) missing.push(file);
  if (missing.length === 0) return recipe;
  throw badInput(
    `${path} names files that are not there: ${listFew(missing)}. A recipe's paths count from its own folder, so put the files there or correct "source.files".`,
  );
}

function writeRecipe(path: string, { recipe, paths }: Input, { preferredCopies }: Choices): Promise<void> {
  const options = { ...recipe.options, preferredCopies };
  const fromRecipe = (file: string): string =>
    relative(dirname(resolve(path)), file).replaceAll(sep, '/') || '.';
  const source = recipe.source.files ? { ...recipe.source, files: paths.map(fromRecipe) } : recipe.source;
  const target =
    'zip' in recipe.target ? { ...recipe.target, zip: fromRecipe(recipe.target.zip) } : recipe.target;
  return writeAtomically(path, `${JSON.stringify({ ...recipe, source, target, options }, null, 2)}\n`);
}
