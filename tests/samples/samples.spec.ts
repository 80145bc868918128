// Drops folders of smart-on-fhir/generated-sample-data on the page. FHIR_SAMPLES names where they are.
// The data is Boston Children's Hospital's, under Apache 2.0, and is not in this repository.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/fixtures';

const FOLDERS = {
  'r4-synthea': { release: 'R4', entries: 418, resources: 412, isValid: true },
  'r4-synthea-gz': { release: 'R4', entries: 6400, resources: 6380, isValid: true },
  'stu3-smart': { release: 'STU3', resources: 999 },
  'stu3-pro': { release: 'STU3', entries: 56, resources: 48 },
  'stu3-custom': { release: 'STU3', resources: 1, missing: 'Patient/' },
  'stu3-synthea': { release: 'STU3', resources: 206, isValid: true },
  'dstu2-synthea': { release: 'DSTU2', resources: 203 },
  'dstu2-xml': { release: 'DSTU2', resources: 468 },
  'dstu2-custom': { release: 'DSTU2', resources: 83, missing: 'Practitioner/SMART-1234' },
};

function pathOf(folder) {
  if (!process.env.FHIR_SAMPLES)
    throw new Error('Set FHIR_SAMPLES to the folder that holds the sample folders.');
  return join(process.env.FHIR_SAMPLES, folder);
}

function expectLinksToResolve(target) {
  const held = target.dump();
  const links = [...held.values()].flatMap((text) => [
    ...text.matchAll(/"reference":"([^#"][^"]*)"|"url":"\/?(Binary\/[^"]*)"/g),
  ]);
  const local = links.map(([, reference, url]) => reference ?? url).filter((link) => !/^https?:/.test(link));
  expect(local.filter((link) => !held.has(link))).toEqual([]);
}

for (const [folder, { release, resources, entries = resources, missing, isValid }] of Object.entries(
  FOLDERS,
)) {
  test(`${folder} gives its count of ${resources}`, async ({ ferry, page, serve }) => {
    const target = await serve({ release, firstId: 1_000_000_000 });
    const path = pathOf(folder);
    await ferry.open({ target: target.base });
    await ferry.drop([path]);
    await ferry.press('Preview', 'planned');
    await expect(ferry.job).toContainText(new RegExp(`\\b${entries.toLocaleString('en')} resources? read`));
    await expect(ferry.job).not.toContainText('look like FHIR');
    await expect(ferry.job).toContainText(isValid ? 'found no errors' : `not valid FHIR ${release}`);
    await ferry.press('Start transfer', missing ? 'done-with-errors' : 'done');
    const created = target.dump().size;
    await ferry.expectCounts({ created, refused: 0, 'held back': missing ? resources - created : 0 });

    if (missing) {
      await expect(ferry.list('Missing (1)')).toContainText(missing);
      await ferry.press('Preview', 'planned');
      await page.getByLabel('Unlink').click();
      await ferry.press('Start transfer', 'done');
    }
    expect(target.dump().size).toBe(resources);
    expectLinksToResolve(target);

    if (missing) return;
    await ferry.chooseFiles(
      readdirSync(path)
        .toReversed()
        .map((name) => join(path, name)),
    );
    await ferry.transfer();
    await ferry.expectCounts({ created: 0, skipped: resources });
  });
}

for (const [folder, release] of [
  ['r4-synthea', 'STU3'],
  ['r4-synthea', 'R5'],
  ['stu3-smart', 'R4'],
  ['stu3-synthea', 'R4'],
  ['dstu2-synthea', 'STU3'],
  ['dstu2-xml', 'R4'],
]) {
  test(`${folder} does not pass for ${release}`, async ({ ferry, serve }) => {
    await ferry.open({ target: (await serve({ release })).base });
    await ferry.drop([pathOf(folder)]);
    await ferry.press('Preview', 'planned');
    await expect(ferry.job).toContainText(`They look like FHIR ${FOLDERS[folder].release}`);
  });
}
