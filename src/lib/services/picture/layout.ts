// Lays out the preview's picture: types as boxes, each to the right of those that it refers to.
import {
  coordGreedy,
  coordSimplex,
  decrossDfs,
  decrossTwoLayer,
  graph as createDag,
  layeringLongestPath,
  layeringSimplex,
  sugiyama,
  type Graph,
  type GraphNode,
} from 'd3-dag';
import { at } from '../../engine/plan/collections';
import type { TypeReference } from '../../engine/plan/describe';

export type Point = [x: number, y: number];

export interface Box {
  type: string;
  width: number;
  height: number;
}

export interface Picture {
  width: number;
  height: number;
  /** Each at its centre, from left to right. */
  boxes: Array<Box & { centre: Point }>;
  /** Each from the edge of the box that refers. A type's references to itself have none. */
  arrows: Array<TypeReference & { points: Point[] }>;
}

const GAP = { between: 52, within: 9 };
const ARROWHEAD = 8;
/** With more than this, the layout that looks best takes seconds. */
const FEW_ARROWS = 90;

export function layOut(boxes: Box[], references: TypeReference[]): Picture {
  const dag = createDag<Box, TypeReference>();
  const nodes = new Map(boxes.map((box) => [box.type, dag.node(box)]));
  // The heaviest come first, so that only light ones are turned around to keep the graph acyclic.
  for (const reference of references.toSorted((a, b) => b.count - a.count)) {
    const [from, to] = [nodes.get(reference.from), nodes.get(reference.to)];
    if (!from || !to || from === to) continue;
    if (leadsTo(from, to)) dag.link(from, to, reference);
    else dag.link(to, from, reference);
  }
  if (boxes.length === 0) return { width: 0, height: 0, boxes: [], arrows: [] };

  const size = arrange(dag);
  const halfColumns = new Map<number, number>();
  for (const { y, data } of dag.nodes())
    halfColumns.set(y, Math.max(halfColumns.get(y) ?? 0, data.width / 2));
  return {
    width: size.height,
    height: size.width,
    boxes: [...dag.nodes()]
      .sort((a, b) => a.y - b.y || a.x - b.x)
      .map(({ x, y, data }) => ({ ...data, centre: [y, x] })),
    arrows: [...dag.links()].map(({ source, target, data, points }) => {
      const route = routeOf(points, [source.data, target.data], halfColumns);
      return { ...data, points: source.data.type === data.from ? route : route.reverse() };
    }),
  };
}

function leadsTo(start: GraphNode<Box>, end: GraphNode<Box>): boolean {
  const seen = new Set([start]);
  for (const node of seen) for (const child of node.children()) seen.add(child);
  return seen.has(end);
}

/** d3-dag's layers run downwards, so its x and y are the picture's y and x. */
function arrange(dag: Graph<Box, TypeReference>): { width: number; height: number } {
  const layout = sugiyama()
    .nodeSize(({ data }: GraphNode<Box>) => [data.height, data.width] as const)
    .gap([GAP.within, GAP.between]);
  return dag.nlinks() <= FEW_ARROWS
    ? layout.layering(layeringSimplex()).decross(decrossTwoLayer()).coord(coordSimplex())(dag)
    : layout.layering(layeringLongestPath()).decross(decrossDfs()).coord(coordGreedy())(dag);
}

/** Pairs of points. It runs level between the two of a pair, past a column's boxes, and bends only between pairs. */
function routeOf(points: Point[], [left, right]: [Box, Box], halfColumns: Map<number, number>): Point[] {
  const route = points.flatMap(([y, x]): Point[] => {
    const half = (halfColumns.get(x) ?? 0) + ARROWHEAD;
    return [
      [x - half, y],
      [x + half, y],
    ];
  });
  at(route, 0)[0] = at(points, 0)[1] + left.width / 2;
  at(route, route.length - 1)[0] = at(points, points.length - 1)[1] - right.width / 2;
  return route;
}
