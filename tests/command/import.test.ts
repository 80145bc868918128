import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IMPORTERS, serveFolder, withImporter } from '../support/importer';
import { records } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';
import { expect, test } from './fixtures';
import { ndjson, serve } from './support';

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
