import { objectIn, objectsIn, textIn, type Json } from './json';
import { isResource } from './resource';

const MAX_LENGTH = 2000;

/** The words of an OperationOutcome: its errors if it has any, else all its issues. */
export function describeOutcome(outcome: Json | undefined): string | undefined {
  if (!isResource(outcome, 'OperationOutcome')) return undefined;
  const issues = objectsIn(outcome.issue);
  const errors = issues.filter(({ severity }) => isError(severity));
  const texts = (errors.length > 0 ? errors : issues).map(
    ({ diagnostics, details, code }) => textIn(diagnostics) ?? textIn(objectIn(details).text) ?? textIn(code),
  );
  return [...new Set(texts)].filter(Boolean).join('; ').slice(0, MAX_LENGTH) || undefined;
}

export function reportsError(outcome: Json | undefined): boolean {
  return objectsIn(objectIn(outcome).issue).some(({ severity }) => isError(severity));
}

/** The index of the bundle entry that an OperationOutcome points at. */
export function blamedEntry(outcome: Json | undefined): number | undefined {
  const places = objectsIn(objectIn(outcome).issue)
    .filter(({ severity }) => isError(severity))
    .flatMap(({ expression, location }) => [expression, location]);
  const [, index] = /Bundle\.entry\[(\d+)\]/.exec(JSON.stringify(places)) ?? [];
  return index === undefined ? undefined : Number(index);
}

function isError(severity: Json | undefined): boolean {
  return severity === 'error' || severity === 'fatal';
}
