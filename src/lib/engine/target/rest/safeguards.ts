// What stops a write that could land on the wrong patient, or land twice: another resource at its address, a wiped
// target, another job's writes, and storage that was put back to an earlier moment.
import { FerryError, orFailure, RequestError } from '../../../client/errors';
import { isAway } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { pathOf } from '../../../fhir/reference';
import { addressOf, isResource, stampOf } from '../../../fhir/resource';
import { atWork, hasEnded, type Job, type Status } from '../../job/job';
import {
  generationName,
  hasArrived,
  newLane,
  type LaneRecord,
  type Outcome,
  type WipeSentinel,
} from '../../job/journal';
import { checkLinkage, judgeTargetVersion, type Verdict } from '../../linkage/check';
import { looseDigestOf } from '../../linkage/digests';
import { isCopy, loadCopies, Outcomes, targetVersionOf, type Reading } from '../../run/outcomes';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { currentLanes, recordUnaccounted, updateLane } from '../../store/journal';
import { linkageSince, readChunksWith } from '../../store/linkage';
import { hasPlan, loadPlan } from '../../store/staging';
import { findItems, rowsOf } from '../../store/store';
import { omits, sendUntilJudged } from './probe';
import {
  findMarked,
  isOnRecord,
  markedBasic,
  noteScratch,
  readReceipt,
  scratchToken,
  updateEntry,
} from './receipt';

/** For the read after a failed write, which waits out a short outage. */
export const OUTAGE_ATTEMPTS = 7;

/**
 * A PUT without a version, like an import, writes over whatever is at its address. That may be another patient, if a job
 * without linkage copied one who had this id on the source. Says what in a reading of the address forbids the write.
 */
export function objectionToWrite(
  address: string,
  { resource, refusal }: Omit<Reading<unknown>, 'item'>,
  { isOwn = false, isUpdate = false },
): string | undefined {
  if (refusal) return `Ferry could not check what the target holds at ${address}. ${refusal.message}`;
  if (resource ? isOwn : !isUpdate) return undefined;
  if (!isUpdate) return `The target holds something else at ${address}.`;
  return `${address} has been ${resource ? 'edited' : 'deleted'} on the target since the preview.`;
}

/** A wiped target hands out the same ids again, so every id that the job holds could be another resource's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(`${lost} is gone from the target, which has probably been wiped.`, 'target-wiped');
}

/** The first of the copies that a wipe may have taken. Without a verdict, it is gone or is another resource. */
export async function findDoubtfulCopy(
  target: FhirServer,
  copies: WipeSentinel[],
  mayGoUnconfirmed: (copy: WipeSentinel) => boolean = () => false,
): Promise<{ reference: string; verdict?: Verdict & { reason: string } } | undefined> {
  const verdicts = await checkLinkage(target, copies);
  for (const copy of copies) {
    const verdict = verdicts.get(copy);
    if (!verdict || (verdict.state === 'unconfirmed' && (verdict.isReused || !mayGoUnconfirmed(copy))))
      return { reference: copy.reference, verdict };
  }
  return undefined;
}

/** One of the copies just written, if the lane has no sentinel yet, or only one that is still to be completed. */
export async function betterSentinel(
  run: Run,
  lane: LaneRecord,
  outcomes: Outcome[],
): Promise<WipeSentinel | undefined> {
  if (lane.sentinel && !lane.sentinel.mayChange) return undefined;
  const copies = outcomes.filter(isCopy);
  const whole = copies.find(({ status }) => status !== 'incomplete');
  const { reference } = whole ?? (lane.sentinel ? undefined : copies[0]) ?? {};
  const resource = reference && (await orFailure(run.target.read(reference)));
  if (!resource || resource instanceof RequestError) return undefined;
  const looseDigest = looseDigestOf(await run.hash(), resource);
  return { reference, written: stampOf(resource), looseDigest, mayChange: !whole };
}

/** Comes before each write without receipts, so it is one read, and content decides where versions do not. */
export async function checkSentinel(run: Run, sentinel: WipeSentinel): Promise<void> {
  const { reference, looseDigest, mayChange } = sentinel;
  const resource = await run.target.read(reference, undefined, OUTAGE_ATTEMPTS);
  const verdict = resource && (await judgeTargetVersion(run.target, sentinel, resource));
  if (!verdict) throw targetWiped(`${reference}, which Ferry wrote,`);
  if (verdict.state !== 'unconfirmed' || mayChange) return;
  if (looseDigestOf(await run.hash(), resource) === looseDigest) return;
  throw new FerryError(
    `Ferry cannot confirm that ${reference} is still what it wrote, so the target may have been wiped. ${verdict.reason} Resume to check again, or cancel and start a new job.`,
  );
}

/**
 * What other jobs have done on the target since this one was planned: the hashes of all that they have sent, and where
 * they have put another resource than the one that this job knew there.
 */
export async function findInterference({
  store,
  job,
}: Run): Promise<Record<'sent' | 'overwritten', Set<string>>> {
  const found = { sent: new Set<string>(), overwritten: new Set<string>() };
  const { linkageRevision: revision } = await loadPlan(store, job.id);
  const since = await linkageSince(store, job, revision);
  if (since.length === 0) return found;

  const holders = new Map<string, string>();
  const references = since.flatMap(({ items }) => items.map(({ reference }) => reference));
  await readChunksWith(store, job.target, references, ({ id = 0, jobId, items }) => {
    if (id <= revision || jobId === job.id)
      for (const { reference, hash } of items) holders.set(reference, hash);
  });
  for (const { items, unknown = [] } of since) {
    for (const hash of unknown) found.sent.add(hash);
    for (const { hash, reference } of items) {
      found.sent.add(hash);
      if (holders.get(reference) !== hash) found.overwritten.add(reference);
    }
  }
  return found;
}

