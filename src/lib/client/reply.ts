// A reply: its body, read within a limit; its failure, in words for the user; and the secrets that it may quote.
import { concatBytes } from '@noble/hashes/utils.js';
import { objectIn, objectsIn, parseJson, type Json, type JsonObject } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { isResource } from '../fhir/resource';
import { describeOutcome } from '../fhir/wording';
import { messageOf, RequestError } from './errors';
import type { Grant } from './keyring';
import type { FhirRequest, Peer, Role } from './request';

/** Room for a resource of 200 MB, the most that a file may hold, and for a Bundle around it. */
const MAX_REPLY_BYTES = 210_000_000;
const PART_BYTES = 4_000_000;
/** Few enough to pass as arguments. */
const MAX_CHUNKS = 10_000;

/** Reads a successful reply, and tells `onBytes` of the bytes as they come. */
export type ReplyReader<T> = (response: Response, onBytes: OnBytes) => Promise<T>;
type OnBytes = (count: number) => void;

export class TooLargeError extends Error {}

/** The whole body. The limit counts bytes after any Content-Encoding is undone. */
export async function readBytes(
  reply: Response,
  onBytes: OnBytes,
  limit = MAX_REPLY_BYTES,
): Promise<ArrayBuffer> {
  const parts = await readParts(reply, onBytes, limit);
  if (parts[0] instanceof Blob) return new Blob(parts).arrayBuffer();
  return concatBytes(...(parts as Uint8Array[])).buffer as ArrayBuffer;
}

/** For a file of any size, which is then read as a stream. */
export async function readBlob(reply: Response, onBytes: OnBytes): Promise<Blob> {
  return new Blob(await readParts(reply, onBytes, Infinity));
}

/** Moves the body into Blobs part by part, so that a large one can lie on disk. The last chunks follow as they came. */
async function readParts({ body, headers }: Response, onBytes: OnBytes, limit: number): Promise<BlobPart[]> {
  const reader = body?.getReader();
  const refuseBeyondLimit = (bytes: number): void => {
    if (bytes <= limit) return;
    reader?.cancel().catch(() => {});
    throw new TooLargeError(`larger than ${limit / 1e6} MB`);
  };
  refuseBeyondLimit(Number(headers.get('Content-Length')) || 0);
  const [parts, rest]: [Blob[], BlobPart[]] = [[], []];
  let [total, held] = [0, 0];
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    const { length } = next.value;
    refuseBeyondLimit((total += length));
    onBytes(length);
    rest.push(next.value);
    if ((held += length) < PART_BYTES && rest.length < MAX_CHUNKS) continue;
    parts.push(new Blob(rest.splice(0)));
    held = 0;
  }
  return [...parts, ...rest];
}

/** Stands for every redirect, since a page is not told which status it had. */
export const REDIRECTED = 302;

export function failureOf(peer: Peer, request: FhirRequest, response: Response, text: string): RequestError {
  const [{ role, base }, { url, hasCredentials }] = [peer, request];
  const { status, type, redirected } = response;
  if (type === 'opaqueredirect' || [301, 302, 303, 307, 308].includes(status)) {
    // Only the origin is named, since the rest may be signed.
    const location = response.headers.get('Location');
    const origin = location && URL.canParse(location, url) && new URL(location, url).origin;
    return redirection(role, origin ? ` to ${origin}` : '');
  }
  const { body } = parseBody(text);
  const isMarkup = /html|xml/.test(response.headers.get('Content-Type') ?? '');
  const words = describeOutcome(body) ?? (isMarkup ? '' : text.slice(0, 300).trim());
  const { origin } = new URL(redirected ? response.url : url);
  // Another server's refusal says nothing about this one's token.
  if (origin !== new URL(url).origin) return redirection(role, ` to ${origin}, which answered ${status}`);
  const isBare = status === 401 && !(hasCredentials ?? isUnder(url, base));
  const note = isBare ? ` Ferry sends no credentials to this address at ${origin}, only to ${base}.` : '';
  const reply = { status, body, retryAfterMs: retryAfterOf(response) };
  return new RequestError(describeStatus(role, status, words) + note, reply);
}

export function redirection(role: Role, where: string): RequestError {
  const message = `The ${role} redirects${where}, and Ferry asks only the address that you gave. Use the one that it redirects to.`;
  return new RequestError(message, { status: REDIRECTED });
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

function describeStatus(role: Role, status: number, words: string): string {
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

/**
 * In how many milliseconds the quotas that are used up are renewed. Any reply may say so, as in `"name";r=0;t=41`, or
 * as in the earlier drafts' `limit=100, remaining=0, reset=41`:
 * https://datatracker.ietf.org/doc/draft-ietf-httpapi-ratelimit-headers/
 */
export function quotaRenewalOf({ headers }: Response): number | undefined {
  const text = (headers.get('RateLimit') ?? '').replace(/"(\\.|[^"\\])*"/g, '');
  const quotas = /\bremaining=/.test(text) ? text.split(/,(?= *limit=.*remaining=)/) : text.split(',');
  const spent = quotas.filter((quota) => /\b(r|remaining)=0\b/.test(quota));
  const seconds = spent.map((quota) => Number(/\b(?:t|reset)=(\d+)/.exec(quota)?.[1] ?? 0));
  return Math.max(0, ...seconds) * 1000 || undefined;
}

// Errors are shown and stored, and some servers quote the token that they refuse.

/** A shorter secret is not taken out, since it would be found in ordinary words. */
const MIN_SECRET_LENGTH = 6;

export function withoutSecrets(text: string, grant: Grant | undefined): string {
  const spellings = (grant?.secrets ?? [])
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), secret.replaceAll('/', '\\/')]);
  return redact(text, spellings, 1);
}

/** A file's server may quote the signed URL that it refuses, also with its signs escaped. */
export function withoutSignature(message: string, link: string): string {
  const [, query = ''] = link.split(/\?(.+)/);
  return withoutValues(redact(message, [link, query], 1), query, MIN_SECRET_LENGTH);
}

/** Takes out the values of a query, as they were written and decoded. */
export function withoutValues(text: string, query: string, shortest: number): string {
  const values = query.split('&').map((pair) => pair.replace(/^[^=]*=/, ''));
  return redact(text, [...values, ...new URLSearchParams(query).values()], shortest);
}

function redact(text: string, secrets: string[], shortest: number): string {
  const long = secrets.filter(({ length }) => length >= shortest);
  return long.reduce((rest, secret) => rest.replaceAll(secret, '…'), text);
}

/**
 * Takes secrets out of the OperationOutcomes in a reply that succeeded as a whole. Other resources stay as they are,
 * since a password may be a word in one.
 */
export function scrubOutcomes(body: Json | undefined, grant: Grant | undefined): void {
  if (!grant?.secrets?.length) return;
  const scrub = (object: JsonObject, key: string): void => {
    if (typeof object[key] === 'string') object[key] = withoutSecrets(object[key], grant);
  };
  const scrubIssues = (outcome: Json | undefined): void => {
    const issues = isResource(outcome, 'OperationOutcome') ? objectsIn(outcome.issue) : [];
    for (const part of issues.flatMap((issue) => [issue, objectIn(issue.details)]))
      for (const key of ['diagnostics', 'text']) scrub(part, key);
  };
  scrubIssues(body);
  if (!isResource(body, 'Bundle') || !/-response$|^searchset$/.test(String(body.type))) return;
  for (const { response, resource } of objectsIn(body.entry)) {
    scrub(objectIn(response), 'status');
    scrubIssues(objectIn(response).outcome);
    scrubIssues(resource);
  }
}
