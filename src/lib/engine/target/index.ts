// The kinds of target. Each is a folder beside this file.
import { parseRecipe } from '../recipe/parse';
import type { Recipe } from '../recipe/recipe';
import type { Target } from '../run/target';
import { archiveTarget } from './archive';
import { importTarget } from './import';
import { restTarget } from './rest';

export function targetOf(spec: Recipe['target']): Target {
  if (spec.layout) return archiveTarget(spec);
  return spec.import ? importTarget(spec.import) : restTarget;
}

/** Checks a recipe against its schema and its kind of target, and fills in its defaults. */
export function checkRecipe(input: unknown): Recipe {
  return parseRecipe(input, (spec) => targetOf(spec).features);
}
