// What fhir-kindling copies correctly: one bare, top-level reference to a resource, and numbers that a float keeps.
import { spelled, spellingOf } from '../json.js';

/** These require two references. */
const LEFT_OUT = ['Claim', 'ExplanationOfBenefit'];
const FURTHER_LINKS = [
  'addresses',
  'encounter',
  'participant',
  'reasonReference',
  'requester',
  'result',
  'serviceProvider',
];

export function flatten(record) {
  const kept = record.filter(({ resourceType }) => !LEFT_OUT.includes(resourceType));
  return kept.map((resource) => JSON.parse(JSON.stringify(resource, plain)));
}

function plain(key, value) {
  if (FURTHER_LINKS.includes(key)) return undefined;
  const spelling = typeof value === 'string' && spellingOf(value);
  return spelling ? spelled(`${Number(spelling).toFixed(6)}1`.replace(/^0\./, '1.')) : value;
}
