import { cpSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { KEY, tangledClinic } from '../support/shards';
import { expectOnTarget } from '../support/target-graph';
import { expect, test } from './fixtures';
import { DIST, ndjson } from './support';

const { transfer } = await import(/* @vite-ignore */ pathToFileURL(`${DIST}/index.js`).href);
const env = { FERRY_SHARED_KEY: KEY };

test('shards without a given key share that of a state folder, and another folder is refused', async ({
  ferry,
  target,
}) => {
  const data = tangledClinic(12);
  ferry.write({ 'all.ndjson': ndjson(data) });
  const shard = (index, state) =>
    ferry.run(['copy', 'all.ndjson', target.base, '--shard', `${index}/3`, '--state', state]);
  expect((await shard(1, 'one')).status).toBe(0);
  const before = target.dump();
  const refused = await shard(2, 'other');
  expect([refused.status, refused.text]).toEqual([2, expect.stringContaining('a copy of it')]);
  expect(target.dump()).toEqual(before);

  cpSync(ferry.path('one'), ferry.path('copy'), { recursive: true });
  const runs = await Promise.all([shard(2, 'one'), shard(3, 'copy')]);
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expectOnTarget(target, data);
});

test('the command, a recipe and the library are shards of one copy', async ({ ferry, target }) => {
  const data = tangledClinic(12);
  ferry.write({ 'all.ndjson': ndjson(data), 'key.txt': `${KEY}\n` });
  const copy = ['copy', 'all.ndjson', target.base];
  const fromZero = await ferry.run([...copy, '--shard', '0/3'], env);
  expect([fromZero.status, fromZero.text]).toEqual([2, expect.stringContaining('from 1/3 to 3/3')]);
  // A dry run leaves the folder a key of its own, which nothing uses.
  await ferry.run([...copy, '--dry-run']);
  expect(target.dump().size).toBe(0);

  const recipe = { source: { files: [ferry.path('all.ndjson')] }, target: { url: target.base } };
  ferry.write({ 'recipe.json': JSON.stringify({ ...recipe, options: { ids: 'assigned' } }) });
  const reports = await Promise.all([
    ferry.json([...copy, '--shard', '1/3'], env),
    ferry.json(['run', 'recipe.json', '--shard', '2/3', '--state', 'two'], {
      FERRY_SHARED_KEY_FILE: 'key.txt',
    }),
    transfer(
      { ...recipe, selection: { shard: { index: 3, count: 3 } } },
      { state: ferry.path('three'), sharedKey: KEY },
    ),
  ]);
  expect(reports.map(({ state, shard }) => [state, shard.index])).toEqual([1, 2, 3].map((n) => ['done', n]));
  expect(reports[0].text).toMatch(
    /Shard 1 of 3 has \d+ patients?\. The other shards get \d+ patients, and \d+ res/,
  );
  expectOnTarget(target, data);
  expect(await ferry.unsealed()).not.toContain(KEY);
  expect((await ferry.run(['undo', '--yes'])).text).toContain('run them again');
});
