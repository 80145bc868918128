import { demoData } from '../../tools/sandbox/demo-data';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, tangle, to } from '../support/resources';
import { byMark, compareGraphs, marksOn } from '../support/target-graph';

const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;

test("the target's graph equals the source's, id for id through the linkage", async ({
  ferry,
  source,
  target,
}) => {
  const data = tangle(source.base);
  source.seed(data);
  await ferry.open();
  await ferry.fill({ 'Source server': source.base, Search: 'Condition', 'Target server': target.base });

  await ferry.press('Preview', 'planned');
  await ferry.openDetails();
  await expect(ferry.job.getByRole('row', { name: 'Organization 3 3' })).toBeVisible();
  await expect(ferry.job.getByRole('row', { name: 'Total 12 10' })).toBeVisible();
  await expect(ferry.list('Pulled in')).toContainText('Encounter/e1 Condition/c1 refers to it.');
  await expect(ferry.list('Cycles (3)')).toContainText('These 3 refer to each other.');
  await expect(ferry.job).toContainText('receipts');
  expect(target.writes()).toEqual([]);

  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ created: 12, skipped: 0, refused: 0, 'held back': 0 });
  for (const text of [source.base, 'Old clinic', target.base, 'New clinic'])
    await expect(ferry.job).toContainText(text);
  const addresses = await ferry.linkage(source.base, data.map(addressOf));
  const { actual, expected } = compareGraphs(data, target, { base: source.base, addresses });
  expect(actual).toEqual(expected);
  expect(target.dump().get(addresses.get('Observation/v1'))).toContain('"value":1.50}');
  const patient = addresses.get('Patient/p1');
  await expect(ferry.job.getByRole('link', { name: patient })).toHaveAttribute(
    'href',
    `${target.base}/${patient}`,
  );

  target.calls.length = 0;
  await ferry.transfer();
  await ferry.expectCounts({ created: 0, skipped: 12 });
  expect(target.writes()).toEqual([]);
});

test('a link fills in the form and starts nothing; the first 100 Conditions then arrive', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const data = demoData();
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Condition?_count=30', target: target.base });
  await expect(page.getByLabel('Search')).toHaveValue('Condition?_count=30');
  await ferry.setOptions({ Limit: '100' });
  expect([await ferry.job.count(), source.calls, target.calls]).toEqual([0, [], []]);

  await ferry.transfer();
  const addresses = await ferry.linkage(source.base, data.map(addressOf));
  const copied = data.filter((item) => addresses.get(addressOf(item)));
  expect(copied.filter(({ resourceType }) => resourceType === 'Condition')).toHaveLength(100);
  const { actual, expected } = compareGraphs(copied, target, { addresses });
  expect(actual).toEqual(expected);

  await ferry.openDetails();
  await ferry.press('Show more');
  await ferry.openDetails();
  await expect(ferry.list('Created').getByRole('link')).toHaveCount(copied.length);
});

test('bundles dropped on the page become the source', async ({ ferry, page, source, target }) => {
  const data = records(2);
  await ferry.open({ source: source.base, query: 'Patient', target: target.base });
  await expect(page.getByLabel('Choose files')).toBeAttached();
  const dataTransfer = await page.evaluateHandle(
    (texts) => {
      const transfer = new DataTransfer();
      texts.forEach((text, index) => transfer.items.add(new File([text], `part${index}.json`)));
      return transfer;
    },
    [bundle(data.slice(3)), bundle(data.slice(0, 3))],
  );
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await ferry.transfer();
  await expect(ferry.job).toContainText('part0.json, part1.json');
  const { actual, expected } = compareGraphs(data, target);
  expect(actual).toEqual(expected);
  expect(source.calls).toEqual([]);
});

