// How files get onto the page: dropped, picked as a folder, or pasted.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '../support/fixtures';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const patient = (id) => JSON.stringify({ resourceType: 'Patient', id, name: [{ family: id }] });
const onDisk = (path) => test.info().outputPath(path);
const familiesOn = (target) =>
  [...target.dump().values()].map((text) => JSON.parse(text).name[0].family).sort();

/** Texts by path. A path that ends in a slash is an empty folder. */
function write(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(onDisk(path)), { recursive: true });
    if (path.endsWith('/')) mkdirSync(onDisk(path));
    else writeFileSync(onDisk(path), text);
  }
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

test('an empty folder is named and leaves no source, and a folder can be picked', async ({
  ferry,
  page,
  target,
}) => {
  write({ 'empty/': '', 'picked/inner/a.json': patient('a'), 'picked/b.json': patient('b') });
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'earlier.json': patient('earlier') });
  await ferry.drop([onDisk('empty')]);
  await expect(ferry.alert).toHaveText('The browser found no files in empty/.');
  await expect(page.getByText('earlier.json')).toBeHidden();

  await page.getByLabel('Choose a folder').setInputFiles(onDisk('picked'));
  await expect(page.getByText('picked/inner/a.json')).toBeVisible();
  await expect(ferry.alert).toBeHidden();
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['a', 'b']);
});

test('a slow drop blocks the preview and yields to a later one, which names what it cannot open', async ({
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
  await page.evaluate(() => window.releaseDisk());
  await ferry.review('unopened');
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['c']);
  await expect(page.getByText('The source is 1 file: second/c.json')).toBeVisible();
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
  await paste(page, 'https://example.org/fhir');
  await expect(page.getByText('the source stays as it was')).toBeVisible();
  await paste(page, patient('typed'), page.getByLabel('Search'));
  await expect(page.getByLabel('Search')).toHaveValue(patient('typed'));
  await ferry.transfer();
  expect(familiesOn(target)).toEqual(['pasted']);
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
