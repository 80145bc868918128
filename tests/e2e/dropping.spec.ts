// How files get onto the page: dropped, picked as a folder, or pasted.
import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '../support/fixtures';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const patient = (id) => JSON.stringify({ resourceType: 'Patient', id, name: [{ family: id }] });
const weightOf = (id) =>
  JSON.stringify({ resourceType: 'Observation', id: 'w', subject: { reference: `Patient/${id}` } });
const onDisk = (path) => test.info().outputPath(path);
const familiesOn = (target) =>
  resourcesOn(target, 'Patient')
    .map(({ name }) => name[0].family)
    .sort();
const resourcesOn = (target, type) =>
  [...target.dump().values()]
    .map((text) => JSON.parse(text))
    .filter(({ resourceType }) => resourceType === type);

/** Texts by path. A path that ends in a slash is an empty folder. */
function write(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(onDisk(path)), { recursive: true });
    if (path.endsWith('/')) mkdirSync(onDisk(path));
    else writeFileSync(onDisk(path), text);
  }
}

/** A browser tells an edit by the file's time, which must not depend on how fast the test runs. */
function edit(path, text) {
  write({ [path]: text });
  utimesSync(onDisk(path), new Date(), new Date(Date.now() + 60_000));
}

/** No real disk is slow or fails on cue: folders named `slow` wait, and all that is named `locked` fails. */
function troubleTheDisk() {
  const released = new Promise((resolve) => (window.releaseDisk = resolve));
  const trouble = (entry) => {
    const [file, reader] = [entry.file?.bind(entry), entry.createReader?.()];
    const open = (step) => async (resolve, reject) => {
      if (entry.name === 'slow') await released;
      if (entry.name.startsWith('locked')) reject(new DOMException('No access', 'NotReadableError'));
      else step(resolve, reject);
    };
    const readEntries = open((resolve, reject) =>
      reader.readEntries((all) => resolve(all.map(trouble)), reject),
    );
    return Object.assign(entry, { file: open(file), createReader: () => ({ readEntries }) });
  };
  const { webkitGetAsEntry } = DataTransferItem.prototype;
  DataTransferItem.prototype.webkitGetAsEntry = function () {
    return trouble(webkitGetAsEntry.call(this));
  };
}

async function paste(page, text, where = page.getByRole('heading').first()) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await where.click();
  await page.keyboard.press('ControlOrMeta+V');
}

test('nested folders are dropped whole, beyond the hundred entries that come at a time', async ({
  ferry,
  page,
  target,
}) => {
  const many = Array.from({ length: 230 }, (_, index) => `p${index}`);
  write({
    ...Object.fromEntries(many.map((id) => [`export/many/${id}.json`, patient(id)])),
    'export/a/b/deep é.json': patient('deep'),
    'export/none/': '',
    'loose.json': patient('loose'),
  });
  await ferry.open({ target: target.base });
  await ferry.drop([onDisk('loose.json'), onDisk('export')], () => ferry.review('dragging'));
  await expect(page.getByText('The source is 232 files: export/a/b/deep é.json,')).toBeVisible();
  await expect(page.getByText('found no files in export/none/')).toBeVisible();
  await ferry.review('dropped');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual([...many, 'deep', 'loose'].sort());
});

test('an empty folder is named and changes nothing, and a folder can be picked', async ({
  ferry,
  page,
  target,
}) => {
  write({ 'empty/': '', 'picked/inner/a.json': patient('a'), 'picked/b.json': patient('b') });
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'earlier.json': patient('earlier') });
  await ferry.drop([onDisk('empty')]);
  await expect(ferry.alert).toHaveText('The browser found no files in empty/.');
  await expect(page.getByText('The source is 1 file: earlier.json')).toBeVisible();
  await ferry.press('Remove them');

  await page.getByLabel('Choose a folder').setInputFiles(onDisk('picked'));
  await expect(page.getByText('picked/inner/a.json')).toBeVisible();
  await expect(ferry.alert).toBeHidden();
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['a', 'b']);
});

test('a slow drop blocks the preview until it is stopped, and a later one names what it cannot open', async ({
  ferry,
  page,
  target,
}) => {
  write({
    'first/a.json': patient('a'),
    'first/slow/b.json': patient('b'),
    'second/c.json': patient('c'),
    'second/locked.json': patient('d'),
    'second/locked/e.json': patient('e'),
  });
  await page.addInitScript(troubleTheDisk);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'earlier.json': patient('earlier') });
  await ferry.drop([onDisk('first')]);
  await expect(page.getByText('Listing the files')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Preview' })).toBeDisabled();

  await ferry.drop([onDisk('second')]);
  await expect(ferry.alert).toContainText(/could not open.*second\/locked\.json\s+second\/locked\//s);
  await expect(page.getByRole('button', { name: 'Preview' })).toBeDisabled();
  await ferry.press('Stop');
  await page.evaluate(() => window.releaseDisk());
  await ferry.review('unopened');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['c', 'earlier']);
  await expect(page.getByText('The source is 2 files: earlier.json, second/c.json')).toBeVisible();
});

test('pasted FHIR becomes the source, unless it goes into a field, and a stray URL does not', async ({
  ferry,
  page,
  target,
}) => {
  await ferry.open({ target: target.base });
  await ferry.review('no-files');
  await paste(page, patient('pasted'));
  await expect(page.getByText('The source is 1 file: Pasted text')).toBeVisible();
  await paste(page, patient('next'));
  await expect(page.getByText('The source is 2 files: Pasted text, Pasted text (2)')).toBeVisible();
  await paste(page, 'https://example.org/fhir');
  await expect(page.getByText('the source stays as it was')).toBeVisible();
  await paste(page, patient('typed'), page.getByLabel('Search'));
  await expect(page.getByLabel('Search')).toHaveValue(patient('typed'));
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['next', 'pasted']);
});

