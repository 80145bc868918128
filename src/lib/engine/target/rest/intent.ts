// A transaction's intent: drafted from the plan before anything is sent, and closed with the results afterwards.
import { orFailure, RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read';
import { printJson } from '../../../fhir/json';
import { linkKey, needsFinalId } from '../../../fhir/links';
import { isResource, stampOf, withId, type Stamp } from '../../../fhir/resource';
import type { Method } from '../../job/facts';
import type { IntentItem, LaneRecord, Outcome, UnrecordedWrite, WipeSentinel } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import { closeVerifyDigest, looseDigestOf } from '../../linkage/digests';
import { derivedIdOf } from '../../linkage/ids';
import { fingerprintOf, rowOf, type LinkageRow } from '../../linkage/row';
import { at } from '../../plan/collections';
import { digestOfLinks } from '../../plan/decide';
import type { PlanEntry, PlanLink } from '../../plan/plan';
import { deidentificationOf, presetOf } from '../../recipe/recipe';
import { isCopy, type Copy } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { applyLinks } from '../../stage/bodies';
import { loadJob } from '../../store/jobs';
import { checkpoint } from '../../store/checkpoint';
import { updateEntry, type ReplyEntry, type Written } from './bundle';
import type { Draft, Writer } from './writer';

/**
 * An outcome notes its size only beyond this. A hundred smaller resources still make a reply that is quick to read
 * back.
 */
const LARGE_BYTES = 50_000;
const MAX_ANSWER_LENGTH = 20_000;

/**
 * Rewrites the entries' links. A link whose id cannot be had yet is left out, and its entry counts as incomplete
 * until a later update. `opensCycles` leaves out the links that close a cycle as well.
 */
export async function draftOf(writer: Writer, entries: PlanEntry[], opensCycles: boolean): Promise<Draft> {
  const { run, bodies, outcomes, recordsLinkage } = writer;
  const { kind, isAtomic, hasReceipts } = run.method;
  const [target, hash, definitions] = [run.target, await run.hash(), await run.definitions()];
  const places = new Map<number, number>();
  for (const [place, { node, existing }] of entries.entries()) if (!existing) places.set(node, place);
  // The placeholders share most of one random UUID, since making one takes as long as parsing a resource.
  const stem = `urn:uuid:${crypto.randomUUID().slice(0, -6)}`;
  const fullUrls = entries.map((_, place) => stem + place.toString(16).padStart(6, '0'));
  const placeholders = new Map(fullUrls.map((fullUrl, place) => [fullUrl, place]));
  const isDerived = kind === 'derived';
  const addresses = entries.map(({ type, identity, derivedId, existing }) =>
    isDerived && !existing ? `${type}/${derivedId ?? derivedIdOf(run.job, hash, identity)}` : undefined,
  );
  const intent: Draft['intent'] = { method: { kind, isAtomic, hasReceipts }, items: [] };
  const created = isDerived ? [] : [...places.values()].map((place) => at(fullUrls, place));
  const draft: Draft = { intent, entries: [], placeholders: created, hasClosingLinks: false };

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
    const fingerprint = hasRow ? fingerprintOf(hash, entry.identity, entry) : undefined;
    intent.items.push({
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
      fingerprint: fingerprint && sourceLinks ? { ...fingerprint, isCorrected: true } : fingerprint,
    });
  }
  return draft;
}

function outcomeOnCommit(entry: PlanEntry, open: PlanLink[], before?: Outcome): IntentItem['outcome'] {
  const { existing, overwrites, bytes } = entry;
  const wasThere = overwrites !== undefined || (before ? before.wasThere : existing !== undefined);
  const replaced = before ? before.replaced : (existing?.version ?? overwrites);
  const outcome: IntentItem['outcome'] = { status: wasThere ? 'updated' : 'created' };
  if (before) outcome.revises = true;
  if (replaced) outcome.replaced = replaced;
  Object.assign(outcome, factsOfWrite(wasThere, bytes));
  if (open.length === 0) return outcome;
  const named = open.slice(0, 5).map(({ text }) => text);
  const reason = before
    ? `It lacks its links to what was not written: ${named.join(', ')}${open.length > 5 ? ' and more' : ''}.`
    : 'It lacks the links that close its cycle, until the end of the transfer.';
  return { ...outcome, status: 'incomplete', reason };
}

