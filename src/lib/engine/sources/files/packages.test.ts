import { describe, expect, test } from 'vitest';
import { readAll, zip } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import {
  countsOn,
  filesOf,
  guideFiles,
  manifest,
  tgz,
  under,
  valueSet,
} from '../../../../../tests/support/packages';

const GUIDE = guideFiles();
const WITH_EXAMPLES = { selection: { examples: true } };
const namesIn = ({ entries }) => entries.map(({ resource, id }) => `${resource.resourceType}/${id}`).sort();
const packagesIn = ({ pages }) => pages.at(-1).packages;
const DEFINITIONS = ['ValueSet/colours', 'ValueSet/shapes'];
const PATIENT = JSON.stringify({ resourceType: 'Patient', id: 'own' });

describe('what a package gives', () => {
  const { 'example/Patient-example.json': example, ...rest } = GUIDE;
  test.each([
    ['a tgz', async () => ({ 'guide.tgz': await tgz(GUIDE) })],
    ['a zip', async () => ({ 'guide.zip': await zip(under('package/', GUIDE)) })],
    ['a tgz in a zip', async () => ({ 'all.zip': await zip({ 'guide.tgz': await tgz(GUIDE) }) })],
    ['the folder above', () => under('guide/package/', GUIDE)],
    ['its own folder', () => under('package/', GUIDE)],
    ["that folder's content", () => GUIDE],
    ['an install by npm', () => under('node_modules/example.fhir.guide/', GUIDE)],
    [
      'the older layout',
      () => ({ ...under('g/package/', rest), 'g/example/p.json': example, 'g/xml/a.xsd': '<a/>' }),
    ],
  ])('as %s: its definitions, and not a word on the rest', async (_, make) => {
    const read = await readAll(await make());
    expect([namesIn(read), read.findings]).toEqual([DEFINITIONS, []]);
    expect(packagesIn(read)).toMatchObject([
      {
        name: 'example.fhir.guide',
        releases: ['R4'],
        examplesLeftOut: 3,
        unread: ['openapi/', 'other/', 'xml/'],
      },
    ]);
  });

  test('each of several packages goes by its own manifest, and what lies beside them is data', async () => {
    const other = { ...filesOf([valueSet('sizes')]), 'package.json': manifest({ name: 'example.other' }) };
    const read = await readAll({
      ...under('cache/guide#1/package/', GUIDE),
      ...under('cache/guide#1/package/node_modules/example.other/', other),
      'cache/guide#1/data/own.json': PATIENT,
      'guide.tgz': await tgz(GUIDE),
    });
    expect([...new Set(namesIn(read))]).toEqual(['Patient/own', ...DEFINITIONS, 'ValueSet/sizes']);
    expect([packagesIn(read).map(({ name }) => name), read.findings]).toEqual([
      ['example.fhir.guide', 'example.other'],
      [],
    ]);
    expect(namesIn(await readAll({ ...GUIDE, 'data/own.json': PATIENT }))).toContain('Patient/own');
  });

  test.each([
    { name: 'my-app', version: '1.0.0', type: 'module' },
    { name: 'my-app', version: '1.0.0', dependencies: { 'hl7.fhir.r4.core': '4.0.1' } },
    { name: 'chart.js', version: '4.0.0' },
    { name: 'my.app', version: '1.0.0', scripts: {}, dependencies: { 'hl7.fhir.r4.core': '4.0.1' } },
  ])('a plain package.json makes no package: %j', async (json) => {
    const read = await readAll({ 'app/package.json': JSON.stringify(json), 'app/example/p.json': PATIENT });
    expect([namesIn(read), packagesIn(read)]).toEqual([['Patient/own'], undefined]);
  });

  test.each([
    ['package/', 'package/own.ndjson'],
    ['package/', 'package/data/own.ndjson'],
    ['package/', 'xml/own.json'],
    ['project/', 'project/test/fixtures/own.json'],
  ])("with a manifest in %s, %s is the user's own data", async (root, path) => {
    const { entries } = await readAll({ ...under(root, GUIDE), [path]: PATIENT });
    expect(entries.filter(({ origin }) => !origin.package).map(({ id }) => id)).toEqual(['own']);
    expect(entries).toHaveLength(3);
  });

  test('any other folder of a published package is named, and not read', async () => {
    const read = await readAll({ 'guide.tgz': await tgz({ ...GUIDE, 'tests/p.json': PATIENT }) });
    expect([namesIn(read), packagesIn(read)[0].unread]).toEqual([
      DEFINITIONS,
      expect.arrayContaining(['tests/']),
    ]);
  });

  test.each(['fhir.examples', 'Examples'])(
    'a package of type %s gives all, each file as one resource',
    async (type) => {
      const outcome = { resourceType: 'OperationOutcome', id: 'ok', issue: [] };
      const entry = [{ request: { method: 'DELETE', url: 'Patient/1' } }];
      const files = filesOf([
        valueSet('v'),
        outcome,
        { resourceType: 'Bundle', id: 'b', type: 'transaction', entry },
      ]);
      const read = await readAll({ ...files, 'p.json': PATIENT, 'package.json': manifest({ type }) });
      expect(read.entries.map(({ id, origin }) => `${id} ${origin.package.role}`)).toEqual([
        'b example',
        'ok example',
        'own example',
        'v definition',
      ]);
      expect([read.findings, read.pages.flatMap(({ deletions = [] }) => deletions)]).toEqual([[], []]);
    },
  );

  test('a broken definition is named, and a broken manifest stops all', async () => {
    const read = await readAll({
      ...GUIDE,
      'ValueSet-cut.json': '{"resourceType":"ValueSet",',
      'spec.internals': '{"paths":{}}',
    });
    expect(read.unreadable).toEqual([expect.stringContaining('ValueSet-cut.json')]);
    await expect(readAll({ ...GUIDE, 'package.json': manifest().slice(0, -1) })).rejects.toThrow(
      /package.json is a FHIR package's manifest, but/,
    );
  });

  test.each([
    [
      'an archive',
      async () => ({
        'guide.tgz': await tgz({
          'example/a.json': PATIENT,
          'a.json': JSON.stringify(valueSet('a')),
          'example/b.json': PATIENT,
          ...GUIDE,
        }),
      }),
    ],
    ['a folder', () => under('package/', GUIDE)],
  ])('reading %s goes on from any cursor', async (_, make) => {
    const files = await make();
    const whole = await readAll(files);
    const stops = [...whole.pages.keys()].filter((place) => whole.pages[place].cursor);
    expect(stops.length).toBeGreaterThan(0);
    for (const stop of stops) {
      const before = whole.pages.slice(0, stop + 1);
      const cursor = JSON.parse(JSON.stringify(before.flatMap((page) => page.cursor ?? [])));
      const after = await readAll(files, { cursor });
      expect([...before.flatMap(({ entries }) => entries), ...after.entries]).toEqual(whole.entries);
      expect(packagesIn(after)).toEqual(packagesIn(whole));
    }
  });
});

