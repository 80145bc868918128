import { FerryError, orAnyFailure, orFailure, RequestError, SignInError } from '../../../client/errors';
import type { FhirServer } from '../../../client/server';
import type { Finding } from '../../../fhir/wording';
import { hasEnded, hasReachedTarget } from '../../job/job';
import { isCurrent, type LaneRecord, type Outcome } from '../../job/journal';
import { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { runEach } from '../../run/schedule';
import { completeCancel } from '../../store/ending';
import { addFindings, findJob, listJobs } from '../../store/jobs';
import { checkpoint, deleteLane, lanesOfJob, lanesOnTarget, updateLane } from '../../store/journal';
import { answersOnRecord, recordAnswers, sentTwice } from './plain-lane';
import {
  fenceOf,
  findMarked,
  readOwnReceipt,
  readReceipt,
  receiptEntry,
  scratchToken,
  StorageBehindError,
  type Receipt,
} from './receipt';
import { recordFromReceipt } from './receipt-lane';
import { recordUnknown } from './record';
import { readReplyEntries } from './reply';
import { holdsNone, stopIfStorageBehind, targetWiped } from './safeguards';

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

/** Without a version, the receipt is gone. */
export interface Settlement {
  outcomes: Outcome[];
  version?: string;
}

/** Closes for good an intent that a lane has left open. Gives false if the lane's receipt is gone. */
export async function settle(run: Run, lane: LaneRecord): Promise<boolean> {
  try {
    return await findOut(run, lane);
  } catch (error) {
    if (!(error instanceof StorageBehindError)) throw error;
    await recordUnknown(run, lane, error.message);
    return true;
  }
}

async function findOut(run: Run, lane: LaneRecord): Promise<boolean> {
  const { intent } = lane;
  if (!intent) return true;
  if (intent.method.kind === 'receipts') return (await settleByReceipt(run, lane)).version !== undefined;

  const receipt = intent.method.hasReceipts ? await fence(run.target, lane) : undefined;
  const ranBefore = receipt?.transaction === intent.id && !intent.heard?.movedReceipt;
  const answers = await answersOnRecord(run, intent);
  await recordAnswers(run, lane, ranBefore ? answers.map(sentTwice) : answers);
  return true;
}

export async function settleByReceipt(run: Run, lane: LaneRecord): Promise<Settlement> {
  const receipt = await fence(run.target, lane);
  if (!receipt) {
    const reason = 'It was on its way when the target lost the receipt. Look for it on the target.';
    // Someone may have deleted only the receipt.
    const isWiped = await holdsNone(run.target, new Set(lane.intent?.items.map(({ type }) => type)));
    return { outcomes: await recordUnknown(run, lane, reason, isWiped) };
  }
  const { version, transaction } = receipt;
  if (transaction === lane.intent?.id)
    return { outcomes: await recordFromReceipt(run, lane, receipt), version };
  await checkpoint(run.store, lane, {});
  return { outcomes: [], version };
}

/**
 * An attempt may still be running on the target, so a receipt that does not name the lane's intent proves nothing
 * yet. A fence takes the version that the attempt needs. Gives the receipt, which names the intent or its fence.
 */
export async function fence(target: FhirServer, lane: LaneRecord): Promise<Receipt | undefined> {
  const names = [lane.intent?.id, fenceOf(lane.intent?.id)] as const;
  const retries = target.pacer.retries();
  for (let failure: RequestError | undefined; ;) {
    const receipt = await readOwnReceipt(target, lane);
    if (!receipt || names.includes(receipt.transaction)) return receipt;
    if (failure && !(await retries.allow(failure, { mayPass: !failure.isRefusal && !failure.isDenied })))
      throw failure;
    const reply = await orFailure(
      target.post('transaction', [receiptEntry(target, lane, receipt.version, names[1], [])]),
    );
    const told = reply instanceof RequestError ? reply : readReplyEntries(reply)[0]?.failure;
    failure = told ?? new RequestError("The target does not update Ferry's receipt.", { status: 200 });
  }
}

/**
 * Says what it had to leave, if anything. A lane that a later job could still retire is kept for it, with its intent
 * if that cannot be settled. `away` is a failure that has just shown that asking is of no use.
 */
export async function retireLane(
  run: Run,
  lane: LaneRecord,
  away?: RequestError,
): Promise<string | undefined> {
  const tolerating = run.job.task?.ending?.isForced ? orAnyFailure : orFailure;
  const settled = lane.intent && (away ?? (await tolerating(settle(run, lane))));
  if (settled instanceof RequestError)
    return void (await updateLane(run.store, lane, { failure: settled.message }));
  if (away) await updateLane(run.store, lane, { failure: away.message });
  await warnOfUnrecordedWrites(run, lane);
  const left = new Set([lane.receipt ?? [], lane.scratch ?? []].flat());
  const failure = away ?? (await tolerating(deleteOwnResources(run, lane, left)));
  if (!failure?.isTransient && !(failure instanceof SignInError)) await deleteLane(run.store, lane);
  if (!failure || left.size === 0) return undefined;
  return `Ferry could not delete its receipt: ${[...left].join(' and ')}. It holds no patient content, and you may delete it. ${failure.message}`;
}

/** Only what bears the lane's token is deleted: after a wipe, its ids may be strangers'. */
async function deleteOwnResources({ target }: Run, lane: LaneRecord, left: Set<string>): Promise<undefined> {
  // The receipt goes first, as it may still refer to a scratch resource.
  const groups = [
    { token: lane.token, known: lane.receipt === undefined ? [] : [lane.receipt] },
    { token: scratchToken(lane), known: lane.scratch ?? [] },
  ];
  for (const { token, known } of groups) {
    const addresses = new Set(await findMarked(target, token));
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
async function warnOfUnrecordedWrites({ store }: Run, { jobId, unrecorded = [] }: LaneRecord): Promise<void> {
  if (unrecorded.length === 0) return;
  const outcomes = await Outcomes.load(store, jobId);
  const findings = new Map<string, Finding>();
  for (const { node, name, reference, isOpen } of unrecorded) {
    const hasArrived = outcomes.referenceOf(node) !== undefined;
    const detail = isOpen
      ? `A request that carried it without the links of its cycle had no clear end. If that arrives late, ${reference} will lack them.`
      : `A request that carried it had no clear end, so ${reference} may exist even while it does not count as copied.`;
    if (isOpen || !hasArrived) findings.set(reference, { kind: 'warning', subject: name, detail, reference });
  }
  await addFindings(store, jobId, 'write', [...findings.values()]);
}

/** Gives what each had to leave. */
export async function retireLanes(run: Run, away?: RequestError): Promise<Array<string | undefined>> {
  const { store, job } = run;
  const lanes = await lanesOfJob(store, job.id);
  if (lanes.some((lane) => isCurrent(lane, job))) await run.update({ generation: (job.generation ?? 0) + 1 });
  const notes = new Array<string | undefined>(lanes.length);
  // Settling adds to the outcomes, which the lanes after it read.
  const areSettled = lanes.length > 0 && lanes.every(({ intent }) => !intent);
  await runEach(
    lanes,
    () => (areSettled ? run.target.pacer.throttle.concurrency : 1),
    async (lane, index) => void (notes[index] = await retireLane(run, lane, away)),
  );
  return notes;
}
