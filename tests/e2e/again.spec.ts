// Run again for a job from files, after a reload.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { findTraces } from '../storage/traces';
import { expect, test } from '../support/fixtures';
import { resource } from '../support/resources';
import { byMark, marksOn } from '../support/target-graph';

const onDisk = (path) => test.info().outputPath(path);
const person = (id, family) =>
  JSON.stringify(resource(`Patient/${id}`, { name: [{ family }], birthDate: '1970-01-01' }));
const askedOn = (page) => page.getByRole('status', { name: 'Awaited files' });
const noteOn = (page) => page.getByRole('alert', { name: 'Other files' });
const handlesIn = (page) => page.evaluate(async () => (await navigator.storageBuckets.keys()).length);

function write(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(onDisk(path)), { recursive: true });
    writeFileSync(onDisk(path), text);
  }
}

/** A worker's clock cannot be set, but its time zone can. */
async function calendarOf(page) {
  const session = await page.context().newCDPSession(page);
  const moveTo = (timezoneId) => session.send('Emulation.setTimezoneOverride', { timezoneId });
  await moveTo('Etc/GMT+12');
  return { turnToNextDay: () => moveTo('Etc/GMT-12') };
}

test('files are asked for by name where a handle would bring back a removed one, and other content is said', async ({
  ferry,
  page,
  target,
}) => {
  write({
    'set/a.json': person('p1', 'Archer'),
    'set/b.json': person('p2', 'Baker'),
    'set/c.json': person('p3', 'Clark'),
  });
  await ferry.open({ target: target.base });
  await ferry.setOptions({ 'Shift dates by': '2' });
  await ferry.drop([onDisk('set')]);
  await page.getByText('Show or remove single files').click();
  await ferry.press('Remove set/c.json');
  await ferry.transfer();
  expect(await handlesIn(page)).toBe(0);
  target.wipe();

  await page.reload();
  await ferry.press('Run again');
  await expect(askedOn(page)).toContainText('Drop or choose: set/a.json, set/b.json');
  await expect(askedOn(page)).toBeInViewport();
  const chooser = page.waitForEvent('filechooser');
  await page.getByLabel('Choose files').click();
  await (await chooser).setFiles([onDisk('set/a.json'), onDisk('set/c.json')]);
  await expect(askedOn(page)).toContainText(/Still missing: set\/b.json\s*Not among the job's files: c.json/);
  await ferry.review('awaited-files');
  await ferry.press('Remove them');
  await ferry.chooseFiles([onDisk('set/a.json'), onDisk('set/b.json')]);
  await ferry.expectState('planned');
  await expect(noteOn(page)).toBeHidden();
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Patient/p1', 'Patient/p2']);
  expect(byMark(target).get('Patient/p1').birthDate).toBe('1970-01-03');

  await page.reload();
  await ferry.press('Run again');
  await ferry.chooseFiles({ 'a.json': person('p1', 'Other'), 'b.json': person('p2', 'Baker') });
  await expect(noteOn(page)).toContainText(/the same names, and other content.*another data set/s);
});

// A private window keeps its leave to read until it closes. Nothing can answer the question of an ordinary one.
test('a dropped folder is read as it is now, though its files name patients, until it is moved', async ({
  ferry,
  page,
  target,
}) => {
  write({ 'set/Archer.json': person('p1', 'Archer'), 'set/in/Baker.json': person('p2', 'Baker') });
  await ferry.open({ target: target.base });
  await ferry.drop([onDisk('set')]);
  await ferry.transfer();
  await page.reload();
  await ferry.press('Run again', 'planned');
  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ created: 0, skipped: 2 });

  write({ 'set/Clark.json': person('p3', 'Clark') });
  rmSync(onDisk('set/in'), { recursive: true });
  await ferry.press('Run again', 'planned');
  await expect(noteOn(page)).toContainText(/Added: set\/Clark.json.\s*No longer there: 1 file/);
  await ferry.review('other-files');
  await ferry.press('Join the earlier data set');
  await expect(ferry.job).toContainText('count as the same data');
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Patient/p1', 'Patient/p2', 'Patient/p3']);

  renameSync(onDisk('set'), onDisk('moved'));
  await ferry.press('Run again');
  await expect(askedOn(page)).toContainText('could not open, or was not allowed to: set/');
  await ferry.drop([onDisk('moved')]);
  await ferry.press('Preview', 'planned');
  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ created: 0, skipped: 2 });

  write({ 'moved/10:30.json': person('p4', 'Dixon') });
  await ferry.press('Run again', 'planned');
  const reminder = page.getByText('The browser has opened moved again');
  await expect(reminder).toContainText('drop the folder anew');
  await ferry.drop([onDisk('moved')]);
  await expect(page.getByText('The source is 3 files')).toBeVisible();
  await ferry.press('Preview');
  await expect(noteOn(page)).toContainText('Added: moved/10:30.json.');
  await expect(reminder).toBeHidden();
  await ferry.press('Join the earlier data set');
  await expect(ferry.job).toContainText('count as the same data');
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Patient/p1', 'Patient/p2', 'Patient/p3', 'Patient/p4']);
  // Four jobs have a handle. The last has none, since that would hide a file.
  await expect.poll(() => handlesIn(page)).toBe(4);
});

