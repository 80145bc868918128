// What a job that de-identifies erases from its own record when it ends.
import type { Job } from '../job/job';
import type { KeyedHash } from '../linkage/digests';
import { CONFLICT_KINDS, type Recipe, type ServerSourceSpec } from '../recipe/recipe';
import { lacksKeys, withoutKeys } from '../recipe/rule-keys';
import { isKindItem } from '../sources/exclusions';

export const ERASED_ERROR =
  "The reason was shown when the job ended. Ferry has not kept it, since it may quote a patient's data. Run the job again to see whether it still holds.";

/** The name that Ferry makes up for a data set that the user has not named. */
export const UNNAMED_DATA_SET = /^files-[\da-f]{32}$/;
/** Parameters whose values are types, codes or counts, and so are about no one. */
const ANONYMOUS_PARAMETER =
  '(?:_(?:type|count|sort|include|revinclude)(?::iterate)?|code|category|status|clinical-status|gender)=[\\w.,:/|%*-]+';
const ANONYMOUS_SEARCH = new RegExp(
  `^(?:[A-Z][A-Za-z]+|(?:Patient/)?\\$export)?(?:\\?${ANONYMOUS_PARAMETER}(?:&${ANONYMOUS_PARAMETER})*)?$`,
);

/** Changes the job in place. `hash` is absent if no job has come as far as needing a key. */
export function eraseFromJob(job: Job, hash: KeyedHash | undefined): void {
  const { recipe, preview, dataSet } = job;
  eraseFileNames(job, hash);
  eraseFromRecipe(recipe, job.patient);
  // Only the leak check can show that the job's name tells of no patient.
  if (!job.leakCheck) recipe.title = undefined;
  if (dataSet !== undefined && !UNNAMED_DATA_SET.test(dataSet))
    [job.dataSet, job.dataSetHash] = [undefined, hash?.(dataSet)];
  job.patient = job.idSecret = job.earlierDrops = job.exports = job.cursor = undefined;
  // Once a job has begun to write, its error quotes only the target and says what to do there, so it stays.
  if (job.step !== 'write') job.error &&= ERASED_ERROR;
  if (preview) preview.hosts = preview.likelyBases = undefined;
  if (preview?.departures?.doubt) preview.departures.doubt = "The source's listing may have been incomplete.";
}

export function eraseFileNames(job: Job, hash: KeyedHash | undefined): void {
  const { source } = job.recipe;
  if (!source.files) return;
  job.fileNameHashes ??= source.files.map((name) => hash?.(name) ?? '');
  [source.files, job.fileRoots] = [[], undefined];
}

/** Lists in `erased` each part without which the recipe would do something else. */
function eraseFromRecipe(recipe: Recipe, launchPatient: string | undefined): void {
  const { source, selection, options, transforms } = recipe;
  const erased = new Set(recipe.erased);
  if (source.files) {
    if ([source.dataSet ?? [], options.joins ?? []].flat().some((name) => !UNNAMED_DATA_SET.test(name))) {
      erased.add("the data set's name");
      source.dataSet = options.joins = undefined;
    }
  } else if (launchPatient !== undefined || !selectsAnonymously(source)) {
    erased.add('the search and the choice of patients');
    recipe.source = { url: source.url, search: [] };
  }
  if (selection.exclude?.some((item) => !isKindItem(item))) {
    erased.add('the resources to leave out');
    selection.exclude = selection.exclude.filter(isKindItem);
  }
  for (const transform of transforms) {
    if (!('deidentify' in transform) || typeof transform.deidentify === 'string') continue;
    transform.deidentify = withoutKeys(transform.deidentify);
    if (lacksKeys(transform.deidentify)) erased.add('the keys of the rules');
  }
  // Linkage remembers which copies were preferred, and a preview asks again about any conflict that is left.
  options.preferredCopies = undefined;
  for (const key of Object.keys(options.conflicts ?? {}))
    if (!CONFLICT_KINDS.some((kind) => kind === key)) delete options.conflicts?.[key];
  if (erased.size > 0) recipe.erased = [...erased];
}

function selectsAnonymously({ search, cohort = [], recordNumbers = [] }: ServerSourceSpec): boolean {
  return recordNumbers.length === 0 && [...search, ...cohort].every((line) => ANONYMOUS_SEARCH.test(line));
}
