import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, strToU8 } from 'fflate';
import { serveFolder, withImporter, IMPORTERS } from '../support/importer';
import { bundle, records, resource, tangle, to } from '../support/resources';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { ndjson, serve } from './support';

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

test('$import waits for the URL of its files, and a signed one is never stored', async ({ ferry, later }) => {
  const target = await serve(later, IMPORTERS.hapi.options);
  const drop = await serveFolder('?sig=SIGNATURE-of-the-folder');
  later(drop.close);
  withImporter(target, 'hapi', async (url) => (await fetch(url)).text());
  const data = records(3);
  ferry.write({ 'a.ndjson': ndjson(data) });
  const args = ['copy', 'a.ndjson', target.base, '--import'];

  const waiting = await ferry.json(args);
  expect(waiting).toMatchObject({
    status: 2,
    state: 'paused',
    job: { error: expect.stringContaining('--import-url') },
  });
  const folder = ferry.path(`ferry-import-${waiting.job.id.slice(0, 8)}`);
  for (const name of readdirSync(folder)) drop.files.set(name, readFileSync(join(folder, name), 'utf8'));
  const refused = await ferry.run([...args, '--import-url', drop.url]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('FERRY_IMPORT_URL') });

  const done = await ferry.json(args, { FERRY_IMPORT_URL: drop.url });
  expect(done).toMatchObject({ status: 0, job: { id: waiting.job.id } });
  expectOnTarget(target, data);
  expect(refused.text + done.text + (await ferry.unsealed())).not.toContain('SIGNATURE');
});

test('$import is one run where the target reads the folder that Ferry writes', async ({ ferry, later }) => {
  const target = await serve(later, IMPORTERS.hapi.options);
  withImporter(target, 'hapi', async (url) => readFileSync(ferry.path(new URL(url).pathname), 'utf8'));
  ferry.write({ 'a.ndjson': ndjson(records(2)) });
  const flags = ['--import', 'hapi', '--import-dir', 'drop', '--import-url', `${target.origin}/drop/`];
  expect(await ferry.json(['copy', 'a.ndjson', target.base, ...flags])).toMatchObject({ status: 0 });
  expectOnTarget(target, records(2));
});

test('resume --import-ended names the next step, and writes no second folder of files', async ({
  ferry,
  later,
}) => {
  const target = await serve(later, IMPORTERS.hapi.options);
  const read = (url) => readFileSync(ferry.path(new URL(url).pathname), 'utf8');
  const importer = withImporter(target, 'hapi', read);
  importer.isSlow = true;
  ferry.write({ 'a.ndjson': ndjson(records(2)) });
  const url = ['--import-url', `${target.origin}/drop/`];
  const { child, ended } = ferry.start([
    'copy',
    'a.ndjson',
    target.base,
    '--import',
    'hapi',
    '--import-dir',
    'drop',
    ...url,
  ]);
  await expect.poll(() => target.calls.at(-1)?.url, { timeout: 30_000 }).toBe(importer.statusUrl(0));
  await (child.kill('SIGKILL'), ended);
  for (const [, file] of importer.imports[0].inputs) await importer.load(read(file));
  importer.isSlow = false;

  const waiting = await ferry.json(['resume', '--import-ended']);
  expect(waiting).toMatchObject({ status: 2, state: 'paused', counts: { total: { created: 1 } } });
  expect(waiting.text).toMatch(/`ferry resume \w+` with --import-url/);
  expect(waiting.text).not.toContain('the same command');
  expect(readdirSync(ferry.folder).sort()).toEqual(['a.ndjson', 'drop', 'state']);

  expect(await ferry.json(['resume', ...url])).toMatchObject({ status: 0, state: 'done' });
  expectOnTarget(target, records(2));
});

test('a dry run writes nothing, keeps nothing, and names the flag for each question', async ({
  ferry,
  target,
}) => {
  ferry.write({
    'a.ndjson': ndjson([
      resource('Patient/p', { name: [{ family: 'Quillfeather' }] }),
      resource('Observation/o', { subject: to('Patient/gone') }),
    ]),
  });
  const report = await ferry.json(['copy', 'a.ndjson', target.base, '--dry-run']);
  expect(report).toMatchObject({
    status: 0,
    state: 'planned',
    text: expect.stringContaining('--unresolved unlink'),
  });
  expect(target.writes().filter(({ hasData }) => hasData)).toEqual([]);
  expect(target.dump().size).toBe(0);
  expect(await ferry.unsealed()).not.toContain('Quillfeather');
  expect((await ferry.json(['jobs'])).jobs).toEqual([]);
  expect(await ferry.json(['copy', 'a.ndjson', target.base])).toMatchObject({
    status: 1,
    state: 'done-with-errors',
  });
  expect(marksOn(target)).toEqual(['Patient/p']);
});

