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

/** For `race`. The floor's manner is Ferry's page size, mean transaction size and lanes. */
export function runnersOnInstant(site, dataset, { source, files }) {
  async function ferry(host) {
    const run = await ferryOnInstant(site, dataset, { source, files }, { host });
    const { meanEntries: entries, lanes } = run.traffic;
    return { ...run, manner: { entries, lanes, pageSize: await source?.pageSize() } };
  }
  function floor(manner) {
    const run = ({ base }) => runFloor({ source, files: dataset.byType, target: base, ...manner });
    return checkedRun('the floor', dataset, run, FLOOR_IS_EXCUSED);
  }
  const kindling = () => checkedRun('fhir-kindling', dataset, ({ base }) => timeKindling(source, base));
  return { ferry, floor, kindling };
}
