// Which types may be a part of a patient's record.
import type { Definitions } from '../../fhir/model/definitions';

/** These types, like definitions, are never a part of a patient's record, whomever they refer to. */
const COMMON_TYPES =
  `Practitioner PractitionerRole Organization OrganizationAffiliation Location HealthcareService
  Endpoint Medication Substance Group`.split(/\s+/);

/** Whether a resource of this type that names no patient may belong to the record that refers to it. */
export function mayBePart(definitions: Definitions, type: string): boolean {
  return type === 'Binary' || (!isCommon(definitions, type) && hasElement(definitions, type, 'subject'));
}

export function isCommon(definitions: Definitions, type: string): boolean {
  return COMMON_TYPES.includes(type) || hasElement(definitions, type, 'publisher');
}

function hasElement(definitions: Definitions, type: string, element: string): boolean {
  return definitions.type(type)?.elements.some(({ name }) => name === element) ?? false;
}
