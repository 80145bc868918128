import type { IntentItem, LaneRecord, Outcome, UnrecordedWrite } from '../../job/journal';
import { closeVerifyDigest } from '../../linkage/digests';
import type { LinkageRow } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { Run } from '../../run/run';
import { checkpoint } from '../../store/checkpoints';
import { outcomeOfMiss, type Miss } from './miss';
import type { Written } from './reply';
import { readStamps } from './stamps';
import { betterSentinel } from './wipe';

/** Undefined for an item that is to be sent again. */
export type Result = Written | Miss | undefined;

export function isWritten(result: Result): result is Written {
  return result !== undefined && 'reference' in result;
}

/** Closes the lane's intent with a result for each of its items. */
export async function recordResults(
  run: Run,
  lane: LaneRecord,
  results: Result[],
  { unrecorded = [], isWiped = false }: { unrecorded?: UnrecordedWrite[]; isWiped?: boolean } = {},
): Promise<Outcome[]> {
  const { items = [], method } = lane.intent ?? {};
  const writes = items.flatMap((item, place) => {
    const written = results[place];
    if (!isWritten(written)) return [];
    if (written.wasThere) noteWasThere(item);
    const links = item.links.map((link) => (typeof link === 'number' ? referenceIn(results[link]) : link));
    return [{ item, written, links, outcome: outcomeOfWrite(item, links) }];
  });
  const stamps = await readStamps(run.target, writes);
  const hash = await run.hash();
  const targetVersionOf = ({ reference, stamp }: Written): Pick<LinkageRow, 'reference' | 'written'> => ({
    reference,
    written: stamps.get(reference) ?? stamp,
  });

  const outcomes = writes.map(
    ({ item: { node, looseDigest, verifyDigest: open }, written, outcome }): Outcome => {
      const { reference, written: stamp } = targetVersionOf(written);
      const isIncomplete = outcome.status === 'incomplete';
      const verifyDigest = open && closeVerifyDigest(hash, open, (place) => referenceIn(results[place]));
      return { node, ...outcome, reference, ...stamp, verifyDigest, ...(isIncomplete && { looseDigest }) };
    },
  );
  const rows = writes.flatMap(({ item: { fingerprint }, written, links }): LinkageRow[] =>
    fingerprint ? [{ ...fingerprint, ...targetVersionOf(written), links: digestOfLinks(links) }] : [],
  );
  const unknown: string[] = [];
  for (const [place, miss] of results.entries()) {
    if (!miss || isWritten(miss)) continue;
    const item = at(items, place);
    outcomes.push(outcomeOfMiss(item, miss));
    if (miss.status === 'unknown' && !item.existing && !isWiped && item.fingerprint)
      unknown.push(item.fingerprint.hash);
  }
  const sentinel = method?.kind === 'receipts' ? undefined : await betterSentinel(run, lane, outcomes);
  await checkpoint(run.store, lane, { outcomes, rows, unknown, unrecorded, sentinel });
  return outcomes;
}

/** An outcome that stays unknown is left to the user. No job sends it again unasked, unless the target was wiped. */
export function recordUnknown(
  run: Run,
  lane: LaneRecord,
  reason: string,
  isWiped = false,
): Promise<Outcome[]> {
  const results = (lane.intent?.items ?? []).map((): Miss => ({ status: 'unknown', reason }));
  return recordResults(run, lane, results, { isWiped });
}

/** What looked like a create has met a resource that the target had, which an undo must leave. */
export function noteWasThere({ outcome }: IntentItem): void {
  outcome.wasThere = true;
  if (outcome.status === 'created') outcome.status = 'updated';
}

function referenceIn(result: Result): string | null {
  return isWritten(result) ? result.reference : null;
}

/** A link to an entry of the same transaction that failed leads nowhere. The closing update takes it out. */
function outcomeOfWrite(
  { outcome, links: sent }: IntentItem,
  links: Array<string | null>,
): IntentItem['outcome'] {
  const dangles = sent.some((link, place) => link !== null && links[place] === null);
  return dangles
    ? { ...outcome, status: 'incomplete', reason: 'It refers to a resource that the target did not write.' }
    : outcome;
}
