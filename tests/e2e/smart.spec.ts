import { expect, test } from '../support/fixtures';
import { bundle, records } from '../support/resources';
import { gate } from '../support/server';
import {
  connection,
  expectNoneIn,
  grantsOf,
  heardBy,
  keptBy,
  scopesAskedOf,
  tokensOf,
} from '../support/sign-in';
import { expectOnTarget } from '../support/target-graph';

const data = records(3);
const many = records(12, 100);

async function openWithFiles(ferry, target, resources) {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'records.json': bundle(resources) });
  await connection(ferry, 'target').signIn();
}

test("two SMART servers sign in at once, and neither gets what is the other one's", async ({
  ferry,
  page,
  serve,
}) => {
  const source = await serve({ name: 'Old clinic', smart: { scopeVersions: ['v1'] } });
  const target = await serve({ name: 'New clinic', smart: {}, firstId: 1000 });
  source.seed(data);
  // This cuts the pop-up off from its opener.
  target.intercept = async (_call, forward) => {
    const reply = await forward();
    return new Response(reply.body, {
      status: reply.status,
      headers: [...reply.headers, ['Cross-Origin-Opener-Policy', 'same-origin']],
    });
  };
  const urls = [];
  page.context().on('request', (request) => urls.push(request.url()));
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.chooseFiles({ 'kept.json': bundle(data) });
  const ends = [connection(ferry, 'source'), connection(ferry, 'target')];
  const popups = [];
  for (const end of ends) {
    await end.choose('SMART on FHIR');
    popups.push(await end.begin());
  }
  await ferry.review('signing-in');
  for (const popup of popups.toReversed()) await popup.getByRole('button', { name: 'Allow' }).click();
  for (const end of ends) await expect(end.group).toContainText('Signed in.');
  await expect.poll(() => page.context().pages().length).toBe(1);
  await expect(page.getByText('The source is 1 file')).toBeVisible();
  await ferry.press('Remove them');
  await ends[1].press('Check the server');
  await expect(ends[1].group).toContainText(
    /New clinic, FHIR R4.*Permits read, search, create.*transaction.*was answered/,
  );
  await ferry.review('signed-in');

  await ferry.transfer();
  expectOnTarget(target, data);
  expect(scopesAskedOf(source)).toEqual(['user/*.read online_access']);
  expect(scopesAskedOf(target)).toEqual(['user/*.cruds online_access']);
  expectNoneIn(heardBy(source), tokensOf(target));
  expectNoneIn(heardBy(target), tokensOf(source));
  expectNoneIn(urls.join() + (await keptBy(ferry)), [...tokensOf(source), ...tokensOf(target)]);
});

test('a token that is refused mid-job is refreshed once for all lanes', async ({ ferry, serve }) => {
  const target = await serve({ smart: { consent: 'allow' } });
  await openWithFiles(ferry, target, many);
  const held = gate();
  let [sent, refused] = [0, 0];
  target.intercept = async ({ hasData }, forward) => {
    // Two lanes are on their way when the token ends.
    if (hasData && ++sent === 2) await held.opened;
    else if (hasData && sent === 3) held.open(target.smart.expireTokens());
    const reply = await forward();
    if (reply.status === 401) refused++;
    return reply;
  };
  await ferry.transfer();
  expectOnTarget(target, many);
  expect(refused).toBeGreaterThan(1);
  expect(grantsOf(target)).toEqual(['authorization_code', 'refresh_token']);
});

