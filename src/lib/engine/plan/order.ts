// The order of writing: the graph of what needs what, its cycles, and the transactions that are filled along it.
import { graph as createDag } from 'd3-dag';
import { IntList, LazyList } from '../../compact/compact';
import { at, RecentlyUsed } from './collections';
import type { PlanEntry } from './plan';
import type { ResourceSummary } from './summary';

export interface BatchLimits {
  entries: number;
  bytes: number;
}

export const DEFAULT_LIMITS: BatchLimits = { entries: 200, bytes: 4_000_000 };

/** How many staged rows a writer keeps in memory. */
export const CACHED_CHUNKS = 96;
/** Keeping a scattered record together could read a staged row for each resource. Up to so many reads of each are fine. */
const MAX_READS_PER_CHUNK = 16;
/** Twice as many transactions as ever run at once. */
const LEEWAY = 12;

export interface Workload {
  /** What must be created before, or together with, each node. */
  needs: Graph;
  /** The part of `needs` that must have committed before the node is sent. */
  needsEarlier: Graph;
  /** The nodes to write, as components in dependency order. */
  components: Components;
  summaryOf(node: number): ResourceSummary;
}

export interface Batch {
  nodes: number[];
  /** The batches that must have ended first. */
  needs: number[];
}

/** Fills transactions in dependency order, and returns them in an order in which they can start. */
export function fillBatches(workload: Workload, limits: BatchLimits): Batch[] {
  const byRecord = fill(groupIntoRecords(workload), workload, limits);
  const reads = countReads(byRecord, workload);
  if (reads.chunks > CACHED_CHUNKS && reads.total > reads.chunks * MAX_READS_PER_CHUNK) {
    const byLevel = fill([sortByLevel(workload)], workload, limits);
    if (countReads(byLevel, workload).total * 2 < reads.total) return order(byLevel, workload, nearlyInTurn);
  }
  return order(byRecord, workload);
}

function fill(groups: Components[], workload: Workload, limits: BatchLimits): number[][] {
  const batchOf = new Int32Array(workload.needs.size).fill(-1);
  const batches: number[][] = [];
  let current: number[] = [];
  let bytes = 0;

  const cut = (): void => {
    if (current.length > 0) batches.push(current);
    current = [];
    bytes = 0;
  };
  const cutUnlessFits = (nodes: number[]): void => {
    const added = nodes.reduce((sum, node) => sum + workload.summaryOf(node).bytes, 0);
    if (current.length + nodes.length > limits.entries || bytes + added > limits.bytes) cut();
  };

  for (const group of groups) {
    if (group.length > limits.entries) cut();
    else cutUnlessFits([...group].flat());
    for (const members of group) {
      cutUnlessFits(members);
      const isInCurrent = (target: number): boolean => batchOf[target] === batches.length;
      if (members.some((node) => edgesOf(workload.needsEarlier, node).some(isInCurrent))) cut();
      for (const node of members) {
        cutUnlessFits([node]);
        current.push(node);
        bytes += workload.summaryOf(node).bytes;
        batchOf[node] = batches.length;
      }
    }
  }
  cut();
  return batches;
}

/** How often writing would read a staged row, and how many rows there are to read. */
function countReads(batches: number[][], { summaryOf }: Workload): { total: number; chunks: number } {
  const [cache, all] = [new RecentlyUsed<number, boolean>(CACHED_CHUNKS), new Set<number>()];
  let total = 0;
  for (const nodes of batches) {
    for (const chunk of new Set(nodes.map((node) => summaryOf(node).body.chunk))) {
      all.add(chunk);
      cache.get(chunk, () => ++total > 0);
    }
  }
  return { total, chunks: all.size };
}

/**
 * A transaction of one level needs hundreds of the level before. If each also waits for a stretch of those
 * well before it, all that is earlier still has ended too, and need not be named.
 */
function nearlyInTurn(needed: number[], batch: number): number[] {
  const stretch = Array.from({ length: LEEWAY }, (_, step) => batch - LEEWAY - step);
  return [...stretch.filter((other) => other >= 0), ...needed.filter((other) => other > batch - LEEWAY)];
}

