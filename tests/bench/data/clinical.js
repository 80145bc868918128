// A visit is `{ random, patient, organization, practitioner, period, encounter }`.
import { spelled } from '../json.js';
import { coded, concept, referenceTo, resource, TERMINOLOGY } from './parts.js';

const about = ({ patient, encounter }) => ({
  subject: referenceTo(patient),
  encounter: referenceTo(encounter),
});

/** Mostly the long decimals of a simulation, and now and then one that a careless parser respells. */
function quantity(random) {
  const whole = random.below(200);
  const value = random.chance(0.1) ? `${whole}.${random.below(10)}0` : `${whole + random.fraction()}`;
  return { value: spelled(value), unit: 'mg/dL', system: 'http://unitsofmeasure.org', code: 'mg/dL' };
}

export function encounter({ random, patient, organization, practitioner, period }) {
  return resource(random, 'Encounter', {
    status: 'finished',
    class: { system: `${TERMINOLOGY}/v3-ActCode`, code: 'AMB' },
    type: [concept(random, 'consultation')],
    subject: referenceTo(patient),
    participant: [{ individual: referenceTo(practitioner) }],
    period,
    serviceProvider: { ...referenceTo(organization), display: organization.name },
  });
}

export function observation(visit) {
  const { random, period } = visit;
  const component = () => ({ code: concept(random, 'level'), valueQuantity: quantity(random) });
  return resource(random, 'Observation', {
    status: 'final',
    category: [coded('observation-category', random.pick(['laboratory', 'exam']))],
    code: concept(random, 'measurement'),
    ...about(visit),
    effectiveDateTime: period.start,
    issued: period.end,
    ...(random.chance(0.1) ? { component: [component(), component()] } : { valueQuantity: quantity(random) }),
  });
}

export function report(visit, observations) {
  return resource(visit.random, 'DiagnosticReport', {
    status: 'final',
    category: [coded('v2-0074', 'LAB')],
    code: concept(visit.random, 'panel'),
    ...about(visit),
    effectiveDateTime: visit.period.start,
    result: observations.map((result) => ({ ...referenceTo(result), display: result.code.text })),
  });
}

export function condition(visit) {
  return resource(visit.random, 'Condition', {
    clinicalStatus: coded('condition-clinical', 'active'),
    verificationStatus: coded('condition-ver-status', 'confirmed'),
    code: concept(visit.random, 'disorder'),
    ...about(visit),
    onsetDateTime: visit.period.start,
  });
}

export function procedure(visit, reason) {
  return resource(visit.random, 'Procedure', {
    status: 'completed',
    code: concept(visit.random, 'procedure'),
    ...about(visit),
    performedPeriod: visit.period,
    reasonReference: reason && [referenceTo(reason)],
  });
}

export function immunization({ random, patient, encounter, period }) {
  return resource(random, 'Immunization', {
    status: 'completed',
    vaccineCode: concept(random, 'vaccine'),
    patient: referenceTo(patient),
    encounter: referenceTo(encounter),
    occurrenceDateTime: period.start,
    primarySource: true,
  });
}

export function prescription(visit, reason) {
  return resource(visit.random, 'MedicationRequest', {
    status: 'active',
    intent: 'order',
    medicationCodeableConcept: concept(visit.random, 'tablet'),
    ...about(visit),
    authoredOn: visit.period.end,
    requester: referenceTo(visit.practitioner),
    reasonReference: reason && [referenceTo(reason)],
  });
}

export function carePlan(visit, reason) {
  const activity = () => ({ detail: { code: concept(visit.random, 'therapy'), status: 'in-progress' } });
  return resource(visit.random, 'CarePlan', {
    status: 'active',
    intent: 'order',
    ...about(visit),
    period: { start: visit.period.end },
    addresses: reason && [referenceTo(reason)],
    activity: [activity(), activity()],
  });
}
