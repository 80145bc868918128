import type { RequestError } from './errors';

const FIRST_CONCURRENCY = 4;
/** Browsers open no more connections to a host over HTTP/1.1. */
const MAX_CONCURRENCY = 6;
/** Well within the 30 or 60 seconds after which gateways give up. */
const SLOW_MS = 15_000;
/** How many good rounds come before each step up. */
const CALM_ROUNDS = 2;
/** A quota that turns a lone transaction away this often may be smaller than that transaction. */
const REFUSALS_BEFORE_SHRINKING = 4;

/** Finds how many transactions a server takes at once, and how large: down by half under strain, up by steps. */
export class Throttle {
  concurrency = FIRST_CONCURRENCY;
  /** The entries that a transaction should keep to for now. */
  entries = Infinity;
  /** The size that failed last. Growth stays below it, and it is forgotten little by little. */
  private ceiling = Infinity;
  private calm = 0;
  private inFlight = 0;
  private readonly waiting: Array<() => void> = [];

  /** Waits for room, and gives the function that frees it. */
  async enter(): Promise<() => void> {
    while (this.inFlight >= this.concurrency) await new Promise<void>((wake) => this.waiting.push(wake));
    this.inFlight++;
    return () => {
      this.inFlight--;
      for (const wake of this.waiting.splice(0)) wake();
    };
  }

  narrow(): void {
    this.concurrency = Math.max(1, this.concurrency >> 1);
    this.calm = 0;
  }

  /** A transaction of this many entries was too much for the server as it is now. */
  shrink(entries: number): void {
    this.entries = Math.min(this.entries, Math.max(1, entries >> 1));
    this.ceiling = Math.min(this.ceiling, entries);
    this.calm = 0;
  }

  /** `failures` counts those of this transaction. */
  noteFailure({ reply, isBusy }: RequestError, entries: number, failures: number): void {
    const isOverdue = reply.timedOut || reply.status === 504 || reply.status === 408;
    if (isOverdue || reply.status === 409) this.narrow();
    const isOverQuota = isBusy && this.concurrency === 1 && failures >= REFUSALS_BEFORE_SHRINKING;
    if (isOverQuota || (isOverdue && failures > 1)) this.shrink(entries);
  }

  noteCommit(entries: number, milliseconds: number): void {
    if (milliseconds > SLOW_MS) {
      // Waiting behind Ferry's other transactions is the likelier cause, and the cheaper one to remove.
      return this.concurrency > 1 ? this.narrow() : this.shrink(entries);
    }
    if (milliseconds > SLOW_MS / 2 || ++this.calm < CALM_ROUNDS * this.concurrency) return;
    this.calm = 0;
    this.concurrency = Math.min(this.concurrency + 1, MAX_CONCURRENCY);
    this.ceiling *= 1.1;
    this.entries = Math.ceil(Math.min(this.entries * 1.5, this.ceiling / 2));
  }
}
