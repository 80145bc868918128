// Whether two copies of a resource say different things, or one only says more.
import { isObject, objectIn, printJson, textIn, type Json } from '../../fhir/json';

/** Synthea counts a provider's encounters so far into each patient's file. */
const RUNNING_COUNT = /^http:\/\/synthetichealth\.github\.io\/synthea\/utilization-/;

export interface Difference {
  path: string;
  values: [Json, Json];
}

/** The elements that both have, with other values. A list may have further items, in any order. */
export function* findContradictions(
  a: Json | undefined,
  b: Json | undefined,
  path = '',
): Generator<Difference> {
  if (a === undefined || b === undefined || a === null || b === null) return;
  if (isObject(a) && isObject(b)) {
    for (const key of Object.keys(a)) {
      // These tell of the copy, or follow from the rest.
      const isGenerated = [a, b].some(({ text }) => objectIn(text).status === 'generated');
      if (key === 'meta' || (key === 'text' && 'resourceType' in a && isGenerated)) continue;
      const other = Object.hasOwn(b, key) ? key : otherChoiceOf(key, Object.keys(b));
      if (other) yield* findContradictions(a[key], b[other], path ? `${path}.${key}` : key);
    }
  } else if (Array.isArray(a) && Array.isArray(b)) {
    const [ours, theirs] = [firstUnmatched(a, b), firstUnmatched(b, a)];
    if (ours !== undefined && theirs !== undefined) yield* findContradictions(ours, theirs, path);
  } else if (a !== b) yield { path, values: [a, b] };
}

/** `valueString` contradicts `valueQuantity`. */
function otherChoiceOf(key: string, keys: string[]): string | undefined {
  if (key === 'dataAbsentReason') return keys.find((other) => other.startsWith('value'));
  if (key.startsWith('value') && keys.includes('dataAbsentReason')) return 'dataAbsentReason';
  const stem = /^(value|effective|onset|abatement|performed|occurrence|deceased|medication)[A-Z]/.exec(
    key,
  )?.[1];
  return stem && keys.find((other) => other.startsWith(stem) && /[A-Z]/.test(other.charAt(stem.length)));
}

function firstUnmatched(items: Json[], others: Json[]): Json | undefined {
  const texts = new Set(others.map((other) => printJson(other)));
  const isMatched = (item: Json, place: number): boolean =>
    texts.has(printJson(item)) ||
    (place < others.length && findContradictions(item, others[place]).next().done) ||
    RUNNING_COUNT.test(textIn(objectIn(item).url) ?? '') ||
    others.some((other) => findContradictions(item, other).next().done);
  return items.find((item, place) => !isMatched(item, place));
}
