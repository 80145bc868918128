import { shiftDates } from '../../fhir/dates';
import type { Place } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { shiftOf, tagOf, type Recipe } from '../recipe/recipe';
import { setTag } from './tag';

/** Makes the changes that the user asked for, in place. Gives a warning for each that did not work out. */
export function alter(resource: Resource, places: Place[], recipe: Recipe): string[] {
  const [shift, tag] = [shiftOf(recipe), tagOf(recipe)];
  const { unshifted = [], reversed = [] } = shift ? shiftDates(places, shift) : {};
  const warnings = [
    unshifted.length > 0 &&
      `Not shifted, for being no date or for leaving the years 1 to 9999: ${listFew(unshifted)}.`,
    reversed.length > 0 &&
      `The shift puts the end of ${listFew(reversed)} before its start: they fall on the last day of a shorter month, or differ in precision. Another unit may avoid that.`,
    tag && !setTag(resource, tag) && 'It is not tagged, since its meta is not an object.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}
