import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { IMPORTERS, withImporter } from '../support/importer';
import { records, resource, to } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { DIST, ndjson, readFolder, serve } from './support';

const COPY = ['copy', 'a.ndjson', 'out/', '--layout', 'ndjson'];
const FILES = ['Observation.03-001.ndjson', 'Organization.01-001.ndjson', 'Patient.02-001.ndjson'];

const fault = (FAULT) => ({ FAULT, NODE_OPTIONS: `--import=${new URL('disk-fault.js', import.meta.url)}` });
const list = (ferry, name = 'out') => readdirSync(ferry.path(name)).sort();

/** Loads each round backwards, into a server that refuses a reference to what it does not hold. */
async function expectImportable(target, folder, data) {
  const importer = withImporter(target, 'hapi');
  const rounds = readFolder(folder);
  for (const { text } of rounds.flatMap((files) => files.toReversed())) await importer.load(text);
  expectOnTarget(target, data);
  for (const { text, count } of rounds.flat()) expect(text.split('\n')).toHaveLength(count + 1);
  expect(rounds.flat().reduce((sum, { count }) => sum + count, 0)).toBe(data.length);
}

test('a folder gets private files by type and round, which a strict server takes', async ({
  ferry,
  target,
}) => {
  const note = [{ text: 'Zoë '.repeat(500) }];
  const data = [
    ...records(150, 1).map((one) => (one.resourceType === 'Observation' ? { ...one, note } : one)),
    resource('Observation/panel', { hasMember: [to('Observation/o0-0')] }),
  ].toReversed();
  ferry.write({ 'a.ndjson': ndjson(data) });
  const result = await ferry.json([...COPY, '--save-recipe', 'recipe.json']);
  expect(result).toMatchObject({ status: 0, counts: { total: { created: data.length } } });
  expect(list(ferry)).toEqual([...FILES, 'Observation.04-001.ndjson', 'manifest.json'].sort());
  const modes = ['', ...list(ferry)].map((name) => statSync(ferry.path(`out/${name}`)).mode & 0o777);
  if (process.platform !== 'win32') expect(modes).toEqual([0o700, 0o600, 0o600, 0o600, 0o600, 0o600]);
  await expectImportable(target, ferry.path('out'), data);
  expect((await ferry.json(['disclosure'])).target).toMatchObject({
    kind: 'folder',
    file: ferry.path('out'),
  });

  const recipe = JSON.parse(readFileSync(ferry.path('recipe.json'), 'utf8'));
  expect(recipe.target).toMatchObject({ folder: 'out' });
  ferry.write({ 'job/r.json': JSON.stringify({ ...recipe, source: { files: ['../a.ndjson'] } }) });
  expect((await ferry.run(['run', 'job/r.json'])).status).toBe(0);
  const { transfer } = await import(/* @vite-ignore */ pathToFileURL(`${DIST}/index.js`).href);
  const [source, folder] = [{ files: [ferry.path('a.ndjson')] }, ferry.path('library')];
  await transfer({ source, target: { folder } }, { state: ferry.state });
  for (const other of [folder, ferry.path('job/out')])
    expect(readFolder(other)).toEqual(readFolder(ferry.path('out')));
});

test('the preview warns of a cycle, and the folder reads back as the same graph', async ({
  ferry,
  target,
}) => {
  const data = [
    resource('Encounter/e', { diagnosis: [{ condition: to('Condition/c') }] }),
    resource('Condition/c', { encounter: to('Encounter/e') }),
    resource('Organization/self', { partOf: to('Organization/self') }),
  ];
  ferry.write({ 'a.ndjson': ndjson(data) });
  expect((await ferry.run(COPY)).text).toMatch(/in a cycle.*\s+2 of the resources/);
  expect((await ferry.run(['copy', 'out', target.base])).status).toBe(0);
  expectOnTarget(target, data);
});

