import { readFileSync } from 'node:fs';
import { dumpStorage, loadStorage } from '../storage/dump';
import { loadTarget, PASSPHRASE, readFixture, requestFor } from '../storage/fixture';
import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { records } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';

const data = records(2);

const visit = (ferry, path) => ferry.page.goto(new URL(path, ferry.url).href);
const stored = (ferry) => ferry.page.evaluate(dumpStorage);
const shows = (ferry, text) => expect(ferry.page.getByText(text)).toBeVisible();

async function transfer(ferry, target) {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(requestFor(data).files);
  await ferry.transfer();
}

async function plant(ferry, storage) {
  // This page does not open the storage.
  await visit(ferry, 'inspect/');
  await ferry.page.evaluate(loadStorage, storage);
}

test('a backup takes linkage and jobs to another browser, and a bad one changes nothing', async ({
  ferry,
  page,
  browser,
  target,
}) => {
  await transfer(ferry, target);
  const jobUrl = page.url();
  await expect(ferry.job).toContainText(/has not promised to keep.*copy all of this a second time/s);
  await ferry.press('Make a backup');
  await ferry.review('backup-offer');
  await ferry.fill({ 'New passphrase': PASSPHRASE, 'Repeat the passphrase': PASSPHRASE });
  const [download] = await Promise.all([page.waitForEvent('download'), ferry.press('Save backup')]);
  await shows(ferry, 'linkage of 9 resources');
  const bytes = readFileSync(await download.path());

  const other = new FerryPage(await browser.newPage(), ferry.url);
  const restore = async (buffer, passphrase) => {
    const file = { name: download.suggestedFilename(), mimeType: 'application/octet-stream', buffer };
    await other.page.getByLabel('Backup file').setInputFiles(file);
    await other.fill({ 'Passphrase of the backup': passphrase });
    await other.press('Restore backup');
  };
  await visit(other, 'linkage/');
  await shows(other, 'Space used');
  const before = await stored(other);
  await restore(bytes, 'another passphrase');
  await expect(other.alert).toContainText('not the passphrase');
  await restore(bytes.subarray(0, -1), PASSPHRASE);
  await expect(other.alert).toContainText('damaged');
  expect(await stored(other)).toEqual(before);

  await restore(bytes, PASSPHRASE);
  await shows(other, 'Restored the linkage of 9 resources');
  await other.review('restored');
  await other.page.goto(jobUrl);
  await other.press('Verify');
  await expect(other.page.locator('[data-verify=match]')).toBeVisible();
  target.calls.length = 0;
  await transfer(other, target);
  expect(target.calls.filter(({ hasData }) => hasData)).toEqual([]);
  expectOnTarget(target, data);
  await other.page.close();
});

test('storage is kept on request, measured, and forgotten', async ({ ferry, page, context, target }) => {
  // The browser decides by how much the site is used, so the test decides for it: only the third request is granted.
  await page.addInitScript(() => {
    navigator.storage.persisted = async () => sessionStorage.asked === '3';
    navigator.storage.persist = () => {
      sessionStorage.asked = Number(sessionStorage.asked ?? 0) + 1;
      return navigator.storage.persisted();
    };
  });
  await transfer(ferry, target);
  expect(await page.evaluate(() => sessionStorage.asked)).toBe('1');
  await ferry.press('Forget this job');
  await shows(ferry, 'no longer be verified or undone');
  await ferry.review('forget-job');
  await ferry.press('Yes, forget the job');
  await shows(ferry, 'no jobs yet');
  await transfer(ferry, target);
  expectOnTarget(target, data);

  const second = new FerryPage(await context.newPage(), ferry.url);
  await visit(second, 'jobs/');
  await shows(second, 'Done');
  await visit(ferry, 'linkage/');
  await shows(ferry, /Space used: [1-9]/);
  await ferry.press('Ask for persistent storage');
  await shows(ferry, 'Storage is persistent');
  await page.goBack();
  await ferry.expectState('done');
  await expect(ferry.job).not.toContainText('has not promised');
  await page.goForward();

  const names = (tab) =>
    tab.evaluate(() =>
      [...Object.keys(localStorage), ...Object.keys(sessionStorage)].filter((name) =>
        /^(ferry|neighbour)/.test(name),
      ),
    );
  await page.evaluate(() => (localStorage['ferry connections'] = localStorage.neighbour = '{}'));
  for (const tab of [page, second.page])
    await tab.evaluate(() => (sessionStorage['ferry credentials'] = '{}'));
  await ferry.press('Forget everything');
  await ferry.review('forget-everything');
  await ferry.press('Yes, forget it all');
  await shows(ferry, 'has forgotten everything');
  expect(Object.values(await ferry.storage()).flat()).toEqual([]);
  expect(await names(page)).toEqual(['neighbour']);
  await expect.poll(() => names(second.page)).toEqual(['neighbour']);
});

test('a job that the first schema stored resumes, and unknown outcomes without a job are settled', async ({
  ferry,
  target,
}) => {
  const { storage, jobId, resources, target: versions } = readFixture('schema-1', target.base);
  loadTarget(target, versions);
  const unknown = ['a'.repeat(64)];
  storage.tables.linkage.rows.push({ jobId: 'restored', target: target.base, items: [], unknown });
  await plant(ferry, storage);
  await ferry.open({ job: jobId });
  await ferry.press('Resume', 'done');
  expectOnTarget(target, resources);

  await visit(ferry, 'linkage/');
  await shows(ferry, `1 resource sent to ${target.base}`);
  await ferry.review('unknown');
  await ferry.press('The target has none of them');
  await expect(ferry.page.getByText('Unknown outcomes')).toBeHidden();
});

test('newer and damaged storage give a message and stay untouched', async ({ ferry, page, target }) => {
  const { storage } = readFixture('schema-1', target.base);
  await visit(ferry, 'jobs/');
  await shows(ferry, 'no jobs yet');
  await page.evaluate(loadStorage, { ...storage, version: 990 });
  const newer = await stored(ferry);
  await expect(ferry.alert).toContainText('newer version of Ferry');
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(requestFor(data).files);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText(/^A newer version of Ferry/);
  expect(await stored(ferry)).toEqual(newer);

  storage.tables.jobs.rows.push({ id: 'x', createdAt: 1 });
  await plant(ferry, storage);
  const damaged = await stored(ferry);
  await visit(ferry, 'jobs/');
  await expect(ferry.alert).toContainText('damaged: a job cannot be read');
  await expect(page.getByRole('search')).toContainText('2 jobs');
  await ferry.review('damaged-jobs');
  await visit(ferry, 'linkage/');
  await expect(ferry.alert).toContainText('damaged');
  expect(await stored(ferry)).toEqual(damaged);

  await ferry.press('Forget everything');
  await shows(ferry, '1 unfinished job');
  await ferry.review('damaged');
  await ferry.press('Yes, forget it all');
  await shows(ferry, 'has forgotten everything');
  await expect(ferry.alert).toHaveCount(0);
  await transfer(ferry, target);
});
