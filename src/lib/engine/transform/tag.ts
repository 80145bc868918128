import { isObject, objectIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';

export interface Tag {
  system: string;
  code: string;
}

/** Puts the tag in place of any of its system. Gives false, and changes nothing, if `meta` is no object. */
export function setTag(resource: Resource, { system, code }: Tag): boolean {
  const { meta = {} } = resource;
  if (!isObject(meta)) return false;
  const others = [meta.tag ?? []].flat().filter((tag) => objectIn(tag).system !== system);
  resource.meta = Object.assign(meta, { tag: [...others, { system, code }] });
  return true;
}
