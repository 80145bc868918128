import type { RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { printJson } from '../../../fhir/json';
import { isResource, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import type { IntentItem, LaneRecord, Outcome, UnrecordedWrite } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import { closeVerifyDigest } from '../../linkage/digests';
import type { LinkageRow } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { Run } from '../../run/run';
import { checkpoint } from '../../store/journal';
import type { Written } from './reply';
import { betterSentinel } from './safeguards';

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

/** Reads back the versions and times that a reply did not give. Gives them by reference. */
export async function readStamps(
  target: FhirServer,
  writes: Array<{ item: IntentItem; written: Written }>,
): Promise<Map<string, Stamp>> {
  const lacking = writes.filter(({ written: { stamp } }) => !(stamp.version && stamp.updated));
  const { found } = await readBatch(
    target,
    lacking.map(({ written }) => written.reference),
  );
  const stamps = new Map<string, Stamp>();
  for (const { item, written } of lacking) {
    const current = found.get(written.reference);
    if (current) stamps.set(written.reference, await stampAsWritten(target, item, written, current));
  }
  return stamps;
}

/** Someone may have edited it since the commit, and their version must not pass for Ferry's. */
async function stampAsWritten(
  target: FhirServer,
  { existing, derived, replaces }: IntentItem,
  { reference, stamp: replied }: Written,
  current: Resource,
): Promise<Stamp> {
  const stamp = stampOf(current);
  if (replied.version !== undefined) {
    // Versions need not be numbers: https://hl7.org/fhir/R4/http.html#vread
    if (stamp.version === undefined || stamp.version === replied.version) return stamp;
    const isEdited = Number(stamp.version) > Number(replied.version);
    return (await target.stampOfVersion(reference, replied.version)) ?? (isEdited ? replied : stamp);
  }
  // A PUT without ifMatch may have met any version.
  if (derived || replaces || stamp.version === undefined) return stamp;
  const [next] = (await versionsBetween(target, reference, existing?.version, stamp.version)) ?? [];
  return next?.stamp ?? stamp;
}

/** Why a resource does not count as written. */
export interface Miss {
  status: 'refused' | 'unknown';
  reason: string;
  answer?: string;
}

const MAX_ANSWER_LENGTH = 20_000;

export function refusedBy({ message, reply: { body } }: RequestError): Miss {
  const answer = isResource(body, 'OperationOutcome') ? printJson(body) : undefined;
  return { status: 'refused', reason: message, answer: answer?.slice(0, MAX_ANSWER_LENGTH) };
}

export function outcomeOfMiss(item: IntentItem, miss: Miss): Outcome {
  const { node, name, existing, replaces, outcome, before } = item;
  if (!outcome.revises) return { node, name, ...miss };
  // The copy that this was to complete is on the target all the same.
  const reason = `It may lack the links that close its cycle. ${miss.reason}`;
  const copy = { ...outcome, ...existing, ...before, looseDigest: replaces };
  return { node, name, ...copy, ...miss, status: 'incomplete', reason };
}
