// SMART's discovery, authorization and refresh. Import this lazily, since fhirclient is large.
// fhirclient makes no request for data: it does not run in a worker, respells numbers, and sends its token to any URL.
import BrowserAdapter from 'fhirclient/lib/adapters/BrowserAdapter';
import Client from 'fhirclient/lib/Client';
import type HttpError from 'fhirclient/lib/HttpError';
import { buildTokenRequest } from 'fhirclient/lib/smart';
import type { fhirclient } from 'fhirclient/lib/types';
import { isPrivateChannel } from '../client/connect';
import {
  NoTokenReply,
  patientIn,
  requestToken,
  TOKEN_TIMEOUT_MS,
  tokenFailure,
  tokenIn,
  TokenRefusal,
  webUrl,
  type SmartCredential,
} from '../client/credentials';
import { Discovery, oauthUriIn } from '../client/discovery';
import { FerryError, messageOf } from '../client/errors';
import type { Role } from '../client/request';
import { scopeChoices } from '../client/scopes';
import { textIn, textsIn, type JsonObject } from '../fhir/json';
import { listFew } from '../fhir/wording';
import { isAnswerTo, WRONG_STATE } from './callback';
import { PAGE_TRANSPORT } from './keyring';

export interface SignInRequest {
  role: Role;
  base: string;
  credential: SmartCredential;
  redirectUri: string;
  /** From config.json. */
  hostScope?: string;
  /** Whether the EHR has only just given its launch value. */
  isLaunching: boolean;
  /** The server is known to grant no wildcard. */
  isByType?: boolean;
  /** The scopes that this sign-in has asked for in vain, each set as one text. */
  tried?: string[];
}

/** A sign-in that has gone to the authorization server, in a form that JSON can store. */
export interface PendingSignIn {
  request: SignInRequest;
  /** Where the user goes to sign in. */
  url: string;
  state: fhirclient.ClientState;
  /** The origins that may answer. */
  issuers: string[];
}

/** What the latest sign-in has read, for its further attempts. A new sign-in reads anew, as a server may have been mended. */
let latest: Discovery | undefined;

/** Undefined if all the scopes that Ferry could ask for have been tried. */
export async function beginSignIn(request: SignInRequest): Promise<PendingSignIn | undefined> {
  const { base, credential, redirectUri, isLaunching } = request;
  const clientId = credential.clientId.trim();
  if (clientId === '') throw new FerryError('Give the client id under which Ferry is registered there.');
  const documents = (latest = request.tried && latest?.base === base ? latest : documentsOf(base));
  const discovery = await discover(base, documents);
  if (!discovery.authorizeUrl) {
    throw new FerryError(
      `${base} does not offer a SMART sign-in for users: it gives a token URL, but no web address of a page to sign in on. Choose Client credentials or a bearer token, or ask its administrator.`,
    );
  }
  // A launch value may be good only once, so it is sent again only where no other way in is known.
  const sendsLaunch = isLaunching || !discovery.capabilities.includes('launch-standalone');
  const launch = sendsLaunch ? credential.launch : undefined;
  const scope = await nextScope(request, discovery, documents, launch !== undefined);
  if (scope === undefined) return undefined;
  // fhirclient's `authorize` would look for the endpoints once more, and in fewer places. It also takes the
  // OAuth state from `Math.random`.
  const { codeChallenge, codeVerifier } = await new Adapter(redirectUri).security.generatePKCEChallenge();
  const [key, serverUrl, url] = [
    crypto.randomUUID(),
    credential.audience ?? base,
    new URL(discovery.authorizeUrl),
  ];
  const query = {
    response_type: 'code',
    client_id: clientId,
    scope,
    redirect_uri: redirectUri,
    aud: serverUrl,
    state: key,
    ...(launch && { launch }),
    // Always, and not only where it is advertised. A server that does not know PKCE ignores it.
    code_challenge: codeChallenge,
    code_challenge_method: 'S256',
  };
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  const state = { key, serverUrl, clientId, scope, redirectUri, codeVerifier, tokenUri: discovery.tokenUrl };
  const known = [base, url.href, discovery.tokenUrl, discovery.issuer ?? ''];
  const issuers = known.flatMap((one) => webUrl(one)?.origin ?? []);
  return { request, url: url.href, state, issuers };
}

