import { filesInZip } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource } from '../support/resources';
import { byMark, expectOnTarget } from '../support/target-graph';

test('kept ids, a tag and a shift show in the preview, and outlast a reload', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const born = (birthDate, more) => [
    resource('Patient/p', { birthDate, ...more }),
    resource('Patient/undated', more),
  ];
  source.seed(born('2010-05-06'));
  target.seed([resource('Patient/p', {}, 'stranger')]);
  await ferry.open({ source: source.base, query: 'Patient', target: target.base });
  await ferry.setOptions({ 'Kept ids': true });
  await ferry.setOptions({ 'Tag system': 'urn:tags', 'Tag code': '<b>demo</b>', 'Shift dates by': '-2' });
  await page.getByLabel('weeks').check();
  await ferry.press('Preview', 'planned');
  await page.reload();
  for (const text of ['Kept: the', '<b>demo</b> of urn:tags', 'Shifted 2 weeks back', '2010-04-22'])
    await expect(ferry.job).toContainText(text);
  await expect(ferry.list('Conflicts (1)')).toContainText('The target already holds Patient/p');
  await expect(page.getByLabel('Shift dates by')).toHaveValue('-2');

  await page.getByLabel('Overwrite the 1 resource').click();
  await expect(ferry.list('To be overwritten on the target (1)')).toBeVisible();
  await expect(ferry.job).toContainText('of that system. Some servers, such as HAPI');
  await ferry.review('options');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(
    target,
    born('2010-04-22', { meta: { tag: [{ system: 'urn:tags', code: '<b>demo</b>' }] } }),
  );
  expect(byMark(target).get('Patient/p').id).toBe('p');

  await ferry.open({ source: source.base, query: 'Patient', target: target.base });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('The target has had data with shifted dates.');
  await expect(page.getByRole('button', { name: 'Start transfer' })).toBeDisabled();
  await ferry.review('weaker-settings');
  await page.getByLabel('Send it with these weaker settings').check();
  await ferry.press('Start transfer', 'done');
  expect(byMark(target).get('Patient/p').birthDate).toBe('2010-05-06');
});

test('a search is saved as a zip, which Ferry reads back', async ({ ferry, page, source, target }) => {
  const data = records(3);
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Observation' });
  const zip = await ferry.download('PUT bundles', 'XML');
  await ferry.expectCounts({ 'in the zip': data.length });
  await ferry.review('download');
  expect([...filesInZip(zip).keys()]).toEqual([
    '000-shared.xml',
    '001-patient.xml',
    '002-patient.xml',
    '003-patient.xml',
  ]);
  await page.reload();
  await expect(ferry.job).toContainText('kept only in the tab that made it');

  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'ferry.zip': zip });
  await ferry.transfer();
  expectOnTarget(target, data);
});

test('a document is stored whole by choice, and files of another release are pointed out', async ({
  ferry,
  target,
}) => {
  const entries = [resource('Composition/c'), resource('MedicationOrder/m', { dateWritten: '2015' })];
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'letter.json': bundle(entries, 'document') });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Warnings (1)')).toContainText('They look like FHIR DSTU2, not R4.');
  await ferry.setOptions({ 'Store documents and messages whole': true });
  await ferry.transfer();
  const held = [...target.dump().values()].map((text) => JSON.parse(text));
  expect(held).toMatchObject([
    { resourceType: 'Bundle', entry: entries.map((item) => ({ resource: item })) },
  ]);
});
