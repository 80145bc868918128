import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { listen } from '../../../tools/sandbox/index';
import { isEntries, stash, tabKeyring } from './keyring';

// fhirclient takes its fetch from there.
vi.stubGlobal('window', { fetch: (url, init) => fetch(url, init) });
afterAll(() => void vi.unstubAllGlobals());

const BASE = 'https://clinic.test/fhir';

function memory() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

function keyringWith(credential, storage = memory()) {
  const keyring = tabKeyring(stash(() => storage, 'credentials', isEntries));
  if (credential) keyring.set('source', BASE, credential);
  return keyring;
}

const listeners = [];
afterEach(async () => {
  vi.useRealTimers();
  await Promise.all(listeners.splice(0).map(({ close }) => close()));
});

async function tokenServer(
  answer = (count) => Response.json({ access_token: `token-${count}`, expires_in: 100 }),
) {
  const forms = [];
  const listener = await listen(async (request) => {
    const form = Object.fromEntries(new URLSearchParams(await request.text()));
    return answer(forms.push(form), form);
  });
  listeners.push(listener);
  return { forms, url: `${listener.origin}/token` };
}

const signedIn = (tokenUri, token = {}) => ({
  method: 'smart',
  token: { value: 'token-0', scopes: ['user/*.rs'], ...token },
  refresh: tokenUri && {
    serverUrl: BASE,
    clientId: 'a&b',
    tokenUri,
    tokenResponse: { refresh_token: 'refresh+0' },
  },
});

describe('a credential', () => {
  it('is only for its role at its base, and outlasts a reload', async () => {
    const storage = memory();
    keyringWith({ method: 'bearer', secret: 'Authorization: Bearer abc' }, storage);
    const keyring = keyringWith(undefined, storage);
    expect((await keyring.grant('source', BASE)).headers).toEqual({ Authorization: 'Bearer abc' });
    expect(await keyring.grant('target', BASE)).toBeUndefined();
    expect(await keyring.grant('source', `${BASE}2`)).toBeUndefined();
  });

  it.each([
    [{ method: 'bearer', secret: 'a\r\nX-Other: hidden' }, /cannot carry/],
    [{ method: 'bearer', secret: 'hidden…' }, /cannot carry/],
    [{ method: 'basic', user: 'a:b', secret: 'hidden' }, /no colon/],
    [{ method: 'header', header: 'Key: hidden', secret: 'x' }, /name of the header/],
    [
      { method: 'header', header: 'Cookie', secret: 'hidden' },
      /cannot send credentials in the header Cookie/,
    ],
    [{ method: 'client', tokenUrl: 'ftp://x', clientId: 'a', scope: '', secret: 'hidden' }, /token URL/],
  ])('that cannot be sent is explained, not quoted: %j', async (credential, message) => {
    const problem = await keyringWith(credential).grant('source', BASE);
    expect(problem).toMatch(message);
    expect(problem).not.toContain('hidden');
  });
});

