import { compare, demandCorrect } from '../check/check.js';
import { generated } from '../data/dataset.js';
import { runFerry } from '../ferry/job.js';
import { groupRecords } from '../floor/grouping.js';
import { FLOOR_IS_EXCUSED, runFloor } from '../floor/run.js';
import { fill, fingerprintOnHapi, resourcesOn, wipe, withHapi } from '../hapi/contents.js';
import { startRelay } from '../hapi/relay.js';
import { timeKindling } from '../kindling/run.js';
import { describeData } from '../report.js';
import { interleave } from '../rounds.js';
import { againstFloor, againstKindling } from './ratios.js';

const LATENCY_MS = 50;
/** For the target's own caches. */
const WARM_UP_SIZE = 500;

export async function hapi({ options, site, report, real, data }) {
  const dataset = data(10_000, 'flat');
  await withHapi(options, async (servers) => {
    // Both servers are in one JVM, so filling and reading the source also warms up the target's code.
    const addresses = await fill(servers.source, dataset);
    const held = await resourcesOn(servers.source, dataset.types);
    if (held.length !== dataset.count) throw new Error(`The source holds ${held.length} resources.`);
    await fill(servers.target, generated(WARM_UP_SIZE, 'flat'));
    const setting = { site, servers, dataset, addresses, expected: fingerprintOnHapi(held) };

    for (const latencyMs of [0, LATENCY_MS]) {
      const title = `HAPI to HAPI ${latencyMs ? `with ${latencyMs} ms` : 'on loopback'}, ${describeData(dataset)}`;
      const { Ferry, floor, kindling } = contenders({ ...setting, latencyMs });
      // The JVM gets faster with each round, so a contender with fewer rounds would look slower than it is.
      const runs = await interleave(report, options.rounds ?? 3, {
        Ferry,
        floor,
        ...(!real && { kindling }),
      });
      const floorTarget = latencyMs ? undefined : ['at most', 1.15];
      report.measure(`${title}, time against the floor`, { ...againstFloor(runs), target: floorTarget });
      if (real) continue;
      const target = ['at least', 2];
      report.measure(`${title}, speed against fhir-kindling`, { ...againstKindling(runs), target });
    }
  });
}

/** Ferry has to run first: the floor takes its page size, largest transaction and lanes from Ferry's last run. */
function contenders(setting) {
  const { site, dataset, addresses } = setting;
  let manner;
  async function ferry(source, target) {
    const figures = await runFerry(site, { source }, target.base);
    manner = { ...target.traffic(), pageSize: source.pageSize() };
    if (manner.lanes === 0) throw new Error('Ferry wrote without receipts.');
    return figures;
  }
  function floor(source, target) {
    const { mostEntries, lanes, pageSize } = manner;
    const groups = groupRecords(dataset.records(), mostEntries);
    for (const group of groups) group.addresses = group.addresses.map((address) => addresses.get(address));
    return runFloor({ source, target: target.base, groups, lanes, pageSize });
  }
  const kindling = (source, target) => timeKindling(source, target.base);
  return {
    Ferry: { run: () => checkedRun('Ferry', setting, ferry) },
    floor: { run: () => checkedRun('the floor', setting, floor, FLOOR_IS_EXCUSED) },
    kindling: { run: () => checkedRun('fhir-kindling', setting, kindling) },
  };
}

/** Every run finds an empty target, and reaches both servers through a relay, also where that adds no latency. */
async function checkedRun(name, { servers, dataset: { types }, expected, latencyMs }, run, excused) {
  await wipe(servers.target);
  const source = await startRelay(servers.source, latencyMs);
  const target = await startRelay(servers.target, latencyMs);
  try {
    const figures = await run({ ...source, types }, target);
    if (figures.isCapped) return figures;
    demandCorrect(
      name,
      compare(expected, fingerprintOnHapi(await resourcesOn(servers.target, types))),
      excused,
    );
    return { ...figures, traffic: target.traffic() };
  } finally {
    source.close();
    target.close();
  }
}
