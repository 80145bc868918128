// Whether two copies of a resource say different things, or one only says more.
import { isObject, objectIn, printJson, textIn, type Json } from '../fhir/json';

/** These follow from the rest, or tell of the copy and not of the resource. */
const DERIVED_KEYS = new Set(['meta', 'div']);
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
      if (DERIVED_KEYS.has(key)) continue;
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
  const stem = /^(value|effective|onset|abatement|performed|occurrence|deceased|medication)[A-Z]/.exec(
    key,
  )?.[1];
  return stem && keys.find((other) => other.startsWith(stem) && /[A-Z]/.test(other.charAt(stem.length)));
}

function firstUnmatched(items: Json[], others: Json[]): Json | undefined {
  const texts = new Set(others.map((other) => printJson(other)));
  const isMatched = (item: Json): boolean =>
    texts.has(printJson(item)) ||
    RUNNING_COUNT.test(textIn(objectIn(item).url) ?? '') ||
    others.some((other) => findContradictions(item, other).next().done);
  return items.find((item) => !isMatched(item));
}
