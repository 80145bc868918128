// The two presets. They build a new resource of what they know to be safe, so whatever they do not know goes.
import { isDate } from '../../fhir/dates';
import { objectIn, textIn } from '../../fhir/json';
import { setValue } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import type { Preset } from '../recipe/recipe';
import type { Deidentifier, Setting } from './deidentifier';
import { PresetBuilder } from './presets-builder';
import { cutToYear } from './presets-values';

export { pseudonymOf, pseudonymousQuery } from './presets-links';

export function presetDeidentifier(preset: Preset, setting: Setting): Deidentifier {
  const builder = new PresetBuilder(preset, setting);
  return (given, context) => builder.build(given, context);
}

/** Leaves of each date only its year, in a resource that has been through `pseudonymize`. */
export function keepYears(resource: Resource, definitions: Definitions): void {
  const places = walk(definitions, resource);
  for (const place of places) {
    const { parent, key = '', element } = place;
    const text = isDate(place) ? textIn(place.value) : undefined;
    if (text === undefined || !element) continue;
    if (place.type !== 'instant') setValue(place, text.slice(0, 4));
    else {
      const holder = objectIn(parent?.value);
      delete holder[key];
      Object.assign(holder, cutToYear(text, key, element, holder));
    }
  }
  // An instant may have been all that its element held.
  for (const { value, parent, key = '' } of places.reverse()) {
    if (typeof value !== 'object' || value === null || Object.keys(value).length > 0) continue;
    const holder = objectIn(parent?.value);
    const others = [holder[key] ?? []].flat().filter((one) => one !== value);
    if (others.length > 0) holder[key] = others;
    else delete holder[key];
  }
}
