import type { Resource } from '../../fhir/resource';
import { at } from '../plan/collections';
import { isMasked, type Matched } from '../plan/decide';
import { isNode } from '../plan/nodes';
import { nameOf } from '../plan/summary';
import type { Run } from '../run/run';
import { applyLinks, type Bodies } from '../stage/bodies';

/** A node's content as the job would send it. `linkTo` gives the text of a link to what is still to be created. */
export async function readAsSent(
  { run, matching, bodies }: { run: Run; matching: Matched; bodies: Bodies },
  node: number,
  linkTo: (node: number) => string,
): Promise<Resource> {
  const { summary, targets } = matching.nodes.at(node);
  const destinations = matching
    .destinationsOf(node)
    .map((to, link) => (isNode(to) ? linkTo(to) : to === undefined ? at(summary.links, link).text : to));
  const links = summary.links.map((link, place) =>
    isMasked(targets[place]) && destinations[place] === null ? { ...link, isMasked: true } : link,
  );
  const entry = { name: nameOf(summary), type: summary.type, links };
  return applyLinks(await run.definitions(), await bodies.load(summary.body), entry, destinations).resource();
}
