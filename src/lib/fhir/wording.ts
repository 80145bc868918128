// What the user is told: findings, lists and excerpts, and the words of an OperationOutcome.
import { objectIn, objectsIn, textIn, type Json, type JsonObject } from './json';
import type { ProblemKind } from './model/validate';
import { isResource } from './resource';

/** Names the first few, and counts the rest. */
export function listFew<T>(items: T[], nameOf: (item: T) => string = String): string {
  const shown = items.slice(0, 5).map(nameOf);
  const rest = items.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

/** Such as `1 patient` or `1,200 patients`. */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b or c` */
export function listChoices(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join();
}

/** Names and text from a file can be of any length. */
export function shorten(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export type FindingKind =
  /** Input that was asked for and could not be read. */
  | 'unreadable'
  /** A file that is not FHIR data and does not pass for it. */
  | 'skipped'
  /** The input may not be what the user meant. */
  | 'warning'
  | 'held-back'
  /** A patient's name or the like stands in what de-identification has left. Says where, and never quotes it. */
  | 'leak'
  /** The job failed before the resource's turn came. */
  | 'unsent'
  | 'conflict'
  /** The resource takes the place of something on the target that is not its earlier copy. */
  | 'overwrite'
  /** Its copy differs on the target, and gets its content again. */
  | 'reset'
  | 'missing'
  | 'unlinked'
  /** Someone whom the job does not name, and whom its resources lead to. */
  | 'other-patient'
  /** The user changed the resource after the target had refused it. */
  | 'corrected'
  | `invalid-${ProblemKind}`
  /** The target has it already, and would have it twice. */
  | 'doubled'
  /** The target's own stands for it. */
  | 'matched'
  /** A patient who has withdrawn, and is left out. */
  | 'withdrawn'
  /** Left out by its name or its label. */
  | 'left-out'
  | 'attached'
  | 'pulled-in'
  | 'cycle'
  | 'copies'
  | 'notice'
  /** Kinds that name resources on the target. */
  | `verify-${'different' | 'missing' | 'unreadable' | 'dangling'}`
  | 'undo-left'
  /** A copy of what has left the selection, which stays. */
  | 'departed'
  /** A copy that a sync or a withdrawal is to delete, has deleted, or could not delete. */
  | 'deletion'
  | 'deleted'
  | 'not-deleted';

/** Something that the user should know about a resource, a file or a search. */
export interface Finding {
  kind: FindingKind;
  subject: string;
  detail: string;
  /** `Type/id` on the target, if it is about something there. */
  reference?: string;
  /** The id and kind by which the user chooses for a conflict. */
  conflict?: { id: string; kind: string };
  /** The types of which the source may have more than it gave. Empty for any type. A sync deletes none of those. */
  gap?: string[];
}

const MAX_OUTCOME_LENGTH = 2000;

/** The words of an OperationOutcome: its errors if it has any, else all its issues. */
export function describeOutcome(outcome: Json | undefined): string | undefined {
  if (!isResource(outcome, 'OperationOutcome')) return undefined;
  const errors = errorsIn(outcome);
  const texts = (errors.length > 0 ? errors : objectsIn(outcome.issue)).map(
    ({ diagnostics, details, code }) => textIn(diagnostics) ?? textIn(objectIn(details).text) ?? textIn(code),
  );
  return [...new Set(texts)].filter(Boolean).join('; ').slice(0, MAX_OUTCOME_LENGTH) || undefined;
}

export function reportsError(outcome: Json | undefined): boolean {
  return errorsIn(outcome).length > 0;
}

/** Whether an OperationOutcome says that a result lacks something: https://hl7.org/fhir/R4/valueset-issue-type.html */
export function reportsOmission(outcome: Json | undefined): boolean {
  const codes = /^(incomplete|suppressed|too-costly|timeout|throttled|transient|forbidden|security)$/;
  return objectsIn(objectIn(outcome).issue).some(({ code }) => codes.test(textIn(code) ?? ''));
}

/** The index of the bundle entry that an OperationOutcome points at. */
export function blamedEntry(outcome: Json | undefined): number | undefined {
  const places = errorsIn(outcome).flatMap(({ expression, location }) => [expression, location]);
  const [, index] = /Bundle\.entry\[(\d+)\]/.exec(JSON.stringify(places)) ?? [];
  return index === undefined ? undefined : Number(index);
}

function errorsIn(outcome: Json | undefined): JsonObject[] {
  const issues = objectsIn(objectIn(outcome).issue);
  return issues.filter(({ severity }) => severity === 'error' || severity === 'fatal');
}
