import { FerryError, orFailure, RequestError } from '../../client/errors';
import { lanesOnTarget } from '../../store/checkpoints';
import { findJob } from '../../store/jobs';
import type { LaneRecord } from '../../store/records';
import { recordUnknown } from '../lanes/record';
import { retireLane } from '../lanes/retire';
import { settle } from '../lanes/settle';
import { targetWiped } from '../lanes/wipe';
import type { Run } from '../run';
import { hasEnded } from '../state';

/** Any job's, since what an interrupted job wrote without recording it would otherwise be written again. */
export async function settleOpenIntents(run: Run): Promise<void> {
  for (const lane of await lanesOnTarget(run.db, run.job.target)) {
    const owner = await findJob(run.db, lane.jobId);
    const isOrphan = !owner || hasEnded(owner);
    if (lane.intent) {
      await run.announce('Finding out what was written before the interruption');
      if (lane.jobId !== run.job.id) await settleForOther(run, lane, isOrphan);
      else if (!(await settle(run, lane))) throw targetWiped();
    }
    if (isOrphan) await retireLane(run, lane);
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
