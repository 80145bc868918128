// Whose data a resource or a search is about.
import type { Interaction } from '../interaction';
import type { Resource } from '../json';
import { findReferences, withoutBase } from '../references';

/** Types that belong to no patient, and so can be searched without naming one. */
const SHARED_TYPES =
  `CodeSystem ConceptMap Endpoint HealthcareService Location Medication Organization Practitioner
  PractitionerRole Questionnaire StructureDefinition Substance ValueSet`.split(/\s+/);

/** Where a bare id means a patient's. */
const PATIENT_PARAMETER = /^(patient|subject|beneficiary)$|:Patient$/;

export function isPatientData(type: string): boolean {
  return !SHARED_TYPES.includes(type);
}

/** True of another Patient, and of what refers to patients but not to this one. */
export function belongsToAnother(resource: Resource, patient: string | undefined, base: string): boolean {
  if (resource.resourceType === 'Patient') return resource.id !== patient;
  const patients = findReferences(resource)
    .map(({ reference }) => withoutBase(reference, base).replace(/\/_history\/.*/, ''))
    .filter((reference) => /^Patient[/?]/.test(reference));
  return patients.length > 0 && !patients.includes(`Patient/${patient}`);
}

export function namesPatient({ path, parameters }: Interaction, patient: string, base: string): boolean {
  const isPatientSearch = path[0] === 'Patient';
  return [...parameters].some(([name, value]) => {
    if (isPatientSearch) return name === '_id' && value === patient;
    if (value === patient) return PATIENT_PARAMETER.test(name);
    return !name.startsWith('_') && withoutBase(value, base) === `Patient/${patient}`;
  });
}
