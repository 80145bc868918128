// Nothing is written that would refer to what is not there. Planning, writing and `$import` all hold back by this rule.
import { append } from './collections';
import type { PlanEntry } from './plan';

/**
 * Finds all that depends on the `absent` nodes, directly or through others, and so the whole of any cycle among them.
 * Gives each with the node that it is held back for, nearest first. A node that is not `due` to be written is neither
 * held back nor followed. Each link is looked at once.
 */
export function findDependents(
  absent: Iterable<number>,
  referrers: { get(node: number): Iterable<number> | undefined },
  isDue: (node: number) => boolean,
): Map<number, number> {
  const causes = new Map<number, number>();
  const follow = (cause: number): void => {
    for (const node of referrers.get(cause) ?? [])
      if (!causes.has(node) && isDue(node)) causes.set(node, cause);
  };
  for (const node of absent) follow(node);
  // Iteration also reaches the keys that are added meanwhile.
  for (const node of causes.keys()) follow(node);
  return causes;
}

/** Adds to `referrers`, for each node that is still to be created, those of the entries that refer to it. */
export function indexReferrers(
  entries: PlanEntry[],
  referrers = new Map<number, number[]>(),
): Map<number, number[]> {
  for (const { node, links } of entries)
    for (const { to } of links) if (typeof to === 'number') append(referrers, to, node);
  return referrers;
}
