import { demoData } from '../../tools/sandbox/demo-data';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, to } from '../support/resources';
import { byMark } from '../support/target-graph';

const WINDOWS = { desk: { width: 1280, height: 720 }, phone: { width: 375, height: 667 } };
const ENGINE_WORDS = /Exactly once|Not checked yet|receipt|lane|derived id|transaction/i;

for (const [name, size] of Object.entries(WINDOWS))
  test(`on a ${name}, the summary and its button are in view after Preview`, async ({
    ferry,
    page,
    source,
    target,
  }) => {
    source.seed(demoData());
    await page.setViewportSize(size);
    await ferry.open({ source: source.base, query: 'Condition', target: target.base });
    await ferry.press('Preview', 'planned');
    await expect(ferry.job.locator('[data-who]')).toContainText('born');
    for (const part of [
      ferry.job.getByText('From', { exact: true }),
      ferry.job.getByText('Names, numbers and dates go as they are.'),
      ferry.destination,
      page.getByText('Nothing needs a decision.'),
      page.getByRole('button', { name: 'Start transfer' }),
    ])
      await expect(part).toBeInViewport({ ratio: 1 });
    await expect(page.getByLabel('Source server')).not.toBeInViewport();
    expect(await ferry.job.innerText()).not.toMatch(ENGINE_WORDS);
    if (name === 'phone') return;

    await ferry.review('summary');
    await ferry.openDetails();
    await expect(ferry.job).toContainText(/Exactly once.*Not checked yet.*receipts/s);
    await ferry.review('summary-details');
    await ferry.press('Start transfer', 'done');
    await ferry.job.locator('[data-details] > summary').click();
    expect(await ferry.job.innerText()).not.toMatch(ENGINE_WORDS);
    await ferry.review('summary-result');
  });

test('the folded form opens for Change, and for a script that fills in a field', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(records(3));
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await page.getByLabel('Target server').press('Enter');
  await ferry.expectState('planned');
  await expect(ferry.job).toBeFocused();
  await page.getByRole('button', { name: 'Change' }).press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
  await expect(page.getByLabel('Source server')).toBeInViewport();

  await ferry.press('Preview', 'planned');
  await expect(page.getByRole('button', { name: 'Change' })).toBeVisible();
  await ferry.fill({ Search: 'Patient/p1' });
  await expect(page.getByRole('button', { name: 'Start transfer' })).toBeDisabled();
  await ferry.transfer();
  expect([...byMark(target).keys()].filter((mark) => mark.startsWith('Patient'))).toEqual(['Patient/p1']);
});

test('a preview is ready only with something to copy, and nothing to decide', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([...records(1), resource('Condition/c', { subject: to('Patient/gone') })]);
  const badge = ferry.job.locator('.chip').first();
  const preview = async (Search, label) => {
    await ferry.fill({ Search });
    await ferry.press('Preview');
    await expect(badge).toHaveText(label);
  };
  await ferry.open({ source: source.base, target: target.base });
  await preview('Procedure', 'Nothing to copy');
  await expect(ferry.job).toContainText('Check the search');
  await expect(page.getByRole('button', { name: 'Change' })).toBeHidden();
  await ferry.review('nothing-to-copy');
  await preview('Patient\nCondition', 'Needs a decision');
  await expect(ferry.job).toContainText('To decide below: references that lead nowhere.');
  await ferry.review('needs-a-decision');
  await preview('Patient', 'Ready to start');
  await ferry.press('Start transfer', 'done');
  await preview('Patient', 'Up to date');
});

test('what is not copied shows while Details is closed', async ({ ferry, target }) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    'data.json': bundle([resource('Patient/p', { name: [] })]),
    'results.csv': 'patient,value',
  });
  await ferry.press('Preview', 'planned');
  for (const title of ['Files that are not FHIR data (1)', 'Notices (1)'])
    await expect(ferry.job.getByText(title)).toBeVisible();
});

test('a mistyped type is named, wherever it was typed', async ({ ferry, source, target }) => {
  source.seed(records(1));
  const cases = [
    ['Patient\nObservaton'],
    ['Patient\nObservaton/o0-0'],
    ['Patient/p0/$everything?_type=Observaton'],
    ['Patient', { 'Excluded types': 'Observaton' }],
    ['Patient', { 'Excluded types': 'Observaton/o0-0' }],
    ['Patient', { 'Further types to match': 'Observaton' }],
  ];
  for (const [query, options] of cases) {
    await ferry.open({ source: source.base, query, target: target.base });
    if (options) await ferry.setOptions(options);
    await ferry.press('Preview');
    await expect(ferry.job.locator('.chip').first(), query).toHaveText(/Failed|Paused|Has warnings/);
    await expect(ferry.job.locator('[role=alert], details.problem').first()).toContainText('Observaton');
  }
});
