import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { filesInZip } from '../support/downloads';
import { tar } from '../support/files';
import { DSTU2_XML } from '../support/releases';
import { expect, test } from './fixtures';

test('a download of a tgz has the release of its files, unless another is given', async ({ ferry }) => {
  ferry.write({ 'in.tgz': gzipSync(await tar({ 'old.xml': DSTU2_XML })) });
  const found = await ferry.json(['copy', 'in.tgz', 'out.zip', '--layout', 'ndjson']);
  expect(found).toMatchObject({ status: 0, job: { release: 'DSTU2' } });
  expect(found.text).toMatch(/read as FHIR DSTU2, which their content plainly fits.*--release/);
  expect(filesInZip(readFileSync(ferry.path('out.zip'))).get('Patient.ndjson')).toContain('"family":["Lee"]');

  const chosen = await ferry.json(['copy', 'in.tgz', 'r4.zip', '--release', 'R4']);
  expect(chosen.job.release).toBe('R4');
  expect(chosen.text).toMatch(/read as FHIR R4, as you chose.*like FHIR DSTU2, not R4/s);
});
