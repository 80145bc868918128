// Storage that was put back to an earlier moment shows a job with work to do that it has done already.
import { orFailure, RequestError } from '../../../client/errors';
import { atWork, hasEnded, type Job, type Status } from '../../job/job';
import type { LaneRecord, Outcome } from '../../job/journal';
import { checkLinkage } from '../../linkage/check';
import { isCopy, targetVersionOf } from '../../run/copies';
import { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { currentLanes, findArrivals, lanesOnTarget, newLane } from '../../store/checkpoints';
import { hasPlan } from '../../store/jobs';
import { findEntries } from '../../store/staged';
import { recordUnaccounted } from '../../store/unaccounted';
import { omits } from './guarantee';
import { hasMarker, presenceOf } from './marker';
import { findMarked, readReceipt } from './receipt';
import { isOnRecord, STORAGE_BEHIND } from './transaction-ids';

const RECEIPTS_DELETED =
  "This job's receipts have been deleted from the target, though this browser has no record of its end. Unless someone deleted them by hand, the browser's storage has been put back to an earlier moment, as when a profile is restored, and the job had gone on from there.";
const CANCELLED_JOB_WENT_ON =
  "A cancelled job went further on this target than this browser has on record, and may have written this job's resources. The browser's storage has probably been put back to an earlier moment, as when a profile is restored.";
/** The most that a job has. */
const MOST_LANES = 6;
const COPIES_CHECKED = 5;

/** If the target shows that the job has written what storage does not know, stops it. Gives whether it did. */
export async function stopIfStorageBehind(run: Run, job: Job): Promise<boolean> {
  const isAtRisk = mayWriteTwice(run, job) && (await hasPlan(run.store, job.id));
  const cause = isAtRisk ? await findCause(run, job) : undefined;
  if (cause) await stopForStorageBehind(run, job, cause);
  return cause !== undefined;
}

/** A job that was cancelled while the target was away went unchecked, and has no plan left to say what it may have written. */
export async function stopIfCancelledJobWentOn(run: Run): Promise<void> {
  for (const lane of await lanesOnTarget(run.store, run.job.target)) {
    const receipt = lane.failure === undefined ? undefined : await orFailure(readReceipt(run.target, lane));
    if (receipt && !(receipt instanceof RequestError) && !isOnRecord(lane, receipt.transaction))
      return stopForStorageBehind(run, run.job, CANCELLED_JOB_WENT_ON);
  }
}

/** All that the job had left may be on the target, so it becomes unknown, and no job sends it. Changes `job` as well. */
export async function stopForStorageBehind(run: Run, job: Job, cause: string): Promise<void> {
  const { store } = run;
  const [outcomes, hash] = [await Outcomes.load(store, job.id), await run.hash()];
  const entries = await findEntries(store, job.id, ({ node }) => outcomes.referenceOf(node) === undefined);
  const reason = 'The job may have written it after the moment that this browser has on record.';
  const unknown = entries.map(({ node, name }): Outcome => ({ node, name, status: 'unknown', reason }));
  const hashes = entries.flatMap(({ identity, existing }) =>
    job.recipe.options.linkage && !existing ? hash(identity) : [],
  );
  const error = `${cause} ${adviseOn(job)}`;
  const keepsRetryQueue = job.retryQueue !== undefined;
  const ending = { state: keepsRetryQueue ? 'done-with-errors' : 'failed', error, keepsRetryQueue } as const;
  const task = { kind: 'end', ending } as const;
  const stopped: Status = job === run.job ? atWork(job.step, task) : { state: 'paused', task, error };
  const changes = hasEnded(job) ? { state: job.state, error } : stopped;
  // Lanes that storage does not know of may have left receipts too.
  const lanes = Array.from({ length: MOST_LANES }, (_, index) => newLane(job, index));
  await recordUnaccounted(store, job, { unknown, hashes, lanes }, changes);
}

function adviseOn({ recipe: { options }, tally }: Job): string {
  // An incomplete copy may have been given links to the unknown since.
  const doubtful = tally.incomplete > 0 ? 'the unknown and the incomplete' : 'the unknown';
  const stop =
    'Ferry has stopped, and lists all that the job had left as unknown, so that nothing is written twice.';
  const button = '"The target has none of the unknown"';
  return options.linkage
    ? `${stop} To go on, restore a backup from after the job's end under Linkage. Without one, delete what the target has of ${doubtful}. Then press ${button}, and run the transfer again.`
    : `${stop} To go on, delete what the target has of ${doubtful}, and press ${button}. Then undo this job, and run the transfer again.`;
}

/** Under ids that Ferry chooses, a second write lands on the first. */
function mayWriteTwice({ target }: Run, { recipe: { options }, method }: Job): boolean {
  const choosesIds = options.ids !== 'assigned' || method?.kind === 'derived';
  return !choosesIds && !omits(target.capabilities.types, 'Basic');
}

async function findCause(run: Run, job: Job): Promise<string | undefined> {
  const { store, target } = run;
  const lanes = await currentLanes(store, job);
  const opened = lanes.filter(({ receipt }) => receipt !== undefined);
  if (opened.length === 0 && (await hasMarker(target, job))) return STORAGE_BEHIND;
  for (const lane of opened) {
    const receipt = await readReceipt(target, lane);
    if (!receipt) return (await isDeleted(run, lane)) ? RECEIPTS_DELETED : undefined;
    if (!isOnRecord(lane, receipt.transaction)) return STORAGE_BEHIND;
  }
  for (const lane of lanes) if (!lane.receipt && (await findUse(run, lane))) return STORAGE_BEHIND;
  for (let index = lanes.length; index < MOST_LANES; index++) {
    const isUsed = await findUse(run, newLane(job, index));
    if (isUsed !== false) return isUsed && STORAGE_BEHIND;
  }
  return undefined;
}

/** For a lane whose receipt storage does not know: whether that names a transaction. Undefined if there is none. */
async function findUse({ target }: Run, { token }: LaneRecord): Promise<boolean | undefined> {
  const [receipt] = await findMarked(target, token);
  return receipt === undefined
    ? undefined
    : (await readReceipt(target, { receipt, token }))?.transaction !== undefined;
}

/** Tells a receipt that was deleted from one that went in a wipe, with all that the job had written. */
async function isDeleted({ store, target }: Run, { jobId, receipt = '' }: LaneRecord): Promise<boolean> {
  const copies = (await findArrivals(store, jobId, () => true, COPIES_CHECKED)).filter(isCopy);
  const verdicts = [...(await checkLinkage(target, copies.map(targetVersionOf))).values()];
  if (copies.length > 0 && verdicts.length === 0) return false;
  return (
    verdicts.some(({ state }) => state !== 'unconfirmed') || (await presenceOf(target, receipt)) === 'deleted'
  );
}
