import { LosslessNumber } from 'lossless-json';
import { ALLERGIES, CREATININE, HISTORIES, PASSING_ILLNESSES, VACCINES } from './demo-medicine';
import type { Code, Illness, LabTest } from './demo-medicine';
import {
  CLINIC_NAMES,
  PATIENT_NAMES,
  PRACTITIONER_NAMES,
  RELATIVE_NAMES,
  STREETS,
  TOWNS,
} from './demo-people';
import type { Person } from './demo-people';
import type { Resource } from './json';
import type { Sandbox } from './sandbox';

export const GROUP_MEMBERS = 5;

const DEMO = 'https://example.org/fhir/demo';
const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';
const SNOMED = 'http://snomed.info/sct';
const LOINC = 'http://loinc.org';
const RXNORM = 'http://www.nlm.nih.gov/research/umls/rxnorm';
const CVX = 'http://hl7.org/fhir/sid/cvx';

/** One patient, as the resources of the record need to know them. */
interface Chart {
  number: number;
  person: Person;
  recordNumber: string;
  birthDate: string;
  illnesses: Illness[];
  subject: object;
  doctor: object;
}

interface Visit extends Chart {
  visitNumber: number;
  isFirst: boolean;
  date: string;
  encounter: object;
}

/** Invented R4 resources for `Sandbox.seed`, the same on every call. */
export function demoData(patients = PATIENT_NAMES.length): Resource[] {
  return [
    { resourceType: 'Organization', id: 'network', name: 'Alderbrook Health Network' },
    ...CLINIC_NAMES.map(clinic),
    ...PRACTITIONER_NAMES.map(practitioner),
    ...PATIENT_NAMES.slice(0, patients).map(chartOf).flatMap(record),
    group(),
  ];
}

/** Some weeks later, among the Group's members: new lab results, a move, a stopped drug, and entries made in error. */
export function changeDemoData(sandbox: Sandbox): void {
  const chart = (number: number): Chart => chartOf(nth(PATIENT_NAMES, number), number - 1);
  const [first, second] = [visitOf(chart(1), false), visitOf(chart(2), false)];
  const results = [first, second].map((visit) => ({
    ...labResult(visit, CREATININE),
    id: `observation-later-${visit.number}`,
    encounter: undefined,
    effectiveDateTime: dayAfter(visit.date, 42),
  }));
  const stopped = prescription(first, nth(first.illnesses, 1), 0).map((one) => ({
    ...one,
    status: 'stopped',
  }));
  const moved = { ...patient(chart(3)), address: [addressOf(PATIENT_NAMES.length + 1)] };
  sandbox.seed([...results, ...stopped, moved]);
  const held = sandbox.dump();
  for (const mistake of ['AllergyIntolerance/allergy-4', 'Immunization/immunization-10'])
    if (held.has(mistake)) sandbox.remove(mistake);
}

function clinic(name: string, index: number): Resource {
  const partOf = { reference: 'Organization/network' };
  return { resourceType: 'Organization', id: `clinic-${index + 1}`, name, partOf };
}

function practitioner(person: Person, index: number): Resource {
  return {
    resourceType: 'Practitioner',
    id: `practitioner-${index + 1}`,
    identifier: [{ system: `${DEMO}/staff`, value: `S${70_412 + index * 137}` }],
    name: [{ ...humanName(person), prefix: ['Dr.'] }],
  };
}

function chartOf(person: Person, index: number): Chart {
  const number = index + 1;
  const { bornFrom, illnesses } = nth(HISTORIES, number);
  return {
    number,
    person,
    recordNumber: String(4_021_000 + number * 7919),
    birthDate: dayAfter(`${bornFrom}-01-01`, (number * 1109) % 3650),
    illnesses,
    subject: { reference: `Patient/patient-${number}`, display: person.join(' ') },
    doctor: practitionerFor(number),
  };
}

function record(chart: Chart): Resource[] {
  const [first, last] = [visitOf(chart, true), visitOf(chart, false)];
  return [
    patient(chart),
    ...[first, last].flatMap(visitResources),
    ...chart.illnesses.flatMap((illness, index) => prescription(last, illness, index)),
    ...(chart.number % 3 === 0 ? [] : [allergy(first)]),
    ...note(last),
  ];
}

function patient({ number, person, recordNumber, birthDate, doctor }: Chart): Resource {
  const careContact = {
    url: `${DEMO}/StructureDefinition/care-contact`,
    extension: [{ url: 'practitioner', valueReference: practitionerFor(number + 1) }],
  };
  const [, , , areaCode] = nth(TOWNS, number);
  const type = concept(`${TERMINOLOGY}/v2-0203`, ['MR', 'Medical record number']);
  return {
    resourceType: 'Patient',
    id: `patient-${number}`,
    extension: number % 4 === 1 ? [careContact] : undefined,
    identifier: [{ type, system: `${DEMO}/mrn`, value: recordNumber }],
    name: [{ use: 'official', ...humanName(person) }],
    // 555-0100 to 555-0199 are set aside for fiction.
    telecom: [{ system: 'phone', value: `${areaCode}-555-0${100 + number}`, use: 'home' }],
    gender: number % 2 === 1 ? 'female' : 'male',
    birthDate,
    address: [addressOf(number)],
    generalPractitioner: [doctor],
    managingOrganization: clinicFor(number),
  };
}

