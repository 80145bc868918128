import { expect, it } from 'vitest';
import { resource, to } from '../support/resources';
import { FAULT_NAMES } from './faults';
import { randomFrom, seedGlobals } from './random';
import { randomScenario } from './scenario';
import { User } from './user';

const IS_FULL = import.meta.env.MODE === 'full';
const FIRST_SEED = Number(process.env.SIMULATION_SEED ?? 1);
// The full count leaves over 10,000 runs for the two ways that promise exactly once.
const RUNS = Number(process.env.SIMULATION_RUNS ?? (IS_FULL ? 12_000 : 300));
const NO_TIME_LIMIT = 0;

function runSeed(seed, { tamper, change = (scenario) => scenario } = {}) {
  const random = randomFrom(seed);
  seedGlobals(-seed);
  const scenario = change(randomScenario(random));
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

/** What is wrong with a run, in words. */
function flawsOf({ verdicts, job, again, scenario }) {
  const flaws = verdicts.flatMap((verdict) => {
    const {
      lost,
      wrong,
      unknown,
      job: { state, error, guarantee },
    } = verdict;
    // Only a job that promised less than exactly once may leave an outcome unknown, a second copy included.
    const excused = guarantee?.kind === 'send-once' ? unknown : [];
    const isFlaw = (mark) => !excused.includes(mark);
    return Object.entries({
      lost,
      duplicated: verdict.duplicated.filter(isFlaw),
      wrong,
      unknown: unknown.filter(isFlaw),
    })
      .filter(([, marks]) => marks.length > 0)
      .map(([kind, marks]) => `${kind} ${marks.slice(0, 3)} when ${state} (${error})`);
  });
  if (job?.state !== 'done' && !stopsShort({ job, verdicts }))
    flaws.push(`ended ${job?.state}: ${job?.error}`);
  if (again && again.skip !== scenario.graphs.at(-1).length)
    flaws.push(`would write again: ${JSON.stringify(again)}`);
  return flaws;
}

/** Without receipts, a late PUT makes a version that passes for someone's edit, so the next job shows a conflict. */
function stopsShort({ job, verdicts }) {
  const isConflict = job?.state === 'done-with-errors' && !job.leftovers && job.preview.totals.conflict > 0;
  const earlier = verdicts.filter((verdict) => verdict.job.id !== job?.id);
  return isConflict && earlier.some((verdict) => verdict.job.guarantee.kind !== 'receipts');
}

function figuresOf(run) {
  const { verdicts, scenario, injected, litter } = run;
  return [
    ...injected.map((fault) => [fault, 1]),
    ['runs', 1],
    ['resources', scenario.graphs.at(-1).length],
    ['faults', injected.length],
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
    const run = await runSeed(seed);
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

it('finds duplicates once the receipt is taken out of the transactions', async () => {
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
});

it.each([
  ['receipts', {}],
  ['derived', { profile: 'azure-cosmos' }],
  ['send-once', { profile: 'medplum' }],
])('survives a tab that closes at each await in turn, writing by %s', async (kind, target) => {
  const graph = [
    resource('Patient/a', { link: [{ other: to('Patient/b') }] }),
    resource('Patient/b', { link: [{ other: to('Patient/a') }] }),
    resource('Observation/o', { subject: to('Patient/b') }),
  ];
  const options = { idMode: 'assigned', recordLinkage: true };
  const scenario = { graphs: [graph], target, entries: 2, isFromServer: true, options, refused: [] };
  const closeAt = (at, when) =>
    new User(scenario, randomFrom(at), (names, step) =>
      step === at ? names.find((name) => name === when || name === 'closed in storage') : undefined,
    ).run();
  const { steps, job } = await closeAt();
  expect(job.guarantee.kind).toBe(kind);
  const flaws = [];
  for (let at = 0; at < steps; at++) {
    const runs = [await closeAt(at, 'closed before')];
    if (runs[0].injected[0] === 'closed before') runs.push(await closeAt(at, 'closed after'));
    flaws.push(...runs.flatMap((run) => flawsOf({ ...run, scenario })).map((flaw) => `step ${at}: ${flaw}`));
  }
  if (IS_FULL) console.log(`${kind}: ${steps} steps`);
  expect(flaws).toEqual([]);
});
