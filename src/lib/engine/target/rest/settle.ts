import { orFailure, RequestError } from '../../../client/errors';
import type { FhirServer } from '../../../client/server';
import type { LaneRecord, Outcome } from '../../job/journal';
import type { Run } from '../../run/run';
import { checkpoint } from '../../store/checkpoints';
import { recordAnswers } from './answers';
import { recordFromReceipt } from './from-receipt';
import { answersOnRecord, sentTwice } from './plain-request';
import { readOwnReceipt, receiptEntry, type Receipt } from './receipt';
import { recordUnknown } from './record';
import { readReplyEntries } from './reply';
import { fenceOf, StorageBehindError } from './transaction-ids';
import { holdsNone } from './wipe';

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
