// A pseudonym finds a patient who came under another id, and whose dates have therefore moved by other days.
import { textIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import type { ResourceSummary } from '../plan/summary';
import { deidentificationOf, presetOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Bodies } from '../stage/bodies';

export const OTHER_DAYS =
  'whose birth date differs or is missing. A patient who comes under another id has their dates moved by other days, so ages and intervals would be wrong in one record. Copy them as a separate patient to keep both right';

/** Only whole birth dates show that a pseudonymized Patient and the target's have moved alike. */
export async function mayHaveOtherDays(
  run: Run,
  bodies: Bodies,
  { type, body }: ResourceSummary,
  there: Resource,
): Promise<boolean> {
  if (type !== 'Patient' || presetOf(deidentificationOf(run.job.recipe)) !== 'pseudonymize') return false;
  const born = textIn((await bodies.read(body)).birthDate);
  return born?.length !== 10 || born !== there.birthDate;
}
