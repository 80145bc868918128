// What https://hl7.org/fhir/smart-app-launch/ lets a server answer, and asks of an app.
import { afterAll, beforeEach, expect, it, vi } from 'vitest';
import { tabKeyring } from './keyring';

const BASE = 'https://clinic.test/api/fhir';
const TOKEN = 'https://clinic.test/token';
const CONFIGURATION = `${BASE}/.well-known/smart-configuration`;

let replies;
const realFetch = fetch;
// fhirclient holds on to the fetch that it finds, so this one steps aside once these tests have ended.
vi.stubGlobal('fetch', async (url, init) => {
  if (!replies) return realFetch(url, init);
  return url in replies ? Response.json(replies[url](init)) : new Response(null, { status: 404 });
});
// fhirclient takes its fetch from there, as it loads.
vi.stubGlobal('window', globalThis);
const { beginSignIn, completeSignIn, discover } = await import('./smart');
afterAll(() => {
  replies = undefined;
  vi.unstubAllGlobals();
});

beforeEach(() => void (replies = { [`${BASE}/metadata`]: () => ({ resourceType: 'CapabilityStatement' }) }));

function signInAt(authorization_endpoint, token_endpoint) {
  replies[CONFIGURATION] = () => ({ authorization_endpoint, token_endpoint });
  const credential = { method: 'smart', clientId: 'ferry', scope: '', reach: 'user' };
  return beginSignIn({ role: 'source', base: BASE, credential, redirectUri: 'https://ferry.test/launch/' });
}

it('resolves relative endpoints against the base as it is written, without a slash', async () => {
  const { url, state } = await signInAt('auth/authorize', 'auth/token');
  expect([url.split('?')[0], state.tokenUri]).toEqual([
    'https://clinic.test/api/auth/authorize',
    'https://clinic.test/api/auth/token',
  ]);
});

it.each([
  ['http://clinic.test/authorize', TOKEN],
  ['https://clinic.test/authorize', 'http://clinic.test/token'],
])('does not leave https to sign in at %s and %s', async (authorize, token) => {
  await expect(signInAt(authorize, token)).rejects.toThrow(/plain http/);
});

it('finds the token URL of a server that signs in only clients, and offers no pop-up there', async () => {
  await expect(signInAt(undefined, TOKEN)).rejects.toThrow(/Client credentials/);
  expect((await discover(BASE)).tokenUrl).toBe(TOKEN);
});

it("signs in by OpenID's document where there is no other, and does without an offline token that is refused", async () => {
  replies[`${BASE}/.well-known/openid-configuration`] = () => ({
    authorization_endpoint: 'https://login.test/auth',
    token_endpoint: 'https://login.test/token',
    scopes_supported: ['openid', 'offline_access', 'user/*.rs'],
  });
  const credential = { method: 'smart', clientId: 'ferry', scope: '', reach: 'user' };
  const request = { role: 'source', base: BASE, credential, redirectUri: 'https://ferry.test/launch/' };
  const first = await beginSignIn(request);
  expect(first.url).toMatch(/^https:\/\/login.test\/auth\?response_type=code&.*&code_challenge=[\w-]{43}&/);
  expect(first.state.scope).toBe('user/*.rs offline_access');

  // Keycloak refuses the code in a reply without CORS headers.
  replies['https://login.test/token'] = () => {
    throw new TypeError('Failed to fetch');
  };
  const answer = ({ state }) => new URLSearchParams({ code: 'code', state: state.key });
  await expect(completeSignIn(first, answer(first))).rejects.toMatchObject({ oauthCode: 'invalid_scope' });
  const second = await beginSignIn({ ...request, tried: [first.state.scope] });
  expect(second.state.scope).toBe('user/*.rs');
  await expect(completeSignIn(second, answer(second))).rejects.not.toHaveProperty('oauthCode');

  expect((await signInAt('https://clinic.test/authorize', TOKEN)).state.tokenUri).toBe(TOKEN);
});

it('reads each document once in a sign-in of several attempts, and anew in the next', async () => {
  const reads = [];
  const extension = [
    { url: 'authorize', valueUri: 'https://clinic.test/authorize' },
    { url: 'token', valueUri: TOKEN },
  ];
  const security = { extension: [{ url: 'https://smart.test/oauth-uris', extension }] };
  const documents = {
    [CONFIGURATION]: { capabilities: ['permission-v2', 'permission-online'] },
    [`${BASE}/metadata`]: { rest: [{ mode: 'server', security, resource: [{ type: 'Patient' }] }] },
  };
  for (const [url, document] of Object.entries(documents)) replies[url] = () => (reads.push(url), document);
  const credential = { method: 'smart', clientId: 'ferry', scope: '', reach: 'user' };
  const request = { role: 'source', base: BASE, credential, redirectUri: 'https://ferry.test/launch/' };
  const first = await beginSignIn(request);
  const second = await beginSignIn({ ...request, tried: [first.state.scope] });
  expect(second.state.scope).toBe('user/Patient.rs online_access');
  expect(reads).toEqual(Object.keys(documents));
  await beginSignIn(request);
  expect(reads).toHaveLength(4);
});

function refreshingWith(reply) {
  const sent = [];
  replies[TOKEN] = ({ body }) => {
    sent.push(new URLSearchParams(body).get('refresh_token'));
    return { access_token: 'fresh', ...reply };
  };
  const keyring = tabKeyring({ load: () => undefined, save: () => true });
  keyring.set('source', BASE, {
    method: 'smart',
    patient: 'ann',
    token: { value: 'old', scopes: ['patient/*.rs'] },
    refresh: {
      serverUrl: BASE,
      clientId: 'ferry',
      tokenUri: TOKEN,
      tokenResponse: { refresh_token: 'first' },
    },
  });
  const renew = async () => keyring.renew('source', BASE, (await keyring.grant('source', BASE)).id);
  return { sent, renew };
}

it.each([
  [{ patient: 'bob' }, 'bob'],
  [{}, 'ann'],
])('knows whose record a token opens after a refresh that says %j', async (reply, patient) => {
  expect((await refreshingWith(reply).renew()).patient).toBe(patient);
});

it('keeps its refresh token when a refresh gives null for a new one', async () => {
  const { sent, renew } = refreshingWith({ refresh_token: null });
  await renew();
  await renew();
  expect(sent).toEqual(['first', 'first']);
});
