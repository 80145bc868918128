import { isObject, objectIn, textIn, type Json, type JsonObject } from '../json';
import type { Release } from '../resource';
import { listChoices } from '../wording';
import {
  checkCode,
  checkPrimitive,
  describeProblem,
  describeValue,
  PROBLEM_KINDS,
  quote,
  ReferenceCheck,
  type EntryTypes,
  type Fault,
  type PlacedProblem,
  type ProblemKind,
} from './check-values';
import {
  keyOf,
  type Definitions,
  type ElementInfo,
  type Place,
  type Slot,
  type TypeInfo,
} from './definitions';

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

const LISTED_TYPES = 12;

/** Which keys an object has, and whether each holds a list where it should. The values are places of their own. */
function checkMembers(object: JsonObject, type: TypeInfo, release: Release): Fault[] {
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

const LISTED_OF_A_KIND = 5;

/** A resource's problems, short enough to keep for each of a million. */
export interface ProblemSummary {
  first: string;
  byKind: Array<[ProblemKind, lines: string]>;
}

/** Warnings count as well: what is sent to a target will not be put inside another resource later. */
export function summariseProblems(problems: PlacedProblem[]): ProblemSummary | undefined {
  const [first] = problems;
  if (!first) return undefined;
  const byKind = PROBLEM_KINDS.flatMap((kind): ProblemSummary['byKind'] => {
    const alike = problems.filter((problem) => problem.kind === kind);
    const lines = alike.slice(0, LISTED_OF_A_KIND).map(describeProblem);
    if (alike.length > lines.length) lines.push(`And ${alike.length - lines.length} more.`);
    return lines.length > 0 ? [[kind, lines.join('\n')]] : [];
  });
  return { first: describeProblem(first), byKind };
}