/** What an outcome records for an undo and for reading back, only where it applies. */
export function factsOfWrite(wasThere?: boolean, bytes = 0): Pick<Outcome, 'wasThere' | 'bytes'> {
  return { ...(wasThere && { wasThere }), ...(bytes > LARGE_BYTES && { bytes }) };
}

/** What looked like a create has met a resource that the target had, which an undo must leave. */
export function noteWasThere({ outcome, fingerprint }: IntentItem): void {
  outcome.wasThere = true;
  delete fingerprint?.madeBy;
  if (outcome.status === 'created') outcome.status = 'updated';
}

/** Undefined for an item that is to be sent again. */
export type Result = Written | NotWritten | undefined;

/** Why a resource does not count as written. */
type NotWritten = { status: 'refused' | 'unknown'; reason: string; answer?: string };

export function isWritten(result: Result): result is Written {
  return result !== undefined && 'reference' in result;
}

/** Gives the address to which the item at a place was written, or null. */
export function referencesIn(results: Result[]): (place: number) => string | null {
  return (place) => (isWritten(results[place]) ? results[place].reference : null);
}

/** Where an item will be, unless that is the target's to choose. */
export function knownAddress({ existing, derived }: IntentItem): string | undefined {
  return existing?.reference ?? derived;
}

/** Undefined unless the entry reports a write that fits the item. */
export function writtenBy(item: IntentItem, method: Method, entry?: ReplyEntry): Written | undefined {
  if (!entry || entry.failure || entry.isUnconfirmed) return undefined;
  const known = knownAddress(item);
  const { reference = known, stamp, isNew } = entry;
  if (!reference || (known ? reference !== known : !reference.startsWith(`${item.type}/`))) return undefined;
  const untimed = { reference, stamp: { version: stamp.version } };
  if (method.marksCreates && !known && !isNew) return { ...untimed, wasThere: true };
  // The probe vouches for the times of creates alone: an update that changes nothing may be answered with a time that
  // was never stored.
  return method.trustsReplyTimes && (isNew || !known) ? { reference, stamp } : untimed;
}

export function refusedBy({ message, reply: { body } }: RequestError): NotWritten {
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
  const referenceAt = referencesIn(results);
  const lacking = results.filter(isWritten).filter(({ stamp }) => !(stamp.version && stamp.updated));
  const unstamped = lacking.map(({ reference }) => reference);
  const [{ found }, hash] = [await readBatch(run.target, unstamped), await run.hash()];

  const [outcomes, misses, rows, unknown]: [Outcome[], Outcome[], LinkageRow[], string[]] = [[], [], [], []];
  for (const [place, item] of items.entries()) {
    const [result, { node, existing, looseDigest, fingerprint }] = [results[place], item];
    if (!isWritten(result)) {
      if (result) misses.push(outcomeOfNotWritten(item, result));
      if (result?.status === 'unknown' && !existing && !isWiped && fingerprint)
        unknown.push(fingerprint.hash);
      continue;
    }
    if (result.wasThere) noteWasThere(item);
    const [{ reference }, current] = [result, found.get(result.reference)];
    const stamp = current ? await stampAsWritten(run, item, result, stampOf(current)) : result.stamp;
    const links = item.links.map((link) => (typeof link === 'number' ? referenceAt(link) : link));
    const verifyDigest = item.verifyDigest && closeVerifyDigest(hash, item.verifyDigest, referenceAt);
    const copy: Copy = Object.assign({ node }, item.outcome, { verifyDigest, reference }, stamp);
    // A link to an entry of the same transaction that failed leads nowhere. The closing update takes it out.
    if (item.links.some((link, index) => link !== null && links[index] === null)) {
      copy.status = 'incomplete';
      copy.reason = 'It refers to a resource that the target did not write.';
    }
    if (copy.status === 'incomplete') copy.looseDigest = looseDigest;
    outcomes.push(copy);
    if (fingerprint)
      rows.push(rowOf(fingerprint, { links: digestOfLinks(links), reference, written: stamp }));
  }
  outcomes.push(...misses);
  rows.push(...(await reserveIds(run, lane, unrecorded)));
  const copies = method?.kind === 'receipts' ? [] : outcomes.filter(isCopy);
  const sentinel = await nextSentinel(run, copies, lane.sentinel);
  await checkpoint(run.store, lane, { outcomes, rows, unknown, unrecorded, sentinel });
  return outcomes;
}