describe("a package's release", () => {
  test.each([
    [{ fhirVersions: ['5.0.0'] }, 'R5'],
    [{ fhirVersions: undefined, 'fhir-version-list': ['3.0.2'] }, 'STU3'],
    [{ fhirVersions: undefined, dependencies: { 'hl7.fhir.r3.core': 'latest' } }, 'STU3'],
    [{ fhirVersions: undefined, dependencies: { 'hl7.fhir.core': '1.0.2' } }, 'DSTU2'],
    [{ fhirVersions: ['6.0.0-ballot2'] }, '6.0.0-ballot2'],
  ])('%j stops a job to R4, with all that came with it', async (more, release) => {
    const ferry = harness();
    const job = await ferry.plan({ files: { 'a.json': PATIENT, 'guide.tgz': await tgz(guideFiles(more)) } });
    expect([job.state, countsOn(ferry.target)]).toEqual(['failed', {}]);
    expect(job.error).toContain(`example.fhir.guide@1.0.0 is for FHIR ${release}, and the target is R4.`);
  });

  test.each([
    [['4.3.0'], 1],
    [['5.0.0', '4.0.1'], 0],
  ])('%j loads on R4', async (fhirVersions, warnings) => {
    const ferry = harness();
    const job = await ferry.run({ files: guideFiles({ fhirVersions }) });
    expect([job.state, countsOn(ferry.target), job.findings.warning ?? 0]).toEqual([
      'done',
      { ValueSet: 2 },
      warnings,
    ]);
  });
});

test('a package is the same data in any form, with its examples or without', async () => {
  const ferry = harness();
  // Its plain id is of the data set, which the package is a part of.
  const own = { 'own.json': PATIENT };
  const packed = { ...own, 'guide.tgz': await tgz(GUIDE) };
  await ferry.run({ files: packed });
  expect(countsOn(ferry.target)).toEqual({ Patient: 1, ValueSet: 2 });

  const second = await ferry.run({ files: { ...own, ...under('x/package/', GUIDE) }, ...WITH_EXAMPLES });
  expect([second.state, second.tally.created, second.tally.updated, second.earlierDrops]).toEqual([
    'done',
    3,
    0,
    [],
  ]);
  const all = { Patient: 2, ValueSet: 2, Observation: 1, Bundle: 1 };
  expect(countsOn(ferry.target)).toEqual(all);

  for (const recipe of [
    { files: packed, ...WITH_EXAMPLES },
    { files: packed },
    { files: GUIDE, ...WITH_EXAMPLES },
  ])
    expect((await ferry.run(recipe)).tally).toMatchObject({ created: 0, updated: 0 });
  expect(countsOn(ferry.target)).toEqual(all);
});