test('pasted files become the source, but a screenshot does not', async ({ ferry, page, target }) => {
  const pasteFile = (name, type, text) =>
    page.getByLabel('Choose files').evaluate(
      (element, [name, type, text]) => {
        const clipboardData = new DataTransfer();
        clipboardData.items.add(new File([text], name, { type }));
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      },
      [name, type, text],
    );
  await ferry.open({ target: target.base });
  await pasteFile('copied.json', '', patient('copied'));
  await pasteFile('image.png', 'image/png', 'pixels');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['copied']);
});

test('files are added as advised, before a job and after one that held something back', async ({
  ferry,
  page,
  target,
}) => {
  const uuid = '00000000-0000-4000-8000-000000000001';
  write({ 'w.json': weightOf('a'), 'other.json': patient(uuid), 'a.json': patient('a') });
  await ferry.open({ target: target.base });
  await ferry.drop([onDisk('w.json')]);
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Missing (1)')).toContainText('Add the files that hold what is missing');
  await ferry.drop([onDisk('other.json')]);
  await expect(page.getByText('The source also has 1 file from before.')).toBeInViewport();
  await ferry.transfer('done-with-errors');

  await ferry.chooseFiles([onDisk('a.json')]);
  await expect(page.getByText('also has 2 files from the last job')).toBeInViewport();
  await ferry.review('added-to-job');
  await ferry.press('Run again', 'planned');
  await page.reload();
  await expect(
    page.getByText('no longer holds the files of the job below (w.json, other.json, a.json)'),
  ).toBeVisible();
  await ferry.press('Start transfer', 'done');
  expect(familiesOn(target)).toEqual([uuid, 'a']);
  const [{ subject }] = resourcesOn(target, 'Observation');
  expect(target.dump().get(subject.reference)).toContain('"family":"a"');
});

test('the files of a finished job do not go along with the next, unless the user says so', async ({
  ferry,
  page,
  serve,
  target,
}) => {
  const second = await serve();
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': patient('a') });
  await ferry.transfer();
  await ferry.chooseFiles({ 'b.json': patient('b') });
  await expect(page.getByText('This is a new set, without 1 file from the last job.')).toBeVisible();
  await ferry.press('Keep the earlier files too');
  await expect(page.getByText('The source is 2 files: a.json, b.json')).toBeVisible();
  await ferry.press('Use only the new files');
  await ferry.fill({ 'Target server': second.base });
  await ferry.transfer();
  expect([familiesOn(target), familiesOn(second)]).toEqual([['a'], ['b']]);
});

test('a namesake replaces a file in plain sight, and a file is taken once and can be removed', async ({
  ferry,
  page,
  target,
}) => {
  write({
    'north/export.json': patient('n'),
    'south/export.json': patient('s'),
    'more/c.json': patient('c'),
    'more/d.json': patient('d'),
  });
  await ferry.open({ target: target.base });
  await ferry.drop([onDisk('north/export.json'), onDisk('more')]);
  await ferry.chooseFiles([onDisk('south/export.json'), onDisk('more/c.json')]);
  await expect(page.getByText('Replaced by a different file of the same name: export.json')).toBeVisible();
  await expect(page.getByText('Already chosen, and taken once: more/c.json')).toBeVisible();
  await page.getByText('Show or remove single files').click();
  await ferry.review('namesake');
  await ferry.press('Keep both');
  await expect(page.getByRole('button', { name: 'Remove export (2).json' })).toBeVisible();
  await ferry.press('Remove more/d.json');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['c', 'n', 's']);
});

test('a file that was mended, filled or deleted on disk is named, and can be chosen again or left out', async ({
  ferry,
  page,
  target,
}) => {
  write({
    'set/a.json': patient('a'),
    'set/b.json': '{"resourceType":',
    'set/c.json': '',
    'set/d.json': patient('d'),
  });
  await ferry.open({ target: target.base });
  await page.getByLabel('Choose a folder').setInputFiles(onDisk('set'));
  await ferry.press('Preview', 'planned');
  edit('set/b.json', patient('b'));
  edit('set/c.json', patient('c'));
  rmSync(onDisk('set/d.json'));
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('These files have changed on disk');
  for (const name of ['b', 'c', 'd']) await expect(ferry.alert).toContainText(`set/${name}.json`);
  await expect(ferry.alert).toBeInViewport();
  await expect(page.getByRole('button', { name: 'Start transfer' })).toBeDisabled();
  await ferry.review('changed');

  await ferry.drop([onDisk('set/b.json'), onDisk('set/c.json')]);
  await expect(ferry.alert).toContainText(/This file has changed.*opened:\s*set\/d.json\s*Drop/s);
  await ferry.press('Leave it out');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['a', 'b', 'c']);

  edit('set/a.json', patient('e'));
  await ferry.press('Run again');
  await expect(ferry.alert).toContainText('set/a.json');
  await ferry.chooseFiles([onDisk('set/a.json')]);
  await expect(page.getByText('The source is 3 files')).toBeVisible();
});

test('a file that is edited once the preview has begun is read as it was', async ({ ferry, target }) => {
  write({ 'a.json': patient('a'), 'b.json': patient('b') });
  const { intercept } = target;
  target.intercept = (_, forward) => {
    edit('b.json', patient('c'));
    target.intercept = intercept;
    return forward();
  };
  await ferry.open({ target: target.base });
  await ferry.chooseFiles([onDisk('a.json'), onDisk('b.json')]);
  await ferry.press('Preview', 'planned');
  await ferry.press('Start transfer', 'done');
  expect(familiesOn(target)).toEqual(['a', 'b']);
});
