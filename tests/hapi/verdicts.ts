// Reads HAPI's answers to attempts that race.

/** The version check itself: the rival had committed before this attempt read the receipt. */
const STALE = 'HAPI-0989';

/** The status and HAPI's innermost message code, such as `409 HAPI-0989`. */
export function verdictOf(status, text) {
  return status === 200 ? '200' : `${status} ${text.match(/HAPI-\d+/g)?.at(-1) ?? text.slice(0, 80)}`;
}

/**
 * The attempt passed the version check, so its rival had not committed, and then the database stopped it.
 * That proves an overlap inside HAPI, which no clock outside it can.
 */
export const isCollision = (verdict) => verdict.startsWith('409 ') && !verdict.endsWith(STALE);

export function tally(words) {
  const counts = {};
  for (const word of words.toSorted()) counts[word] = (counts[word] ?? 0) + 1;
  return JSON.stringify(counts);
}
