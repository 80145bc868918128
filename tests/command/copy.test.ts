import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, strToU8 } from 'fflate';
import { bundle, records, resource, tangle } from '../support/resources';
import { expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { ndjson } from './support';

test('a search arrives with all that it refers to, and a second run writes nothing', async ({
  ferry,
  source,
  target,
}) => {
  const data = seeded(source, tangle(source.base));
  const args = ['copy', source.base, target.base, '--search', 'Condition'];
  const first = await ferry.run(args);
  expect(first.status).toBe(0);
  expect(first.stdout).toMatch(new RegExp(`is done: ${data.length} created`));
  expect(first.stdout).toMatch(/statuses 200 ×\d+[^]*latency p50/);
  expect(first.stderr).toContain('Collecting');
  expect(first.text).not.toContain('\x1b');
  expectOnTarget(target, data, { base: source.base });
  // HAPI would otherwise answer a repeated search from its cache.
  for (const { headers } of source.calls) expect(headers.get('Cache-Control')).toBe('no-cache');

  const before = target.dump();
  expect(await ferry.json(args)).toMatchObject({
    status: 0,
    state: 'done',
    format: 'ferry-report',
    counts: { total: { created: 0, skipped: data.length } },
  });
  expect(target.dump()).toEqual(before);
  for (const name of ['', ...readdirSync(ferry.state, { recursive: true })])
    expect(statSync(join(ferry.state, name)).mode & 0o077).toBe(0);
});

test.for([
  [['--search', 'Patient/p1/$everything'], 5],
  [['--search', '$export'], 9],
  [['--search', 'Patient/p0', '--search', 'Patient/p1'], 3],
  [['--search', 'Observation', '--limit', '1'], 3],
  [['--search', 'Patient', '--exclude', 'Organization', '--unresolved', 'unlink'], 2],
  [['--search', 'Patient', '--no-fetch-missing', '--unresolved', 'unlink'], 2],
])('%j selects %i resources', async ([flags, count], { ferry, source, target }) => {
  seeded(source, records(2));
  expect(await ferry.json(['copy', source.base, target.base, ...flags])).toMatchObject({ status: 0 });
  expect(marksOn(target)).toHaveLength(count);
});

test('folders are walked, and a file that is reached twice is read once', async ({ ferry, target }) => {
  const data = records(3);
  ferry.write({
    'in/a.json': bundle(data.slice(0, 4)),
    'in/deep/b.ndjson.gz': gzipSync(strToU8(ndjson(data.slice(4, 8)))),
    'in/notes.txt': 'Not FHIR.',
    'c.ndjson': ndjson(data.slice(8)),
  });
  symlinkSync(ferry.path('in'), ferry.path('in/deep/up'));
  const report = await ferry.json([
    'copy',
    'in',
    'c.ndjson',
    'in/a.json',
    target.base,
    '--state',
    'in/state',
  ]);
  expect(report).toMatchObject({ status: 0, job: { files: 4 } });
  expectOnTarget(target, data);
  expect(await ferry.json(['copy', 'in', 'c.ndjson', target.base, '--state', 'in/state'])).toMatchObject({
    status: 0,
    job: { files: 4 },
  });
});

test('the options reach the target', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson([resource('Patient/p', { birthDate: '2000-03-10' })]) });
  const flags = [
    '--shift',
    '-2d',
    '--tag',
    'https://example.org/tags|copied',
    '--ids',
    'kept',
    '--provenance',
  ];
  expect((await ferry.run(['copy', 'a.ndjson', target.base, ...flags])).status).toBe(0);
  expect(JSON.parse(target.dump().get('Patient/p'))).toMatchObject({
    birthDate: '2000-03-08',
    meta: { tag: [{ code: 'copied' }] },
  });
  expect([...target.dump().keys()].join()).toContain('Provenance/');
});

test('a zip is for its owner only, can be copied on, and never replaces a source', async ({
  ferry,
  source,
  target,
}) => {
  const data = seeded(source, records(3));
  expect(
    (await ferry.run(['copy', source.base, 'out.zip', '--search', 'Observation', '--layout', 'ndjson']))
      .status,
  ).toBe(0);
  expect(statSync(ferry.path('out.zip')).mode & 0o777).toBe(0o600);
  expect(readdirSync(ferry.folder).sort()).toEqual(['out.zip', 'state']);

  const zip = readFileSync(ferry.path('out.zip'));
  for (const from of ['out.zip', '.'])
    expect(await ferry.run(['copy', from, './out.zip'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('also a source'),
    });
  expect(readFileSync(ferry.path('out.zip'))).toEqual(zip);
  expect((await ferry.run(['copy', 'out.zip', target.base])).status).toBe(0);
  expectOnTarget(target, data);
});

test("a recipe's paths count from its own folder", async ({ ferry, target }) => {
  const recipe = {
    version: 1,
    source: { files: ['export/a.ndjson', 'b.ndjson'] },
    target: { zip: 'ferry.zip' },
  };
  ferry.write({
    'job/recipe.json': `\ufeff${JSON.stringify(recipe)}`,
    'job/export/a.ndjson': ndjson(records(1)),
  });
  expect(await ferry.run(['run', 'job/recipe.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not there: job/b.ndjson'),
  });
  ferry.write({ 'job/b.ndjson': ndjson([resource('Patient/x')]) });
  expect((await ferry.run(['run', 'job/recipe.json'])).status).toBe(0);
  expect((await ferry.run(['copy', 'job/ferry.zip', target.base])).status).toBe(0);
  expect(marksOn(target)).toHaveLength(6);
});
