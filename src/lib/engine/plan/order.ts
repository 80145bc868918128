// The order of writing: the graph of what needs what, its cycles, and the transactions that are filled along it.
// d3-dag has no strongly connected components and is too heavy for a graph of resources, so it orders only the transactions.
import { graph as createDag } from 'd3-dag';
import { IntList, LazyList, orderBy } from '../../compact/lists';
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
/** How many transactions `nearlyInTurn` lets overlap: twice as many as ever run at once. */
const OVERLAP_BATCHES = 12;
/** The plan's one record lists what each transaction needs. Beyond so many in all, they go nearly in turn. */
const MOST_WAITS = 1_000_000;
const BATCHES_PER_DAG = 500;

export interface Workload {
  /** What must be created before, or together with, each node. */
  needs: Graph;
  /**
   * The part of `needs` that must have committed before the node is sent. Many servers replace placeholders only in
   * references, so an attachment, a narrative or an extension on a primitive has to be given the final id.
   */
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

/** Lists of nodes, such as the members of components or of transactions. */
type NodeLists = LazyList<number[]>;

/** Each list ends where `ends` says, and the next begins there. */
function listsIn(nodes: IntList, ends: IntList): NodeLists {
  return new LazyList(ends.length, (list) => nodes.slice(list && ends.at(list - 1), ends.at(list)));
}

/** Fills transactions in dependency order, and returns them in an order in which they can start. */
export function fillBatches(workload: Workload, limits: BatchLimits): LazyList<Batch> {
  const byRecord = fill(groupIntoRecords(workload), workload, limits);
  const reads = countReads(byRecord, workload);
  if (reads.chunks > CACHED_CHUNKS && reads.total > reads.chunks * MAX_READS_PER_CHUNK) {
    const byLevel = fill([sortByLevel(workload)], workload, limits);
    if (countReads(byLevel, workload).total * 2 < reads.total) return order(byLevel, workload, nearlyInTurn);
  }
  return order(byRecord, workload);
}

function fill(groups: Iterable<Components>, workload: Workload, limits: BatchLimits): NodeLists {
  const { needsEarlier, summaryOf } = workload;
  const [nodes, ends] = [new IntList(), new IntList()];
  const current = new Set<number>();
  let bytes = 0;

  const cut = (): void => {
    if (current.size > 0) ends.push(nodes.length);
    current.clear();
    bytes = 0;
  };
  const cutUnlessFits = (count: number, added: number): void => {
    if (current.size + count > limits.entries || bytes + added > limits.bytes) cut();
  };
  const cutUnlessAllFit = (some: number[]): void =>
    cutUnlessFits(
      some.length,
      some.reduce((sum, node) => sum + summaryOf(node).bytes, 0),
    );
  const needsCurrent = (node: number): boolean =>
    edgesOf(needsEarlier, node).some((target) => current.has(target));

  for (const group of groups) {
    if (group.length > limits.entries) cut();
    else cutUnlessAllFit([...group].flat());
    group.forEach((members) => {
      if (members.length > 1) cutUnlessAllFit(members);
      if (needsEarlier.targets.length > 0 && members.some(needsCurrent)) cut();
      for (const node of members) {
        const added = summaryOf(node).bytes;
        cutUnlessFits(1, added);
        nodes.push(node);
        current.add(node);
        bytes += added;
      }
    });
  }
  cut();
  return listsIn(nodes, ends);
}

/** How often writing would read a staged row, and how many rows there are to read. */
function countReads(batches: NodeLists, { summaryOf }: Workload): { total: number; chunks: number } {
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
  const stretch = Array.from({ length: OVERLAP_BATCHES }, (_, step) => batch - OVERLAP_BATCHES - step);
  return [
    ...stretch.filter((other) => other >= 0),
    ...needed.filter((other) => other > batch - OVERLAP_BATCHES),
  ];
}

function order(batches: NodeLists, workload: Workload, waitsFor?: typeof nearlyInTurn): LazyList<Batch> {
  const batchOf = new Int32Array(workload.needs.size).fill(-1);
  const waits = buildGraph(batches.length, (batch) => {
    const [nodes, needed] = [batches.at(batch), new Set<number>()];
    for (const node of nodes)
      for (const target of edgesOf(workload.needs, node)) needed.add(batchOf[target] as number);
    for (const node of nodes) batchOf[node] = batch;
    // What is not in an earlier batch is in this one, or closes a cycle that was too large and is linked last.
    const earlier = [...needed].filter((other) => other >= 0);
    return waitsFor?.(earlier, batch) ?? earlier;
  });
  if (!waitsFor && waits.targets.length > MOST_WAITS) return order(batches, workload, nearlyInTurn);
  return inOrderOf(sortTopologically(waits), batches, waits);
}

/** A function of its own, so that the list holds on to nothing else. */
function inOrderOf(sorted: number[], batches: NodeLists, waits: Graph): LazyList<Batch> {
  const places = new Int32Array(sorted.length);
  sorted.forEach((batch, place) => (places[batch] = place));
  return new LazyList(sorted.length, (place) => ({
    nodes: batches.at(at(sorted, place)),
    needs: edgesOf(waits, at(sorted, place)).map((batch) => at(places, batch)),
  }));
}

/** Sorts a stretch of batches at a time, since d3-dag needs 500 bytes for each link. No batch needs one of a later stretch. */
function sortTopologically(waits: Graph): number[] {
  const sorted: number[] = [];
  for (let start = 0; start < waits.size; start += BATCHES_PER_DAG) {
    const [dag, length] = [createDag<number, undefined>(), Math.min(BATCHES_PER_DAG, waits.size - start)];
    const vertices = Array.from({ length }, (_, place) => dag.node(start + place));
    for (const vertex of vertices)
      for (const other of edgesOf(waits, vertex.data))
        if (other >= start) dag.link(at(vertices, other - start), vertex);
    // Neighbours in the order of filling read the same staged rows.
    for (const { data } of dag.topological(({ data }) => data)) sorted.push(data);
  }
  return sorted;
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
  const { offsets, targets } = graph;
  for (const node of members)
    for (let edge = offsets.at(node), end = offsets.at(node + 1); edge < end; edge++)
      highest = Math.max(highest, valueOf(targets.at(edge)));
  return highest;
}

/** Groups components by their owner, with shared resources first. */
function* groupIntoRecords(workload: Workload): Generator<Components> {
  const { owners, depths } = rankComponents(workload);
  const places = orderBy(owners, depths);
  const sorted = workload.components.select(places);
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && owners.at(places.at(end)) === owners.at(places.at(start))) continue;
    yield sorted.slice(start, end);
    start = end;
  }
}

