import { parseJson, type Json } from '../fhir/json';
import { describeOutcome } from '../fhir/outcome';
import { messageOf, RequestError } from './errors';
import type { Network } from './network';

export type Role = 'source' | 'target';

export interface FhirRequest {
  role: Role;
  method: 'GET' | 'POST' | 'DELETE';
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** How long the server may take to begin its reply. */
  timeoutMs: number;
  /** Only for a request that tells nothing of patients: a redirect takes it to a server that the user did not name. */
  followsRedirects?: boolean;
}

const DOWNLOAD_TIMEOUT_MS = 300_000;

/** Sends one request, once. Every failure but a stop is a RequestError. */
export async function send(network: Network, request: FhirRequest): Promise<Json | undefined> {
  const { response, bytes } = await exchange(network, request);
  const { role, url, method } = request;
  const isElsewhere = response.redirected && new URL(response.url).origin !== new URL(url).origin;
  if (isElsewhere || response.type === 'opaqueredirect') {
    const where = isElsewhere ? ` to ${new URL(response.url).origin}` : '';
    throw new RequestError(
      `The ${role} redirects${where}, and Ferry asks only the address that you gave. Enter the one that it redirects to.`,
      { status: 302 },
    );
  }
  const { body, fault } = readBody(bytes);
  if (!response.ok) {
    const words = describeOutcome(body) ?? plainText(response, bytes);
    const reply = { status: response.status, body, retryAfterMs: retryAfterOf(response) };
    throw new RequestError(describeStatus(role, response.status, words), reply);
  }
  if (fault && method !== 'DELETE') {
    throw new RequestError(`The ${role}'s reply is not FHIR JSON (${fault}).`, { status: response.status });
  }
  return body;
}

async function exchange(
  network: Network,
  { role, method, url, headers, body, timeoutMs, followsRedirects }: FhirRequest,
): Promise<{ response: Response; bytes: ArrayBuffer }> {
  network.signal.throwIfAborted();
  const request = new AbortController();
  const abort = (): void => request.abort();
  let stopAlarm = network.clock.alarm(timeoutMs, abort);
  network.signal.addEventListener('abort', abort);
  try {
    const response = await network.fetch(url, {
      method,
      headers,
      body,
      credentials: 'omit',
      signal: request.signal,
      redirect: followsRedirects ? 'follow' : 'manual',
      // no-store keeps patient data out of the browser's cache, and asks servers for fresh results
      // without a header that could fail a preflight.
      cache: method === 'GET' ? 'no-store' : 'default',
    });
    stopAlarm();
    stopAlarm = network.clock.alarm(DOWNLOAD_TIMEOUT_MS, abort);
    return { response, bytes: await response.arrayBuffer() };
  } catch {
    network.signal.throwIfAborted();
    const timedOut = request.signal.aborted;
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

function readBody(bytes: ArrayBuffer): { body?: Json; fault?: string } {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return /^\s*</.test(text) ? { fault: 'it is HTML or XML' } : { body: parseJson(text) };
  } catch (error) {
    return { fault: error instanceof SyntaxError ? messageOf(error) : 'it is not UTF-8' };
  }
}

function plainText(response: Response, bytes: ArrayBuffer): string | undefined {
  if (/html|xml/.test(response.headers.get('Content-Type') ?? '')) return undefined;
  return new TextDecoder().decode(bytes.slice(0, 300)).trim() || undefined;
}

function describeStatus(role: Role, status: number, words: string | undefined): string {
  const answer = `The ${role} answered ${status}${words ? `: ${words.replace(/\.$/, '')}` : ''}.`;
  if (status === 401) return `${answer} It wants a sign-in; use a server that is open to you without one.`;
  if (status === 403) return `${answer} Access is forbidden; ask its administrator for permission.`;
  if (status === 429 || status > 501) return `${answer} It is down or overloaded; try again later.`;
  if (status === 500) return `${answer} That is a fault in the server; try again, or ask its administrator.`;
  return answer;
}

function retryAfterOf({ headers }: Response): number | undefined {
  const azure = Number(headers.get('x-ms-retry-after-ms'));
  if (azure > 0) return azure;
  const value = headers.get('Retry-After') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || undefined;
}
