import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { records } from '../support/resources';
import { connection } from '../support/sign-in';
import { expectOnTarget } from '../support/target-graph';

const data = records(3, 1);
const LONG = `Patient?_id=${Array.from({ length: 60 }, (_, number) => `p${number}`)}`;

test('jobs are grouped, renamed, found and run again by keyboard', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const openJobs = () => page.getByRole('link', { name: 'Jobs', exact: true }).click();
  const groups = page.getByRole('list', { name: 'Jobs by recipe' }).locator('> li');
  const { keyboard } = page;
  source.seed(data.slice(0, 5));
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  await ferry.open({
    source: source.base,
    query: `Organization\n${LONG}\nPatient/p0\nPatient/p1`,
    target: target.base,
  });
  await ferry.transfer();
  await openJobs();
  await expect(groups.getByRole('heading')).toHaveText([
    'Copy of Organization and Patient',
    'Copy of Observation',
  ]);
  await expect(groups.first().locator('.clipped')).toHaveText(['Organization', LONG, 'Patient/p0']);
  await expect(groups.first()).toContainText(/Done 0 written, 3 already there.*… and 1 more line/s);

  await groups.last().getByRole('button', { name: 'Rename' }).press('Enter');
  await expect(page.getByLabel('Job name')).toBeFocused();
  await keyboard.type('Lab <b>results</b>');
  await ferry.review('jobs-rename');
  await keyboard.press('Enter');
  await expect(groups.last().getByRole('heading')).toHaveText('Lab <b>results</b>');
  await expect(groups.last().getByRole('button', { name: 'Rename' })).toBeFocused();

  source.seed(data.slice(5));
  const writes = target.writes().length;
  await keyboard.press('Shift+Tab');
  await keyboard.press('Enter');
  await ferry.expectState('planned');
  expect(target.writes()).toHaveLength(writes);
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);

  // The history holds no press, so going back previews nothing.
  await page.goBack();
  await ferry.expectState('done');
  await page.reload();
  await ferry.expectState('done');
  await openJobs();
  await expect(page.getByRole('search')).toContainText('3 jobs');
  await expect(groups.first()).toContainText(/Lab <b>results<\/b>.*Done 2 written/s);
  await page.getByText('1 earlier run').press('Enter');
  await expect(groups.first().getByRole('listitem')).toContainText('Done 5 written');
  await ferry.review('jobs-grouped');
  await ferry.fill({ 'Find a job': 'RESULTS lab' });
  await expect(groups).toHaveCount(1);
  await ferry.fill({ 'Find a job': 'nothing' });
  await expect(page.getByRole('search')).toContainText('No job has');
});

test('a replaced preview is gone from storage and from the history', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Nothing', target: target.base });
  const start = page.url();
  await ferry.press('Preview', 'failed');
  for (const Search of ['Observation', 'Organization']) {
    const replaced = page.url();
    await ferry.openForm();
    await ferry.fill({ Search });
    await ferry.press('Preview');
    await expect(page).not.toHaveURL(replaced);
    await ferry.expectState('planned');
  }
  const stored = await ferry.storage();
  expect(stored.jobs).toMatchObject([{ state: 'planned' }]);
  expect(JSON.stringify(stored)).not.toContain('o1-0');
  await page.goBack();
  await expect(page).toHaveURL(start);
  await expect(ferry.alert).toHaveCount(0);
});

test('Forget everything takes a job that waits in another tab, and the saved connections', async ({
  ferry,
  page,
  context,
  serve,
  target,
}) => {
  const ehr = await serve({ smart: {} });
  const form = { source: ehr.base, query: 'Patient', target: target.base };
  const other = new FerryPage(await context.newPage(), ferry.url);
  await other.open(form);
  await connection(other, 'source').choose('Bearer token', { Token: 'lapsed' });
  await other.press('Preview', 'paused');

  await ferry.open(form);
  await connection(ferry, 'target').press('Save as…');
  await connection(ferry, 'target').press('Save');
  const saved = page.getByLabel('Saved', { exact: true });
  await expect(saved).toHaveCount(2);
  await page.getByRole('link', { name: 'Your data' }).click();
  const forget = page.getByRole('button', { name: 'Forget everything' });
  await forget.press('Enter');
  await page.getByRole('button', { name: 'Yes, forget it all' }).press('Enter');
  await expect(page.getByText('has forgotten everything')).toBeVisible();
  await expect(forget).toBeFocused();
  await expect(other.alert).toContainText('no such job');
  await page.getByRole('link', { name: 'New transfer' }).click();
  await expect(page.getByLabel('Source server')).toBeVisible();
  await expect(saved).toHaveCount(0);
});
