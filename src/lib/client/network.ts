import type { Access } from './access';
import type { Remedies } from './remedies';
import type { Role } from './request';
import type { Sample } from './stats';

/** How a host sends requests. */
export interface Transport {
  fetch(url: string, init: RequestInit): Promise<Response>;
  /** Present where requests come from a web page, which is under CORS and is never told why a request failed. */
  page?: {
    /** Whether the page came over https, so that the browser blocks plain http. */
    isSecure: boolean;
    /** The browser's belief. A server on this computer answers either way. */
    isOnline(): boolean;
  };
}

/** All that a client takes from its surroundings. */
export interface Network extends Transport {
  access: Access;
  remedies: Remedies;
  clock: Pick<Clock, 'now' | 'alarm'>;
  /** Rejects early when the work is stopped. */
  sleep(milliseconds: number): Promise<void>;
  /** Ends the requests in flight. */
  signal: AbortSignal;
  /** Hears of each request as it ends. */
  measure?(role: Role, sample: Sample): void;
  /** With one, a server that is away is waited for. */
  supervisor?: Supervisor;
}

/** The job that requests are made for, where it has no checkpoint to stop at. */
export interface Supervisor {
  /** Shows why the job is not moving, until the same owner gives no text. */
  showDelay(owner: object, text: string | undefined): void;
  /** Pauses the job with its work kept, and returns when the user resumes it. */
  pause(reason: string): Promise<void>;
}

export interface Clock {
  /** Milliseconds that never run backwards. */
  now(): number;
  sleep(milliseconds: number, signal: AbortSignal): Promise<void>;
  /** Gives the function that turns the alarm off. */
  alarm(milliseconds: number, ring: () => void): () => void;
}

export const realClock: Clock = {
  now: () => performance.now(),
  alarm(milliseconds, ring) {
    const timer = setTimeout(ring, milliseconds);
    return () => clearTimeout(timer);
  },
  sleep: (milliseconds, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = (): void => {
        clearTimeout(timer);
        reject(signal.reason);
      };
      const timer = setTimeout(() => {
        signal.removeEventListener('abort', stop);
        resolve();
      }, milliseconds);
      signal.addEventListener('abort', stop, { once: true });
    }),
};
