// One realm of Keycloak, set up through its admin API as docs/sign-in.md#keycloak tells an administrator to.
import { randomUUID } from 'node:crypto';
import { ADMIN } from './launch.js';

export const USER = { username: 'alice', password: 'correct horse battery staple' };

export const WILDCARDS = ['user', 'system'].flatMap((level) => [`${level}/*.rs`, `${level}/*.cruds`]);

/** Has characters that a form and a Basic header must each escape. */
export const SECRET = 'a+b c:d%41&é=';

const GATEWAY = { clientId: 'gateway', secret: randomUUID(), standardFlowEnabled: false };

/** Keycloak's defaults, but that refresh tokens rotate and events are kept. `settings` are further ones of the realm. */
export async function createRealm(url, { scopes = WILDCARDS, ...settings } = {}) {
  const name = `ferry-${randomUUID()}`;
  const issuer = `${url}/realms/${name}`;
  const call = adminOf(url);
  const admin = (method, path, body) => call(method, `realms/${name}/${path}`, body);
  const person = { firstName: 'Alice', lastName: 'Archer', email: 'alice@example.org', enabled: true };
  await call('POST', 'realms', {
    realm: name,
    enabled: true,
    revokeRefreshToken: true,
    eventsEnabled: true,
    enabledEventTypes: ['LOGIN', 'CODE_TO_TOKEN', 'REFRESH_TOKEN', 'CLIENT_LOGIN'].flatMap((type) => [
      type,
      `${type}_ERROR`,
    ]),
    clients: [GATEWAY],
    ...settings,
  });
  // The admin's token has rights only to the realms that there were when it was issued.
  call.forgetToken();
  const credentials = [{ type: 'password', value: USER.password }];
  const user = await admin('POST', 'users', { username: USER.username, ...person, credentials });
  for (const scope of scopes) {
    const attributes = { 'include.in.token.scope': 'true' };
    const id = await admin('POST', 'client-scopes', { name: scope, protocol: 'openid-connect', attributes });
    await admin('PUT', `default-optional-client-scopes/${id}`);
  }

  return {
    issuer,
    admin,
    tokenUrl: `${issuer}/protocol/openid-connect/token`,
    remove: () => call('DELETE', `realms/${name}`),

    /** The app at `site`, as a public client that must use PKCE. */
    addApp: (site, changes) =>
      admin('POST', 'clients', {
        clientId: 'ferry',
        publicClient: true,
        redirectUris: [`${site}launch/`],
        webOrigins: ['+'],
        attributes: { 'pkce.code.challenge.method': 'S256' },
        ...changes,
      }),

    /** A client that signs in as itself: with `SECRET`, or with a JWT that a key of `jwks` has signed. */
    addService: (clientId, { site, jwks, algorithm } = {}) =>
      admin('POST', 'clients', {
        clientId,
        serviceAccountsEnabled: true,
        standardFlowEnabled: false,
        webOrigins: site ? [new URL(site).origin] : [],
        ...(jwks
          ? {
              clientAuthenticatorType: 'client-jwt',
              attributes: {
                'use.jwks.string': 'true',
                'jwks.string': jwks,
                'token.endpoint.auth.signing.alg': algorithm,
              },
            }
          : { secret: SECRET }),
      }),

    /** Keeps a scope for those with a role that the user lacks. */
    async reserve(scope) {
      const { id } = (await admin('GET', 'client-scopes')).find((one) => one.name === scope);
      const role = await admin('POST', 'roles', { name: 'privileged' });
      await admin('POST', `client-scopes/${id}/scope-mappings/realm`, [await admin('GET', `roles/${role}`)]);
    },

    /** Takes the realm's default roles, of which `offline_access` is one, from the user. */
    async takeRoles() {
      const path = `users/${user}/role-mappings/realm`;
      await admin('DELETE', path, await admin('GET', path));
    },

    /** What Keycloak says of a token: https://www.rfc-editor.org/rfc/rfc7662 */
    introspect: (token) =>
      postForm(`${issuer}/protocol/openid-connect/token/introspect`, {
        token,
        client_id: GATEWAY.clientId,
        client_secret: GATEWAY.secret,
      }),

    /** Ends one access token of the app, and leaves its session: https://www.rfc-editor.org/rfc/rfc7009 */
    revoke: (token) => postForm(`${issuer}/protocol/openid-connect/revoke`, { token, client_id: 'ferry' }),

    /** Ends the user's sessions and offline tokens, as an administrator would. */
    async signOut() {
      await admin('POST', `users/${user}/logout`);
    },

    /** Keycloak's own log of sign-ins, oldest first. */
    async events(type) {
      const all = await admin('GET', 'events?max=10000');
      return all.filter((event) => !type || event.type === type).sort((a, b) => a.time - b.time);
    },
  };
}

/** Gives the reply's JSON, or the id of what was created. */
function adminOf(url) {
  let token;
  const signIn = () =>
    postForm(`${url}/realms/master/protocol/openid-connect/token`, {
      grant_type: 'client_credentials',
      client_id: ADMIN.id,
      client_secret: ADMIN.secret,
    });
  async function call(method, path, body) {
    if (!token || Date.now() > token.renewsAt) token = { renewsAt: Date.now() + 20_000, ...(await signIn()) };
    const headers = { Authorization: `Bearer ${token.access_token}`, 'Content-Type': 'application/json' };
    const reply = await fetch(`${url}/admin/${path}`, { method, headers, body: JSON.stringify(body) });
    return (await jsonOf(reply)) ?? reply.headers.get('Location')?.split('/').at(-1);
  }
  return Object.assign(call, { forgetToken: () => (token = undefined) });
}

async function postForm(url, fields) {
  return jsonOf(await fetch(url, { method: 'POST', body: new URLSearchParams(fields) }));
}

async function jsonOf(reply) {
  const text = await reply.text();
  if (!reply.ok) throw new Error(`Keycloak answered ${reply.status} at ${reply.url}: ${text}`);
  return text ? JSON.parse(text) : undefined;
}
