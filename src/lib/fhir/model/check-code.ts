import { isObject, objectsIn, type JsonObject } from '../json';
import { listChoices } from '../wording';
import { quote } from './problem';
import type { ValueSetRow } from './schema';
import type { Place } from './walk';

const LISTED_CODES = 16;

/** What is wrong with a value under a required binding: https://hl7.org/fhir/terminologies.html#required */
export function checkCode({ value, type, key, element, parent }: Place): string | undefined {
  const isConceptOfReference = key === 'concept' && parent?.type === 'CodeableReference';
  const valueSet = (isConceptOfReference ? parent.element : element)?.valueSet;
  if (!valueSet) return undefined;
  if (type === 'code' && typeof value === 'string') {
    const isListed = Object.values(valueSet.codes).some((codes) => codes.includes(value));
    return isListed ? undefined : `${quote(value)} is not an allowed code. ${describeAllowed(valueSet)}`;
  }
  if ((type !== 'Coding' && type !== 'CodeableConcept') || !isObject(value) || hasOnlyExtensions(value))
    return undefined;
  const codings = type === 'Coding' ? [value] : objectsIn(value.coding);
  if (codings.some((coding) => holds(valueSet, coding))) return undefined;
  const systems = listChoices(Object.keys(valueSet.codes));
  return `It needs an allowed code, under the system ${systems}. ${describeAllowed(valueSet)}`;
}

function holds({ codes }: ValueSetRow, { system, code }: JsonObject): boolean {
  return Object.entries(codes).some(
    ([own, listed]) => own === system && listed.some((allowed) => allowed === code),
  );
}

/** That is how a value is marked as absent, and then there is no code to check. */
function hasOnlyExtensions(value: JsonObject): boolean {
  return 'extension' in value && Object.keys(value).every((key) => key === 'extension' || key === 'id');
}

function describeAllowed({ url, codes }: ValueSetRow): string {
  const all = [...new Set(Object.values(codes).flat())];
  return all.length <= LISTED_CODES ? `Use ${listChoices(all)}.` : `Use one from ${url}.`;
}
