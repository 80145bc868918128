import { isDate, shiftDate } from '../../fhir/dates';
import { objectIn, textIn } from '../../fhir/json';
import { setValue } from '../../fhir/links';
import { walk, type Place } from '../../fhir/model/definitions';
import { listFew } from '../../fhir/wording';
import type { ShiftSpec } from '../recipe/recipe';
import type { Transform } from './transform';

/**
 * Moves every date, dateTime and instant that the model knows, and keeps its precision, time of day and offset. Dates in
 * narratives, other text and unknown elements stay, so a shift does not de-identify.
 */
export function shift(by: ShiftSpec): Transform {
  // stage/to-today.ts makes that shift, once its days are known.
  if ('toToday' in by) return (resource) => ({ resource });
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
