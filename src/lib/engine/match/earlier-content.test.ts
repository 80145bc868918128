import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { held, observation, patient } from '../../../../tests/support/in-use';
import { countsOn, filesOf, manifest, under, valueSet } from '../../../../tests/support/packages';

const WITH_EXAMPLES = { selection: { examples: true } };
const sample = { resourceType: 'Patient', id: 'example', name: [{ family: 'Sample' }] };
const looseFiles = (...examples) =>
  under('package/', { ...filesOf([valueSet('colours')]), ...filesOf(examples, 'example/') });
const asPackage = (files) => ({ files: { ...files, 'package/package.json': manifest() }, ...WITH_EXAMPLES });

it('finds the copies of a package that was loaded as plain files, though they were edited since', async () => {
  const ferry = harness();
  const files = looseFiles(sample, observation('o', 'example'));
  const sync = { name: 'Guide', options: { sync: true } };
  await ferry.run({ files, ...sync });
  ferry.target.seed(held(ferry.target, 'Patient').map((one) => ({ ...one, active: true })));
  const before = new Map(ferry.target.dump());
  for (let round = 0; round < 2; round++) {
    const job = await ferry.run({ ...asPackage(files), ...sync });
    expect([job.state, ferry.target.dump(), await ferry.list(job, 'warning')]).toEqual(['done', before, []]);
  }
});

it('warns of an example that has changed since then, and of no other job', async () => {
  const ferry = harness();
  await ferry.run({ files: filesOf([patient('own', 'own'), observation('o', 'own')]) });
  const changed = asPackage(looseFiles(sample, observation('o', 'example', 'later')));
  expect(await ferry.list(await ferry.plan(changed), 'warning')).toEqual([]);

  await ferry.run({ files: looseFiles(sample, observation('o', 'example', 'first')) });
  const job = await ferry.plan(changed);
  expect([job.preview.totals.create, await ferry.list(job, 'warning')]).toEqual([
    1,
    [expect.stringMatching(/^Observation.o .*as plain files/)],
  ]);
  await ferry.press('start', job);
  expect(countsOn(ferry.target)).toEqual({ ValueSet: 1, Patient: 2, Observation: 3 });
});
