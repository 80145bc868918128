// Follows the manual's steps on the demo. FERRY_PICTURES names a folder in which to save the manual's pictures.
import { readFileSync } from 'node:fs';
import { FerryPage } from '../support/ferry-page';
import { expect, test as base } from '../support/fixtures';

const DIABETES = 'Condition?code=44054006';

const test = base.extend({
  /** Acts by the labels of the guide that the test is named after, and fails if one in a numbered step goes unused. */
  guide: async ({ page }, use, { title }) => {
    const text = readFileSync(`docs/${title}`, 'utf8').replaceAll(/\n +/g, ' ');
    const steps = text.match(/^\d+\. .*/gm).join();
    const unused = new Set([...steps.matchAll(/\*\*(.+?)\*\*/g)].map(([, label]) => label));
    function named(label) {
      expect(text).toContain(`**${label}**`);
      unused.delete(label);
      return label;
    }
    const byRole = (role, label, within = page) =>
      within.getByRole(role, { name: named(label), exact: true });
    await use({
      byRole,
      named,
      press: (label, within) => byRole('button', label, within).click(),
      follow: (label) => byRole('link', label).first().click(),
      unfold: (label) => page.locator('summary', { hasText: named(label) }).click(),
      fill(label, value) {
        if (/[?$]|^[a-z]+-/.test(value)) expect(text).toContain(`\`${value}\``);
        return page.getByLabel(named(label), { exact: true }).fill(value);
      },
    });
    if (test.info().errors.length === 0) expect([...unused]).toEqual([]);
  },
});

const VIEWPORT = { width: 900, height: 960 };
test.use({ viewport: VIEWPORT });

/** The picture has the page from its top to `margin` pixels below the element `last`. */
async function savePicture(page, name, last, margin = 0) {
  await expect(last).toBeVisible();
  if (!process.env.FERRY_PICTURES) return;
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement.blur(), scrollTo(0, 0)));
  const { y, height } = await last.boundingBox();
  const clip = { x: 0, y: 0, width: VIEWPORT.width, height: y + height + margin };
  await page.screenshot({ path: `${process.env.FERRY_PICTURES}/${name}.png`, fullPage: true, clip });
}

async function search({ url }, role, query) {
  const { entry = [] } = await (await fetch(`${url}sandbox/${role}/fhir/${query}&_count=100`)).json();
  return entry.map(({ resource }) => resource);
}

async function count({ url }, role, type) {
  return (await (await fetch(`${url}sandbox/${role}/fhir/${type}?_summary=count`)).json()).total;
}

async function runDemo(ferry) {
  await ferry.press('Fill in a demo transfer');
  await ferry.transfer();
}

async function saved(page, press) {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  return readFileSync(await download.path());
}

test("the README's three buttons", async ({ demo, page }) => {
  await demo.press('Fill in a demo transfer');
  await demo.press('Preview', 'planned');
  await expect(demo.job).toContainText('Marisol Elena Quintero');
  await savePicture(page, 'preview', page.getByRole('button', { name: 'Start transfer' }), 26);
  await demo.press('Start transfer', 'done');
  expect(await count(demo, 'target', 'Condition')).toBe(100);
});

test('research-cohort.md', async ({ demo, page, guide }) => {
  await guide.press('Fill in a demo transfer');
  await guide.unfold('A cohort, or record numbers');
  await guide.fill('Cohort', DIABETES);
  await guide.byRole('combobox', 'De-identify').selectOption({ label: guide.named('Pseudonymize') });
  await guide.press('Preview');
  await expect(page.getByRole('table', { name: 'Before and after' })).toContainText('Quintero');
  await savePicture(page, 'research-cohort', page.getByRole('row', { name: /^birthDate/ }));
  const recipe = await saved(page, () => guide.press('Save recipe'));
  expect(JSON.parse(recipe).source.cohort).toEqual([DIABETES]);
  await guide.press('Start transfer');
  await demo.expectState('done');
  const { length } = await search(demo, 'source', DIABETES);
  const copies = await search(demo, 'target', 'Patient?');
  expect(copies.map(({ name }) => name)).toEqual(Array(length).fill(undefined));

  const researchId = `Patient/${copies[0].id}`;
  await guide.press('Disclosure record');
  await expect(page.getByRole('row', { name: researchId })).toBeVisible();
  await guide.follow('Your data');
  await demo.fill({ 'New passphrase': 'a long passphrase', 'Repeat the passphrase': 'a long passphrase' });
  expect(String(await saved(page, () => guide.press('Save backup')))).toMatch(/^FERRYBAK/);

  await guide.follow('Trace back');
  await guide.fill('Research id', researchId);
  await guide.press('Trace');
  await expect(page.getByRole('group', { name: 'Result of tracing' })).toContainText(
    'Marisol Elena Quintero',
  );

  await guide.follow('Your data');
  await guide.fill('Patient id', 'patient-1');
  for (const label of ['Preview withdrawal', 'Withdraw from the target', 'Confirm withdrawal'])
    await guide.press(label);
  await demo.expectState('done');
  expect(await search(demo, 'target', 'Patient?')).toEqual(copies.slice(1));
});

