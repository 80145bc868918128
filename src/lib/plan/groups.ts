// Two orders of dependency in which to fill transactions. Each gives groups of components.
import type { Workload } from './batches';
import { at, groupBy } from './collections';
import { edgesOf } from './graph';

/**
 * Groups components by the last patient they lead to, with shared resources first. Nothing needs a later
 * patient than its own, so the order stays one of dependency.
 */
export function groupIntoRecords({ needs, needsEarlier, components, isPatient }: Workload): number[][][] {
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
  const depthOf = (members: number[]): number => at(depth, at(members, 0));
  const records = [...groupBy(components, ownerOf)].sort(([a], [b]) => a - b);
  return records.map(([, record]) => record.sort((a, b) => depthOf(a) - depthOf(b)));
}

/** Groups components by the longest way down from them, each level in the order in which it was staged. */
export function groupIntoLevels({ needs, components, chunkOf }: Workload): number[][][] {
  const level = new Uint32Array(needs.size);
  for (const members of components) {
    let below = 0;
    for (const node of members)
      for (const target of edgesOf(needs, node)) below = Math.max(below, at(level, target));
    for (const node of members) level[node] = below + 1;
  }
  const levelOf = (members: number[]): number => at(level, at(members, 0));
  const chunks = Uint32Array.from(level, (_, node) => chunkOf(node));
  const placeOf = (members: number[]): number => at(chunks, at(members, 0));
  return [components.toSorted((a, b) => levelOf(a) - levelOf(b) || placeOf(a) - placeOf(b))];
}
