// The last Ferry of schema 4 wrote the fixture: for each state, its storage and its target, with the tab closed.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadStorage } from '../../../../../tests/storage/dump';
import { FIXTURES, loadTarget, PASSPHRASE, requestFor } from '../../../../../tests/storage/fixture';
import { filesInZip, postInOrder } from '../../../../../tests/support/downloads';
import { harness, TARGET } from '../../../../../tests/support/harness';
import { IMPORTERS, withImporter } from '../../../../../tests/support/importer';
import { keep, writesOf } from '../../../../../tests/support/keeping';

const STATES = gunzipSync(readFileSync(`${FIXTURES}/schema-4-states.json.gz`)).toString();

async function load(state, change = () => {}) {
  const { jobId, storage, target, ...rest } = JSON.parse(STATES)[state];
  const isImport = state === 'import' || state === 'settling';
  const ferry = harness({ store: 'browser', target: isImport ? IMPORTERS.azure.options : undefined });
  change(storage.tables.jobs.rows);
  await loadStorage(storage, ferry.browser.disk.indexedDB);
  loadTarget(ferry.target, target);
  return { ferry, job: { id: jobId }, ...rest };
}

test.each([
  ['planned', 'start', 'planned', undefined],
  ['retry queue', 'retry', 'done-with-errors', undefined],
  ['retry', 'resume', 'paused', 'retry'],
  ['ending', 'resume', 'paused', 'end'],
  ['settling', 'resume', 'paused', 'write'],
  ['erased file names', 'resume', 'done', undefined],
])('%s: after %s, all is there once, verifies and can be undone', async (name, button, state, task) => {
  const { ferry, job, resources } = await load(name);
  const upgraded = await ferry.engine.job(job.id);
  expect([upgraded.state, upgraded.task?.kind]).toEqual([state, task]);
  // The hand-over had been cancelled before its files were imported.
  expect(await ferry.press(button, job)).toMatchObject({
    state: name === 'settling' ? 'cancelled' : 'done',
    tally: { created: resources.length, unknown: 0 },
  });
  expect(await ferry.press('verify', job)).toMatchObject({ verification: { result: 'match' } });
  // The planned job adds a tag.
  if (name !== 'planned') {
    ferry.expectOnTarget(resources);
    expect(await writesOf(ferry, requestFor(resources))).toEqual([]);
  }
  expect((await ferry.press('undo', job)).state).toBe('undone');
  ferry.expectOnTarget([]);
});

test.each([
  ['retry', { state: 'done-with-errors', retryQueue: 'kept' }],
  ['undo', { state: 'done' }],
  ['ending', { state: 'done' }],
  ['settling', { state: 'cancelled' }],
  ['import', { state: 'cancelled', tally: { unknown: 9 } }],
])('%s: a cancel ends the job as it would have before', async (name, ending) => {
  const { ferry, job } = await load(name);
  expect(await ferry.press('cancel', job)).toMatchObject(ending);
});

test('an interrupted undo goes on', async () => {
  const { ferry, job } = await load('undo');
  expect(await ferry.press('resume', job)).toMatchObject({ state: 'undone', undo: { deleted: 9, left: 0 } });
  ferry.expectOnTarget([]);
});

test('the files of a waiting hand-over are imported and confirmed', async () => {
  const { ferry, job, resources, folder } = await load('import');
  withImporter(ferry.target, 'azure', (url) => folder[url.split('/drop/')[1]]);
  expect((await ferry.press('sendImport', job, 'https://files.test/drop')).state).toBe('done');
  ferry.expectOnTarget(resources);
});

test('a planned zip is written', async () => {
  const { ferry, job, resources } = await load('zip');
  expect((await ferry.press('start', job)).state).toBe('done');
  const files = filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
  await postInOrder(files, TARGET, ferry.target.handle);
  ferry.expectOnTarget(resources);
});

test.each(['planned', 'import', 'zip', 'retry'])('%s: the recipe can be run again', async (name) => {
  const { ferry, job } = await load(name);
  const { recipe } = await ferry.engine.job(job.id);
  expect(ferry.engine.checkRecipe(recipe)).toEqual(recipe);
});

test('options and erased file names carry over', async () => {
  const [planned, erased] = [await load('planned'), await load('erased file names')];
  expect((await planned.ferry.engine.job(planned.job.id)).recipe).toMatchObject({
    options: { ids: 'derived', linkage: true, strict: false, unresolved: 'hold' },
    selection: { fetchMissing: true, keepDocuments: true },
    transforms: [{ tag: { code: 'copy' } }],
  });
  expect(await erased.ferry.engine.job(erased.job.id)).toMatchObject({
    recipe: { source: { files: [] } },
    fileNameHashes: [expect.any(String)],
  });
});

test('a job that is saved from storage too damaged to upgrade still verifies once restored', async () => {
  const { ferry, job } = await load('erased file names', (jobs) => jobs.push({ id: 'x', source: null }));
  const { file } = await keep(ferry).backUp(PASSPHRASE, PASSPHRASE);
  await keep(ferry).forgetEverything();
  await keep(ferry).restore(file, PASSPHRASE);
  expect((await ferry.press('verify', job)).verification.result).toBe('match');
});
