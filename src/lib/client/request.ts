import { parseJson, type Json } from '../fhir/json';
import { describeOutcome } from '../fhir/outcome';
import { isUnder } from '../fhir/reference';
import { escapeSearchValue } from '../fhir/search';
import type { Grant } from './access';
import { messageOf, orFailure, RequestError } from './errors';
import type { Network } from './network';
import type { Sample } from './request-stats';
import { scrubComplaints, withoutSecrets } from './secrets';

export type Role = 'source' | 'target';

export interface FhirRequest {
  role: Role;
  /** The server whose credentials it may carry. */
  base: string;
  /** Whether it carries them. Unless this says otherwise, it does if its URL is under the base. */
  hasCredentials?: boolean;
  method: 'GET' | 'POST' | 'DELETE';
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** How long the server may take to begin its reply. */
  timeoutMs: number;
  /**
   * Only for a request that tells nothing of patients: a redirect takes it to a server that the user did not name.
   * Browsers drop `Authorization` on the way there, and a request with any other credential follows none.
   */
  followsRedirects?: boolean;
  /** Called when it has been handed to the network. */
  onSent?(): void;
}

/** A reply's body as bytes, so that its size is known at no cost, or nothing if it is not read. */
export type Content = ArrayBuffer | Blob | void;

/** Reads a successful reply. Each call of `noteProgress` gives the rest of it the full time again. */
export type ReplyReader<T extends Content> = (response: Response, noteProgress: () => void) => Promise<T>;

interface Exchanged<T extends Content> {
  response: Response;
  content: T;
  /** What the request carried. */
  grant?: Grant;
}

const REDIRECTED = 302;
const DOWNLOAD_TIMEOUT_MS = 300_000;

/** Sends one request, and again only after a 401. Every failure but a stop is a RequestError. */
export async function send(network: Network, request: FhirRequest): Promise<Json | undefined> {
  const { response, content, grant } = await exchange(network, request, (reply) => reply.arrayBuffer());
  const { role, url, method } = request;
  const { origin } = new URL(response.redirected ? response.url : url);
  if (origin !== new URL(url).origin) throw redirection(role, ` to ${origin}`);
  const { body, fault } = readBody(content);
  if (fault && method !== 'DELETE') {
    throw new RequestError(`The ${role}'s reply is not FHIR JSON (${fault}).`, { status: response.status });
  }
  scrubComplaints(body, grant);
  return body;
}

/** It tells nothing of patients, so it may be redirected, but not with credentials. */
export async function readMetadata(
  network: Network,
  request: Pick<FhirRequest, 'role' | 'base' | 'headers' | 'timeoutMs'>,
): Promise<Json | undefined> {
  const direct = { ...request, method: 'GET', url: `${request.base}/metadata` } as const;
  const reply = await orFailure(send(network, direct));
  if (!(reply instanceof RequestError)) return reply;
  if (reply.reply.status !== REDIRECTED) throw reply;
  return send(network, { ...direct, hasCredentials: false, followsRedirects: true });
}

/** As `send`, for a reply that is not one JSON value or whose headers matter. */
export function exchange<T extends Content>(
  network: Network,
  request: FhirRequest,
  read: ReplyReader<T>,
): Promise<Exchanged<T>> {
  const { role, base, url, method, hasCredentials = isUnder(url, base) } = request;
  if (!hasCredentials) return attempt(network, request, read);
  const trial = (grant?: Grant): Promise<unknown> => {
    const search = `${base}/Patient?_id=${escapeSearchValue(grant?.patient ?? crypto.randomUUID())}`;
    return attempt(
      network,
      {
        ...request,
        url: search,
        headers: { Accept: 'application/fhir+json, application/json' },
        followsRedirects: false,
      },
      (reply) => reply.arrayBuffer(),
      grant,
    );
  };
  const door = { role, base, trial: role === 'source' && method === 'GET' ? trial : undefined };
  return network.access.use(door, (grant) => attempt(network, request, read, grant));
}

async function attempt<T extends Content>(
  network: Network,
  request: FhirRequest,
  read: ReplyReader<T>,
  grant?: Grant,
): Promise<Exchanged<T>> {
  const reply = await fetchInTime(network, request, grant, read);
  if ('content' in reply) return { ...reply, grant };
  throw failureOf(request, reply.response, withoutSecrets(new TextDecoder().decode(reply.complaint), grant));
}

