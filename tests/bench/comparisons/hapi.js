import { compare, demandCorrect } from '../check/check.js';
import { generated } from '../data/dataset.js';
import { copyByCommand } from '../ferry/command.js';
import { runOnHost } from '../ferry/hosts.js';
import { groupRecords } from '../floor/grouping.js';
import { FLOOR_IS_EXCUSED, runFloor } from '../floor/run.js';
import { fill, fingerprintOnHapi, resourcesOn } from '../hapi/contents.js';
import { startRelay } from '../hapi/relay.js';
import { withHapi } from '../hapi/servers.js';
import { send } from '../http.js';
import { timeKindling } from '../kindling/run.js';
import { describeData } from '../report.js';
import { race } from './race.js';

const LATENCY_MS = 50;
const WARM_UP_SIZE = 500;
const TARGETS = { floor: { tab: 1.1, command: 1.1 }, kindling: { tab: 2, command: 2 } };

export const hapi = (context) => raceOnHapi(context, 0, TARGETS);
export const hapiWithLatency = (context) => raceOnHapi(context, LATENCY_MS, { kindling: TARGETS.kindling });

async function raceOnHapi(context, latencyMs, targets) {
  const dataset = context.data(10_000, 'flat');
  await withHapi(context.options, async (servers) => {
    // Both servers are in one JVM, so filling and reading the source also warms up the target's code.
    const addresses = await fill(servers.source, dataset);
    servers.analyzeSource();
    const held = await resourcesOn(servers.source, dataset.types);
    if (held.length !== dataset.count) throw new Error(`The source holds ${held.length} resources.`);
    await warmUp(servers);
    const expected = fingerprintOnHapi(held);
    await race(context, {
      title: `HAPI to HAPI ${latencyMs ? `with ${latencyMs} ms` : 'on loopback'}, ${describeData(dataset)}`,
      runners: runnersOnHapi({ site: context.site, servers, dataset, addresses, expected, latencyMs }),
      targets,
      minutes: 20,
    });
  });
}

/** HAPI loads much on first use, such as its definitions for `metadata`, and whoever came first would wait for that. */
async function warmUp({ source, target }) {
  const dataset = generated(WARM_UP_SIZE, 'flat');
  await send('GET', `${source}/metadata`);
  await fill(target, dataset);
  await copyByCommand({ files: dataset.files() }, target);
}

/** The floor's manner is Ferry's page size, largest transaction and lanes. */
function runnersOnHapi(setting) {
  const { site, dataset, addresses } = setting;
  async function ferry(host, source, target) {
    const figures = await runOnHost(site, { source }, target.base, { host });
    const { mostEntries, lanes } = target.traffic();
    if (lanes === 0) throw new Error('Ferry wrote without receipts.');
    return { ...figures, manner: { mostEntries, lanes, pageSize: source.pageSize() } };
  }
  function floor({ mostEntries, lanes, pageSize }, source, target) {
    const groups = groupRecords(dataset.records(), mostEntries);
    for (const group of groups) group.addresses = group.addresses.map((address) => addresses.get(address));
    return runFloor({ source, target: target.base, groups, lanes, pageSize });
  }
  return {
    ferry: (host) => checkedRun('Ferry', setting, (...ends) => ferry(host, ...ends)),
    floor: (manner) =>
      checkedRun('the floor', setting, (...ends) => floor(manner, ...ends), FLOOR_IS_EXCUSED),
    kindling: () => checkedRun('fhir-kindling', setting, (source, { base }) => timeKindling(source, base)),
  };
}

/** Every run finds an empty target, and reaches both servers through a relay, also where that adds no latency. */
async function checkedRun(name, { servers, dataset: { types }, expected, latencyMs }, run, excused) {
  await servers.wipe();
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
