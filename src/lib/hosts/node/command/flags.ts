// The flags of `copy` and `sync`, and the recipe that they stand for.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { IMPORT_FORMS } from '../../../client/bulk-import';
import type {
  IdMode,
  RecipeInput,
  ServerTargetSpec,
  Shard,
  TransformSpec,
  ZipTargetSpec,
} from '../../../engine/recipe/recipe';
import { FORMAT_NAMES } from '../../../engine/recipe/recipe';
import { SHIFT_UNITS } from '../../../fhir/dates';
import { RELEASES } from '../../../fhir/resource';
import { badInput } from '../files';
import { choicesOf, type ChoiceFlags } from './choice-flags';
import { choice, isUrl, repeat, splitWords } from './options';

export interface CopyFlags
  extends ChoiceFlags, Partial<Pick<ZipTargetSpec, 'layout' | 'format' | 'release'>> {
  title?: string;
  name?: string;
  search?: string[];
  cohort?: string[];
  /** The list's file. */
  recordNumbers?: string;
  column?: string;
  recordSystem?: string;
  limit?: number;
  perType?: number;
  shard?: Shard;
  exclude?: string[];
  excludeLabel?: string[];
  fetchMissing: boolean;
  dataSet?: string;
  keepDocuments?: boolean;
  examples?: boolean;
  tag?: TransformSpec[];
  shift?: TransformSpec;
  shiftToToday?: TransformSpec;
  ids?: IdMode;
  linkage: boolean;
  strict?: boolean;
  provenance?: boolean;
  import?: ServerTargetSpec['import'];
}

export function addRecipeFlags(command: Command): Command {
  return command
    .optionsGroup('From any source:')
    .addOption(titleOption())
    .option('--name <NAME>', 'runs of one name are one recipe to a sync, however the selection is edited')
    .option('--limit <N>', 'the first N, and what they refer to', parseLimit)
    .option(
      '--per-type <N>',
      "a fixture: each patient's newest N of each type, and what they refer to",
      parseLimit,
    )
    .addOption(shardOption())
    .option(
      '--exclude <LIST>',
      'leave out these, such as Provenance,Patient/1,Observation?category=laboratory',
      repeat(String),
    )
    .option(
      '--exclude-label <LIST>',
      'leave out what has these security labels: code or system|code',
      repeat(String),
    )
    .optionsGroup('From a server:')
    .option(
      '--search <LINE>',
      'a search, a reference, Patient/1/$everything or $export; may be repeated',
      repeat(String),
    )
    .option(
      '--cohort <SEARCH>',
      'the whole records of the patients whom this search finds; may be repeated',
      repeat(String),
    )
    .option('--record-numbers <FILE>', 'the whole records of the patients in this text or CSV file')
    .option('--column <NAME>', "that file's column, by heading or number")
    .option('--record-system <URI>', 'the identifier system of those numbers (default: any)')
    .option('--no-fetch-missing', 'do not fetch what the selection refers to')
    .optionsGroup('From files:')
    .option('--data-set <NAME>', 'files of one name share their ids, so a later run updates')
    .option('--examples', "load a FHIR package's examples too")
    .option('--keep-documents', 'store documents and messages whole')
    .optionsGroup('Changes:')
    .addOption(deidentifyOption())
    .option('--tag <SYSTEM|CODE>', 'add this tag to each resource; may be repeated', repeat(parseTag))
    .option('--shift <AMOUNT>', 'shift all dates, such as 30d, -2w, 6months or -1y', parseShift)
    .option(
      '--shift-to-today <newest|DATE>',
      'keep ages: shift so that the newest date, or this one, becomes today',
      (toToday): TransformSpec => ({ shift: { toToday } }),
    )
    .optionsGroup('Writing:')
    .addOption(choice('--ids <MODE>', 'who gives the ids', ['assigned', 'derived', 'kept']))
    .option('--no-linkage', 'record no linkage, so a later run copies again')
    .option('--strict', 'hold back what is not valid FHIR')
    .option('--provenance', 'write a Provenance for the job')
    .addOption(
      choice('--import [FORM]', "have the target's $import write", [
        'auto',
        ...Object.keys(IMPORT_FORMS),
      ]).preset('auto'),
    );
}

