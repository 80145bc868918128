import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { resource, times, to } from '../support/resources';
import { outcome } from '../support/server';

const data = times(3, (n) => [
  resource(`Patient/p${n}`, {
    name: [{ family: `Quill${'abc'[n]}`, given: ['Zebulon'] }],
    birthDate: `196${n}-03-09`,
  }),
  resource(`Observation/o${n}`, {
    status: 'final',
    code: { coding: [{ system: 'http://loinc.org', code: '1-8', display: 'Test of Zebulon Quilla' }] },
    subject: to(`Patient/p${n}`),
    valueInteger: n,
  }),
]).flat();

test('shows, saves and prints a record, and traces from it and from a research id', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(data);
  await ferry.open();
  await ferry.openRecipe({
    source: { url: source.base, search: ['Observation'] },
    transforms: [{ deidentify: 'pseudonymize' }],
    target: { url: target.base },
  });
  await ferry.transfer();
  const [observation, text] = [...target.dump()].find(([, one]) => JSON.parse(one).valueInteger === 1);
  const patient = JSON.parse(text).subject.reference;

  await ferry.press('Disclosure record');
  const row = page.getByRole('row', { name: patient });
  await expect(row).toContainText('1 Observation, 1 Patient');
  await expect(page.getByRole('region', { name: 'Leak check' })).toContainText(
    'Observation.code.coding.display',
  );
  const download = page.waitForEvent('download');
  await ferry.press('Save as JSON');
  const saved = readFileSync(await (await download).path(), 'utf8');
  expect(JSON.parse(saved).total.sent).toBe(6);
  expect(saved + (await page.content())).not.toContain('Zebulon');

  await row.getByRole('button').click();
  await expect(row).toContainText('Zebulon Quillb, born 1961-03-09');
  await ferry.review('disclosure');
  await ferry.press('Trace all to the source');
  await expect(page.getByText('This copy names 3 real patients')).toBeVisible();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('button').or(page.getByRole('navigation'))).toHaveCount(0);
  await page.emulateMedia({ media: 'screen' });

  source.intercept = ({ headers }, forward) =>
    headers.has('Authorization') ? forward() : outcome(401, 'Who?');
  await page.getByRole('link', { name: 'Trace back' }).click();
  await ferry.fill({ 'Research id': observation });
  await ferry.press('Trace');
  const result = page.getByRole('group', { name: 'Result of tracing' });
  await result.getByRole('combobox').selectOption('Bearer token');
  await result.getByLabel('Token', { exact: true }).fill('secret');
  await ferry.review('trace-sign-in');
  await ferry.press('Try again');
  await expect(result).toContainText('Zebulon Quillb');
  await ferry.review('trace');
  await ferry.fill({ 'Research id': 'Patient/' });
  await expect(result).toBeHidden();
  expect(JSON.stringify(await ferry.storage())).not.toContain('Zebulon');
});