/** `answer` is the query that the authorization server sent the user back with. */
export async function completeSignIn(sent: PendingSignIn, answer: URLSearchParams): Promise<SmartCredential> {
  const { request, state } = sent;
  const { credential, redirectUri } = request;
  // fhirclient puts the code into the form as it is.
  const code = encodeURIComponent(codeIn(sent, answer));
  const form = await buildTokenRequest(new Adapter(redirectUri), { code, state });
  const reply = await requestToken(PAGE_TRANSPORT, state.tokenUri ?? '', form).catch((error: unknown) => {
    const message = `Ferry got no token for the sign-in. ${messageOf(error)}`;
    // Keycloak refuses a user an offline token only now, and in a reply that a page may not read.
    const isRefused =
      error instanceof NoTokenReply || (error instanceof TokenRefusal && error.oauthCode === 'not_allowed');
    if (!isRefused || !state.scope?.split(' ').includes('offline_access')) throw new FerryError(message);
    throw new TokenRefusal(`${message} Or it does not grant this user offline_access.`, 'invalid_scope');
  });
  const refresh_token = textIn(reply.refresh_token);
  const { serverUrl, tokenUri, clientId, scope = '' } = state;
  const refresh = refresh_token
    ? { serverUrl, tokenUri, clientId, redirectUri, tokenResponse: { refresh_token } }
    : undefined;
  return { ...credential, patient: patientIn(reply), token: tokenIn(reply, scope), refresh };
}

function codeIn({ state, issuers, request }: PendingSignIn, answer: URLSearchParams): string {
  const [code, error, issuer] = ['code', 'error', 'iss'].map((name) => answer.get(name));
  if (!isAnswerTo(answer, state.key)) throw new FerryError(WRONG_STATE);
  // https://www.rfc-editor.org/rfc/rfc9207: one server must not be handed a code that another has issued.
  if (issuer && !issuers.includes(webUrl(issuer)?.origin ?? ''))
    throw new FerryError(
      `The answer to the sign-in comes from ${issuer}, which Ferry did not ask, so it is ignored.`,
    );
  if (code && !error) return code;
  const words = [error, answer.get('error_description')].filter(Boolean).join(': ').slice(0, 300);
  if (error === 'access_denied')
    throw new FerryError(`Access to ${request.base} was denied (${words}), so Ferry is not signed in.`);
  const scopes = listFew(state.scope?.split(' ') ?? []);
  const failure = `The sign-in to ${request.base} failed (${words || 'no code came back'}). Check that the client id "${state.clientId}" is registered there, with the redirect URL ${request.redirectUri} and the scopes ${scopes}.`;
  const relaunch = ' If this EHR wants a fresh launch, launch Ferry again and find your job under Jobs.';
  const isStale = request.credential.launch !== undefined && (!request.isLaunching || request.tried);
  const advice =
    error === 'invalid_scope'
      ? " Or give those that it grants under Scopes, or just openid if it has none of SMART's."
      : isStale
        ? relaunch
        : '';
  throw new TokenRefusal(failure + advice, error ?? undefined);
}

/** Keeps the whole URL within 4,096 characters, which is the limit of several web servers. */
const ROOM_FOR_SCOPES = 3400;

/** The best scopes that have not been tried. Those of the user or the host are the only choice. */
async function nextScope(
  { role, credential, hostScope, isByType, tried = [] }: SignInRequest,
  { capabilities, configuration, refreshChoices }: SignInOffer,
  documents: Discovery,
  hasLaunch: boolean,
): Promise<string | undefined> {
  const reaches = [credential.reach, 'user', 'patient'] as const;
  const offered = reaches.find((reach) => capabilities.includes(`permission-${reach}`));
  // Scopes for one patient cannot create another, so a target is always opened as the user.
  const context = role === 'target' ? 'user' : (offered ?? credential.reach);
  const given = (credential.scope.trim() || hostScope)?.trim().split(/\s+/);
  const statement = (): Promise<JsonObject> => documents.statement();
  const own = scopeChoices({ role, context, configuration, statement, isByType, room: ROOM_FOR_SCOPES });
  for await (const data of given ? [given] : own) {
    const needsPatient = data.some((scope) => scope.startsWith('patient/'));
    const launch = hasLaunch ? ['launch'] : needsPatient ? ['launch/patient'] : [];
    for (const refresh of given ? [[]] : refreshChoices) {
      const scope = [...new Set([...launch, ...data, ...refresh])].join(' ');
      if (!tried.includes(scope)) return scope;
    }
  }
  return undefined;
}

const AGAIN = 'Sign in again.';
const PLACEHOLDER_SCOPE = 'online_access';

export async function refreshed(credential: SmartCredential): Promise<SmartCredential> {
  const { refresh, token } = credential;
  if (!refresh) throw new TokenRefusal(AGAIN);
  // fhirclient gets a copy, as it drops the refresh token at any failure. It also insists on seeing this
  // scope, which not every server repeats, and puts the client id into the form as it is.
  const client = new (defaultOf(Client))(new Adapter(refresh.redirectUri ?? ''), {
    ...refresh,
    clientId: encodeURIComponent(refresh.clientId ?? ''),
    tokenResponse: { ...refresh.tokenResponse, scope: PLACEHOLDER_SCOPE },
  });
  const { tokenResponse = {} } = await client
    .refresh({ redirect: 'error', signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS) })
    .catch(({ statusCode }: Partial<HttpError>) => {
      const failure = tokenFailure(refresh.tokenUri ?? '', statusCode);
      const advice = failure instanceof TokenRefusal ? AGAIN : 'Try again, or sign in anew.';
      failure.message = `It could not be refreshed. ${failure.message} ${advice}`;
      throw failure;
    });
  const { scope } = tokenResponse;
  const reply: JsonObject = { ...tokenResponse, scope: scope === PLACEHOLDER_SCOPE ? undefined : scope };
  const refresh_token = textIn(reply.refresh_token) ?? refresh.tokenResponse?.refresh_token;
  return {
    ...credential,
    // A refresh may state the context anew, and the token then opens that patient's record.
    patient: patientIn(reply) ?? credential.patient,
    token: tokenIn(reply, token?.scopes.join(' ') ?? ''),
    refresh: { ...refresh, tokenResponse: { refresh_token } },
  };
}

