import { orFailure, RequestError } from '../client/errors';
import { deleteLane, lanesOfJob } from '../store/checkpoints';
import { endJob } from '../store/jobs';
import type { Ending, LaneRecord } from '../store/records';
import { probeToken } from './probe';
import { findMarked, readReceipt } from './receipt';
import type { Run } from './run';
import { settle } from './settle';

/** Ends a job: settles what is in flight, deletes the receipts, and drops what was staged. */
export async function finish(run: Run, ending: Ending): Promise<void> {
  await run.update({ ending, activity: ending.state === 'cancelled' ? 'Cancelling' : 'Finishing' });
  const notes = [ending.error];
  for (const lane of await lanesOfJob(run.db, run.job.id)) notes.push(await retireLane(run, lane));
  const error = [...new Set(notes)].filter(Boolean).join('\n') || undefined;
  await endJob(run.db, run.job.id, { state: ending.state, error });
}

/** Says what it had to leave, if anything. A lane that a later job could still retire is kept for it. */
export async function retireLane(run: Run, lane: LaneRecord): Promise<string | undefined> {
  if (lane.intent) {
    const settlement = await orFailure(settle(run, lane));
    if (settlement instanceof RequestError) {
      return `${lane.intent.items.length} resources were on their way, and whether they arrived is unknown. ${settlement.message} The next job on this target finds out before it writes.`;
    }
  }
  const failure = await orFailure(deleteReceipt(run, lane));
  if (!failure?.isTransient) await deleteLane(run.db, lane);
  if (!failure || lane.receipt === undefined) return undefined;
  const left = [lane.receipt, lane.scratch].filter(Boolean).join(' and ');
  return `Ferry could not delete its receipt: ${left}. It holds no patient content, and you may delete it. ${failure.message}`;
}

/** Only what bears the lane's token is deleted: after a wipe, the receipt's id may be a stranger's. */
async function deleteReceipt({ target }: Run, lane: LaneRecord): Promise<undefined> {
  // The receipt goes first, as it may still refer to the scratch resource.
  for (const marked of [lane, { ...lane, token: probeToken(lane), receipt: lane.scratch }]) {
    const addresses = new Set(await findMarked(target, marked.token));
    if (marked.receipt !== undefined && (await readReceipt(target, marked))) addresses.add(marked.receipt);
    for (const address of addresses) await target.delete(address);
  }
}
