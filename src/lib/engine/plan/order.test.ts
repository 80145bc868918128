import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildGraph, fillBatches, findComponents } from './order';

const edgeLists = fc
  .integer({ min: 1, max: 40 })
  .chain((size) =>
    fc.array(fc.array(fc.nat(size - 1), { maxLength: 2 }), { minLength: size, maxLength: size }),
  );

function reachable(edges, start) {
  const seen = new Set([start]);
  for (const node of seen) for (const next of edges[node]) seen.add(next);
  return seen;
}

const placesIn = (groups) => new Map(groups.flatMap((nodes, place) => nodes.map((node) => [node, place])));

it('groups exactly the nodes that reach each other, after those they need', () => {
  const property = fc.property(edgeLists, (edges) => {
    const components = [...findComponents(buildGraph(edges.length, (node) => edges[node]))];
    const place = placesIn(components);
    const reach = edges.map((_, node) => reachable(edges, node));
    expect(components.flat().sort((a, b) => a - b)).toEqual([...edges.keys()]);
    for (const a of edges.keys()) {
      const sameComponent = [...edges.keys()].filter((b) => place.get(a) === place.get(b));
      expect(sameComponent).toEqual([...edges.keys()].filter((b) => reach[a].has(b) && reach[b].has(a)));
      expect(edges[a].filter((b) => place.get(b) > place.get(a))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

function batchesOf(
  edges,
  { entries, isPatient = () => false, urlEdges = edges.map(() => []), bytesOf = () => 1, chunkOf = () => 0 },
) {
  const needs = buildGraph(edges.length, (node) => edges[node]);
  const needsEarlier = buildGraph(edges.length, (node) => urlEdges[node]);
  const components = findComponents(needs);
  const summaryOf = (node) => ({
    type: isPatient(node) ? 'Patient' : 'Basic',
    bytes: bytesOf(node),
    body: { chunk: chunkOf(node) },
  });
  return [...fillBatches({ needs, needsEarlier, components, summaryOf }, { entries, bytes: 1000 })];
}

it('fills batches within the limit, each after all that it needs', () => {
  const property = fc.property(edgeLists, fc.integer({ min: 1, max: 12 }), (edges, entries) => {
    const urlEdges = edges.map((targets) => targets.filter((target) => target % 3 === 0));
    const batches = batchesOf(edges, { entries, urlEdges, isPatient: (node) => node % 5 === 0 });
    const place = placesIn(batches.map(({ nodes }) => nodes));
    expect(batches.flatMap(({ nodes }) => nodes).sort((a, b) => a - b)).toEqual([...edges.keys()]);
    batches.forEach(({ nodes, needs }, batch) => {
      expect(nodes.length).toBeLessThanOrEqual(entries);
      expect(needs.filter((other) => other >= batch)).toEqual([]);
      for (const node of nodes) {
        for (const target of edges[node].filter((other) => !reachable(edges, other).has(node))) {
          const isEarlier = needs.includes(place.get(target));
          const isAhead = nodes.slice(0, nodes.indexOf(node)).includes(target);
          expect(isEarlier || (isAhead && !urlEdges[node].includes(target))).toBe(true);
        }
      }
    });
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

it("keeps each patient's record in one batch, and lets records go side by side", () => {
  // Node 0 is shared, 1 to 3 are patients, and their observations come interleaved.
  const edges = [[], [0], [0], [0], [1], [2], [3], [1], [2], [3]];
  const batches = batchesOf(edges, { entries: 3, isPatient: (node) => node >= 1 && node <= 3 });
  expect(batches.sort((a, b) => a.nodes[0] - b.nodes[0])).toEqual([
    { nodes: [0], needs: [] },
    { nodes: [1, 4, 7], needs: [0] },
    { nodes: [2, 5, 8], needs: [0] },
    { nodes: [3, 6, 9], needs: [0] },
  ]);
});

it('goes level by level where records are strewn over the input, and still after all that it needs', () => {
  const [patients, size] = [200, 20_000];
  // Each patient has 9 encounters, and each of those 10 observations.
  const edges = Array.from({ length: size }, (_, node) => {
    if (node < patients) return [];
    return node < patients * 10 ? [node % patients] : [node % patients, patients + (node % (patients * 9))];
  });
  const chunkOf = (node) => (Math.imul(node, 0x9e3779b1) >>> 8) % 400;
  const batches = batchesOf(edges, { entries: 50, isPatient: (node) => node < patients, chunkOf });
  const reads = batches.reduce((sum, { nodes }) => sum + new Set(nodes.map(chunkOf)).size, 0);
  expect(reads).toBeLessThan(size / 10);
  expect(Math.max(...batches.map(({ needs }) => needs.length))).toBeLessThan(24);

  const place = placesIn(batches.map(({ nodes }) => nodes));
  expect(place.size).toBe(size);
  const waits = batches.map(({ needs }) => needs);
  batches.forEach(({ nodes }, batch) => {
    const ended = reachable(waits, batch);
    expect(nodes.flatMap((node) => edges[node]).filter((other) => !ended.has(place.get(other)))).toEqual([]);
  });
});

it('sends an oversized resource alone', () => {
  const batches = batchesOf([[], [], []], {
    entries: 10,
    bytesOf: (node) => (node === 1 ? 5000 : 1),
  });
  expect(batches.map(({ nodes }) => nodes).sort()).toEqual([[0], [1], [2]]);
});

it('orders a chain and a ring of 100,000 without recursion', () => {
  const size = 100_000;
  const chain = Array.from({ length: size }, (_, node) => (node + 1 < size ? [node + 1] : []));
  const ring = chain.map((targets) => (targets.length > 0 ? targets : [0]));
  for (const edges of [chain, ring]) {
    const order = batchesOf(edges, { entries: 200 }).flatMap(({ nodes }) => nodes);
    expect(order.every((node, place) => node === size - 1 - place) && order.length).toBe(size);
  }
});
