// What the parts of a preset share while they build one resource.
import type { Json, JsonObject } from '../../fhir/json';
import { DATA_ABSENT_REASON } from '../../fhir/masking';
import type { Context, Setting } from './deidentifier';
import type { Links } from './presets-links';

/** What holds for one resource and those that it contains. */
export interface Pass {
  context: Context;
  /** The patient's shift. Without one, dates keep only their year. */
  days: number | undefined;
  links: Links;
  /** The new reference to each contained resource, by its old one. */
  locals: Map<string, string> | undefined;
  /** Gathers the new references to contained resources as they are written. */
  used: string[];
}

/** Gives what may be sent of a value in `given`. May also put a stand-in under another key of `made`. */
export type Keep = (value: Json, pass: Pass, given: JsonObject, made: JsonObject) => Json | undefined;

/** Repairs an object once its elements are built. Gives undefined if the object goes. */
export type Finish = (made: JsonObject, given: JsonObject, pass: Pass) => JsonObject | undefined;

export interface PresetSetting extends Setting {
  isSafeHarbor: boolean;
}

/** The base of the URLs that the presets write. Targets hold those, so they must not change. */
export const FERRY = 'https://fhir-ferry.invalid';
export const OVER_89 = `${FERRY}/over-89-years-ago`;
export const MASKED_MODIFIER = `${FERRY}/masked-modifier`;

/** Hand-written files often have `"subject": "Patient/1"` for a Reference. */
export function isBareReference(type: string, value: Json | undefined): boolean {
  return type === 'Reference' && typeof value === 'string' && /^([A-Z]\w+\/\S+|urn:\S+)$/.test(value);
}

export function dataAbsent(reason: 'masked' | 'unknown' = 'masked'): { extension: Json[] } {
  return { extension: [{ url: DATA_ABSENT_REASON, valueCode: reason }] };
}
