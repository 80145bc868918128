// The changes that the user asks for, which are made before a resource is staged.
import { isDate, shiftDate, type Shift } from '../../fhir/dates';
import { isObject, objectIn, textIn } from '../../fhir/json';
import { setValue } from '../../fhir/links';
import { walk, type Definitions, type Place } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import type { Tag, TransformSpec } from '../recipe/recipe';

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

/** Moves every date, dateTime and instant that the model knows. */
function shift(by: Shift): Transform {
  return (resource, definitions) => {
    const places = walk(definitions, resource);
    const periods = places.filter((place) => place.type === 'Period' && !isReversed(place));
    const unshifted: string[] = [];
    for (const place of places) {
      if (!isDate(place) || place.value === null) continue;
      const shifted = shiftDate(textIn(place.value) ?? '', by);
      if (shifted === undefined) unshifted.push(place.path);
      else setValue(place, shifted);
    }
    const reversed = periods.filter(isReversed).map(({ path }) => path);
    const invalid = `Not shifted, for being no date or for leaving the years 1 to 9999: ${listFew(unshifted)}.`;
    const backwards = `The shift puts the end of ${listFew(reversed)} before its start: they fall on the last day of a shorter month, or differ in precision. Another unit may avoid that.`;
    const warnings = unshifted.length > 0 ? [invalid] : [];
    return { resource, warnings: reversed.length > 0 ? [...warnings, backwards] : warnings };
  };
}

function isReversed({ value }: Place): boolean {
  const { start, end } = objectIn(value);
  const [from = '', to = ''] = [textIn(start), textIn(end)];
  if (from.includes('T') && to.includes('T')) return Date.parse(from) > Date.parse(to);
  const precision = Math.min(from.length, to.length);
  return from.slice(0, precision) > to.slice(0, precision);
}

/** Puts the tag in place of any of its system. */
function tag({ system, code }: Tag): Transform {
  return (resource) => {
    const { meta = {} } = resource;
    if (!isObject(meta))
      return { resource, warnings: ['It is not tagged, since its meta is not an object.'] };
    const others = [meta.tag ?? []].flat().filter((other) => objectIn(other).system !== system);
    resource.meta = Object.assign(meta, { tag: [...others, { system, code }] });
    return { resource };
  };
}
