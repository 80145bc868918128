// A cohort, record numbers and the options for a target in use, as the form says them.
import { writeFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { MARK, resource, to } from '../support/resources';
import { marksOn } from '../support/target-graph';

const MRN = 'https://example.org/mrn';
const patient = (id, value, mark = `Patient/${id}`) =>
  resource(`Patient/${id}`, {
    identifier: [
      { system: MARK, value: mark },
      { system: MRN, value },
    ],
  });

test('a cohort and a dropped list are copied, and every option lasts through a recipe', async ({
  ferry,
  page,
  source,
  target,
}, info) => {
  const ill = resource('Condition/c', { subject: to('Patient/a'), code: { coding: [{ code: 'ill' }] } });
  source.seed([patient('a', '001'), patient('b', '002'), patient('c', '2'), ill]);
  target.seed([patient('own', '002', 'theirs')]);
  const options = page.locator('form details.card > summary');
  await ferry.open({ source: source.base, target: target.base });

  writeFileSync(info.outputPath('list.csv'), 'No.;Akte\r\n2;="002"\r\n;\r\n3;009\r\n');
  await ferry.drop([info.outputPath('list.csv')]);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('several columns: 1 (No.), 2 (Akte)');
  await ferry.fill({ Column: 'Akte', Cohort: 'Condition?code=ill', 'Their identifier system': MRN });
  await expect(page.getByText(/2 record numbers:\s+002, 009\. Column 2 \(Akte\) is read/)).toBeVisible();
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('Record number 009');

  // A choice in the preview shows in the form, and outlasts a change to that.
  await ferry.press("Use the target's own");
  await expect(options).toContainText("The target's own");
  await expect(options).not.toContainText('Sync');
  await ferry.setOptions({
    Sync: true,
    'Ask first above': '0',
    'Where the target allows it': true,
    'Recipe name': 'Study 7',
    'Read everything': true,
    'Further types': 'Encounter, Device',
    'Identifier systems that count': MRN,
  });
  await page.locator('form details.card').getByRole('combobox').first().selectOption('target');
  await expect(options).toContainText('Sync: deletes');
  for (const label of ['Source server', 'Search', 'Target server', 'Choose files'])
    await expect(page.getByLabel(label)).toHaveCount(1);
  await ferry.review('cohort-form');
  const recipe = await ferry.saveRecipe();
  expect(recipe).toMatchObject({
    name: 'Study 7',
    source: { search: [], cohort: ['Condition?code=ill'], recordNumbers: ['002', '009'], recordSystem: MRN },
    options: {
      match: true,
      matchTypes: ['Encounter', 'Device'],
      matchSystems: [MRN],
      conflicts: { edited: 'target' },
      sync: true,
      maxDeletePercent: 0,
      referrerSearch: 'where-possible',
      full: true,
    },
  });

  await ferry.open();
  Object.assign(recipe.options, {
    updateMatches: true,
    conflicts: { '0123456789ab': 'skip', other: 'skip', edited: 'target' },
  });
  await ferry.openRecipe(recipe);
  await expect(page.getByText('1 conflict settled')).toBeVisible();
  await ferry.setOptions({ 'Write over matches': false });
  delete recipe.options.updateMatches;
  await ferry.transfer('done-with-errors');
  expect(marksOn(target)).toEqual(['Condition/c', 'Patient/a', 'theirs']);
  await page.reload();
  await ferry.press('Run again', 'planned');
  expect(await ferry.saveRecipe()).toEqual(recipe);

  // Also once the form has been changed, a withdrawal is no copy.
  await ferry.openRecipe({ source: { url: source.base }, target: { url: target.base }, withdraw: ['a'] });
  await expect(page.getByRole('region', { name: 'Withdrawal' })).toContainText('Patient/a');
  await ferry.fill({ 'Target server': `${target.base}/` });
  expect(await ferry.saveRecipe()).toMatchObject({ withdraw: ['a'], source: { search: [] } });
  await ferry.press('Preview');
  await expect(page.getByRole('heading', { name: 'Withdraw a patient' })).toBeVisible();
  await ferry.expectState('planned');
});
