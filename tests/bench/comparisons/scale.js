import { generated } from '../data/dataset.js';
import { describeData, number, taskFigure } from '../report.js';
import { interleave } from '../rounds.js';
import { contendersOnInstant } from './on-instant.js';
import { againstFloor, ratio } from './ratios.js';

/** From files to the instant server, at two sizes. */
export async function scale({ options, site, report, scaled }) {
  const [small, large] = [100_000, 1_000_000].map((size) => generated(scaled(size)));
  const [onSmall, onLarge] = [small, large].map((dataset) =>
    contendersOnInstant(site, dataset, { files: dataset.files(options.layout) }),
  );
  const tenfold = { ...onLarge.Ferry, rounds: options.rounds ?? 1 };
  const contenders = { Ferry: onSmall.Ferry, floor: onSmall.floor, 'Ferry, tenfold': tenfold };
  const runs = await interleave(report, options.rounds ?? 3, contenders);
  const largeRuns = runs['Ferry, tenfold'];
  const worst = (figure) => Math.max(...largeRuns.map((run) => run[figure])) || undefined;
  const rounds = `${largeRuns.length}, the worst`;

  report.measure(`From files, ${describeData(small)}, time against the floor`, againstFloor(runs));
  report.measure(`Time for ${describeData(large)}, against a tenth of that`, {
    ...ratio([`${number(large.count)}:`, largeRuns], [`${number(small.count)}:`, runs.Ferry]),
    target: ['at most', 11],
  });
  report.measure("Peak memory of the tab's process in that job", {
    value: worst('megabytes'),
    unit: ' MB',
    target: ['under', 1000],
    rounds,
  });
  report.measure('Longest main-thread task in that job', {
    ...taskFigure(worst('longestTaskMs')),
    target: ['under', 100],
    rounds,
  });
}
