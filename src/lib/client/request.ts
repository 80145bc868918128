// One HTTP request: its credentials, redirects, time limits and measures.
import type { Json } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { escapeSearchValue } from '../fhir/search';
import { networkCauseOf, orFailure, RequestError } from './errors';
import type { Grant } from './keyring';
import type { Network, Sample } from './network';
import type { Pacer } from './pacer';
import {
  failureOf,
  quotaRenewalOf,
  readBody,
  readBytes,
  REDIRECTED,
  redirection,
  scrubOutcomes,
  TooLargeError,
  withoutSecrets,
  withoutSignature,
  type ReplyReader,
} from './reply';

export type Role = 'source' | 'target';

/** The server whose credentials a request may carry, and the way there. */
export interface Peer {
  role: Role;
  base: string;
  network: Network;
  pacer?: Pick<Pacer, 'awaitQuota'>;
}

export interface FhirRequest {
  /** By default, only a request under the base carries them. */
  hasCredentials?: boolean;
  method: 'GET' | 'POST' | 'DELETE';
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** How long the server may take to begin its reply. */
  timeoutMs: number;
  /**
   * Only for a request that tells nothing of patients: a redirect takes it to a server that the user did not name.
   * `fetch` drops `Authorization` on the way there, and a request with any other credential follows none.
   */
  followsRedirects?: boolean;
  /** Called when the request has been handed to the network. */
  onSent?(): void;
}

export interface Exchanged<T> {
  response: Response;
  content: T;
  /** What the request carried. */
  grant?: Grant;
}

/** Sends one request, and again only after a 401. Every failure but a stop is a RequestError. */
export async function send(peer: Peer, request: FhirRequest): Promise<Json | undefined> {
  const { response, content, grant } = await exchange(peer, request, readBytes);
  const [{ role }, { url, method }] = [peer, request];
  const { origin } = new URL(response.redirected ? response.url : url);
  if (origin !== new URL(url).origin) throw redirection(role, ` to ${origin}`);
  const { body, fault } = readBody(content);
  if (fault && (method !== 'DELETE' || (response.status === 200 && content.byteLength > 0)))
    throw new RequestError(`The ${role}'s reply is not FHIR JSON (${fault}).`, { status: response.status });
  scrubOutcomes(body, grant);
  return body;
}

/** The capability statement tells nothing of patients, so it may be redirected, but not with credentials. */
export async function readMetadata(peer: Peer, Accept: string, timeoutMs: number): Promise<Json | undefined> {
  const direct = { method: 'GET', url: `${peer.base}/metadata`, headers: { Accept }, timeoutMs } as const;
  const reply = await orFailure(send(peer, direct));
  if (!(reply instanceof RequestError)) return reply;
  if (reply.reply.status !== REDIRECTED) throw reply;
  return send(peer, { ...direct, hasCredentials: false, followsRedirects: true });
}

/** As `send`, for a reply that is not one JSON value or whose headers matter. */
export function exchange<T>(peer: Peer, request: FhirRequest, read: ReplyReader<T>): Promise<Exchanged<T>> {
  const { url, method, hasCredentials = isUnder(url, peer.base) } = request;
  if (!hasCredentials) return attempt(peer, request, read);
  const trial = (grant?: Grant): Promise<unknown> => {
    const search = `${peer.base}/Patient?_id=${escapeSearchValue(grant?.patient ?? crypto.randomUUID())}`;
    const headers = { Accept: 'application/fhir+json, application/json' };
    return attempt(peer, { ...request, url: search, headers, followsRedirects: false }, readBytes, grant);
  };
  const mayTry = peer.role === 'source' && method === 'GET';
  return peer.network.access.use(peer, (grant) => attempt(peer, request, read, grant), mayTry && trial);
}

/** A reply that has begun must bring so many bytes in each such time. */
const [DOWNLOAD_STEP_BYTES, DOWNLOAD_TIMEOUT_MS] = [100_000, 300_000];
const MAX_ERROR_BYTES = 10_000_000;
/** After how long a request is shown as slow, and how often that is brought up to date. */
const [SLOW_AFTER_MS, SLOW_UPDATE_MS] = [8000, 2000];
const SLOW_BYTES_PER_MS = 500;

