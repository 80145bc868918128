import { runInterrupted } from '../ferry/interrupted-job.js';
import { describeData, number } from '../report.js';
import { interleave, median, medianSeconds } from '../rounds.js';
import { checkedRun } from './on-instant.js';
import { TENFOLD } from './scale.js';

const SHARE_WRITTEN = 0.9;

export async function resume({ options, site, report, real, data }) {
  const dataset = data(1_000_000, 'full');
  const input = { files: dataset.files(options.layout) };
  const plan = { count: dataset.count, closeAt: Math.ceil(dataset.count * SHARE_WRITTEN) };
  const run = () => checkedRun('Ferry', dataset, (target) => runInterrupted(site, input, target, plan));
  const { 'To the first write': runs } = await interleave(report, options.rounds ?? 1, {
    'To the first write': { run },
  });
  const typical = (figure) => median(runs.map((one) => one[figure]));

  // Without an uninterrupted run of the same job, the time until the tab closed stands in. It is shorter, so stricter.
  const whole = real ? undefined : report.comparisons.scale?.runs[0]?.[TENFOLD];
  const jobSeconds = whole?.length ? medianSeconds(whole) : typical('secondsBeforeClosing');
  const share = (seconds) => ({
    value: (seconds / jobSeconds) * 100,
    unit: '%',
    basis: `${number(seconds)} s, of ${number(jobSeconds)} s ${whole?.length ? 'for the whole job' : 'until the tab closed'}`,
    rounds: `${runs.length}`,
  });
  report.measure(`Resume at ${describeData(dataset)}, from opening the URL to the first write`, {
    ...share(typical('seconds')),
    target: ['under', 10],
  });
  report.measure('The same, from the press', share(typical('secondsFromPress')));
  report.measure("Peak memory of the resumed tab's process", {
    value: typical('resumedMegabytes') || undefined,
    unit: ' MB',
  });
}