/** How a server signs people in: https://hl7.org/fhir/smart-app-launch/conformance.html */
interface SignInOffer {
  /** Absent on a server that signs in only clients, and no users. */
  authorizeUrl?: string;
  tokenUrl: string;
  issuer?: string;
  /** The scope that brings a refresh token, if the server may give one. One that it may refuse is followed by none. */
  refreshChoices: string[][];
  capabilities: string[];
  configuration: JsonObject;
}

export async function discover(base: string, documents = documentsOf(base)): Promise<SignInOffer> {
  const configuration = await documents.configuration();
  const isComplete = configuration.authorization_endpoint && configuration.token_endpoint;
  const statement = isComplete ? {} : await documents.statement();
  const [authorizeUrl, tokenUrl] = [
    oauthUriIn(statement, 'authorize') ?? textIn(configuration.authorization_endpoint),
    oauthUriIn(statement, 'token') ?? textIn(configuration.token_endpoint),
  ].map((uri) => endpointOf(base, uri));
  if (!tokenUrl) {
    throw new FerryError(
      statement.resourceType || configuration.token_endpoint
        ? `${base} does not offer a SMART sign-in: neither its .well-known/smart-configuration nor its metadata gives the web addresses of an authorization server. Choose another way to sign in, or ask its administrator to serve that document. A copy of the authorization server's openid-configuration will do.`
        : `Ferry could read neither .well-known/smart-configuration nor metadata at ${base}. Check the address, and that the server allows this page through CORS.`,
    );
  }
  const capabilities = textsIn(configuration.capabilities);
  const scopes = textsIn(configuration.scopes_supported);
  const permits = (name: string): boolean => capabilities.includes(`permission-${name}`);
  // A refresh token that ends with the user's session is the lesser of the two.
  const isSilent = capabilities.length + scopes.length === 0;
  const isOffered = (kind: string): boolean => isSilent || permits(kind) || scopes.includes(`${kind}_access`);
  const kind = ['online', 'offline'].find(isOffered);
  // Keycloak lists offline_access for the whole realm, and refuses it to a client or a user that lacks it.
  const refreshChoices = [...(kind ? [[`${kind}_access`]] : []), ...(permits('online') ? [] : [[]])];
  const issuer = textIn(configuration.issuer);
  return {
    authorizeUrl,
    tokenUrl,
    issuer,
    refreshChoices,
    capabilities,
    configuration,
  };
}

/** A server may redirect these requests to its authorization server. A public client has no secret to lose that way. */
function documentsOf(base: string): Discovery {
  return new Discovery({ fetch: (url, init) => fetch(url, { ...init, redirect: 'follow' }) }, base);
}

function endpointOf(base: string, uri: string | undefined): string | undefined {
  // SMART has a relative one resolved against the base as it is, which ends in no slash.
  const url = uri ? webUrl(uri, base) : undefined;
  if (url && base.startsWith('https:') && !isPrivateChannel(url.href)) {
    throw new FerryError(
      `${base} has its sign-in at ${url.origin}, over plain http, where others could read it. Ask its administrator for https addresses.`,
    );
  }
  return url?.href;
}

/** fhirclient is CommonJS, whose default export some bundlers unwrap and others do not. */
function defaultOf<T extends object>(imported: T): T {
  return 'default' in imported ? (imported.default as T) : imported;
}

/**
 * fhirclient's surroundings for one step of one sign-in. Left to itself it lets the page's URL overrule its
 * options, and deletes one sign-in when it begins another.
 */
class Adapter extends defaultOf(BrowserAdapter) {
  private readonly stored = new Map<string, unknown>();

  constructor(private readonly redirectUri: string) {
    super({ refreshTokenWithClientId: true, refreshTokenWithCredentials: 'omit' });
  }

  override getUrl(): URL {
    return new URL(this.redirectUri);
  }

  override getStorage(): ReturnType<BrowserAdapter['getStorage']> {
    return {
      get: async (key) => this.stored.get(key),
      set: async (key, value: unknown) => void this.stored.set(key, value),
      unset: async (key) => this.stored.delete(key),
    };
  }
}
