// What each target has had of de-identified or shifted data. Undoing or forgetting a job does not take that back.
import { hasReachedTarget, type Job } from '../job/job';
import { describeWeakness, protectionsOf, type Protection } from '../job/protection';
import { listJobs, updateJob, updateTarget } from './jobs';
import type { Store } from './store';

/** Jobs from before schema 6 left no record, so the jobs themselves count too. */
async function loadProtections(store: Store, target: string): Promise<Protection[]> {
  const { protections = [] } = (await store.targets.get(target)) ?? {};
  const begun = (await listJobs(store)).filter((job) => job.target === target && hasReachedTarget(job));
  return [...new Set([...protections, ...begun.flatMap(({ recipe }) => protectionsOf(recipe))])];
}

/**
 * Records that the target gets these protections. A new one voids each recipe's earlier permission to send weaker
 * data.
 */
export async function addProtections(store: Store, target: string, added: Protection[]): Promise<void> {
  const { protections = [] } = (await store.targets.get(target)) ?? {};
  if (added.every((one) => protections.includes(one))) return;
  await updateTarget(store, target, {
    protections: [...new Set([...protections, ...added])],
    weakerRecipes: {},
  });
}

/** Says how the job's settings are weaker than its target has had, unless the user has agreed to that for its recipe. */
export async function findWeakness(store: Store, job: Job): Promise<string | undefined> {
  const { target, recipe, recipeKey = '' } = job;
  if (target === '' || recipe.withdraw) return undefined;
  const { weakerRecipes = {} } = (await store.targets.get(target)) ?? {};
  if (weakerRecipes[recipeKey] === protectionsOf(recipe).join()) return undefined;
  return describeWeakness(job, await loadProtections(store, target));
}

/**
 * Called in a job's turn at its target, before it writes. Gives why its settings are too weak, if it may not write.
 * The user's `allowWeaker` holds for the recipe until that runs with other settings, and is taken out of the job so
 * that `Run again` does not carry it.
 */
export function admitToTarget(outer: Store, job: Job): Promise<string | undefined> {
  const { id, target, recipe, recipeKey = '' } = job;
  return outer.write(async (store) => {
    const weakness = await findWeakness(store, job);
    if (weakness && !recipe.options.allowWeaker) return weakness;
    const had = await loadProtections(store, target);
    await addProtections(store, target, had);
    const { weakerRecipes = {} } = (await store.targets.get(target)) ?? {};
    const isWeaker = describeWeakness(job, had) !== undefined;
    if (isWeaker || recipeKey in weakerRecipes) {
      if (isWeaker) weakerRecipes[recipeKey] = protectionsOf(recipe).join();
      else delete weakerRecipes[recipeKey];
      await updateTarget(store, target, { weakerRecipes });
    }
    if (recipe.options.allowWeaker)
      await updateJob(store, id, (own) => delete own.recipe.options.allowWeaker);
  });
}
