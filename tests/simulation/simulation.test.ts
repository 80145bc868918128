import { expect, it } from 'vitest';
import { FAULT_NAMES } from './faults';
import { flawsOf, stopsShort } from './flaws';
import { randomFrom, seedGlobals } from './random';
import { randomScenario, storeOfSeed } from './scenario';
import { User } from './user';

const IS_FULL = import.meta.env.MODE === 'full';
const FIRST_SEED = Number(process.env.SIMULATION_SEED ?? 1);
// The full count leaves over 10,000 runs for the two ways that promise exactly once.
const RUNS = Number(process.env.SIMULATION_RUNS ?? (IS_FULL ? 12_000 : 300));
const NO_TIME_LIMIT = 0;

function runSeed(seed, { tamper, change = (scenario) => scenario } = {}) {
  const random = randomFrom(seed);
  seedGlobals(-seed);
  const scenario = change({ ...randomScenario(random), store: storeOfSeed(seed) });
  let faults = scenario.faults;
  // Writes are few among the steps, and they are where a fault can do harm.
  const choose = (names, _, call) =>
    faults > 0 && random.chance(call?.hasData ? 0.25 : call ? 0.05 : 0.008)
      ? (faults--, random.pick(names))
      : undefined;
  const user = new User(scenario, random, choose);
  tamper?.(user.ferry);
  return user.run().then((result) => ({ ...result, scenario }));
}

function figuresOf(run) {
  const { verdicts, scenario, injected, litter, moved } = run;
  return [
    ...injected.map((fault) => [fault, 1]),
    ['runs', 1],
    [`runs on the ${scenario.store} store`, 1],
    ['resources', scenario.graphs.at(-1).length],
    ['faults', injected.length],
    ['runs with replies out of order', scenario.isOutOfOrder],
    [
      'runs with gaps in version ids',
      scenario.target.behaviour.versionIds !== undefined || scenario.target.profile === 'aidbox',
    ],
    ['runs with a job forgotten', moved !== undefined],
    ['runs with an unknown outcome', verdicts.some(({ unknown }) => unknown.length > 0)],
    ['runs with a second copy', verdicts.some(({ duplicated }) => duplicated.length > 0)],
    ['runs with a second job for changed data', scenario.graphs.length > 1],
    ['runs with something named and not whole at the end', verdicts.at(-1)?.named.length > 0],
    ['runs with a conflict from a late PUT', stopsShort(run)],
    ['runs with a receipt or scratch resource left', litter > 0],
  ];
}

it(`loses, duplicates and mislinks nothing in ${RUNS} runs`, { timeout: NO_TIME_LIMIT }, async () => {
  const flaws = [];
  /** By what is counted, then by the way in which the run's last job wrote. */
  const totals = {};
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    const run = await runSeed(seed).catch((cause) => Promise.reject(new Error(`Seed ${seed}`, { cause })));
    const way = run.job?.guarantee?.kind;
    flaws.push(...flawsOf(run).map((flaw) => `seed ${seed}, ${way}, ${run.injected}: ${flaw}`));
    for (const [name, amount] of figuresOf(run)) {
      totals[name] ??= {};
      totals[name][way] = (totals[name][way] ?? 0) + Number(amount);
    }
  }
  if (IS_FULL) console.table(Object.fromEntries(Object.entries(totals).sort()));
  expect(flaws).toEqual([]);
  if (RUNS >= 300) expect(FAULT_NAMES.filter((name) => !totals[name])).toEqual([]);
});

it(
  'finds duplicates once the receipt is taken out of the transactions',
  { timeout: NO_TIME_LIMIT },
  async () => {
    function dropReceipts({ target }) {
      const { handle } = target;
      target.handle = async (request) => {
        const sent = request.method === 'POST' ? await request.clone().json() : undefined;
        if (!sent?.entry.some(({ resource }) => resource && resource.resourceType !== 'Basic'))
          return handle(request);
        const body = JSON.stringify({ ...sent, entry: sent.entry.slice(1) }).replaceAll('"value":1.5', '$&0');
        const reply = await handle(new Request(request, { body }));
        const replied = await reply
          .clone()
          .json()
          .catch(() => ({}));
        return replied.entry
          ? Response.json({ ...replied, entry: [{ response: { status: '200' } }, ...replied.entry] })
          : reply;
      };
    }
    const change = (scenario) => ({
      ...scenario,
      target: {},
      options: { ...scenario.options, idMode: 'assigned' },
    });
    const runs = IS_FULL ? 300 : 30;
    const failed = { with: 0, without: 0 };
    for (let seed = 1; seed <= runs; seed++) {
      for (const [receipt, tamper] of [['with'], ['without', dropReceipts]]) {
        const flaws = flawsOf(await runSeed(seed, { tamper, change }));
        if (flaws.some((flaw) => flaw.startsWith('duplicated'))) failed[receipt]++;
      }
    }
    if (IS_FULL) console.log(`Runs of ${runs} with duplicates:`, failed);
    expect(failed.with).toBe(0);
    expect(failed.without).toBeGreaterThan(runs / 10);
  },
);
