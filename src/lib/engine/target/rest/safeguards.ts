import { FerryError, orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import { isAway, readBatch, type ReadResult } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { pathOf } from '../../../fhir/reference';
import { addressOf, isResource, stampOf } from '../../../fhir/resource';
import { atWork, hasEnded, type Job, type Status } from '../../job/job';
import type { LaneRecord, Outcome, WipeSentinel } from '../../job/journal';
import { checkLinkage, judgeTargetVersion } from '../../linkage/check';
import { looseDigestOf } from '../../linkage/digests';
import { isCopy, Outcomes, targetVersionOf } from '../../run/outcomes';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import {
  currentLanes,
  findArrivals,
  generationName,
  lanesOnTarget,
  loadOutcomes,
  newLane,
  recordUnaccounted,
  updateLane,
} from '../../store/journal';
import { linkageSince, readChunksWith } from '../../store/linkage';
import { findEntries, hasPlan, loadPlan } from '../../store/staging';
import { omits } from './probe';
import {
  findMarked,
  isOnRecord,
  markedBasic,
  noteScratch,
  readReceipt,
  scratchToken,
  sendUntilJudged,
  STORAGE_BEHIND,
  updateEntry,
} from './receipt';

/** For the read after a failed write, which waits out a short outage. */
export const PATIENT_ATTEMPTS = 7;

/** A wiped target hands out the same ids again, so every id that the job holds could be a stranger's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(
    `${lost} is gone from the target, which has probably been wiped. Preview the transfer again: what linkage knows and the target still holds will be skipped.`,
  );
}

/** One of the copies just written, if the lane has no landmark yet, or only one that is still to be completed. */
export async function betterSentinel(
  run: Run,
  { sentinel }: LaneRecord,
  outcomes: Outcome[],
): Promise<WipeSentinel | undefined> {
  if (sentinel && !sentinel.mayChange) return undefined;
  const copies = outcomes.filter(({ reference }) => reference !== undefined);
  const whole = copies.find(({ status }) => status !== 'incomplete');
  const { reference } = whole ?? (sentinel ? undefined : copies[0]) ?? {};
  const resource = reference === undefined ? undefined : await orFailure(run.target.read(reference));
  if (!reference || !resource || resource instanceof RequestError) return undefined;
  const looseDigest = looseDigestOf(await run.hash(), resource);
  return { reference, written: stampOf(resource), looseDigest, mayChange: !whole };
}

export async function checkSentinel(run: Run, sentinel: WipeSentinel): Promise<void> {
  const { reference, looseDigest, mayChange } = sentinel;
  const resource = await run.target.read(reference, undefined, PATIENT_ATTEMPTS);
  const verdict = resource && (await judgeTargetVersion(run.target, sentinel, resource));
  if (!resource || !verdict) throw targetWiped(`${reference}, which Ferry wrote,`);
  if (
    verdict.state !== 'unconfirmed' ||
    mayChange ||
    looseDigestOf(await run.hash(), resource) === looseDigest
  )
    return;
  throw new FerryError(
    `Ferry cannot confirm that ${reference} is still what it wrote, so the target may have been wiped. ${verdict.reason} Resume to check again, or cancel and preview again.`,
  );
}

/** Whether the target is seen to hold nothing of these types. */
export async function holdsNone(target: FhirServer, types: Set<string>): Promise<boolean> {
  for (const type of types) {
    const page = await orFailure(searchPages(target, `${type}?_count=1`).next());
    if (page instanceof RequestError || page.done || page.value.entries.length > 0) return false;
  }
  return true;
}

// Reads may come from a replica that lags.

const WAITS_MS = [1000, 3000, 8000];

/** Reads again after each wait until the result `isWhole`, and gives the last. */
export async function untilShown<T>(
  run: Run,
  read: () => Promise<T>,
  isWhole: (result: T) => boolean,
): Promise<T> {
  let result = await read();
  for (const wait of WAITS_MS) {
    if (isWhole(result)) break;
    await run.network.sleep(wait);
    result = await read();
  }
  return result;
}

export function readPatiently(run: Run, addresses: string[]): Promise<ReadResult> {
  return untilShown(
    run,
    () => readBatch(run.target, addresses),
    ({ found, refused }) => found.size + refused.size === new Set(addresses).size,
  );
}

// What other jobs have done on the target since a job was planned.

export interface Interference {
  /** The hashes of all that they have sent. */
  sent: Set<string>;
  /** Where they have put another resource than the one that this job knew there. */
  overwritten: Set<string>;
}

export async function findInterference({ store, job }: Run): Promise<Interference> {
  const found: Interference = { sent: new Set(), overwritten: new Set() };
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
  const outcomes = await loadOutcomes(run.store, run.job.id);
  if (outcomes.size === 0) return;
  const { overwritten } = await findInterference(run);
  for (const { reference } of outcomes.values()) {
    if (reference === undefined || !overwritten.has(reference)) continue;
    throw new FatalError(
      `Ferry cannot go on, since another job has written under the id of this one's ${reference}. ${adviseNewJob(run)}`,
    );
  }
}

// Storage that was put back to an earlier moment shows a job with work to do that it has done already.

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

/** All that the job had left may be on the target, so it becomes unknown, and no job sends it. */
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

// Receipts get their ids from the target, so once they are deleted only the storage that knew those can ask for them.
// A marker has an id that follows from the job's, and the target answers 410 for it long after.

/** A target that takes no id of a client's goes without. The marker is deleted with the lane's receipt. */
export async function placeMarker(run: Run, lane: LaneRecord): Promise<void> {
  const { target, job, method } = run;
  if (method.kind !== 'receipts' || target.capabilities.takesClientIds === false || lane.hasMarker) return;
  const reference = markerOf(job);
  const entry = updateEntry(target, markedBasic(scratchToken(lane)), { reference });
  await noteScratch(run, lane, [reference]);
  await sendUntilJudged(target, 'transaction', [entry], { expectsFailure: true });
  await updateLane(run.store, lane, { hasMarker: true });
}

/** Whether the job has begun to write since it last ended, as far as the target shows. */
export async function hasMarker(target: FhirServer, job: Job): Promise<boolean> {
  const presence = await presenceOf(target, markerOf(job));
  if (presence !== 'deleted') return presence === 'there';
  return (await presenceOf(target, `Basic/${crypto.randomUUID()}`)) === 'unknown';
}

export async function presenceOf(
  target: FhirServer,
  address: string,
): Promise<'there' | 'deleted' | 'unknown'> {
  const reply = await orFailure(target.get(`${target.base}/${pathOf(address)}`));
  if (!(reply instanceof RequestError))
    return isResource(reply) && addressOf(reply) === address ? 'there' : 'unknown';
  if (reply.reply.status === 200 || (await isAway(target, reply))) throw reply;
  return reply.reply.status === 410 ? 'deleted' : 'unknown';
}

function markerOf(job: Job): string {
  return `Basic/${generationName(job)}`;
}
