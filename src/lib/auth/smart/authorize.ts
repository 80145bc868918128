import { authorize, buildTokenRequest } from 'fhirclient/lib/smart';
import type { fhirclient } from 'fhirclient/lib/types';
import { FerryError, messageOf } from '../../client/errors';
import type { Role } from '../../client/request';
import { textIn } from '../../fhir/json';
import type { SmartCredential } from '../credentials';
import { leastScopes } from '../scopes';
import { requestToken, tokenIn, webUrl } from '../token';
import { Adapter } from './adapter';
import { isAnswerTo, WRONG_STATE } from './callback';
import { discover, type Discovery } from './discovery';

export interface SignInRequest extends Pick<SmartCredential, 'clientId' | 'reach' | 'launch'> {
  role: Role;
  base: string;
  redirectUri: string;
  /** The administrator's, in place of the least that the role needs. */
  scope?: string;
  /** Whether the EHR has only just given `launch`. */
  isLaunching?: boolean;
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

export async function beginSignIn(wanted: SignInRequest): Promise<PendingSignIn> {
  const { base, redirectUri, isLaunching } = wanted;
  const clientId = wanted.clientId.trim();
  if (clientId === '') throw new FerryError('Give the client id under which Ferry is registered there.');
  const discovery = await discover(base);
  const request = { ...wanted, clientId, reach: reachOf(wanted, discovery) };
  // A launch value may be good only once, so it is sent again only where there is no other way in.
  const launch = isLaunching || !discovery.mayHave('launch-standalone') ? request.launch : undefined;
  const adapter = new Adapter(redirectUri);
  const stateKey = crypto.randomUUID();
  const built = await authorize(adapter, {
    iss: base,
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
  const { clientId, reach, launch, redirectUri } = request;
  // fhirclient puts the code into the form as it is.
  const code = encodeURIComponent(codeIn(pending, answer));
  const form = await buildTokenRequest(new Adapter(redirectUri), { code, state });
  const reply = await requestToken(state.tokenUri ?? '', form).catch((error: unknown) => {
    throw new FerryError(`Ferry got no token for the sign-in. ${messageOf(error)}`);
  });
  const refreshToken = textIn(reply.refresh_token);
  const { serverUrl, tokenUri } = state;
  return {
    method: 'smart',
    clientId,
    reach,
    launch,
    patient: typeof reply.patient === 'number' ? String(reply.patient) : textIn(reply.patient),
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
  const words = [error, answer.get('error_description')].filter(Boolean).join(': ').slice(0, 300);
  throw new FerryError(
    error === 'access_denied'
      ? `Access to ${request.base} was denied (${words}), so Ferry is not signed in.`
      : `The sign-in to ${request.base} failed (${words || 'no code came back'}). Check that the client id "${request.clientId}" is registered there, with the redirect URL ${request.redirectUri} and the scopes ${state.scope}.`,
  );
}

/** Scopes for one patient cannot create another, so a target is always opened as the user. */
function reachOf({ role, reach }: SignInRequest, { mayHave }: Discovery): SmartCredential['reach'] {
  if (role === 'target') return 'user';
  const other = reach === 'user' ? 'patient' : 'user';
  return !mayHave(`permission-${reach}`) && mayHave(`permission-${other}`) ? other : reach;
}

function scopesFor(
  { role, reach, scope }: SignInRequest,
  discovery: Discovery,
  hasLaunch: boolean,
): string[] {
  const context = hasLaunch ? ['launch'] : reach === 'patient' ? ['launch/patient'] : [];
  const data = scope?.split(/\s+/) ?? [
    ...leastScopes(role, reach, discovery.version),
    discovery.refreshScope,
  ];
  return [...new Set([...context, ...data])].filter((one): one is string => Boolean(one));
}
