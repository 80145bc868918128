// How hard Ferry presses one server: waits after 429 and 503, time-outs, and the number and size of transactions.
import { objectIn, objectsIn, type Json } from '../fhir/json';
import { orFailure, RequestError } from './errors';
import type { Network } from './network';
import type { Role } from './request';

export type Traffic = 'read' | 'write';

const ATTEMPTS = 3;
const ATTEMPTS_WHILE_BUSY = 9;
/** Quotas are commonly by the minute, and a request may lose several of those to others. */
const QUOTA_PATIENCE_MS = 600_000;
const MAX_BACKOFF_MS = 20_000;
const MAX_RETRY_AFTER_MS = 300_000;
const OFFLINE_POLL_MS = 1500;

export const LONGEST_TIMEOUT_MS = 300_000;
/** A write is safe to repeat sooner than a costly search is worth repeating. */
const FIRST_TIMEOUT_MS: Record<Traffic, number> = { read: 60_000, write: 30_000 };
/** A slow uplink, of 400 kbit/s. */
const BYTES_PER_MS = 50;

/** Counts the attempts at one thing. */
export interface Retries {
  /** How many attempts have failed. */
  count(): number;
  /** Waits if another attempt is worth making, and says whether it is. `mayPass` says so of a failure that does not look transient. */
  allow(failure: RequestError, options?: { mayPass?: boolean }): Promise<boolean>;
}

/** Paces all requests to one server: when it tells one of them to wait, they all wait. */
export class Pacer {
  readonly throttle = new Throttle();
  private resumeAt = 0;
  /** Why requests are held until then, where the server has said. */
  private cause?: string;
  /** The length of all holds, to the end of the current one. */
  private heldMs = 0;
  /** The end of the latest wait that a refusal has caused. */
  private backedOffUntil = 0;
  /** How many waits there have been in a row. A server may well answer reads while it turns writes away. */
  private readonly backoffLevel: Record<Traffic, number> = { read: 0, write: 0 };
  private readonly timeouts = { ...FIRST_TIMEOUT_MS };
  /**
   * The server answers while the browser is offline, as one on this computer does. Its silence is then no matter of
   * the network.
   */
  private answersOffline = false;

  constructor(
    private readonly network: Network,
    private readonly role: Role | 'server' = 'server',
  ) {}

  /** A clock that stands still during holds, so that Ferry's own waiting does not pass for a slow server. */
  get workingTime(): number {
    return Math.max(this.network.clock.now(), this.resumeAt) - this.heldMs;
  }

  get isOffline(): boolean {
    return !this.isOnline && !this.answersOffline;
  }

  private get isOnline(): boolean {
    return this.network.page?.isOnline() ?? true;
  }

  /** Makes one request when its turn has come, and learns from how it goes. */
  async pace<T>(traffic: Traffic, bytes: number, request: (timeoutMs: number) => Promise<T>): Promise<T> {
    await this.waitOutHold();
    const leave = traffic === 'write' ? await this.throttle.enter() : undefined;
    try {
      await this.waitOutHold();
      const { clock } = this.network;
      const [start, timeoutMs, wasOnline] = [clock.now(), this.timeouts[traffic], this.isOnline];
      const result = await orFailure(request(timeoutMs + bytes / BYTES_PER_MS));
      const failure = result instanceof RequestError ? result : undefined;
      this.lengthenTimeout(traffic, 4 * (failure?.reply.timedOut ? timeoutMs : clock.now() - start));
      if (!failure || failure.reply.status) this.answersOffline = !wasOnline && !this.isOnline;
      if (result instanceof RequestError) {
        if (result.isBusy) this.backOff(traffic, result.reply);
        throw result;
      }
      const statuses = statusesOfEntries(result as Json | undefined);
      const busy = statuses.filter((status) => status === 429 || status === 503);
      if (busy.length < Math.max(statuses.length, 1) && start >= this.backedOffUntil)
        this.backoffLevel[traffic] = 0;
      if (busy.length > 0) this.backOff(traffic, { status: busy[0] });
      return result;
    } finally {
      leave?.();
    }
  }

  retries(attempts = ATTEMPTS): Retries {
    let failures = 0;
    let refusals = 0;
    let patientUntil: number | undefined;
    return {
      count: () => failures + refusals,
      allow: async (failure, { mayPass = false } = {}) => {
        if (!failure.isTransient && !mayPass) return false;
        // The next request waits out the hold.
        if (failure.isBusy) {
          const { clock, outlastsQuotas = false } = this.network;
          patientUntil ??= clock.now() + QUOTA_PATIENCE_MS;
          const isPatient = outlastsQuotas && failure.reply.status === 429 && clock.now() < patientUntil;
          return ++refusals < ATTEMPTS_WHILE_BUSY || isPatient;
        }
        const isOffline = !failure.reply.status && this.isOffline;
        if (!isOffline && ++failures >= attempts) return false;
        await this.network.sleep(isOffline ? OFFLINE_POLL_MS : backoff(failures));
        return true;
      },
    };
  }

