import { graph as createDag } from 'd3-dag';
import { at } from './collections';
import { edgesOf, type Components, type Graph } from './graph';
import { groupIntoLevels, groupIntoRecords } from './groups';
import { RecentlyUsed } from './recently-used';

export interface BatchLimits {
  entries: number;
  bytes: number;
}

export const DEFAULT_LIMITS: BatchLimits = { entries: 200, bytes: 4_000_000 };

/** How many staged rows a writer keeps in memory. */
export const CACHED_CHUNKS = 96;
/** Where a patient's record is strewn over the input, keeping it together would read a whole row for each resource. */
const BEARABLE_READS = 16;
/** Twice as many transactions as ever run at once. */
const LEEWAY = 12;

export interface Workload {
  /** What must be created before, or together with, each node. */
  needs: Graph;
  /** The part of `needs` that must have committed before the node is sent. */
  needsEarlier: Graph;
  /** The nodes to write, as components in dependency order. */
  components: Components;
  isPatient(node: number): boolean;
  bytesOf(node: number): number;
  /** The staged row that its content is read from. */
  chunkOf(node: number): number;
}

export interface Batch {
  nodes: number[];
  /** The batches that must have ended first. */
  needs: number[];
}

interface Filling {
  batches: number[][];
  batchOf: Int32Array;
}

/** Fills transactions in dependency order, and returns them in an order in which they can start. */
export function fillBatches(workload: Workload, limits: BatchLimits): Batch[] {
  const { needs, chunkOf } = workload;
  const byRecord = fill(groupIntoRecords(workload), workload, limits);
  const reads = countReads(byRecord.batches, chunkOf);
  if (reads.chunks > CACHED_CHUNKS && reads.total > reads.chunks * BEARABLE_READS) {
    const byLevel = fill(groupIntoLevels(workload), workload, limits);
    if (countReads(byLevel.batches, chunkOf).total * 2 < reads.total)
      return order(byLevel, needs, nearlyInTurn);
  }
  return order(byRecord, needs, (needed) => needed);
}

function fill(groups: Components[], workload: Workload, limits: BatchLimits): Filling {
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
    const added = nodes.reduce((sum, node) => sum + workload.bytesOf(node), 0);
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
        bytes += workload.bytesOf(node);
        batchOf[node] = batches.length;
      }
    }
  }
  cut();
  return { batches, batchOf };
}

/** How often writing would read a staged row, and how many rows there are to read. */
function countReads(batches: number[][], chunkOf: Workload['chunkOf']): { total: number; chunks: number } {
  const [cache, all] = [new RecentlyUsed<number, boolean>(CACHED_CHUNKS), new Set<number>()];
  let total = 0;
  for (const nodes of batches) {
    for (const chunk of new Set(nodes.map(chunkOf))) {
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
  const stretch = Array.from({ length: LEEWAY }, (_, step) => batch - LEEWAY - step).filter(
    (other) => other >= 0,
  );
  return [...stretch, ...needed.filter((other) => other > batch - LEEWAY)];
}

function order(
  { batches, batchOf }: Filling,
  needs: Graph,
  waitsFor: (needed: number[], batch: number) => number[],
): Batch[] {
  const dag = createDag<number, undefined>();
  const vertices = batches.map((_, batch) => dag.node(batch));
  batches.forEach((nodes, batch) => {
    const needed = new Set<number>();
    for (const node of nodes) for (const target of edgesOf(needs, node)) needed.add(at(batchOf, target));
    // A link to a later batch closes a cycle that was too large. It is sent last, so it orders nothing.
    const earlier = [...needed].filter((other) => other >= 0 && other < batch);
    for (const other of waitsFor(earlier, batch)) dag.link(at(vertices, other), at(vertices, batch));
  });
  // Neighbours in the order of filling read the same staged rows.
  const sorted = dag.topological(({ data }) => data);
  const places = new Map(sorted.map((vertex, place) => [vertex.data, place]));
  return sorted.map((vertex) => ({
    nodes: at(batches, vertex.data),
    needs: [...vertex.parents()].flatMap(({ data }) => places.get(data) ?? []),
  }));
}
