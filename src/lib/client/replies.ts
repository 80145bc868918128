// What a reply says: its body, its wish for a wait, and its failure in words for the user.
import { parseJson, type Json } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { describeOutcome } from '../fhir/wording';
import { messageOf, RequestError } from './errors';
import type { FhirRequest, Role } from './request';

/** Stands for every redirect, since a page is not told which status it had. */
export const REDIRECTED = 302;

export function failureOf(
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

export function redirection(role: Role, where: string): RequestError {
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
