const each = (name: string, values: string): string[] =>
  values.split(/\s+/).map((value) => `${name}=${value}`);

/**
 * For servers that want more than a patient, as Epic does for Observation and CarePlan. These are the pairs in
 * https://hl7.org/fhir/us/core/CapabilityStatement-us-core-server.html, with FHIR's, US Core's and Epic's codes.
 */
export const NARROWINGS = new Map([
  // Oracle wants a date.
  ['Appointment', ['date=ge1900-01-01T00:00:00Z']],
  ['CarePlan', each('category', 'assess-plan 38717003 736271009')],
  ['CareTeam', each('status', 'proposed active suspended inactive entered-in-error')],
  ['Condition', each('category', 'problem-list-item encounter-diagnosis health-concern')],
  [
    'MedicationRequest',
    each('intent', 'proposal plan order original-order reflex-order filler-order instance-order option'),
  ],
  [
    'Observation',
    each(
      'category',
      `laboratory vital-signs social-history survey exam imaging procedure therapy activity sdoh functional-status
      disability-status cognitive-status treatment-intervention-preference care-experience-preference
      core-characteristics obstetrics-gynecology`,
    ),
  ],
]);
