import type { Grant } from './access';
import { RequestError } from './errors';
import type { Network } from './network';
import type { FhirRequest } from './request';
import type { Sample } from './request-stats';

/** A reply's body as bytes, so that its size is known at no cost, or nothing if it is not read. */
export type Content = ArrayBuffer | Blob | void;

/** Reads a successful reply. Each call of `noteProgress` gives the rest of it the full time again. */
export type ReplyReader<T extends Content> = (response: Response, noteProgress: () => void) => Promise<T>;

const DOWNLOAD_TIMEOUT_MS = 300_000;

/** One call of `fetch`, measured and under a time limit. It throws only if no whole reply comes. */
export async function fetchInTime<T extends Content>(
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
