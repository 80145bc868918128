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

export function randomGraph(random, size) {
  const address = (node) => `${TYPES[node % TYPES.length]}/n${node}`;
  // Links that point only backwards give deep chains, and free ones give cycles.
  const hasCycles = random.chance(0.7);
  return times(size, (node) => {
    const links = times(node > 0 || hasCycles ? random.below(4) : 0, () =>
      random.pick(PLACES)(address(random.below(hasCycles ? size : node))),
    );
    return resource(address(node), Object.assign({ value: decimal('1.50') }, ...links));
  });
}

export function randomScenario(random) {
  const graph = randomGraph(random, 1 + random.below(20));
  const profiles = Object.keys(PROFILES).map((profile) => ({ profile }));
  const { profile, behaviour } = random.chance(0.35) ? {} : random.pick([...profiles, ...ODD_TARGETS]);
  const takesIds = (behaviour?.clientIds ?? PROFILES[profile]?.clientIds) !== 'none';
  return {
    graph,
    target: {
      profile,
      behaviour: {
        ...behaviour,
        // The judge compares content exactly.
        alterations: [],
        ...(random.chance(0.15) && { maxEntries: 3 + random.below(6) }),
        ...(random.chance(0.1) && { throttleEvery: 5 + random.below(10) }),
      },
    },
    entries: random.pick([1, 2, 3, 5, 8, 200]),
    isFromServer: random.chance(0.3),
    options: {
      idMode: takesIds && random.chance(0.15) ? 'derived' : 'assigned',
      recordLinkage: random.chance(0.85),
    },
    /** The target refuses these until the user has mended it. */
    refused: random.chance(0.25) ? times(1 + random.below(2), () => random.pick(graph)) : [],
    faults: 1 + random.below(8),
  };
}
