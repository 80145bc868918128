import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ehrPage, withSmart } from '..';
import { clientOf, patient, testClient } from '../test-client';
import { appOf, bearerClient, REDIRECT_URI, redirectOf } from './test-app';

const BASE = 'http://sandbox.test/ehr/fhir';
const MARKUP = '<img src="x">';

function setUp(options?) {
  const seeds = [patient('a'), patient('b', { name: [{ given: ['Demo'], family: MARKUP }] })];
  const smart = withSmart(testClient(seeds, { name: `Clinic ${MARKUP}` }).handle, {
    consent: 'allow',
    ...options,
  });
  const app = appOf(BASE, smart.handle);
  return {
    smart,
    app,
    anonymous: clientOf(BASE, smart.handle),
    refresh: (refresh_token, fields?) =>
      app.token({ grant_type: 'refresh_token', refresh_token, client_id: 'ferry', ...fields }),
    readWith: async ({ access_token }) =>
      (await bearerClient(BASE, smart.handle, access_token).get('Patient/a')).status,
  };
}

describe('discovery', () => {
  const ENDPOINTS = ['http://sandbox.test/ehr/auth/authorize', 'http://sandbox.test/ehr/auth/token'];

  it.each([
    ['well-known', ENDPOINTS, ENDPOINTS],
    ['metadata', 404, ENDPOINTS],
    ['none', 404, undefined],
  ])('by %s', async (discovery, wellKnown, inMetadata) => {
    const { anonymous } = setUp({ discovery });
    const { status, body } = await anonymous.get('.well-known/smart-configuration');
    expect(status === 200 ? [body.authorization_endpoint, body.token_endpoint] : status).toEqual(wellKnown);
    const { security } = (await anonymous.get('metadata')).body.rest[0];
    expect(security?.extension[0].extension.map(({ valueUri }) => valueUri)).toEqual(inMetadata);
  });

  it('follows the settings as they change', async () => {
    const { smart, anonymous } = setUp();
    const capabilities = async () =>
      (await anonymous.get('.well-known/smart-configuration')).body.capabilities;
    const before = await capabilities();
    Object.assign(smart.settings, { scopeVersions: ['v1'], standalone: false, refreshTokens: false });
    const after = await capabilities();
    expect(before.filter((name) => !after.includes(name))).toEqual([
      'launch-standalone',
      'context-standalone-patient',
      'permission-online',
      'permission-offline',
      'permission-v2',
    ]);
  });

  it('names a setting that does not exist', () => {
    expect(() => setUp({ tokenSecs: 1 })).toThrow('tokenSecs');
  });
});

describe('authorize', () => {
  it.each(
    [
      [{ response_type: 'token' }, 'unsupported_response_type'],
      [{ aud: `${BASE}/` }, 'invalid_request'],
      [{ code_challenge: undefined }, 'invalid_request'],
      [{ code_challenge: 'short' }, 'invalid_request'],
      [{ code_challenge_method: 'plain' }, 'invalid_request'],
      [{ scope: 'launch' }, 'invalid_request'],
      [{ scope: 'launch', launch: 'unknown' }, 'invalid_request'],
      [{ scope: 'user/*.sr' }, 'invalid_scope'],
      [{ scope: 'user/*.' }, 'invalid_scope'],
      [{ scope: 'system/*.rs' }, 'invalid_scope'],
      [{ scope: 'user/*.rs' }, 'invalid_scope', { scopeVersions: ['v1'] }],
      [{ scope: 'user/*.read' }, 'invalid_scope', { scopeVersions: ['v2'] }],
      [{}, 'invalid_request', { standalone: false }],
      [{}, 'access_denied', { consent: 'deny' }],
    ].map(([fields, error, options = {}]) => [fields, error, options]),
  )('sends %j back with %s, given %j', async (fields, error, options) => {
    expect(redirectOf(await setUp(options).app.authorize(fields))).toEqual({
      page: REDIRECT_URI,
      state: 's 1',
      error,
      error_description: expect.any(String),
    });
  });

  it('needs a state, and the launch scope with a launch', async () => {
    const { app, smart } = setUp();
    expect(redirectOf(await app.authorize({ state: undefined })).error_description).toBe('state is missing.');
    expect(redirectOf(await app.authorize({ launch: smart.launch('a') })).error).toBe('invalid_scope');
  });

  it.each([
    { client_id: MARKUP },
    { redirect_uri: 'http://localhost.example.test/' },
    { redirect_uri: 'javascript://localhost/' },
    { redirect_uri: `${REDIRECT_URI}#fragment` },
  ])('does not redirect for %j', async (fields) => {
    const response = await setUp().app.authorize(fields);
    expect([response.status, response.headers.get('Location')]).toEqual([400, null]);
    expect(await response.text()).not.toContain(MARKUP);
  });

  it('asks for consent and a patient, in escaped text, once', async () => {
    const { app } = setUp({ consent: 'ask' });
    const page = await (await app.authorize({ scope: 'launch/patient patient/*.rs' })).text();
    for (const text of ['Clinic &#60;img', 'Demo &#60;img', 'patient/*.rs']) expect(page).toContain(text);
    expect(page).not.toContain(MARKUP);
    const allow = () => app.answer(page, { decision: 'allow', patient: 'b' });
    expect((await app.redeem(redirectOf(await allow()).code)).patient).toBe('b');
    expect((await allow()).status).toBe(400);
  });

  it('reports a denial on the page', async () => {
    const { app } = setUp({ consent: 'ask' });
    const denied = await app.answer(await (await app.authorize()).text(), { decision: 'deny' });
    expect(redirectOf(denied)).toMatchObject({ error: 'access_denied', state: 's 1' });
  });

  it("gives the launch's patient and the narrowed scopes, and logs both steps", async () => {
    const { app, smart } = setUp({ standalone: false, grant: (asked) => asked.slice(0, -1) });
    const launch = smart.launch('b');
    const { token } = await app.signIn('launch openid patient/*.rs user/*.cud', { launch });
    const granted = { scope: 'launch patient/*.rs', patient: 'b' };
    expect(token).toMatchObject({ ...granted, token_type: 'Bearer', expires_in: 3600 });
    expect(smart.issued.authorizations).toMatchObject([{ launch, aud: BASE }]);
    expect(smart.issued.tokens).toEqual([
      { ...granted, grantType: 'authorization_code', accessToken: token.access_token },
    ]);
  });
});

