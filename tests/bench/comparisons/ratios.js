import { number } from '../report.js';
import { median, pairedRatios, summarize } from '../statistics.js';

const UNITS = { seconds: 's', cpuSeconds: 's of CPU', megabytes: 'MB', rate: 'a second' };

/**
 * The median over the rounds of one side's figure against the other's, with its spread. Each side is `[name, runs]`.
 * The baseline takes a lower ratio for the better one, unless the measure has `isHigherBetter`.
 */
export function ratio([topName, top], [bottomName, bottom], figure = 'seconds') {
  const summary = summarize(pairedRatios(top, bottom, figure));
  const describe = (name, runs) => {
    const typical = median(runs.slice(0, summary.rounds).map((run) => run[figure]));
    return `${name} ${number(typical)} ${UNITS[figure] ?? figure}`;
  };
  return {
    ...summary,
    unit: '×',
    bound: top.some(({ isCapped }) => isCapped) ? 'over' : undefined,
    basis: `${describe(topName, top)}, ${describe(bottomName, bottom)}`,
  };
}
