// Credentials, the headers that carry them, and the tokens that OAuth gives for them.
import { objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { isPrivateChannel } from './connect';
import { FerryError, networkCauseOf } from './errors';
import type { Grant } from './keyring';
import type { Transport } from './network';

/** What an authorization server has issued. */
export interface Token {
  value: string;
  /** Absent when the server does not say. */
  expiresAt?: number;
  /** A little before it expires, so that no request sets out with a token that lapses on the way. */
  renewsAt?: number;
  scopes: string[];
  /** The token has expired or was refused, and no other could be had. */
  hasLapsed?: boolean;
}

export interface SmartCredential {
  method: 'smart';
  clientId: string;
  /** Whether a source is opened for one patient, or for all that the user may see. */
  reach: 'user' | 'patient';
  /** Empty for the host's, or else the least that the role needs. */
  scope: string;
  /** What the EHR launched Ferry with, if it did. */
  launch?: string;
  /** The base as the EHR spelled it, which it may compare exactly. */
  audience?: string;
  /** The id of the patient in context. */
  patient?: string;
  token?: Token;
  /** What a refresh needs, in fhirclient's form. Absent without a refresh token. */
  refresh?: Partial<Record<'tokenUri' | 'clientId' | 'redirectUri', string>> & {
    serverUrl: string;
    tokenResponse?: { refresh_token?: string };
  };
}

export interface ClientCredential {
  method: 'client';
  tokenUrl: string;
  clientId: string;
  scope: string;
  secret: string;
  token?: Token;
}

export type TypedCredential =
  | { method: 'bearer'; secret: string }
  | { method: 'basic'; user: string; secret: string }
  | { method: 'header'; header: string; secret: string };

export type Credential = { method: 'none' } | TypedCredential | ClientCredential | SmartCredential;

export function tokenOf(credential: Credential | undefined): Token | undefined {
  return credential && 'token' in credential ? credential.token : undefined;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** `fetch` drops these without a word, or Ferry needs them itself. */
const RESERVED_HEADER =
  /^(accept(-charset|-encoding)?|access-control-.*|connection|content-(length|type)|cookie2?|date|dnt|expect|host|keep-alive|origin|prefer|proxy-.*|referer|sec-.*|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via)$/i;

/** Whether others on the network could read the credential on its way to the server, or to its token URL. */
export function isSentInClear(base: string, credential: Credential): boolean {
  const tokenUrl = credential.method === 'client' ? webUrl(credential.tokenUrl.trim())?.href : undefined;
  return credential.method !== 'none' && ![base, tokenUrl ?? base].every(isPrivateChannel);
}

/** Undefined while there is nothing to send. Throws for what no header can hold. */
export function headersOf(credential: Credential): Omit<Grant, 'id'> | undefined {
  if (credential.method === 'basic') {
    const { user, secret } = credential;
    if (user + secret === '') return undefined;
    if (user.includes(':')) throw new FerryError('Basic authentication allows no colon in the user name.');
    const value = basic(user, secret);
    return { headers: { Authorization: `Basic ${value}` }, secrets: [value, secret] };
  }
  const isTyped = credential.method === 'bearer' || credential.method === 'header';
  const secret = (isTyped ? credential.secret : tokenOf(credential)?.value)?.trim();
  if (!secret) return undefined;
  if (/[^ -~]/.test(secret))
    throw new FerryError('The secret holds a character that a header cannot carry. Copy it afresh.');
  if (credential.method === 'header') {
    const secrets = [secret, secret.replace(/^\S+ +/, '')];
    return { headers: { [headerName(credential.header)]: secret }, secrets };
  }
  // People copy the whole header.
  const token = secret.replace(/^(Authorization: *)?Bearer +/i, '');
  return { headers: { Authorization: `Bearer ${token}` }, secrets: [token] };
}

/** https://www.rfc-editor.org/rfc/rfc7617, in UTF-8 */
function basic(user: string, password: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(`${user}:${password}`)));
}

function headerName(typed: string): string {
  const name = typed.trim().replace(/:$/, '');
  // The name is not quoted, as the secret may have been pasted in its place.
  if (!HEADER_NAME.test(name)) throw new FerryError('Give the name of the header, such as X-API-Key.');
  if (RESERVED_HEADER.test(name))
    throw new FerryError(`Ferry cannot send credentials in the header ${name}.`);
  return name;
}

/** https://www.rfc-editor.org/rfc/rfc6749#section-4.4 */
export async function withClientToken(
  transport: Transport,
  credential: ClientCredential,
): Promise<ClientCredential> {
  const [clientId, secret] = [credential.clientId.trim(), credential.secret.trim()];
  const scope = credential.scope.trim();
  const url = webUrl(credential.tokenUrl.trim())?.href;
  if (!url) throw new TokenRefusal('Give the token URL, starting with https://.');
  if (!clientId || !secret) throw new TokenRefusal('Give the client id and its secret.');

  const form = { grant_type: 'client_credentials', ...(scope && { scope }) };
  const Authorization = `Basic ${basic(encodeURIComponent(clientId), encodeURIComponent(secret))}`;
  const ask = (fields: Record<string, string>, headers = {}): Promise<JsonObject> =>
    requestToken(transport, url, { headers, body: new URLSearchParams({ ...form, ...fields }) });
  const reply = await ask({}, { Authorization }).catch((error: unknown) => {
    // These two errors come only once the client has been recognised.
    const code = error instanceof TokenRefusal && error.oauthCode;
    if (code === 'invalid_scope' || code === 'unsupported_grant_type') throw error;
    // Some servers take the secret only in the body, and others answer no preflight.
    return ask({ client_id: clientId, client_secret: secret });
  });
  return { ...credential, token: tokenIn(reply, scope) };
}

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
export async function requestToken(
  transport: Transport,
  url: string,
  init: RequestInit,
): Promise<JsonObject> {
  const [{ fetch, page }, { headers, body }] = [transport, init];
  const response = await fetch(url, {
    method: 'POST',
    headers: { Accept: 'application/json', ...headers },
    body,
    credentials: 'omit',
    redirect: 'error',
    signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw tokenFailure(url, undefined, page ? undefined : networkCauseOf(error));
  });
  const reply = objectIn((await response.json().catch(() => null)) as Json);
  if (response.ok) return reply;
  // The error's description may quote a secret, and a job stores its errors.
  throw tokenFailure(url, response.status, /^[a-z_]{1,40}$/.exec(textIn(reply.error) ?? '')?.[0]);
}

/** `cause` is OAuth's error code, or why no reply came. Only a web page is not told the latter. */
export function tokenFailure(url: string, status: number | undefined, cause?: string): FerryError {
  const what = status === undefined ? 'did not answer' : `answered ${status}`;
  const message = `The authorization server at ${new URL(url).origin} ${what}${cause ? ` (${cause})` : ''}.`;
  const advice = cause ? '' : ' It must allow this page through CORS, and not redirect.';
  if (status === undefined) return new FerryError(message + advice);
  return status >= 500 || status === 429 ? new FerryError(message) : new TokenRefusal(message, cause);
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
