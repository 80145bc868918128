// The changes that the user asks for, which are made before a resource is staged.
import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import type { TransformSpec } from '../recipe/recipe';
import { shift } from './shift';
import { tag } from './tag';

/**
 * One resource in; one, or none, out. The resource has no id by now, and may be changed in place. The same
 * resource must always give the same result, or each later job would take it for changed.
 */
export type Transform = (resource: Resource, definitions: Definitions) => Transformed;

export interface Transformed {
  /** Absent if the resource is left out. References to it then do not resolve. */
  resource?: Resource;
  warnings?: string[];
}

type Makers = {
  [Spec in TransformSpec as keyof Spec]: (settings: Spec[keyof Spec]) => Transform;
};

/** By its key in a recipe, what makes each transform from its settings. */
export const TRANSFORMS: Makers = { shift, tag };

/** A recipe's transforms as one, which applies them in their order until one leaves the resource out. */
export function transformOf(specs: TransformSpec[]): Transform {
  const transforms = specs
    .flatMap((spec) => Object.entries(spec))
    .map(([name, settings]) => TRANSFORMS[name as keyof Makers](settings as never));
  return (given, definitions) => {
    let resource = given;
    const warnings: string[] = [];
    for (const transform of transforms) {
      const result = transform(resource, definitions);
      warnings.push(...(result.warnings ?? []));
      if (!result.resource) return { warnings };
      resource = result.resource;
    }
    // The id is the plan's to give.
    delete resource.id;
    return { resource, warnings };
  };
}
