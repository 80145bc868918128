import { expect, test } from '../support/fixtures';
import { bundle, resource, times, to } from '../support/resources';
import { marksOn } from '../support/target-graph';

test('a fixture is asked for in the form, counted in the preview, and is all that arrives', async ({
  ferry,
  page,
  target,
}) => {
  const subject = to('Patient/p');
  const data = [
    resource('Patient/p'),
    ...times(4, (n) => [
      resource(`Practitioner/dr${n}`),
      resource(`Condition/c${n}`, { subject, onsetDateTime: `202${n}`, recorder: to(`Practitioner/dr${n}`) }),
    ]).flat(),
    resource('Provenance/all', { target: times(4, (n) => to(`Condition/c${n}`)) }),
  ];
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.setOptions({ 'Newest per type': 'few' });
  await ferry.press('Preview');
  await expect(page.getByText('The number per type "few" is not a whole number above 0.')).toBeVisible();
  await page.getByLabel('Newest per type').fill('1');
  await ferry.press('Preview', 'planned');
  const fixture = page.getByRole('region', { name: 'Fixture' });
  await expect(fixture.getByRole('row', { name: 'Practitioner 0 1 3' })).toBeVisible();
  await expect(fixture).toContainText('Cut for listing too much of a record: 1 Provenance.');
  await ferry.review('fixture');

  await ferry.press('Start transfer', 'done');
  await expect(fixture).toContainText('Fixture: 2 chosen, 1 more that those refer to, and 7 cut.');
  expect(marksOn(target)).toEqual(['Condition/c3', 'Patient/p', 'Practitioner/dr3']);
  await page.reload();
  await expect(page.getByText("Each patient's newest 1 of each type")).toBeVisible();
});
