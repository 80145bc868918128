import { at } from '../plan/collections';
import { buildGraph, edgesOf, findComponents } from '../plan/order';
import type { Copy } from '../run/outcomes';

/** One resource, or one cycle. Within a cycle, only the links that close it point to an earlier member. */
export interface Unit {
  members: Copy[];
  /** Units of one level do not refer to each other. */
  level: number;
}

/** Each unit comes after all that refer to it. */
export function dependentsFirst(copies: Copy[], links: Map<string, string[]>): Unit[] {
  const places = new Map(copies.map(({ reference }, place) => [reference, place]));
  const graph = buildGraph(copies.length, (place) =>
    (links.get(at(copies, place).reference) ?? []).flatMap((address) => places.get(address) ?? []),
  );
  const levels = new Uint32Array(copies.length);
  const units = [...findComponents(graph)].reverse().map((members): Unit => {
    const level = members.reduce((most, place) => Math.max(most, at(levels, place)), 0);
    for (const place of members)
      for (const referent of edgesOf(graph, place))
        levels[referent] = Math.max(at(levels, referent), level + 1);
    return { members: members.reverse().map((place) => at(copies, place)), level };
  });
  return units.sort((a, b) => a.level - b.level);
}

/** Groups of up to `most` resources. A cycle stays whole, and so may be larger. */
export function* inRequests(units: Unit[], most: number, maySpanLevels: boolean): Generator<Unit[]> {
  let [group, size]: [Unit[], number] = [[], 0];
  for (const unit of units) {
    const fits = size + unit.members.length <= most && (maySpanLevels || unit.level === group[0]?.level);
    if (group.length > 0 && !fits) {
      yield group;
      [group, size] = [[], 0];
    }
    group.push(unit);
    size += unit.members.length;
  }
  if (group.length > 0) yield group;
}
