import { isObject, spellingOf, type Json } from '../json';
import { shorten } from '../wording';
import type { Step } from './walk';

export interface Problem {
  /** A warning is something that may be right once the resource stands where it is meant to. */
  severity: 'error' | 'warning';
  /** Such as `Observation.component[1].code`. */
  path: string;
  message: string;
}

export const PROBLEM_KINDS = [
  'required',
  'cardinality',
  'choice',
  'format',
  'code',
  'reference',
  'unknown',
] as const;

export type ProblemKind = (typeof PROBLEM_KINDS)[number];

export interface PlacedProblem extends Problem {
  kind: ProblemKind;
  /** From the root to the value at fault, or to the object that lacks something. */
  steps: Step[];
}

/** A problem at a place, or under it. */
export interface Fault {
  kind: ProblemKind;
  message: string;
  /** A key of the place's object, or the name of an element that it lacks. */
  child?: string;
  /** The key to point at, where `child` is none. */
  key?: string;
  severity?: 'warning';
}

const QUOTED_LENGTH = 60;

export function quote(text: string): string {
  return JSON.stringify(shorten(text, QUOTED_LENGTH));
}

/** What a value is, for a message that says what it should have been. */
export function describeValue(value: Json): string {
  const spelling = spellingOf(value);
  if (spelling !== undefined) return `the number ${spelling.slice(0, QUOTED_LENGTH)}`;
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return 'a list';
  if (isObject(value)) return 'an object';
  return value === null || typeof value === 'boolean' || typeof value === 'number'
    ? String(value)
    : `a ${typeof value}`;
}

export function describeProblem({ path, message }: Problem): string {
  return `${path}: ${message}`;
}