test('without a refresh token, a job pauses for a sign-in and goes on where it was', async ({
  ferry,
  page,
  serve,
}) => {
  const smart = { consent: 'allow', refreshTokens: false };
  const [source, target] = [await serve({ smart }), await serve({ smart, firstId: 5000 })];
  source.seed(many);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  for (const role of ['source', 'target']) await connection(ferry, role).signIn();
  let pages = 0;
  source.intercept = ({ url }, forward) => {
    if (url.includes('_getpages') && ++pages === 5) source.smart.expireTokens();
    return forward();
  };
  await ferry.press('Preview', 'paused');
  await expect(ferry.job).toContainText('Sign in to the source to go on');
  await connection(ferry, 'job').press('Sign in again');
  await ferry.expectState('planned');
  expect(source.calls.filter(({ url }) => /\/Observation\?(?!_id=|_summary)/.test(url))).toHaveLength(1);

  target.onTransaction(3, (forward) => (target.smart.expireTokens(), forward()));
  await ferry.press('Start transfer', 'paused');
  await page.reload();
  await expect(ferry.job).toContainText('Sign in to the target to go on');
  await expect(connection(ferry, 'target').group).toContainText('The sign-in has ended.');
  await ferry.review('paused-for-sign-in');
  await connection(ferry, 'job').press('Sign in again');
  await ferry.expectState('done');
  expectOnTarget(target, many);
});

test('the preview says when the granted scopes will not do', async ({ ferry, serve }) => {
  const grant = () => ['user/*.rs', 'user/Patient.c', 'user/Organization.c'];
  const target = await serve({ smart: { consent: 'allow', grant } });
  await openWithFiles(ferry, target, data);
  await ferry.press('Preview', 'planned');
  await expect(ferry.alert).toContainText(/does not allow creating Observation\..*receipts/s);
  await expect(ferry.job).not.toContainText('Ready to start');
  await ferry.review('scopes');

  target.smart.settings.grant = () => [
    'user/Basic.cruds',
    ...['Patient', 'Organization', 'Observation'].map((type) => `user/${type}.crus`),
  ];
  await ferry.press('Change');
  await connection(ferry, 'target').press('Sign in again');
  await expect(ferry.alert).toBeHidden();
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
});

test("a source's narrow scopes are named for as long as the job holds what was read under them", async ({
  ferry,
  serve,
  target,
}) => {
  const source = await serve({ smart: { consent: 'allow', grant: () => ['user/Organization.rs'] } });
  source.seed(data.slice(0, 1));
  await ferry.open({
    source: source.base,
    query: 'Organization?_revinclude=Patient:organization',
    target: target.base,
  });
  await connection(ferry, 'source').signIn();
  await ferry.press('Preview', 'planned');
  source.smart.settings.grant = (asked) => asked;
  await ferry.press('Change');
  await connection(ferry, 'source').press('Sign in again');
  await expect(connection(ferry, 'source').group).toContainText('user/*.rs');
  await ferry.press('Start transfer', 'done');
  await expect(ferry.alert).toContainText('only these types in full: Organization.');
});

test('a sign-in in a pop-up that fails says why, and gets no token', async ({ ferry, serve }) => {
  const target = await serve({ smart: { consent: 'deny' } });
  const end = connection(ferry, 'target');
  await ferry.open({ target: target.base });
  await end.choose('SMART on FHIR');
  await end.press('Sign in');
  await expect(ferry.alert).toContainText('was denied');

  target.smart.settings.consent = 'allow';
  const changes = [
    [(url) => url.replace('state=', 'state=x'), '"state" that this tab is not waiting for'],
    [(url) => `${url}&iss=https://other.example`, 'which Ferry did not ask'],
  ];
  for (const [change, message] of changes) {
    target.intercept = async (_call, forward) => {
      const reply = await forward();
      const location = reply.headers.get('Location');
      return location ? Response.redirect(change(location), 303) : reply;
    };
    await end.press('Sign in');
    await expect(ferry.alert).toContainText(message);
  }

  target.intercept = () =>
    Response.json({ authorization_endpoint: 'javascript:void 0', token_endpoint: '/token' });
  await end.press('Sign in');
  await expect(ferry.alert).toContainText('does not offer a SMART sign-in');
  expect(grantsOf(target)).toEqual([]);
});