test('mended files are not copied a second time until the user says what they are', async ({
  ferry,
  target,
}) => {
  const data = records(3);
  ferry.write({ 'a.ndjson': ndjson(data) });
  const args = ['copy', 'a.ndjson', target.base];
  await ferry.run(args);
  data[2].status = 'amended';
  ferry.write({ 'a.ndjson': ndjson(data) });

  const stopped = await ferry.json(args);
  expect(stopped).toMatchObject({ status: 2, state: 'planned' });
  expect((await ferry.run([...args, '--join', 'mistyped'])).status).toBe(2);
  const [, dataSet] = /--join (\S+)/.exec(stopped.job.error);
  expect(await ferry.json([...args, '--join', dataSet])).toMatchObject({
    status: 0,
    counts: { total: { created: 0, updated: 1 } },
  });
  expectOnTarget(target, data);

  ferry.write({ 'a.ndjson': ndjson(data.slice(0, -1)) });
  expect(await ferry.json([...args, '--no-join'])).toMatchObject({
    status: 0,
    counts: { total: { created: data.length - 1 } },
  });
});

test.for(['a', 'b'])(
  '--prefer %s.json keeps that copy, and a saved recipe has the choice',
  async (name, { ferry, target }) => {
    const copy = (gender) => JSON.stringify(resource('Patient/p', { gender }));
    ferry.write({ 'in/a.json': copy('male'), 'in/b.json': copy('female') });
    const args = ['copy', 'in', target.base];
    expect((await ferry.run([...args, '--dry-run'])).stdout).toContain(`--prefer in/${name}.json`);
    expect((await ferry.run([...args, '--prefer', 'c.json'])).status).toBe(2);
    expect(
      (await ferry.run([...args, '--prefer', `${name}.json`, '--dry-run', '--save-recipe', 'job.json']))
        .status,
    ).toBe(0);
    expect(JSON.parse(readFileSync(ferry.path('job.json'))).options.preferredCopies[0]).toMatch(
      /^[\da-f]{64}/,
    );
    expect((await ferry.run(['run', 'job.json'])).status).toBe(0);
    expect(byMark(target).get('Patient/p').gender).toBe(name === 'a' ? 'male' : 'female');
  },
);

test('taken ids, and links to the server of the files, have their flags', async ({ ferry, target }) => {
  const base = 'https://old.example/fhir';
  target.seed([resource('Patient/p', {}, 'another')]);
  const data = [resource('Patient/p'), resource('Observation/o', { subject: to(`${base}/Patient/p`) })];
  ferry.write({ 'a.ndjson': ndjson(data) });
  const args = ['copy', 'a.ndjson', target.base, '--ids', 'kept'];
  const { stdout } = await ferry.run([...args, '--dry-run']);
  for (const flag of ['--overwrite', `--file-base ${base}`]) expect(stdout).toContain(flag);
  expect((await ferry.run([...args, '--overwrite', '--file-base', `${base}/`])).status).toBe(0);
  expectOnTarget(target, data, { base });
});

