import { readBatch } from '../../../client/read-batch';
import { parseRestReference } from '../../../fhir/reference';
import type { LaneRecord, Outcome } from '../../job/journal';
import type { Run } from '../../run/run';
import { refusedBy } from './miss';
import { pairEntries } from './pairing';
import { readPatiently } from './patient-read';
import type { Receipt } from './receipt';
import { recordResults, recordUnknown, type Result } from './record';
import type { ReplyEntry } from './reply';

/** What the target answered to the attempt that moved the receipt, if anything. */
interface Heard {
  replied?: ReplyEntry[];
  /** It refused the whole, and kept what came before the entry at fault. */
  isRefused?: boolean;
}

const NAMELESS = 'The target may have it, but did not say under which id. Look for it there.';

/** Records a commit by the ids that its receipt lists. Each is read, since a target may leave out what failed. */
export async function recordFromReceipt(
  run: Run,
  lane: LaneRecord,
  receipt: Receipt,
  { replied = [], isRefused = false }: Heard = {},
): Promise<Outcome[]> {
  const items = lane.intent?.items ?? [];
  const created = receipt.created.map((reference) => parseRestReference(reference)?.address);
  if (created.length !== items.filter(({ existing }) => !existing).length)
    return recordUnknown(run, lane, NAMELESS);

  const addresses = created.filter((address) => address !== undefined);
  const hasFailures = replied.some(({ failure }) => failure);
  const { found, refused } = await (isRefused || hasFailures
    ? readBatch(run.target, addresses)
    : readPatiently(run, addresses));
  const results = items.map(({ existing, type }, place): Result => {
    const { failure, isShared, isUnconfirmed } = replied[place] ?? {};
    if (existing && (isRefused || isShared || (isUnconfirmed && hasFailures))) return undefined;
    if (existing) return failure ? refusedBy(failure) : { reference: existing.reference, stamp: {} };
    const reference = created.shift();
    const isNamed = reference !== undefined && reference.startsWith(`${type}/`);
    const isUnread = isNamed && refused.has(reference);
    if (isNamed && (found.has(reference) || (isUnread && !failure && !isRefused)))
      return { reference, stamp: {} };
    if (failure) return isShared ? undefined : refusedBy(failure);
    if (isRefused && !isUnread) return undefined;
    const reason = isNamed
      ? `The target committed its transaction, and does not show it at ${reference}.`
      : NAMELESS;
    return { status: 'unknown', reason };
  });
  return recordResults(run, lane, results);
}

/** What a reply says of the receipt and then of each item, by the new ids that the receipt lists. */
export function pairByReceipt(lane: LaneRecord, entries: ReplyEntry[], listed: string[] = []): ReplyEntry[] {
  const items = lane.intent?.items ?? [];
  if (entries.length !== items.length + 1) return [];
  const created = listed.map((reference) => parseRestReference(reference)?.address);
  const asked = items.map(({ type, existing }) => ({
    type,
    address: existing?.reference ?? created.shift(),
  }));
  return pairEntries([{ type: 'Basic', address: lane.receipt }, ...asked], entries);
}
