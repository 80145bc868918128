// Which file of a download each resource goes in.
import { LazyList } from '../../../compact/compact';
import { at, compareText, groupBy } from '../../plan/collections';
import { edgesOf, ownerOf, SHARED } from '../../plan/order';
import type { Outline } from '../../plan/plan';
import { PROVIDER_TYPES } from './packing';

export interface ArchiveFile {
  /** Without an extension. */
  name: string;
  nodes: number[];
}

const UNUSED = -1;

/** In the order in which they were staged, which is the quickest to read. */
export function filesByType({ written, summaryOf }: Outline): ArchiveFile[] {
  const staged = new LazyList(written.length, (place) => at(written, place)).sortedBy((node) => {
    const { chunk, slot } = summaryOf(node).body;
    return [chunk, slot];
  });
  return [...groupBy(staged, (node) => summaryOf(node).type)]
    .map(([name, nodes]) => ({ name, nodes }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** Shared resources, then each patient's record. Nothing refers to a later file, or to a later entry outside its cycle. */
export function filesByPatient(outline: Outline): ArchiveFile[] {
  const owners = ownersOf(outline);
  const ordered: number[] = [];
  for (const members of outline.components) for (const node of members) ordered.push(node);
  const records = [...groupBy(ordered, (node) => at(owners, node))].sort(([a], [b]) => a - b);
  const first = records[0]?.[0] === SHARED ? 0 : 1;
  const width = Math.max(3, String(records.length).length);
  return records.map(([owner, nodes], place) => ({
    name: `${String(first + place).padStart(width, '0')}-${owner === SHARED ? 'shared' : 'patient'}`,
    nodes,
  }));
}

/** A number for each node that rises from patient to patient. */
function ownersOf({ needs, components, summaryOf }: Outline): Int32Array {
  const linkedFrom = (members: number[]): number[] => members.flatMap((node) => [...edgesOf(needs, node)]);
  const owners = new Int32Array(needs.size).fill(SHARED);
  const workload = { needs, isPatient: (node: number) => summaryOf(node).type === 'Patient' };
  components.forEach((members, place) => {
    const owner = ownerOf(workload, members, place, owners);
    for (const node of members) owners[node] = owner;
  });

  // A Binary or Medication names no patient, and is still a part of the one record that uses it.
  const users = new Int32Array(needs.size).fill(UNUSED);
  for (let place = components.length - 1; place >= 0; place--) {
    const members = components.at(place);
    const [user = SHARED, rival] = new Set(
      members.map((node) => at(users, node)).filter((one) => one !== UNUSED),
    );
    const isPrivate =
      rival === undefined && !members.some((node) => PROVIDER_TYPES.includes(summaryOf(node).type));
    const owner = at(owners, at(members, 0)) || (isPrivate ? user : SHARED);
    for (const node of members) owners[node] = owner;
    for (const node of linkedFrom(members))
      users[node] = users[node] === UNUSED || users[node] === owner ? owner : SHARED;
  }
  return owners;
}