  /** Only for requests that are safe to repeat. */
  async retrying<T>(request: () => Promise<T>, attempts?: number): Promise<T> {
    for (const retries = this.retries(attempts); ;) {
      const result = await orFailure(request());
      if (!(result instanceof RequestError)) return result;
      if (!(await retries.allow(result, { mayPass: result.isGarbled }))) throw result;
    }
  }

  /** The server has said that its quota is used up, whether or not it has turned a request away yet. */
  awaitQuota(renewalMs: number): void {
    this.hold(renewalMs, `The ${this.role}'s quota is used up.`);
  }

  private backOff(traffic: Traffic, { status, retryAfterMs = 0 }: RequestError['reply']): void {
    // Requests that were under way together are turned away together, and that counts once.
    if (this.network.clock.now() >= this.backedOffUntil) {
      this.backoffLevel[traffic]++;
      this.throttle.narrow();
    }
    const cause = status === 429 ? `The ${this.role} is busy, and limits requests (429).` : undefined;
    this.hold(Math.max(retryAfterMs, backoff(this.backoffLevel[traffic])), cause);
    this.backedOffUntil = this.resumeAt;
  }

  private hold(milliseconds: number, cause: string | undefined): void {
    const now = this.network.clock.now();
    const end = now + Math.min(milliseconds, MAX_RETRY_AFTER_MS);
    if (end <= this.resumeAt) return;
    this.heldMs += end - Math.max(now, this.resumeAt);
    [this.resumeAt, this.cause] = [end, cause];
  }

  private async waitOutHold(): Promise<void> {
    const left = (): number => this.resumeAt - this.network.clock.now();
    while (left() > 0) await this.network.sleep(Math.ceil(left()), this.cause);
  }

  private lengthenTimeout(traffic: Traffic, milliseconds: number): void {
    this.timeouts[traffic] = Math.min(Math.max(this.timeouts[traffic], milliseconds), LONGEST_TIMEOUT_MS);
  }
}

/** Azure and Medplum answer a batch with 200, and turn its entries away one by one. */
export function statusesOfEntries(reply: Json | undefined): number[] {
  return objectsIn(objectIn(reply).entry).map(({ response }) => parseInt(String(objectIn(response).status)));
}

/** Doubles with each level. The jitter keeps several clients from coming back at once. */
function backoff(level: number): number {
  return Math.min(250 * 2 ** level, MAX_BACKOFF_MS) * (0.5 + Math.random() / 2);
}

const FIRST_CONCURRENCY = 4;
/** Browsers open no more connections to a host over HTTP/1.1. */
export const MAX_CONCURRENCY = 6;
/** Well within the 30 or 60 seconds after which gateways give up. */
const SLOW_MS = 15_000;
/** How many good rounds come before each step up. */
const GOOD_ROUNDS = 2;
/** A quota that turns a lone transaction away this often may be smaller than that transaction. */
const REFUSALS_BEFORE_SHRINKING = 4;

/** Finds how many transactions a server takes at once, and how large: down by half under strain, up by steps. */
export class Throttle {
  concurrency = FIRST_CONCURRENCY;
  /** The entries that a transaction should keep to for now. */
  entries = Infinity;
  /** The size that failed last. Growth stays below it, and it is forgotten little by little. */
  private ceiling = Infinity;
  private goodCommits = 0;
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
    this.goodCommits = 0;
  }

  /** A transaction of this many entries was too much for the server as it is now. */
  shrink(entries: number): void {
    this.entries = Math.min(this.entries, Math.max(1, entries >> 1));
    this.ceiling = Math.min(this.ceiling, entries);
    this.goodCommits = 0;
  }

  /** Adapts to a failed transaction of so many entries. `failures` counts that transaction's. */
  noteFailure({ reply, isBusy }: RequestError, entries: number, failures: number): void {
    const isOverdue = reply.timedOut || reply.status === 504 || reply.status === 408;
    if (isOverdue || reply.status === 409) this.narrow();
    const isOverQuota = isBusy && this.concurrency === 1 && failures >= REFUSALS_BEFORE_SHRINKING;
    if (isOverQuota || (isOverdue && failures > 1)) this.shrink(entries);
  }

  noteCommit(entries: number, milliseconds: number): void {
    if (milliseconds > SLOW_MS) {
      // Waiting behind Ferry's other transactions is the likelier cause, and the cheaper one to remove.
      if (this.concurrency > 1) this.narrow();
      // One large resource says nothing of how many small ones the server takes.
      else if (entries > 1) this.shrink(entries);
      return;
    }
    if (milliseconds > SLOW_MS / 2 || ++this.goodCommits < GOOD_ROUNDS * this.concurrency) return;
    this.goodCommits = 0;
    this.concurrency = Math.min(this.concurrency + 1, MAX_CONCURRENCY);
    this.ceiling *= 1.1;
    this.entries = Math.ceil(Math.min(this.entries * 1.5, this.ceiling / 2));
  }
}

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
