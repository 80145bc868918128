// fhir-kindling stops at a second top-level reference, drops a reference's display, misses nested ones and respells
// numbers. The flat flavour has none of these. The nested one has the last two, which do not stop it.
import { spelled, spellingOf } from '../json.js';

/** These require two references. */
const LEFT_OUT = ['Claim', 'ExplanationOfBenefit'];
const FURTHER_LINKS = ['addresses', 'encounter', 'reasonReference', 'requester', 'result', 'serviceProvider'];
const NESTED_LINKS = ['participant'];

const REPLACERS = {
  nested: (key, value) => (FURTHER_LINKS.includes(key) ? undefined : value),
  flat(key, value) {
    if (FURTHER_LINKS.includes(key) || NESTED_LINKS.includes(key)) return undefined;
    const spelling = typeof value === 'string' && spellingOf(value);
    // JavaScript and Python both keep the spelling of a short number above 1 that ends in no zero.
    return spelling ? spelled(`${(1 + Number(spelling)).toFixed(6)}1`) : value;
  },
};

export function flatten(record, flavour) {
  const kept = record.filter(({ resourceType }) => !LEFT_OUT.includes(resourceType));
  return JSON.parse(JSON.stringify(kept, REPLACERS[flavour]));
}
