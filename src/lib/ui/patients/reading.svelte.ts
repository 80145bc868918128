// When a job's patients are read from the worker, and read again.
import type { Job } from '$lib/engine/job/job';

/** A plan that is being made again, or was given up before it began, has no patients to show. */
export function hasPatientsToShow({ preview, state, step, recipe }: Job): boolean {
  return (
    preview !== undefined &&
    !recipe.withdraw &&
    (state === 'planned' || state === 'running' || step === 'write')
  );
}

let attempts = $state(0);

export function readNamesAgain(): void {
  attempts++;
}

/**
 * All that makes the worker's answers about a job's patients out of date. A change of sign-in does not: half a password
 * would be tried at each key, and too many wrong ones may lock an account.
 */
export function revisionOf({ id, state, preview, retryQueue, tally }: Job): unknown[] {
  return [id, state, preview, retryQueue, state === 'running' || tally.unknown, attempts];
}
