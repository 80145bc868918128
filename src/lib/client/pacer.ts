import { objectIn, objectsIn, type Json } from '../fhir/json';
import { orFailure, RequestError } from './errors';
import type { Network } from './network';
import { Throttle } from './throttle';

export type Traffic = 'read' | 'write';

const ATTEMPTS = 3;
const ATTEMPTS_WHILE_BUSY = 9;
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
  /** Waits in a row. A server may well answer reads while it turns writes away. */
  private readonly strain: Record<Traffic, number> = { read: 0, write: 0 };
  private readonly timeouts = { ...FIRST_TIMEOUT_MS };
  /** As a server on this computer does. Its silence is then no matter of the network. */
  private answersOffline = false;

  constructor(private readonly network: Network) {}

  get isOffline(): boolean {
    return !this.network.isOnline() && !this.answersOffline;
  }

  /** Makes one request when its turn has come, and learns from how it goes. */
  async pace<T>(traffic: Traffic, bytes: number, request: (timeoutMs: number) => Promise<T>): Promise<T> {
    await this.waitOutHold();
    const leave = traffic === 'write' ? await this.throttle.enter() : undefined;
    try {
      await this.waitOutHold();
      const { clock } = this.network;
      const [start, timeoutMs, wasOnline] = [clock.now(), this.timeouts[traffic], this.network.isOnline()];
      const result = await orFailure(request(timeoutMs + bytes / BYTES_PER_MS));
      const failure = result instanceof RequestError ? result : undefined;
      this.lengthenTimeout(traffic, 4 * (failure?.reply.timedOut ? timeoutMs : clock.now() - start));
      if (!failure || failure.reply.status) this.answersOffline = !wasOnline && !this.network.isOnline();
      if (result instanceof RequestError) {
        if (result.isBusy) this.hold(traffic, result.reply.retryAfterMs);
        throw result;
      }
      const busy = shareOfBusyEntries(result as Json | undefined);
      if (busy < 1 && start >= this.resumeAt) this.strain[traffic] = 0;
      if (busy > 0) this.hold(traffic);
      return result;
    } finally {
      leave?.();
    }
  }

  retries(attempts = ATTEMPTS): Retries {
    let failures = 0;
    let refusals = 0;
    return {
      count: () => failures + refusals,
      allow: async (failure, { mayPass = false } = {}) => {
        if (!failure.isTransient && !mayPass) return false;
        // The next request waits out the hold.
        if (failure.isBusy) return ++refusals < ATTEMPTS_WHILE_BUSY;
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

  private hold(traffic: Traffic, retryAfterMs = 0): void {
    const now = this.network.clock.now();
    // Requests that were under way together are turned away together, and that counts once.
    if (now >= this.resumeAt) {
      this.strain[traffic]++;
      this.throttle.narrow();
    }
    const delay = Math.max(Math.min(retryAfterMs, MAX_RETRY_AFTER_MS), backoff(this.strain[traffic]));
    this.resumeAt = Math.max(this.resumeAt, now + delay);
  }

  private async waitOutHold(): Promise<void> {
    const left = (): number => this.resumeAt - this.network.clock.now();
    while (left() > 0) await this.network.sleep(Math.ceil(left()));
  }

  private lengthenTimeout(traffic: Traffic, milliseconds: number): void {
    this.timeouts[traffic] = Math.min(Math.max(this.timeouts[traffic], milliseconds), LONGEST_TIMEOUT_MS);
  }
}

/** Azure and Medplum answer a batch with 200, and turn its entries away one by one. */
function shareOfBusyEntries(reply: Json | undefined): number {
  const entries = objectsIn(objectIn(reply).entry);
  const busy = entries.filter(({ response }) => /^(429|503)/.test(String(objectIn(response).status)));
  return busy.length / Math.max(entries.length, 1);
}

/** Doubles with each level. The jitter keeps several clients from coming back at once. */
function backoff(level: number): number {
  return Math.min(250 * 2 ** level, MAX_BACKOFF_MS) * (0.5 + Math.random() / 2);
}
