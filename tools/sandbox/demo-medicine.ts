// What the demo's patients have, take and are tested for, in the codes of SNOMED CT, RxNorm, LOINC and CVX.

export type Code = [code: string, display: string];

export interface LabTest {
  code: Code;
  unit: string;
  /** Trailing zeros state the precision, and a careless JSON round trip drops them. */
  levels: string[];
}

export interface Illness {
  code: Code;
  drug?: { code: Code; dosage: string };
  test?: LabTest;
}

export const CREATININE: LabTest = {
  code: ['2160-0', 'Serum creatinine'],
  unit: 'mg/dL',
  levels: ['0.90', '1.00', '0.75', '1.20', '1.50'],
};

const HYPERTENSION: Illness = {
  code: ['38341003', 'Hypertension'],
  drug: { code: ['314076', 'Lisinopril 10 mg tablet'], dosage: 'One tablet each morning' },
};
const DIABETES: Illness = {
  code: ['44054006', 'Type 2 diabetes mellitus'],
  drug: { code: ['861007', 'Metformin 500 mg tablet'], dosage: 'One tablet twice a day, with meals' },
  test: { code: ['4548-4', 'Hemoglobin A1c'], unit: '%', levels: ['8.1', '7.4', '7.0', '6.8'] },
};
const HYPERLIPIDEMIA: Illness = {
  code: ['55822004', 'Hyperlipidemia'],
  drug: { code: ['617310', 'Atorvastatin 20 mg tablet'], dosage: 'One tablet each evening' },
  test: { code: ['2093-3', 'Total cholesterol'], unit: 'mg/dL', levels: ['246', '212', '198', '231'] },
};
const HYPOTHYROIDISM: Illness = {
  code: ['40930008', 'Hypothyroidism'],
  drug: { code: ['966221', 'Levothyroxine 50 mcg tablet'], dosage: 'One tablet before breakfast' },
  test: { code: ['3016-3', 'Thyrotropin (TSH)'], unit: 'm[IU]/L', levels: ['6.20', '3.10', '2.45'] },
};
const ANEMIA: Illness = {
  code: ['87522002', 'Iron deficiency anemia'],
  drug: { code: ['310325', 'Ferrous sulfate 325 mg tablet'], dosage: 'One tablet every other day' },
  test: { code: ['718-7', 'Hemoglobin'], unit: 'g/dL', levels: ['10.4', '11.0', '11.8'] },
};
const GOUT: Illness = {
  code: ['90560007', 'Gout'],
  drug: { code: ['197319', 'Allopurinol 100 mg tablet'], dosage: 'One tablet a day' },
  test: { code: ['3084-1', 'Serum urate'], unit: 'mg/dL', levels: ['8.2', '6.0', '7.1'] },
};
const ASTHMA: Illness = {
  code: ['195967001', 'Asthma'],
  drug: { code: ['745679', 'Albuterol 90 mcg inhaler'], dosage: 'Two puffs when short of breath' },
};
const MIGRAINE: Illness = {
  code: ['37796009', 'Migraine'],
  drug: { code: ['313161', 'Sumatriptan 50 mg tablet'], dosage: 'One tablet when a headache begins' },
};
const REFLUX: Illness = {
  code: ['235595009', 'Gastroesophageal reflux disease'],
  drug: { code: ['198051', 'Omeprazole 20 mg capsule'], dosage: 'One capsule before breakfast' },
};
const RHINITIS: Illness = { code: ['61582004', 'Allergic rhinitis'] };
const OSTEOARTHRITIS: Illness = { code: ['396275006', 'Osteoarthritis'] };

/** Lasting illnesses that go together, from those of the old to those of the young. */
export const HISTORIES: Array<{ bornFrom: number; illnesses: Illness[] }> = [
  { bornFrom: 1956, illnesses: [DIABETES, HYPERTENSION, HYPERLIPIDEMIA] },
  { bornFrom: 1944, illnesses: [HYPERTENSION, GOUT, OSTEOARTHRITIS] },
  { bornFrom: 1988, illnesses: [ASTHMA, RHINITIS, ANEMIA] },
  { bornFrom: 1964, illnesses: [HYPERLIPIDEMIA, REFLUX, HYPERTENSION] },
  { bornFrom: 1949, illnesses: [HYPOTHYROIDISM, OSTEOARTHRITIS, DIABETES] },
  { bornFrom: 1979, illnesses: [MIGRAINE, REFLUX, ASTHMA] },
  { bornFrom: 1972, illnesses: [ANEMIA, HYPOTHYROIDISM, MIGRAINE] },
];

export const PASSING_ILLNESSES: Code[] = [
  ['10509002', 'Acute bronchitis'],
  ['44465007', 'Sprain of ankle'],
  ['444814009', 'Viral sinusitis'],
  ['279039007', 'Low back pain'],
];

const HIVES: Code = ['126485001', 'Hives'];
const RASH: Code = ['271807003', 'Rash'];

export const ALLERGIES: Array<{ code: Code; category: string; reaction: Code }> = [
  { code: ['764146007', 'Penicillin'], category: 'medication', reaction: HIVES },
  { code: ['762952008', 'Peanut'], category: 'food', reaction: HIVES },
  { code: ['111088007', 'Latex'], category: 'environment', reaction: RASH },
  { code: ['387406002', 'Sulfonamide'], category: 'medication', reaction: RASH },
];

/** One for each visit. */
export const VACCINES: Code[] = [
  ['115', 'Tetanus, diphtheria and pertussis (Tdap)'],
  ['140', 'Seasonal influenza'],
];
