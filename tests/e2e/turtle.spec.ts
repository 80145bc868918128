import { readFileSync } from 'node:fs';
import { filesInZip } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { bundle, MARK, records, resource } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const PASTED = `# A patient
PREFIX fhir: <http://hl7.org/fhir/>
[] a fhir:Patient; fhir:nodeRole fhir:treeRoot; fhir:Patient.identifier [ fhir:index 0;
  fhir:Identifier.system [ fhir:value "${MARK}" ]; fhir:Identifier.value [ fhir:value "Patient/pasted" ] ] .`;

test('Turtle is downloaded, read back and pasted, and N3.js is fetched only for that', async ({
  ferry,
  page,
  target,
}) => {
  const scripts = [];
  page.context().on('request', (request) => {
    scripts.push(...(/\/_app\/.*\.js$/.exec(request.url()) ?? []));
  });
  // Of all scripts, only those of N3.js know the vocabulary of Notation3.
  const hasFetchedN3 = () =>
    scripts.some((path) => readFileSync(`build${path}`, 'utf8').includes('/10/swap/'));

  const data = records(2);
  await ferry.open();
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  const asXml = await ferry.download('XML');
  await ferry.open();
  await ferry.chooseFiles({ 'xml.zip': asXml });
  await ferry.download('JSON');
  expect(hasFetchedN3()).toBe(false);

  await ferry.open();
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  const zip = await ferry.download('Turtle');
  expect(hasFetchedN3()).toBe(true);
  await expect(ferry.job).toContainText('A zip of POST bundles in Turtle');
  await ferry.review('turtle');
  expect([...filesInZip(zip).keys()]).toEqual(['000-shared.ttl', '001-patient.ttl', '002-patient.ttl']);

  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'ferry.zip': zip });
  await page.evaluate((text) => navigator.clipboard.writeText(text), PASTED);
  await page.getByRole('heading').first().click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByText('The source is 2 files: ferry.zip, Pasted text')).toBeVisible();
  await ferry.transfer();
  expectOnTarget(target, [...data, resource('Patient/pasted')]);
});
