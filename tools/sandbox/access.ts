import type { Context } from './interaction';
import { Refusal } from './outcome';
import type { LiveVersion } from './store';

/** The types that hold nothing of one patient's care. */
const NOT_CLINICAL = `Basic Binary Bundle Endpoint Group Location Medication Organization Patient Practitioner
  PractitionerRole Questionnaire ValueSet`.split(/\s+/);

export function isPermitted({ behaviour }: Context, { resource }: LiveVersion): boolean {
  return !behaviour.forbiddenTypes.includes(resource.resourceType);
}

export function forbidden(type: string): Refusal {
  return new Refusal(403, `This client may not read ${type}.`);
}

export function refuseForbiddenType({ behaviour }: Context, type: string): void {
  if (behaviour.forbiddenTypes.includes(type)) throw forbidden(type);
}

export function refuseSearchWithoutPatient(
  { behaviour }: Context,
  type: string,
  parameters: URLSearchParams,
): void {
  if (!behaviour.searchesNeedPatient || NOT_CLINICAL.includes(type)) return;
  if (['patient', 'subject', '_id'].some((name) => parameters.get(name))) return;
  throw new Refusal(400, `A search of ${type} needs patient, subject or _id.`);
}
