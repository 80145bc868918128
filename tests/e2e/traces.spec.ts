// What a real profile holds on disk, searched byte by byte.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { serveStatic } from '../../tools/serve/static-site';
import { dumpStorage } from '../storage/dump';
import { findTraces, namedPatients } from '../storage/traces';
import { FerryPage } from '../support/ferry-page';
import { expect, test as base } from '../support/fixtures';
import { gate, outcome } from '../support/server';
import { marksOn } from '../support/target-graph';

const profile = () => base.info().outputPath('profile');

const test = base.extend({
  // An incognito context keeps all in memory.
  context: async ({ playwright, launchOptions }, use) => {
    const context = await playwright.chromium.launchPersistentContext(profile(), launchOptions);
    await use(context);
    await context.close();
  },
});

const keysOf = async (page) => Object.values((await page.evaluate(dumpStorage)).keys).map((key) => [key]);

function onDisk(files) {
  const folder = base.info().outputPath('input');
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  return Object.keys(files).map((name) => `${folder}/${name}`);
}

async function forgetEverything(ferry) {
  await ferry.page.getByRole('link', { name: 'Your data', exact: true }).click();
  await ferry.press('Forget everything');
  await ferry.press('Yes, forget it all');
  await expect(ferry.page.getByText('has forgotten everything')).toBeVisible();
}

test('no name is in the profile, and what a job has let go of has no key', async ({
  ferry,
  page,
  context,
  source,
  target,
}) => {
  const [served, filed] = [namedPatients(100, 'server'), namedPatients(100, 'files')];
  const sought = [...served.names, ...filed.names, ...served.ids, ...filed.ids];
  source.seed(served.resources);

  await ferry.open({ source: source.base, target: target.base });
  await ferry.fill({ Search: `Observation\nPatient?family=${served.patients[1].family}` });
  await ferry.press('Preview', 'planned');
  const spent = await keysOf(page);
  expect(Object.keys(findTraces(profile(), spent))).toHaveLength(1);
  await ferry.press('Start transfer', 'done');

  // A reload while the files are being read goes on from their copy.
  const asked = gate();
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(onDisk(filed.files));
  target.intercept = () => (asked.open(), new Promise(() => {}));
  await ferry.press('Preview', 'collecting');
  await asked.opened;
  expect(findTraces(profile(), sought)).toEqual({});
  const { family } = filed.patients[0];
  target.intercept = ({ body }, forward) => (body?.includes(family) ? outcome(422, family) : forward());
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await ferry.press('Resume', 'planned');
  const keys = await keysOf(page);
  await ferry.press('Start transfer', 'done-with-errors');
  expect(marksOn(target)).toHaveLength(398);

  // The keys that are left open only the search that the user typed, and the retry queue.
  const readable = JSON.stringify(await ferry.storage());
  expect([...served.patients, ...filed.patients].filter(({ id }) => readable.includes(id))).toEqual([
    filed.patients[0],
  ]);
  const kept = await keysOf(page);
  spent.push(...keys.filter((key) => !kept.some((other) => String(other) === String(key))));
  expect(spent).toHaveLength(2);
  expect(findTraces(profile(), [...sought, ...spent])).toEqual({});

  await forgetEverything(ferry);
  await context.close();
  expect(findTraces(profile(), [...sought, ...spent, ...kept])).toEqual({});
});

test('without private files the page says so, and Forget everything erases the plain text', async ({
  page,
  context,
  source,
  target,
}) => {
  const disable = 'delete StorageManager.prototype.getDirectory;';
  await context.addInitScript(disable);
  // A worker takes no init script.
  const folder = test.info().outputPath('site');
  cpSync('build', folder, { recursive: true });
  const workers = `${folder}/_app/immutable/workers`;
  for (const name of readdirSync(workers).filter((name) => name.endsWith('.js')))
    writeFileSync(`${workers}/${name}`, disable + readFileSync(`${workers}/${name}`, 'utf8'));
  const site = await serveStatic(folder);
  const ferry = new FerryPage(page, site.url);
  const { resources, names, files } = namedPatients(100);
  source.seed(resources);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  // This shows that the search finds what is there.
  expect(Math.max(...Object.values(findTraces(profile(), names)))).toBe(100);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(onDisk(files));
  await ferry.transfer();

  await page.getByRole('link', { name: 'Your data', exact: true }).click();
  await expect(page.getByText('gives Ferry no private files')).toBeVisible();
  await expect(page.getByText('have been stored here without encryption')).toBeVisible();
  await ferry.review('unsealed');
  await forgetEverything(ferry);
  await expect(page.getByText('have been stored here without encryption')).toBeHidden();
  await expect.poll(() => findTraces(profile(), names)).toEqual({});
  await context.close();
  await site.close();
  expect(findTraces(profile(), names)).toEqual({});
});
