import type { RetryHeader } from './behaviour';
import { Refusal } from './outcome';

export const RETRY_DELAYS: Record<RetryHeader, string> = {
  'Retry-After': '1',
  'x-ms-retry-after-ms': '1000',
};

/** Counts calls and not time, so that a test meets the same 429s on every run. */
export class Throttle {
  readonly #every: number;
  #count = 0;

  constructor(every: number) {
    this.#every = every;
  }

  admit(): void {
    if (++this.#count % this.#every === 0) throw new Refusal(429, 'Too many requests.');
  }
}
