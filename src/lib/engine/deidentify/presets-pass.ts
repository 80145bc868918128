// What the parts of a preset share while they build one resource.
import type { Json, JsonObject } from '../../fhir/json';
import { DATA_ABSENT_REASON } from '../../fhir/masking';
import type { Context, Setting } from './deidentifier';
import type { Links } from './presets-links';

/** What holds for one resource and those that it contains. */
export interface Pass {
  context: Context;

  /** Without them, dates keep only their year. */
  days: number | undefined;
  links: Links;
  /** The new reference to each contained resource, by its old one. */
  locals: Map<string, string> | undefined;
  /** Gathers the new references to contained resources as they are written. */
  used: string[];
}

/** Gives what may leave of a value in `given`. May also put a stand-in under another key of `made`. */
export type Keep = (value: Json, pass: Pass, given: JsonObject, made: JsonObject) => Json | undefined;

/** Mends an object once its elements are built. Gives none if it goes. */
export type Finish = (made: JsonObject, given: JsonObject, pass: Pass) => JsonObject | undefined;

export interface PresetSetting extends Setting {
  isSafeHarbor: boolean;
}

/** The start of the names that the presets give. Targets hold them. */
export const FERRY = 'https://fhir-ferry.invalid';
export const OVER_89 = `${FERRY}/over-89-years-ago`;
export const MASKED_MODIFIER = `${FERRY}/masked-modifier`;

export function dataAbsent(reason: 'masked' | 'unknown' = 'masked'): { extension: Json[] } {
  return { extension: [{ url: DATA_ABSENT_REASON, valueCode: reason }] };
}
