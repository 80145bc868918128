import { describeRun } from './report.js';

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export const medianSeconds = (runs) => median(runs.map(({ seconds }) => seconds));

/**
 * Runs the contenders in turn, each round starting one further on, so that no drift of the machine favours one.
 * A contender is `{ run, rounds? }`. Gives each one's runs by its name, and puts them in the report as they end.
 */
export async function interleave(report, rounds, contenders) {
  const names = Object.keys(contenders);
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  report.keep(runs);
  for (let round = 0; round < rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      if (round >= (contenders[name].rounds ?? rounds)) continue;
      runs[name].push(await contenders[name].run());
      console.log(`  ${name}, round ${round + 1}: ${describeRun(runs[name].at(-1))}`);
    }
  }
  return runs;
}
