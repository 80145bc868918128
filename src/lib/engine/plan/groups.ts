// Two orders of dependency in which to fill transactions. Each gives groups of components.
import type { Workload } from './batches';
import { at } from './collections';
import { edgesOf, type Components } from './graph';

/** The owner of what leads to no patient. */
export const SHARED = 0;

/**
 * Whose record the component at this place belongs to, given the `owners` of those before it. It is a number that
 * rises from patient to patient. What leads to several goes with the last, so nothing needs a later record.
 */
export function ownerOf(
  { needs, isPatient }: Pick<Workload, 'needs' | 'isPatient'>,
  members: number[],
  place: number,
  owners: ArrayLike<number>,
): number {
  let owner = members.some(isPatient) ? place + 1 : SHARED;
  for (const node of members)
    for (const target of edgesOf(needs, node)) owner = Math.max(owner, at(owners, target));
  return owner;
}

/** Groups components by their owner, with shared resources first. */
export function groupIntoRecords(workload: Workload): Components[] {
  const { needs, needsEarlier, components } = workload;
  const owner = new Uint32Array(needs.size);
  // How many commits in a row a node waits for within its record. Sorting by it keeps the cuts few.
  const depth = new Uint32Array(needs.size);
  components.forEach((members, index) => {
    const ownOwner = ownerOf(workload, members, index, owner);
    let ownDepth = 0;
    for (const node of members) {
      for (const target of edgesOf(needs, node))
        if (owner[target] === ownOwner) ownDepth = Math.max(ownDepth, at(depth, target));
      for (const target of edgesOf(needsEarlier, node))
        if (owner[target] === ownOwner) ownDepth = Math.max(ownDepth, at(depth, target) + 1);
    }
    for (const node of members) {
      owner[node] = ownOwner;
      depth[node] = ownDepth;
    }
  });
  const recordOf = (members: number[]): number => at(owner, at(members, 0));
  const sorted = components.sortedBy((members) => [recordOf(members), at(depth, at(members, 0))]);
  const records: Components[] = [];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && recordOf(sorted.at(end)) === recordOf(sorted.at(end - 1))) continue;
    records.push(sorted.slice(start, end));
    start = end;
  }
  return records;
}

/** Groups components by the longest way down from them, each level in the order in which it was staged. */
export function groupIntoLevels({ needs, components, chunkOf }: Workload): Components[] {
  const level = new Uint32Array(needs.size);
  for (const members of components) {
    let below = 0;
    for (const node of members)
      for (const target of edgesOf(needs, node)) below = Math.max(below, at(level, target));
    for (const node of members) level[node] = below + 1;
  }
  return [components.sortedBy((members) => [at(level, at(members, 0)), chunkOf(at(members, 0))])];
}
