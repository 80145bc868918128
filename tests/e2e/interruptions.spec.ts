import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, times, to } from '../support/resources';
import { dropConnection, gate } from '../support/server';
import { expectOnTarget } from '../support/target-graph';

/** Each refers to the one before, so the three transactions go one at a time. */
const chain = times(500, (n) =>
  resource(`Observation/o${n}`, n > 0 ? { derivedFrom: [to(`Observation/o${n - 1}`)] } : {}),
);

/** Starts the chain and holds its second transaction. Gives the function that lets that one through. */
async function startAndHold(ferry, target) {
  const [arrived, released, answered] = [gate(), gate(), gate()];
  target.onTransaction(2, async (forward) => {
    arrived.open();
    await released.opened;
    return forward().finally(answered.open);
  });
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'chain.json': bundle(chain) });
  await ferry.transfer('running');
  await arrived.opened;
  return () => (released.open(), answered.opened);
}

async function openInNewTab(ferry, url = ferry.page.url()) {
  const tab = new FerryPage(await ferry.page.context().newPage(), ferry.url);
  await tab.page.goto(url);
  return tab;
}

async function closeAndReopen(ferry) {
  const url = ferry.page.url();
  await ferry.page.close();
  return openInNewTab(ferry, url);
}

test('Pause stops the writing, even with a request hanging, and Resume completes it', async ({
  ferry,
  page,
  target,
}) => {
  const release = await startAndHold(ferry, target);
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '200');
  await expect(page.getByRole('progressbar')).toHaveAttribute('max', '500');
  await ferry.press('Pause', 'paused');
  await release();
  expect(target.calls.filter(({ hasData }) => hasData)).toHaveLength(2);
  await ferry.press('Resume', 'done');
  await ferry.expectCounts({ created: 500 });
  expectOnTarget(target, chain);
});

for (const moment of ['before', 'after']) {
  test(`a closed tab resumes, when its last transaction reaches the target ${moment} that`, async ({
    ferry,
    target,
  }) => {
    const release = await startAndHold(ferry, target);
    const tab = await closeAndReopen(ferry);
    if (moment === 'before') await release();
    await tab.expectState('paused');
    await tab.press('Resume', 'done');
    await release();
    await tab.expectCounts({ created: 500 });
    expectOnTarget(target, chain);
  });
}

test('a job can be cancelled after its tab was closed, and leaves no receipt and nothing staged', async ({
  ferry,
  target,
}) => {
  const release = await startAndHold(ferry, target);
  const tab = await closeAndReopen(ferry);
  await tab.expectState('paused');
  await tab.press('Cancel', 'cancelled');
  await release();
  await tab.expectCounts({ created: 200, 'not written': 300 });
  expectOnTarget(target, chain.slice(0, 200));
  expect(await tab.storage()).toMatchObject({ bodies: [], heads: [], transactions: [], lanes: [] });
});

test('a second tab shows the running job, and can take it over', async ({ ferry, target }) => {
  const release = await startAndHold(ferry, target);
  const tab = await openInNewTab(ferry);
  await tab.expectState('running');
  await tab.press('Pause', 'paused');
  await release();
  await tab.press('Resume', 'done');
  await ferry.expectState('done');
  expectOnTarget(target, chain);
});

test('a dropped connection, which Chromium answers by resending, duplicates nothing', async ({
  ferry,
  target,
}) => {
  target.onTransaction(2, (forward) => forward().then(dropConnection));
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'chain.json': bundle(chain) });
  await ferry.transfer();
  expectOnTarget(target, chain);
});

for (const kind of ['a search', 'files']) {
  test(`collecting ${kind} resumes after the tab was closed`, async ({ ferry, source, target }) => {
    const data = records(60);
    source.seed(data);
    const arrived = gate();
    const stalled = kind === 'files' ? target : source;
    const healthy = stalled.intercept;
    stalled.intercept = ({ url }, forward) =>
      kind === 'files' || url.includes('_id=') ? (arrived.open(), new Promise(() => {})) : forward();
    await ferry.open({ source: source.base, query: 'Observation', target: target.base });
    if (kind === 'files') await ferry.chooseFiles({ 'a.json': bundle(data) });
    await ferry.press('Preview', 'collecting');
    await arrived.opened;

    const tab = await closeAndReopen(ferry);
    stalled.intercept = healthy;
    await tab.expectState('paused');
    await tab.press('Resume', 'planned');
    await tab.press('Start transfer', 'done');
    expectOnTarget(target, data);
  });
}

test('the job goes on while the user looks at the jobs page', async ({ ferry, page, target }) => {
  const release = await startAndHold(ferry, target);
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(page.getByRole('list', { name: 'Jobs by recipe' })).toContainText('Writing 200 written');
  await release();
  await expect(page.getByRole('list', { name: 'Jobs by recipe' })).toContainText('Done 500 written');
  expectOnTarget(target, chain);
});

test('the second half of a double click does not press the button that has appeared', async ({
  ferry,
  page,
  target,
}) => {
  const release = await startAndHold(ferry, target);
  for (const name of ['Pause', 'Cancel'])
    await page.getByRole('button', { name }).dispatchEvent('click', { detail: 2 });
  await release();
  await ferry.expectState('done');
  expectOnTarget(target, chain);
});
