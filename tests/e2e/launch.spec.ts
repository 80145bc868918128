import { ehrPage, listen } from '../../tools/sandbox/index';
import { listenOnLoopback } from '../../tools/sandbox/loopback';
import { demoSite } from '../../tools/serve/demo-site';
import { FerryPage } from '../support/ferry-page';
import { expect, test as base } from '../support/fixtures';
import { bundle, records } from '../support/resources';
import { connection, grantsOf, scopesAskedOf } from '../support/sign-in';
import { expectOnTarget } from '../support/target-graph';

const data = records(2);
Object.assign(data[1], { name: [{ given: ['Ada'], family: '<b>Test</b>' }], birthDate: '1970-01-02' });
const firstRecord = data.slice(0, 5);

const test = base.extend({
  profile: ['strict', { option: true }],
  ehr: async ({ serve, profile }, use) => {
    const ehr = await serve({ name: 'The EHR', profile, smart: {} });
    ehr.seed(data);
    await use(ehr);
  },
});

const launch = (ferry, ehr, patient = 'p0') =>
  ferry.page.goto(
    `${ferry.url}launch?${new URLSearchParams({ iss: ehr.base, launch: ehr.smart.launch(patient) })}`,
  );

test("an EHR launch leads to a finished transfer of the patient's record", async ({
  ferry,
  page,
  ehr,
  target,
}) => {
  await launch(ferry, ehr);
  await expect(page.getByText(ehr.base)).toBeVisible();
  await expect(page.getByLabel('Client id')).toHaveValue('ferry');
  await ferry.review('launch');
  expect(ehr.calls).toEqual([]);
  await ferry.press('Connect');
  await ferry.press('Allow');
  await expect(page.getByText('Ada <b>Test</b> born 1970-01-02')).toBeVisible();
  expect(page.url()).toBe(ferry.url);
  expect(ehr.smart.issued.authorizations).toMatchObject([
    { scope: 'launch patient/*.rs online_access', redirect_uri: `${ferry.url}launch/` },
  ]);
  await page.reload();
  await ferry.fill({ 'Target server': target.base });
  await expect(page.getByText('born 1970-01-02')).toBeVisible();
  await ferry.review('launched');
  await ferry.transfer();
  expectOnTarget(target, firstRecord);

  // The issuer is known now, and the new patient takes the place of the old.
  await launch(ferry, ehr, 'p1');
  await ferry.press('Allow');
  await expect(page.getByLabel('Search')).toHaveValue('Patient/p1/$everything');
  await expect(page.getByText('Ada')).toBeHidden();
});

test.describe("inside another site's iframe", () => {
  // It has no $everything, and every search must name the patient.
  test.use({ profile: 'ehr' });

  async function launchInFrame(page, ferry, ehr) {
    const chart = await listen(ehrPage(ehr.smart, { base: ehr.base, ferry: ferry.url }));
    await page.goto(chart.origin.replace('127.0.0.1', 'localhost'));
    await page.getByRole('button', { name: 'Launch Ferry' }).click();
    const frame = page.getByTitle('Ferry').contentFrame();
    await frame.getByRole('heading', { name: 'Launch from an EHR' }).waitFor();
    await chart.close();
    return new FerryPage(frame, ferry.url);
  }

  test('it copies from the EHR to a second SMART server', async ({
    playwright,
    launchOptions,
    ferry,
    ehr,
    serve,
  }) => {
    const target = await serve({ smart: {}, firstId: 1000 });
    // This replaces Playwright's list, which turns off the storage that browsers give to each frame.
    const features = '--disable-features=OptimizationHints,MediaRouter,Translate,AutofillServerCommunication';
    const browser = await playwright.chromium.launch({
      ...launchOptions,
      args: [...launchOptions.args, features],
    });
    const page = await (await browser.newContext()).newPage();
    const framed = await launchInFrame(page, ferry, ehr);
    await framed.press('Connect');
    await framed.press('Allow');
    await framed.fill({ 'Target server': target.base });
    await connection(framed, 'target').choose('SMART on FHIR');
    const opened = page.waitForEvent('popup');
    await connection(framed, 'target').press('Sign in');
    await (await opened).getByRole('button', { name: 'Allow' }).click();
    await expect(connection(framed, 'target').group).toContainText('Signed in.');
    await framed.transfer();
    await new FerryPage(page).review('launched-in-frame');
    expectOnTarget(target, firstRecord);
    await browser.close();
  });

  test('two frames of one tab keep their own patients', async ({ page, ferry, ehr }) => {
    ehr.smart.settings.consent = 'allow';
    // A document of Ferry's origin, without the policy that keeps frames out of Ferry's own pages.
    await page.goto(`${ferry.url}config.json`);
    for (const patient of ['p0', 'p1']) {
      const src = `${ferry.url}launch?iss=${ehr.base}&launch=${ehr.smart.launch(patient)}`;
      await page.evaluate(
        (frame) => document.body.append(Object.assign(document.createElement('iframe'), frame)),
        { src, id: patient },
      );
      const frame = page.frameLocator(`#${patient}`);
      if (patient === 'p0') await frame.getByRole('button', { name: 'Connect' }).click();
      await expect(frame.getByLabel('Search')).toHaveValue(`Patient/${patient}/$everything`);
    }
    const first = page.frames()[1];
    await first.goto(ferry.url);
    await expect(first.getByLabel('Search')).toHaveValue('Patient/p0/$everything');
  });

  test('it offers a tab of its own where the frame is denied storage', async ({ page, ferry, ehr }) => {
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException('Denied', 'SecurityError');
      };
      if (window !== top) Object.defineProperty(window, 'sessionStorage', { get });
    });
    const framed = await launchInFrame(page, ferry, ehr);
    await expect(framed.alert).toContainText('denies Ferry the storage');
    const opened = page.context().waitForEvent('page');
    await framed.page.getByRole('link', { name: 'a tab of its own' }).click();
    const tab = new FerryPage(await opened, ferry.url);
    await tab.press('Connect');
    await tab.press('Allow');
    await expect(tab.page.getByText('born 1970-01-02')).toBeVisible();
  });
});

