const LONGEST_OWN_WAIT_MS = 30_000;

export interface PollLimits {
  firstMs: number;
  /** The most that a server's Retry-After is heeded for. */
  longestMs: number;
}

/** How long to wait after so many polls: https://hl7.org/fhir/R4/async.html */
export function pollDelay({ firstMs, longestMs }: PollLimits, polls: number, retryAfterMs = 0): number {
  // A Retry-After that has passed is most likely a date, read by a clock that is ahead.
  if (retryAfterMs > 0) return Math.min(Math.max(retryAfterMs, firstMs), longestMs);
  return Math.min(firstMs * 1.5 ** polls, LONGEST_OWN_WAIT_MS);
}