test('migration.md', async ({ demo, page, guide, browser }) => {
  const privateWindow = await browser.newPage();
  await privateWindow.goto(demo.url);
  await runDemo(new FerryPage(privateWindow, demo.url));
  await privateWindow.close();
  const countsOn = (role) =>
    Promise.all(
      ['Patient', 'Practitioner', 'Condition', 'Observation'].map((type) => count(demo, role, type)),
    );
  const before = await countsOn('target');

  await guide.press('Fill in a demo transfer');
  await guide.byRole('button', 'Check the server').last().click();
  await expect(page.locator('[data-check=search]')).toContainText('Works');
  await guide.unfold('A cohort, or record numbers');
  await guide.fill('Cohort', 'Patient');
  await guide.press('Preview');
  await savePicture(page, 'migration', guide.byRole('button', "Use the target's own"), 26);
  await guide.press("Use the target's own");
  await expect(page.getByRole('button', { name: 'Create copies instead' })).toBeVisible();
  await guide.press('Start transfer');
  await demo.expectState('done');
  expect(await countsOn('target')).toEqual(await countsOn('source'));
  await guide.press('Verify');
  await expect(demo.job).toHaveAttribute('data-verify', 'match');

  const first = page.url();
  await guide.press('Run again');
  await expect(demo.job).toContainText('Up to date');
  await page.goto(first);
  await guide.press('Undo');
  await guide.press('Confirm undo');
  await demo.expectState('undone');
  expect(await countsOn('target')).toEqual(before);
});

test('test-data.md', async ({ demo, page, guide }) => {
  const choose = (label) => guide.byRole('radio', label).check();
  async function transfer(button) {
    await guide.press(button);
    await demo.expectState('planned');
    await guide.press('Start transfer');
    await demo.expectState('done');
  }
  await guide.press('Fill in a demo transfer');
  await guide.fill('Search', 'Group/demo-group/$everything');
  await choose('A download');
  await choose('PUT bundles');
  await guide.unfold('Options');
  await guide.fill('Limit', '');
  await guide.fill('Newest per type', '2');
  await choose('Kept ids');
  const buffer = await saved(page, () => transfer('Preview'));

  await page.goto(demo.url);
  await guide.press('Fill in a demo transfer');
  await page
    .getByLabel(guide.named('Choose files'))
    .setInputFiles({ name: 'fixture.zip', mimeType: 'application/zip', buffer });
  await guide.unfold('Options');
  await guide.fill('Limit', '');
  await guide.fill('Data set name', 'test-patients');
  await choose('The newest date becomes today');
  await guide.byRole('checkbox', 'Reset').check();
  await choose('Kept ids');
  await transfer('Preview');
  await savePicture(page, 'test-data', demo.job.getByRole('listitem').filter({ hasText: 'Desmond' }));
  expect(await count(demo, 'target', 'Patient')).toBe(5);
  const firstOn = async (role) => (await search(demo, role, 'Patient?_id=patient-1'))[0];
  const copy = await firstOn('target');
  expect(Date.parse(copy.birthDate)).toBeGreaterThan(Date.parse((await firstOn('source')).birthDate));

  await page.request.put(`${demo.url}sandbox/target/fhir/Patient/patient-1`, {
    data: { ...copy, gender: 'other' },
  });
  expect((await firstOn('target')).gender).toBe('other');
  await transfer('Run again');
  expect((await firstOn('target')).gender).toBe(copy.gender);
});

test('hand-over.md', async ({ demo, page, guide }) => {
  await guide.follow('Launch from a demo EHR');
  await page.getByRole('link', { name: 'Marisol Elena Quintero' }).click();
  await guide.press('Launch Ferry');
  const frame = page.frameLocator('iframe');
  await guide.press('Allow', frame);
  await expect(frame.getByRole('main')).toContainText('Marisol Elena Quintero');
  await guide.byRole('checkbox', 'Documents', frame).uncheck();
  await guide.byRole('radio', 'Riverside Clinic (demo)', frame).check();
  await savePicture(page, 'hand-over', frame.getByRole('link', { name: 'Open the full form' }), 30);
  await guide.press('Send to Riverside Clinic (demo)', frame);
  await expect(guide.byRole('region', 'What arrived', frame)).toContainText('Metformin');
  const [{ length }, patients, documents] = await Promise.all([
    search(demo, 'source', 'Observation?patient=patient-1'),
    count(demo, 'target', 'Patient'),
    count(demo, 'target', 'DocumentReference'),
  ]);
  expect([patients, documents, await count(demo, 'target', 'Observation')]).toEqual([1, 0, length]);
});
