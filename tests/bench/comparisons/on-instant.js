// One checked run of each contender against a new instant target.
import { checkWrites, demandCorrect, expectedOf } from '../check/check.js';
import { runOnHost } from '../ferry/hosts.js';
import { FLOOR_IS_EXCUSED, runFloor } from '../floor/run.js';
import { withInstantTarget } from '../instant/start.js';
import { timeKindling } from '../kindling/run.js';

export function checkedRun(name, dataset, run, excused) {
  return withInstantTarget(dataset, async (target) => {
    const figures = await run(target);
    if (!figures.isCapped)
      demandCorrect(name, checkWrites(expectedOf(dataset), await target.writes()), excused);
    return { ...figures, traffic: await target.traffic() };
  });
}

/** `settings` are those of `runOnHost`. */
export async function ferryOnInstant(site, dataset, input, settings) {
  const run = await checkedRun('Ferry', dataset, ({ base }) => runOnHost(site, input, base, settings));
  if (run.traffic.lanes === 0) throw new Error('Ferry wrote without receipts.');
  return run;
}

/** Ferry has to run first: the floor takes its page size, mean transaction size and lanes from Ferry's last run. */
export function contendersOnInstant(site, dataset, { source, files }) {
  let manner;
  async function ferry() {
    const run = await ferryOnInstant(site, dataset, { source, files });
    manner = {
      entries: run.traffic.meanEntries,
      lanes: run.traffic.lanes,
      pageSize: await source?.pageSize(),
    };
    return run;
  }
  const floor = ({ base }) => runFloor({ source, files: dataset.byType, target: base, ...manner });
  const kindling = ({ base }) => timeKindling(source, base);
  return {
    Ferry: { run: ferry },
    floor: { run: () => checkedRun('the floor', dataset, floor, FLOOR_IS_EXCUSED) },
    kindling: { run: () => checkedRun('fhir-kindling', dataset, kindling), rounds: 1 },
  };
}
