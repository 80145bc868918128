import { orFailure, RequestError } from './errors';

/** All that a client takes from its surroundings. */
export interface Network {
  fetch(url: string, init: RequestInit): Promise<Response>;
  /** Rejects early when the work is stopped. */
  sleep(milliseconds: number): Promise<void>;
  /** Ends the requests in flight. */
  signal: AbortSignal;
  /** Whether the page came over https, so that the browser blocks plain http. */
  isSecurePage: boolean;
}

const ATTEMPTS = 3;
const ATTEMPTS_WHILE_BUSY = 9;
const MAX_BACKOFF_MS = 20_000;
const MAX_RETRY_AFTER_MS = 300_000;

/** How long to wait after the `attempt`th failure, or undefined to give up. */
export function delayAfter(failure: RequestError, attempt: number, attempts = ATTEMPTS): number | undefined {
  if (!failure.isTransient || attempt >= (failure.isBusy ? ATTEMPTS_WHILE_BUSY : attempts)) return undefined;
  const backoff = Math.min(250 * 2 ** attempt, MAX_BACKOFF_MS) * (0.5 + Math.random() / 2);
  return Math.max(backoff, Math.min(failure.reply.retryAfterMs ?? 0, MAX_RETRY_AFTER_MS));
}

/** Only for requests that are safe to repeat. */
export async function retrying<T>(
  network: Network,
  request: () => Promise<T>,
  attempts = ATTEMPTS,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const result = await orFailure(request());
    if (!(result instanceof RequestError)) return result;
    const delay = delayAfter(result, attempt, attempts);
    if (delay === undefined) throw result;
    await network.sleep(delay);
  }
}

export function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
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
  });
}
