import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { records, resource, to } from '../support/resources';
import { byMark, expectOnTarget } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { DIST, ndjson } from './support';

const LIBRARY = pathToFileURL(`${DIST}/index.js`).href;
const { transfer } = await import(/* @vite-ignore */ LIBRARY);

const pairsOn = (target) => [...byMark(target)].map(([source, { address }]) => `${source} ${address}`).sort();
const pairsIn = ({ linkage }) => linkage.map(({ source, target }) => `${source} ${target}`).sort();

test('it gives the report and the linkage, also of what an earlier job copied', async ({
  ferry: { state },
  source,
  target,
}) => {
  seeded(source, records(2));
  const recipe = { source: { url: source.base, search: ['Observation'] }, target: { url: target.base } };
  const seen = [];
  const first = await transfer(recipe, {
    state,
    returnLinkage: true,
    returnDisclosure: true,
    onProgress: (progress) => seen.push(progress),
  });
  expect(first).toMatchObject({ state: 'done', counts: { total: { created: 9 } } });
  expect(seen.at(-1)).toMatchObject({ jobId: first.job.id, phase: 'writing', done: 9, total: 9 });
  expect(pairsIn(first)).toEqual(pairsOn(target));
  expect(first.disclosure).toMatchObject({ total: { sent: 9 }, target: { url: target.base } });
  expect(first.disclosure.patients.map(({ reference }) => reference).sort()).toEqual(
    [...target.dump().keys()].filter((address) => address.startsWith('Patient/')).sort(),
  );
  expect(pairsIn(await transfer(recipe, { state, returnLinkage: true }))).toEqual(pairsOn(target));

  seeded(source, [resource('Observation/new', { subject: to('Patient/p0') })]);
  const dry = await transfer(recipe, { state, dryRun: true, returnDisclosure: true });
  expect([dry.state, dry.disclosure]).toEqual(['planned', undefined]);
  expect(target.dump().size).toBe(9);
  expect(pairsIn(await transfer(recipe, { state, returnLinkage: true }))).toEqual(pairsOn(target));
});

test('resources in memory and files are sources, and calls at once take turns', async ({ ferry, target }) => {
  const [resources, inFile] = [
    [...records(1), resource('Observation/held', { subject: to('Patient/gone') })],
    [resource('Patient/x')],
  ];
  ferry.write({ 'a.ndjson': ndjson(inFile) });
  const before = structuredClone(resources);
  const sources = [{ resources }, { resources }, { files: [ferry.path('a.ndjson')] }];
  const options = { state: ferry.state, returnLinkage: true };
  const reports = await Promise.all(
    sources.map((source) => transfer({ source, target: { url: target.base } }, options)),
  );
  expect(reports.map(({ state }) => state)).toEqual(['done-with-errors', 'done-with-errors', 'done']);
  expectOnTarget(target, [...records(1), ...inFile]);
  expect(reports.slice(1).flatMap(pairsIn).sort()).toEqual(pairsOn(target));
  expect(resources).toEqual(before);
});

test('an abort pauses the job and rejects, and the same call goes on', async ({
  ferry: { state },
  target,
}) => {
  const resources = records(60, 9);
  const recipe = { source: { resources }, target: { url: target.base } };
  const [whileReading, whileWriting] = [new AbortController(), new AbortController()];
  const onProgress = () => whileReading.abort();
  await expect(transfer(recipe, { state, signal: whileReading.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  target.onTransaction(1, (forward) => (whileWriting.abort(), forward()));
  await expect(transfer(recipe, { state, signal: whileWriting.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await expect(transfer(recipe, { state, onProgress: () => JSON.parse('{') })).rejects.toThrow(/JSON/);
  expect(await transfer(recipe, { state })).toMatchObject({
    state: 'done',
    counts: { total: { created: resources.length } },
  });
  expectOnTarget(target, resources);
});

test('bad input rejects, and makes no state folder', async ({ ferry: { state }, target }) => {
  const good = { source: { resources: records(1) }, target: { url: target.base } };
  const calls = [
    [undefined],
    [{ ...good, target: {} }],
    [{ ...good, source: { resources: [] } }],
    [{ ...good, source: { resources: [{}] } }],
    [{ ...good, source: { ...good.source, files: ['more.ndjson'] } }],
    [good, { credentials: { target: { token: undefined } } }],
    [good, { credentials: { token: 'for-which-server' } }],
    [good, { dryrun: true }],
    [good, { state: 5 }],
  ];
  for (const [recipe, options] of calls)
    await expect(transfer(recipe, { state, ...options })).rejects.toMatchObject({ code: 'bad-input' });
  expect(existsSync(state)).toBe(false);
  expect(target.calls).toEqual([]);
});

test('it prints nothing, changes nothing global, and lets the process end', async ({ ferry, target }) => {
  ferry.write({
    'use.mjs': `import assert from 'node:assert';
      await fetch('${target.base}/metadata');
      const globals = () => [Reflect.ownKeys(globalThis), globalThis[Symbol.for('undici.globalDispatcher.1')], process.eventNames(), process.umask()];
      const before = globals();
      const { transfer } = await import('${LIBRARY}');
      const recipe = { source: { resources: ${JSON.stringify(records(1))} }, target: { url: '${target.base}' } };
      const report = await transfer(recipe, { credentials: { target: { token: 'a-token' } } });
      assert.equal(report.state, 'done');
      assert.deepStrictEqual(globals(), before);`,
  });
  expect(await ferry.launch([process.execPath, 'use.mjs']).ended).toMatchObject({ status: 0, text: '' });
  expect(target.calls.at(-1).headers.get('Authorization')).toBe('Bearer a-token');
});
