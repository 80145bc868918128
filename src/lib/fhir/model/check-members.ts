import type { Json, JsonObject } from '../json';
import type { Release } from '../release';
import { listChoices } from '../wording';
import { keyOf, type ElementInfo, type Slot, type TypeInfo } from './definitions';
import type { Fault } from './problem';

const LISTED_TYPES = 12;

/** Which keys an object has, and whether each holds a list where it should. The values are places of their own. */
export function checkMembers(object: JsonObject, type: TypeInfo, release: Release): Fault[] {
  const faults: Fault[] = [];
  // The elements that it has, and the key under which each first stands. So few are quicker in lists than in a map.
  const present: ElementInfo[] = [];
  const firstKeys: string[] = [];
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (value === undefined) continue;
    const slot = type.slots.get(key);
    if (!slot) {
      const isAllowed =
        key === 'resourceType' ? type.kind === 'resource' : key === 'fhir_comments' && release === 'DSTU2';
      if (!isAllowed)
        faults.push({ kind: 'unknown', child: key, message: describeUnknown(key, type, release) });
      continue;
    }
    const own = slot.extends ?? key;
    const first = present.includes(slot.element) ? firstKeys[present.indexOf(slot.element)] : undefined;
    if (first === undefined) {
      present.push(slot.element);
      firstKeys.push(own);
    } else if (first !== own && !(slot.extends && object[own] !== undefined)) {
      faults.push({
        kind: 'choice',
        child: slot.element.name,
        key,
        message: `It has both ${first} and ${own}, and may have only one.`,
      });
    }
    const message = checkShape(value, slot, slot.extends ? object[own] : value);
    if (message) faults.push({ kind: 'cardinality', child: key, message });
  }
  for (const element of type.required) {
    if (!present.includes(element))
      faults.push({ kind: 'required', child: element.name, message: describeMissing(element) });
  }
  return faults;
}

function checkShape(
  value: Json | undefined,
  { element, extends: twin }: Slot,
  values: Json | undefined,
): string | undefined {
  if (!Array.isArray(value))
    return element.isList ? 'It repeats, so it must be a list, even of one item.' : undefined;
  if (!element.isList) return 'It does not repeat, so it must not be a list.';
  if (value.length === 0)
    return element.isRequired
      ? 'It needs at least one item.'
      : 'The list is empty. Leave the element out instead.';
  return twin && Array.isArray(values) && values.length !== value.length
    ? `It must have as many items as ${twin}, with null where one has no extensions.`
    : undefined;
}

function describeMissing(element: ElementInfo): string {
  const keys = element.types.map((type) => keyOf(element, type));
  const advice =
    element.name.endsWith('[x]') && keys.length <= LISTED_TYPES ? ` Give ${listChoices(keys)}.` : '';
  return `It is required, and missing.${advice}`;
}

function describeUnknown(key: string, { name, slots, elements }: TypeInfo, release: Release): string {
  const message = `${name} has no such element in ${release}.`;
  const otherCase = [...slots.keys()].find((known) => known.toLowerCase() === key.toLowerCase());
  if (otherCase) return `${message} It has ${otherCase}.`;
  const choice = elements.find(
    (element) => element.name.endsWith('[x]') && key.startsWith(element.name.slice(0, -3)),
  );
  return choice && choice.types.length <= LISTED_TYPES
    ? `${message} It has ${listChoices(choice.types.map((type) => keyOf(choice, type)))}.`
    : message;
}
