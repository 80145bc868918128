// A job's lanes from start to end: they are opened, their open intents are settled, and their receipts are deleted.
import { FerryError, orAnyFailure, orFailure, RequestError, SignInError } from '../../../client/errors';
import type { Finding } from '../../../fhir/wording';
import { hasEnded, hasReachedTarget } from '../../job/job';
import { isCurrent, type LaneRecord, type WipeSentinel } from '../../job/journal';
import type { PlanEntry } from '../../plan/plan';
import { runEach } from '../../run/concurrency';
import { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { completeCancel } from '../../store/ending';
import { addFindings, listJobs } from '../../store/jobs';
import { updateLane } from '../../store/checkpoint';
import { addLane, currentLanes, lanesOfJob } from '../../store/journal';
import { rowsOf } from '../../store/store';
import { recordUnknown } from './intent';
import { plainLane, settleByReading } from './plain-lane';
import { findByToken, isOnRecord, openReceipt, readReceipt, scratchToken } from './receipt';
import { receiptLane, settleByReceipt } from './receipt-lane';
import { checkSentinel, targetWiped } from './safeguards';
import {
  placeMarker,
  PUT_BACK,
  stopForStorageBehind,
  stopIfStorageBehind,
  StorageBehindError,
} from './storage-behind';
import { writeAll, type Lane, type Writer } from './writer';

export interface LanePool {
  /** Writes on an idle lane. One is added only when all are in use, since each costs a receipt. */
  write(writer: Writer, entries: PlanEntry[]): Promise<void>;
  checkNotWiped(): Promise<void>;
}

/**
 * Call this once no lane of the job has an open intent. `planned` is checked for a wipe until the job has a sentinel
 * of its own.
 */
export async function openLanes(run: Run, planned?: WipeSentinel): Promise<LanePool> {
  const [records, idle]: [LaneRecord[], Lane[]] = [await currentLanes(run.store, run.job), []];
  const { throttle } = run.target.pacer;
  throttle.entries = Math.min(throttle.entries, run.environment.limits.entries);
  const pool: LanePool = {
    async write(writer, entries) {
      const lane = idle.pop() ?? (await add());
      // A lane whose work throws may have an open intent, so it is not used again.
      await writeAll({ ...writer, lane }, entries);
      idle.push(lane);
    },
    async checkNotWiped() {
      const sentinels = records.flatMap(({ sentinel }) => sentinel ?? []);
      const sentinel = sentinels.find(({ mayChange }) => !mayChange) ?? sentinels[0] ?? planned;
      if (sentinel) await checkSentinel(run, sentinel);
    },
  };

  async function add(): Promise<Lane> {
    const older = records.find(({ receipt }) => receipt !== undefined);
    const record = await addLane(run.store, run.job);
    records.push(record);
    const lane = await open(record);
    // A receipt vouches only for the time since it was made.
    if (run.method.kind === 'receipts') await (older ? openReceipt(run, older) : pool.checkNotWiped());
    return lane;
  }

  async function open(record: LaneRecord): Promise<Lane> {
    run.signal.throwIfAborted();
    const version = run.method.hasReceipts ? (await openReceipt(run, record)).version : undefined;
    if (record === records[0]) await placeMarker(run, record);
    if (run.method.kind === 'receipts' && version !== undefined) return receiptLane(run, record, version);
    return plainLane(run, record, pool, version);
  }

  for (const record of records) idle.push(await open(record));
  await pool.checkNotWiped();
  return pool;
}

/** A job that was cancelled while the target was away went unchecked, and has no plan left to say what it may have written. */
export async function stopIfCancelledJobWentOn(run: Run): Promise<void> {
  for (const lane of await rowsOf(run.store.lanes, { target: run.job.target })) {
    const receipt = lane.failure === undefined ? undefined : await orFailure(readReceipt(run.target, lane));
    if (!receipt || receipt instanceof RequestError || isOnRecord(lane, receipt)) continue;
    const cause = `A cancelled job went further on this target than Ferry has on record, and may have written this job's resources. Ferry's storage has probably been ${PUT_BACK}.`;
    return stopForStorageBehind(run, run.job, cause);
  }
}

/**
 * Settles the open intents of every job on this target, since what an interrupted job wrote without recording it
 * would otherwise be written again.
 */
export async function settleOpenIntents(run: Run): Promise<void> {
  await checkOtherJobs(run);
  for (const lane of await rowsOf(run.store.lanes, { target: run.job.target })) {
    const owner = await run.store.jobs.get(lane.jobId);
    const isOrphan = !owner || hasEnded(owner) || !isCurrent(lane, owner);
    if (lane.intent) {
      await run.announce('Finding out what was written before the interruption');
      if (lane.jobId !== run.job.id) await settleForOther(run, lane, isOrphan);
      else if (!(await settle(run, lane)) && !isOrphan) throw targetWiped();
    }
    if (isOrphan) await retireLane(run, lane);
  }
}

/** Jobs with something left to write may have written it, if storage was put back. */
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
  const message = `Ferry cannot find out what an interrupted job wrote to this target. ${failure.message}`;
  if (!isOrphan) throw new FerryError(message, 'other-job-unsettled');
  await recordUnknown(run, lane, `Ferry could not find out. ${failure.message}`);
}

