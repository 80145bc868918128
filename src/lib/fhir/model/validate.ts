import { isObject, objectIn, textIn, type Json, type JsonObject } from '../json';
import { listChoices } from '../wording';
import type { EntryTypes } from './check-values';
import { checkCode, checkPrimitive, describeValue, quote, referenceChecker } from './check-values';
import type { Definitions, ElementInfo, Place, Slot, Step, TypeInfo } from './definitions';
import { keyOf } from './definitions';

export interface Problem {
  /** A warning is something that may be right once the resource stands where it is meant to. */
  severity: 'error' | 'warning';
  /** Such as `Observation.component[1].code`. */
  path: string;
  message: string;
}

const KINDS = ['required', 'cardinality', 'choice', 'format', 'code', 'reference', 'unknown'] as const;
export type ProblemKind = (typeof KINDS)[number];

interface PlacedProblem extends Problem {
  kind: ProblemKind;
  /** From the root to the value at fault, or to the object that lacks something. */
  steps: Step[];
}

/** Without a message there is no problem. `child` names an element of the place's object, and `key` is where that stands. */
type Report = (kind: ProblemKind, message: string | undefined, child?: string, key?: string) => void;

/** All that is wrong at the places of one walk. Profiles and FHIRPath invariants are not checked. */
export function findProblems(model: Definitions, places: Place[], siblings?: EntryTypes): PlacedProblem[] {
  const checkReference = referenceChecker(model, siblings);
  const problems: PlacedProblem[] = [];
  let place: Place;
  const report: Report = (kind, message, child, key = child) => {
    if (message === undefined) return;
    const path = child === undefined ? place.path : `${place.path}.${child}`;
    const steps = key === undefined ? place.steps : [...place.steps, key];
    problems.push({ severity: 'error', path, message, kind, steps });
  };
  // An unknown element is reported once, by the object that has it.
  for (place of places) if (place.element || !place.parent) check(place);
  return problems;

  function check({ value, type: name = 'Resource' }: Place): void {
    if (value === null)
      return isFiller(place) ? undefined : report('format', 'It is null. Leave it out instead.');
    const primitive = model.primitive(name);
    if (primitive) {
      const message = checkPrimitive(primitive, value);
      return message === undefined ? report('code', checkCode(place)) : report('format', message);
    }
    if (!isObject(value))
      return report('format', `Its type is ${name}, so it must be an object, not ${describeValue(value)}.`);
    const type = name === 'Resource' ? undefined : model.type(name);
    if (!type) return reportResourceType(value.resourceType, model, report);
    if (type.required.length === 0 && isEmpty(value))
      return report('format', 'It is empty. Leave it out instead.');
    report('code', checkCode(place));
    const fault = name === 'Reference' ? checkReference(place) : undefined;
    if (fault) {
      const { severity = 'error', message } = fault;
      problems.push({ severity, path: place.path, message, kind: 'reference', steps: place.steps });
    }
    checkMembers(value, type, model, report);
  }
}

function isEmpty(object: JsonObject): boolean {
  for (const key in object) if (object[key] !== undefined) return false;
  return true;
}

/** `given` and `_given` are matched by position, and null fills one where the other has something. */
function isFiller({ parent, key = '', index }: Place): boolean {
  const twin = objectIn(parent?.value)[key.startsWith('_') ? key.slice(1) : `_${key}`];
  return index !== undefined && Array.isArray(twin) && (twin[index] ?? null) !== null;
}

function reportResourceType(given: Json | undefined, { release }: Definitions, report: Report): void {
  const [name, key] = [textIn(given), 'resourceType'];
  if (given === undefined) return report('required', 'It is required, and missing.', key);
  if (!name) return report('format', `It must name a resource type, not be ${describeValue(given)}.`, key);
  report('unknown', `${quote(name)} is no resource type in ${release}, so its content is not checked.`, key);
}

/** Which keys an object has, and whether each holds a list where it should. The values are places of their own. */
function checkMembers(object: JsonObject, type: TypeInfo, { release }: Definitions, report: Report): void {
  /** By choice element, the key under which it first stands. */
  let chosen: Map<ElementInfo, string> | undefined;
  let missing = type.required;
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (value === undefined) continue;
    const slot = type.slots.get(key);
    if (!slot) {
      const isAllowed =
        key === 'resourceType' ? type.kind === 'resource' : key === 'fhir_comments' && release === 'DSTU2';
      if (!isAllowed)
        report('unknown', `${type.name} has no such element in ${release}.${suggest(key, type)}`, key);
      continue;
    }
    const { element } = slot;
    if (element.isRequired) missing = missing.filter((other) => other !== element);
    if (element.types.length > 1) {
      const own = slot.extends ?? key;
      const first = (chosen ??= new Map<ElementInfo, string>()).get(element) ?? own;
      chosen.set(element, first);
      if (first !== own && !(slot.extends && object[own] !== undefined))
        report('choice', `It has both ${first} and ${own}, and may have only one.`, element.name, key);
    }
    report('cardinality', checkShape(value, slot, object), key);
  }
  for (const element of missing)
    report('required', `It is required, and missing.${listKeys('Give', element)}`, element.name);
}

function checkShape(value: Json, { element, extends: twin }: Slot, object: JsonObject): string | undefined {
  const { isList, isRequired } = element;
  if (!Array.isArray(value))
    return isList ? 'It repeats, so it must be a list, even of one item.' : undefined;
  if (!isList) return 'It does not repeat, so it must not be a list.';
  if (value.length === 0)
    return isRequired ? 'It needs at least one item.' : 'The list is empty. Leave the element out instead.';
  const values = twin && object[twin];
  if (!Array.isArray(values) || values.length === value.length) return undefined;
  return `It must have as many items as ${twin}, with null where one has no extensions.`;
}

/** What an unknown key may have meant. */
function suggest(key: string, { slots, elements }: TypeInfo): string {
  const otherCase = [...slots.keys()].find((known) => known.toLowerCase() === key.toLowerCase());
  const choice = elements.find(({ name }) => name.endsWith('[x]') && key.startsWith(name.slice(0, -3)));
  return otherCase ? ` It has ${otherCase}.` : listKeys('It has', choice);
}

const LISTED_TYPES = 12;

/** A sentence with the keys of a choice, if they are few. */
function listKeys(opening: string, element: ElementInfo | undefined): string {
  if (!element?.name.endsWith('[x]') || element.types.length > LISTED_TYPES) return '';
  return ` ${opening} ${listChoices(element.types.map((type) => keyOf(element, type)))}.`;
}

const LISTED_OF_A_KIND = 5;

/** A resource's problems, short enough to keep for each of a million. */
export interface ProblemSummary {
  first: string;
  byKind: Array<[ProblemKind, lines: string]>;
}

/** Warnings count as well: what is sent to a target will not be put inside another resource later. */
export function summariseProblems(problems: PlacedProblem[]): ProblemSummary | undefined {
  if (problems.length === 0) return undefined;
  const byKind = KINDS.flatMap((kind): ProblemSummary['byKind'] => {
    const alike = problems.filter((problem) => problem.kind === kind);
    return alike.length > 0 ? [[kind, listProblems(alike, LISTED_OF_A_KIND).join('\n')]] : [];
  });
  return { first: listProblems(problems, 1)[0] as string, byKind };
}

/** A line for each of the first few, and one that counts the rest. */
export function listProblems(problems: Problem[], most: number): string[] {
  const lines = problems.slice(0, most).map(({ path, message }) => `${path}: ${message}`);
  return problems.length > most ? [...lines, `And ${problems.length - most} more.`] : lines;
}
