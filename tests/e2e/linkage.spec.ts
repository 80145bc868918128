import { listen } from '../../tools/sandbox/index';
import { expect, test } from '../support/fixtures';
import { records } from '../support/resources';

const patientsOn = (server) => [...server.dump().keys()].filter((one) => one.startsWith('Patient/')).length;

test('moves linkage after a sample, withdraws a patient there, and lifts that', async ({
  ferry,
  page,
  source,
  target,
  serve,
}) => {
  const openLinkage = () => page.getByRole('link', { name: 'Your data', exact: true }).first().click();
  const sample = page.getByRole('group', { name: 'The sample' });
  source.seed(records(3, 1));
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  await openLinkage();

  await ferry.fill({ 'New URL': (await serve()).base });
  await ferry.press('Check a sample');
  await expect(sample).toContainText(/cannot be moved.*0 with the recorded version and time, 7 missing/s);
  await expect(page.getByRole('button', { name: 'Move linkage' })).toHaveCount(0);

  const listener = await listen(target.handle, {});
  const moved = `${listener.origin}/fhir`;
  await target.close();
  await ferry.fill({ 'New URL': moved });
  await expect(sample).toHaveCount(0);
  await ferry.press('Check a sample');
  await expect(sample).toContainText(/same server.*7 with the recorded version and time/s);
  await ferry.review('linkage-move');
  await ferry.press('Move linkage');
  await expect(page.getByLabel('Copied to')).toHaveValue(moved);

  await ferry.fill({ 'Patient id': 'Patient/p1' });
  await ferry.press('Preview withdrawal', 'planned');
  await ferry.press('Withdraw from the target');
  await ferry.press('Confirm withdrawal', 'done');
  expect(patientsOn(target)).toBe(2);

  await openLinkage();
  await expect(page.getByText(`1 patient withdrawn from ${moved}`)).toBeVisible();
  await ferry.press('Forget everything');
  await expect(page.getByText('It also lifts the withdrawal of 1 patient')).toBeVisible();
  await ferry.press('Keep it');
  for (const [id, answer] of [
    ['p0', 'is not'],
    ['p1', 'is'],
  ]) {
    await ferry.fill({ 'Patient id': id });
    await ferry.press('Check the list');
    await expect(page.getByText(`${id} ${answer} withdrawn from`)).toBeVisible();
  }
  await ferry.press('Lift');
  await ferry.review('linkage-lift');
  await ferry.press('Yes, lift it');
  await expect(page.getByText('Lifted.')).toBeVisible();

  await ferry.open({ source: source.base, query: 'Observation', target: moved });
  await ferry.transfer();
  expect(patientsOn(target)).toBe(3);
  await listener.close();
});
