import { readBatch } from '../../client/read-batch';
import type { ReadResult } from '../../client/read-many';
import { parseRestReference } from '../../fhir/reference';
import type { LaneRecord, Outcome } from '../../store/records';
import type { Run } from '../run';
import { refusedBy } from './miss';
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
/** Reads may come from a replica that lags. */
const WAITS_FOR_READS_MS = [1000, 3000, 8000];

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
  const waits = isRefused || replied.length > 0 ? [] : WAITS_FOR_READS_MS;
  const { found, refused } = await readPatiently(run, addresses, waits);
  const results = items.map(({ existing, type }, place): Result => {
    const { failure } = replied[place] ?? {};
    if (existing && isRefused) return undefined;
    if (existing) return failure ? refusedBy(failure) : { reference: existing.reference, stamp: {} };
    const reference = created.shift();
    const isNamed = reference !== undefined && reference.startsWith(`${type}/`);
    const isUnread = isNamed && refused.has(reference);
    if (isNamed && (found.has(reference) || (isUnread && !failure && !isRefused)))
      return { reference, stamp: {} };
    if (failure) return refusedBy(failure);
    if (isRefused && !isUnread) return undefined;
    const reason = isNamed
      ? `The target committed its transaction, and does not show it at ${reference}.`
      : NAMELESS;
    return { status: 'unknown', reason };
  });
  return recordResults(run, lane, results);
}

async function readPatiently(run: Run, addresses: string[], [wait, ...rest]: number[]): Promise<ReadResult> {
  const result = await readBatch(run.target, addresses);
  if (wait === undefined || result.found.size + result.refused.size === addresses.length) return result;
  await run.network.sleep(wait);
  return readPatiently(run, addresses, rest);
}