function addressOf(number: number): object {
  const [city, state, postalCode] = nth(TOWNS, number);
  return { line: [`${11 + number * 7} ${nth(STREETS, number)}`], city, state, postalCode, country: 'US' };
}

function visitOf(chart: Chart, isFirst: boolean): Visit {
  const visitNumber = chart.number * 2 - (isFirst ? 1 : 0);
  const date = isFirst ? dayAfter('2024-01-08', chart.number * 3) : dayAfter('2024-10-01', chart.number * 2);
  return {
    ...chart,
    visitNumber,
    isFirst,
    date,
    encounter: { reference: `Encounter/encounter-${visitNumber}` },
  };
}

/** An Encounter and its Conditions refer to each other, so each visit holds a cycle. */
function visitResources(visit: Visit): Resource[] {
  const diagnoses = [...visit.illnesses, { code: nth(PASSING_ILLNESSES, visit.number) }];
  const conditions = (visit.isFirst ? diagnoses.slice(0, 2) : diagnoses.slice(2)).map((illness, index) =>
    condition(visit, illness, visit.visitNumber * 2 - 1 + index),
  );
  const tests = [CREATININE, ...visit.illnesses.flatMap(({ test }) => test ?? [])];
  return [
    encounter(visit, conditions),
    ...conditions,
    ...tests.map((test) => labResult(visit, test)),
    ...vitalSigns(visit),
    immunization(visit),
  ];
}

function encounter(
  { number, visitNumber, isFirst, date, subject, doctor }: Visit,
  conditions: Resource[],
): Resource {
  return {
    resourceType: 'Encounter',
    id: `encounter-${visitNumber}`,
    status: 'finished',
    class: { system: `${TERMINOLOGY}/v3-ActCode`, code: 'AMB', display: 'ambulatory' },
    type: [concept(SNOMED, isFirst ? ['185349003', 'Check-up'] : ['390906007', 'Follow-up visit'])],
    subject,
    participant: [{ individual: doctor }],
    period: { start: date, end: date },
    diagnosis: conditions.map(({ id }) => ({ condition: { reference: `Condition/${id}` } })),
    serviceProvider: clinicFor(number),
  };
}

function condition(visit: Visit, illness: Illness, number: number): Resource {
  const relative = {
    resourceType: 'RelatedPerson',
    id: 'relative',
    patient: visit.subject,
    name: [humanName([nth(RELATIVE_NAMES, visit.number), visit.person[1]])],
  };
  const reportedByRelative = number % 10 === 0;
  const isLasting = visit.illnesses.includes(illness);
  const category = { system: `${TERMINOLOGY}/condition-category`, code: 'problem-list-item' };
  return {
    resourceType: 'Condition',
    id: `condition-${number}`,
    contained: reportedByRelative ? [relative] : undefined,
    clinicalStatus: {
      coding: [{ system: `${TERMINOLOGY}/condition-clinical`, code: isLasting ? 'active' : 'resolved' }],
    },
    category: [{ coding: [category] }],
    code: concept(SNOMED, illness.code),
    subject: visit.subject,
    encounter: visit.encounter,
    recordedDate: visit.date,
    asserter: reportedByRelative ? { reference: '#relative' } : visit.doctor,
    evidence: illness.test && [
      { detail: [{ reference: `Observation/${observationId(visit, illness.test.code)}` }] },
    ],
  };
}

function labResult(visit: Visit, { code, unit, levels }: LabTest): Resource {
  return observation(visit, 'laboratory', code, {
    valueQuantity: quantity(nth(levels, visit.visitNumber), unit),
  });
}

function vitalSigns(visit: Visit): Resource[] {
  const { number, visitNumber } = visit;
  const pressure = (code: Code, value: number): object => ({
    code: concept(LOINC, code),
    valueQuantity: quantity(String(value), 'mm[Hg]'),
  });
  const component = [
    pressure(['8480-6', 'Systolic blood pressure'], 116 + ((visitNumber * 11) % 30)),
    pressure(['8462-4', 'Diastolic blood pressure'], 72 + ((visitNumber * 5) % 16)),
  ];
  const weight = (58 + ((number * 13) % 37) + (visitNumber % 4) * 0.4).toFixed(1);
  return [
    observation(visit, 'vital-signs', ['85354-9', 'Blood pressure'], { component }),
    observation(visit, 'vital-signs', ['29463-7', 'Body weight'], { valueQuantity: quantity(weight, 'kg') }),
  ];
}

