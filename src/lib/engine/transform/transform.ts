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

/** Without a resource, it is left out, and references to it do not resolve. */
type Transformed = { resource?: Resource; warnings?: string[] };

type Makers = { [Spec in TransformSpec as keyof Spec]: (settings: Spec[keyof Spec]) => Transform };

/** By its key in a recipe, what makes each transform from its settings. */
export const TRANSFORMS: Makers = { shift, tag };

/** A recipe's transforms as one, which applies them in their order until one leaves the resource out. */
export function transformOf(specs: TransformSpec[]): Transform {
  const named = specs.flatMap((spec) => Object.entries(spec));
  const transforms = named.map(([name, settings]) => TRANSFORMS[name as keyof Makers](settings as never));
  return (given, definitions) => {
    let resource: Resource | undefined = given;
    const warnings: string[] = [];
    for (const transform of transforms) {
      const result: Transformed = resource ? transform(resource, definitions) : {};
      warnings.push(...(result.warnings ?? []));
      resource = result.resource;
    }
    // The id is the plan's to give.
    delete resource?.id;
    return { resource, warnings };
  };
}
