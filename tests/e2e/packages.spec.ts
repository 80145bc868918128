import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from '../support/fixtures';
import { held, observation, patient } from '../support/in-use';
import { countsOn, filesOf, guideFiles, manifest, tgz, under } from '../support/packages';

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
  await expect(ferry.job).toContainText('5 resources will go');
  await expect(packages).not.toContainText('left out');
  await expect(page.getByLabel('Include the examples of packages')).toBeChecked();
  await ferry.press('Start transfer', 'done');
  expect(countsOn(target)).toEqual({ ValueSet: 2, Patient: 1, Observation: 1, Bundle: 1 });
});

test('folders that are all called package stay apart, and one of another release stops the job', async ({
  ferry,
  page,
  target,
}, info) => {
  function unpack(who, more = {}) {
    const examples = filesOf([patient('example', who), observation('o', 'example', who)], 'example/');
    const files = { ...examples, 'package.json': manifest({ name: `example.${who}`, ...more }) };
    for (const [path, text] of Object.entries(under(`${who}/package/`, files))) {
      mkdirSync(dirname(info.outputPath(path)), { recursive: true });
      writeFileSync(info.outputPath(path), text);
    }
    return info.outputPath(who, 'package');
  }
  await ferry.open({ target: target.base });
  await ferry.drop([unpack('r5', { fhirVersions: ['5.0.0'] })]);
  await ferry.press('Preview', 'failed');
  await expect(ferry.job).toContainText('example.r5@1.0.0 is for FHIR R5, and the target is R4.');
  await expect(page.getByRole('button', { name: 'Start transfer' })).toHaveCount(0);
  await ferry.review('package of another release');

  await ferry.drop([unpack('a'), unpack('b')]);
  await expect(page.getByText('The source is 6 files')).toBeVisible();
  await ferry.drop([unpack('c')]);
  await expect(page.getByText('The source is 9 files')).toBeVisible();
  await ferry.press('Preview', 'planned');
  await ferry.press('Include the examples');
  await expect(ferry.job).toContainText('6 resources will go');
  await ferry.review('three packages');
  await ferry.press('Start transfer', 'done');
  const numbers = new Map(
    held(target, 'Patient').map(({ id, identifier }) => [`Patient/${id}`, identifier[0].value]),
  );
  const whose = held(target, 'Observation').map(
    ({ code, subject }) => code.text + numbers.get(subject.reference),
  );
  expect(whose.sort()).toEqual(['aa', 'bb', 'cc']);
});
