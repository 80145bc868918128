import { graph as createDag } from 'd3-dag';
import { at, groupBy } from './collections';
import { edgesOf, type Graph } from './graph';

export interface BatchLimits {
  entries: number;
  bytes: number;
}

export const DEFAULT_LIMITS: BatchLimits = { entries: 200, bytes: 4_000_000 };

export interface Workload {
  /** What must be created before, or together with, each node. */
  needs: Graph;
  /** The part of `needs` that must have committed before the node is sent. */
  needsEarlier: Graph;
  /** The nodes to write, as components in dependency order. */
  components: number[][];
  isPatient(node: number): boolean;
  bytesOf(node: number): number;
}

export interface Batch {
  nodes: number[];
  /** The batches that must have ended first. */
  needs: number[];
}

/** Fills transactions in dependency order, and returns them in an order in which they can start. */
export function fillBatches(workload: Workload, limits: BatchLimits): Batch[] {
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

  for (const record of groupIntoRecords(workload)) {
    cutUnlessFits(record.flat());
    for (const members of record) {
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
  return order(batches, batchOf, workload.needs);
}

/**
 * Groups components by the last patient they lead to, with shared resources first. Nothing needs a later
 * patient than its own, so the order stays one of dependency.
 */
function groupIntoRecords({ needs, needsEarlier, components, isPatient }: Workload): number[][][] {
  const owner = new Uint32Array(needs.size);
  // How many commits in a row a node waits for within its record. Sorting by it keeps the cuts few.
  const depth = new Uint32Array(needs.size);
  components.forEach((members, index) => {
    let ownOwner = members.some(isPatient) ? index + 1 : 0;
    let ownDepth = 0;
    for (const node of members) {
      for (const target of edgesOf(needs, node)) ownOwner = Math.max(ownOwner, at(owner, target));
    }
    for (const node of members) {
      for (const [graph, step] of [
        [needs, 0],
        [needsEarlier, 1],
      ] as const) {
        for (const target of edgesOf(graph, node)) {
          if (owner[target] === ownOwner) ownDepth = Math.max(ownDepth, at(depth, target) + step);
        }
      }
    }
    for (const node of members) {
      owner[node] = ownOwner;
      depth[node] = ownDepth;
    }
  });
  const ownerOf = (members: number[]): number => at(owner, at(members, 0));
  const depthOf = (members: number[]): number => at(depth, at(members, 0));
  const sorted = [...components].sort((a, b) => ownerOf(a) - ownerOf(b) || depthOf(a) - depthOf(b));
  return [...groupBy(sorted, ownerOf).values()];
}

function order(batches: number[][], batchOf: Int32Array, needs: Graph): Batch[] {
  const dag = createDag<number, undefined>();
  const vertices = batches.map((_, batch) => dag.node(batch));
  batches.forEach((nodes, batch) => {
    const needed = new Set(
      nodes.flatMap((node) => Array.from(edgesOf(needs, node), (target) => at(batchOf, target))),
    );
    // A link to a later batch closes a cycle that was too large. It is sent last, so it orders nothing.
    for (const other of needed)
      if (other >= 0 && other < batch) dag.link(at(vertices, other), at(vertices, batch));
  });
  const sorted = dag.topological();
  const places = new Map(sorted.map((vertex, place) => [vertex.data, place]));
  return sorted.map((vertex) => ({
    nodes: at(batches, vertex.data),
    needs: [...vertex.parents()].flatMap(({ data }) => places.get(data) ?? []),
  }));
}
