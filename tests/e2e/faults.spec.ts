import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { answerHugely, ENCODINGS } from '../support/huge-reply';
import { bundle, records, resource, times, to } from '../support/resources';
import { dropConnection, gate, outcome } from '../support/server';
import { expectOnTarget } from '../support/target-graph';

/** Each refers to the one before, so the transactions go one at a time. */
const chain = (length, elements = {}) =>
  times(length, (n) =>
    resource(`Observation/o${n}`, {
      ...elements,
      ...(n > 0 && { derivedFrom: [to(`Observation/o${n - 1}`)] }),
    }),
  );

async function preview(ferry, target, data) {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.press('Preview', 'planned');
}

for (const [profile, promise] of [
  ['firely', 'Exactly once, under ids that the target assigns.'],
  ['azure-cosmos', 'Exactly once, under derived ids.'],
  ['medplum', 'Sent once, with no promise of exactly once.'],
]) {
  test(`the preview states the guarantee on ${profile}, and the job completes there`, async ({
    ferry,
    serve,
  }) => {
    const target = await serve({ profile, behaviour: { throttleEvery: 150 } });
    await preview(ferry, target, records(50));
    // Only the weaker promise is shown unasked.
    if (profile !== 'medplum') await ferry.openDetails();
    await expect(ferry.job).toContainText(promise);
    await ferry.review(`preview-${profile}`);
    expect(target.writes()).toEqual([]);
    await ferry.press('Start transfer', 'done');
    await expect(ferry.job).toContainText(promise);
    expectOnTarget(target, records(50));
  });
}

test('derived ids can be chosen', async ({ ferry, page, target }) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(records(2)) });
  await ferry.setOptions({ 'Derived ids': true });
  await ferry.transfer();
  expectOnTarget(target, records(2));
  for (const address of target.dump().keys()) expect(address).toMatch(/\/[\da-f-]{36}$/);
  await page.reload();
  await expect(page.getByLabel('Derived ids')).toBeChecked();
});

test("a refusal shows the target's OperationOutcome as text, and can be retried after a reload", async ({
  ferry,
  page,
  serve,
}) => {
  let refusal = 'No <img src=x> for this clinic';
  const target = await serve({
    refuse: ({ identifier }) => (identifier[0].value === 'Patient/p3' ? refusal : undefined),
  });
  await preview(ferry, target, records(500));
  await ferry.press('Start transfer', 'done-with-errors');
  await ferry.expectCounts({ created: 1997, refused: 1, 'held back': 3 });
  await page.getByText("The target's OperationOutcome").click();
  await expect(ferry.job.locator('pre')).toContainText(refusal);
  await ferry.review('refused');

  refusal = undefined;
  await page.reload();
  await ferry.press('Retry refused', 'done');
  await ferry.expectCounts({ created: 2001, refused: 0, 'held back': 0 });
  expectOnTarget(target, records(500));
  expect((await ferry.storage()).bodies).toEqual([]);
});

test("Chromium's own resend is noticed where nothing can prevent it, and left to the user", async ({
  ferry,
  serve,
}) => {
  const target = await serve({ profile: 'medplum' });
  target.onTransaction(2, (forward) => forward().then(dropConnection));
  await preview(ferry, target, records(2));
  await ferry.press('Start transfer', 'done-with-errors');
  await expect(ferry.list('Outcome unknown')).toContainText(/Patient\/p0.*sent its request twice/);
  await ferry.review('unknown');

  const patients = [...target.dump().keys()].filter((address) => address.startsWith('Patient'));
  expect(patients).toHaveLength(4);
  patients.forEach(target.remove);
  await ferry.press('The target has none of the unknown');
  await ferry.press('Retry refused', 'done');
  expectOnTarget(target, records(2));
});

test('a job waits while the computer is offline, and goes on by itself', async ({
  ferry,
  context,
  target,
}) => {
  const [arrived, released] = [gate(), gate()];
  target.onTransaction(2, (forward) => forward().finally(() => (arrived.open(), released.opened)));
  await preview(ferry, target, chain(500));
  await ferry.press('Start transfer', 'running');
  await arrived.opened;
  await context.setOffline(true);
  released.open();
  await expect(ferry.job).toContainText('This computer is offline');
  await ferry.review('offline');
  // Longer than the attempts that a server which does not answer would get.
  await ferry.page.waitForTimeout(20_000);
  await ferry.expectState('running');
  await context.setOffline(false);
  await ferry.expectState('done');
  expectOnTarget(target, chain(500));
});

test('a 429 whose Retry-After the page may not read is waited out all the same', async ({
  ferry,
  target,
}) => {
  const headers = { 'Retry-After': '3600', 'Access-Control-Expose-Headers': 'ETag' };
  target.onTransaction(2, () => outcome(429, 'slow down', headers));
  await preview(ferry, target, chain(500));
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, chain(500));
});

test('two tabs that press Start at once write everything once', async ({ ferry, context, target }) => {
  await preview(ferry, target, chain(500));
  const other = new FerryPage(await context.newPage(), ferry.url);
  await other.page.goto(ferry.page.url());
  await other.expectState('planned');
  const start = ({ page }) => page.getByRole('button', { name: 'Start transfer' }).elementHandle();
  const buttons = await Promise.all([start(ferry), start(other)]);
  await Promise.all(buttons.map((button) => button.evaluate((element) => element.click())));
  await Promise.all([ferry.expectState('done'), other.expectState('done')]);
  expectOnTarget(target, chain(500));
});

test('full storage stops a preview with the cause, and nothing is written', async ({
  ferry,
  page,
  context,
  source,
  target,
}) => {
  const data = times(300, (n) =>
    resource(`Device/d${n}`, { note: [{ text: times(300, () => crypto.randomUUID()).join() }] }),
  );
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Device', target: target.base });
  const session = await context.newCDPSession(page);
  const setQuota = (quotaSize) =>
    session.send('Storage.overrideQuotaForOrigin', { origin: new URL(ferry.url).origin, quotaSize });
  await setQuota(500_000);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('storage is full');
  expect(target.writes()).toEqual([]);

  await setQuota(undefined);
  await ferry.open({ source: source.base, query: 'Device', target: target.base });
  await ferry.transfer();
  expectOnTarget(target, data);
});

for (const encoding of ENCODINGS) {
  test(`a ${encoding} reply of 600 MB is refused once, for its size`, async ({ ferry, source, target }) => {
    answerHugely(source, encoding);
    await ferry.open({ source: source.base, query: 'Patient', target: target.base });
    await ferry.press('Preview', 'failed');
    await expect(ferry.alert).toContainText(/reply is larger than 210 MB.*_count=10/);
    expect(source.calls.filter(({ url }) => url.includes('/Patient?'))).toHaveLength(1);
  });
}

test('a source that drops its connections at a late page is waited for, in plain sight', async ({
  ferry,
  serve,
  target,
}) => {
  const source = await serve({ maxPageSize: 2 });
  source.seed(records(40, 0));
  let isAway;
  source.intercept = ({ url }, forward) => {
    if (url.includes('offset=36')) isAway ??= true;
    return isAway ? dropConnection() : forward();
  };
  await ferry.open({ source: source.base, query: 'Patient', target: target.base });
  await ferry.press('Preview');
  await expect(ferry.job).toContainText('The source is busy or away');
  isAway = false;
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, records(40, 0));
});
