import type { FhirServer } from '../client/server';
import { linkKey, rewriteLinks } from '../fhir/links';
import type { KeyedHash } from '../linkage/keyed-hash';
import { fingerprintOf } from '../linkage/row';
import { at } from '../plan/collections';
import type { PlanEntry, PlanLink } from '../plan/plan';
import type { IntentItem, Outcome } from '../store/records';
import type { Bodies } from './bodies';
import type { Draft } from './lane';
import { newPlaceholder, updateEntry } from './receipt';

export interface Drafting {
  target: FhirServer;
  bodies: Bodies;
  outcomes: Map<number, Outcome>;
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
  entries: PlanEntry[],
  opensCycles: boolean,
): Promise<CyclicDraft> {
  const { target, bodies, outcomes, hash, recordsLinkage } = drafting;
  const places = new Map(
    entries.flatMap(({ node, existing }, place) => (existing ? [] : [[node, place] as const])),
  );
  const fullUrls = entries.map(newPlaceholder);
  const result: CyclicDraft = {
    intent: { id: crypto.randomUUID(), items: [] },
    entries: [],
    placeholders: [...places.values()].map((place) => at(fullUrls, place)),
    hasClosingLinks: false,
  };

  for (const [place, entry] of entries.entries()) {
    const { node, name, type, existing } = entry;
    const destinationOf = ({ kind, to }: PlanLink): string | number | null => {
      if (typeof to !== 'number') return to;
      const other = kind === 'reference' ? places.get(to) : undefined;
      if (other === undefined) return outcomes.get(to)?.reference ?? null;
      if (other < place) return other;
      result.hasClosingLinks ||= !opensCycles;
      return opensCycles ? null : other;
    };
    const links = entry.links.map(destinationOf);
    const texts = new Map(entry.links.map((link, index) => [linkKey(link), at(links, index)]));
    const resource = await bodies.read(entry.body);
    rewriteLinks(resource, (link) => {
      const destination = texts.get(linkKey(link));
      return typeof destination === 'number' ? at(fullUrls, destination) : destination;
    });

    result.entries.push(
      existing
        ? updateEntry(target, resource, existing)
        : { fullUrl: at(fullUrls, place), resource, request: { method: 'POST', url: type } },
    );
    const open = entry.links.filter(({ to }, index) => to !== null && links[index] === null);
    const isClosing = outcomes.has(node);
    // A row that an earlier job recorded has to follow its update, or that would pass for someone's edit.
    const hasRow = recordsLinkage || (existing !== undefined && !isClosing);
    const fingerprint = hasRow ? fingerprintOf(hash, entry.identity, entry) : undefined;
    const outcome = outcomeOnCommit(entry, open, isClosing);
    result.intent.items.push({ node, name, type, existing, outcome, links, fingerprint });
  }
  return result;
}

function outcomeOnCommit(
  { existing }: PlanEntry,
  open: PlanLink[],
  isClosing: boolean,
): IntentItem['outcome'] {
  if (open.length === 0)
    return { status: existing && !isClosing ? 'updated' : 'created', revises: isClosing };
  const reason = isClosing
    ? `It lacks its links to what was not written: ${open
        .slice(0, 5)
        .map(({ text }) => text)
        .join(', ')}${open.length > 5 ? ' and more' : ''}.`
    : 'It lacks the links that close its cycle, until the end of the transfer.';
  return { status: 'incomplete', reason, revises: isClosing };
}
