// Ferry's hosts against the floor and fhir-kindling, on any pair of servers.
import { interleave, untilSteady } from '../rounds.js';
import { ratio } from './ratios.js';

export const floorOf = (host) => `floor of the ${host}`;

/**
 * Each host, and after it a floor that works in the `manner` of that host's last run. Where the hosts have one manner,
 * a round has one run of the floor.
 */
export function hostsAndFloors(hosts, { ferry, floor }) {
  const floorRuns = new Map();
  const contenders = {};
  for (const host of hosts) {
    let manner;
    contenders[host] = {
      async run() {
        const run = await ferry(host);
        ({ manner } = run);
        return run;
      },
    };
    contenders[floorOf(host)] = {
      async run(round) {
        const key = JSON.stringify([round, manner]);
        if (!floorRuns.has(key)) floorRuns.set(key, await floor(manner));
        return floorRuns.get(key);
      },
    };
  }
  return contenders;
}

/**
 * `targets` has `floor` and `kindling`, each with a limit for each host that has one. fhir-kindling cannot be
 * expected to copy real data.
 */
export async function race({ options, report, real }, { title, runners, targets, minutes }) {
  const contenders = hostsAndFloors(options.hosts, runners);
  const pairs = options.hosts.map((host) => [host, floorOf(host)]);
  if (!real) {
    contenders.kindling = { run: runners.kindling, rounds: options.rounds ?? runners.kindlingRounds };
    pairs.push(...options.hosts.map((host) => ['kindling', host]));
  }
  const runs = await interleave(report, untilSteady(options, pairs, { minutes }), contenders);

  for (const host of options.hosts) {
    const ferry = ['Ferry', runs[host]];
    const [mostTime, leastSpeed] = [targets.floor?.[host], targets.kindling?.[host]];
    report.measure(`${title}, the ${host}'s time against the floor`, {
      ...ratio(ferry, ['the floor', runs[floorOf(host)]]),
      target: mostTime && ['at most', mostTime],
    });
    if (real) continue;
    report.measure(`${title}, the ${host}'s speed against fhir-kindling`, {
      ...ratio(['fhir-kindling', runs.kindling], ferry),
      isHigherBetter: true,
      target: leastSpeed && ['at least', leastSpeed],
    });
  }
}
