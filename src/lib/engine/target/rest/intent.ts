// A transaction's intent: drafted from the plan before anything is sent, and closed with the results afterwards.
import type { RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read';
import type { FhirServer } from '../../../client/server';
import { printJson, type JsonObject } from '../../../fhir/json';
import { linkKey, needsFinalId } from '../../../fhir/links';
import { isResource, stampOf, withId, type Resource, type Stamp } from '../../../fhir/resource';
import type { Intent, IntentItem, LaneRecord, Outcome, UnrecordedWrite } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import { closeVerifyDigest, deriveId, looseDigestOf } from '../../linkage/digests';
import { fingerprintOf, type Fingerprint, type LinkageRow } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry, PlanLink } from '../../plan/plan';
import type { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { applyLinks, type Bodies } from '../../stage/bodies';
import { checkpoint, type WriteResults } from '../../store/journal';
import { newPlaceholders, updateEntry } from './receipt';
import type { Written } from './reply';
import { betterSentinel } from './safeguards';

/** A hundred of this length still make a reply that is quick to read back. */
const LARGE_BYTES = 50_000;
const MAX_ANSWER_LENGTH = 20_000;

/** A transaction ready to send, but for its receipt. */
export interface Draft {
  /** The lane adds the id. */
  intent: Omit<Intent, 'id'>;
  entries: JsonObject[];
  /** Those of the entries whose id the target assigns, in order. */
  placeholders: string[];
  /** Whether an entry refers to itself or to a later one. */
  hasClosingLinks: boolean;
}

export interface Drafting {
  bodies: Pick<Bodies, 'load'>;
  outcomes: Outcomes;
  recordsLinkage: boolean;
}

/**
 * Rewrites the entries' links. A link whose id cannot be had yet is left out, and its entry counts as incomplete
 * until a later update. `opensCycles` leaves out the links that close a cycle as well.
 */
export async function draftTransaction(
  run: Run,
  { bodies, outcomes, recordsLinkage }: Drafting,
  entries: PlanEntry[],
  opensCycles: boolean,
): Promise<Draft> {
  const { kind, isAtomic, hasReceipts } = run.method;
  const [target, hash, definitions] = [run.target, await run.hash(), await run.definitions()];
  const places = new Map<number, number>();
  for (const [place, { node, existing }] of entries.entries()) if (!existing) places.set(node, place);
  const fullUrls = newPlaceholders(entries.length);
  const placeholders = new Map(fullUrls.map((fullUrl, place) => [fullUrl, place]));
  const isDerived = kind === 'derived';
  const addresses = entries.map(({ type, identity, derivedId, existing }) =>
    isDerived && !existing ? `${type}/${derivedId ?? deriveId(hash, identity)}` : undefined,
  );
  const draft: Draft = {
    intent: { method: { kind, isAtomic, hasReceipts }, items: [] },
    entries: [],
    placeholders: isDerived ? [] : [...places.values()].map((place) => at(fullUrls, place)),
    hasClosingLinks: false,
  };

  for (const [place, entry] of entries.entries()) {
    const { node, name, type, existing, overwrites, sourceLinks } = entry;
    const links = entry.links.map((link) => {
      const { to } = link;
      if (typeof to !== 'number') return to;
      // HAPI fails a whole transaction in which a resource holds its own placeholder.
      const other = isDerived || !(needsFinalId(link) || to === node) ? places.get(to) : undefined;
      if (other === undefined) return outcomes.referenceOf(to) ?? null;
      if (other >= place && opensCycles) return null;
      draft.hasClosingLinks ||= other >= place;
      return addresses[other] ?? other;
    });
    const open = entry.links.filter(({ to }, index) => to !== null && links[index] === null);
    const destinations = links.map((to) => (typeof to === 'number' ? at(fullUrls, to) : to));
    const rewritten = applyLinks(definitions, await bodies.load(entry.body), entry, destinations);

    const [before, derived] = [outcomes.problemOf(node), addresses[place]];
    // A repeat of the first PUT may have moved the version, so a derived copy is known by its content instead.
    const replaces = isDerived ? before?.looseDigest : undefined;
    const reference = derived ?? existing?.reference;
    const id = reference?.slice(reference.indexOf('/') + 1);
    // Without receipts the lane reads the resource, to tell its copy by content.
    const parsed = kind === 'receipts' ? undefined : rewritten.resource();
    const version = replaces ? undefined : existing?.version;
    const resource = parsed ? withId(parsed, id) : rewritten.printable(id);
    draft.entries.push(
      reference === undefined
        ? { fullUrl: at(fullUrls, place), resource, request: { method: 'POST', url: type } }
        : { ...updateEntry(target, { resourceType: type }, { reference, version }), resource },
    );
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = recordsLinkage || overwrites !== undefined || (existing !== undefined && !before);
    // Linkage describes the source, so it also needs to know where the links that a correction took out would lead.
    const sent = sourceLinks && new Map(entry.links.map((link, index) => [linkKey(link), at(links, index)]));
    const recordedOf = ({ to, ...link }: PlanLink): string | number | null => {
      const used = sent?.get(linkKey(link));
      if (used !== undefined) return used;
      if (typeof to !== 'number') return to;
      return outcomes.referenceOf(to) ?? (isAtomic ? places.get(to) : undefined) ?? null;
    };
    draft.intent.items.push({
      node,
      name,
      type,
      existing,
      derived,
      overwrites,
      looseDigest: parsed && looseDigestOf(hash, parsed),
      replaces,
      outcome: outcomeOnCommit(entry, open, before),
      verifyDigest: rewritten.verifyDigest(hash, target.capabilities, placeholders),
      before: before && { verifyDigest: before.verifyDigest, updated: before.updated },
      links: sourceLinks?.map(recordedOf) ?? links,
      fingerprint: hasRow
        ? { ...fingerprintOf(hash, entry.identity, entry), ...(sourceLinks && { isCorrected: true }) }
        : undefined,
    });
  }
  return draft;
}

function outcomeOnCommit(entry: PlanEntry, open: PlanLink[], before?: Outcome): IntentItem['outcome'] {
  const wasThere =
    entry.overwrites !== undefined || (before ? before.wasThere : entry.existing !== undefined);
  const facts = { revises: before !== undefined, ...factsOfWrite(wasThere, entry.bytes) };
  if (open.length === 0) return { status: wasThere ? 'updated' : 'created', ...facts };
  const named = open.slice(0, 5).map(({ text }) => text);
  const reason = before
    ? `It lacks its links to what was not written: ${named.join(', ')}${open.length > 5 ? ' and more' : ''}.`
    : 'It lacks the links that close its cycle, until the end of the transfer.';
  return { status: 'incomplete', reason, ...facts };
}

/** What an outcome records for an undo and for reading back, only where it applies. */
export function factsOfWrite(wasThere?: boolean, bytes = 0): Pick<Outcome, 'wasThere' | 'bytes'> {
  return { ...(wasThere && { wasThere }), ...(bytes > LARGE_BYTES && { bytes }) };
}

/** What looked like a create has met a resource that the target had, which an undo must leave. */
export function noteWasThere({ outcome }: IntentItem): void {
  outcome.wasThere = true;
  if (outcome.status === 'created') outcome.status = 'updated';
}

/** Undefined for an item that is to be sent again. */
export type Result = Written | Miss | undefined;

/** Why a resource does not count as written. */
interface Miss {
  status: 'refused' | 'unknown';
  reason: string;
  answer?: string;
}

export function isWritten(result: Result): result is Written {
  return result !== undefined && 'reference' in result;
}

export function refusedBy({ message, reply: { body } }: RequestError): Miss {
  const answer = isResource(body, 'OperationOutcome') ? printJson(body) : undefined;
  return { status: 'refused', reason: message, answer: answer?.slice(0, MAX_ANSWER_LENGTH) };
}

/** Closes the lane's intent with a result for each of its items, in one checkpoint. */
export async function recordResults(
  run: Run,
  lane: LaneRecord,
  results: Result[],
  { unrecorded = [], isWiped = false }: { unrecorded?: UnrecordedWrite[]; isWiped?: boolean } = {},
): Promise<Outcome[]> {
  const { items = [], method } = lane.intent ?? {};
  const referenceAt = (place: number): string | null =>
    isWritten(results[place]) ? results[place].reference : null;
  const lacking = results.filter(isWritten).filter(({ stamp }) => !(stamp.version && stamp.updated));
  const unstamped = lacking.map(({ reference }) => reference);
  const [{ found }, hash] = [await readBatch(run.target, unstamped), await run.hash()];

  const progress: WriteResults = { outcomes: [], rows: [] };
  for (const [place, item] of items.entries()) {
    const written = results[place];
    if (!isWritten(written)) continue;
    if (written.wasThere) noteWasThere(item);
    const { node, looseDigest, fingerprint } = item;
    const current = found.get(written.reference);
    const stamp = current ? await stampAsWritten(run.target, item, written, current) : written.stamp;
    const links = item.links.map((link) => (typeof link === 'number' ? referenceAt(link) : link));
    const verifyDigest = item.verifyDigest && closeVerifyDigest(hash, item.verifyDigest, referenceAt);
    const outcome: Outcome = { node, ...item.outcome, verifyDigest };
    // A link to an entry of the same transaction that failed leads nowhere. The closing update takes it out.
    if (item.links.some((link, index) => link !== null && links[index] === null)) {
      outcome.status = 'incomplete';
      outcome.reason = 'It refers to a resource that the target did not write.';
    }
    if (outcome.status === 'incomplete') outcome.looseDigest = looseDigest;
    const row = fingerprint && { ...fingerprint, links: digestOfLinks(links) };
    addWrite(progress, outcome, { reference: written.reference, stamp }, row);
  }
  const { outcomes, rows } = progress;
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

/** An unknown outcome is left to the user. No job sends that resource again unasked, unless the target was wiped. */
export function recordUnknown(
  run: Run,
  lane: LaneRecord,
  reason: string,
  isWiped = false,
): Promise<Outcome[]> {
  const results = (lane.intent?.items ?? []).map((): Miss => ({ status: 'unknown', reason }));
  return recordResults(run, lane, results, { isWiped });
}

/** Adds the outcome of a resource that is on the target, and its row of linkage if it is to have one. */
export function addWrite(
  { outcomes, rows }: WriteResults,
  outcome: Outcome,
  { reference, stamp }: Written,
  row?: Fingerprint & Pick<LinkageRow, 'links'>,
): void {
  outcomes.push({ ...outcome, reference, ...stamp });
  if (row) rows.push({ ...row, reference, written: stamp });
}

export function outcomeOfMiss(item: IntentItem, miss: Miss): Outcome {
  const { node, name, existing, replaces, outcome, before } = item;
  if (!outcome.revises) return { node, name, ...miss };
  // The copy that this was to complete is on the target all the same.
  const reason = `It may lack the links that close its cycle. ${miss.reason}`;
  const copy = { ...outcome, ...existing, ...before, looseDigest: replaces };
  return { node, name, ...copy, ...miss, status: 'incomplete', reason };
}

/** For a reply without version or time. Someone may have edited the copy since, and their version must not pass for Ferry's. */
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
