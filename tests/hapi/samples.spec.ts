// The R4 folders of smart-on-fhir/generated-sample-data. FHIR_SAMPLES names where they are.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from './fixtures';
import { expectSameGraph, resourcesIn } from './shape';

const SAMPLES = process.env.FHIR_SAMPLES ?? '../shared/samples';
const FOLDERS = ['r4-synthea', 'r4-synthea-gz'];
/** Of each folder. All of the second would take minutes. */
const MAX_FILES = Number(process.env.HAPI_SAMPLE_FILES ?? 3);

function filesIn(folder) {
  const files = readdirSync(folder)
    .sort()
    .slice(0, MAX_FILES)
    .map((name) => {
      const bytes = readFileSync(join(folder, name));
      return [name.replace(/\.gz$/, ''), String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes)];
    });
  return Object.fromEntries(files);
}

for (const name of FOLDERS) {
  const folder = join(SAMPLES, name);

  test(`${name} arrives as the same graph, once`, async ({ ferry, target }) => {
    const absence = `There are no samples at ${folder}. Set FHIR_SAMPLES to the folder that holds ${name}.`;
    if (!existsSync(folder)) console.log(absence);
    test.skip(!existsSync(folder), absence);

    const files = filesIn(folder);
    const sent = resourcesIn(files);
    const count = sent.size;
    expect(count).toBeGreaterThan(0);
    await ferry.open({ target: target.base });
    await ferry.chooseFiles(files);
    await ferry.transfer();
    await ferry.expectCounts({ created: count });
    await expectSameGraph(target, sent);
    await ferry.verify('match');
    await ferry.expectCounts({ same: count });

    await ferry.transfer();
    await ferry.expectCounts({ created: 0, skipped: count });
  });
}
