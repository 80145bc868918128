// The ids of Ferry's making that a job gives. Targets hold them, so how they are made must never change.
import { digestOf } from '../../fhir/digest';
import { deidentificationOf, type Recipe } from '../recipe/recipe';
import { deriveId, type KeyedHash } from './digests';

/** The parts of a job that its ids depend on. */
type IdSettings = { recipe: Recipe; idSecret?: string };

/** Keeps de-identified copies from having the ids of plain ones, by which the two could be joined. */
const DEIDENTIFIED = 'de-identified';

/**
 * The id for a resource of this identity. Safe Harbor forbids a code that is derived from an identifier, so there the
 * job's secret goes in, and once that is gone the id is as good as random: 45 CFR 164.514(c).
 */
export function derivedIdOf({ recipe, idSecret }: IdSettings, hash: KeyedHash, identity: string): string {
  if (recipe.options.reset) return resetIdOf(identity);
  return deriveId(hash, deidentificationOf(recipe) ? `${idSecret ?? DEIDENTIFIED} ${identity}` : identity);
}

/** A reset's id is made without a key, so that a reset from any computer finds the same copies. */
function resetIdOf(identity: string): string {
  return deriveId(digestOf, `reset ${identity}`);
}

/** Whether a job with weaker settings made the id. Under that, the target's history has what this job must not lead to. */
export function isWeakerId(
  { recipe, idSecret }: IdSettings,
  hash: KeyedHash,
  identity: string,
  id: string,
): boolean {
  if (!deidentificationOf(recipe)) return false;
  const weaker = idSecret ? [identity, `${DEIDENTIFIED} ${identity}`] : [identity];
  return id === resetIdOf(identity) || weaker.some((text) => deriveId(hash, text) === id);
}
