// Previews and downloads very large files in Chromium, and prints the time and memory. FERRY_SCALE=0.1 makes them a tenth the size.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, measure, SCALE, test } from './fixtures';
import { writeBinary, writeBundle, writeNdjson } from './generate';

const FILES = {
  'a 50 MB Binary': [writeBinary, 50e6],
  'a 1 GB bundle': [writeBundle, 1e9],
  'a 1 GB bundle with its type last': [(path, bytes) => writeBundle(path, bytes, true), 1e9],
  '2 GB of NDJSON': [writeNdjson, 2e9],
};

for (const [name, [generate, bytes]] of Object.entries(FILES)) {
  test(`previews ${name}`, async ({ ferry, context, folder, target }) => {
    const path = join(folder, 'data');
    const count = generate(path, bytes * SCALE).toLocaleString('en');
    const session = await context.browser().newBrowserCDPSession();
    const isBusy = async () => (await ferry.job.getAttribute('data-job-state')) === 'collecting';
    const isCollecting = async () =>
      (await isBusy()) && !/Planning|Checking/.test(await ferry.job.innerText());

    await ferry.open({ target: target.base });
    await ferry.chooseFiles([path]);
    await ferry.press('Preview');
    await measure(`${name}, collecting ${count} resources`, session, isCollecting);
    await measure(`${name}, planning`, session, isBusy);
    await ferry.expectState('planned');
    await expect(ferry.job).toContainText(`${count} resources will go`);
    await expect(ferry.list('Could not be read')).toHaveCount(0);
  });
}

test('downloads 1 GB of NDJSON as bundles', async ({ ferry, page, context, folder }) => {
  const path = join(folder, 'data');
  const count = writeNdjson(path, 1e9 * SCALE);
  const session = await context.browser().newBrowserCDPSession();
  const isIn = (state) => async () => (await ferry.job.getAttribute('data-job-state')) === state;
  await ferry.open();
  await ferry.chooseFiles([path]);
  await page.getByRole('radio', { name: 'A download' }).check();
  await ferry.press('Preview');
  await measure(`a download of ${count} resources, previewing`, session, isIn('collecting'));
  const saved = page.waitForEvent('download', { timeout: 0 });
  await ferry.press('Start transfer', 'running');
  await measure('a download, writing', session, isIn('running'));

  const archive = await (await saved).path();
  const entries = execFileSync('sh', ['-c', 'unzip -p "$0" | grep -c \'^{"fullUrl"\'', archive]);
  expect(Number(entries)).toBe(count);
});
