// How much of its source a shard has to read.
import type { Definitions } from '../../fhir/model/definitions';
import type { Job } from '../job/job';
import { isCommon } from '../plan/record-parts';
import { deidentificationOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { asksForRecords, queryOf } from '../sources/query';
import type { ShardPart } from '../sources/shard';
import { listWithdrawals } from '../store/withdrawals';

/** The part of the source that the job's shard reads. Undefined if it stages all of it, which planning then divides. */
export async function partOf({ store, job }: Run, definitions: Definitions): Promise<ShardPart | undefined> {
  const [{ shard }, takes] = [job.recipe.selection, partTakenBy(job)];
  if (!shard || !takes) return undefined;
  // Only its referrer shows that a Binary is a withdrawn patient's.
  if (takes === 'matches' && (await listWithdrawals(store, job.target)).length > 0) return undefined;
  return { ...shard, takes, isCommon: (type) => isCommon(definitions, type) };
}

/**
 * Whether a shard can read only its own records, or only its own matches. Undefined where one patient's data bears
 * on what becomes of another's.
 */
export function partTakenBy({ recipe, patient, target }: Job): ShardPart['takes'] | undefined {
  const { source, selection } = recipe;
  // In a folder, what several shards refer to is written by one, which has to know of it.
  if (target === '') return undefined;
  // In files, only the whole input shows where a link leads. The leak check has to know all the patients.
  if (source.files || deidentificationOf(recipe) || patient !== undefined) return undefined;
  if (selection.perType !== undefined || !selection.fetchMissing) return undefined;
  const query = queryOf(source);
  const { searches, addresses, exports } = query;
  if (asksForRecords(query))
    return searches.length + addresses.length + exports.length === 0 ? 'records' : undefined;
  // Such a job leaves out what is about anyone whom it does not name.
  const namesPatients =
    exports.some(({ subject }) => subject.includes('/')) || addresses.some((one) => one.startsWith('Group/'));
  return namesPatients || selection.exclude?.length || selection.excludeLabels?.length
    ? undefined
    : 'matches';
}
