import { expect, it } from 'vitest';
import { categoryOf, countKind, kindOf } from './kinds';
import { answersTo, describeItem, describeWho, patientIn, searchWordsOf, whoIs } from './who';

const patient = (elements) => ({ resourceType: 'Patient', ...elements });
const typed = (code, value) => ({ type: { coding: [{ code }] }, value });

it.each([
  [{ name: [{ family: ['van', 'Dijk'], given: ['Jan', 'P.'] }] }, 'Jan P. van Dijk'],
  [{ name: [{ text: '山田 太郎' }], birthDate: '1961' }, '山田 太郎, born 1961'],
  [
    {
      name: [
        { use: 'maiden', family: 'Eze' },
        { use: 'official', family: 'Okafor', given: ['Amara'] },
      ],
      birthDate: '1961-03-02',
      identifier: [{ value: 'other' }, typed('MR', '10442')],
    },
    'Amara Okafor, born 2 March 1961, record 10442',
  ],
  [
    {
      birthDate: '1961-03',
      identifier: [typed('DL', '1'), { system: 'http://hl7.org/fhir/sid/us-ssn', value: '2' }],
    },
    'A patient without a name, born March 1961',
  ],
  [{ name: [{ use: 'official' }, 7, { family: 'Ash' }], birthDate: 3, identifier: 'x' }, 'Ash'],
])('says who %j is', (elements, words) => {
  expect(describeWho(whoIs(patient(elements)))).toBe(words);
});

it('finds a patient by any words, whatever their order, case and accents', () => {
  const one = patient({ name: [{ family: 'Núñez', given: ['José'] }], birthDate: '1961-03-02' });
  const texts = ['nunez JOSE', '1961-03-02', '2 march 1961', '12 march 1961'];
  expect(texts.map((text) => answersTo(one, searchWordsOf(text)))).toEqual([true, true, true, false]);
});

it('names nobody for a Bundle of several patients, or for a contained Patient who is not the subject', () => {
  const [a, b] = [patient({ id: 'a' }), patient({ id: 'b' })];
  const holding = (...all) => ({ resourceType: 'Bundle', entry: all.map((resource) => ({ resource })) });
  const about = (reference) => ({ resourceType: 'Flag', contained: [a], subject: { reference } });
  const found = [holding(a), holding(a, b), about('#a'), about('Patient/b')].map(patientIn);
  expect(found).toEqual([a, undefined, a, undefined]);
});

it.each([
  { medicationCodeableConcept: { coding: [{ display: 'Metformin' }] } },
  { medicationReference: { reference: 'Medication/1', display: 'Metformin' } },
  { medication: { concept: { text: 'Metformin' } } },
  { medication: { reference: { reference: 'Medication/1', display: 'Metformin' } } },
  {
    medicationReference: { reference: '#m' },
    contained: [{ resourceType: 'Medication', id: 'm', code: { text: 'Metformin' } }],
  },
])('names the drug of %j', (elements) => {
  const order = {
    resourceType: 'MedicationRequest',
    subject: { reference: 'Patient/1' },
    authoredOn: '2024-05-04',
  };
  expect(describeItem({ ...order, ...elements })).toEqual({ title: 'Metformin', details: ['4 May 2024'] });
});

it("counts in plain words, with DSTU2's one category too", () => {
  const category = categoryOf({
    resourceType: 'Observation',
    category: { coding: [{ code: 'laboratory' }] },
  });
  const kinds = [kindOf('Observation', category), kindOf('Observation'), kindOf('ResearchStudy')];
  expect(kinds.map((kind) => countKind(kind, 1200))).toEqual([
    '1,200 lab results',
    '1,200 observations',
    '1,200 research studies',
  ]);
});
