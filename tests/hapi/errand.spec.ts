import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBundles } from '../bench/data/layouts.js';
import { population } from '../bench/data/population.js';
import { expect, test } from './fixtures';
import { expectSameGraph, resourcesIn } from './shape';

const SYNTHEA = join(process.env.FHIR_SAMPLES ?? '../shared/samples', 'r4-synthea');

/** Synthea's own files where there are samples, and otherwise generated ones of their shape. */
function findFolder(spare) {
  if (existsSync(SYNTHEA)) return SYNTHEA;
  mkdirSync(spare, { recursive: true });
  writeBundles(spare, population(400, 'full'));
  return spare;
}

test('a new user loads a Synthea folder into HAPI', async ({ ferry, page, target }) => {
  const folder = findFolder(test.info().outputPath('synthea'));
  const names = readdirSync(folder);
  const sent = resourcesIn(names.map((name) => readFileSync(join(folder, name), 'utf8')));
  const observations = [...sent.values()].filter(({ resourceType }) => resourceType === 'Observation').length;

  await ferry.open();
  await page.getByLabel('Choose a folder').setInputFiles(folder);
  await expect(page.getByText(`The source is ${names.length} files`)).toBeVisible();
  await ferry.fill({ 'Target server': target.base });
  await ferry.review('synthea-1-form');

  await ferry.press('Preview', 'planned');
  await expect(ferry.destination).toHaveText(
    `${sent.size} resources will go to HAPI FHIR Server at ${target.base}`,
  );
  await ferry.openDetails();
  await expect(ferry.type('Observation')).toHaveText(`Observation ${observations}`);
  await ferry.review('synthea-2-preview');
  await ferry.type('Observation').click();
  await page
    .getByRole('button', { name: /Observation\// })
    .first()
    .click();
  await expect(page.getByRole('group', { name: 'Before' })).toContainText('urn:uuid:');
  await expect(page.getByRole('group', { name: 'After rewriting' })).toContainText(
    'Patient/‹new id of Patient/',
  );
  await ferry.review('synthea-3-resource');
  expect(await target.history()).toEqual([]);

  await ferry.press('Start transfer', 'done');
  await expect(ferry.type('Observation')).toHaveText(`Observation ${observations} of ${observations}`);
  await expectSameGraph(target, sent);
  await ferry.verify('match');
  await ferry.review('synthea-4-result');
});
