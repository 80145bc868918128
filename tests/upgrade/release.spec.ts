// A browser profile that the release really left, on disk, opened by today's app at the same address.
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { serveStatic } from '../../tools/serve/static-site';
import { findTraces, namedPatients } from '../storage/traces';
import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, times, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { expectOnTarget, marksOn } from '../support/target-graph';

const RELEASE = '37b70cb';
const PASSPHRASE = 'a long enough passphrase';

/** Each refers to the one before, so the three transactions go one at a time. */
const chain = times(500, (n) =>
  resource(`Observation/o${n}`, n > 0 ? { derivedFrom: [to(`Observation/o${n - 1}`)] } : {}),
);

function buildRelease() {
  const folder = resolve(`.cache/release-${RELEASE}`);
  if (existsSync(`${folder}/build/index.html`)) return `${folder}/build`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${RELEASE} | tar -x -C "${folder}"`);
  symlinkSync(resolve('node_modules'), `${folder}/node_modules`);
  execSync('npx svelte-kit sync && npx vite build', { cwd: folder, stdio: 'pipe' });
  return `${folder}/build`;
}

test.skip(spawnSync('git', ['cat-file', '-e', RELEASE]).status !== 0, `This clone lacks ${RELEASE}.`);

const writesOn = (target) => target.calls.splice(0).filter(({ hasData }) => hasData);

test(`a profile and a backup of ${RELEASE} go on as before`, async ({
  playwright,
  launchOptions,
  browser,
  serve,
  source,
}, info) => {
  const [finished, interrupted, refusing, waiting] = await Promise.all(
    times(4, () => serve({ firstId: 1000 })),
  );
  const folder = info.outputPath('site');
  cpSync(buildRelease(), folder, { recursive: true });
  const site = await serveStatic(folder);
  const openProfile = async () => {
    const context = await playwright.chromium.launchPersistentContext(
      info.outputPath('profile'),
      launchOptions,
    );
    return new FerryPage(await context.newPage(), site.url);
  };
  const data = records(30);
  source.seed(data);
  const copyTo = (target) => ({ source: source.base, query: 'Observation', target: target.base });
  const jobs = {};

  let ferry = await openProfile();
  await ferry.open(copyTo(finished));
  await ferry.transfer();
  jobs.finished = ferry.page.url();

  refusing.intercept = (call, forward) =>
    call.body?.includes('"Patient/p7"') ? outcome(422, 'no') : forward();
  await ferry.open(copyTo(refusing));
  await ferry.transfer('done-with-errors');
  jobs.refusing = ferry.page.url();
  refusing.intercept = (_, forward) => forward();

  await ferry.open(copyTo(waiting));
  await ferry.press('Preview', 'planned');
  jobs.waiting = ferry.page.url();

  await ferry.page.goto(`${site.url}linkage/`);
  await ferry.fill({ 'New passphrase': PASSPHRASE, 'Repeat the passphrase': PASSPHRASE });
  const [download] = await Promise.all([ferry.page.waitForEvent('download'), ferry.press('Save backup')]);
  const backup = readFileSync(await download.path());

  // The target commits the second transaction, and the browser never hears of it.
  const committed = gate();
  interrupted.onTransaction(2, (forward) => forward().then(() => (committed.open(), new Promise(() => {}))));
  await ferry.open({ target: interrupted.base });
  await ferry.chooseFiles({ 'chain.json': bundle(chain) });
  await ferry.transfer('running');
  await committed.opened;
  jobs.interrupted = ferry.page.url();
  await ferry.page.context().close();

  rmSync(folder, { recursive: true });
  cpSync('build', folder, { recursive: true });
  ferry = await openProfile();
  const show = async (name, state) => (await ferry.page.goto(jobs[name]), ferry.expectState(state));

  await show('interrupted', 'paused');
  await expect(
    ferry.page.getByRole('button', { name: 'Open recipe' }).or(ferry.page.getByLabel('Open recipe')).first(),
  ).toBeAttached();
  await ferry.press('Resume', 'done');
  expectOnTarget(interrupted, chain);
  await ferry.verify('match');
  await ferry.undo();
  expect(marksOn(interrupted)).toEqual([]);

  await show('refusing', 'done-with-errors');
  await ferry.press('Retry refused', 'done');
  expectOnTarget(refusing, data, { base: source.base });

  await show('waiting', 'planned');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(waiting, data, { base: source.base });
  await ferry.verify('match');

  writesOn(finished);
  await ferry.open(copyTo(finished));
  await ferry.transfer();
  expect(writesOn(finished)).toEqual([]);

  const other = new FerryPage(await browser.newPage(), site.url);
  await other.page.goto(`${site.url}linkage/`);
  await other.page
    .getByLabel('Backup file')
    .setInputFiles({ name: 'backup', mimeType: 'application/octet-stream', buffer: backup });
  await other.fill({ 'Passphrase of the backup': PASSPHRASE });
  await other.press('Restore backup');
  await expect(other.page.getByText('Restored the linkage of')).toBeVisible();
  await other.open(copyTo(finished));
  await other.transfer();
  expect(writesOn(finished)).toEqual([]);
  expectOnTarget(finished, data, { base: source.base });

  await show('finished', 'done');
  await ferry.verify('match');
  await ferry.undo();
  expect(marksOn(finished)).toEqual([]);
  await ferry.page.context().close();
  await site.close();
});

test(`Forget everything erases the names that ${RELEASE} left in a profile`, async ({
  playwright,
  launchOptions,
  target,
}, info) => {
  const [folder, profile] = [info.outputPath('site'), info.outputPath('profile')];
  cpSync(buildRelease(), folder, { recursive: true });
  const site = await serveStatic(folder);
  const openProfile = async () => {
    const context = await playwright.chromium.launchPersistentContext(profile, launchOptions);
    return new FerryPage(await context.newPage(), site.url);
  };
  const { names, files } = namedPatients(100);
  let ferry = await openProfile();
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(files);
  await ferry.transfer();
  await ferry.page.context().close();

  rmSync(folder, { recursive: true });
  cpSync('build', folder, { recursive: true });
  ferry = await openProfile();
  await ferry.page.goto(`${site.url}linkage/`);
  await expect(ferry.page.getByText('have been stored here without encryption')).toBeVisible();
  const traces = () => findTraces(profile, names);
  expect(Math.max(...Object.values(traces()))).toBe(100);
  await ferry.press('Forget everything');
  await ferry.press('Yes, forget it all');
  await expect(ferry.page.getByText('has forgotten everything')).toBeVisible();
  await expect.poll(traces).toEqual({});
  await ferry.page.context().close();
  expect(traces()).toEqual({});
  await site.close();
});