function observation(visit: Visit, category: string, code: Code, result: object): Resource {
  return {
    resourceType: 'Observation',
    id: observationId(visit, code),
    status: 'final',
    category: [{ coding: [{ system: `${TERMINOLOGY}/observation-category`, code: category }] }],
    code: concept(LOINC, code),
    subject: visit.subject,
    encounter: visit.encounter,
    effectiveDateTime: visit.date,
    ...result,
  };
}

function observationId({ visitNumber }: Visit, [code]: Code): string {
  return `observation-${visitNumber}-${code}`;
}

function immunization({ visitNumber, date, subject, encounter }: Visit): Resource {
  return {
    resourceType: 'Immunization',
    id: `immunization-${visitNumber}`,
    status: 'completed',
    vaccineCode: concept(CVX, nth(VACCINES, visitNumber)),
    patient: subject,
    encounter,
    occurrenceDateTime: date,
  };
}

function prescription(
  { number, date, subject, encounter, doctor }: Visit,
  { drug }: Illness,
  index: number,
): Resource[] {
  if (!drug) return [];
  return [
    {
      resourceType: 'MedicationRequest',
      id: `prescription-${number}-${index + 1}`,
      status: 'active',
      intent: 'order',
      medicationCodeableConcept: concept(RXNORM, drug.code),
      subject,
      encounter,
      authoredOn: date,
      requester: doctor,
      reasonReference: [{ reference: `Condition/condition-${number * 4 - 3 + index}` }],
      dosageInstruction: [{ text: drug.dosage }],
    },
  ];
}

function allergy({ number, date, subject }: Visit): Resource {
  const { code, category, reaction } = nth(ALLERGIES, number);
  return {
    resourceType: 'AllergyIntolerance',
    id: `allergy-${number}`,
    clinicalStatus: { coding: [{ system: `${TERMINOLOGY}/allergyintolerance-clinical`, code: 'active' }] },
    category: [category],
    code: concept(SNOMED, code),
    patient: subject,
    recordedDate: date,
    reaction: [{ manifestation: [concept(SNOMED, reaction)] }],
  };
}

function note({
  number,
  person,
  recordNumber,
  illnesses,
  date,
  subject,
  encounter,
  doctor,
}: Visit): Resource[] {
  const contentType = 'text/plain; charset=utf-8';
  const text = [
    `${person.join(' ')}, record number ${recordNumber}, was seen on ${date}.`,
    `Reviewed: ${illnesses.map(({ code: [, display] }) => display).join(', ')}.`,
    'Medication is unchanged. Next visit in six months.',
    'This patient is invented.',
  ].join('\n');
  return [
    {
      resourceType: 'Binary',
      id: `note-text-${number}`,
      contentType,
      data: Buffer.from(text).toString('base64'),
    },
    {
      resourceType: 'DocumentReference',
      id: `note-${number}`,
      status: 'current',
      type: concept(LOINC, ['11506-3', 'Progress note']),
      category: [
        concept('http://hl7.org/fhir/us/core/CodeSystem/us-core-documentreference-category', [
          'clinical-note',
          'Clinical Note',
        ]),
      ],
      subject,
      date: `${date}T15:30:00Z`,
      author: [doctor],
      content: [{ attachment: { contentType, url: `Binary/note-text-${number}` } }],
      context: { encounter: [encounter] },
    },
  ];
}

function group(): Resource {
  return {
    resourceType: 'Group',
    id: 'demo-group',
    type: 'person',
    actual: true,
    name: 'Care coordination pilot',
    member: Array.from({ length: GROUP_MEMBERS }, (_, index) => ({
      entity: { reference: `Patient/patient-${index + 1}` },
    })),
  };
}

function practitionerFor(number: number): object {
  return { reference: `Practitioner/practitioner-${(number % PRACTITIONER_NAMES.length) + 1}` };
}

function clinicFor(number: number): object {
  return { reference: `Organization/clinic-${(number % CLINIC_NAMES.length) + 1}` };
}

/** Without `text`, as on most servers. */
function humanName([given, family]: Person): object {
  return { family, given: given.split(' ') };
}

/** The words are everyday ones and not the code system's own, so they are `text` and not `display`. */
function concept(system: string, [code, text]: Code): object {
  return { coding: [{ system, code }], text };
}

function quantity(value: string, code: string): object {
  const unit = code.replace(/[[\]]/g, '');
  return { value: new LosslessNumber(value), unit, system: 'http://unitsofmeasure.org', code };
}

/** Counts from 1, and starts again after the last. */
function nth<Item>(items: Item[], number: number): Item {
  return items[(number - 1) % items.length] as Item;
}

function dayAfter(start: string, days: number): string {
  return new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);
}
