import { FerryError } from '../client/errors';
import { objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import type { Token } from './credentials';

export const TOKEN_TIMEOUT_MS = 30_000;
const LONGEST_MARGIN_MS = 30_000;

/** The authorization server has judged the request, and would judge it the same again. */
export class TokenRefusal extends FerryError {
  constructor(
    message: string,
    /** OAuth's, such as `invalid_scope`. */ readonly oauthCode?: string,
  ) {
    super(message);
  }
}

/** A redirect is not followed, since it would take the secret in the request along. */
export async function requestToken(url: string, { headers, body }: RequestInit): Promise<JsonObject> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { Accept: 'application/json', ...headers },
    body,
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS),
  }).catch(() => undefined);
  const reply = objectIn((await response?.json().catch(() => null)) as Json);
  if (!response?.ok) throw tokenFailure(url, response?.status, textIn(reply.error));
  return reply;
}

/** Gives the error's code but not its description, which may quote a secret, and a job stores its errors. */
export function tokenFailure(url: string, status: number | undefined, code?: string): FerryError {
  const server = `The authorization server at ${new URL(url).origin}`;
  if (status === undefined)
    return new FerryError(
      `${server} did not answer. It must allow this page through CORS, and not redirect.`,
    );
  const message = `${server} answered ${status}${code && /^[a-z_]{1,40}$/.test(code) ? ` (${code})` : ''}.`;
  return status >= 500 || status === 429 ? new FerryError(message) : new TokenRefusal(message, code);
}

/** A reply without `scope` grants what was asked: https://www.rfc-editor.org/rfc/rfc6749#section-5.1 */
export function tokenIn(reply: JsonObject, asked: string): Token {
  const value = textIn(reply.access_token);
  if (!value) throw new TokenRefusal('The authorization server sent no access token.');
  const scopes = (typeof reply.scope === 'string' ? reply.scope : asked).split(/\s+/).filter(Boolean);
  const lifetime = Number(reply.expires_in) * 1000;
  if (!(lifetime > 0)) return { value, scopes };
  const expiresAt = Date.now() + lifetime;
  return { value, scopes, expiresAt, renewsAt: expiresAt - Math.min(lifetime / 4, LONGEST_MARGIN_MS) };
}

/** The id of the patient whom a token's reply puts in context. Some servers write it as a number. */
export function patientIn({ patient }: JsonObject): string | undefined {
  return typeof patient === 'number' ? String(patient) : textIn(patient);
}

/** Anything else, such as `javascript:`, must not be opened or sent a secret. */
export function webUrl(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
