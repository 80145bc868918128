import { isObject, objectIn } from '../../fhir/json';
import type { Tag } from '../recipe/recipe';
import type { Transform } from './transform';

/** Puts the tag in place of any of its system. HAPI keeps earlier tags through an update, so there a copy may have both. */
export function tag({ system, code }: Tag): Transform {
  return (resource) => {
    const { meta = {} } = resource;
    if (!isObject(meta))
      return { resource, warnings: ['It is not tagged, since its meta is not an object.'] };
    const others = [meta.tag ?? []].flat().filter((other) => objectIn(other).system !== system);
    resource.meta = Object.assign(meta, { tag: [...others, { system, code }] });
    return { resource };
  };
}
