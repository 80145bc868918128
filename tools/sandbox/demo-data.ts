import { LosslessNumber } from 'lossless-json';

const PATIENTS = 40;
const PRACTITIONERS = 6;
const CLINICS = 3;
const ENCOUNTERS_PER_PATIENT = 2;
const CONDITIONS_PER_ENCOUNTER = 2;
const GROUP_MEMBERS = 5;
const PATIENTS_WITH_NOTES = 3;

const DEMO = 'https://example.org/fhir/demo';
const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';

const DIAGNOSES = [
  ['38341003', 'Hypertension'],
  ['44054006', 'Type 2 diabetes mellitus'],
  ['195967001', 'Asthma'],
  ['37796009', 'Migraine'],
  ['271737000', 'Anemia'],
  ['396275006', 'Osteoarthritis'],
  ['40930008', 'Hypothyroidism'],
] as const;

/** Trailing zeros state the precision, and a careless JSON round trip drops them. */
const CREATININE_LEVELS = ['1.50', '0.90', '1.00', '0.75', '1.20'] as const;

/** Synthetic R4 resources for `Sandbox.seed`, the same on every call. */
export function demoData(): object[] {
  return [
    { resourceType: 'Organization', id: 'network', name: 'Demo Health Network' },
    ...oneTo(CLINICS).map(clinic),
    ...oneTo(PRACTITIONERS).map(practitioner),
    ...oneTo(PATIENTS).map(patient),
    ...oneTo(PATIENTS * ENCOUNTERS_PER_PATIENT).flatMap(visit),
    ...oneTo(PATIENTS_WITH_NOTES).flatMap(note),
    group(),
  ];
}

function clinic(number: number): object {
  return {
    resourceType: 'Organization',
    id: `clinic-${number}`,
    name: `Demo Clinic ${number}`,
    partOf: { reference: 'Organization/network' },
  };
}

function practitioner(number: number): object {
  return {
    resourceType: 'Practitioner',
    id: `practitioner-${number}`,
    identifier: [{ system: `${DEMO}/staff`, value: `S${number}` }],
    name: [demoName(`Practitioner ${number}`)],
  };
}

function patient(number: number): object {
  const careContact = {
    url: `${DEMO}/StructureDefinition/care-contact`,
    extension: [{ url: 'practitioner', valueReference: practitionerFor(number + 1) }],
  };
  return {
    resourceType: 'Patient',
    id: `patient-${number}`,
    extension: number % 4 === 1 ? [careContact] : undefined,
    identifier: [{ system: `${DEMO}/mrn`, value: `P${number}` }],
    name: [demoName(`Patient ${number}`)],
    gender: number % 2 === 0 ? 'female' : 'male',
    birthDate: dayAfter('1950-01-01', number * 431),
    generalPractitioner: [practitionerFor(number)],
    managingOrganization: clinicFor(number),
  };
}

interface Visit {
  number: number;
  patientNumber: number;
  date: string;
  subject: object;
  encounter: object;
}

/** An Encounter and its Conditions refer to each other, so each visit holds a cycle. */
function visit(number: number): object[] {
  const patientNumber = Math.ceil(number / ENCOUNTERS_PER_PATIENT);
  const details: Visit = {
    number,
    patientNumber,
    date: dayAfter('2024-01-01', number * 4),
    subject: { reference: `Patient/patient-${patientNumber}`, display: `Demo Patient ${patientNumber}` },
    encounter: { reference: `Encounter/encounter-${number}` },
  };
  const conditionNumbers = oneTo(CONDITIONS_PER_ENCOUNTER).map(
    (offset) => (number - 1) * CONDITIONS_PER_ENCOUNTER + offset,
  );
  return [
    encounter(details, conditionNumbers),
    ...conditionNumbers.map((conditionNumber) => condition(details, conditionNumber)),
    observation(details),
  ];
}

function encounter({ number, patientNumber, date, subject }: Visit, conditionNumbers: number[]): object {
  return {
    resourceType: 'Encounter',
    id: `encounter-${number}`,
    status: 'finished',
    class: { system: `${TERMINOLOGY}/v3-ActCode`, code: 'AMB', display: 'ambulatory' },
    subject,
    participant: [{ individual: practitionerFor(patientNumber) }],
    period: { start: date, end: date },
    diagnosis: conditionNumbers.map((each) => ({ condition: { reference: `Condition/condition-${each}` } })),
    serviceProvider: clinicFor(patientNumber),
  };
}

function condition(visit: Visit, number: number): object {
  const [code, text] = DIAGNOSES[number % DIAGNOSES.length] ?? DIAGNOSES[0];
  const relative = {
    resourceType: 'RelatedPerson',
    id: 'relative',
    patient: visit.subject,
    name: [demoName(`Relative ${visit.patientNumber}`)],
  };
  const reportedByRelative = number % 10 === 0;
  return {
    resourceType: 'Condition',
    id: `condition-${number}`,
    contained: reportedByRelative ? [relative] : undefined,
    clinicalStatus: { coding: [{ system: `${TERMINOLOGY}/condition-clinical`, code: 'active' }] },
    code: { coding: [{ system: 'http://snomed.info/sct', code }], text },
    subject: visit.subject,
    encounter: visit.encounter,
    recordedDate: visit.date,
    asserter: reportedByRelative ? { reference: '#relative' } : practitionerFor(visit.patientNumber),
    evidence: [{ detail: [{ reference: `Observation/observation-${visit.number}` }] }],
  };
}

function observation({ number, date, subject, encounter }: Visit): object {
  const level = CREATININE_LEVELS[number % CREATININE_LEVELS.length] ?? CREATININE_LEVELS[0];
  return {
    resourceType: 'Observation',
    id: `observation-${number}`,
    status: 'final',
    code: { coding: [{ system: 'http://loinc.org', code: '2160-0' }], text: 'Serum creatinine' },
    subject,
    encounter,
    effectiveDateTime: date,
    valueQuantity: {
      value: new LosslessNumber(level),
      unit: 'mg/dL',
      system: 'http://unitsofmeasure.org',
      code: 'mg/dL',
    },
  };
}

function note(number: number): object[] {
  const contentType = 'text/plain';
  return [
    {
      resourceType: 'Binary',
      id: `note-text-${number}`,
      contentType,
      data: btoa(`A note on Demo Patient ${number}.`),
    },
    {
      resourceType: 'DocumentReference',
      id: `note-${number}`,
      status: 'current',
      subject: { reference: `Patient/patient-${number}` },
      author: [practitionerFor(number)],
      content: [{ attachment: { contentType, url: `Binary/note-text-${number}` } }],
    },
  ];
}

function group(): object {
  return {
    resourceType: 'Group',
    id: 'demo-group',
    type: 'person',
    actual: true,
    name: 'Demo Group',
    member: oneTo(GROUP_MEMBERS).map((number) => ({ entity: { reference: `Patient/patient-${number}` } })),
  };
}

function practitionerFor(number: number): object {
  return { reference: `Practitioner/practitioner-${(number % PRACTITIONERS) + 1}` };
}

function clinicFor(number: number): object {
  return { reference: `Organization/clinic-${(number % CLINICS) + 1}` };
}

function demoName(family: string): object {
  return { text: `Demo ${family}`, family, given: ['Demo'] };
}

function dayAfter(start: string, days: number): string {
  return new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);
}

function oneTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}
