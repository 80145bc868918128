// Patients' records, with roughly the mix of types and the density of references that Synthea's have.
import { claim, explanationOfBenefit } from './billing.js';
import * as clinical from './clinical.js';
import { flatten } from './flatten.js';
import { timeAt } from './parts.js';
import { patient, provider } from './people.js';
import { Random } from './random.js';

const RESOURCES_PER_PROVIDER = 1000;

/** Yields lists of `size` resources in all: the shared ones, then a record each. References lead only backwards. */
export function* population(size, flavour) {
  const random = new Random(1);
  const providers = Array.from({ length: Math.ceil(size / RESOURCES_PER_PROVIDER) }, () => provider(random));
  let record = providers.flatMap(Object.values);
  for (let left = size; left > 0; record = [...patientRecord(random, providers)]) {
    const resources = (flavour === 'full' ? record : flatten(record, flavour)).slice(0, left);
    left -= resources.length;
    yield resources;
  }
}

function* patientRecord(random, providers) {
  const usual = random.pick(providers);
  const person = patient(random, usual);
  yield person;
  // Most records are short, and a few span several transactions.
  let visits = Math.ceil(5 - 19 * Math.log(1 - random.fraction()));
  for (let start = 9e8; visits-- > 0; start += random.below(1e7)) {
    const period = { start: timeAt(start), end: timeAt(start + 900) };
    const staff = random.chance(0.8) ? usual : random.pick(providers);
    yield* visitRecord({ random, patient: person, ...staff, period });
  }
}

function visitRecord(setting) {
  const visit = { ...setting, encounter: clinical.encounter(setting) };
  const { random } = visit;
  const maybe = (probability, make, ...facts) => (random.chance(probability) ? [make(visit, ...facts)] : []);
  const observations = Array.from({ length: random.below(12) }, () => clinical.observation(visit));
  const conditions = maybe(0.35, clinical.condition);
  const services = [...maybe(0.6, clinical.procedure, ...conditions), ...maybe(0.5, clinical.immunization)];
  const prescriptions = maybe(0.2, clinical.prescription, ...conditions);
  const bill = claim(visit, [...conditions, ...services]);
  return [
    visit.encounter,
    ...observations,
    ...maybe(observations.length > 4 ? 0.7 : 0, clinical.report, observations),
    ...conditions,
    ...services,
    ...prescriptions.flatMap((prescription) => [prescription, claim(visit, [prescription])]),
    ...maybe(0.1, clinical.carePlan, ...conditions),
    bill,
    explanationOfBenefit(visit, bill),
  ];
}
