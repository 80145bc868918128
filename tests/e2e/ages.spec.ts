import { expect, test } from '../support/fixtures';
import { resource, to } from '../support/resources';
import { byMark } from '../support/target-graph';

test('ages are kept by the newest date, or by a given one', async ({ ferry, page, source, target }) => {
  const visit = { status: 'final', subject: to('Patient/kid'), effectiveDateTime: '2019-06-01' };
  source.seed([resource('Patient/kid', { birthDate: '2019-05-30' }), resource('Observation/o', visit)]);
  const daysOld = async () => {
    const [, today] = /becomes (\d{4}-\d\d-\d\d)/.exec(await ferry.job.textContent());
    return (Date.parse(today) - Date.parse(byMark(target).get('Patient/kid').birthDate)) / 86_400_000;
  };
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.setOptions({ 'The newest date becomes today': true });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText(
    'so that 2019-06-01, the newest in the data (Observation.effectiveDateTime of Observation/o)',
  );
  await expect(ferry.job).toContainText('Names and numbers go as they are.');
  await ferry.press('Start transfer', 'done');
  expect(await daysOld()).toBe(2);

  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.setOptions({ 'A given date becomes today': true, 'Date that becomes today': '2019-06-09' });
  const recipe = await ferry.saveRecipe();
  expect(recipe.transforms).toEqual([{ shift: { toToday: '2019-06-09' } }]);
  await ferry.open();
  await ferry.openRecipe(recipe);
  await ferry.openOptions();
  await expect(page.getByLabel('Date that becomes today')).toHaveValue('2019-06-09');
  await ferry.press('Preview', 'planned');
  await ferry.review('keep-ages');
  await ferry.press('Start transfer', 'done');
  expect([await daysOld(), target.dump().size]).toEqual([10, 2]);
});
