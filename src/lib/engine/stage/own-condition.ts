// Whether an entry's own resource has what its `ifNoneExist` or conditional PUT asks for.
import { isObject, spellingOf, type Json } from '../../fhir/json';
import { identifiersOf, type Resource } from '../../fhir/resource';
import { hasIdentifiers, parseCriteria, readingsOf, unescapeSearchValue } from '../../fhir/search';
import type { Condition } from '../sources/source';

/** The source's ids mean nothing on the target, and these modifiers ask for what a resource does not show. */
const UNCHECKABLE = /(^|[.:])_id$|:(not|not-in|in|missing|above|below)$/;

/** Holds a condition against its own entry, which also shows whether a `+` in it stands for itself. */
export function checkCondition(condition: Condition, resource: Resource): Condition {
  const query = readingsOf(condition.query).find((reading) => meets(resource, reading));
  return { ...condition, query: query ?? condition.query, isMet: query !== undefined };
}

/** Ferry has no definitions of search parameters, so any but `identifier` is met by a value anywhere in the
 * resource. A chain asks about another resource, and counts as met. */
function meets(resource: Resource, query: string): boolean {
  const { identifiers, others } = parseCriteria(query);
  const held = others.length > 0 ? valuesIn(resource) : [];
  const isHeld = (value: string): boolean => {
    const wanted = unescapeSearchValue(value.replace(/^.*(?<!\\)\||^eq(?=\d)/s, '')).toLowerCase();
    return wanted !== '' && held.some((text) => text.startsWith(wanted) || text.endsWith(`/${wanted}`));
  };
  if (!hasIdentifiers(identifiersOf(resource), identifiers)) return false;
  return others.every(([name, all]) => !UNCHECKABLE.test(name) && (name.includes('.') || all.some(isHeld)));
}

function valuesIn(value: Json | undefined): string[] {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).flatMap(valuesIn);
  return [(spellingOf(value) ?? String(value)).toLowerCase()];
}
