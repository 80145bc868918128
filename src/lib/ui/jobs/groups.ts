// The Jobs page's order: the runs of one recipe together, and those that a search finds.
import type { Job } from '$lib/engine/job/job';
import { hasAllWords, nameOf } from '$lib/engine/job/name';
import { at, groupBy } from '$lib/engine/plan/collections';
import { deidentificationOf } from '$lib/engine/recipe/recipe';
import { describeSelection, describeSource, describeTarget } from '../job/description';
import { describeState } from '../job/state';

/** The length of a job's id in file names and in the command. A shorter word would begin some id by chance. */
const SHORT_ID = 8;

/** The runs of one recipe to one target. */
export interface JobGroup {
  key: string;
  /** The latest name that the user has given to one of the runs, or else the latest run's default. */
  name: string;
  latest: Job;
  /** The latest first. */
  runs: Job[];
  /** The runs that the search has found. */
  matches: Job[];
}

/** `jobs` and the groups come with the latest first. */
export function groupByRecipe(jobs: Job[]): JobGroup[] {
  // A download has no recipe key, nor has a job of an earlier release or one that stopped before its plan.
  const keyByRequest = new Map<string, string>();
  for (const job of jobs.toReversed()) if (job.recipeKey) keyByRequest.set(requestOf(job), job.recipeKey);
  const keyOf = (job: Job): string => {
    if (job.recipe.withdraw) return job.id;
    const [request, how] = [requestOf(job), deidentificationOf(job.recipe)];
    // Real and de-identified data share a recipe key, and one Run again must not stand for both.
    const protection = typeof how === 'object' ? 'rules' : how;
    const recipe = job.recipeKey ?? keyByRequest.get(request) ?? request;
    return JSON.stringify([describeTarget(job), protection, recipe]);
  };
  return Array.from(groupBy(jobs, keyOf), ([key, runs]) => {
    const latest = at(runs, 0);
    const name = nameOf(runs.find(({ recipe }) => recipe.title) ?? latest);
    return { key, name, latest, runs, matches: runs };
  });
}

/** A key for what a job has asked for. A job that has erased its selection gets a key of its own. */
function requestOf({ id, patient, filesDigest, recipe: { name, source, erased } }: Job): string {
  if (name !== undefined) return JSON.stringify([name, source.url, patient]);
  if (filesDigest !== undefined) return filesDigest;
  const isErased = source.files ? source.files.length === 0 : erased && source.search.length === 0;
  return isErased ? id : JSON.stringify([source, patient]);
}

export function searchGroups(groups: JobGroup[], search: string): JobGroup[] {
  const wanted = search.trim();
  if (wanted === '') return groups;
  return groups.flatMap((group) => {
    const isFound = (job: Job): boolean =>
      hasAllWords([group.name, ...textsOf(job)].join('\n'), wanted) ||
      (wanted.length >= SHORT_ID && job.id.startsWith(wanted));
    const matches = group.runs.filter(isFound);
    return matches.length > 0 ? { ...group, matches } : [];
  });
}

function textsOf(job: Job): string[] {
  const { name = '', source } = job.recipe;
  return [
    ...[nameOf(job), name, describeSource(job), describeTarget(job), describeState(job).label],
    ...[new Date(job.createdAt).toLocaleString(), ...describeSelection(job)],
    ...(source.files ? [...source.files, source.dataSet ?? ''] : (source.recordNumbers ?? [])),
  ];
}
