// `ferry copy`, `ferry sync` and `ferry run`.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Recipe, RecipeInput } from '../../../engine/recipe/recipe';
import type { Report } from '../../../engine/report/report';
import { manifestNameOf } from '../../../engine/target/archive/manifest';
import { readRecordNumbers } from '../../../services/look-up/list';
import { readDeidentification } from '../deidentify';
import { badInput, checkOutput, openBlob } from '../files';
import { checkInput, type Input } from '../input';
import { COMMAND_REMEDIES } from '../remedies';
import { runTransfer, type Hooks } from '../transfer';
import { addChoiceFlags, choicesOf, type ChoiceFlags } from './choice-flags';
import type { Context } from './context';
import { showExample } from './deidentification';
import { checkRepeatable, parseInterval, repeatEvery } from './every';
import {
  addRecipeFlags,
  addZipFlags,
  deidentifyOption,
  recipeOfFlags,
  shardOption,
  titleOption,
  type CopyFlags,
} from './flags';
import { addDeletionFlags, addMatchFlags } from './match-flags';
import { splitPlaces } from './options';
import { describePatients, type ListedPatient } from './patients';
import { confirmDeletions, describePreview } from './preview';
import { readRecipe, writeRecipe } from './recipe-file';
import { readImportUrl, readSecret, SECRETS_HELP } from './secrets';
import { adviseOn, summarise } from './summary';
import { oneLine } from './terminal';

const COPY_HELP = `
SOURCE is a FHIR base URL, or files and folders. TARGET is a base URL, a file ending in .zip,
or with --layout ndjson a new or empty folder.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry copy https://old.example/fhir https://new.example/fhir --search Condition --limit 100
  ferry copy https://old.example/fhir https://new.example/fhir --search 'Patient/7/$everything' --dry-run
  ferry copy https://old.example/fhir https://new.example/fhir --cohort 'Condition?code=38341003' --match
  ferry copy https://old.example/fhir https://new.example/fhir --record-numbers study.csv --column MRN
  ferry copy https://ehr.example/fhir https://research.example/fhir --cohort 'Condition?code=44054006' --deidentify pseudonymize
  ferry copy https://old.example/fhir all.zip --search '$export' --layout put
  ferry copy https://old.example/fhir out/ --search '$export' --layout ndjson
  ferry copy guide.tgz patients/ http://localhost:8080/fhir --data-set tests --reset --shift-to-today newest
  FERRY_SHARED_KEY_FILE=key.txt ferry copy https://old.example/fhir https://new.example/fhir --cohort Patient --shard 1/4
  ferry copy export/ more.ndjson https://new.example/fhir --data-set clinic-a --json
  ferry copy export/ https://new.example/fhir --import --import-dir /srv/drop --import-url https://files.example/drop/`;

const SYNC_HELP = `
SOURCE is a FHIR base URL, or files and folders. TARGET is a base URL.
A sync deletes only copies that the same recipe has made: the same --search and --cohort, the same paths, or the same --name.
Beyond --max-delete it asks on a terminal, and otherwise stops. --yes does not answer that.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry sync https://old.example/fhir https://new.example/fhir --search Patient --search Observation --dry-run
  ferry sync https://old.example/fhir https://new.example/fhir --cohort 'Condition?code=38341003' --match --every 15m
  ferry sync export/ https://new.example/fhir --data-set clinic-a --conflict source`;

const RUN_HELP = `
RECIPE is a JSON file, from the app's "Save recipe" or from --save-recipe. Its paths count from its own folder.
A recipe holds no key of its rules, so give those again with --deidentify FILE, which replaces the recipe's own.
After a stop or a kill, the same command goes on where the job stopped.

${SECRETS_HELP}

Examples:
  ferry run nightly.json --json > report.json
  ferry run nightly.json --dry-run --unresolved unlink`;

export interface ImportFlags {
  importDir?: string;
  importUrl?: string;
}

interface RunFlags extends ImportFlags, Pick<CopyFlags, 'recordNumbers' | 'shard' | 'title'> {
  deidentify?: string;
  dryRun?: boolean;
  showPatients?: boolean;
  saveRecipe?: string;
  /** In milliseconds. */
  every?: number;
}

/** A recipe as it is given, which is read anew for each round. */
type Reader = () => Promise<{ recipe: RecipeInput; origin?: Input['origin'] }>;

export function addCopyCommands(program: Command, context: Context): void {
  const add = (name: 'copy' | 'sync', description: string, help: string): Command =>
    program
      .command(name)
      .description(description)
      .usage('[options] SOURCE... TARGET')
      .argument('[places...]')
      .addHelpText('after', help)
      .action((places: string[], flags: CopyFlags & RunFlags) =>
        transfer(context, () => readFlags(context, name, places, flags), flags),
      );
  const copy = add('copy', 'copy from a server or files to a server, a zip or a folder', COPY_HELP);
  addRunFlags(addChoiceFlags(addMatchFlags(addZipFlags(addRecipeFlags(copy)))));
  const sync = add('sync', 'copy, and delete the copies of what has left the selection', SYNC_HELP);
  addRunFlags(addChoiceFlags(addMatchFlags(addDeletionFlags(addRecipeFlags(sync)))));

  const run = program
    .command('run')
    .description('run a saved recipe')
    .argument('<RECIPE>')
    .addOption(titleOption())
    .addOption(deidentifyOption())
    .addOption(shardOption())
    .addHelpText('after', RUN_HELP)
    .action((path: string, flags: ChoiceFlags & RunFlags) =>
      transfer(context, async () => ({ recipe: withFlags(await readRecipe(path), flags) }), flags),
    );
  addRunFlags(addChoiceFlags(addMatchFlags(addDeletionFlags(run))));
}

