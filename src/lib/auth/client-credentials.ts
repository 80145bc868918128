import type { ClientCredential } from './credentials';
import { basic } from './headers';
import { requestToken, tokenIn, TokenRefusal, webUrl } from './token';

const PAST_AUTHENTICATION = ['invalid_scope', 'unsupported_grant_type'];

/** https://www.rfc-editor.org/rfc/rfc6749#section-4.4 */
export async function withClientToken(credential: ClientCredential): Promise<ClientCredential> {
  const [clientId, secret, scope] = [
    credential.clientId.trim(),
    credential.secret.trim(),
    credential.scope.trim(),
  ];
  const url = webUrl(credential.tokenUrl.trim())?.href;
  if (!url) throw new TokenRefusal('Give the token URL, starting with https://.');
  if (!clientId || !secret) throw new TokenRefusal('Give the client id and its secret.');

  const form = { grant_type: 'client_credentials', ...(scope && { scope }) };
  const headers = {
    Authorization: `Basic ${basic(encodeURIComponent(clientId), encodeURIComponent(secret))}`,
  };
  const reply = await requestToken(url, { headers, body: new URLSearchParams(form) }).catch(
    (error: unknown) => {
      if (error instanceof TokenRefusal && PAST_AUTHENTICATION.includes(error.oauthCode ?? '')) throw error;
      // Some servers take the secret only in the body, and others answer no preflight.
      return requestToken(url, {
        body: new URLSearchParams({ ...form, client_id: clientId, client_secret: secret }),
      });
    },
  );
  return { ...credential, token: tokenIn(reply, scope) };
}
