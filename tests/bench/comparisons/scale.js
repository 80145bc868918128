import { generated } from '../data/dataset.js';
import { describeData, number, taskFigure } from '../report.js';
import { interleave, untilSteady } from '../rounds.js';
import { ferryOnInstant, runnersOnInstant } from './on-instant.js';
import { floorOf, hostsAndFloors } from './race.js';
import { ratio } from './ratios.js';

export const TENFOLD = 'tab, tenfold';

/** From files to the instant server in the tab, at two sizes. */
export async function scale({ options, site, report, scaled }) {
  const [small, large] = [100_000, 1_000_000].map((size) => generated(scaled(size)));
  const inputOf = (dataset) => ({ files: dataset.files(options.layout) });
  const rounds = untilSteady(options, [[TENFOLD, 'tab']], { least: 3, minutes: 12 });
  const runs = await interleave(report, rounds, {
    ...hostsAndFloors(['tab'], runnersOnInstant(site, small, inputOf(small))),
    [TENFOLD]: { run: () => ferryOnInstant(site, large, inputOf(large)) },
  });
  const worst = (figure) => Math.max(...runs[TENFOLD].map((run) => run[figure])) || undefined;
  const ofAll = `${runs[TENFOLD].length}, the worst`;

  report.measure(
    `From files, ${describeData(small)}, the tab's time against the floor`,
    ratio(['Ferry', runs.tab], ['the floor', runs[floorOf('tab')]]),
  );
  report.measure(`Time for ${describeData(large)}, against a tenth of that`, {
    ...ratio([`${number(large.count)}:`, runs[TENFOLD]], [`${number(small.count)}:`, runs.tab]),
    target: ['at most', 10.5],
  });
  report.measure("Peak memory of the tab's process in that job", {
    value: worst('megabytes'),
    unit: ' MB',
    target: ['under', 500],
    rounds: ofAll,
  });
  report.measure('Longest main-thread task in that job', {
    ...taskFigure(worst('longestTaskMs')),
    target: ['under', 100],
    rounds: ofAll,
  });
}
