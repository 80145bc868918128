// The ratios of an earlier run, by mode and comparison. A ratio is only ever held against one of the same mode and sizes.
import { readFileSync, writeFileSync } from 'node:fs';

const PATH = new URL('baseline.json', import.meta.url);
/** Fewer rounds say too little about their spread. */
const LEAST_ROUNDS = 3;
/** The rounds of one run share a machine's state, so two runs differ by a little more than their spreads. */
const MARGIN = 1.05;

export const readBaseline = () => JSON.parse(readFileSync(PATH, 'utf8'));
export const writeBaseline = (baseline) => writeFileSync(PATH, `${JSON.stringify(baseline, null, 2)}\n`);

/** Names every option that changes what a ratio means. `dataKey` tells one folder of real data from another. */
export function modeOf({ short, scale, layout, narratives }, dataKey) {
  const parts = [
    scale !== 1 && `scale ${scale}`,
    layout && `layout ${layout}`,
    narratives && 'narratives',
    dataKey,
  ];
  return [short ? 'short' : 'full', ...parts.filter(Boolean)].join(', ');
}

const ratiosOf = ({ measures }) => measures.filter(({ unit, low }) => unit === '×' && low !== undefined);

function knownRatios(baseline, mode, name, { sizes }) {
  const entry = baseline[mode]?.[name];
  return entry?.sizes === sizes.join() ? entry.ratios : {};
}

/** The baseline with a comparison's ratios. One that failed changes nothing, and one of a single host keeps the other's. */
export function withComparison(baseline, mode, name, comparison, { checkout, processor }) {
  const rounded = (number) => Number(number.toPrecision(4));
  const ratios = ratiosOf(comparison)
    .filter(({ bound }) => !bound)
    .map(({ measure, value, low, high, rounds }) => [
      measure,
      { value: rounded(value), low: rounded(low), high: rounded(high), rounds, checkout, processor },
    ]);
  if (comparison.failure || ratios.length === 0) return baseline;
  const known = knownRatios(baseline, mode, name, comparison);
  const entry = { sizes: comparison.sizes.join(), ratios: { ...known, ...Object.fromEntries(ratios) } };
  return { ...baseline, [mode]: { ...baseline[mode], [name]: entry } };
}

/** `{ name, now, before, verdict, reason }` for each ratio. The verdict is worse, better, same or not compared. */
export function judgeComparison(baseline, mode, name, comparison) {
  const known = knownRatios(baseline, mode, name, comparison);
  return ratiosOf(comparison).map((now) => {
    const before = known[now.measure];
    return { name, now, before, ...judge(now, before) };
  });
}

function judge(now, before) {
  const notCompared = (reason) => ({ verdict: 'not compared', reason });
  if (!before) return notCompared('the baseline has none of this mode and size');
  if (now.bound) return notCompared('a run was stopped');
  if (Math.min(now.rounds, before.rounds) < LEAST_ROUNDS)
    return notCompared(`a spread needs ${LEAST_ROUNDS} rounds, here and in the baseline`);
  const isHigher = now.low > before.high * MARGIN;
  const isLower = now.high * MARGIN < before.low;
  if (!isHigher && !isLower) return { verdict: 'same' };
  return { verdict: isHigher === Boolean(now.isHigherBetter) ? 'better' : 'worse' };
}
