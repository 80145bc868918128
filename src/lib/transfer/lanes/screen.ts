import { readBatch } from '../../client/read-batch';
import { stampOf } from '../../fhir/resource';
import { likenessOf, outlineOf } from '../../linkage/likeness';
import { addOutcomes, loadStrays } from '../../store/checkpoints';
import type { IntentItem, Outcome } from '../../store/records';
import type { Run } from '../run';
import { outcomeOfMiss } from './miss';
import { knownAddress } from './reply';

/**
 * A PUT under a derived id writes over whatever is there. That may be another patient, if a job without linkage
 * copied one who had this id on the source. Refuses the items whose place holds anything but their own copy.
 */
export async function screen(run: Run, items: IntentItem[]): Promise<Outcome[]> {
  const unguarded = items.filter(({ derived, replaces }) => derived ?? replaces);
  const { found, refused } = await readBatch(
    run.target,
    unguarded.flatMap((item) => knownAddress(item) ?? []),
  );
  if (found.size + refused.size === 0) return [];

  const hash = await run.hash();
  const strays = new Set((await loadStrays(run.db, run.job.id)).map(({ reference }) => reference));
  const outcomes = unguarded.flatMap((item) => {
    const { derived = '', existing, likeness, outline, replaces } = item;
    const address = knownAddress(item) ?? '';
    const unread = refused.get(address);
    if (unread) {
      const reason = `Ferry could not check what the target holds at ${address}. ${unread.message}`;
      return outcomeOfMiss(item, { status: 'refused', reason });
    }
    const there = found.get(address);
    if (!there || strays.has(derived) || [likeness, replaces].includes(likenessOf(hash, there))) return [];
    if (outline !== undefined && outlineOf(hash, there) === outline) return [];
    if (existing && stampOf(there).version === existing.version) return [];
    const reason = `The target holds something else at ${address}, and Ferry does not write over it. Delete that if it is an outdated copy, and retry.`;
    return outcomeOfMiss(item, { status: 'refused', reason });
  });
  await addOutcomes(run.db, run.job.id, outcomes);
  return outcomes;
}
