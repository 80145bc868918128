import { expect, test } from '../support/fixtures';
import { countsOn, guideFiles, tgz } from '../support/packages';

test('a package is named with what it lacks, and one press adds its examples', async ({
  ferry,
  page,
  target,
}) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    'guide.tgz': await tgz(guideFiles({ dependencies: { 'example.terms': '2.1.3' } })),
  });
  await ferry.press('Preview', 'planned');
  const packages = page.getByRole('region', { name: 'Packages' });
  await expect(packages).toContainText('example.fhir.guide@1.0.0, for R4. 3 examples are left out.');
  await expect(page.getByText('npm pack example.terms@2.1.3')).toBeVisible();
  await ferry.review('package');

  await ferry.press('Include the examples');
  await expect(ferry.job).toContainText('5 resources to write');
  await expect(packages).not.toContainText('left out');
  await expect(page.getByLabel('Include the examples of packages')).toBeChecked();
  await ferry.press('Start transfer', 'done');
  expect(countsOn(target)).toEqual({ ValueSet: 2, Patient: 1, Observation: 1, Bundle: 1 });
});
