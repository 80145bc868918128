// The changes that the user asks for, which are made before a resource is staged.
import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import type { Setting } from '../deidentify/deidentifier';
import type { LeftOutPart, PatientShift } from '../plan/summary';
import type { Recipe, TransformSpec } from '../recipe/recipe';
import type { Exclusion } from '../sources/exclusions';
import type { SourceEntry } from '../sources/source';
import { deidentify } from './deidentify';
import { exclusionsOf, leaveOut } from './leave-out';
import { shift } from './shift';
import { tag } from './tag';

/**
 * One resource in; one, or none, out. The resource has no id by now, and may be changed in place. The same
 * resource must always give the same result, or each later job would take it for changed.
 */
export type Transform = (
  resource: Resource,
  definitions: Definitions,
  entry: Omit<SourceEntry, 'resource'>,
) => Transformed;

interface Transformed {
  /** Absent if the resource is left out. */
  resource?: Resource;
  leftOut?: Exclusion[];
  leftOutParts?: LeftOutPart[];
  warnings?: string[];
  /** Why the resource is held back. */
  failure?: string;
  shift?: PatientShift;
}

type Surroundings = Omit<Setting, 'isInJob'>;
type Maker<Settings> = (settings: Settings, surroundings: Surroundings) => Transform | Promise<Transform>;
type Makers = { [Spec in TransformSpec as keyof Spec]: Maker<Spec[keyof Spec]> };

/** By its key in a recipe, what makes each transform from its settings. */
export const TRANSFORMS: Makers = { deidentify, shift, tag };

/** A recipe's transforms as one, which applies them in their order until one leaves the resource out. */
export async function transformOf(
  recipe: Recipe,
  surroundings: Surroundings,
): Promise<Transform | undefined> {
  const named = recipe.transforms.flatMap((spec) => Object.entries(spec));
  const transforms = await Promise.all(
    named.map(async ([name, settings]) => TRANSFORMS[name as keyof Makers](settings as never, surroundings)),
  );
  const { exclude = [], excludeLabels = [] } = recipe.selection;
  // Leaving out comes first, since de-identification may take a label away.
  if (exclude.length + excludeLabels.length > 0) transforms.unshift(leaveOut(exclusionsOf(recipe)));
  if (transforms.length === 0) return undefined;
  return (given, definitions, entry) => {
    let result: Transformed = { resource: given };
    const warnings: string[] = [];
    for (const transform of transforms) {
      if (!result.resource) break;
      const { resource, warnings: own = [], ...rest } = transform(result.resource, definitions, entry);
      warnings.push(...own);
      result = { ...result, ...rest, resource };
    }
    // The id is the plan's to give.
    delete result.resource?.id;
    return { ...result, warnings };
  };
}
