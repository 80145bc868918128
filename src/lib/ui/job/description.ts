// A job's source, target and options in words.
import { describeDeidentification } from '$lib/engine/job/deidentification-words';
import type { Job } from '$lib/engine/job/job';
import { describeToToday } from '$lib/engine/job/shift-words';
import { deidentificationOf, FORMAT_NAMES, shiftOf, tagOf, type ShiftSpec } from '$lib/engine/recipe/recipe';
import { countOf, describeFiles, formatCount, isText } from '../words';

export function describeSource(job: Job): string {
  const { source, withdraw } = job.recipe;
  if (withdraw && source.files) return source.dataSet ? `The data set ${source.dataSet}` : 'Files';
  const { url, files = [] } = source;
  return url ?? (describeFiles(files) || countFiles(job));
}

/** What a job asks of a source server, a line for each part. */
export function describeSelection({ recipe: { source, withdraw } }: Job): string[] {
  if (source.files || withdraw) return [];
  const { search, cohort = [], recordNumbers, recordSystem } = source;
  const numbers = recordNumbers?.length ? countOf(recordNumbers.length, 'record number') : 'record numbers';
  return [
    ...search,
    ...cohort.map((line) => `Whole records of the patients found by: ${line}`),
    recordNumbers && `Whole records for ${numbers}${recordSystem ? ` of ${recordSystem}` : ''}`,
  ].filter(isText);
}

/** The server that a job deletes from. */
export function describePlace({ servers, target }: Job): string {
  return [servers?.target?.software, target].filter(isText).join(' at ');
}

/** The files' names may have been erased. */
export function countFiles({ recipe, fileNameHashes }: Job): string {
  return countOf((fileNameHashes ?? recipe.source.files ?? []).length, 'file');
}

export function describeTarget({ recipe: { target } }: Job): string {
  if (!target.layout) return target.url;
  if (target.layout === 'ndjson') return 'A zip of NDJSON by type';
  return `A zip of ${target.layout.toUpperCase()} bundles in ${FORMAT_NAMES[target.format]}`;
}

/** The job's options that are off their defaults, each as a name, a value and perhaps a hint. */
export function optionsOf(job: Job): string[][] {
  const { limit, perType, shard, exclude, excludeLabels, keepDocuments, examples } = job.recipe.selection;
  const [idMode, tag, shift] = [job.recipe.options.ids, tagOf(job.recipe), shiftOf(job.recipe)];
  const keptTags = job.preview?.totals.update
    ? " Some servers, such as HAPI, keep a resource's earlier tags through an update."
    : '';
  const { sync, maxDeletePercent, matchTypes, matchSystems } = job.recipe.options;
  const how = deidentificationOf(job.recipe);
  const { name, effect } = how ? describeDeidentification(how) : {};
  return [
    name && effect && ['De-identified', `${name}.`, effect],
    job.recipe.erased && ['No longer stored', job.recipe.erased.join('; ')],
    job.recipe.name && ['Recipe', job.recipe.name],
    sync && [
      'Sync',
      'Deletes its copies of what has left the selection',
      maxDeletePercent === undefined ? '' : `Asks first above ${maxDeletePercent}%.`,
    ],
    job.recipe.options.reset && [
      'Reset',
      "Copies that were edited on the target get the source's content again",
    ],
    matchTypes?.length && ['Also matched', matchTypes.join(', ')],
    matchSystems?.length && ['Matched by', matchSystems.join(', ')],
    limit !== undefined && ['Limit', `The first ${formatCount(limit)}, and what they refer to`],
    perType !== undefined && [
      'Fixture',
      `Each patient's newest ${formatCount(perType)} of each type, and what they refer to`,
    ],
    shard && ['Shard', `${shard.index} of ${shard.count}`],
    exclude?.length && ['Excluded', exclude.join(', ')],
    excludeLabels?.length && ['Excluded labels', excludeLabels.join(', ')],
    idMode === 'kept' && ['Ids', "Kept: the source's own"],
    keepDocuments && job.recipe.source.files && ['Bundles', 'Documents and messages are stored whole'],
    examples && job.recipe.source.files && ['Packages', 'With their examples'],
    tag && ['Tag', tag.code, `of ${tag.system}, in place of any other of that system.${keptTags}`],
    shift && [
      'Dates',
      `${describeShift(job, shift)}.`,
      how
        ? 'On top of what de-identification does with them.'
        : 'Dates in narratives, other text and unknown elements stay as they are.',
    ],
  ].filter((fact) => Array.isArray(fact));
}

function describeShift({ toToday }: Job, shift: ShiftSpec): string {
  if (toToday) return describeToToday(toToday);
  if ('toToday' in shift)
    return `Shifted so that ${shift.toToday === 'newest' ? 'the newest' : shift.toToday} becomes today`;
  return `Shifted ${countOf(Math.abs(shift.amount), shift.unit.slice(0, -1))} ${shift.amount < 0 ? 'back' : 'forward'}`;
}

/** The job's part in the name of a file that is saved from it. */
export function fileSuffixOf({ id, createdAt }: Job): string {
  return `${new Date(createdAt).toISOString().slice(0, 10)}-${id.slice(0, 8)}`;
}