/** A new plan takes what the job has written as it stands, and would attach the rest to whoever has those ids. */
export async function requireOwnCopies(run: Run): Promise<void> {
  const copies = await loadCopies(run.store, run.job.id);
  if (copies.length === 0) return;
  const { overwritten } = await findInterference(run);
  const lost = copies.find(({ reference }) => overwritten.has(reference));
  if (!lost) return;
  throw new FatalError(
    `Ferry cannot go on, since another job has written under the id of this one's ${lost.reference}. ${adviseNewJob(run)}`,
  );
}

const PUT_BACK = 'put back to an earlier moment, as when a profile or a folder is restored';
const STORAGE_BEHIND = `This job went further on the target than Ferry has on record. Ferry's storage has probably been ${PUT_BACK}, or the job was also run from a copy of it.`;
const RECEIPTS_DELETED = `This job's receipts have been deleted from the target, though Ferry has no record of its end. Unless someone deleted them by hand, Ferry's storage has been ${PUT_BACK}, and the job had gone on from there.`;
const CANCELLED_JOB_WENT_ON = `A cancelled job went further on this target than Ferry has on record, and may have written this job's resources. Ferry's storage has probably been ${PUT_BACK}.`;
const MOST_LANES = 6;
const COPIES_CHECKED = 5;

/** Storage shows the job with work to do that it has done already. */
export class StorageBehindError extends FatalError {
  constructor() {
    super(STORAGE_BEHIND);
  }
}

/** If the target shows that the job has written what storage does not know, stops it. Gives whether it did. */
export async function stopIfStorageBehind(run: Run, job: Job): Promise<boolean> {
  // Under ids that Ferry chooses, a second write lands on the first.
  const choosesIds = job.recipe.options.ids !== 'assigned' || job.method?.kind === 'derived';
  if (choosesIds || omits(run.target.capabilities.types, 'Basic')) return false;
  const cause = (await hasPlan(run.store, job.id)) && (await findSignOfLaterWrites(run, job));
  if (cause) await stopForStorageBehind(run, job, cause);
  return Boolean(cause);
}

/** A job that was cancelled while the target was away went unchecked, and has no plan left to say what it may have written. */
export async function stopIfCancelledJobWentOn(run: Run): Promise<void> {
  for (const lane of await rowsOf(run.store.lanes, { target: run.job.target })) {
    const receipt = lane.failure === undefined ? undefined : await orFailure(readReceipt(run.target, lane));
    if (receipt && !(receipt instanceof RequestError) && !isOnRecord(lane, receipt))
      return stopForStorageBehind(run, run.job, CANCELLED_JOB_WENT_ON);
  }
}

/** All that the job had left may be on the target, so it becomes unknown, and no job sends it. */
export async function stopForStorageBehind(run: Run, job: Job, cause: string): Promise<void> {
  const { store, remedies } = run;
  const { linkage } = job.recipe.options;
  const [outcomes, hash] = [await Outcomes.load(store, job.id), await run.hash()];
  const entries = await findItems(
    store.transactions,
    { jobId: job.id },
    ({ node }) => outcomes.referenceOf(node) === undefined,
  );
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
  const lanes = Array.from({ length: MOST_LANES }, (_, index) => newLane(job, index));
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
  const unseen = Array.from({ length: MOST_LANES }, (_, index) => newLane(job, index)).slice(lanes.length);
  for (const lane of [...lanes.filter(({ receipt }) => !receipt), ...unseen]) {
    const [receipt] = await findMarked(target, lane.token);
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

/**
 * Receipts get their ids from the target, so once they are deleted only the storage that knew those can ask for them.
 * A marker's id follows from the job's, and the target answers 410 for it long after it went with the lane's receipt.
 */
export async function placeMarker(run: Run, lane: LaneRecord): Promise<void> {
  const { target, job, method } = run;
  if (method.kind !== 'receipts' || target.capabilities.takesClientIds === false || lane.hasMarker) return;
  const reference = `Basic/${generationName(job)}`;
  const entry = updateEntry(target, markedBasic(scratchToken(lane)), { reference });
  await noteScratch(run, lane, reference);
  await sendUntilJudged(target, 'transaction', [entry], { expectsFailure: true });
  await updateLane(run.store, lane, { hasMarker: true });
}

/** Whether the job has begun to write since it last ended, as far as the target shows. */
async function hasMarker(target: FhirServer, job: Job): Promise<boolean> {
  const presence = await presenceOf(target, `Basic/${generationName(job)}`);
  if (presence !== 'deleted') return presence === 'there';
  return (await presenceOf(target, `Basic/${crypto.randomUUID()}`)) === 'unknown';
}

async function presenceOf(target: FhirServer, address: string): Promise<'there' | 'deleted' | 'unknown'> {
  const reply = await orFailure(target.get(`${target.base}/${pathOf(address)}`));
  if (!(reply instanceof RequestError))
    return isResource(reply) && addressOf(reply) === address ? 'there' : 'unknown';
  if (reply.reply.status === 200 || (await isAway(target, reply))) throw reply;
  return reply.reply.status === 410 ? 'deleted' : 'unknown';
}
