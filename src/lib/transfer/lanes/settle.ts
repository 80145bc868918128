import { orFailure, RequestError } from '../../client/errors';
import { readBatch } from '../../client/read-batch';
import type { FhirServer } from '../../client/server';
import { parseRestReference } from '../../fhir/reference';
import { checkpoint } from '../../store/checkpoints';
import type { LaneRecord, Outcome } from '../../store/records';
import type { Run } from '../run';
import { recordAnswers } from './answers';
import { refusedBy } from './miss';
import { readReceipt, receiptEntry, type Receipt } from './receipt';
import { recordResults, recordUnknown, type Result } from './record';
import { readReplyEntries, type ReplyEntry } from './reply';

/** Without a version, the receipt is gone. */
export interface Settlement {
  outcomes: Outcome[];
  version?: string;
}

/** Closes for good an intent that a lane has left open. Gives false if the lane's receipt is gone. */
export async function settle(run: Run, lane: LaneRecord): Promise<boolean> {
  const { method, items = [] } = lane.intent ?? {};
  if (method?.kind === 'receipts') return (await settleByReceipt(run, lane)).version !== undefined;

  if (method?.kind === 'send-once' && lane.receipt) await fence(run.target, lane);
  const failure = new RequestError('The job was interrupted while it was on its way.');
  await recordAnswers(
    run,
    lane,
    items.map(() => ({ failure, isUnclear: true })),
  );
  return true;
}

export async function settleByReceipt(run: Run, lane: LaneRecord): Promise<Settlement> {
  const receipt = await fence(run.target, lane);
  if (!receipt) {
    const reason = 'It was on its way when the target lost the receipt. Look for it on the target.';
    return { outcomes: await recordUnknown(run, lane, reason) };
  }
  const { version, transaction } = receipt;
  if (transaction === lane.intent?.id)
    return { outcomes: await recordFromReceipt(run, lane, receipt), version };
  await checkpoint(run.db, lane, {});
  return { outcomes: [], version };
}

/**
 * An attempt may still be running on the target, so a receipt that does not name the lane's intent proves nothing
 * yet. A fence takes the version that the attempt needs. Gives the receipt, which names the intent or its fence.
 */
export async function fence(target: FhirServer, lane: LaneRecord): Promise<Receipt | undefined> {
  const names = [lane.intent?.id, `fence ${lane.intent?.id}`] as const;
  const retries = target.pacer.retries();
  for (let failure: RequestError | undefined; ;) {
    const receipt = await readReceipt(target, lane);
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
 * Records a commit by the ids that its receipt lists. Each is read, since a target may commit a transaction
 * without an entry that failed. `replied` is what a reply said of the entries, if one came.
 */
export async function recordFromReceipt(
  run: Run,
  lane: LaneRecord,
  receipt: Receipt,
  replied: ReplyEntry[] = [],
): Promise<Outcome[]> {
  const items = lane.intent?.items ?? [];
  const nameless = 'The target may have it, but did not say under which id. Look for it there.';
  const created = receipt.created.map((reference) => parseRestReference(reference)?.address);
  if (created.length !== items.filter(({ existing }) => !existing).length)
    return recordUnknown(run, lane, nameless);

  const { found, refused } = await readBatch(
    run.target,
    created.filter((address) => address !== undefined),
  );
  const results = items.map(({ existing, type }, place): Result => {
    const { failure } = replied[place] ?? {};
    if (existing) return failure ? refusedBy(failure) : { reference: existing.reference, stamp: {} };
    const reference = created.shift();
    const isNamed = reference !== undefined && reference.startsWith(`${type}/`);
    if (isNamed && (found.has(reference) || (refused.has(reference) && !failure)))
      return { reference, stamp: {} };
    if (failure) return refusedBy(failure);
    return isNamed
      ? { status: 'refused', reason: 'The target committed its transaction, and does not have it.' }
      : { status: 'unknown', reason: nameless };
  });
  return recordResults(run, lane, results);
}
