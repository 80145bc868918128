const WINDOW_MS = 20_000;
const LEAST_SPAN_MS = 1000;

export interface Reading {
  at: number;
  done: number;
}

/** Keeps the readings at which the count moved, back to the last one before the window. */
export function withReading(readings: Reading[], next: Reading): Reading[] {
  const last = readings.at(-1);
  if (last?.done === next.done) return readings;
  // A count that falls belongs to other work.
  if (last && last.done > next.done) return [next];
  const start = readings.findLastIndex(({ at }) => at <= next.at - WINDOW_MS);
  return [...readings.slice(Math.max(start, 0)), next];
}

/** Per second, lately. It sinks while nothing moves, and is undefined until there is enough to go by. */
export function rateOf(readings: Reading[], now: number): number | undefined {
  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last || first === last || now - first.at < LEAST_SPAN_MS) return undefined;
  return ((last.done - first.done) * 1000) / (now - first.at);
}

/** Rounded as far as it is uncertain. */
export function describeTimeLeft(seconds: number): string {
  if (seconds < 7.5) return 'a few seconds';
  if (seconds < 57.5) return `about ${Math.round(seconds / 5) * 5} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `about ${minutes} min` : `about ${Math.round(minutes / 30) / 2} h`;
}