export function titleOption(): Option {
  return new Option('--title <TEXT>', "the job's name, for `ferry jobs` and its report");
}

/** A second one would silently replace the first. */
export function deidentifyOption(): Option {
  const option = new Option('--deidentify <HOW>', 'safe-harbor, pseudonymize, or a file of rules');
  return option.argParser((text: string, earlier?: string) => {
    if (earlier === undefined) return text;
    throw new InvalidArgumentError('Give it once. A file of rules can begin from a preset.');
  });
}

export function shardOption(): Option {
  const option = new Option('--shard <I/N>', 'this part of the patients only, from 1/N to N/N');
  return option.argParser((text): Shard => {
    const [, index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim()) ?? [];
    if (index && count) return { index: Number(index), count: Number(count) };
    throw new InvalidArgumentError('Give the number of this part and of all, such as 1/4.');
  });
}

export function addZipFlags(command: Command): Command {
  return command
    .optionsGroup('To a zip or a folder:')
    .addOption(
      choice('--layout <LAYOUT>', 'bundles of POSTs (the default) or PUTs, or NDJSON, which a folder needs', [
        'post',
        'put',
        'ndjson',
      ]),
    )
    .addOption(choice('--format <FORMAT>', 'of bundles; json by default', Object.keys(FORMAT_NAMES)))
    .addOption(choice('--release <RELEASE>', 'of source files; by default what they show', RELEASES));
}

/** The record numbers are left to the caller, since they are read anew for each round. */
export function recipeOfFlags(sources: string[], target: string, flags: CopyFlags): RecipeInput {
  const { name, search, cohort, recordSystem, limit, dataSet, layout, format, release } = flags;
  const url = sources.find(isUrl);
  const isToFiles = !isUrl(target);
  const isFolder = isToFiles && !/\.zip$/i.test(target);
  // Without the flag, the last of several sources would pass for a TARGET that was forgotten.
  if (isFolder && layout !== 'ndjson')
    throw badInput(
      'TARGET, the last argument, must be a base URL starting with https:// or http://, a file ending in .zip, or with --layout ndjson a new or empty folder.',
    );
  refuseEmptyFlags(flags);
  checkSourceFlags(flags, url !== undefined);
  checkTargetFlags(flags, isToFiles);

  return {
    title: flags.title,
    name,
    source: url === undefined ? { files: sources, dataSet } : { url, search, cohort, recordSystem },
    selection: {
      limit,
      perType: flags.perType,
      shard: flags.shard,
      fetchMissing: flags.fetchMissing,
      exclude: flags.exclude?.flatMap(splitWords),
      excludeLabels: flags.excludeLabel?.flatMap(splitWords),
      keepDocuments: flags.keepDocuments,
      examples: flags.examples,
    },
    transforms: [flags.shift ?? [], flags.shiftToToday ?? [], flags.tag ?? []].flat(),
    target: isFolder
      ? { folder: target, release }
      : isToFiles
        ? { zip: target, layout, format, release }
        : { url: target, import: flags.import },
    options: {
      ids: flags.ids,
      linkage: flags.linkage ? undefined : false,
      strict: flags.strict,
      provenance: flags.provenance,
      ...choicesOf(flags),
    },
  };
}

/** A script's unset variable must not narrow a selection, which to a sync means deleting. */
function refuseEmptyFlags({ name, search, cohort, recordNumbers, recordSystem, dataSet }: CopyFlags): void {
  const texts = {
    name,
    search,
    cohort,
    'record-numbers': recordNumbers,
    'record-system': recordSystem,
    'data-set': dataSet,
  };
  for (const [flag, given] of Object.entries(texts))
    if ([given].flat().some((text) => text?.trim() === ''))
      throw badInput(`--${flag} is empty. Give it a value, or leave the flag out.`);
}

