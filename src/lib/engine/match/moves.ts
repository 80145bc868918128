// Once a copy's linkage is forgotten, its resource is copied a second time. What refers to the first copy must stay there.
import { BulkReader } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { deriveId } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { destinationsIn, pointsAlike, type EarlierCopy, type Matched } from '../plan/decide';
import type { Nodes } from '../plan/nodes';
import { addressesIn } from '../run/outcomes';
import type { Run } from '../run/run';

/**
 * Puts in conflict each copy that an update would move from a resource that the target still holds, and that linkage
 * does not know, to one of Ferry's copies. `choosesIds` if what is created gets derived or kept ids.
 */
export async function refuseMoves(
  run: Run,
  nodes: Nodes,
  matched: Matched,
  linkage: Map<string, LinkageRow>,
  choosesIds: boolean,
): Promise<void> {
  const { earlier, derivedIds } = matched;
  /** By the address of their copy. */
  const relinked = new Map<string, number>();
  for (const [node, copy] of earlier) {
    const isUpdated = 'reference' in copy && !copy.isLeftAlone && !copy.isNewer && !copy.isEditedOnTarget;
    if (isUpdated && !pointsAlike(copy, destinationsIn(nodes, matched, node)))
      relinked.set(copy.reference, node);
  }
  if (relinked.size === 0) return;

  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const known = new Set<string>();
  // A row without a digest has no source.
  for (const { reference, digest } of linkage.values()) if (digest !== '') known.add(reference);
  const addressOf = (node: number): string => {
    const { summary, identity } = nodes.at(node);
    return `${summary.type}/${choosesIds ? (derivedIds.get(node) ?? deriveId(hash, identity)) : ''}`;
  };
  /** By node, what its copy would no longer refer to. */
  const left = new Map<number, string[]>();
  const reader = new BulkReader(run.target);
  for await (const { found } of reader.read(relinked.keys())) {
    for (const [reference, resource] of found) {
      const node = relinked.get(reference) as number;
      const destinations = destinationsIn(nodes, matched, node);
      const next = destinations.map((to) => (typeof to === 'number' ? addressOf(to) : to));
      const now = addressesIn(definitions, run.target.capabilities, resource);
      const gained = nodes.at(node).targets.flatMap((target, link) => {
        const address = next[link];
        const isCopy = typeof target === 'number' || known.has(address ?? '');
        return address && isCopy && !now.includes(address) ? typeIn(address) : [];
      });
      const lost = now.filter((address) => !next.includes(address) && !known.has(address));
      left.set(
        node,
        lost.filter((address) => gained.includes(typeIn(address))),
      );
    }
  }

  /** What the target still holds of those, and whether it is part of a patient's record. */
  const standing = new Map<string, boolean>();
  for await (const { found, refused } of reader.read([...left.values()].flat())) {
    for (const address of refused.keys()) standing.set(address, true);
    for (const [address, resource] of found) {
      const addresses = [address, ...addressesIn(definitions, run.target.capabilities, resource)];
      standing.set(address, addresses.map(typeIn).includes('Patient'));
    }
  }
  for (const [reference, node] of relinked) {
    // The source itself may have given it another practitioner, say.
    const { isChangedAtSource } = earlier.get(node) as EarlierCopy;
    const address = left
      .get(node)
      ?.find((one) => (isChangedAtSource ? standing.get(one) : standing.has(one)));
    if (!address) continue;
    earlier.set(node, {
      doubt: `Its copy ${reference} refers to ${address}, which linkage does not know, as after a job was forgotten. An update would move it to what may be a second copy of that, so it stays as it is.`,
    });
  }
}
