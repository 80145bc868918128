import { expect, test } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import {
  countsOn,
  filesOf,
  guide,
  guideFiles,
  manifest,
  under,
  valueSet,
} from '../../../../tests/support/packages';
import { outcome } from '../../../../tests/support/server';

const needing = (dependencies) =>
  under('guide/', guideFiles({ dependencies: { 'hl7.fhir.r4.core': '4.0.1', ...dependencies } }));
const TERMS = under('terms/', {
  ...filesOf([valueSet('terms')]),
  'package.json': manifest({ name: 'example.terms', version: '2.1.3' }),
});

test('what neither the files nor the target have is named, and holds nothing back', async () => {
  const ferry = harness();
  const fillers = Array.from({ length: 120 }, (_, count) => guide(`example.filler${count}`, '1.0.0'));
  ferry.target.seed([
    ...fillers,
    guide('example.there', '1.2.3'),
    guide('example.older', '1.0.0'),
    guide('hl7.terminology', '6.5.0'),
  ]);
  const dependencies = {
    'example.terms': '2.1.x',
    'old@npm:example.terms': '1.0.0',
    'example.there': '^1.1.0',
    alias: 'npm:example.there@1.2.3',
    'hl7.terminology.r4': '6.5.0',
    'example.older': '2.0.0',
    'example.absent': '1.1.0',
    'example.odd; rm x': '1',
  };
  const job = await ferry.run({ files: { ...needing(dependencies), ...TERMS } });
  expect([job.state, countsOn(ferry.target).ValueSet, ferry.strays]).toEqual(['done', 3, []]);
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(
      /^example.terms@1.0.0: Needed by example.fhir.guide@1.0.0. The files have version 2.1.3 /,
    ),
    expect.stringMatching(
      /^example.older@2.0.0: .*The target has version 1.0.0 .*`npm pack example.older@2.0.0 --registry https:..packages.fhir.org`/,
    ),
    expect.stringMatching(
      /^example.absent@1.1.0, example.odd; rm x@1: .*no ImplementationGuide.*`npm pack example.absent@1.1.0 --registry /,
    ),
  ]);
});

test('a package without a guide counts while the target has what an earlier job loaded', async () => {
  const ferry = harness();
  const warnings = async () =>
    ferry.list(await ferry.plan({ files: needing({ 'example.terms': '2.1.3' }) }), 'warning');
  await ferry.run({ files: TERMS });
  expect(await warnings()).toEqual([]);
  ferry.target.wipe();
  expect(await warnings()).toEqual([expect.stringMatching(/^example.terms@2.1.3: /)]);
});

test('where there is no telling, the warning says so', async () => {
  const [ferry, files] = [harness(), needing({ 'example.terms': '2.1.3' })];
  ferry.target.intercept = ({ url }, forward) =>
    url.includes('/ImplementationGuide?') ? outcome(400, 'No searches.') : forward();
  expect(await ferry.list(await ferry.run({ files }), 'warning')).toEqual([
    expect.stringMatching(/^example.terms@2.1.3: .*could not be searched.*No searches/),
  ]);
  expect(await ferry.list(await ferry.plan({ files, target: { zip: 'out.zip' } }), 'warning')).toEqual([
    expect.stringMatching(/^example.terms@2.1.3: .*not in the download/),
  ]);
});
