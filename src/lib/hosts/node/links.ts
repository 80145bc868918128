// The pairs of source and copy that the library can return. Stored linkage has only hashes, so they come from staging.
import type { Job } from '../../engine/job/job';
import { placeNameOf, shortNameOf } from '../../engine/plan/summary';
import { loadOutcomes } from '../../engine/store/journal';
import { readRows, type Store } from '../../engine/store/store';

export interface Link {
  /** `Type/id` on the source. For an entry without an id, its `fullUrl` or else its type. */
  source: string;
  /** `Type/id` on the target. */
  target: string;
  /** For a resource from a file: the file's name and the entry's number. Two files may use one id for different things. */
  place?: string;
}

/** The job's pairs of source and copy, in the order in which the resources were read. */
export async function listLinks(store: Store, { id: jobId }: Job): Promise<Link[]> {
  const outcomes = await loadOutcomes(store, jobId);
  const targets = new Map<string, string | undefined>();
  for await (const { items, skipped } of readRows(store.typeIndex, { jobId })) {
    const earlier = new Map(skipped);
    for (const [node, , chunk, slot] of items)
      targets.set(`${chunk} ${slot}`, outcomes.has(node) ? outcomes.get(node)?.reference : earlier.get(node));
  }
  const links: Link[] = [];
  for await (const { items: summaries } of readRows(store.summaries, { jobId })) {
    for (const summary of summaries) {
      const { id, fullUrl, origin, body } = summary;
      const target = targets.get(`${body.chunk} ${body.slot}`);
      const source = (id === undefined && fullUrl) || shortNameOf(summary);
      if (target) links.push({ source, target, ...(origin && { place: placeNameOf(summary) }) });
    }
  }
  return links;
}
