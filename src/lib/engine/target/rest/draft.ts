import type { RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import type { FhirServer } from '../../../client/server';
import type { JsonObject } from '../../../fhir/json';
import { linkKey, needsFinalId } from '../../../fhir/links';
import type { Definitions } from '../../../fhir/model/definitions';
import { withId } from '../../../fhir/resource';
import type { Method } from '../../job/facts';
import type { Intent, IntentItem, Outcome } from '../../job/journal';
import { deriveId, looseDigestOf, type KeyedHash } from '../../linkage/digests';
import { fingerprintOf } from '../../linkage/row';
import { at } from '../../plan/collections';
import type { PlanEntry, PlanLink } from '../../plan/plan';
import type { Outcomes } from '../../run/outcomes';
import { applyLinks, type Bodies } from '../../stage/bodies';
import { newPlaceholders, updateEntry } from './receipt';

/** A transaction ready to send, but for its receipt. */
export interface Draft {
  /** The lane gives it its id. */
  intent: Omit<Intent, 'id'>;
  entries: JsonObject[];
  /** Those of the entries whose id the target assigns, in order. */
  placeholders: string[];
}

/** Entries without an outcome are safe to send again. */
export interface Commit {
  outcomes: Outcome[];
  /** Why they are not worth sending again as they are. */
  failure?: RequestError;
}

/** Sends drafts one after another, and stores each one's intent before and its outcomes after. */
export interface Lane {
  commit(draft: Draft, retries: Retries): Promise<Commit>;
}

/** A hundred of this length still make a reply that is quick to read back. */
const LARGE_BYTES = 50_000;

export interface Drafting {
  target: FhirServer;
  definitions: Definitions;
  bodies: Pick<Bodies, 'load'>;
  outcomes: Outcomes;
  hash: KeyedHash;
  recordsLinkage: boolean;
}

export interface CyclicDraft extends Draft {
  /** Whether an entry refers to itself or to a later one. */
  hasClosingLinks: boolean;
}

/**
 * Rewrites the entries' links. One whose id cannot be had yet is left out, and its entry counts as incomplete
 * until a later update. `opensCycles` leaves out the links that close a cycle as well.
 */
export async function draft(
  drafting: Drafting,
  { kind, isAtomic, hasReceipts }: Method,
  entries: PlanEntry[],
  opensCycles: boolean,
): Promise<CyclicDraft> {
  const { target, definitions, bodies, outcomes, hash, recordsLinkage } = drafting;
  const places = new Map(
    entries.flatMap(({ node, existing }, place) => (existing ? [] : [[node, place] as const])),
  );
  const fullUrls = newPlaceholders(entries.length);
  const placeholders = new Map(fullUrls.map((fullUrl, place) => [fullUrl, place]));
  const isDerived = kind === 'derived';
  const addresses = entries.map(({ type, identity, derivedId, existing }) =>
    isDerived && !existing ? `${type}/${derivedId ?? deriveId(hash, identity)}` : undefined,
  );
  const result: CyclicDraft = {
    intent: { method: { kind, isAtomic, hasReceipts }, items: [] },
    entries: [],
    placeholders: isDerived ? [] : [...places.values()].map((place) => at(fullUrls, place)),
    hasClosingLinks: false,
  };

  for (const [place, entry] of entries.entries()) {
    const { node, name, type, existing, overwrites } = entry;
    const destinationOf = (link: PlanLink): string | number | null => {
      const { to } = link;
      if (typeof to !== 'number') return to;
      // HAPI fails a whole transaction in which a resource holds its own placeholder.
      const other = isDerived || !(needsFinalId(link) || to === node) ? places.get(to) : undefined;
      if (other === undefined) return outcomes.referenceOf(to) ?? null;
      if (other < place) return addresses[other] ?? other;
      result.hasClosingLinks ||= !opensCycles;
      return opensCycles ? null : (addresses[other] ?? other);
    };
    const links = entry.links.map(destinationOf);
    const texts = new Map(entry.links.map((link, index) => [linkKey(link), at(links, index)]));
    const open = entry.links.filter(({ to }, index) => to !== null && links[index] === null);
    const destinations = links.map((to) => (typeof to === 'number' ? at(fullUrls, to) : to));
    const rewritten = applyLinks(definitions, await bodies.load(entry.body), entry, destinations);

    const before = outcomes.problemOf(node);
    const isClosing = before !== undefined;
    const derived = addresses[place];
    // A repeat of the first PUT may have moved the version, so a derived copy is known by its content instead.
    const replaces = isDerived ? before?.looseDigest : undefined;
    const reference = derived ?? existing?.reference;
    const id = reference?.slice(reference.indexOf('/') + 1);
    // Without receipts the lane reads the resource, to tell its copy by content.
    const parsed = kind === 'receipts' ? undefined : rewritten.resource();
    const version = replaces ? undefined : existing?.version;
    const resource = parsed ? withId(parsed, id) : rewritten.printable(id);
    result.entries.push(
      reference === undefined
        ? { fullUrl: at(fullUrls, place), resource, request: { method: 'POST', url: type } }
        : { ...updateEntry(target, { resourceType: type }, { reference, version }), resource },
    );
    const looseDigest = parsed && looseDigestOf(hash, parsed);
    // Without a row, an earlier job's row for this address would take the update for someone's edit.
    const hasRow = recordsLinkage || overwrites !== undefined || (existing !== undefined && !isClosing);
    const fingerprint = hasRow
      ? { ...fingerprintOf(hash, entry.identity, entry), ...(entry.sourceLinks && { isCorrected: true }) }
      : undefined;
    // Linkage describes the source, so it also needs to know where the links that a correction took out would lead.
    const recordedOf = ({ to, ...link }: PlanLink): string | number | null => {
      const used = texts.get(linkKey(link));
      if (used !== undefined) return used;
      if (typeof to !== 'number') return to;
      return outcomes.referenceOf(to) ?? (isAtomic ? places.get(to) : undefined) ?? null;
    };
    result.intent.items.push({
      node,
      name,
      type,
      existing,
      derived,
      overwrites,
      looseDigest,
      replaces,
      outcome: outcomeOnCommit(entry, open, before),
      verifyDigest: rewritten.verifyDigest(hash, target.capabilities, placeholders),
      before: before && { verifyDigest: before.verifyDigest, updated: before.updated },
      links: entry.sourceLinks?.map(recordedOf) ?? links,
      fingerprint,
    });
  }
  return result;
}

function outcomeOnCommit(
  { existing, overwrites, bytes }: PlanEntry,
  open: PlanLink[],
  before: Outcome | undefined,
): IntentItem['outcome'] {
  const isClosing = before !== undefined;
  const wasThere = overwrites !== undefined || (before ? before.wasThere : existing !== undefined);
  const facts = { revises: isClosing, ...(wasThere && { wasThere }), ...(bytes > LARGE_BYTES && { bytes }) };
  if (open.length === 0) return { status: wasThere ? 'updated' : 'created', ...facts };
  const reason = isClosing
    ? `It lacks its links to what was not written: ${open
        .slice(0, 5)
        .map(({ text }) => text)
        .join(', ')}${open.length > 5 ? ' and more' : ''}.`
    : 'It lacks the links that close its cycle, until the end of the transfer.';
  return { status: 'incomplete', reason, ...facts };
}
