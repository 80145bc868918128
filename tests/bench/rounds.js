import { describeRun } from './report.js';
import { median, pairedRatios, spreadOf, summarize } from './statistics.js';

export { median };

/** A ratio needs no more rounds once its spread is this small. */
const SMALL_SPREAD = 0.03;

export const medianSeconds = (runs) => median(runs.map(({ seconds }) => seconds));

/** Rounds for `interleave` that go on until each pair's ratio has a small spread, unless the options fix their number. */
export function untilSteady(options, pairs, { least = 5, most = 21, minutes }) {
  return options.rounds ?? { pairs, least, most, minutes };
}

/** Who has to run in the next round. A contender stops for good once none of its pairs needs it. */
export function stillNeeded(runs, round, rounds, minutesSpent) {
  const { pairs = [], least = rounds, most = rounds, minutes } = typeof rounds === 'number' ? {} : rounds;
  if (round < least) return Object.keys(runs);
  if (round >= most || minutesSpent >= minutes) return [];
  const open = pairs.filter(([top, bottom]) => {
    const isPaired = runs[top].length === round && runs[bottom].length === round;
    return isPaired && spreadOf(summarize(pairedRatios(runs[top], runs[bottom]))) > SMALL_SPREAD;
  });
  return Object.keys(runs).filter((name) => open.flat().includes(name));
}

/**
 * Runs the contenders in turn, each round starting one further on, so that no drift of the machine favours one.
 * `rounds` is a number, or from `untilSteady`. A contender is `{ run, rounds? }`, with the most rounds that it runs.
 * Gives each one's runs by its name, and puts them in the report as they end.
 */
export async function interleave(report, rounds, contenders) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  const start = Date.now();
  report.keep(runs);
  for (let round = 0; ; round++) {
    const needed = stillNeeded(runs, round, rounds, (Date.now() - start) / 60_000);
    const names = needed.filter((name) => round < (contenders[name].rounds ?? Infinity));
    if (names.length === 0) return runs;
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      runs[name].push(await contenders[name].run(round));
      console.log(`  ${name}, round ${round + 1}: ${describeRun(runs[name].at(-1))}`);
    }
  }
}
