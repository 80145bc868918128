import { orFailure, RequestError } from '../client/errors';
import { delayAfter } from '../client/network';
import { checkpoint } from '../store/checkpoints';
import type { LaneRecord, Outcome } from '../store/records';
import { recordFromReceipt, recordUnknown } from './commit';
import { readReceipt, receiptEntry } from './receipt';
import type { Run } from './run';

export type Settlement =
  | { state: 'committed'; outcomes: Outcome[]; version: string }
  | { state: 'void'; version: string }
  | { state: 'receipt-lost' };

/**
 * Closes a lane's open intent for good. An attempt may still be running on the target, so a receipt that does
 * not name it proves nothing yet. A fence takes the version that the attempt needs, and then it cannot commit.
 */
export async function settle(run: Run, lane: LaneRecord): Promise<Settlement> {
  const { target } = run;
  const fence = `fence ${lane.intent?.id}`;
  let failure: RequestError | undefined;
  for (let attempt = 0; ; attempt++) {
    const receipt = await readReceipt(target, lane);
    if (!receipt) {
      await recordUnknown(
        run,
        lane,
        'It was on its way when the target lost the receipt. Look for it on the target.',
      );
      return { state: 'receipt-lost' };
    }
    const { version, transaction } = receipt;
    if (transaction === lane.intent?.id) {
      return { state: 'committed', outcomes: await recordFromReceipt(run, lane, receipt), version };
    }
    if (transaction === fence) {
      await checkpoint(run.db, lane, [], []);
      return { state: 'void', version };
    }
    if (attempt > 0) {
      // A failed version check means that something else moved the receipt, so another try is worth it.
      const cause =
        failure && failure.reply.status !== 412
          ? failure
          : new RequestError("The target does not update Ferry's receipt.");
      const delay = delayAfter(cause, attempt);
      if (delay === undefined) throw cause;
      await run.network.sleep(delay);
    }
    const reply = await orFailure(
      target.post('transaction', [receiptEntry(target, lane, version, fence, [])]),
    );
    failure = reply instanceof RequestError ? reply : undefined;
  }
}