/** Closes for good an intent that a lane has left open. Gives false if the lane's receipt is gone. */
async function settle(run: Run, lane: LaneRecord): Promise<boolean> {
  const { intent } = lane;
  try {
    if (intent?.method.kind === 'receipts') return (await settleByReceipt(run, lane)).version !== undefined;
    if (intent) await settleByReading(run, lane, intent);
  } catch (error) {
    if (!(error instanceof StorageBehindError)) throw error;
    await recordUnknown(run, lane, error.message);
  }
  return true;
}

/** Retires the job's lanes, and says what each had to leave. `away` is a failure that shows that asking is of no use. */
export async function retireLanes(run: Run, away?: RequestError): Promise<Array<string | undefined>> {
  const { store, job } = run;
  const lanes = await lanesOfJob(store, job.id);
  if (lanes.some((lane) => isCurrent(lane, job))) await run.update({ generation: (job.generation ?? 0) + 1 });
  const notes = new Map<LaneRecord, string | undefined>();
  // Settling adds to the outcomes, which the lanes after it read.
  const areSettled = lanes.length > 0 && lanes.every(({ intent }) => !intent);
  const room = (): number => (areSettled ? run.target.pacer.throttle.concurrency : 1);
  await runEach(lanes, room, async (lane) => void notes.set(lane, await retireLane(run, lane, away)));
  return lanes.map((lane) => notes.get(lane));
}

/**
 * Settles a lane and deletes its receipt. Gives a note for the user if that stays. After a transient failure the
 * lane is kept for a later job to retire.
 */
async function retireLane(run: Run, lane: LaneRecord, away?: RequestError): Promise<string | undefined> {
  const tolerating = run.job.task?.ending?.isForced ? orAnyFailure : orFailure;
  const settled = lane.intent && (away ?? (await tolerating(settle(run, lane))));
  if (settled instanceof RequestError)
    return void (await updateLane(run.store, lane, { failure: settled.message }));
  if (away) await updateLane(run.store, lane, { failure: away.message });
  await warnOfUnrecordedWrites(run, lane);
  const left = new Set([lane.receipt ?? [], lane.scratch ?? []].flat());
  const failure = away ?? (await tolerating(deleteOwnResources(run, lane, left)));
  if (!failure?.isTransient && !(failure instanceof SignInError)) await run.store.lanes.delete([lane.token]);
  if (!failure || left.size === 0) return undefined;
  return `Ferry could not delete its receipt: ${[...left].join(' and ')}. It holds no patient content, and you may delete it. ${failure.message}`;
}

/** Only what bears the lane's token is deleted: after a wipe, its ids may be other resources'. */
async function deleteOwnResources({ target }: Run, lane: LaneRecord, left: Set<string>): Promise<undefined> {
  // The receipt goes first, as it may still refer to a scratch resource.
  const groups = [
    { token: lane.token, known: lane.receipt === undefined ? [] : [lane.receipt] },
    { token: scratchToken(lane), known: lane.scratch ?? [] },
  ];
  for (const { token, known } of groups) {
    const addresses = new Set(await findByToken(target, token));
    for (const receipt of known) {
      if (await readReceipt(target, { receipt, token })) addresses.add(receipt);
      else left.delete(receipt);
    }
    for (const address of addresses) {
      await target.delete(address);
      left.delete(address);
    }
  }
}

/** Nothing can call back a PUT that is still on its way, so the user hears of those that would matter. */
async function warnOfUnrecordedWrites(
  { store, scratch }: Run,
  { jobId, unrecorded = [] }: LaneRecord,
): Promise<void> {
  if (unrecorded.length === 0) return;
  const outcomes = await Outcomes.load(store, jobId, scratch);
  const findings = new Map<string, Finding>();
  for (const { node, name, reference, isOpen } of unrecorded) {
    if (!isOpen && outcomes.referenceOf(node) !== undefined) continue;
    const detail = isOpen
      ? `A request that carried it without the links of its cycle had no clear end. If that arrives late, ${reference} will lack them.`
      : `A request that carried it had no clear end, so ${reference} may exist even while it does not count as copied.`;
    findings.set(reference, { kind: 'warning', subject: name, detail, reference });
  }
  await addFindings(store, jobId, 'write', [...findings.values()]);
}
