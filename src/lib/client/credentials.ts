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
  /** The scopes that a client asked for. */
  asked?: string;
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

/** A client that gets its own tokens: with a secret, or under SMART Backend Services with a signed JWT. */
export interface ClientCredential {
  method: 'client' | 'backend';
  /** Empty for the one that the server names. */
  tokenUrl: string;
  clientId: string;
  /** Empty for the least that the role needs. */
  scope: string;
  /** For `backend` the private key, as JWK or PEM. */
  secret: string;
  keyId?: string;
  /** Where the JWKS is published, if that address is what the server has registered. */
  jwksUrl?: string;
  token?: Token;
}

export const KEY_ALGORITHMS = ['RS384', 'ES384'] as const;

export type KeyAlgorithm = (typeof KEY_ALGORITHMS)[number];

export type TypedCredential =
  | { method: 'bearer'; secret: string }
  | { method: 'basic'; user: string; secret: string }
  | { method: 'header'; header: string; secret: string };

export type Credential = { method: 'none' } | TypedCredential | ClientCredential | SmartCredential;

export function isClient(credential: Credential | undefined): credential is ClientCredential {
  return credential?.method === 'client' || credential?.method === 'backend';
}

export const MISPLACED_KEY =
  'A private key was given in place of something that is sent. Give it only as the private key.';

export const LARGEST_KEY_BYTES = 100_000;

/** Tells a private key that was put where it would be sent or stored. */
export function isPrivateKey(text: string): boolean {
  return /PRIVATE KEY-----|"d"\s*:\s*"[\w-]{40}/.test(text);
}

export function tokenOf(credential: Credential | undefined): Token | undefined {
  return credential && 'token' in credential ? credential.token : undefined;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Headers that `fetch` drops without a word, or that Ferry needs itself. */
const RESERVED_HEADER =
  /^(accept(-charset|-encoding)?|access-control-.*|connection|content-(length|type)|cookie2?|date|dnt|expect|host|keep-alive|origin|prefer|proxy-.*|referer|sec-.*|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via)$/i;

/** Whether others on the network could read the credential on its way to the server, or to its token URL. */
export function isSentInClear(base: string, credential: Credential): boolean {
  const tokenUrl = isClient(credential) ? webUrl(credential.tokenUrl.trim())?.href : undefined;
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
  if (isPrivateKey(secret)) throw new FerryError(MISPLACED_KEY);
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

/** The credentials of HTTP Basic authentication, in UTF-8: https://www.rfc-editor.org/rfc/rfc7617 */
export function basic(user: string, password: string): string {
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

export class NoTokenReply extends FerryError {}

/** A redirect is not followed, since it would take the secret in the request along. */
export async function requestToken(
  transport: Transport,
  url: string,
  init: RequestInit,
): Promise<JsonObject> {
  const [{ fetch, page }, { headers, body }, { origin }] = [transport, init, new URL(url)];
  const response = await fetch(url, {
    method: 'POST',
    headers: { Accept: 'application/json', ...headers },
    body,
    credentials: 'omit',
    redirect: 'manual',
    signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw tokenFailure(url, undefined, page ? undefined : networkCauseOf(error));
  });
  const reply = objectIn((await response.json().catch(() => null)) as Json);
  if (response.ok) return reply;
  // A page sees a redirect as status 0.
  if (response.status < 400)
    throw new FerryError(
      `The authorization server at ${origin} redirects. Give a token URL that does not redirect.`,
    );
  // The error's description may quote a secret, and a job stores its errors.
  const description = textIn(reply.error_description) ?? '';
  if (page && /cross-origin token redemption/i.test(description)) throw originRefusal(origin, String(body));
  const failure = tokenFailure(url, response.status, /^[a-z_]{1,40}$/.exec(textIn(reply.error) ?? '')?.[0]);
  if (String(body).includes('client_assertion=')) failure.message += clockAdvice(response, description);
  throw failure;
}

/** Entra ID's AADSTS9002326, for a request with an `Origin`. Only a user's sign-in can be registered for pages. */
function originRefusal(origin: string, form: string): FerryError {
  const server = `The authorization server at ${origin}`;
  return new URLSearchParams(form).get('grant_type') === 'client_credentials'
    ? new FerryError(
        `${server} refuses client credentials from any web page, and has no setting to allow them. Sign in as a user, or give a bearer token.`,
        'beyond-tab',
      )
    : new TokenRefusal(
        `${server} gives tokens to a web page only if its redirect URL is registered as that of a single-page application. Ask its administrator for that.`,
      );
}

const LEAST_SKEW_MS = 60_000;

/** An assertion holds only for minutes. A page is seldom allowed to read `Date`. */
function clockAdvice({ headers }: Response, description: string): string {
  const ahead = Date.now() - Date.parse(headers.get('Date') ?? '');
  if (Math.abs(ahead) >= LEAST_SKEW_MS)
    return ` This computer's clock is ${Math.round(Math.abs(ahead) / 60_000)} min ${ahead > 0 ? 'ahead of' : 'behind'} the server's, so set it right first.`;
  const blamesTime = /expired|expiration|future|not (yet )?active|time range|\bexp\b/i.test(description);
  return blamesTime
    ? " It objects to the time in Ferry's assertion, so this computer's clock may be wrong."
    : '';
}

/** `cause` is OAuth's error code, or why no reply came. Only a web page is not told the latter. */
export function tokenFailure(url: string, status: number | undefined, cause?: string): FerryError {
  const what = status === undefined ? 'did not answer' : `answered ${status}`;
  const message = `The authorization server at ${new URL(url).origin} ${what}${cause ? ` (${cause})` : ''}.`;
  const advice = cause ? '' : ' It must allow this page through CORS, and not redirect.';
  if (status === undefined) return new NoTokenReply(message + advice);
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

/**
 * Undefined unless the URL is http or https. Anything else, such as `javascript:`, must not be opened or sent a
 * secret.
 */
export function webUrl(text: string, base?: string): URL | undefined {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url : undefined;
}
