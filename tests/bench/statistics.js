/** How surely a spread holds the true median, once there are five numbers. Fewer give their range. */
const CONFIDENCE = 0.9;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * The median, and the sign test's interval for it, which assumes nothing about how times are distributed. Each number
 * is below the true median with a chance of one half, so the binomial says how many to leave off at either end.
 */
export function summarize(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const count = sorted.length;
  let leftOff = 0;
  for (let chance = 0.5 ** count, tail = chance; ; leftOff++) {
    chance *= (count - leftOff) / (leftOff + 1);
    tail += chance;
    if (2 * tail > 1 - CONFIDENCE) break;
  }
  return { value: median(sorted), low: sorted[leftOff], high: sorted[count - 1 - leftOff], rounds: count };
}

/** Half the interval, as a share of the median. */
export const spreadOf = ({ value, low, high }) => (high - low) / 2 / value;

/** One ratio for each round that both have run, so that a drift of the machine cancels out. */
export function pairedRatios(top, bottom, figure = 'seconds') {
  return top.slice(0, bottom.length).map((run, round) => run[figure] / bottom[round][figure]);
}