test('the EHR can be made the target, after the launch or at it', async ({ ferry, page, serve }) => {
  const ehr = await serve({ smart: { consent: 'allow', scopeVersions: ['v1'], standalone: false } });
  await launch(ferry, ehr, undefined);
  await ferry.press('Connect');
  const expectFields = async (fields) => {
    for (const [label, value] of Object.entries(fields))
      await expect(page.getByLabel(label, { exact: true })).toHaveValue(value);
  };
  const asSource = { 'Source server': ehr.base, Search: 'Condition', 'Target server': `${ehr.base}/new` };
  const asTarget = { 'Source server': `${ehr.base}/old`, Search: 'Patient', 'Target server': ehr.base };
  await ferry.fill(asSource);
  await ferry.press('Make the EHR the target instead');
  await expectFields({ 'Source server': '', Search: '', 'Target server': ehr.base });
  await ferry.fill(asTarget);
  await ferry.press('Make the EHR the source instead');
  await expectFields(asSource);
  await ferry.press('Make the EHR the target instead');
  await expectFields(asTarget);
  // A reload forgets what was typed, but not the patient.
  await page.reload();
  await ferry.press('Make the EHR the source instead');
  await expectFields({ 'Source server': ehr.base, Search: 'Patient/p0/$everything' });
  await ferry.press('Make the EHR the target instead');
  await connection(ferry, 'target').press('Sign in');
  await expect(connection(ferry, 'target').group).toContainText('Signed in.');

  await launch(ferry, ehr);
  await page.getByRole('radio', { name: 'The target' }).check();
  await ferry.press('Connect');
  await ferry.chooseFiles({ 'records.json': bundle(data) });
  await ferry.transfer();
  expectOnTarget(ehr, data);
  expect(scopesAskedOf(ehr)).toEqual([
    'launch patient/*.read online_access',
    'launch user/*.read user/*.write online_access',
    'launch user/*.read user/*.write online_access',
  ]);
});

test("an earlier launch's patient is gone as soon as another launch begins", async ({ ferry, page, ehr }) => {
  await launch(ferry, ehr);
  await ferry.press('Connect');
  await ferry.press('Allow');
  await expect(page.getByText('born 1970-01-02')).toBeVisible();
  await launch(ferry, ehr, 'p1');
  await ferry.press('Deny');
  await page.getByRole('link', { name: 'New transfer' }).click();
  await expect(page.getByLabel('Search')).toHaveValue('');
  await ferry.fill({ 'Source server': ehr.base });
  await expect(connection(ferry, 'source').group.getByLabel('Client id')).toBeVisible();
  await expect(page.getByText('Patient in context')).toBeHidden();
});

