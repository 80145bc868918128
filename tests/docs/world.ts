// What a page's examples find: a source with a part of the demo's data, an empty target, `ferry` on the PATH, and the files that they name.
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createSandbox, listen } from '../../tools/sandbox';
import { demoData } from '../../tools/sandbox/demo-data';
import { commandIn, DIST } from '../command/support';
import { guideFiles, tgz } from '../support/packages';

export const resourcesOn = (server, type) =>
  [...server.dump().values()]
    .map((text) => JSON.parse(text))
    .filter(({ resourceType }) => type === undefined || resourceType === type);

export const patientOf = (resource) =>
  resource.resourceType === 'Patient'
    ? `Patient/${resource.id}`
    : (resource.subject ?? resource.patient)?.reference;

export async function newWorld(later) {
  const [source, target] = [await serve(later), await serve(later, { firstId: 1000 })];
  source.seed(firstRecords());
  const ferry = commandIn(later);
  ferry.write({ ...exportOf(source), ...bundlesOf(source, 3), 'guide.tgz': await tgz(guideFiles()) });
  for (const folder of ['bin', 'node_modules']) mkdirSync(ferry.path(folder));
  symlinkSync(join(DIST, 'ferry.js'), ferry.path('bin/ferry'));
  symlinkSync(dirname(DIST), ferry.path('node_modules/fhir-ferry'));
  return { source, target, ferry };
}

/** Ten records fill several pages and transactions, and all forty would double the time. */
function firstRecords() {
  const all = demoData();
  const patients = all.filter(({ resourceType }) => resourceType === 'Patient').map(patientOf);
  return all.filter((resource) => !patients.slice(10).includes(patientOf(resource)));
}

async function serve(later, options) {
  const sandbox = createSandbox(options);
  const { origin, close } = await listen(sandbox.handle);
  later(close);
  return { ...sandbox, base: `${origin}/fhir` };
}

function exportOf(source) {
  const files = {};
  for (const [address, text] of source.dump()) {
    const name = `export/${address.split('/')[0]}.ndjson`;
    files[name] = `${files[name] ?? ''}${text}\n`;
  }
  return files;
}

/** A Bundle for each of the first patients, and one for the providers and attachments that they refer to. */
function bundlesOf(source, count) {
  const bundle = (resources) =>
    JSON.stringify({
      resourceType: 'Bundle',
      type: 'collection',
      entry: resources.map((resource) => ({ resource })),
    });
  const all = resourcesOn(source);
  const shared = all.filter(({ resourceType }) => /Organization|Practitioner|Binary/.test(resourceType));
  const records = resourcesOn(source, 'Patient')
    .slice(0, count)
    .map(({ id }) => [
      `patients/${id}.json`,
      bundle(all.filter((one) => patientOf(one) === `Patient/${id}`)),
    ]);
  return { ...Object.fromEntries(records), 'patients/shared.json': bundle(shared) };
}
