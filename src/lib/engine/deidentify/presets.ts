import type { Definitions } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import type { Preset } from '../recipe/recipe';
import type { Deidentifier, Setting } from './deidentifier';

export function presetDeidentifier(preset: Preset, setting: Setting): Deidentifier {
  throw new Error(`${preset} ${setting.now}`);
}

/** Leaves of each date only its year, in a resource that has been through `pseudonymize`. */
export function keepYears(resource: Resource, definitions: Definitions): void {
  throw new Error(`${resource.resourceType} ${definitions.release}`);
}
