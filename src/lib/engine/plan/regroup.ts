import { at } from './collections';
import { buildGraph, findComponents } from './graph';
import type { PlanEntry } from './plan';

/** Orders one transaction's entries and finds their cycles again, after their links have changed. */
export function regroup(entries: PlanEntry[]): PlanEntry[] {
  const places = new Map<unknown, number>(entries.map(({ node }, place) => [node, place]));
  const graph = buildGraph(entries.length, (place) =>
    at(entries, place).links.flatMap(({ to }) => places.get(to) ?? []),
  );
  return [...findComponents(graph)].flatMap((members, component) =>
    members.sort((a, b) => a - b).map((place) => ({ ...at(entries, place), component })),
  );
}
