import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { packTar } from 'modern-tar';
import { filesInZip } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { DSTU2_XML } from '../support/releases';

test('a download of a tgz has the release of its files, unless another is chosen', async ({
  ferry,
  page,
}) => {
  const radio = (name) => page.getByRole('radio', { name, exact: true });
  const member = { header: { name: 'old.xml', size: DSTU2_XML.length }, body: DSTU2_XML };
  await ferry.open({});
  await ferry.chooseFiles({ 'in.tgz': gzipSync(await packTar([member])) });
  await radio('A download').check();
  await expect(radio('From the files')).toBeChecked();
  await radio('R4').check();
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('They look like FHIR DSTU2, not R4');
  await ferry.openDetails();
  await expect(ferry.job).toContainText('read as FHIR R4, as you chose');
  await ferry.review('release-chosen');

  await ferry.press('Change');
  await radio('From the files').check();
  expect((await ferry.saveRecipe()).target).not.toHaveProperty('release');
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('read as FHIR DSTU2, which their content plainly fits');
  await ferry.review('release-found');
  const saved = page.waitForEvent('download');
  await ferry.press('Start transfer', 'done');
  const [bundle] = filesInZip(readFileSync(await (await saved).path())).values();
  expect(bundle).toContain('"family":["Lee"]');
});
