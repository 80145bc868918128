import { orAnyFailure, orFailure, RequestError, SignInError } from '../../../client/errors';
import type { Finding } from '../../../fhir/wording';
import { isCurrent, type LaneRecord } from '../../job/journal';
import { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { runEach } from '../../run/schedule';
import { deleteLane, lanesOfJob, updateLane } from '../../store/checkpoints';
import { addFindings } from '../../store/findings';
import { findMarked, readReceipt, scratchToken } from './receipt';
import { settle } from './settle';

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
