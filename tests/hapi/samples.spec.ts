// The R4 folders of smart-on-fhir/generated-sample-data. FHIR_SAMPLES names where they are.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from './fixtures';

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

/** By fullUrl. Of differing copies, the fullest is the one to arrive. */
function resourcesIn(files) {
  const entries = Object.values(files).flatMap((text) => JSON.parse(text).entry);
  const size = ({ resource }) => JSON.stringify(resource).length;
  return new Map(
    entries.sort((a, b) => size(a) - size(b)).map(({ fullUrl, resource }) => [fullUrl, resource]),
  );
}

/**
 * Describes a graph without its ids, since samples bear no marks. Each resource is a digest of its content,
 * in which a link stands for the digest of what it leads to, several links deep.
 */
function shapeOf(resources) {
  let digests = new Map([...resources.keys()].map((address) => [address, 'resolves']));
  const canonical = (key, value) => {
    if (key === 'reference' && digests.has(value)) return digests.get(value);
    if (value?.constructor !== Object) return value;
    const members = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(members);
  };
  const digestOf = (resource) => {
    const meta = { ...resource.meta, versionId: undefined, lastUpdated: undefined };
    const text = JSON.stringify({ ...resource, id: undefined, text: undefined, meta }, canonical);
    return `${resource.resourceType} ${createHash('sha256').update(text).digest('hex')}`;
  };
  for (let depth = 0; depth < 4; depth++)
    digests = new Map([...resources].map(([address, resource]) => [address, digestOf(resource)]));
  return [...digests.values()].sort();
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
    const held = [...(await target.snapshot()).dump()].map(([address, text]) => [address, JSON.parse(text)]);
    expect(held).toHaveLength(count);
    expect(shapeOf(new Map(held))).toEqual(shapeOf(sent));
    await ferry.verify('match');
    await ferry.expectCounts({ same: count });

    await ferry.transfer();
    await ferry.expectCounts({ created: 0, skipped: count });
  });
}
