import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { records } from '../support/resources';
import { expect, test } from './fixtures';
import { ndjson } from './support';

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

test('a damaged record of an earlier call is named, and does not keep the state from being forgotten', async ({
  ferry,
  target,
}) => {
  ferry.write({ 'a.ndjson': ndjson(records(1)) });
  const copy = ['copy', 'a.ndjson', target.base];
  expect((await ferry.json(copy)).state).toBe('done');
  const path = join(ferry.state, 'pending', 'abcdef12-0.json');
  for (const text of ['{"recipe":', 'null']) {
    writeFileSync(path, text);
    expect(await ferry.json(copy)).toMatchObject({
      status: 2,
      error: expect.stringContaining(`${path} is damaged`),
    });
  }
  expect((await ferry.json(['forget', '--all', '--yes'])).status).toBe(0);
  expect(existsSync(path)).toBe(false);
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
