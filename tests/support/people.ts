// Invented patients with names, and records that have words.
import { resource, times, to } from './resources';

export function person(id, name, birthDate = '1961-03-02', number = `mrn-${id}`) {
  const [given, family] = name.split(' ');
  const { identifier, ...patient } = resource(`Patient/${id}`, {
    name: [{ given: [given], family }],
    birthDate,
  });
  const mrn = { type: { coding: [{ code: 'MR' }] }, system: 'https://example.org/mrn', value: number };
  return { ...patient, identifier: [...identifier, mrn] };
}

export function observation(id, patient, text, category = 'laboratory') {
  return resource(`Observation/${id}`, {
    status: 'final',
    category: [
      { coding: [{ system: 'http://terminology.hl7.org/CodeSystem/observation-category', code: category }] },
    ],
    code: { text },
    subject: to(`Patient/${patient}`),
  });
}

export function prescription(id, patient, drug) {
  return resource(`MedicationRequest/${id}`, {
    status: 'active',
    intent: 'order',
    subject: to(`Patient/${patient}`),
    ...(drug.reference ? { medicationReference: drug } : { medicationCodeableConcept: { text: drug } }),
  });
}

/** Amara Okafor with a record, and Ben Ash with one lab result. */
export function clinic(labResults = 2) {
  return [
    person('amara', 'Amara Okafor', '1961-03-02', '10442'),
    resource('Medication/drug', { code: { text: 'Lisinopril 10 mg' } }),
    prescription('m1', 'amara', 'Metformin 500 mg'),
    prescription('m2', 'amara', to('Medication/drug')),
    ...times(labResults, (n) => observation(`lab${n}`, 'amara', `Glucose ${n}`)),
    observation('pulse', 'amara', 'Heart rate', 'vital-signs'),
    person('ben', 'Ben Ash', '1990-12-24', '20077'),
    observation('ben-lab', 'ben', 'Ferritin'),
  ];
}

/** Each has one lab result. */
export function crowd(count) {
  return times(count, (n) => [
    person(`c${n}`, `Kim Lee${n}x`),
    observation(`c${n}`, `c${n}`, 'Sodium'),
  ]).flat();
}
