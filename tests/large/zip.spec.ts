// Previews zips around the limit of 200,000 files in Chromium, and prints the time and memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainZip } from '../support/plain-zip';
import { times } from '../support/resources';
import { expect, measure, test } from './fixtures';

const empty = (count, ending = '.json') => times(count, (index) => [`${index}${ending}`]);
const patient = (index) => [`${index}.json`, `{"resourceType":"Patient","id":"p${index}"}`];
const TOO_MANY = 'It holds more than 200,000 files';

const ZIPS = {
  '200,010 empty files': [() => plainZip(empty(200_010)), TOO_MANY],
  '200,010 empty files in zip64': [() => plainZip(empty(200_010), { zip64: true }), TOO_MANY],
  '200,010 empty files, stated as 3': [() => plainZip(empty(200_010), { statedCount: 3 }), TOO_MANY],
  '200,010 folders': [() => plainZip(empty(200_010, '/')), TOO_MANY],
  'a zip of 200,010 empty files': [() => plainZip([['a.zip', plainZip(empty(200_010))]]), TOO_MANY],
  'two zips of 100,005 empty files': [
    () => plainZip(['a.zip', 'b.zip'].map((name) => [name, plainZip(empty(100_005))])),
    TOO_MANY,
  ],
  '199,990 empty files': [() => plainZip(empty(199_990)), 'It is empty'],
  '199,990 patients': [() => plainZip(times(199_990, patient)), '199,990 resources will go'],
};

for (const [name, [pack, outcome]] of Object.entries(ZIPS)) {
  test(`previews a zip of ${name}`, async ({ ferry, context, folder, target }) => {
    const path = join(folder, 'data.zip');
    writeFileSync(path, pack());
    const session = await context.browser().newBrowserCDPSession();
    const isBusy = async () => (await ferry.job.getAttribute('data-job-state')) === 'collecting';

    await ferry.open({ target: target.base });
    await ferry.chooseFiles([path]);
    await ferry.press('Preview');
    const peak = await measure(`a zip of ${name}`, session, isBusy);
    await expect(ferry.job).toContainText(outcome);
    if (outcome === TOO_MANY) expect(peak).toBeLessThan(500);
  });
}
