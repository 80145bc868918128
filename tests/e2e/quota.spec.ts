import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/fixtures';
import { resource, times } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';

const data = times(20, (n) => resource(`Patient/p${n}`, { name: [{ text: 'a'.repeat(100_000) }] }));
const ndjson = data.map((item) => JSON.stringify(item)).join('\n');

// Otherwise Chromium states 10 GiB more than is used, whatever the quota.
test.use({
  launchOptions: [
    ({ launchOptions }, use) =>
      use({ ...launchOptions, args: [...launchOptions.args, '--disable-features=StaticStorageQuota'] }),
    { scope: 'worker' },
  ],
});

/** Opens the page with a quota of 1 MB, and gives the function that lifts that. */
async function openWithLittleRoom({ ferry, page, target }) {
  await ferry.open({ target: target.base });
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(ferry.url);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1e6 });
  return () => session.send('Storage.overrideQuotaForOrigin', { origin });
}

// Chromium goes on counting a refused file as used for a while, so this has a profile of its own.
test('files that do not fit are refused with both figures', async ({ ferry, page, target }) => {
  await openWithLittleRoom({ ferry, page, target });
  await ferry.chooseFiles({ 'data.ndjson': ndjson });
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText(/The files take 2 MB, and storage offers [\d.]+ MB/);
});

test('a job that will not fit says so with both figures, and can go on', async ({ ferry, page, target }) => {
  const liftQuota = await openWithLittleRoom({ ferry, page, target });
  await ferry.chooseFiles({ 'data.ndjson.gz': gzipSync(ndjson) });
  await ferry.press('Preview', 'paused');
  await expect(ferry.alert).toContainText(/needs about [\d.]+ MB, and the browser offers \d+ KB/);
  await ferry.review('quota');

  await liftQuota();
  await ferry.press('Resume', 'planned');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
});