describe('a code', () => {
  it('needs encoding, and works once', async () => {
    const { app } = setUp();
    const { code } = redirectOf(await app.authorize());
    expect(code).toMatch(/\+.*&/);
    expect([(await app.redeem(code)).status, (await app.redeem(code)).error]).toEqual([200, 'invalid_grant']);
  });

  it.each([{ code_verifier: 'x'.repeat(43) }, { client_id: 'other' }, { redirect_uri: `${REDIRECT_URI}/` }])(
    'is refused with %j',
    async (fields) => {
      const { app } = setUp();
      const { code } = redirectOf(await app.authorize());
      expect(await app.redeem(code, fields)).toMatchObject({ status: 400, error: 'invalid_grant' });
    },
  );
});

describe('tokens', () => {
  it('expire after their seconds', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const { app, readWith } = setUp({ tokenSeconds: 60 });
    const { token } = await app.signIn('user/*.rs');
    vi.advanceTimersByTime(59_999);
    expect(await readWith(token)).toBe(200);
    vi.advanceTimersByTime(1);
    expect(await readWith(token)).toBe(401);
  });

  it('are refreshed by rotation, until all are revoked', async () => {
    const { app, smart, refresh, readWith } = setUp();
    const { token } = await app.signIn('launch online_access patient/*.rs', { launch: smart.launch('a') });
    smart.expireTokens();
    expect((await refresh(token.refresh_token, { client_id: undefined })).error).toBe('invalid_request');
    expect((await refresh(token.refresh_token, { client_id: 'other' })).error).toBe('invalid_grant');
    expect((await refresh(token.refresh_token, { scope: 'user/*.rs' })).error).toBe('invalid_scope');
    const renewed = await refresh(token.refresh_token);
    expect([await readWith(token), await readWith(renewed), renewed.patient]).toEqual([401, 200, 'a']);
    expect((await refresh(token.refresh_token)).error).toBe('invalid_grant');
    smart.revokeAll();
    expect([await readWith(renewed), (await refresh(renewed.refresh_token)).error]).toEqual([
      401,
      'invalid_grant',
    ]);
  });

  it('can be refreshed only with a scope for it, on a server that allows it', async () => {
    const { app, smart, refresh } = setUp();
    const refreshToken = async (scope) => (await app.signIn(scope)).token.refresh_token;
    const earlier = await refreshToken('offline_access');
    expect(await refreshToken('user/*.rs')).toBeUndefined();
    smart.settings.refreshTokens = false;
    expect(await refreshToken('offline_access')).toBeUndefined();
    expect((await refresh(earlier)).error).toBe('invalid_grant');
  });

  it('go to a service with its secret, for system scopes', async () => {
    const { app, readWith } = setUp({ clientSecrets: { etl: 'a+b: c' } });
    const ask = (fields, headers?) =>
      app.token({ grant_type: 'client_credentials', scope: 'system/*.rs', ...fields }, headers);
    const inBody = { client_id: 'etl', client_secret: 'a+b: c' };
    expect(await readWith(await ask(inBody))).toBe(200);
    expect(await readWith(await ask({}, { Authorization: `Basic ${btoa('etl:a%2Bb%3A+c')}` }))).toBe(200);
    expect(await ask({ ...inBody, client_secret: 'x' })).toMatchObject({
      status: 401,
      error: 'invalid_client',
    });
    expect((await ask({ client_id: 'ferry' })).error).toBe('invalid_client');
    expect((await ask({ ...inBody, scope: 'user/*.rs' })).error).toBe('invalid_scope');
    expect((await ask({ grant_type: 'password' })).error).toBe('unsupported_grant_type');
  });
});

describe('the EHR page', () => {
  const open = (smart, query) =>
    ehrPage(smart, { base: BASE, ferry: 'http://app.test/apps/ferry' })(
      new Request(`http://chart.test/${query}`),
    );

  it('launches Ferry on another origin with the chosen patient', async () => {
    const { app, smart } = setUp();
    const { page, iss, launch } = redirectOf(await open(smart, '?patient=b&open=tab'));
    expect([page, iss]).toEqual(['http://app.test/apps/ferry/launch', BASE]);
    expect((await app.signIn('launch', { launch })).token.patient).toBe('b');
  });

  it('frames Ferry only when asked, and escapes names', async () => {
    const { smart } = setUp();
    expect(await (await open(smart, '?patient=b')).text()).not.toMatch(/<iframe|<img/);
    expect(await (await open(smart, '?patient=b&open=frame')).text()).toContain(
      'title="Ferry" src="http://app.test/apps/ferry/launch?iss=',
    );
  });

  it('launches nobody in place of an unknown patient', async () => {
    expect((await open(setUp().smart, '?patient=c&open=tab')).status).toBe(404);
  });
});
