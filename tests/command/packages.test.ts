import { countsOn, filesOf, guideFiles, manifest, tgz, under } from '../support/packages';
import { expect, test } from './fixtures';

test('a package loads without its examples, then with them, and not on another release', async ({
  ferry,
  target,
}) => {
  const files = guideFiles({ dependencies: { 'example.terms': '2.1.3' } });
  ferry.write({
    'guide.tgz': await tgz(files),
    ...under('unpacked/package/', files),
    'r5.tgz': await tgz(guideFiles({ fhirVersions: ['5.0.0'] })),
  });
  for (const flags of [[], ['--dry-run']]) {
    const refused = await ferry.run(['copy', 'r5.tgz', target.base, ...flags]);
    expect([refused.status, target.writes()]).toEqual([2, []]);
    expect(refused.text).toContain('is for FHIR R5, and the target is R4');
  }

  const first = await ferry.run(['copy', 'guide.tgz', target.base]);
  expect([first.status, countsOn(target)]).toEqual([0, { ValueSet: 2 }]);
  expect(first.text).toMatch(/example.fhir.guide@1.0.0, for R4. 3 examples are left out.*\n +--examples/);
  // Once in the preview, before anything is written, and once in the closing summary.
  expect(first.text.split('npm pack example.terms@2.1.3')).toHaveLength(3);

  expect(await ferry.json(['copy', 'unpacked', target.base, '--examples'])).toMatchObject({
    status: 0,
    counts: { total: { created: 3, updated: 0, skipped: 2 } },
    packages: [{ name: 'example.fhir.guide', version: '1.0.0', examplesLeftOut: 0 }],
  });
  expect(countsOn(target)).toEqual({ ValueSet: 2, Patient: 1, Observation: 1, Bundle: 1 });
});

test('two unpacked packages stay two, though both folders have one name', async ({ ferry, target }) => {
  const other = {
    ...filesOf([{ resourceType: 'Patient', id: 'other' }], 'example/'),
    'package.json': manifest({ name: 'example.other' }),
  };
  ferry.write({ ...under('a/package/', guideFiles()), ...under('b/package/', other) });
  expect(
    (await ferry.json(['copy', 'a/package', 'b/package/', target.base, '--dry-run'])).packages,
  ).toMatchObject([
    { name: 'example.fhir.guide', examplesLeftOut: 3 },
    { name: 'example.other', examplesLeftOut: 1 },
  ]);
});