/**
 * Under safe-harbor, rows that reserve the ids of unrecorded writes. A later job cannot derive these ids again, and
 * under others it would double what may yet arrive.
 */
async function reserveIds(run: Run, lane: LaneRecord, unrecorded: UnrecordedWrite[]): Promise<LinkageRow[]> {
  if (unrecorded.length === 0) return [];
  const { recipe } = await loadJob(run.store, lane.jobId);
  if (presetOf(deidentificationOf(recipe)) !== 'safe-harbor') return [];
  const addresses = new Set(unrecorded.map(({ reference }) => reference));
  return (lane.intent?.items ?? []).flatMap(({ derived: reference = '', fingerprint }) =>
    fingerprint && addresses.has(reference)
      ? { ...fingerprint, links: '', reference, written: {}, isUndone: true }
      : [],
  );
}

/** An unknown outcome is left to the user. No job sends that resource again unasked, unless the target was wiped. */
export function recordUnknown(run: Run, lane: LaneRecord, reason: string, wiped = false): Promise<Outcome[]> {
  const results = (lane.intent?.items ?? []).map((): NotWritten => ({ status: 'unknown', reason }));
  return recordResults(run, lane, results, { isWiped: wiped });
}

export function outcomeOfNotWritten(item: IntentItem, miss: NotWritten): Outcome {
  const { node, name, existing, replaces, outcome, before } = item;
  if (!outcome.revises) return { node, name, ...miss };
  // The copy that this was to complete is on the target all the same.
  const reason = `It may lack the links that close its cycle. ${miss.reason}`;
  const copy = { ...outcome, ...existing, ...before, looseDigest: replaces };
  return { node, name, ...copy, ...miss, status: 'incomplete', reason };
}

/** For a reply without version or time. The copy's current `stamp` may be of someone's edit, which must not pass for Ferry's. */
async function stampAsWritten(run: Run, item: IntentItem, written: Written, stamp: Stamp): Promise<Stamp> {
  const [{ target }, { reference, stamp: replied }] = [run, written];
  if (replied.version !== undefined) {
    // Versions need not be numbers: https://hl7.org/fhir/R4/http.html#vread
    if (stamp.version === undefined || stamp.version === replied.version) return stamp;
    const isEdited = Number(stamp.version) > Number(replied.version);
    return (await target.stampOfVersion(reference, replied.version)) ?? (isEdited ? replied : stamp);
  }
  // A PUT without ifMatch may have met any version.
  if (item.derived || item.replaces || stamp.version === undefined) return stamp;
  const [next] = (await versionsBetween(target, reference, item.existing?.version, stamp.version, 1)) ?? [];
  return next?.stamp ?? stamp;
}

/**
 * Picks a copy just written by which to notice a wipe, if the lane has no such sentinel yet, or only one that is
 * still to be completed.
 */
async function nextSentinel(run: Run, copies: Copy[], old?: WipeSentinel): Promise<WipeSentinel | undefined> {
  if (old && !old.mayChange) return undefined;
  const whole = copies.find(({ status }) => status !== 'incomplete');
  const { reference } = whole ?? (old ? undefined : copies[0]) ?? {};
  const resource = reference && (await orFailure(run.target.read(reference)));
  if (!resource || resource instanceof RequestError) return undefined;
  const looseDigest = looseDigestOf(await run.hash(), resource);
  return { reference, written: stampOf(resource), looseDigest, mayChange: !whole };
}
