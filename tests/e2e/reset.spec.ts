import { expect, test } from '../support/fixtures';
import { bundle, records } from '../support/resources';
import { byMark, expectOnTarget } from '../support/target-graph';

test('a reset names what differs, and restores it', async ({ ferry, target }) => {
  const data = records(2);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'set.json': bundle(data) });
  await ferry.setOptions({ Reset: true });
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('needs a name for their data set');
  await ferry.setOptions({ 'Data set name': 'patients' });
  await ferry.transfer();
  await target.edit(`Patient/${byMark(target).get('Patient/p1').id}`, { active: false });

  await ferry.press('Run again', 'planned');
  await expect(ferry.list('Different on the target')).toContainText('differs in Patient.active');
  await ferry.review('reset');
  expect((await ferry.saveRecipe()).options).toMatchObject({ reset: true, ids: 'derived' });
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
});
