// What the list of patients calls a patient, and what has become of their data.
import type { Job } from '$lib/engine/job/job';
import type { PatientRow } from '$lib/services/patients/patients';
import type { CopyState } from '$lib/services/patients/reader';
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

export const COPY_STATES: Record<CopyState, string> = {
  edited: 'Edited on the target',
  gone: 'No longer on the target',
  unconfirmed: 'The target does not show whether this id still belongs to the same patient',
};

export function describeFate({ target, undo, state }: Job, fate: Fate): string {
  if (fate === 'to-send' && state === 'running') return 'Sending';
  if (fate !== 'arrived') return FATES[fate];
  return undo ? 'Had arrived before the undo' : target === '' ? 'In the zip' : FATES.arrived;
}

/** A patient without a known name is numbered, so that each row has words of its own. */
export function titleOf({ who, place }: PatientRow): string {
  return who?.name ?? `Patient ${(place + 1).toLocaleString('en')}`;
}

/** A tick box's words outlast the preview, and in the next one a patient's number is someone else's. */
export function tickNameOf(row: PatientRow): string {
  return row.who?.name ?? row.excludedAs ?? titleOf(row);
}
