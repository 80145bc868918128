// Two orders of dependency in which to fill transactions. Each gives groups of components.
import type { Workload } from './batches';
import { at } from './collections';
import { edgesOf, type Components } from './graph';

/**
 * Groups components by the last patient they lead to, with shared resources first. Nothing needs a later
 * patient than its own, so the order stays one of dependency.
 */
export function groupIntoRecords({ needs, needsEarlier, components, isPatient }: Workload): Components[] {
  const owner = new Uint32Array(needs.size);
  // How many commits in a row a node waits for within its record. Sorting by it keeps the cuts few.
  const depth = new Uint32Array(needs.size);
  components.forEach((members, index) => {
    let ownOwner = members.some(isPatient) ? index + 1 : 0;
    let ownDepth = 0;
    for (const node of members) {
      for (const target of edgesOf(needs, node)) ownOwner = Math.max(ownOwner, at(owner, target));
    }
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
  const ownerOf = (members: number[]): number => at(owner, at(members, 0));
  const sorted = components.sortedBy((members) => [ownerOf(members), at(depth, at(members, 0))]);
  const records: Components[] = [];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && ownerOf(sorted.at(end)) === ownerOf(sorted.at(end - 1))) continue;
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