function order(batches: number[][], { needs }: Workload, waitsFor?: typeof nearlyInTurn): Batch[] {
  const batchOf = new Int32Array(needs.size).fill(-1);
  const dag = createDag<number, undefined>();
  const vertices = batches.map((_, batch) => dag.node(batch));
  batches.forEach((nodes, batch) => {
    const needed = new Set<number>();
    for (const node of nodes) for (const target of edgesOf(needs, node)) needed.add(at(batchOf, target));
    // What is not in an earlier batch is in this one, or closes a cycle that was too large and is linked last.
    const earlier = [...needed].filter((other) => other >= 0);
    for (const other of waitsFor?.(earlier, batch) ?? earlier)
      dag.link(at(vertices, other), at(vertices, batch));
    for (const node of nodes) batchOf[node] = batch;
  });
  // Neighbours in the order of filling read the same staged rows.
  const sorted = dag.topological(({ data }) => data);
  const places = new Map(sorted.map((vertex, place) => [vertex.data, place]));
  return sorted.map((vertex) => ({
    nodes: at(batches, vertex.data),
    needs: [...vertex.parents()].flatMap(({ data }) => places.get(data) ?? []),
  }));
}

/** The owner of what leads to no patient. */
export const SHARED = 0;

/**
 * Whose record the component at this place belongs to, given the `owners` of those before it: a number that
 * rises from patient to patient. What leads to several goes with the last, so nothing needs a later record.
 */
export function ownerOf(workload: Workload, members: number[], place: number, owners: Int32Array): number {
  const needed = highestNeeded(workload.needs, members, (node) => at(owners, node));
  const hasPatient = members.some((node) => workload.summaryOf(node).type === 'Patient');
  return Math.max(needed, hasPatient ? place + 1 : SHARED);
}

/** The highest value among the nodes that the members point at, or 0. */
function highestNeeded(graph: Graph, members: number[], valueOf: (node: number) => number): number {
  let highest = 0;
  for (const node of members)
    for (const target of edgesOf(graph, node)) highest = Math.max(highest, valueOf(target));
  return highest;
}

/** Groups components by their owner, with shared resources first. */
function groupIntoRecords(workload: Workload): Components[] {
  const { needs, needsEarlier, components } = workload;
  const owner = new Int32Array(needs.size);
  // How many commits in a row a node waits for within its record. Sorting by depth keeps the cuts few.
  const depth = new Uint32Array(needs.size);
  components.forEach((members, index) => {
    const ownOwner = ownerOf(workload, members, index, owner);
    const depthBy = (graph: Graph, commits: number): number =>
      highestNeeded(graph, members, (node) => (owner[node] === ownOwner ? at(depth, node) + commits : 0));
    const ownDepth = Math.max(depthBy(needs, 0), depthBy(needsEarlier, 1));
    for (const node of members) {
      owner[node] = ownOwner;
      depth[node] = ownDepth;
    }
  });
  const recordOf = (members: number[]): number => at(owner, at(members, 0));
  const sorted = components.sortedBy((members) => [recordOf(members), at(depth, at(members, 0))]);
  const records: Components[] = [];
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && recordOf(sorted.at(end)) === recordOf(sorted.at(end - 1))) continue;
    records.push(sorted.slice(start, end));
    start = end;
  }
  return records;
}

/** Sorts components by the longest way down from them, each level in the order in which it was staged. */
function sortByLevel({ needs, components, summaryOf }: Workload): Components {
  const level = new Uint32Array(needs.size);
  for (const members of components) {
    const below = highestNeeded(needs, members, (node) => at(level, node));
    for (const node of members) level[node] = below + 1;
  }
  return components.sortedBy(([first = 0]) => [at(level, first), summaryOf(first).body.chunk]);
}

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

/** Edges of node n are `targets[offsets[n]]` up to `targets[offsets[n + 1]]`. They point at what n needs. */
export interface Graph {
  size: number;
  offsets: Uint32Array;
  targets: Uint32Array;
}

/** Strongly connected components, each as a list of its members. */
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
  const [offsets, targets] = [new Uint32Array(size + 1), new Uint32Array(graph.targets.length)];
  for (const target of graph.targets) offsets[target] = at(offsets, target) + 1;
  for (let node = 1; node <= size; node++) offsets[node] = at(offsets, node) + at(offsets, node - 1);
  // Each offset is now the end of its node's edges, and moves back to their start as they are filled in.
  for (let node = size - 1; node >= 0; node--)
    for (const target of edgesOf(graph, node)) targets[(offsets[target] = at(offsets, target) - 1)] = node;
  return { size, offsets, targets };
}

/**
 * Tarjan's strongly connected components, without recursion. Each comes after those it needs. Within one,
 * members stand in the order in which the search left them, so only the links that close a cycle point forward.
 */
export function findComponents({ size, offsets, targets }: Graph): Components {
  const [placed, ends] = [new IntList(), new IntList()];
  const [visit, low, isPlaced] = [new Uint32Array(size), new Uint32Array(size), new Uint8Array(size)];
  const cursor = offsets.slice(0, size);
  const [path, left]: [number[], number[]] = [[], []];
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
