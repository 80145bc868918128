// Which file of a download each resource goes in.
import { compareText, groupBy } from '../collections';
import type { PlanEntry } from '../plan';
import { PROVIDER_TYPES } from './packing';

export interface Parcel {
  /** Without an extension. */
  name: string;
  entries: PlanEntry[];
}

const SHARED = 0;

/** In the order in which they were staged, which is the quickest to read. */
export function parcelsByType(entries: PlanEntry[]): Parcel[] {
  const staged = [...entries].sort(({ body: a }, { body: b }) => a.chunk - b.chunk || a.slot - b.slot);
  return [...groupBy(staged, ({ type }) => type)]
    .map(([name, members]) => ({ name, entries: members }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** Shared resources, then each patient's record. Nothing refers to a later file, or to a later entry outside its cycle. */
export function parcelsByPatient(entries: PlanEntry[]): Parcel[] {
  const components = [...groupBy(entries, ({ component }) => component)]
    .sort(([a], [b]) => a - b)
    .map(([, members]) => members);
  const owners = ownersOf(components);
  const records = [...groupBy(components.flat(), ({ node }) => owners.get(node) ?? SHARED)].sort(
    ([a], [b]) => a - b,
  );
  const first = records[0]?.[0] === SHARED ? 0 : 1;
  const width = Math.max(3, String(records.length).length);
  return records.map(([owner, members], place) => ({
    name: `${String(first + place).padStart(width, '0')}-${owner === SHARED ? 'shared' : 'patient'}`,
    entries: members,
  }));
}

/** A number for each node that rises from patient to patient. */
function ownersOf(components: PlanEntry[][]): Map<number, number> {
  const owners = new Map<number, number>();
  // What leads to several patients goes with the last, when the others are there.
  components.forEach((members, place) => {
    let owner = members.some(({ type }) => type === 'Patient') ? place + 1 : SHARED;
    for (const node of linkedFrom(members)) owner = Math.max(owner, owners.get(node) ?? SHARED);
    for (const { node } of members) owners.set(node, owner);
  });

  // A Binary or Medication names no patient, and is still a part of the one record that uses it.
  const users = new Map<number, number>();
  for (const members of components.toReversed()) {
    const [user = SHARED, rival] = new Set(members.flatMap(({ node }) => users.get(node) ?? []));
    const isPrivate = rival === undefined && !members.some(({ type }) => PROVIDER_TYPES.includes(type));
    const owner = owners.get(members[0]?.node ?? -1) || (isPrivate ? user : SHARED);
    for (const { node } of members) owners.set(node, owner);
    for (const node of linkedFrom(members))
      users.set(node, (users.get(node) ?? owner) === owner ? owner : SHARED);
  }
  return owners;
}

function linkedFrom(members: PlanEntry[]): number[] {
  return members.flatMap(({ links }) => links.flatMap(({ to }) => (typeof to === 'number' ? to : [])));
}