test('other patients are copied only with their flag', async ({ ferry, source, target }) => {
  seeded(source, [
    resource('Patient/a'),
    resource('Patient/b'),
    resource('Observation/of-b', { subject: to('Patient/b') }),
    resource('Observation/of-a', { subject: to('Patient/a'), derivedFrom: [to('Observation/of-b')] }),
  ]);
  const args = [
    'copy',
    source.base,
    target.base,
    '--search',
    'Observation?subject=Patient/a',
    '--search',
    'Patient/a/$everything',
  ];
  expect((await ferry.run([...args, '--dry-run'])).stdout).toContain('--include-other-patients');
  await ferry.run([...args, '--include-other-patients']);
  expect(marksOn(target)).toContain('Patient/b');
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

test('bad input gets status 2 and one JSON object, and nothing is written or asked', async ({
  ferry,
  target: { base, calls },
}) => {
  ferry.write({
    'a.ndjson': ndjson(records(1)),
    'bad.json': '{"source":{"url":1},"target":{}}',
    'over.json': JSON.stringify({ source: { files: ['a.ndjson'] }, target: { zip: 'bad.json' } }),
    'empty/.keep/.ferry-partial': '',
  });
  const cases = [
    [['cpoy'], 'Did you mean copy?'],
    [['help', 'cpoy'], 'Did you mean copy?'],
    [['copy', base.replace('http://', ''), base, '--search', 'Patient'], 'starts with https://'],
    [['copy', base, base, '--serch', 'x'], 'Did you mean --search?'],
    [['copy', 'a.ndjson'], 'SOURCE... TARGET'],
    [['copy', base, 'out.zip'], '--search'],
    [['copy', base, 'out.zip', '--search', 'not a search'], 'not a'],
    [['copy', base, 'out.zip', '--search', 'Patient', '--limit', '0'], '--limit'],
    [['copy', 'a.ndjson', 'out.json'], '.zip'],
    [['copy', 'a.ndjson', 'nowhere/out.zip'], 'Cannot write'],
    [['copy', 'gone.json', base], 'gone.json'],
    [['copy', 'empty', base], 'no files'],
    [['copy', 'a.ndjson', base, '--layout', 'put'], '--layout'],
    [['copy', 'a.ndjson', 'out.zip', '--ids', 'kept'], '--layout put'],
    [['copy', 'a.ndjson', base, '--shift', '3 moons'], '--shift'],
    [['copy', 'a.ndjson', base, '--ca-file', 'a.ndjson'], 'no certificate'],
    [['copy', 'a.ndjson', base, '--token=hunter22'], 'FERRY_TARGET_TOKEN'],
    [['copy', 'a.ndjson', base.replace('//', '//me:hunter22@')], 'password'],
    [['sync', 'a.ndjson', 'out.zip'], 'needs a server'],
    [['sync', base, base, '--search', 'Patient', '--cohort', ''], '--cohort is empty'],
    [['sync', 'a.ndjson', base, '--max-delete', '101'], '0 to 100'],
    [['sync', 'a.ndjson', base, '--every', '15'], 'its unit'],
    [['copy', 'a.ndjson', base, '--every', '1s', '--no-linkage'], 'needs linkage'],
    [['copy', 'a.ndjson', base, '--conflict', 'other-person=target'], 'by its id'],
    [['withdraw', base, base, '--yes'], '--patient'],
    [['run', 'a.ndjson'], 'not a recipe'],
    [['run', 'bad.json'], 'not valid'],
    [['run', 'over.json'], 'does not end in .zip'],
    [['verify'], 'no jobs'],
    [['undo'], '--yes'],
    [['restore', 'a.ndjson'], 'FERRY_PASSPHRASE'],
  ];
  for (const [args, words] of cases) {
    const result = await ferry.json(args);
    expect(result, args.join(' ')).toMatchObject({
      status: 2,
      state: 'failed',
      error: expect.stringContaining(words),
    });
    expect(result.text).not.toMatch(/hunter22|\n\s+at /);
  }
  expect(calls).toEqual([]);
  expect(readdirSync(ferry.folder).sort()).toEqual(['a.ndjson', 'bad.json', 'empty', 'over.json']);
});

test('every command has help with examples', async ({ ferry }) => {
  const { stdout } = await ferry.run(['--help']);
  expect(stdout).toMatch(/--profile[^]*medplum/);
  const names = [
    ...stdout
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}([a-z-]+)/gm),
  ].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(['copy', 'run', 'verify', 'undo', 'report', 'jobs']));
  for (const name of names.filter((name) => name !== 'help'))
    expect(await ferry.run([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  ferry ${name}`),
    });
  expect(existsSync(ferry.state)).toBe(false);
});

test(
  "the state is in the platform's folder by default",
  { skip: process.platform !== 'linux' },
  async ({ ferry }) => {
    ferry.write({ 'a.ndjson': ndjson(records(1)) });
    await ferry.run(['copy', 'a.ndjson', 'out.zip'], { FERRY_STATE: '' });
    expect(existsSync(ferry.path('.local/share/ferry/state.json'))).toBe(true);
  },
);

test('a search for a misspelt type fails, though the source answers it with nothing', async ({
  ferry,
  source,
  target,
}) => {
  expect(await ferry.run(['copy', source.base, target.base, '--search', 'Patinet'])).toMatchObject({
    status: 2,
    text: expect.stringContaining('Patinet is not a resource type of FHIR R4 or of the source'),
  });
});
