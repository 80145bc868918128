// What another shard has written already. Any shard writes what its own resources refer to, unless that is there.
import type { ReadResult } from '../../../client/read';
import { stampOf, type Resource } from '../../../fhir/resource';
import type { IntentItem, LaneRecord, Outcome } from '../../job/journal';
import { closeVerifyDigest, mismatchOf, verifyDigestOf } from '../../linkage/digests';
import { at } from '../../plan/collections';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import { knownAddress, noteWasThere, recordResults } from './intent';
import { nextTransactionId } from './receipt';
import { findUnrecorded, isOwnCopy } from './safeguards';
import type { Draft } from './writer';

/** Records the items that the target holds as they would be sent. A second write could make a second version. */
export async function recordWrittenByOtherShards(
  run: Run,
  lane: LaneRecord,
  draft: Draft,
  held: ReadResult,
): Promise<Outcome[]> {
  const [hash, unrecorded] = [await run.hash(), held.found.size > 0 ? await findUnrecorded(run) : undefined];
  const isThere = async (item: IntentItem, sent: Resource, there: Resource): Promise<boolean> => {
    // Another shard may have closed the cycle that this write would open again.
    if (item.derived && item.outcome.status === 'incomplete') return isOwnCopy(run, item, sent, there);
    const digest = verifyDigestOf(hash, run.target.capabilities, there);
    return !!item.verifyDigest && !mismatchOf(closeVerifyDigest(hash, item.verifyDigest), digest);
  };

  const [items, results]: [IntentItem[], Parameters<typeof recordResults>[2]] = [[], []];
  for (const [place, item] of draft.intent.items.entries()) {
    const [reference = '', { outcome, existing }] = [knownAddress(item), item];
    // The first write of a cycle has found it there, and the cycle is no more this job's for being closed by it.
    if (outcome.revises && outcome.wasThere && !outcome.replaced) outcome.isFound = true;
    const there = held.found.get(reference);
    if (!there || !(await isThere(item, at(draft.entries, place).resource as Resource, there))) continue;
    const ownWrite = unrecorded?.get(reference);
    if (!outcome.revises && (!ownWrite || ownWrite.wasThere)) {
      if (!existing) noteWasThere(item);
      Object.assign(outcome, { isFound: true, replaced: undefined });
    }
    items.push(item);
    results.push({ reference, stamp: stampOf(there) });
  }
  if (items.length === 0) return [];
  const intent = { ...draft.intent, items, id: nextTransactionId(lane) };
  await updateLane(run.store, lane, { intent, latest: intent.id });
  return recordResults(run, lane, results);
}
