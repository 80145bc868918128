import { FerryError, orFailure, RequestError } from '../../../client/errors';
import { hasEnded, hasReachedTarget } from '../../job/job';
import { isCurrent, type LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { lanesOnTarget } from '../../store/checkpoints';
import { findJob, listJobs } from '../../store/jobs';
import { completeCancel } from '../../store/unrecorded-cancel';
import { recordUnknown } from './record';
import { retireLane } from './retire';
import { settle } from './settle';
import { stopIfStorageBehind } from './storage-behind';
import { targetWiped } from './wipe';

/** Any job's, since what an interrupted job wrote without recording it would otherwise be written again. */
export async function settleOpenIntents(run: Run): Promise<void> {
  await checkOtherJobs(run);
  for (const lane of await lanesOnTarget(run.store, run.job.target)) {
    const owner = await findJob(run.store, lane.jobId);
    const isOrphan = !owner || hasEnded(owner) || !isCurrent(lane, owner);
    if (lane.intent) {
      await run.announce('Finding out what was written before the interruption');
      if (lane.jobId !== run.job.id) await settleForOther(run, lane, isOrphan);
      else if (!(await settle(run, lane)) && !isOrphan) throw targetWiped();
    }
    if (isOrphan) await retireLane(run, lane);
  }
}

/** Those with something left to write may have written it, if storage was put back. */
async function checkOtherJobs(run: Run): Promise<void> {
  for (const listed of await listJobs(run.store)) {
    if (listed.id === run.job.id || listed.target !== run.job.target || !hasReachedTarget(listed)) continue;
    const job = await completeCancel(run.store, listed);
    if (job.task?.ending || (hasEnded(job) && !job.retryQueue)) continue;
    const failure = await orFailure(stopIfStorageBehind(run, job));
    if (failure instanceof RequestError && !failure.isRefusal) throw failure;
  }
}

async function settleForOther(run: Run, lane: LaneRecord, isOrphan: boolean): Promise<void> {
  const failure = await orFailure(settle(run, lane));
  if (!(failure instanceof RequestError)) return;
  if (!failure.isRefusal) throw failure;
  if (isOrphan) return void (await recordUnknown(run, lane, `Ferry could not find out. ${failure.message}`));
  throw new FerryError(
    `Ferry cannot find out what an interrupted job wrote to this target. ${failure.message} Mend that, or cancel that job under Jobs, and resume.`,
  );
}
