import { isObject, objectIn, textIn, type Json, type JsonObject } from '../json';
import { checkCode } from './check-code';
import { checkMembers } from './check-members';
import { checkPrimitive } from './check-primitive';
import { ReferenceCheck, type EntryTypes } from './check-reference';
import type { Definitions } from './definitions';
import { describeValue, quote, type Fault, type PlacedProblem } from './problem';
import type { Place } from './walk';

/** All that is wrong at the places of one walk. Profiles and FHIRPath invariants are not checked. */
export function findProblems(
  definitions: Definitions,
  places: Place[],
  siblings?: EntryTypes,
): PlacedProblem[] {
  const references = new ReferenceCheck(definitions, siblings);
  const problems: PlacedProblem[] = [];
  for (const place of places) {
    const faults = checkPlace(definitions, place, references);
    if (faults.length === 0) continue;
    for (const { kind, message, child, key = child, severity } of faults) {
      const path = child === undefined ? place.path : `${place.path}.${child}`;
      const steps = key === undefined ? place.steps : [...place.steps, key];
      problems.push({ severity: severity ?? 'error', path, message, kind, steps });
    }
  }
  return problems;
}

function checkPlace(definitions: Definitions, place: Place, references: ReferenceCheck): Fault[] {
  const { value, element, parent } = place;
  // An unknown element is reported once, by the object that has it.
  if (parent && !element) return [];
  if (value === null)
    return isFiller(place) ? [] : [{ kind: 'format', message: 'It is null. Leave it out instead.' }];

  const primitive = definitions.primitive(place.type);
  if (primitive) {
    const message = checkPrimitive(primitive, value);
    return message === undefined ? codeFaults(place) : [{ kind: 'format', message }];
  }
  if (!isObject(value)) {
    const message = `Its type is ${place.type ?? 'Resource'}, so it must be an object, not ${describeValue(value)}.`;
    return [{ kind: 'format', message }];
  }
  const type = place.type === 'Resource' ? undefined : definitions.type(place.type);
  if (!type) return [faultOfResourceType(value.resourceType, definitions)];

  const faults = checkMembers(value, type, definitions.release);
  if (faults.length === 0 && isEmpty(value)) {
    return [{ kind: 'format', message: 'It is empty. Leave it out instead.' }];
  }
  const reference = type.name === 'Reference' ? references.check(place) : undefined;
  if (reference) faults.unshift(reference);
  const ofCode = codeFaults(place);
  return ofCode.length > 0 ? [...ofCode, ...faults] : faults;
}

function isEmpty(object: JsonObject): boolean {
  for (const key in object) if (object[key] !== undefined) return false;
  return true;
}

function codeFaults(place: Place): Fault[] {
  const message = checkCode(place);
  return message === undefined ? [] : [{ kind: 'code', message }];
}

/** `given` and `_given` are matched by position, and null fills one where the other has something. */
function isFiller({ parent, key = '', index }: Place): boolean {
  const twin = objectIn(parent?.value)[key.startsWith('_') ? key.slice(1) : `_${key}`];
  return index !== undefined && Array.isArray(twin) && (twin[index] ?? null) !== null;
}

function faultOfResourceType(given: Json | undefined, { release }: Definitions): Fault {
  const child = 'resourceType';
  if (given === undefined) return { kind: 'required', child, message: 'It is required, and missing.' };
  const name = textIn(given);
  if (name === undefined)
    return {
      kind: 'format',
      child,
      message: `It must name a resource type, not be ${describeValue(given)}.`,
    };
  return {
    kind: 'unknown',
    child,
    message: `${quote(name)} is no resource type in ${release}, so its content is not checked.`,
  };
}
