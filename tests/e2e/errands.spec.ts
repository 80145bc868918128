// What a new user comes to do, step by step. The third errand, a Synthea folder into HAPI, is in tests/hapi/.
import { ehrPage, listen } from '../../tools/sandbox/index';
import { demoData } from '../../tools/sandbox/demo-data';
import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { records, resource, times, to } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';

test.describe.configure({ timeout: 180_000 });

const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;

/** Presses Tab until the element has the focus, which shows that the keyboard can reach it. */
async function tabTo(page, element) {
  await element.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    if (await element.evaluate((one) => one === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab does not reach ${element}.`);
}

test('a cohort is copied between two servers, by keyboard alone', async ({ ferry, page, source, target }) => {
  const diagnosis = (patient, code) => [
    resource(`Encounter/e${patient}`, { subject: to(`Patient/p${patient}`) }),
    resource(`Condition/c${patient}`, {
      code: { coding: [{ system: 'http://snomed.info/sct', code }] },
      subject: to(`Patient/p${patient}`),
      encounter: to(`Encounter/e${patient}`),
    }),
  ];
  const cohort = [...records(3, 0), ...times(3, (patient) => diagnosis(patient, '38341003')).flat()];
  source.seed([...cohort, resource('Patient/p9'), ...diagnosis(9, '44054006')]);
  const { keyboard } = page;
  const type = (label, text) => tabTo(page, page.getByLabel(label)).then(() => keyboard.type(text));
  const press = (name) => tabTo(page, page.getByRole('button', { name })).then(() => keyboard.press('Enter'));

  await ferry.open();
  await ferry.review('cohort-1-empty');
  await type('Source server', source.base);
  await type('Search', 'Condition?code=38341003');
  await type('Target server', target.base);
  await press('Preview');
  await ferry.expectState('planned');
  await expect(ferry.job).toBeFocused();
  await expect(ferry.destination).toHaveText(`10 resources will go to New clinic at ${target.base}`);

  await tabTo(page, ferry.job.locator('[data-details] > summary'));
  await keyboard.press('Enter');
  await tabTo(page, ferry.type('Organization'));
  await keyboard.press('ArrowRight');
  await keyboard.press('Enter');
  await expect(ferry.type('Patient')).toHaveAttribute('aria-pressed', 'true');
  await tabTo(page, page.getByRole('button', { name: 'Patient/p0' }));
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await expect(ferry.job).toContainText('It was pulled in, because Condition/c1 refers to it.');
  await expect(page.getByRole('group', { name: 'Before' }).locator('mark').last()).toContainText(
    'Organization/clinic',
  );
  await expect(page.getByRole('group', { name: 'After rewriting' }).locator('mark').last()).toContainText(
    'Organization/‹new id of Organization/clinic›',
  );
  await ferry.review('cohort-2-preview');
  expect(target.writes()).toEqual([]);

  await press('Start transfer');
  await ferry.expectState('done');
  expectOnTarget(target, cohort);
  await press('Verify');
  await expect(ferry.job).toHaveAttribute('data-verify', 'match');
  await ferry.review('cohort-3-result');

  await press('Undo');
  await press('Confirm undo');
  await ferry.expectState('undone');
  expect(target.dump().size).toBe(0);
});

test("one patient is copied from an EHR's side panel", async ({ ferry, page, serve, target }) => {
  const ehr = await serve({ name: 'The EHR', smart: {} });
  const data = demoData();
  ehr.seed(data);
  const chart = await listen(ehrPage(ehr.smart, { base: ehr.base, ferry: ferry.url }));
  await page.goto(chart.origin);
  await page.getByRole('button', { name: 'Launch Ferry' }).click();
  const frame = page.getByTitle('Ferry').contentFrame();
  const panel = new FerryPage(frame, ferry.url);

  await expect(frame.getByText(ehr.base)).toBeVisible();
  await ferry.review('ehr-1-launch');
  await panel.press('Connect');
  await panel.press('Allow');
  await expect(frame.getByText("The form is set to copy this patient's record.")).toBeVisible();
  const [patient] = /Patient\/[^/]+/.exec(await frame.getByLabel('Search').inputValue());
  await ferry.review('ehr-2-form');
  await panel.fill({ 'Target server': target.base });
  await panel.press('Preview', 'planned');
  await panel.openDetails();
  await expect(panel.type('Patient')).toHaveText('Patient 1');
  await ferry.review('ehr-3-preview');
  await panel.press('Start transfer', 'done');
  await ferry.review('ehr-4-result');
  await chart.close();

  await page.goto(`${ferry.url}jobs/`);
  const addresses = await ferry.linkage(ehr.base, data.map(addressOf));
  const copied = data.filter((item) => addresses.get(addressOf(item)));
  expectOnTarget(target, copied, { addresses });
  const isOwn = (item) => addressOf(item) === patient || JSON.stringify(item).includes(`"${patient}"`);
  const isAnyones = (item) => item.resourceType === 'Patient' || JSON.stringify(item).includes('"Patient/');
  // The Group would bring its other members along.
  const record = data.filter((item) => isOwn(item) && item.resourceType !== 'Group');
  expect(copied.filter(isAnyones)).toEqual(record);
});
