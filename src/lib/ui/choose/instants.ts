// Between a line's instant and the local time of a `datetime-local` input.
import { isInstant } from '$lib/fhir/dates';

/** Empty for an empty or unfinished time. */
export function instantOf(localTime: string): string {
  const date = new Date(localTime);
  return isNaN(date.getTime()) ? '' : date.toISOString().replace('.000Z', 'Z');
}

export function localTimeOf(instant: string): string {
  if (!isInstant(instant)) return '';
  const date = new Date(instant);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace(/:00$/, '');
}