test('signing in again resends the launch, as the EHR spelled it, where no other way is listed', async ({
  ferry,
  page,
  ehr,
}) => {
  Object.assign(ehr.smart.settings, { consent: 'allow', discovery: 'metadata', standalone: false });
  ehr.intercept = ({ url }, forward) => forward({ url: url.replace('fhir%2F&', 'fhir&') });
  await page.goto(`${ferry.url}launch?iss=${ehr.base}/&launch=${ehr.smart.launch('p1')}`);
  await ferry.fill({ Scopes: 'patient/Patient.read' });
  await ferry.press('Connect');
  await connection(ferry, 'source').press('Sign in again');
  await expect.poll(() => grantsOf(ehr).length).toBe(2);
  expect(scopesAskedOf(ehr)).toEqual(['launch patient/Patient.read', 'launch patient/Patient.read']);
  const audiences = ehr.calls.flatMap(({ url }) => new URL(url).searchParams.getAll('aud'));
  expect(audiences).toEqual([`${ehr.base}/`, `${ehr.base}/`]);
});

test("a standalone launch takes its client id from the host's config, and not from its URL", async ({
  ferry,
  page,
  ehr,
}) => {
  Object.assign(ehr.smart.settings, {
    consent: 'allow',
    clientIds: ['ours & theirs'],
    discovery: 'metadata',
  });
  const issuers = { [`${ehr.base}/`]: { clientId: 'ours & theirs', sourceScope: 'patient/Patient.read' } };
  await page.route('**/config.json', (route) => route.fulfill({ json: { issuers } }));
  await page.goto(
    `${ferry.url}launch/?iss=${ehr.base}&clientId=other&fhirServiceUrl=${ferry.url}&patientId=p1`,
  );
  await expect(page.getByLabel('Client id')).toHaveValue('ours & theirs');
  await ferry.press('Connect');
  await expect(connection(ferry, 'source').group).toContainText(
    'Granted: launch/patient patient/Patient.read',
  );
  await expect(page.getByLabel('Source server')).toHaveValue(ehr.base);
  await expect(page.getByLabel('Search')).toHaveValue('Patient/p0/$everything');
});

test('a launch that fails says why, and gets no token', async ({ ferry, page, ehr }) => {
  await page.goto(`${ferry.url}launch`);
  await expect(ferry.alert).toContainText('has no iss');

  ehr.smart.settings.discovery = 'none';
  await launch(ferry, ehr);
  await ferry.press('Connect');
  await expect(ferry.alert).toContainText('does not offer a SMART sign-in');

  // The failure is not remembered.
  ehr.smart.settings.discovery = 'well-known';
  await ferry.press('Connect');
  await ferry.press('Deny');
  await expect(ferry.alert).toContainText(`Access to ${ehr.base} was denied`);

  ehr.intercept = async (_call, forward) => {
    const reply = await forward();
    const location = reply.headers.get('Location')?.replace('state=', 'state=x');
    return location ? Response.redirect(location, 303) : reply;
  };
  await launch(ferry, ehr);
  await ferry.press('Connect');
  await ferry.press('Allow');
  await expect(ferry.alert).toContainText('"state" that this tab is not waiting for');
  expect(page.url()).toBe(`${ferry.url}launch/`);
  expect(grantsOf(ehr)).toEqual([]);
});

test('the demo leads from its EHR to its protected target', async ({ page }) => {
  const { origin, close } = await listenOnLoopback(demoSite('build'), 0);
  await page.goto(origin);
  await page.getByRole('link', { name: 'Launch from a demo EHR' }).click();
  await page.getByRole('button', { name: 'Launch Ferry' }).click();
  const framed = new FerryPage(page.getByTitle('Ferry').contentFrame(), origin);
  await framed.press('Allow');
  await framed.page.getByLabel('Hilltop Hospital (demo)').check();
  await new FerryPage(page).review('demo-ehr');
  const opened = page.waitForEvent('popup');
  await framed.press('Send to Hilltop Hospital (demo)');
  await (await opened).getByRole('button', { name: 'Allow' }).click();
  await framed.expectState('done');
  await expect(framed.job).toContainText('All that you ticked arrived at Hilltop Hospital (demo).');
  await expect(framed.job.getByRole('group', { name: 'Lab results' }).getByRole('link')).not.toHaveCount(0);
  await new FerryPage(page).review('demo-ehr-record');
  await close();
});