describe('a refresh', () => {
  it('serves all who met the same token, early or late', async () => {
    const { url, forms } = await tokenServer();
    const keyring = keyringWith(signedIn(url));
    const { id } = await keyring.grant('source', BASE);
    const renew = () => keyring.renew('source', BASE, id);
    const grants = [...(await Promise.all([renew(), renew()])), await renew()];
    expect(grants.map(({ secrets }) => secrets[0])).toEqual(['token-1', 'token-1', 'token-1']);
    expect(forms).toEqual([{ grant_type: 'refresh_token', refresh_token: 'refresh+0', client_id: 'a&b' }]);
    expect(keyring.get('source', BASE).token.scopes).toEqual(['user/*.rs']);
  });

  it('comes before the token expires, with the newest refresh token', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { url, forms } = await tokenServer((count) =>
      Response.json({ access_token: `token-${count}`, refresh_token: `refresh-${count}`, expires_in: '100' }),
    );
    const keyring = keyringWith(signedIn(url, { renewsAt: 0 }));
    const tokenAfter = async (seconds) => {
      vi.advanceTimersByTime(seconds * 1000);
      return (await keyring.grant('source', BASE)).secrets[0];
    };
    expect([await tokenAfter(0), await tokenAfter(70), await tokenAfter(10)]).toEqual([
      'token-1',
      'token-1',
      'token-2',
    ]);
    expect(forms.map((form) => form.refresh_token)).toEqual(['refresh+0', 'refresh-1']);
  });

  it.each([
    [503, 2],
    [400, 1],
  ])('that is answered %i is asked for %i times in two tries', async (status, times) => {
    const { url, forms } = await tokenServer(() =>
      Response.json({ error: 'x', error_description: 'refresh+0' }, { status }),
    );
    const keyring = keyringWith(signedIn(url));
    const { id } = await keyring.grant('source', BASE);
    await keyring.renew('source', BASE, id);
    const problem = await keyring.renew('source', BASE, id);
    expect(problem).toContain(`answered ${status}. ${times === 1 ? 'Sign in' : 'Try'} again`);
    expect(problem).not.toContain('refresh+0');
    expect(forms).toHaveLength(times);
  });

  it('does not bring back a sign-in that the user has ended', async () => {
    const { url } = await tokenServer();
    const keyring = keyringWith(signedIn(url));
    const renewal = keyring.renew('source', BASE, (await keyring.grant('source', BASE)).id);
    keyring.set('source', BASE, { method: 'none' });
    expect(await renewal).toBe('Sign in again.');
    expect(await keyring.grant('source', BASE)).toBeUndefined();
  });

  it('that cannot be had leaves the token in use until it expires', async () => {
    const grant = (expiresAt) =>
      keyringWith(signedIn(undefined, { renewsAt: 0, expiresAt })).grant('source', BASE);
    expect((await grant(Date.now() + 60_000)).secrets).toEqual(['token-0']);
    expect(await grant(1)).toBe('The sign-in to the source has expired. Sign in again.');
  });
});

it('follows no redirect with a refresh token or a client secret', async () => {
  const elsewhere = await tokenServer();
  const { url, forms } = await tokenServer(() => Response.redirect(elsewhere.url, 307));
  const client = { method: 'client', tokenUrl: url, clientId: 'a', scope: '', secret: 'b' };
  for (const credential of [client, signedIn(url, { renewsAt: 0, expiresAt: 1 })])
    expect(await keyringWith(credential).grant('source', BASE)).toContain('not redirect');
  expect(forms).toHaveLength(3);
  expect(elsewhere.forms).toEqual([]);
});

it('sends a client secret in the body where Basic is refused', async () => {
  const { url } = await tokenServer((_, form) =>
    form.client_secret === 'b'
      ? Response.json({ access_token: 'issued' })
      : Response.json({}, { status: 401 }),
  );
  const keyring = keyringWith({ method: 'client', tokenUrl: url, clientId: 'a', scope: '', secret: 'b' });
  expect((await keyring.grant('source', BASE)).headers).toEqual({ Authorization: 'Bearer issued' });
});

it('gives the error that a client meets once it is recognised', async () => {
  const { url } = await tokenServer((count) =>
    Response.json({ error: count === 1 ? 'invalid_scope' : 'invalid_client' }, { status: 400 }),
  );
  const keyring = keyringWith({ method: 'client', tokenUrl: url, clientId: 'a', scope: 'x', secret: 'b' });
  expect(await keyring.grant('source', BASE)).toContain('invalid_scope');
});

it("leaves a later release's storage as it is", () => {
  const storage = memory();
  storage.setItem('ferry connections', '{"version":2,"value":[]}');
  expect(stash(() => storage, 'connections', Array.isArray).save([1])).toBe(false);
  expect(storage.getItem('ferry connections')).toBe('{"version":2,"value":[]}');
});

it('starts signed out when the stored credentials are damaged', async () => {
  const storage = memory();
  storage.setItem(
    'ferry credentials',
    JSON.stringify({ version: 1, value: { [`source ${BASE}`]: { id: '1' } } }),
  );
  expect(await keyringWith(undefined, storage).grant('source', BASE)).toBeUndefined();
});
