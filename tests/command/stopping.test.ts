import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { records, resource } from '../support/resources';
import { gate, outcome } from '../support/server';
import { expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { killedAt, ndjson } from './support';

/** Several transactions. */
const DATA = records(60, 9);
const isSearch = ({ url }) => !url.endsWith('/metadata');

test('kills while collecting, planning and writing leave one job and one copy of each', async ({
  ferry,
  source,
  target,
}) => {
  seeded(source, DATA);
  const args = ['copy', source.base, target.base, '--search', 'Observation'];
  expect(await killedAt(ferry, args, source, 3, isSearch)).toMatchObject({ signal: 'SIGKILL' });
  const planning = ferry.start(args);
  await planning.printed('to create');
  planning.child.kill('SIGKILL');
  await planning.ended;
  expect(await killedAt(ferry, args, target, 1)).toMatchObject({ signal: 'SIGKILL' });
  expect(await killedAt(ferry, args, target, 1, undefined, false)).toMatchObject({ signal: 'SIGKILL' });
  expect(await ferry.json(args)).toMatchObject({ status: 0, counts: { total: { created: DATA.length } } });
  expectOnTarget(target, DATA);
  expect((await ferry.json(['jobs'])).jobs).toHaveLength(1);
  expect((await ferry.run(['verify'])).status).toBe(0);
});

test.for([
  [1, []],
  [2, ['--no-linkage']],
  [3, ['--ids', 'derived']],
])(
  'kills at moments from seed %i, with %j, make no second copy',
  async ([seed, flags], { ferry, target }) => {
    ferry.write({ 'a.ndjson': ndjson(DATA) });
    const args = ['copy', 'a.ndjson', target.base, ...flags];
    // Each run may live longer than the last, so the kills move through the whole job until one run ends.
    for (let round = 0, random = seed; ; round++) {
      random = (random * 48271 + 11) % 2147483647;
      const { child, ended, printed } = ferry.start(args);
      void printed(round < 2 ? 'Collecting' : 'Writing')
        .then(() => sleep((50 + (random % 100)) * 1.3 ** round))
        .then(() => child.kill('SIGKILL'));
      const { status, stdout } = await ended;
      expect([0, null]).toContain(status);
      if (stdout.includes('is done')) break;
    }
    expectOnTarget(target, DATA);
  },
);

test('without linkage, a kill just after the end does not make the same command copy again', async ({
  ferry,
  target,
}) => {
  ferry.write({ 'a.ndjson': ndjson(records(2)) });
  const args = ['copy', 'a.ndjson', target.base, '--no-linkage'];
  await killedAt(ferry, args, target, 1);
  // The record of the call is the last thing that a run deletes.
  renameSync(`${ferry.state}/pending`, ferry.path('pending'));
  expect((await ferry.run(['resume'])).status).toBe(0);
  renameSync(ferry.path('pending'), `${ferry.state}/pending`);
  expect(await ferry.json(args)).toMatchObject({
    status: 0,
    text: expect.stringContaining('nothing is sent again'),
  });
  expectOnTarget(target, records(2));
  await ferry.run(args);
  expect(target.dump().size).toBe(2 * records(2).length);
});

test('files are known by their content, wherever they are', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const { child, ended } = ferry.start(['copy', 'a.ndjson', target.base]);
  const { intercept } = target;
  target.intercept = (_, forward) => ended.then(() => forward());
  // The job connects while its call is still being saved, and only a saved call is gone on with.
  const pending = join(ferry.state, 'pending');
  while (!existsSync(pending) || !readdirSync(pending).some((name) => name.endsWith('.json')))
    await sleep(20);
  child.kill('SIGKILL');
  await ended;
  target.intercept = intercept;
  renameSync(ferry.path('a.ndjson'), ferry.path('b.ndjson'));
  utimesSync(ferry.path('b.ndjson'), 1, 1);
  expect(await ferry.json(['copy', 'b.ndjson', target.base])).toMatchObject({
    status: 0,
    text: expect.stringContaining('Going on with job'),
  });
  expectOnTarget(target, DATA);
});

test('files that change before the first write start anew, and after it the user decides', async ({
  ferry,
  target,
}) => {
  const args = ['copy', 'a.ndjson', target.base];
  ferry.write({ 'a.ndjson': ndjson([resource('Patient/never')]) });
  await killedAt(ferry, args, target, 1, () => true);
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  await killedAt(ferry, args, target, 1);
  ferry.write({ 'a.ndjson': ndjson(DATA.slice(1)) });
  const before = target.dump();
  expect(await ferry.json(args)).toMatchObject({
    status: 2,
    error: expect.stringMatching(/have changed.*ferry resume/),
  });
  expect(target.dump()).toEqual(before);
  expect((await ferry.run(['resume'])).status).toBe(0);
  expectOnTarget(target, DATA);
  expect((await ferry.json(['jobs'])).jobs).toHaveLength(1);
});

