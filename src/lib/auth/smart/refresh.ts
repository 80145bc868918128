import Client from 'fhirclient/lib/Client';
import type HttpError from 'fhirclient/lib/HttpError';
import {
  patientIn,
  TOKEN_TIMEOUT_MS,
  tokenFailure,
  tokenIn,
  TokenRefusal,
  type SmartCredential,
} from '../../client/credentials';
import { textIn, type JsonObject } from '../../fhir/json';
import { Adapter, defaultOf } from './adapter';

const AGAIN = 'Sign in again.';
const PLACEHOLDER_SCOPE = 'online_access';

export async function refreshed(credential: SmartCredential): Promise<SmartCredential> {
  const { refresh, token } = credential;
  if (!refresh) throw new TokenRefusal(AGAIN);
  // It gets a copy, as it drops the refresh token at any failure. It also insists on seeing this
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
