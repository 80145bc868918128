// What the screen says when a job is ended, or has to stop.
import { dumpStorage } from '../storage/dump';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, times, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { expectOnTarget, marksOn } from '../support/target-graph';

const pass = (_, forward) => forward();

async function preview(ferry, target, data) {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.press('Preview', 'planned');
}

/** Starts the job, and reloads once the target has committed so many transactions and answered none. */
async function reloadWithUnanswered(ferry, target, count) {
  const allSent = gate();
  target.intercept = async ({ hasData }, forward) => {
    const reply = await forward();
    if (hasData && --count === 0) allSent.open();
    return hasData ? new Promise(() => {}) : reply;
  };
  await ferry.press('Start transfer', 'running');
  await allSent.opened;
  await ferry.page.reload();
  await ferry.expectState('paused');
  target.intercept = pass;
}

test('the counts tell what was on its way, after a reload and after Cancel', async ({ ferry, target }) => {
  await preview(
    ferry,
    target,
    times(1000, (n) => resource(`Device/d${n}`)),
  );
  await reloadWithUnanswered(ferry, target, 4);
  await ferry.expectCounts({ created: 0, 'may have arrived': 800 });

  target.intercept = () => outcome(401, 'expired');
  await ferry.press('Cancel', 'cancelled');
  await ferry.expectCounts({ 'may have arrived': 800, 'not written': 200 });
  await expect(ferry.alert).toContainText('800 resources were on their way');
  await ferry.review('cancelled-in-flight');

  target.intercept = pass;
  await ferry.press('Find out what arrived');
  await ferry.expectCounts({ created: 800, 'not written': 200 });
  await expect(ferry.alert).toBeHidden();
  expect(marksOn(target)).toHaveLength(800);
});

test('Cancel works while storage is full', async ({ ferry, page, target }) => {
  const data = records(2);
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(ferry.url);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 2e6 });
  await preview(ferry, target, data);
  await reloadWithUnanswered(ferry, target, 1);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  // Chromium looks at the quota again only for a write beyond the room that it last saw.
  await page.evaluate(async () => {
    const opening = indexedDB.open('filler');
    opening.onupgradeneeded = () => opening.result.createObjectStore('rows').add(new Uint8Array(3e6), 1);
    await new Promise((resolve) => (opening.onerror = opening.onsuccess = resolve));
  });
  await ferry.press('Resume');
  await expect(ferry.alert).toContainText('storage is full');
  await ferry.press('Cancel', 'cancelled');
  await page.reload();
  await ferry.expectState('cancelled');
  expect((await ferry.storage()).bodies).toEqual([]);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await ferry.press('Find out what arrived');
  await ferry.expectCounts({ created: data.length });
  await ferry.expectState('cancelled');
  expectOnTarget(target, data);
});

test('storage that was put back stops the job, and nothing is written twice', async ({
  ferry,
  page,
  target,
}) => {
  const data = records(2);
  await preview(ferry, target, data);
  const dump = await page.evaluate(dumpStorage);
  await ferry.press('Start transfer', 'done');
  await ferry.putBack(dump);
  await ferry.press('Start transfer', 'failed');
  await expect(ferry.alert).toContainText('put back to an earlier moment');
  await ferry.expectCounts({ unknown: data.length });
  await ferry.review('storage-put-back');
  expectOnTarget(target, data);
});

test('a retry sends one correction, and neither it nor an undo loses anything by Cancel', async ({
  ferry,
  page,
  serve,
}) => {
  const target = await serve({ refuse: ({ gender }) => (gender === 'x' ? 'No such gender' : undefined) });
  const patients = times(2, (n) => resource(`Patient/p${n}`, { gender: 'x' }));
  await preview(ferry, target, [...patients, resource('Flag/f', { subject: to('Patient/p0') })]);
  await ferry.press('Start transfer', 'done-with-errors');
  for (const [name, button] of [
    ['p1', 'Save for later'],
    ['p0', 'Save and retry'],
  ]) {
    await page.getByRole('link', { name: `Correct Patient/${name}` }).click();
    const field = page.getByLabel('Resource or bundle');
    await field.fill((await field.inputValue()).replace('"x"', '"other"'));
    await ferry.press(button);
  }
  await ferry.expectCounts({ created: 2, refused: 1 });
  await ferry.expectState('done-with-errors');

  for (const buttons of [['Retry refused'], ['Undo', 'Confirm undo']]) {
    target.intercept = () => outcome(401, 'expired');
    for (const button of buttons) await ferry.press(button);
    await expect(ferry.alert).toBeVisible();
    await ferry.press('Cancel', 'done-with-errors');
    await ferry.expectCounts({ created: 2, refused: 1 });
  }
  target.intercept = pass;
  await ferry.press('Retry refused', 'done');
  expect(marksOn(target)).toEqual(['Flag/f', 'Patient/p0', 'Patient/p1']);

  target.intercept = async ({ body }, forward) =>
    body?.includes('DELETE') ? outcome(401, 'expired') : forward();
  await ferry.press('Undo');
  await ferry.press('Confirm undo', 'paused');
  await ferry.press('Cancel', 'done');
  await expect(ferry.job.getByRole('status').first()).toHaveText('Undo stopped');
  await ferry.expectCounts({ 'not reached': 3 });
  await ferry.review('undo-stopped');
});
