import { compare, demandCorrect } from '../check/check.js';
import { runFerry } from '../ferry/job.js';
import { fingerprintOnHapi, resourcesOn } from '../hapi/contents.js';
import { carriesResources, Replay } from '../hapi/replay.js';
import { withHapi } from '../hapi/servers.js';
import { withInstantTarget } from '../instant/start.js';
import { addressOf } from '../json.js';
import { describeData, number } from '../report.js';
import { median } from '../statistics.js';
import { ratio } from './ratios.js';

const WARM_UP_TRANSACTIONS = 6;

const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);
const describe = (receipted, plain) => `${number(receipted)} s with receipts and ${number(plain)} s without`;

/** Sends HAPI each of Ferry's own transactions twice, with its receipt and without, taking turns at going first. */
export async function receipts({ options, site, report, data }) {
  const dataset = data(10_000, 'full');
  const bundles = await withInstantTarget(dataset, async (target) => {
    await runFerry(site, { files: dataset.files() }, target.base);
    return (await target.bundles()).filter(carriesResources);
  });
  const rounds = [];
  report.keep(rounds);
  await withHapi(options, async (servers) => {
    await replayBothWays(servers, bundles.slice(0, WARM_UP_TRANSACTIONS), 0);
    for (let round = 0; round < (options.rounds ?? 5); round++) {
      const [plain, receipted] = await replayBothWays(servers, bundles, round);
      await checkCopies(servers.target, dataset, plain, receipted);
      rounds.push({ plain: plain.transactions, receipted: receipted.transactions, upkeep: receipted.upkeep });
      console.log(`  round ${round + 1}: ${describe(sum(receipted.transactions), sum(plain.transactions))}`);
    }
  });
  // Each request counts with its median, since one pause of the JVM can outweigh all the receipts of a round.
  const [plain, receipted, upkeep] = ['plain', 'receipted', 'upkeep'].map((way) =>
    sum(rounds[0][way].map((_, request) => median(rounds.map((round) => round[way][request])))),
  );
  report.measure(`Cost of receipts on HAPI, ${describeData(dataset)}`, {
    value: ((receipted + upkeep) / plain - 1) * 100,
    unit: '%',
    target: ['at most', 5],
    basis: `${bundles.length} transactions, ${describe(receipted, plain)}; ${number(upkeep)} s to make, read and delete them`,
    rounds: `${rounds.length}`,
  });
  const whole = (...ways) => rounds.map((round) => ({ seconds: sum(ways.flatMap((way) => round[way])) }));
  report.measure(
    'The same as a ratio of whole rounds',
    ratio(['with receipts', whole('receipted', 'upkeep')], ['without', whole('plain')]),
  );
}

async function replayBothWays({ target: base, wipe }, bundles, round) {
  await wipe();
  const replays = [new Replay(base, false), new Replay(base, true)];
  for (const [place, bundle] of bundles.entries())
    for (const replay of (place + round) % 2 ? replays.toReversed() : replays) await replay.send(bundle);
  await replays[1].deleteReceipts();
  return replays;
}

/** HAPI may alter what it stores, so the two copies are compared with each other. */
async function checkCopies(base, { types, count }, ...replays) {
  const held = await resourcesOn(base, types);
  if (held.length !== 2 * count) throw new Error(`HAPI holds ${held.length} resources, not ${2 * count}.`);
  const [plain, receipted] = replays.map(({ copies }) => {
    const own = new Set(copies.values());
    return fingerprintOnHapi(held.filter((resource) => own.has(addressOf(resource))));
  });
  demandCorrect('the replay', compare(plain, receipted));
}