/** A depth is how many commits in a row a component waits for within its record. Sorting by it keeps the cuts few. */
function rankComponents(workload: Workload): Record<'owners' | 'depths', IntList> {
  const { needs, needsEarlier, components } = workload;
  const [owners, depths] = [new IntList(), new IntList()];
  const owner = new Int32Array(needs.size);
  const depth = needsEarlier.targets.length > 0 ? new Int32Array(needs.size) : undefined;
  components.forEach((members, index) => {
    const ownOwner = ownerOf(workload, members, index, owner);
    const depthBy = (graph: Graph, commits: number): number =>
      depth
        ? highestNeeded(graph, members, (to) => (owner[to] === ownOwner ? at(depth, to) + commits : 0))
        : 0;
    const ownDepth = Math.max(depthBy(needs, 0), depthBy(needsEarlier, 1));
    for (const node of members) {
      owner[node] = ownOwner;
      if (depth) depth[node] = ownDepth;
    }
    owners.push(ownOwner);
    depths.push(ownDepth);
  });
  return { owners, depths };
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

/** The edges of node n are in `targets`, from `offsets.at(n)` up to `offsets.at(n + 1)`. They point at what n needs. */
export interface Graph {
  size: number;
  offsets: IntList;
  targets: IntList;
}

/** Strongly connected components, each as a list of its members. */
export type Components = NodeLists;

export function buildGraph(size: number, edgesOf: (node: number) => number[]): Graph {
  const [offsets, targets] = [IntList.from([0]), new IntList()];
  for (let node = 0; node < size; node++) {
    for (const target of edgesOf(node)) targets.push(target);
    offsets.push(targets.length);
  }
  return { size, offsets, targets };
}

export function edgesOf({ offsets, targets }: Graph, node: number): number[] {
  return targets.slice(offsets.at(node), offsets.at(node + 1));
}

/** The graph with its edges turned round. They may lead to another kind of node, of which there are `size`. */
export function reverse(graph: Graph, size = graph.size): Graph {
  const [offsets, targets] = [new Int32Array(size + 1), new Int32Array(graph.targets.length)];
  for (let edge = 0; edge < targets.length; edge++) (offsets[graph.targets.at(edge)] as number)++;
  for (let node = 1; node <= size; node++) offsets[node] = at(offsets, node) + at(offsets, node - 1);
  // Each offset is now the end of its node's edges, and moves back to their start as they are filled in.
  for (let node = graph.size - 1; node >= 0; node--)
    for (const target of edgesOf(graph, node)) targets[--(offsets[target] as number)] = node;
  return { size, offsets: IntList.from(offsets), targets: IntList.from(targets) };
}

/** In the place of a node's visit, once it is in a component. No link to it then lowers anything. */
const PLACED = 0x7fffffff;

/**
 * Tarjan's strongly connected components, without recursion. Each comes after those it needs. Within one,
 * members stand in the order in which the search left them, so only the links that close a cycle point forward.
 */
export function findComponents(graph: Graph): Components {
  return findComponentsBy(graph.size, (node) => edgesOf(graph, node));
}

/** The same for a graph that is not worth storing. Asks for each node's edges once. */
export function findComponentsBy(size: number, edgesOf: (node: number) => number[]): Components {
  const [placed, ends, visit] = [new IntList(), new IntList(), new Int32Array(size)];
  const path: Array<{ node: number; edges: number[]; next: number; low: number }> = [];
  const left: number[] = [];
  let visits = 0;

  const enter = (node: number): void =>
    void path.push({ node, edges: edgesOf(node), next: 0, low: (visit[node] = ++visits) });
  const leave = (node: number, low: number): void => {
    path.pop();
    left.push(node);
    const parent = path.at(-1);
    if (parent) parent.low = Math.min(parent.low, low);
    if (low !== visit[node]) return;
    let start = left.length - 1;
    while (start > 0 && (visit[left[start - 1] as number] as number) > low) start--;
    for (let place = start; place < left.length; place++) {
      visit[left[place] as number] = PLACED;
      placed.push(left[place] as number);
    }
    while (left.length > start) left.pop();
    ends.push(placed.length);
  };

  for (let root = 0; root < size; root++) {
    if (visit[root] === 0) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      if (step.next === step.edges.length) {
        leave(step.node, step.low);
        continue;
      }
      const target = step.edges[step.next++] as number;
      if (visit[target] === 0) enter(target);
      else step.low = Math.min(step.low, visit[target] as number);
    }
  }
  return listsIn(placed, ends);
}
