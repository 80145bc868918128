import { expect, test } from '../support/fixtures';
import { bundle, records, resource, to } from '../support/resources';
import { marksOn } from '../support/target-graph';

test('what is left out, in the form or from the preview, is counted, and the job is done', async ({
  ferry,
  page,
  target,
}) => {
  const subject = to('Patient/p0');
  const data = [
    ...records(2, 2),
    resource('Flag/f', { meta: { security: [{ code: 'R' }] }, subject }),
    resource('Condition/c', {
      subject,
      evidence: [{ detail: [to('Observation/o0-0', { display: 'Secret' })] }],
    }),
  ];
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.setOptions({ 'Excluded labels': 'R, V' });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Warnings (1)')).toContainText(/V.*nothing that was read has this label/);

  const leftOut = page.getByRole('region', { name: 'Left out' });
  await ferry.openDetails();
  await ferry.type('Patient').click();
  await page.getByRole('button', { name: 'Patient/p1' }).click();
  await page.getByRole('checkbox', { name: 'Send Patient/p1', exact: true }).uncheck();
  await ferry.review('leave-out-buttons');
  await ferry.press('Update preview');
  await expect(leftOut).toContainText('Their record is left out with them: 2 more resources.');
  await ferry.openDetails();
  await page.getByRole('checkbox', { name: 'Send Observation', exact: true }).uncheck();
  await ferry.press('Update preview');
  await expect(leftOut).toContainText('Left out: 6 resources and 1 link.');
  await expect(page.getByLabel('Excluded types')).toHaveValue('Patient/p1, Observation');
  await ferry.review('left-out');

  await ferry.press('Start transfer', 'done');
  await expect(leftOut).toContainText('Left out: 6 resources and 1 link.');
  expect(marksOn(target)).toEqual(['Condition/c', 'Organization/clinic', 'Patient/p0']);
  expect([...target.dump().values()].join()).not.toContain('Secret');
});
