import { PROFILES } from '../../tools/sandbox/index';
import { decimal, resource, times, to } from '../support/resources';

export const TYPES = ['Patient', 'Observation', 'Encounter', 'Binary'];

const PLACES = [
  (text) => ({ subject: to(text) }),
  (text) => ({ _status: { extension: [{ url: 'https://example.org/e', valueReference: to(text) }] } }),
  (text) => ({ contained: [{ resourceType: 'Basic', id: 'c', author: to(text, { display: 'x' }) }] }),
  (text) => ({ content: [{ attachment: { url: text } }] }),
];

/** Targets that no profile stands for. */
const ODD_TARGETS = [
  { behaviour: { ifMatch: false } },
  { behaviour: { transactions: 'none', noOpVersions: true } },
  { behaviour: { transactions: 'as-batch', integrity: false } },
  { behaviour: { basic: false, clientIds: 'none' } },
  { behaviour: { transactions: 'no-rollback', batch: false, clientIds: 'none' } },
];

/** Ids are small numbers, so one that is sent as it stands names a stranger, or another copy, on the target. */
const addressOf = (node) => `${TYPES[node % TYPES.length]}/${node + 1}`;

function randomResource(random, node, linksBelow, value) {
  const links = times(linksBelow > 0 ? random.below(4) : 0, () =>
    random.pick(PLACES)(addressOf(random.below(linksBelow))),
  );
  return resource(addressOf(node), Object.assign({ value: decimal(value) }, ...links));
}

function randomGraph(random, size) {
  // Links that point only backwards give deep chains, and free ones give cycles.
  const hasCycles = random.chance(0.7);
  return times(size, (node) => randomResource(random, node, hasCycles ? size : node, '1.50'));
}

/** Changes and relinks some resources, and adds a few. */
function revise(random, graph) {
  const size = graph.length + random.below(4);
  return times(size, (node) =>
    graph[node] && random.chance(0.6) ? graph[node] : randomResource(random, node, size, '2.0'),
  );
}

export function randomScenario(random) {
  const graph = randomGraph(random, 1 + random.below(20));
  const profiles = Object.keys(PROFILES).map((profile) => ({ profile }));
  const { profile, behaviour } = random.chance(0.35)
    ? { profile: 'hapi' }
    : random.pick([...profiles, ...ODD_TARGETS]);
  const takesIds = (behaviour?.clientIds ?? PROFILES[profile]?.clientIds) !== 'none';
  const recordLinkage = random.chance(0.85);
  const isRevised = recordLinkage && random.chance(0.3);
  return {
    /** The source's data, for a first job and perhaps a second. */
    graphs: isRevised ? [graph, revise(random, graph)] : [graph],
    target: {
      profile,
      behaviour: {
        ...behaviour,
        // The judge compares content exactly.
        alterations: [],
        ...(random.chance(0.15) && { maxEntries: 3 + random.below(6) }),
        ...(random.chance(0.1) && { throttleEvery: 5 + random.below(10) }),
        ...(random.chance(0.2) && { versionIds: 'across-server' }),
      },
    },
    entries: random.pick([1, 2, 3, 5, 8, 200]),
    isFromServer: random.chance(0.3),
    options: {
      idMode: takesIds && random.chance(0.15) ? 'derived' : 'assigned',
      recordLinkage,
    },
    /** The target refuses these until the user has mended it. */
    refused: random.chance(0.25) ? times(1 + random.below(2), () => random.pick(graph)) : [],
    faults: 1 + random.below(8),
    /** The target shuffles the entries of every reply. */
    isOutOfOrder: random.chance(0.25),
    putsStorageBack: recordLinkage && random.chance(0.2),
    forgetsJob: recordLinkage && random.chance(isRevised ? 0.5 : 0.1),
  };
}

/** A seed on `node` may take another course each time, since LevelDB works in threads of its own. */
export function storeOfSeed(seed) {
  return process.env.TEST_STORE ?? ['browser', 'memory', 'node', 'memory'][seed % 4];
}