test.for([
  ['while it writes', 'open 2 /out/', []],
  ['between two renames', 'rename 2 /out/', [FILES[1]]],
  ['after the manifest', 'rmdir 1 /out/', [...FILES, 'manifest.json']],
  ['before its summary', 'rm 2 /pending/', [...FILES, 'manifest.json']],
])('after a kill %s, the same command finishes the folder', async ([, at, visible], { ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(records(3)) });
  expect(await ferry.run(COPY, fault(`kill ${at}`))).toMatchObject({ signal: 'SIGKILL' });
  expect(list(ferry).filter((name) => !name.startsWith('INCOMPLETE-'))).toEqual(visible);
  expect(await ferry.run(COPY)).toMatchObject({ status: 0 });
  expect(list(ferry)).toEqual([...FILES, 'manifest.json']);
  await expectImportable(target, ferry.path('out'), records(3));
});

test('an unfinished folder is no source, and only its own command takes it over', async ({
  ferry,
  target,
}) => {
  ferry.write({ 'a.ndjson': ndjson(records(3)), 'b.ndjson': ndjson(records(1)) });
  await ferry.run(COPY, fault('kill rename 3 /out/'));
  const left = list(ferry);
  expect(await ferry.run(['copy', 'out', target.base])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('out is unfinished'),
  });
  expect((await ferry.run(COPY.with(1, 'b.ndjson'))).stderr).toContain('is not empty');
  expect(list(ferry)).toEqual(left);
  expect(await ferry.run([...COPY, '--state', 'new-state'])).toMatchObject({ status: 0 });
  // The killed job must not take the other's files with it.
  expect(await ferry.run(['resume', (await ferry.json(['jobs'])).jobs[0].id])).toMatchObject({ status: 2 });
  expect(await ferry.run(['cancel'])).toMatchObject({ status: 0 });
  expect(list(ferry)).toEqual([...FILES, 'manifest.json']);
  await expectImportable(target, ferry.path('out'), records(3));
});

test.for([
  ['a folder', COPY, 'rename 2 /out/'],
  ['a zip', ['copy', 'a.ndjson', 'out/all.zip'], 'rename 1 /out/'],
])('a cancel removes what a kill has left of %s, and nothing else', async ([, args, at], { ferry }) => {
  ferry.write({ 'a.ndjson': ndjson(records(3)), 'out/.gitkeep': '' });
  await ferry.run(args, fault(`kill ${at}`));
  expect(list(ferry).length).toBeGreaterThan(1);
  ferry.write({ [`out/${FILES[0]}`]: 'put there since' });
  expect(await ferry.run(['cancel'])).toMatchObject({ status: 0 });
  expect(list(ferry)).toEqual(['.gitkeep', FILES[0]]);
});

test.for([
  ['a folder', () => COPY, 'open 3', 0],
  ['a zip', () => ['copy', 'a.ndjson', 'out/all.zip'], 'open 1', 0],
  [
    'the files for $import',
    (base) => ['copy', 'a.ndjson', base, '--import', '--import-dir', 'out'],
    'open 3',
    2,
  ],
])(
  'a full disk leaves nothing of %s, and the job goes on later',
  async ([, argsFor, at, status], { ferry, later }) => {
    const args = argsFor((await serve(later, IMPORTERS.hapi.options)).base);
    ferry.write({ 'a.ndjson': ndjson(records(3)) });
    mkdirSync(ferry.path('out'));
    const full = await ferry.json(args, fault(`ENOSPC ${at} /out/`));
    expect(full).toMatchObject({ status: 2, state: 'paused' });
    expect(full.job.error).toMatch(/^Cannot write .*out.*: the disk is full\./);
    expect(list(ferry)).toEqual([]);
    expect(await ferry.json(args)).toMatchObject({ status, job: { id: full.job.id } });
    expect(list(ferry).join()).toMatch(/all\.zip|Observation/);
  },
);

