import { generated } from '../data/dataset.js';
import { copyByCommand } from '../ferry/command.js';
import { describeData, describeRun, number } from '../report.js';
import { interleave } from '../rounds.js';
import { checkedRun } from './on-instant.js';
import { ratio } from './ratios.js';

const CAP_SECONDS = 3 * 3600;

/** From files to the instant server through the command, at two sizes. Both results are checked in full. */
export async function tenMillion({ options, report, scaled }) {
  const [small, large] = [1_000_000, 10_000_000].map((size) => generated(scaled(size)));
  async function copy(dataset, { base }) {
    const run = await copyByCommand({ files: dataset.files(options.layout) }, base, {
      capSeconds: CAP_SECONDS,
    });
    console.log(`  ${describeData(dataset)}: ${describeRun(run)}. Checking the result...`);
    return { ...run, rate: dataset.count / run.seconds };
  }
  const on = (dataset) => ({ run: () => checkedRun('Ferry', dataset, (target) => copy(dataset, target)) });
  const runs = await interleave(report, options.rounds ?? 1, { command: on(small), tenfold: on(large) });
  const sides = [
    [`${number(large.count)}:`, runs.tenfold],
    [`${number(small.count)}:`, runs.command],
  ];

  report.measure(`The command's rate for ${describeData(large)}, against that for a tenth`, {
    ...ratio(...sides, 'rate'),
    isHigherBetter: true,
    target: ['at least', 0.8],
  });
  report.measure('Peak memory of the command in that job', {
    value: Math.max(...runs.tenfold.map(({ megabytes }) => megabytes)),
    unit: ' MB',
    target: ['under', 1500],
    rounds: `${runs.tenfold.length}, the worst`,
  });
  report.measure('That memory, against that for a tenth', ratio(...sides, 'megabytes'));
}
