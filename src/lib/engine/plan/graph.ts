import { IntList, LazyList } from '../../compact/compact';
import { at } from './collections';

/** Edges of node n are `targets[offsets[n]]` up to `targets[offsets[n + 1]]`. They point at what n needs. */
export interface Graph {
  size: number;
  offsets: Uint32Array;
  targets: Uint32Array;
}

/** Each is a list of its members. */
export type Components = LazyList<number[]>;

export function buildGraph(size: number, edgesOf: (node: number) => number[]): Graph {
  const offsets = new Uint32Array(size + 1);
  const targets = new IntList();
  for (let node = 0; node < size; node++) {
    for (const target of edgesOf(node)) targets.push(target);
    offsets[node + 1] = targets.length;
  }
  return { size, offsets, targets: new Uint32Array(targets.view()) };
}

export function edgesOf({ offsets, targets }: Graph, node: number): Uint32Array {
  return targets.subarray(at(offsets, node), at(offsets, node + 1));
}

export function reverse(graph: Graph): Graph {
  const { size } = graph;
  const offsets = new Uint32Array(size + 1);
  for (const target of graph.targets) offsets[target + 1] = at(offsets, target + 1) + 1;
  for (let node = 0; node < size; node++) offsets[node + 1] = at(offsets, node + 1) + at(offsets, node);
  const free = offsets.slice();
  const targets = new Uint32Array(graph.targets.length);
  for (let node = 0; node < size; node++) {
    for (const target of edgesOf(graph, node)) {
      targets[at(free, target)] = node;
      free[target] = at(free, target) + 1;
    }
  }
  return { size, offsets, targets };
}

/**
 * Tarjan's strongly connected components, without recursion. Each comes after those it needs. Within one,
 * members stand in the order in which the search left them, so only the links that close a cycle point forward.
 */
export function findComponents({ size, offsets, targets }: Graph): Components {
  const [placed, ends] = [new IntList(), new IntList()];
  const visit = new Uint32Array(size);
  const low = new Uint32Array(size);
  const cursor = offsets.slice(0, size);
  const isPlaced = new Uint8Array(size);
  const path: number[] = [];
  const left: number[] = [];
  let visits = 0;

  const enter = (node: number): void => {
    visit[node] = low[node] = ++visits;
    path.push(node);
  };
  const leave = (node: number): void => {
    path.pop();
    left.push(node);
    const parent = path.at(-1);
    if (parent !== undefined) low[parent] = Math.min(at(low, parent), at(low, node));
    if (low[node] !== visit[node]) return;
    let start = left.length - 1;
    while (start > 0 && at(visit, at(left, start - 1)) > at(visit, node)) start--;
    for (const member of left.splice(start)) {
      isPlaced[member] = 1;
      placed.push(member);
    }
    ends.push(placed.length);
  };

  for (let root = 0; root < size; root++) {
    if (visit[root] === 0) enter(root);
    for (let node = path.at(-1); node !== undefined; node = path.at(-1)) {
      const edge = at(cursor, node);
      if (edge === offsets[node + 1]) {
        leave(node);
        continue;
      }
      cursor[node] = edge + 1;
      const target = at(targets, edge);
      if (visit[target] === 0) enter(target);
      else if (!isPlaced[target]) low[node] = Math.min(at(low, node), at(visit, target));
    }
  }
  return new LazyList(ends.length, (component) => {
    const members: number[] = [];
    for (let place = component && ends.at(component - 1); place < ends.at(component); place++)
      members.push(placed.at(place));
    return members;
  });
}