test('with fetching off the preview lists what is missing, and offers to unlink it', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([
    resource('Patient/p'),
    resource('Observation/o', { subject: to('Patient/p', { display: 'Ann' }) }),
  ]);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.setOptions({ 'Fetch missing references': false });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Missing')).toContainText('Patient/p');
  await expect(ferry.list('Held back')).toContainText(
    'Observation/o It refers to Patient/p, which is missing.',
  );

  await page.getByLabel('Unlink').click();
  await expect(ferry.list('Unlinked')).toContainText('Observation/o');
  await ferry.press('Start transfer', 'done');
  expect([...byMark(target).values()].map(({ subject }) => [subject.reference, subject.display])).toEqual([
    [undefined, 'Ann'],
  ]);
});

test('with linkage off nothing but the result outlives the job', async ({ ferry, target }) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await ferry.setOptions({ 'Record linkage': false });
  await ferry.transfer();
  expect(marksOn(target)).toHaveLength(5);
  const storage = await ferry.storage();
  expect(Object.keys(storage).filter((table) => storage[table].length > 0)).toEqual([
    'jobs',
    'keys',
    'outcomes',
    'seals',
    'targets',
  ]);
  expect(JSON.stringify(storage)).not.toMatch(/p0|o0-/);
});

test('a changed form cannot start the old preview, and a new preview replaces it', async ({
  ferry,
  page,
  source,
  serve,
  target,
}) => {
  const other = await serve();
  source.seed(records(1));
  await ferry.open({ source: source.base, query: 'Patient', target: other.base });
  await ferry.press('Preview', 'planned');
  await ferry.fill({ 'Target server': target.base });
  await expect(page.getByRole('button', { name: 'Start transfer' })).toBeDisabled();
  await ferry.transfer();
  expect([marksOn(other), marksOn(target)]).toEqual([[], ['Organization/clinic', 'Patient/p0']]);
  expect((await ferry.storage()).bodies).toEqual([]);
});

test('a job runs, the jobs page lists it, and its URL shows it again', async ({ ferry, page, target }) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await ferry.transfer();
  const jobUrl = page.url();
  expect(jobUrl).toContain('/apps/ferry/?job=');

  await page.getByRole('link', { name: 'Jobs' }).click();
  await page.waitForURL(/jobs/);
  await page.reload();
  const row = page.getByRole('listitem').filter({ hasText: `a.json → ${target.base}` });
  await expect(row).toContainText('Done 5 written');
  await expect(ferry.job).toHaveCount(0);
  await row.getByRole('link').click();
  await ferry.expectCounts({ created: 5 });
  expect(page.url()).toBe(jobUrl);

  await page.getByRole('link', { name: 'New transfer' }).click();
  await expect(page.getByLabel('Target server')).toHaveValue('');
  await expect(ferry.job).toHaveCount(0);
});

test('adding the file that was missing offers to join the earlier data set', async ({ ferry, target }) => {
  const data = [
    ...records(1),
    resource('Device/d', { owner: to('Organization/lab') }),
    resource('Organization/lab'),
  ];
  const first = { 'a.json': bundle(data.slice(0, -1)) };
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(first);
  await ferry.transfer('done-with-errors');

  await ferry.chooseFiles({ ...first, 'b.json': bundle(data.slice(-1)) });
  await ferry.press('Preview', 'planned');
  await expect(ferry.alert.filter({ hasText: 'These files look like' })).toContainText(
    'would be created again',
  );
  await ferry.press('Join the earlier data set');
  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ created: 2, skipped: 5 });
  const { actual, expected } = compareGraphs(data, target);
  expect(actual).toEqual(expected);
});

test('the preview and its choices work by keyboard', async ({ ferry, page, target }) => {
  target.seed([resource('Patient/12')]);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle([resource('Observation/o', { subject: to('Patient/12') })]) });
  await page.getByRole('button', { name: 'Preview' }).press('Enter');
  await ferry.expectState('planned');
  await expect(ferry.job).toBeFocused();
  await page.getByLabel('Hold back').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(ferry.destination).toContainText('1 resource will go');
  await expect(page.getByLabel('Trust the ids')).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await ferry.expectState('done');
  expect(byMark(target).get('Observation/o').subject.reference).toBe('Patient/12');
});
