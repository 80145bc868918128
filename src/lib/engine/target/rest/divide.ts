import { at } from '../../plan/collections';
import type { BatchLimits } from '../../plan/order';
import type { PlanEntry } from '../../plan/plan';

type Parts = [first: PlanEntry[], second: PlanEntry[]];

/** For a target that may write one entry and not another: those that need none of the others. */
export function takeLevel(entries: PlanEntry[]): PlanEntry[] {
  const created = new Set<unknown>();
  return entries.filter(({ node, links, existing }) => {
    const isFree = !links.some(({ to }) => created.has(to));
    if (!existing) created.add(node);
    return isFree;
  });
}

/** As many as the limits allow. A cycle is split for those, but not to keep to the `preferred` number of entries. */
export function takeFitting(entries: PlanEntry[], limits: BatchLimits, preferred: number): PlanEntry[] {
  let bytes = 0;
  const overflow = entries.findIndex(
    (entry, place) => (bytes += entry.bytes) > limits.bytes || place >= limits.entries,
  );
  const fitting = overflow < 0 ? entries.length : Math.max(overflow, 1);
  const cuts = [...cutsIn(entries), entries.length].filter((cut) => cut <= fitting);
  return entries.slice(0, cuts.findLast((cut) => cut <= preferred) ?? cuts[0] ?? fitting);
}

/** Splits nearest the middle. Undefined if the entries are one cycle, or one resource. */
export function halveBetweenCycles(entries: PlanEntry[]): Parts | undefined {
  const distance = (place: number): number => Math.abs(place - entries.length / 2);
  const [cut] = cutsIn(entries).sort((a, b) => distance(a) - distance(b));
  return cut === undefined ? undefined : splitAt(entries, cut);
}

export function splitAt(entries: PlanEntry[], cut: number): Parts {
  return [entries.slice(0, cut), entries.slice(cut)];
}

/** The places that split no cycle. */
function cutsIn(entries: PlanEntry[]): number[] {
  return [...entries.keys()].filter(
    (place) => place > 0 && at(entries, place).component !== at(entries, place - 1).component,
  );
}
