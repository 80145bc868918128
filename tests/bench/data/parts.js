// The small parts of generated resources. Names and codes are made up.
import { addressOf } from '../json.js';

export const HOME = 'https://bench.example.org';
export const TERMINOLOGY = 'http://terminology.hl7.org/CodeSystem';

const QUALITIES = ['Routine', 'Acute', 'Seasonal', 'Recurrent', 'Mild', 'Extended', 'Initial', 'Partial'];
const SUBJECTS = ['airway', 'joint', 'circulation', 'skin', 'digestion', 'hearing', 'kidney', 'blood'];
const FAMILY_NAMES = ['Okafor', 'Lindqvist', 'Muñoz', 'Tanaka', 'Brandt', 'Haddad', 'Novák', 'Reyes'];
const GIVEN_NAMES = ['Ada', 'Bruno', 'Chloé', 'Dev', 'Edith', 'Farid', 'Greta', 'Hugo', 'Inès', 'Jonas'];

/** The identifier makes each resource's content unique, so the check can tell every copy from every other. */
export function resource(random, resourceType, elements) {
  const id = random.uuid();
  return {
    resourceType,
    id,
    meta: { profile: [`${HOME}/StructureDefinition/${resourceType}`] },
    identifier: [{ system: `${HOME}/id`, value: id.slice(0, 8) }],
    ...elements,
  };
}

export const referenceTo = (other) => ({ reference: addressOf(other) });
export const coded = (system, code) => ({ coding: [{ system: `${TERMINOLOGY}/${system}`, code }] });

export function concept(random, kind) {
  const text = `${random.pick(QUALITIES)} ${random.pick(SUBJECTS)} ${kind}`;
  return { coding: [{ system: `${HOME}/codes`, code: `${10000 + random.below(400)}`, display: text }], text };
}

export function humanName(random) {
  const family = `${random.pick(FAMILY_NAMES)}${random.below(1000)}`;
  return { use: 'official', family, given: [random.pick(GIVEN_NAMES)] };
}

export function postalAddress(random) {
  return {
    line: [`${1 + random.below(900)} ${random.pick(FAMILY_NAMES)} Street`],
    city: `${random.pick(GIVEN_NAMES)}ton`,
    postalCode: `${10000 + random.below(80000)}`,
    country: 'US',
  };
}

export function timeAt(seconds) {
  return `${new Date(seconds * 1000).toISOString().slice(0, 19)}+00:00`;
}
