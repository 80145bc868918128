import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { ndjson, tar } from '../../../../tests/support/files';
import { harness } from '../../../../tests/support/harness';
import { DSTU2_XML as dstu2 } from '../../../../tests/support/releases';
import { resource, times } from '../../../../tests/support/resources';
import { releaseOfJob } from '../job/job';

const xml = (type, id, inner) => `<${type} xmlns="http://hl7.org/fhir"><id value="${id}"/>${inner}</${type}>`;
const OLD = { name: [{ family: ['Lee'] }], careProvider: [{ display: 'Dr' }] };
const r4 = (id) =>
  JSON.stringify(
    resource(`Encounter/${id}`, {
      status: 'finished',
      class: { code: 'AMB' },
      reasonCode: [{ text: 'x' }],
      serviceType: { text: 'x' },
    }),
  );
const neutral = (id) => resource(`Organization/o${id}`, { name: 'x'.repeat(500) });

async function download(files, release, more = {}) {
  const ferry = harness();
  const planned = await ferry.preview({ files, download: { layout: 'ndjson', release }, ...more });
  expect([planned.state, planned.error]).toEqual(['planned', undefined]);
  const warnings = await ferry.list(planned, 'warning');
  const job = await ferry.press('start', planned);
  const zip = filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
  const resources = [...zip.values()].flatMap((text) =>
    text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
  return { release: releaseOfJob(job), basis: job.filesRelease?.basis, warnings, resources };
}

it('reads DSTU2 XML by its own model', async () => {
  expect(await download({ dstu2 })).toMatchObject({
    release: 'DSTU2',
    basis: 'fit',
    warnings: [],
    resources: [OLD],
  });
});

it('reads the files again if only the last show their release', async () => {
  const first = Object.fromEntries(times(60, (id) => [`a${id}`, ndjson([neutral(id)])]));
  const { resources, ...rest } = await download({ ...first, b: dstu2, c: dstu2.replace('old', 'older') });
  expect(rest).toEqual({ release: 'DSTU2', basis: 'fit', warnings: [] });
  expect(resources).toHaveLength(62);
  expect(resources.slice(60)).toMatchObject([OLD, OLD]);
});

it('tells R4B by one resource of a type that R4 lacks', async () => {
  const topic = xml(
    'SubscriptionTopic',
    't',
    '<url value="http://example.org/t"/><status value="draft"/><resourceTrigger><resource value="Patient"/></resourceTrigger>',
  );
  expect(await download({ topic, z: ndjson(times(9, neutral)), zz: r4('e') })).toMatchObject({
    release: 'R4B',
    resources: expect.arrayContaining([
      expect.objectContaining({ resourceTrigger: [{ resource: 'Patient' }] }),
    ]),
  });
});

it("takes a package's word, wherever its manifest stands", async () => {
  const members = Object.fromEntries(
    times(60, (id) => [
      `package/${id}.json`,
      JSON.stringify(resource(`ValueSet/v${id}`, { status: 'draft' })),
    ]),
  );
  const manifest = JSON.stringify({ name: 'a.b', version: '1.0.0', fhirVersions: ['3.0.2'] });
  const tgz = gzipSync(await tar({ ...members, 'package/package.json': manifest }));
  expect(await download({ tgz })).toMatchObject({ release: 'STU3', basis: 'package' });
});

it('takes R4 where nothing is plain', async () => {
  expect(await download({ a: ndjson([neutral(1)]) })).toMatchObject({
    release: 'R4',
    basis: 'default',
    warnings: [],
  });
});

it('keeps to a chosen release, and warns if that does not fit', async () => {
  const { release, warnings } = await download({ dstu2 }, 'R4');
  expect(release).toBe('R4');
  expect(warnings).toContainEqual(
    expect.stringMatching(/^The files: They look like FHIR DSTU2, not R4.*garbled.*choose another/),
  );
});

it.each(['none', 'pseudonymize'])(
  'names the one old file among many (de-identify: %s)',
  async (deidentify) => {
    const files = { ...Object.fromEntries(times(60, (id) => [`a${id}`, r4(id)])), 'old.xml': dstu2 };
    const { release, warnings } = await download(files, undefined, { deidentify });
    expect(release).toBe('R4');
    expect(warnings).toContainEqual(expect.stringMatching(/^old.xml: It looks like FHIR DSTU2, not R4/));
  },
);

it('goes by the one element that tells the release of XML', async () => {
  const files = { a: dstu2.replace(/<animal>.*<\/animal>/, '') };
  expect(await download(files)).toMatchObject({ release: 'DSTU2', resources: [OLD] });
});

it('does not take sloppy JSON for an older release that its valid resources do not fit', async () => {
  const sloppy = (id) => resource(`ValueSet/v${id}`, { status: 'draft', identifier: { value: `${id}` } });
  const named = resource('Patient/p', { name: [{ family: 'Lee' }] });
  const files = {
    ...Object.fromEntries(times(5, (id) => [id, r4(id)])),
    a: ndjson([...times(5, sloppy), named]),
  };
  expect(await download(files)).toMatchObject({ release: 'R4', warnings: [] });
});