test('no folder that holds anything, or that a source reaches, is written to', async ({ ferry }) => {
  const text = ndjson(records(1));
  ferry.write({ 'a.ndjson': text, 'in/a.ndjson': text, 'more/Patient.02-001.ndjson': text });
  symlinkSync(ferry.path('in'), ferry.path('link'), 'junction');
  await ferry.run(COPY);
  const before = readFolder(ferry.path('out'));
  const toFolder = (...places) => ['copy', ...places, '--layout', 'ndjson'];
  for (const [args, words] of [
    [['copy', 'in', 'more/'], 'with --layout ndjson'],
    [toFolder('in', 'more/'), 'If this one is a source'],
    [toFolder('in', 'in'), 'overlaps the source'],
    [toFolder('in', 'link/new'), 'overlaps the source'],
    [toFolder('in', 'a.ndjson'), 'not a folder'],
    [toFolder('in', 'all.ndjson'), 'the name of a file'],
    [toFolder('in', '-'), 'standard output'],
    [toFolder('in', 'nowhere/new'), 'no such file or folder'],
    [[...toFolder('in', 'new'), '--every', '1h'], 'written once'],
    [COPY, 'already holds the finished files'],
  ])
    expect(await ferry.json(args), args.join(' ')).toMatchObject({
      status: 2,
      error: expect.stringContaining(words),
    });
  expect(await ferry.run([...toFolder('in', 'new'), '--dry-run'])).toMatchObject({ status: 0 });
  expect(existsSync(ferry.path('new'))).toBe(false);
  expect([list(ferry, 'in'), list(ferry, 'more')]).toEqual([['a.ndjson'], ['Patient.02-001.ndjson']]);
  expect(readFolder(ferry.path('out'))).toEqual(before);
});

const KEY = { FERRY_SHARED_KEY: 'k'.repeat(32) };
const asShard = (index, count = 3) => ['--shard', `${index}/${count}`, '--state', `state-${index}`];

test('shards in one folder, one of them killed, give each resource once', async ({
  ferry,
  source,
  target,
}) => {
  const member = [0, 1, 2, 3].map((n) => ({ entity: to(`Patient/p${n}`) }));
  const data = seeded(source, [
    ...records(12, 2),
    resource('Group/all', { member }),
    resource('Device/alone'),
  ]);
  const searches = ['Observation', 'Group', 'Device'].flatMap((type) => ['--search', type]);
  const args = (index) => ['copy', source.base, 'out', '--layout', 'ndjson', ...searches, ...asShard(index)];
  const [first, killed, third] = await Promise.all([
    ferry.json(args(1), KEY),
    ferry.run(args(2), { ...KEY, ...fault('kill rename 2 /out/') }),
    ferry.json(args(3), KEY),
  ]);
  expect(killed.signal).toBe('SIGKILL');
  const reports = [first, await ferry.json(args(2), KEY), third];
  const created = reports.map(({ counts }) => counts.total.created);
  expect(reports.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect([Math.min(...created) > 0, created.reduce((a, b) => a + b)]).toEqual([true, data.length]);
  await expectImportable(target, ferry.path('out'), data);
  const { patients } = await ferry.json(['disclosure', '--state', 'state-1']);
  expect(patients.length).toBeLessThan(12);
});

test('shards in several folders fit together, and one that would not is refused', async ({
  ferry,
  target,
}) => {
  ferry.write({ 'a.ndjson': ndjson(records(9)), 'b.ndjson': ndjson(records(8)) });
  const args = (folder, ...shard) => [...COPY.with(2, folder), '--data-set', 'clinic', ...asShard(...shard)];
  expect((await ferry.run(args('one', 1, 2), KEY)).status).toBe(0);
  const before = list(ferry, 'one');
  for (const [given, key, words] of [
    [
      [...args('one', 2, 2), '--state', 'other-key'],
      { FERRY_SHARED_KEY: 'x'.repeat(32) },
      'not fit together',
    ],
    [[...args('one', 2, 2).with(1, 'b.ndjson'), '--state', 'other-data'], KEY, 'not fit together'],
    [args('one', 2, 3), KEY, 'is not empty'],
  ])
    expect(await ferry.run(given, key)).toMatchObject({ status: 2, text: expect.stringContaining(words) });
  expect(list(ferry, 'one')).toEqual(before);

  expect((await ferry.run(args('two', 2, 2), KEY)).status).toBe(0);
  const read = (...folders) => ferry.run(['copy', ...folders, 'all.zip', '--dry-run']);
  expect(await read('one')).toMatchObject({ status: 2, text: expect.stringContaining('1 of 2 shards') });
  expect((await read('one', 'two')).status).toBe(0);
  cpSync(ferry.path('two'), ferry.path('one'), { recursive: true, force: false, errorOnExist: true });
  await expectImportable(target, ferry.path('one'), records(9));
});
