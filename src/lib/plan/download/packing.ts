// How each resource of a download is named, and how the others refer to it.
import { needsFinalId } from '../../fhir/links';
import type { Identifier } from '../../fhir/resource';
import { groupBy } from '../collections';
import type { PlanEntry, PlanLink } from '../plan';
import type { Parcel } from './parcels';

/** Transaction bundles of POSTs or of PUTs, or NDJSON by type. */
export type Layout = 'post' | 'put' | 'ndjson';

export interface Packing {
  fullUrl: string;
  /** Absent for a POST. */
  id?: string;
  ifNoneExist?: string;
}

export interface Naming {
  uuidOf(entry: PlanEntry): string;
  /** None in a release without conditional references. */
  identifiersOf(entry: PlanEntry): Identifier[];
}

/** Every server can search these by identifier, and none is a patient's. */
export const PROVIDER_TYPES = ['Organization', 'Practitioner', 'PractitionerRole', 'Location'];

/** Servers differ in how they unescape a condition, so it may hold nothing that needs escaping. */
const PLAIN_TEXT = /^[\w.:/-]+$/;

/** Gives each entry its packing, and each of its links the text to write. */
export function pack(parcels: Parcel[], layout: Layout, naming: Naming): Parcel[] {
  const all = parcels.flatMap(({ entries }) => entries);
  const parcelOf = new Map(
    parcels.flatMap(({ entries }, parcel) => entries.map(({ node }) => [node, parcel])),
  );
  const conditions = layout === 'post' ? findConditions(all, naming) : new Map<number, string>();
  const [needsId, isNamedFromAfar] = [new Set<number>(), new Set<number>()];
  for (const { node, links } of all) {
    for (const link of links) {
      const { to } = link;
      if (typeof to !== 'number') continue;
      const isFar = parcelOf.get(to) !== parcelOf.get(node);
      if (isFar) isNamedFromAfar.add(to);
      // A placeholder holds only within its bundle, and HAPI fails on a resource that holds its own.
      if (needsFinalId(link) || to === node || (isFar && !conditions.has(to))) needsId.add(to);
    }
  }

  const packed = new Map(
    all.map((entry): [number, Packing & { type: string }] => {
      const { node, type, derivedId } = entry;
      const uuid = naming.uuidOf(entry);
      const fullUrl = `urn:uuid:${uuid}`;
      if (layout !== 'post' || needsId.has(node)) return [node, { type, fullUrl, id: derivedId ?? uuid }];
      return [
        node,
        { type, fullUrl, ifNoneExist: isNamedFromAfar.has(node) ? conditions.get(node) : undefined },
      ];
    }),
  );
  const textOf = (from: number, { to }: PlanLink): PlanLink['to'] => {
    const target = typeof to === 'number' && packed.get(to);
    if (!target) return to;
    if (target.id !== undefined) return `${target.type}/${target.id}`;
    return parcelOf.get(to) === parcelOf.get(from) ? target.fullUrl : `${target.type}?${target.ifNoneExist}`;
  };
  return parcels.map(({ name, entries }) => ({
    name,
    entries: entries.map((entry) => ({
      ...entry,
      packing: packed.get(entry.node),
      links: entry.links.map((link) => ({ ...link, to: textOf(entry.node, link) })),
    })),
  }));
}

/** For each provider that has an identifier of its own in the download, the search for that. */
function findConditions(entries: PlanEntry[], { identifiersOf }: Naming): Map<number, string> {
  const held = entries
    .filter(({ type }) => PROVIDER_TYPES.includes(type))
    .flatMap((entry) => identifiersOf(entry).map((identifier) => ({ entry, identifier })));
  const conditions = new Map<number, string>();
  // Some servers match without regard to case.
  const holders = groupBy(
    held,
    ({ entry, identifier }) => `${entry.type} ${identifier.join('|').toLowerCase()}`,
  );
  for (const [only, rival] of holders.values()) {
    if (!only || rival || conditions.has(only.entry.node)) continue;
    if (only.identifier.every((part) => PLAIN_TEXT.test(part)))
      conditions.set(only.entry.node, `identifier=${only.identifier.join('|')}`);
  }
  return conditions;
}