/** One call of `fetch`, measured and under a time limit. */
async function attempt<T>(
  peer: Peer,
  request: FhirRequest,
  read: ReplyReader<T>,
  grant?: Grant,
): Promise<Exchanged<T>> {
  const { role, network } = peer;
  const { method, url, headers, body, timeoutMs, followsRedirects, onSent } = request;
  network.signal.throwIfAborted();
  // fetch would encode it anyway, and this way its size is known.
  const bytes = body === undefined ? undefined : new TextEncoder().encode(body);
  const start = network.clock.now();
  const measure = (reply: Sample['reply']): void =>
    network.measure?.(role, { bytesSent: bytes?.length ?? 0, reply });
  const measureReply = (status: number, bytes = progress.bytes ?? 0): void =>
    measure({ status, bytes, milliseconds: network.clock.now() - start });
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  /** `bytes` is absent until the reply begins. */
  const progress: { bytes?: number } = {};
  const stopShowing = showWhileSlow(network, role, progress);
  let stopAlarm = network.clock.alarm(timeoutMs, abort);
  let nextStep = 0;
  const noteProgress = (count: number): void => {
    progress.bytes = (progress.bytes ?? 0) + count;
    if (progress.bytes < nextStep) return;
    nextStep = progress.bytes + DOWNLOAD_STEP_BYTES;
    stopAlarm();
    stopAlarm = network.clock.alarm(DOWNLOAD_TIMEOUT_MS, abort);
  };
  // A redirect drops only this header: https://fetch.spec.whatwg.org/#cors-non-wildcard-request-header-name
  const mayFollow =
    followsRedirects && Object.keys(grant?.headers ?? {}).every((name) => /^authorization$/i.test(name));
  network.signal.addEventListener('abort', abort);
  try {
    const fetching = network.fetch(url, {
      method,
      headers: { ...headers, ...grant?.headers },
      body: bytes,
      credentials: 'omit',
      signal: controller.signal,
      redirect: mayFollow ? 'follow' : 'manual',
      // no-store keeps patient data out of the browser's cache, and asks servers for fresh results
      // without a header that could fail a preflight. HAPI would repeat a search's result for 60 seconds.
      cache: method === 'GET' ? 'no-store' : 'default',
    });
    onSent?.();
    const response = await fetching;
    noteProgress(0);
    const renewalMs = quotaRenewalOf(response);
    if (renewalMs !== undefined) peer.pacer?.awaitQuota(renewalMs);
    if (response.ok) {
      const content = await read(response, noteProgress);
      measureReply(response.status);
      return { response, content, grant };
    }
    // The status still tells what happened where the words are too long to read.
    const errorBody = await readBytes(response, noteProgress, MAX_ERROR_BYTES).catch((error: unknown) =>
      error instanceof TooLargeError ? new ArrayBuffer(0) : Promise.reject(error),
    );
    measureReply(response.status, errorBody.byteLength);
    throw failureOf(peer, request, response, withoutSecrets(new TextDecoder().decode(errorBody), grant));
  } catch (error) {
    if (error instanceof RequestError) throw error;
    if (error instanceof TooLargeError) {
      measureReply(200);
      const message = `The ${role}'s reply is ${error.message}, the limit for one reply.`;
      throw new RequestError(message, { status: 200, isTooLarge: true });
    }
    const timedOut = controller.signal.aborted;
    measure(network.signal.aborted ? 'stopped' : timedOut ? 'timedOut' : 'failed');
    network.signal.throwIfAborted();
    const what = timedOut ? 'did not answer in time' : 'did not answer';
    const words = withoutSignature(withoutSecrets(networkCauseOf(error), grant), url);
    const cause = network.page || timedOut ? '' : ` (${words})`;
    const message = `The ${role} at ${new URL(url).origin} ${what}${cause}. ${network.remedies['no-answer']}`;
    throw new RequestError(message, { timedOut });
  } finally {
    stopAlarm();
    stopShowing();
    network.signal.removeEventListener('abort', abort);
  }
}

/** Shows the user that a request is slow, until the function that this gives is called. */
function showWhileSlow({ supervisor, clock }: Network, role: Role, progress: { bytes?: number }): () => void {
  if (!supervisor) return () => {};
  const start = clock.now();
  const show = (): void => {
    const [{ bytes }, milliseconds] = [progress, clock.now() - start];
    const time = `${Math.round(milliseconds / 1000)} s`;
    const state = (bytes ?? 0) / milliseconds < SLOW_BYTES_PER_MS ? 'coming slowly' : 'large';
    const coming = `A reply from the ${role} is ${state}: ${Math.ceil((bytes ?? 0) / 1000).toLocaleString('en')} KB in ${time}`;
    const waiting = `Waiting for the ${role}, which has not answered for ${time}`;
    supervisor.showDelay(progress, bytes === undefined ? waiting : coming);
    stopAlarm = clock.alarm(SLOW_UPDATE_MS, show);
  };
  let stopAlarm = clock.alarm(SLOW_AFTER_MS, show);
  return () => {
    stopAlarm();
    supervisor.showDelay(progress, undefined);
  };
}

const PROBE_TIMEOUT_MS = 10_000;

/** Whether the host answers at all. A page tells a CORS refusal from a dead host only by a request whose reply it may not read. */
export async function isReachable({ network, role }: Peer, url: string): Promise<boolean> {
  const signal = AbortSignal.any([network.signal, AbortSignal.timeout(PROBE_TIMEOUT_MS)]);
  const start = network.clock.now();
  const mode: RequestInit = network.page ? { mode: 'no-cors' } : { redirect: 'manual' };
  const response = await network.fetch(url, { ...mode, credentials: 'omit', signal }).catch(() => undefined);
  response?.body?.cancel().catch(() => {});
  const reply = { status: 0, bytes: 0, milliseconds: network.clock.now() - start };
  network.measure?.(role, { bytesSent: 0, reply: response ? reply : 'failed' });
  network.signal.throwIfAborted();
  return response !== undefined;
}
