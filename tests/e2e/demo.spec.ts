import { expect, test } from '../support/fixtures';
import { records } from '../support/resources';

/** Presses one of the demo's buttons by keyboard, and waits for the preview that follows. */
async function show(demo, name) {
  const before = demo.page.url();
  await demo.page.getByRole('button', { name }).press('Enter');
  await demo.page.waitForURL((url) => url.href !== before);
  await demo.expectState('planned');
}

/** What the server in one of the form's fields holds of a type, as text. */
async function held({ page }, label, search) {
  const reply = await page.request.get(`${await page.getByLabel(label).inputValue()}/${search}`);
  return ((await reply.json()).entry ?? []).map(({ resource }) => JSON.stringify(resource));
}

test('de-identification and a sync are each shown in one click, in any order and again', async ({
  demo,
  page,
}) => {
  await expect(page.getByText("The demo's patients are invented.")).toBeVisible();
  await demo.review('demo-offers');
  await show(demo, 'Show de-identification');
  await expect(page.getByRole('table', { name: 'Before and after' })).toContainText('Quintero');
  await demo.review('demo-deidentify');
  await demo.press('Start transfer', 'done');
  const patients = await held(demo, 'Target server', 'Patient');
  expect(patients).toHaveLength(5);
  expect(patients.join()).not.toMatch(/Quintero|Larkmoor|555-0/);

  await show(demo, 'Show a sync');
  await expect(demo.job).toContainText('deletes 2');
  await demo.review('demo-sync');
  const state = async () =>
    Promise.all(
      [
        'Observation?date=ge2024-11',
        'MedicationRequest?status=stopped',
        'AllergyIntolerance',
        'Immunization',
      ].map(async (search) => (await held(demo, 'Target server', search)).length),
    );
  expect(await state()).toEqual([0, 0, 4, 10]);
  await demo.press('Start transfer', 'done');
  expect(await state()).toEqual([2, 1, 3, 9]);
  await demo.undo();
  await demo.verify('match');
  await expect(demo.job).toContainText('All that this job did on the target is taken back.');

  await show(demo, 'Show a sync');
  await expect(demo.job).toContainText('2 new, 2 changed');

  await show(demo, 'Show de-identification');
  await expect(demo.job).toContainText('Ready to start');
  await page.getByRole('button', { name: 'Fill in a demo transfer' }).press('Enter');
  await show(demo, /^Preview/);
  await demo.press('Start transfer', 'done');
  expect((await held(demo, 'Target server', 'Patient')).join()).toContain('Quintero');
});

test("a showing leaves the user's own wish to de-identify as it was", async ({ demo, page }) => {
  const choice = page.getByLabel('De-identify', { exact: true });
  await choice.selectOption('safe-harbor');
  await show(demo, 'Show a sync');
  await page.getByLabel('Source server').fill(`${demo.url}sandbox/source/fhir`);
  await expect(page.getByText('As the form stands, real data would go.')).toBeVisible();
  await demo.press('Fill in a demo transfer');
  await expect(choice).toHaveValue('safe-harbor');
});

test("a hosted site's config.json cannot aim a showing at a server", async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(records(1));
  const demo = { source: source.base, query: 'Patient', target: target.base, trials: target.base };
  await page.route('**/config.json', (route) => route.fulfill({ json: { demo } }));
  await ferry.open();
  await ferry.press('Fill in a demo transfer');
  await expect(page.getByRole('button', { name: 'Show a sync' })).toHaveCount(0);

  demo.trials = true;
  await ferry.open();
  await ferry.press('Fill in a demo transfer');
  await ferry.press('Show a sync');
  await expect(ferry.alert).toContainText('The demo servers did not answer');
  expect([source.calls, target.calls]).toEqual([[], []]);
});

test("the demo's line and limit give way to what is chosen in their place", async ({ demo, page }) => {
  const panel = page.locator('form .choose');
  async function expectAfter(choose, query) {
    await demo.press('Fill in a demo transfer');
    await expect(page.getByLabel('Limit')).toHaveValue('100');
    await choose();
    await expect(page.getByLabel('Search', { exact: true })).toHaveValue(query);
    await expect(page.getByLabel('Limit')).toHaveValue('');
  }
  await expectAfter(async () => {
    await demo.press('Bulk export');
    await demo.press('Add an export');
  }, /^[\w/]*\$export$/);
  await expectAfter(async () => {
    await demo.press('Whole server');
    await panel.getByRole('checkbox', { name: /^Patient\b/ }).check();
  }, 'Condition\nPatient');
  await expectAfter(async () => {
    await page.getByText('A cohort, or record numbers').click();
    await page.getByLabel('Cohort', { exact: true }).fill('Group/demo-group');
  }, '');
  await expectAfter(async () => {
    await demo.press('Patient records');
    await panel.getByLabel('Name', { exact: true }).pressSequentially('Pieter van der Meulen\n');
    await demo.press('Choose Patient/patient-8');
  }, 'Patient/patient-8/$everything');
  await demo.transfer();
  expect(await held(demo, 'Target server', 'Patient')).toEqual([expect.stringContaining('van der Meulen')]);
});
