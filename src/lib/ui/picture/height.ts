import type { Preview } from '$lib/engine/plan/plan';

/** Between two boxes of a column, or two arrows that pass it. */
const GAP = 9;
const STAGGERING = 1.2;

/** About how high the picture will be, without its layout: the fullest column's boxes, and the arrows that pass it. */
export function foreseeHeight(
  { types, references = [] }: Pick<Preview, 'types' | 'references'>,
  boxHeight: number,
): number {
  const arrows = references.filter(({ from, to }) => from !== to);
  const columns = new Map<string, number>();
  function columnOf(type: string): number {
    if (!columns.has(type)) {
      // Ends a cycle.
      columns.set(type, -1);
      columns.set(
        type,
        Math.max(0, ...arrows.flatMap(({ from, to }) => (from === type ? columnOf(to) + 1 : []))),
      );
    }
    return columns.get(type) ?? 0;
  }
  const heightOf = (column: number): number =>
    types.filter(({ type }) => columnOf(type) === column).length * (boxHeight + GAP) +
    arrows.filter(({ from, to }) => columnOf(to) < column && column < columnOf(from)).length * GAP;
  // Columns are staggered to keep their arrows straight.
  return Math.max(0, ...types.map(({ type }) => heightOf(columnOf(type)))) * STAGGERING;
}
