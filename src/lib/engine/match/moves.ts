import { BulkReader } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { derivedIdOf } from '../linkage/ids';
import { isNode } from '../plan/nodes';
import { addressesIn } from '../run/read-back';
import type { Run } from '../run/run';
import { findLinkageAt } from '../store/linkage';
import type { Matching } from './matcher';

/**
 * Once a copy's linkage is forgotten, its resource is copied a second time. What refers to the first copy must stay
 * there, so an update that would move a link from a resource unknown to linkage to one of Ferry's copies is a conflict.
 */
export async function blockMoves(run: Run, matching: Matching): Promise<void> {
  // A reset moves back whatever links the tests have moved.
  if (run.job.recipe.options.reset) return;
  const { nodes, derivedIds, guarantee } = matching;
  /** By the address of their copy. */
  const relinked = new Map<string, number>();
  for (const [node, copy] of matching.copies())
    if (
      !copy.isLeftAlone &&
      !copy.isMatch &&
      !copy.isNewer &&
      !copy.isEditedOnTarget &&
      !matching.pointsAlike(node, copy)
    )
      relinked.set(copy.reference, node);
  if (relinked.size === 0) return;

  const [hash, definitions, reader] = [await run.hash(), await run.definitions(), new BulkReader(run.target)];
  const linksOf = (resource: Resource): string[] =>
    addressesIn(definitions, run.target.capabilities, resource);
  const addressOf = (node: number): string => {
    const { summary, identity } = nodes.at(node);
    const id =
      guarantee?.kind === 'derived' ? (derivedIds.get(node) ?? derivedIdOf(run.job, hash, identity)) : '';
    return `${summary.type}/${id}`;
  };
  /** By node, the links that its copy would lose, and those that it would gain: to resources of this job, or to others. */
  const changes = new Map<number, Record<'lost' | 'toOwn' | 'toOthers', string[]>>();
  for await (const { found } of reader.read(relinked.keys())) {
    for (const [reference, resource] of found) {
      const node = relinked.get(reference) as number;
      const [now, { targets }] = [linksOf(resource), nodes.at(node)];
      const next = matching.destinationsOf(node).map((to) => (isNode(to) ? addressOf(to) : to));
      const gained = (isOwn: boolean): string[] =>
        next.flatMap((to, link) => (to && !now.includes(to) && isNode(targets[link]) === isOwn ? to : []));
      const lost = now.filter((address) => !next.includes(address));
      if (lost.length > 0) changes.set(node, { lost, toOwn: gained(true), toOthers: gained(false) });
    }
  }
  const addresses = [...changes.values()].flatMap(({ lost, toOthers }) => [...lost, ...toOthers]);
  const rows = await findLinkageAt(run.store, run.job.target, addresses);
  // A row without a digest has no source.
  const isKnown = (address: string): unknown => rows.get(address)?.some(({ digest }) => digest !== '');
  for (const change of changes.values()) {
    const types = [...change.toOwn, ...change.toOthers.filter(isKnown)].map(typeIn);
    change.lost = change.lost.filter((address) => !isKnown(address) && types.includes(typeIn(address)));
  }

  /** For each of those that the target still holds, whether it is part of a patient's record. */
  const held = new Map<string, boolean>();
  for await (const { found, refused } of reader.read([...changes.values()].flatMap(({ lost }) => lost))) {
    for (const address of refused.keys()) held.set(address, true);
    for (const [address, resource] of found)
      held.set(address, [address, ...linksOf(resource)].map(typeIn).includes('Patient'));
  }
  for (const [reference, node] of relinked) {
    // The source itself may have given the resource another practitioner, say.
    const isChanged = matching.copyOf(node)?.isChangedAtSource;
    const address = changes.get(node)?.lost.find((one) => (isChanged ? held.get(one) : held.has(one)));
    const conflict = `Its copy ${reference} refers to ${address}, which linkage does not know, as after a job was forgotten. An update would move it to what may be a second copy of that, so it stays as it is.`;
    if (address) matching.addConflict(node, conflict, reference);
  }
}
