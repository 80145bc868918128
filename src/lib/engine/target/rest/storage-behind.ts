// A restored browser profile or state folder shows a job with work left that it has in truth done. The target gives
// that away in three ways: a receipt names a transaction that storage lacks; the receipts are deleted though the
// target is not wiped; or the job's marker is there, or answers 410. The job then stops, so that nothing is written
// twice.
import { orFailure, RequestError } from '../../../client/errors';
import { MAX_CONCURRENCY } from '../../../client/pacer';
import { isAway } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { pathOf } from '../../../fhir/reference';
import { addressOf, isResource } from '../../../fhir/resource';
import { atWork, hasEnded, type Job, type Status } from '../../job/job';
import { generationName, hasArrived, newLane, type LaneRecord, type Outcome } from '../../job/journal';
import { checkLinkage } from '../../linkage/check';
import type { PlanEntry } from '../../plan/plan';
import { isCopy, Outcomes, targetVersionOf } from '../../run/outcomes';
import { FatalError, type Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import { currentLanes, recordUnaccounted } from '../../store/journal';
import { findEntries } from '../../store/staging';
import { findItems } from '../../store/store';
import { sendExpectingFailure, updateEntry } from './bundle';
import { omits } from './probe';
import { basicWithToken, findByToken, isOnRecord, noteScratch, readReceipt, scratchToken } from './receipt';

export const PUT_BACK = 'put back to an earlier moment, as when a profile or a folder is restored';
export const STORAGE_BEHIND = `This job went further on the target than Ferry has on record. Ferry's storage has probably been ${PUT_BACK}, or the job was also run from a copy of it.`;
const RECEIPTS_DELETED = `This job's receipts have been deleted from the target, though Ferry has no record of its end. Unless someone deleted them by hand, Ferry's storage has been ${PUT_BACK}, and the job had gone on from there.`;

const COPIES_CHECKED = 5;

export class StorageBehindError extends FatalError {}

/** If the target shows that the job has written what storage does not know, stops it. Gives whether it did. */
export async function stopIfStorageBehind(run: Run, job: Job): Promise<boolean> {
  // Under ids that Ferry chooses, a second write lands on the first.
  const choosesIds = job.recipe.options.ids !== 'assigned' || job.method?.kind === 'derived';
  if (choosesIds || omits(run.target.capabilities.types, 'Basic')) return false;
  const cause = (await run.store.plans.keys()).includes(job.id) && (await findSignOfLaterWrites(run, job));
  if (cause) await stopForStorageBehind(run, job, cause);
  return Boolean(cause);
}

/** All that the job had left may be on the target, so it becomes unknown, and no job sends it. */
export async function stopForStorageBehind(run: Run, job: Job, cause: string): Promise<void> {
  const { store, remedies } = run;
  const { linkage } = job.recipe.options;
  const [outcomes, hash] = [await Outcomes.load(store, job.id), await run.hash()];
  const lacksCopy = ({ node }: PlanEntry): boolean => outcomes.referenceOf(node) === undefined;
  const entries = await findEntries(store, job.id, lacksCopy);
  const reason = 'The job may have written it after the moment that Ferry has on record.';
  const unknown = entries.map(({ node, name }): Outcome => ({ node, name, status: 'unknown', reason }));
  const hashes = entries.flatMap(({ identity, existing }) => (linkage && !existing ? hash(identity) : []));

  // An incomplete copy may have been given links to the unknown since.
  const cleanUp = `delete what the target has of the unknown${job.tally.incomplete > 0 ? ' and the incomplete' : ''}`;
  const advice = linkage
    ? `${remedies['restore-later-backup']} Without one, ${cleanUp}. Then ${remedies['dismiss-unknown']}`
    : `To go on, ${cleanUp}, and ${remedies['dismiss-unknown']}. Then undo this job`;
  const error = `${cause} Ferry has stopped, and lists all that the job had left as unknown, so that nothing is written twice. ${advice}, and run the transfer again.`;
  const keepsRetryQueue = job.retryQueue !== undefined;
  const ending = { state: keepsRetryQueue ? 'done-with-errors' : 'failed', error, keepsRetryQueue } as const;
  const task = { kind: 'end', ending } as const;
  const stopped: Status = job === run.job ? atWork(job.step, task) : { state: 'paused', task, error };
  const changes = hasEnded(job) ? { state: job.state, error } : stopped;
  // Lanes that storage does not know of may have left receipts too.
  const lanes = Array.from({ length: MAX_CONCURRENCY }, (_, index) => newLane(job, index));
  await recordUnaccounted(store, job, { unknown, hashes, lanes }, changes);
}

async function findSignOfLaterWrites(run: Run, job: Job): Promise<string | undefined> {
  const { store, target } = run;
  const lanes = await currentLanes(store, job);
  const opened = lanes.filter(({ receipt }) => receipt !== undefined);
  if (opened.length === 0 && (await hasMarker(target, job))) return STORAGE_BEHIND;
  for (const lane of opened) {
    const receipt = await readReceipt(target, lane);
    if (!receipt) return (await wasDeleted(run, lane)) ? RECEIPTS_DELETED : undefined;
    if (!isOnRecord(lane, receipt)) return STORAGE_BEHIND;
  }
  // A receipt that storage does not know is found by its lane's token.
  const unseen = Array.from({ length: MAX_CONCURRENCY }, (_, index) => newLane(job, index)).slice(
    lanes.length,
  );
  for (const lane of [...lanes.filter(({ receipt }) => !receipt), ...unseen]) {
    const [receipt] = await findByToken(target, lane.token);
    if (!receipt && unseen.includes(lane)) break;
    if ((await readReceipt(target, { ...lane, receipt }))?.transaction !== undefined) return STORAGE_BEHIND;
  }
  return undefined;
}

/** Tells a receipt that was deleted from one that went in a wipe, with all that the job had written. */
async function wasDeleted({ store, target }: Run, { jobId, receipt = '' }: LaneRecord): Promise<boolean> {
  const copies = (await findItems(store.outcomes, { jobId }, hasArrived, COPIES_CHECKED)).filter(isCopy);
  const verdicts = [...(await checkLinkage(target, copies.map(targetVersionOf))).values()];
  if (copies.length > 0 && verdicts.length === 0) return false;
  if (verdicts.some(({ state }) => state !== 'unconfirmed')) return true;
  return (await presenceOf(target, receipt)) === 'deleted';
}

/** Whether the job has begun to write since it last ended, as far as the target shows. */
async function hasMarker(target: FhirServer, job: Job): Promise<boolean> {
  const presence = await presenceOf(target, markerOf(job));
  if (presence !== 'deleted') return presence === 'there';
  return (await presenceOf(target, `Basic/${crypto.randomUUID()}`)) === 'none';
}

async function presenceOf(target: FhirServer, address: string): Promise<'there' | 'deleted' | 'none'> {
  const reply = await orFailure(target.get(`${target.base}/${pathOf(address)}`));
  if (!(reply instanceof RequestError))
    return isResource(reply) && addressOf(reply) === address ? 'there' : 'none';
  if (reply.reply.status === 200 || (await isAway(target, reply))) throw reply;
  return reply.reply.status === 410 ? 'deleted' : 'none';
}

/**
 * Receipts get their ids from the target, so once they are deleted only the storage that knew those can ask for them.
 * A marker's id follows from the job's, and the target answers 410 for it long after it went with the lane's receipt.
 */
function markerOf(job: Job): string {
  return `Basic/${generationName(job)}`;
}

const MARKER_TRIES = 3;

export async function placeMarker(run: Run, lane: LaneRecord): Promise<void> {
  const { target, job, method } = run;
  if (method.kind !== 'receipts' || target.capabilities.takesClientIds === false || lane.hasMarker) return;
  const reference = markerOf(job);
  await noteScratch(run, lane, reference);
  const entry = updateEntry(target, basicWithToken(scratchToken(lane)), { reference });
  // A 409 or a 500 may be the target's way of refusing a client's id, but only if it lasts.
  for (let tries = 0; tries < MARKER_TRIES; tries++) {
    const { failure } = await sendExpectingFailure(target, [entry]);
    if (!failure || failure.isRefusal) break;
  }
  await updateLane(run.store, lane, { hasMarker: true });
}