/** Throws for the first of the flags that was given. */
function refuseAsOnlyFor(use: string, flags: Record<string, unknown>): void {
  const [flag] = Object.entries(flags).find(([, value]) => value) ?? [];
  if (flag) throw badInput(`--${flag} is only for ${use}.`);
}

function checkSourceFlags(flags: CopyFlags, isServer: boolean): void {
  const { search, cohort, recordNumbers, recordSystem, dataSet, join } = flags;
  if (isServer && !(search ?? cohort ?? recordNumbers))
    throw badInput(
      "Say what to copy with --search, such as --search Patient, --search 'Condition?code=38341003' or --search '$export'. For whole records, give --cohort or --record-numbers.",
    );
  if (isServer)
    refuseAsOnlyFor('files, and not for a source server', {
      'data-set': dataSet,
      'keep-documents': flags.keepDocuments,
      examples: flags.examples,
      release: flags.release,
      join,
      'file-base': flags.fileBase,
      'keep-links-to': flags.keepLinksTo,
    });
  else
    refuseAsOnlyFor('a source server, whose URL starts with https:// or http://, and not for files', {
      search,
      cohort,
      'record-numbers': recordNumbers,
      'no-fetch-missing': !flags.fetchMissing,
    });
  if (dataSet !== undefined) refuseAsOnlyFor('files without a --data-set', { join });
  if (!recordNumbers)
    refuseAsOnlyFor('--record-numbers', { column: flags.column, 'record-system': recordSystem });
}

function checkTargetFlags(flags: CopyFlags, isToFiles: boolean): void {
  const { layout, format, release, ids, provenance, overwrite } = flags;
  if (isToFiles)
    refuseAsOnlyFor('a target server, and not for a zip or a folder', {
      import: flags.import,
      provenance,
      overwrite,
      'allow-weaker': flags.allowWeaker,
      match: flags.match,
      'update-matches': flags.updateMatches,
      'match-type': flags.matchType,
      'match-system': flags.matchSystem,
      conflict: flags.conflict,
      'unresolved trust': flags.unresolved === 'trust',
    });
  else refuseAsOnlyFor('a zip or a folder as TARGET', { layout, format, release });
  if (flags.import)
    refuseAsOnlyFor('writing without --import', { provenance, [`ids ${ids}`]: ids && ids !== 'derived' });
  if (isToFiles && (layout ?? 'post') === 'post')
    refuseAsOnlyFor('--layout put or ndjson, or a target server', {
      [`ids ${ids}`]: ids && ids !== 'assigned',
    });
  else if (isToFiles)
    refuseAsOnlyFor('--layout post, or a target server', { 'ids assigned': ids === 'assigned' });
  if (layout === 'ndjson')
    refuseAsOnlyFor('--layout post or put', { [`format ${format}`]: format && format !== 'json' });
  if (ids !== 'kept' && !flags.reset) refuseAsOnlyFor('--ids kept', { overwrite });
}

function parseLimit(text: string): number {
  if (/^0*[1-9]\d*$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new InvalidArgumentError('Give a whole number above 0.');
}

function parseTag(text: string): TransformSpec {
  const [, system, code] = /^([^|]+)\|(.+)$/.exec(text) ?? [];
  if (system && code) return { tag: { system, code } };
  throw new InvalidArgumentError("Give a system and a code, in quotes: 'https://example.org/tags|copied'.");
}

function parseShift(text: string): TransformSpec {
  const [, amount, word = ''] = /^([+-]?\d{1,7}) ?([a-z]*)$/i.exec(text.trim()) ?? [];
  const unit = SHIFT_UNITS.find((name) => name.startsWith(word.toLowerCase() || 'days'));
  if (amount && unit) return { shift: { amount: Number(amount), unit } };
  throw new InvalidArgumentError('Give a whole number of days, weeks, months or years, such as 30d or -2y.');
}
