// The server under check, and how to ask it without a job.
import { FerryError, RequestError } from '../../client/errors';
import { Access, type Grant } from '../../client/keyring';
import type { Network } from '../../client/network';
import type { Peer } from '../../client/request';
import type { FhirServer } from '../../client/server';
import type { Vendor } from '../../client/vendors';

export interface Subject extends Peer {
  /** Absent if the capability statement could not be read. */
  server?: FhirServer;
  vendor?: Vendor;
  /** Absent without credentials, or if no token could be had for them. */
  grant?: Grant;
  /** The origin of the page that CORS is judged for. */
  origin: string;
}

export const TIMEOUT_MS = 20_000;
const LIMIT_S = 45;

/** A job sits out a slow or busy server for minutes, and someone is waiting for a check. Later steps fail with the reason. */
export async function withinLimit<T>(network: Network, work: (network: Network) => Promise<T>): Promise<T> {
  const { clock } = network;
  const limit = new AbortController();
  const signal = AbortSignal.any([network.signal, limit.signal]);
  const overdue = (cause = 'The server is slow or busy, or does not answer.'): FerryError =>
    new FerryError(`${cause} A check waits at most ${LIMIT_S} seconds, and a job longer. Check again later.`);
  const end = clock.now() + LIMIT_S * 1000;
  const stopAlarm = clock.alarm(LIMIT_S * 1000, () => limit.abort(overdue()));
  return work({
    ...network,
    signal,
    fetch: (url, init) =>
      network.fetch(url, { ...init, signal: AbortSignal.any([signal, init.signal ?? signal]) }),
    sleep: async (milliseconds, cause) =>
      clock.now() + milliseconds < end ? network.sleep(milliseconds, cause) : Promise.reject(overdue(cause)),
  }).finally(stopAlarm);
}

export function withoutCredentials(network: Network): Network {
  return { ...network, access: new Access({ grant: async () => undefined, renew: async () => '' }) };
}

/** Gives any failure that has words for the user as a value. A stop is still thrown. */
export function orError<T>(work: Promise<T>): Promise<T | FerryError> {
  return work.catch((error: unknown) => (error instanceof FerryError ? error : Promise.reject(error)));
}

export function statusOf(reply: unknown): number | undefined {
  return reply instanceof RequestError ? reply.reply.status : undefined;
}

/**
 * One request with no credentials, of which only the status and headers count. Undefined if no reply can be read.
 * Throws if the server is slow or busy, which says nothing of what it allows.
 */
export async function fetchHeaders(
  { network }: Peer,
  url: string,
  init: RequestInit,
): Promise<Response | undefined> {
  const signal = AbortSignal.any([network.signal, AbortSignal.timeout(TIMEOUT_MS)]);
  const options = { ...init, credentials: 'omit', redirect: 'manual', cache: 'no-store', signal } as const;
  const response = await network.fetch(url, options).catch(() => undefined);
  response?.body?.cancel().catch(() => {});
  network.signal.throwIfAborted();
  const { status } = response ?? {};
  if (signal.aborted || new RequestError('', { status }).isBusy) {
    const what = status ? `is busy (${status})` : `did not answer in ${TIMEOUT_MS / 1000} seconds`;
    throw new FerryError(`The server at ${new URL(url).origin} ${what}. Check again later.`);
  }
  return response;
}
