import { FerryError } from '../../client/errors';
import { hasEnded } from '../../engine/job/job';
import { itemsInFlight } from '../../engine/job/journal';
import type { Environment } from '../../engine/run/environment';
import { completeCancel, deleteEverything, deleteJob } from '../../engine/store/ending';
import { findJob, salvageJobIds } from '../../engine/store/jobs';
import { lanesOfJob } from '../../engine/store/journal';
import { whileAtRest } from './at-rest';

/** What an ended job could not clear up on its target. */
export interface LooseEnds {
  /** How many resources were on their way. */
  inFlight: number;
  /** Its receipts and scratch resources, as `Type/id`. */
  receipts: string[];
}

export async function findLooseEnds({ store }: Environment, id: string): Promise<LooseEnds> {
  const lanes = await lanesOfJob(store, id);
  return {
    inFlight: itemsInFlight(lanes).length,
    receipts: lanes.flatMap(({ receipt, scratch }) => [receipt ?? [], scratch ?? []].flat()),
  };
}

export function forgetJob({ store, locks }: Environment, id: string, withLinkage: boolean): Promise<void> {
  return whileAtRest(locks, { jobIds: [id] }, async () => {
    const job = await findJob(store, id);
    if (!job) return;
    if (!hasEnded(await completeCancel(store, job)))
      throw new FerryError('This job has not ended. Finish or cancel it first.');
    // A job that writes to the same target relies on this one's linkage, and settles its lanes.
    const isShared = withLinkage || (await lanesOfJob(store, id)).length > 0;
    await whileAtRest(locks, { targets: isShared ? [job.target] : [] }, () =>
      deleteJob(store, job, withLinkage),
    );
  });
}

export async function forgetEverything({ store, locks }: Environment): Promise<void> {
  const jobIds = await salvageJobIds(store);
  await whileAtRest(locks, { jobIds }, () => deleteEverything(store, jobIds));
}
