import { readBatch } from '../../../client/read-batch';
import { findLinks } from '../../../fhir/links';
import { walk, type Definitions } from '../../../fhir/model/definitions';
import { stampOf, type Resource } from '../../../fhir/resource';
import type { IntentItem, Outcome } from '../../job/journal';
import { looseDigestOf, outlineOf, type KeyedHash } from '../../linkage/digests';
import { at } from '../../plan/collections';
import type { Run } from '../../run/run';
import { addOutcomes, loadUnrecordedWrites } from '../../store/checkpoints';
import type { Draft } from './lane';
import { outcomeOfMiss } from './miss';
import { noteWasThere } from './record';
import { knownAddress } from './reply';

/**
 * A PUT under a derived or kept id writes over whatever is there. That may be another patient, if a job without linkage
 * copied one who had this id on the source. Refuses the items whose place holds anything but their own copy.
 */
export async function screen(run: Run, { intent, entries }: Draft): Promise<Outcome[]> {
  const unguarded = intent.items.flatMap((item, place) => {
    const mayOverwrite = item.derived !== undefined && item.overwrites !== undefined;
    const address = !mayOverwrite && (item.derived ?? item.replaces) && knownAddress(item);
    return address ? [{ item, address, sent: at(entries, place).resource as Resource }] : [];
  });
  const { found, refused } = await readBatch(
    run.target,
    unguarded.map(({ address }) => address),
  );
  if (found.size + refused.size === 0) return [];

  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const unrecorded = new Map(
    (await loadUnrecordedWrites(run.store, run.job.id)).map((stray) => [stray.reference, stray]),
  );
  const outcomes = unguarded.flatMap(({ item, address, sent }) => {
    const [there, unread] = [found.get(address), refused.get(address)];
    const stray = unrecorded.get(item.derived ?? '');
    const isFree = !there || stray || isOwnCopy(hash, definitions, item, sent, there);
    // It is the copy of a job that left no linkage.
    if (there && item.derived && (!stray || stray.wasThere)) noteWasThere(item);
    if (isFree && !unread) return [];
    const reason = unread
      ? `Ferry could not check what the target holds at ${address}. ${unread.message}`
      : `The target holds something else at ${address}, and Ferry does not write over it. Delete that if it is an outdated copy, and retry.`;
    return outcomeOfMiss(item, { status: 'refused', reason });
  });
  await addOutcomes(run.store, run.job.id, outcomes);
  return outcomes;
}

/** Either of the two may lack the links that close a cycle. */
function isOwnCopy(
  hash: KeyedHash,
  definitions: Definitions,
  item: IntentItem,
  sent: Resource,
  there: Resource,
): boolean {
  const { existing, looseDigest, replaces } = item;
  if (existing)
    return (
      stampOf(there).version === existing.version ||
      [looseDigest, replaces].includes(looseDigestOf(hash, there))
    );
  const links = new Set(findLinks(walk(definitions, sent)).map(({ text }) => text));
  const addsNoLink = findLinks(walk(definitions, there)).every(({ text }) => links.has(text));
  return (
    outlineOf(hash, definitions, there) === outlineOf(hash, definitions, sent) &&
    (addsNoLink || item.outcome.status === 'incomplete')
  );
}