test('files that are picked in the dialog with handles are read again, for a download too', async ({
  ferry,
  page,
}) => {
  // No script can answer that dialog, so a private file stands in for one on disk.
  await page.addInitScript(
    (text) => {
      window.showOpenFilePicker = async () => {
        const file = await (await navigator.storage.getDirectory()).getFileHandle('a.json', { create: true });
        await new Blob([text]).stream().pipeTo(await file.createWritable());
        return [file];
      };
    },
    person('p1', 'Archer'),
  );
  await ferry.open();
  await page.getByLabel('Choose files').click();
  await expect(page.getByText('The source is 1 file: a.json')).toBeVisible();
  const first = await ferry.download();
  await page.reload();
  await ferry.press('Run again', 'planned');
  const saved = page.waitForEvent('download');
  await ferry.press('Start transfer', 'done');
  expect(readFileSync(await (await saved).path())).toHaveLength(first.length);
});

const onProfile = test.extend({
  context: async ({ playwright, launchOptions }, use) => {
    const context = await playwright.chromium.launchPersistentContext(onDisk('profile'), launchOptions);
    await use(context);
    await context.close();
  },
});

onProfile(
  'copies move on the next day, and a handle never names a patient, holds up the asking or stays in the profile',
  async ({ ferry, page, context, target }) => {
    const [family, erased, forgotten] = ['Qzvkxjwpfy', 'wjxqkzvbhg', 'hvzqjxkwmf'];
    const stored = (word) => Object.keys(findTraces(onDisk('profile/Default/WebStorage'), [[word]]));
    write({
      [`${family}.json`]: person('p1', family),
      [`${erased}/a.json`]: person('p2', 'Baker'),
      [`${forgotten}/a.json`]: person('p3', 'Clark'),
    });
    async function transfer(path, options) {
      await ferry.open({ target: target.base });
      if (options) await ferry.setOptions(options);
      await ferry.drop([onDisk(path)]);
      await ferry.transfer();
      await page.reload();
    }

    const calendar = await calendarOf(page);
    const bornOn = () => Date.parse(byMark(target).get('Patient/p1').birthDate) / 86_400_000;
    const keepAges = { 'A given date becomes today': true, 'Date that becomes today': '1975-01-01' };
    await transfer(`${family}.json`, keepAges);
    expect(stored(family)).toEqual([]);
    await ferry.press('Run again');
    await expect(askedOn(page)).toContainText(/needs its 1 file.*names of the files are not kept/s);
    const yesterday = bornOn();
    await calendar.turnToNextDay();
    await ferry.chooseFiles([onDisk(`${family}.json`)]);
    await ferry.press('Start transfer', 'done');
    expect([marksOn(target), bornOn()]).toEqual([['Patient/p1'], yesterday + 1]);

    await transfer(erased);
    expect(stored(erased)).not.toEqual([]);
    await ferry.press('Run again');
    await expect(askedOn(page)).toContainText('Allow that if the browser asks');
    await ferry.review('opening-files');
    await ferry.press('Erase the names');
    await expect.poll(() => stored(erased)).toEqual([]);
    await ferry.chooseFiles([onDisk(`${erased}/a.json`)]);
    await ferry.expectState('planned');

    await transfer(forgotten);
    await ferry.press('Forget this job');
    await ferry.press('Yes, forget the job');
    await expect.poll(() => stored(forgotten)).toEqual([]);
    await context.close();
    expect(findTraces(onDisk('profile'), [[family], [erased], [forgotten]])).toEqual({});
  },
);
