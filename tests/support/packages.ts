// Small FHIR packages, laid out as the publishing tool does it.
import { gzipSync } from 'node:zlib';
import { tar } from './files';

const HOME = 'http://example.org/fhir';

export const valueSet = (id) => ({
  resourceType: 'ValueSet',
  id,
  url: `${HOME}/ValueSet/${id}`,
  version: '1',
  status: 'active',
});

export const guide = (name, version, more = {}) => ({
  resourceType: 'ImplementationGuide',
  id: name,
  url: `${HOME}/ImplementationGuide/${name}`,
  version,
  name: 'Guide',
  status: 'active',
  packageId: name,
  fhirVersion: ['4.0.1'],
  ...more,
});

/** Maps each resource's path in `folder` to its text. */
export const filesOf = (resources, folder = '') =>
  Object.fromEntries(
    resources.map((one) => [`${folder}${one.resourceType}-${one.id}.json`, JSON.stringify(one)]),
  );

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [folder + path, content]));

export const manifest = (more = {}) =>
  JSON.stringify({ name: 'example.fhir.guide', version: '1.0.0', fhirVersions: ['4.0.1'], ...more });

/** What lies in `package/`: two definitions, three examples, and what is not content. */
export function guideFiles(ofManifest = {}) {
  const patient = { resourceType: 'Patient', id: 'example', name: [{ family: 'Sample' }] };
  const subject = { reference: 'Patient/example' };
  const weight = {
    resourceType: 'Observation',
    id: 'weight',
    status: 'final',
    code: { text: 'Weight' },
    subject,
  };
  const entry = [{ fullUrl: `${HOME}/Patient/inner`, resource: { resourceType: 'Patient', id: 'inner' } }];
  const bundle = { resourceType: 'Bundle', id: 'summary', type: 'collection', entry };
  const outcome = { resourceType: 'OperationOutcome', issue: [{ severity: 'warning', code: 'invalid' }] };
  return {
    ...filesOf([valueSet('colours'), valueSet('shapes')]),
    ...filesOf([patient, weight, bundle], 'example/'),
    '.index.json': '{"index-version":2,"files":[]}',
    '.index.db': 'SQLite format 3\0',
    'example/.index.json': '{"index-version":2,"files":[]}',
    'other/validation-oo.json': JSON.stringify({ ...bundle, entry: [{ resource: outcome }] }),
    'openapi/server.openapi.json': '{"openapi":"3.0.2"}',
    'xml/Patient.sch': '<sch:schema xmlns:sch="http://purl.oclc.org/dsdl/schematron"/>',
    'package.json': manifest(ofManifest),
  };
}

export const tgz = async (files) => gzipSync(await tar(under('package/', files)));

/** How many of each type a server holds, without Ferry's own. */
export function countsOn(server) {
  const counts = {};
  for (const [type] of [...server.dump().keys()].map((address) => address.split('/')))
    if (type !== 'Basic') counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}
