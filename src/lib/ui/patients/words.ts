// What the list of patients calls a patient, and what has become of their data.
import type { Job } from '$lib/engine/job/job';
import type { PatientRow } from '$lib/services/patients/patients';
import type { Fate } from '$lib/services/patients/roster';

const FATES: Record<Fate, string> = {
  'to-send': 'To send',
  arrived: 'Arrived',
  unchanged: 'Already there',
  incomplete: 'Arrived without some links',
  refused: 'Refused',
  'held-back': 'Held back',
  conflict: 'In conflict',
  unknown: 'May have arrived',
  unsent: 'Not sent',
};

export const SINCE = { changed: 'Changed on the target since', gone: 'No longer on the target' };

export function describeFate({ target, undo, state }: Job, fate: Fate): string {
  if (fate === 'to-send' && state === 'running') return 'Sending';
  if (fate !== 'arrived') return FATES[fate];
  return undo ? 'Had arrived before the undo' : target === '' ? 'In the zip' : FATES.arrived;
}

/** A patient without a known name is numbered, so that each row and tick box has words of its own. */
export function titleOf({ who, place }: PatientRow): string {
  return who?.name ?? `Patient ${(place + 1).toLocaleString('en')}`;
}