async function readFlags(
  context: Context,
  command: 'copy' | 'sync',
  places: string[],
  flags: CopyFlags,
): ReturnType<Reader> {
  const recipe = recipeOfFlags(...splitPlaces(command, places), flags);
  if (command === 'sync') recipe.options = { ...recipe.options, sync: true };
  const { recordNumbers: path, column = '', search, cohort, recordSystem } = flags;
  if (path === undefined || recipe.source.files) return { recipe };
  const { numbers, notes } = await readRecordNumbers(
    path,
    { content: await openBlob(path), column },
    COMMAND_REMEDIES,
  );
  for (const note of notes) context.notify(oneLine(note));
  recipe.source.recordNumbers = numbers;
  return { recipe, origin: [resolve(path), recordSystem, search?.toSorted(), cohort?.toSorted()] };
}

function withFlags(recipe: RecipeInput, flags: ChoiceFlags & RunFlags): RecipeInput {
  const [choices, { shard }] = [choicesOf(flags), flags];
  if (flags.title !== undefined) recipe = { ...recipe, title: flags.title };
  if (shard) recipe = { ...recipe, selection: { ...recipe.selection, shard } };
  // A saved recipe spells out the default.
  if (shard && recipe.options?.ids === 'assigned') choices.ids = 'derived';
  if (choices.conflicts) choices.conflicts = { ...recipe.options?.conflicts, ...choices.conflicts };
  return Object.keys(choices).length > 0 ? { ...recipe, options: { ...recipe.options, ...choices } } : recipe;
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
      .option(
        '--show-patients',
        "with --dry-run: print each patient's name and data, also to a log or as JSON",
      )
      .option(
        '--every <INTERVAL>',
        'run again after this pause, such as 30s, 15m or 1h, until stopped',
        parseInterval,
      )
      .option('--save-recipe <FILE>', 'also save the job as a recipe, for `ferry run` or the app'),
  ).optionsGroup('Options:');
}

export function transfer(context: Context, read: Reader, flags: RunFlags): Promise<void> {
  const once = (round?: Hooks['round']): Promise<void> => transferOnce(context, read, flags, round);
  return flags.every === undefined ? once() : repeatEvery(context, flags.every, once);
}

async function transferOnce(
  context: Context,
  read: Reader,
  flags: RunFlags,
  round: Hooks['round'],
): Promise<void> {
  const { dryRun, importDir, saveRecipe } = flags;
  const { recipe: given, origin } = await read();
  if (flags.deidentify !== undefined) {
    const others = [given.transforms ?? []].flat().filter((one) => !('deidentify' in Object(one)));
    given.transforms = [{ deidentify: await readDeidentification(flags.deidentify) }, ...others];
  }
  const options = {
    ...(await context.options()),
    dryRun,
    sharedKey: await readSecret('FERRY_SHARED_KEY'),
    importDir,
    importUrl: await readImportUrl(flags.importUrl),
  };
  const input = await checkInput(given, options);
  input.origin ??= origin;
  const { recipe } = input;
  if (!recipe.target.import && (importDir ?? flags.importUrl) !== undefined)
    throw badInput(`--import-${importDir === undefined ? 'url' : 'dir'} is only for a job with --import.`);
  if (flags.showPatients && !dryRun) throw badInput('--show-patients is only for a run with --dry-run.');
  if (round) checkRepeatable(recipe, dryRun);
  if (recipe.withdraw && !dryRun) context.requireConsent('A withdrawal');
  if (saveRecipe !== undefined) {
    await checkOutput(saveRecipe, [
      ...input.files.map(({ path }) => path),
      flags.recordNumbers,
      flags.deidentify,
    ]);
    await writeRecipe(saveRecipe, input);
  }
  let preview: string[] = [];
  let patients: ListedPatient[] | undefined;
  const report = await runTransfer(input, options, {
    round,
    async onPreview(job, session) {
      preview = await describePreview(job, session, dryRun === true);
      if (dryRun) {
        const { isJson } = context;
        const who = await describePatients(job, session, { isAsked: flags.showPatients, isJson });
        preview = [...who.lines, ...preview, ...(await showExample(job, session, isJson))];
        patients = who.patients;
      } else context.notify(preview.join('\n'));
      if (saveRecipe !== undefined) await writeRecipe(saveRecipe, input, job.recipe);
    },
    // A question would hold the state folder until somebody came by.
    confirm: round ? undefined : (job) => confirmDeletions(context, job),
  });
  context.answerWithReport(
    { ...report, ...(patients && { patients }) },
    dryRun ? [...preview, ...summarise(report)] : describeEnd(report, recipe),
  );
}

export function describeEnd(report: Report, { target, selection, withdraw }: Recipe): string[] {
  const lines = [...summarise(report), ...adviseOn(report)];
  if (!report.state.startsWith('done')) return lines;
  if (withdraw)
    lines.push(
      'Later runs with this state folder keep them out of the target, until `ferry withdraw --lift`.',
    );
  const { created, updated } = report.counts.total;
  if ('zip' in target)
    lines.push(
      created > 0
        ? `Wrote ${target.zip}.`
        : `There was nothing to put in ${target.zip}, so it was not written.`,
    );
  if ('folder' in target)
    lines.push(
      `Wrote ${target.folder}. Its ${manifestNameOf(selection.shard)} lists the files, in the order in which to import them.`,
    );
  if (target.import && created + updated > 0)
    lines.push(
      "Delete this job's files for $import: they hold patient data, and a second import would write over later edits.",
    );
  return lines;
}
