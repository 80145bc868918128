import { orFailure, RequestError } from '../../../client/errors';
import type { JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { isSameTime, stampOf } from '../../../fhir/resource';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoints';
import {
  findMarked,
  markedBasic,
  newPlaceholder,
  openReceipt,
  readReceipt,
  receiptEntry,
  scratchToken,
  updateEntry,
} from './receipt';
import type { ReplyEntry } from './reply';
import { noteScratch, sendUntilJudged, type Judgement } from './scratch';
import { fenceOf, nextTransactionId } from './transaction-ids';
import { targetWiped } from './wipe';

export interface ReceiptFindings {
  /** Why receipts do not work. Absent if they do. */
  lack?: string;
  keepsBasic?: boolean;
  /** Whether the target updates a receipt, so that it can at least show a request that ran twice. */
  movesReceipt?: boolean;
  /** Whether the target was seen to keep part of a failed transaction. */
  isPartial?: boolean;
  trustsReplyTimes?: boolean;
  marksCreates?: boolean;
}

/**
 * Tries the receipt's protocol on a scratch resource: one transaction, twice. The first must commit and leave
 * its id in the receipt; the second must change nothing. Only the target's own verdict counts as a lack.
 */
export async function probeReceipts(run: Run, lane: LaneRecord): Promise<ReceiptFindings> {
  const { target } = run;
  const before = await orFailure(openReceipt(run, lane));
  if (before instanceof RequestError) {
    if (!before.isRefusal) throw before;
    return {
      lack: `It refuses a transaction with the Basic resource that Ferry uses as a receipt. ${before.message}`,
    };
  }
  if (before.version === '') return { keepsBasic: true, lack: 'It gives its resources no versions.' };

  const id = nextTransactionId(lane);
  await updateLane(run.store, lane, { latest: id });
  const fullUrl = newPlaceholder();
  const token = scratchToken(lane);
  const entries = [
    receiptEntry(target, lane, before.version, id, [fullUrl]),
    { fullUrl, resource: markedBasic(token), request: { method: 'POST', url: 'Basic' } },
  ];
  // It may have committed though every answer was a failure, as when the browser resends it.
  const sent = await orFailure(sendUntilJudged(target, 'transaction', entries));
  const first: Judgement = sent instanceof RequestError ? { entries: [], failure: sent } : sent;
  const receipt = await readReceipt(target, lane);
  if (!receipt) throw targetWiped();
  const scratch = receipt.transaction === id ? parseRestReference(receipt.created[0])?.address : undefined;
  const ofScratch = entryOfScratch(first, lane);
  await noteScratch(run, lane, [scratch, ofScratch?.reference]);
  if (receipt.transaction !== id) {
    if (first.failure && !first.failure.isRefusal) throw first.failure;
    const lack =
      `It does not update Ferry's receipt in a transaction. ${first.failure?.message ?? ''}`.trim();
    return { keepsBasic: true, lack };
  }

  const found = { keepsBasic: true, movesReceipt: true, marksCreates: ofScratch?.isNew };
  const created = scratch === undefined ? undefined : await target.read(scratch);
  if (!scratch || !created)
    return { ...found, lack: 'It does not replace urn:uuid placeholders in extensions.' };
  // Linkage is checked by the time of writing, so a reply's time is of use only if it is the resource's own.
  const trustsReplyTimes = isSameTime(ofScratch?.stamp ?? {}, stampOf(created));
  const stale = { entries, version: before.version };
  const isPartial = await keepsPart(run, lane, stale, {
    reference: scratch,
    version: stampOf(created).version,
  });
  if ((await readReceipt(target, lane))?.version !== receipt.version)
    return { ...found, trustsReplyTimes, lack: 'It ignores ifMatch in a transaction.' };
  return {
    ...found,
    trustsReplyTimes,
    isPartial,
    lack: isPartial ? 'It keeps part of a transaction that fails.' : undefined,
  };
}

function entryOfScratch({ entries }: Judgement, { receipt }: LaneRecord): ReplyEntry | undefined {
  return entries.find(({ reference }) => reference !== undefined && reference !== receipt);
}

/** Sends the first transaction's stale entries again, and gives whether any part of that stays. */
async function keepsPart(
  run: Run,
  lane: LaneRecord,
  { entries, version }: { entries: JsonObject[]; version: string },
  scratch: { reference: string; version?: string },
): Promise<boolean> {
  const { target } = run;
  const token = scratchToken(lane);
  const send = (bundle: JsonObject[]): Promise<Judgement> =>
    sendUntilJudged(target, 'transaction', bundle, { expectsFailure: true });
  // An update shows without a search, which may lag, and leaves nothing under an id that Ferry does not know.
  const change = updateEntry(target, { ...markedBasic(token), language: 'en' }, scratch);
  await send([change, receiptEntry(target, lane, version, fenceOf(lane.latest), [])]);
  if ((await target.read(scratch.reference))?.language !== undefined) return true;

  // Servers order a transaction as they like, and most run its creates first.
  const known = new Set([...(lane.scratch ?? []), ...(await findMarked(target, token))]);
  const twin = entryOfScratch(await send(entries), lane)?.reference;
  await noteScratch(run, lane, [twin]);
  return twin !== undefined || (await findMarked(target, token)).some((address) => !known.has(address));
}
