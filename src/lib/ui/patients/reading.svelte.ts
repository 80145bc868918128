// When a job's patients are read from the worker, and read again.
import { keyring } from '$lib/auth/keyring.svelte';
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

/** All that makes the worker's answers about a job's patients out of date. */
export function revisionOf({ id, state, retryQueue, tally }: Job): unknown[] {
  return [id, state, retryQueue, state === 'running' || tally.unknown, keyring.revision, attempts];
}
