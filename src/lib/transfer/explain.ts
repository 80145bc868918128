import { FerryError, messageOf } from '../client/errors';

/** Any error, in words for the user. */
export function explain(error: unknown): string {
  if (error instanceof FerryError) return error.message;
  if (isStorageFull(error)) {
    return "The browser's storage is full. Free some disk space or cancel unfinished jobs, then try again.";
  }
  return `Ferry met an error that it did not expect: ${messageOf(error)}`;
}

export function isStorageFull(error: unknown): boolean {
  return /quota/i.test(String(error));
}
