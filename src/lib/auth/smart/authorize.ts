import { authorize, buildTokenRequest } from 'fhirclient/lib/smart';
import type { fhirclient } from 'fhirclient/lib/types';
import { patientIn, requestToken, tokenIn, webUrl, type SmartCredential } from '../../client/credentials';
import { FerryError, messageOf } from '../../client/errors';
import type { Role } from '../../client/request';
import { textIn } from '../../fhir/json';
import { PAGE_TRANSPORT } from '../keyring';
import { leastScopes } from '../scopes';
import { Adapter } from './adapter';
import { isAnswerTo, WRONG_STATE } from './callback';
import { discover, type Discovery } from './discovery';

export interface SignInRequest {
  role: Role;
  base: string;
  credential: SmartCredential;
  redirectUri: string;
  /** From config.json. */
  hostScope?: string;
  /** Whether the EHR has only just given its launch value. */
  isLaunching: boolean;
}

/** A sign-in that has gone to the authorization server. It can be stored as JSON. */
export interface PendingSignIn {
  request: SignInRequest;
  /** Where the user goes to sign in. */
  url: string;
  state: fhirclient.ClientState;
  /** The origins that may answer. */
  issuers: string[];
}

export async function beginSignIn(request: SignInRequest): Promise<PendingSignIn> {
  const { base, credential, redirectUri, isLaunching } = request;
  const clientId = credential.clientId.trim();
  if (clientId === '') throw new FerryError('Give the client id under which Ferry is registered there.');
  const discovery = await discover(base);
  if (!discovery.authorizeUrl) {
    throw new FerryError(
      `${base} does not offer a SMART sign-in for users: it gives a token URL, but no web address of a page to sign in on. Choose Client credentials or a bearer token, or ask its administrator.`,
    );
  }
  // A launch value may be good only once, so it is sent again only where no other way in is known.
  const launch =
    isLaunching || !discovery.capabilities.includes('launch-standalone') ? credential.launch : undefined;
  const adapter = new Adapter(redirectUri);
  const stateKey = crypto.randomUUID();
  const built = await authorize(adapter, {
    iss: credential.audience ?? base,
    clientId,
    launch,
    redirectUri,
    stateKey,
    scope: scopesFor(request, discovery, launch !== undefined).join(' '),
    // Always, and not only where it is advertised. A server that does not know PKCE ignores it.
    pkceMode: 'unsafeV1',
    noRedirect: true,
    completeInTarget: true,
  });
  const state = adapter.stored.get(stateKey) as fhirclient.ClientState;
  // fhirclient takes the endpoint to be absolute, and to have no query of its own.
  const url = new URL(discovery.authorizeUrl);
  for (const [name, value] of new URLSearchParams(String(built).slice(state.authorizeUri?.length)))
    url.searchParams.set(name, value);
  const issuers = [base, url.href, discovery.tokenUrl, discovery.issuer ?? ''].flatMap(
    (one) => webUrl(one)?.origin ?? [],
  );
  return { request, url: url.href, state: { ...state, tokenUri: discovery.tokenUrl }, issuers };
}

/** `answer` is the query that the authorization server sent the user back with. */
export async function completeSignIn(
  pending: PendingSignIn,
  answer: URLSearchParams,
): Promise<SmartCredential> {
  const { request, state } = pending;
  const { credential, redirectUri } = request;
  // fhirclient puts the code into the form as it is.
  const code = encodeURIComponent(codeIn(pending, answer));
  const form = await buildTokenRequest(new Adapter(redirectUri), { code, state });
  const reply = await requestToken(PAGE_TRANSPORT, state.tokenUri ?? '', form).catch((error: unknown) => {
    throw new FerryError(`Ferry got no token for the sign-in. ${messageOf(error)}`);
  });
  const refreshToken = textIn(reply.refresh_token);
  const { serverUrl, tokenUri, clientId } = state;
  return {
    ...credential,
    patient: patientIn(reply),
    token: tokenIn(reply, state.scope ?? ''),
    refresh: refreshToken
      ? { serverUrl, tokenUri, clientId, redirectUri, tokenResponse: { refresh_token: refreshToken } }
      : undefined,
  };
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
  const isStale = request.credential.launch !== undefined && !request.isLaunching;
  const relaunch = isStale
    ? ' If this EHR wants a fresh launch, launch Ferry again and find your job under Jobs.'
    : '';
  const words = [error, answer.get('error_description')].filter(Boolean).join(': ').slice(0, 300);
  throw new FerryError(
    error === 'access_denied'
      ? `Access to ${request.base} was denied (${words}), so Ferry is not signed in.`
      : `The sign-in to ${request.base} failed (${words || 'no code came back'}). Check that the client id "${state.clientId}" is registered there, with the redirect URL ${request.redirectUri} and the scopes ${state.scope}.${relaunch}`,
  );
}

/** Scopes for one patient cannot create another, so a target is always opened as the user. */
function reachOf(
  { role, credential: { reach } }: SignInRequest,
  { capabilities }: Discovery,
): SmartCredential['reach'] {
  if (role === 'target') return 'user';
  const other = reach === 'user' ? 'patient' : 'user';
  return !capabilities.includes(`permission-${reach}`) && capabilities.includes(`permission-${other}`)
    ? other
    : reach;
}

function scopesFor(request: SignInRequest, discovery: Discovery, hasLaunch: boolean): string[] {
  const given = request.credential.scope.trim() || request.hostScope;
  const least = [
    ...leastScopes(request.role, reachOf(request, discovery), discovery.version),
    ...discovery.refreshScopes,
  ];
  const data = given?.trim().split(/\s+/) ?? least;
  const needsPatient = data.some((scope) => scope.startsWith('patient/'));
  return [...new Set([...(hasLaunch ? ['launch'] : needsPatient ? ['launch/patient'] : []), ...data])];
}
