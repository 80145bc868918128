import { CONFLICT_KINDS, withChoices, type Recipe } from './recipe';

/** Without the choices that could send other data astray than that for which they were made. */
export function withoutRiskyChoices(recipe: Recipe): Recipe {
  const { unresolved, conflicts = {} } = recipe.options;
  const byKind = Object.entries(conflicts).filter(([key]) => CONFLICT_KINDS.some((kind) => kind === key));
  return withChoices(recipe, {
    unresolved: unresolved === 'trust' ? 'hold' : unresolved,
    conflicts: byKind.length > 0 ? Object.fromEntries(byKind) : undefined,
    overwrite: undefined,
    includeOtherPatients: undefined,
    fileBases: undefined,
    joins: undefined,
    allowLeaks: undefined,
  });
}