async function fetchInTime<T extends Content>(
  network: Network,
  { role, method, url, headers, body, timeoutMs, followsRedirects, onSent }: FhirRequest,
  grant: Grant | undefined,
  read: ReplyReader<T>,
): Promise<{ response: Response } & ({ content: T } | { complaint: ArrayBuffer })> {
  network.signal.throwIfAborted();
  // fetch would encode it anyway, and this way its size is known.
  const bytes = body === undefined ? undefined : new TextEncoder().encode(body);
  const start = network.clock.now();
  const measure = (reply: Sample['reply']): void =>
    network.measure?.(role, { bytesSent: bytes?.length ?? 0, reply });
  const request = new AbortController();
  const abort = (): void => request.abort();
  let stopAlarm = network.clock.alarm(timeoutMs, abort);
  const noteProgress = (): void => {
    stopAlarm();
    stopAlarm = network.clock.alarm(DOWNLOAD_TIMEOUT_MS, abort);
  };
  const mayFollow = followsRedirects && Object.keys(grant?.headers ?? {}).every(isDroppedOnRedirect);
  network.signal.addEventListener('abort', abort);
  try {
    const fetching = network.fetch(url, {
      method,
      headers: { ...headers, ...grant?.headers },
      body: bytes,
      credentials: 'omit',
      signal: request.signal,
      redirect: mayFollow ? 'follow' : 'manual',
      // no-store keeps patient data out of the browser's cache, and asks servers for fresh results
      // without a header that could fail a preflight.
      cache: method === 'GET' ? 'no-store' : 'default',
    });
    onSent?.();
    const response = await fetching;
    noteProgress();
    const reply = response.ok
      ? { content: await read(response, noteProgress) }
      : { complaint: await response.arrayBuffer() };
    const milliseconds = network.clock.now() - start;
    measure({ status: response.status, bytes: sizeOf(reply.content ?? reply.complaint), milliseconds });
    return { response, ...reply };
  } catch {
    const timedOut = request.signal.aborted;
    measure(network.signal.aborted ? 'stopped' : timedOut ? 'timedOut' : 'failed');
    network.signal.throwIfAborted();
    const what = timedOut ? 'did not answer in time' : 'did not answer';
    throw new RequestError(
      `The ${role} at ${new URL(url).origin} ${what}. Check your connection, and that the server is up and allows this page through CORS, also in its error replies.`,
      { timedOut },
    );
  } finally {
    stopAlarm();
    network.signal.removeEventListener('abort', abort);
  }
}

function sizeOf(content: Content): number {
  if (!content) return 0;
  return 'size' in content ? content.size : content.byteLength;
}

/** https://fetch.spec.whatwg.org/#cors-non-wildcard-request-header-name */
function isDroppedOnRedirect(header: string): boolean {
  return header.toLowerCase() === 'authorization';
}

function failureOf(
  { role, base, url, hasCredentials }: FhirRequest,
  response: Response,
  text: string,
): RequestError {
  const { status, type, redirected } = response;
  if (type === 'opaqueredirect') return redirection(role, '');
  const { body } = parseBody(text);
  const words = describeOutcome(body) ?? plainText(response, text);
  const { origin } = new URL(redirected ? response.url : url);
  // Another server's refusal says nothing about this one's token.
  if (origin !== new URL(url).origin) return redirection(role, ` to ${origin}, which answered ${status}`);
  const isBare = status === 401 && !(hasCredentials ?? isUnder(url, base));
  const note = isBare ? ` Ferry sends no credentials to this address at ${origin}, only to ${base}.` : '';
  return new RequestError(describeStatus(role, status, words) + note, {
    status,
    body,
    retryAfterMs: retryAfterOf(response),
  });
}

function redirection(role: Role, where: string): RequestError {
  return new RequestError(
    `The ${role} redirects${where}, and Ferry asks only the address that you gave. Enter the one that it redirects to.`,
    { status: REDIRECTED },
  );
}

export function readBody(bytes: ArrayBuffer): { body?: Json; fault?: string } {
  try {
    return parseBody(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return { fault: 'it is not UTF-8' };
  }
}

function parseBody(text: string): { body?: Json; fault?: string } {
  try {
    return /^\s*</.test(text) ? { fault: 'it is HTML or XML' } : { body: parseJson(text) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

function plainText(response: Response, text: string): string | undefined {
  if (/html|xml/.test(response.headers.get('Content-Type') ?? '')) return undefined;
  return text.slice(0, 300).trim() || undefined;
}

function describeStatus(role: Role, status: number, words: string | undefined): string {
  const answer = `The ${role} answered ${status}${words ? `: ${words.replace(/\.$/, '')}` : ''}.`;
  if (status === 403) return `${answer} Access is forbidden; ask its administrator for permission.`;
  if (status === 429 || status > 501) return `${answer} It is down or overloaded; try again later.`;
  if (status === 500) return `${answer} That is a fault in the server; try again, or ask its administrator.`;
  return answer;
}

export function retryAfterOf({ headers }: Response): number | undefined {
  const azure = Number(headers.get('x-ms-retry-after-ms'));
  if (azure > 0) return azure;
  const value = headers.get('Retry-After') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || undefined;
}