test('a job is not done until its zip is written', async ({ ferry, source, target }) => {
  const data = seeded(source, records(2));
  mkdirSync(ferry.path('out'));
  source.intercept = (_, forward) => (rmSync(ferry.path('out'), { force: true, recursive: true }), forward());
  const args = ['copy', source.base, 'out/all.zip', '--search', 'Observation'];
  expect(await ferry.json(args)).toMatchObject({
    status: 2,
    state: 'paused',
    job: { error: expect.stringContaining('Cannot write') },
  });
  await source.close();
  mkdirSync(ferry.path('out'));
  expect((await ferry.run(args)).status).toBe(0);
  await ferry.run(['copy', 'out/all.zip', target.base]);
  expectOnTarget(target, data);
});

test('a killed undo goes on, and the copy does not take it for its own job', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const args = ['copy', 'a.ndjson', target.base];
  await killedAt(ferry, args, target, 2);
  const deletesData = ({ method, url, body = '' }) =>
    (method === 'DELETE' || body.includes('"DELETE"')) && /(Patient|Observation)\//.test(url + body);
  expect(await killedAt(ferry, ['undo', '--yes'], target, 1, deletesData)).toMatchObject({
    signal: 'SIGKILL',
  });
  expect(await ferry.json(args)).toMatchObject({ status: 2, error: expect.stringContaining('being undone') });
  expect(await ferry.json(['undo', '--yes'])).toMatchObject({ status: 0, state: 'undone' });
  expect(marksOn(target)).toEqual([]);
});

test("a killed dry run's content goes with the next run", async ({ ferry, source, target }) => {
  seeded(source, DATA);
  const args = ['copy', source.base, target.base, '--search', 'Observation', '--dry-run'];
  await killedAt(ferry, args, source, 3, isSearch);
  await ferry.run(args);
  expect((await ferry.json(['jobs'])).jobs).toEqual([]);
});

test.for(['SIGINT', 'SIGTERM'])(
  '%s pauses, and the same command goes on',
  async (signal, { ferry, target }) => {
    ferry.write({ 'a.ndjson': ndjson(DATA) });
    const args = ['copy', 'a.ndjson', target.base, '--json'];
    const { child, ended, printed } = ferry.start(args);
    target.onTransaction(1, async (forward) => (child.kill(signal), await printed('Pausing'), forward()));
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).state]).toEqual([2, 'paused']);
    expect(JSON.parse((await ferry.run(args)).stdout)).toMatchObject({
      state: 'done',
      job: { id: JSON.parse(stdout).job.id },
    });
    expectOnTarget(target, DATA);
  },
);

test('a second Ctrl-C exits at once', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(records(1)) });
  const { child, ended, printed } = ferry.start(['copy', 'a.ndjson', target.base, '--json']);
  target.onTransaction(1, async () => {
    child.kill('SIGINT');
    await printed('Pausing');
    child.kill('SIGINT');
    return new Promise(() => {});
  });
  const { status, stdout } = await ended;
  expect([status, JSON.parse(stdout)]).toEqual([
    2,
    { state: 'paused', error: expect.stringContaining('at once') },
  ]);
});

test('a sign-in that lapses while collecting ends the run, and the job goes on with a new one', async ({
  ferry,
  source,
  target,
}) => {
  seeded(source, DATA);
  let searches = 0;
  source.intercept = (call, forward) =>
    call.headers.get('Authorization') !== 'Bearer second-token' && (searches += isSearch(call)) > 2
      ? outcome(401, 'Expired.')
      : forward();
  const args = ['copy', source.base, target.base, '--search', 'Observation'];
  const paused = await ferry.json(args, { FERRY_SOURCE_TOKEN: 'first-token' });
  expect(paused).toMatchObject({
    status: 2,
    state: 'paused',
    job: { error: expect.stringMatching(/401[^]*FERRY_SOURCE_TOKEN/) },
  });
  expect(await ferry.json(args, { FERRY_SOURCE_TOKEN: 'second-token' })).toMatchObject({
    status: 0,
    job: { id: paused.job.id },
  });
  expectOnTarget(target, DATA);
});

test('a target that goes away ends the run, and says why', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  target.onTransaction(1, () => target.close());
  const report = await ferry.json(['copy', 'a.ndjson', target.base]);
  expect(report).toMatchObject({
    status: 2,
    state: 'paused',
    job: { error: expect.stringContaining('ECONNREFUSED') },
  });
  expect(report.text).toContain('run the same command again');
  expect(report.text).not.toMatch(/CORS|browser/);
});

test('two copies on one folder take turns, and other commands refuse', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const [arrived, released] = [gate(), gate()];
  target.onTransaction(1, async (forward) => (arrived.open(), await released.opened, forward()));
  const args = ['copy', 'a.ndjson', target.base];
  const first = ferry.start(args);
  await arrived.opened;
  const [second, third] = [ferry.start(args), ferry.start(args)];
  await Promise.all([second, third].map(({ printed }) => printed('Waiting for another run')));
  third.child.kill('SIGINT');
  expect((await third.ended).status).toBe(2);
  expect(await ferry.json(['cancel'])).toMatchObject({
    status: 2,
    error: expect.stringContaining('Another run'),
  });
  released.open();
  expect([(await first.ended).status, (await second.ended).status]).toEqual([0, 0]);
  expectOnTarget(target, DATA);
});
