import { cpSync, readFileSync, rmSync } from 'node:fs';
import { bundle, records, resource, times, to } from '../support/resources';
import { dropConnection } from '../support/server';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { hasTerminal, killedAt, ndjson } from './support';

const ALL = ['--search', 'Patient', '--search', 'Observation'];
const STEERING = '\x1b[2J\u202e';
const deletesData = ({ method, url, body }) =>
  /Observation/.test(method === 'DELETE' ? url : body?.includes('"DELETE"') ? body : '');

/** Takes what `matches` off the server, referrers first, and gives the rest. */
async function without(server, data, matches) {
  for (const { resourceType, id } of data.filter(matches).reverse())
    await server.handle(new Request(`${server.base}/${resourceType}/${id}`, { method: 'DELETE' }));
  return data.filter((one) => !matches(one));
}

test('a sync lists, deletes through a kill, keeps to its share, and is undone step by step', async ({
  ferry,
  source,
  target,
}) => {
  const first = seeded(source, records(6, 10));
  const places = [source.base, target.base, ...ALL];
  await ferry.run(['copy', ...places]);
  const gone = times(2, (p) => [`Patient/p${p}`, ...times(10, (o) => `Observation/o${p}-${o}`)]).flat();
  const copies = gone.map((mark) => byMark(target).get(mark).address).sort();
  let data = await without(source, first, ({ id }) => /^[po][01]/.test(id));
  await source.edit('Patient/p2', { gender: 'other' });
  data = data.map((one) => (one.id === 'p2' ? { ...one, gender: 'other' } : one));

  const plain = await ferry.json(['copy', ...places, '--dry-run']);
  expect(plain.text).toMatch(/staying on the target: 22 resources.\n.*ferry sync/);
  const dry = await ferry.json(['sync', ...places, '--dry-run']);
  expect(dry.deletions.references.toSorted()).toEqual(copies);
  for (const address of copies) expect(dry.text).toContain(`\n  ${address}`);
  expect(await ferry.json(['sync', ...places, '--max-delete', '10%', '--yes'])).toMatchObject({
    status: 2,
    job: { error: expect.stringMatching(/22 of .* 67 copies.*--max-delete/) },
  });
  expectOnTarget(target, first);

  expect(await killedAt(ferry, ['sync', ...places], target, 1, deletesData)).toMatchObject({
    signal: 'SIGKILL',
  });
  const done = await ferry.json(['sync', ...places]);
  expect(done).toMatchObject({ status: 0, text: expect.stringContaining('Going on with job') });
  expect(done.deletions.references.toSorted()).toEqual(copies);
  expectOnTarget(target, data);
  expect((await ferry.json(['jobs'])).jobs).toMatchObject([{ kind: 'sync', deleted: 22 }, { kind: 'copy' }]);

  await killedAt(ferry, ['undo', '--yes'], target, 1, () => true);
  cpSync(`${ferry.state}/pending`, ferry.path('pending'), { recursive: true });
  expect(await ferry.json(['undo', '--yes'])).toMatchObject({
    status: 0,
    text: expect.stringContaining('1 rolled back, 22 put back'),
  });
  // As after a kill between the undo's end and its summary: the same command must not go on to the job before.
  cpSync(ferry.path('pending'), `${ferry.state}/pending`, { recursive: true });
  await ferry.run(['undo', '--yes']);
  expectOnTarget(target, first);
  await ferry.run(['undo', '--yes']);
  expect(marksOn(target)).toEqual([]);
});

test('a folder is one recipe, and a terminal is asked beyond the share', async ({ ferry, target }) => {
  const [a, b] = [
    records(1),
    [resource('Patient/q'), resource('Observation/q', { subject: to('Patient/q') })],
  ];
  const args = ['sync', 'in', target.base];
  ferry.write({
    'in/a.ndjson': ndjson(a),
    'in/b.ndjson': ndjson(b),
    'other.ndjson': ndjson([resource('Device/d')]),
  });
  await ferry.run(args);
  await ferry.run(['sync', 'other.ndjson', target.base]);
  const { address } = byMark(target).get('Patient/q');
  rmSync(ferry.path('in/a.ndjson'));
  expect((await ferry.run(args)).status).toBe(2);
  for (const answer of hasTerminal ? ['n\r', 'y\r'] : []) {
    expect(marksOn(target)).toHaveLength(8);
    const { child, ended, printed } = ferry.onTerminal([...args, '--yes']);
    await printed('[y/N]').then(() => child.stdin.write(answer));
    expect((await ended).status).toBe(answer === 'y\r' ? 0 : 2);
  }
  if (!hasTerminal) await ferry.run([...args, '--max-delete', '100']);
  expectOnTarget(target, [...b, resource('Device/d')]);
  expect(byMark(target).get('Patient/q').address).toBe(address);
});

test('doubles are warned of, --match uses the own, and conflicts are settled by id', async ({
  ferry,
  source,
  target,
}) => {
  const data = seeded(source, records(2, 1));
  seeded(target, [resource('Organization/own', { name: 'Ours' }, 'Organization/clinic')]);
  const args = ['copy', source.base, target.base, ...ALL];
  const doubling = await ferry.run(args);
  expect(doubling.stderr).toMatch(/WARNING: the target already has 1 Organization[^]*--match/);
  expect(doubling.stdout).toMatch(/WARNING.*twice.*ferry undo.*--match.\n$/);
  await ferry.run(['undo', '--yes']);
  expect(await ferry.json([...args, '--match', '--save-recipe', 'job.json'])).toMatchObject({
    status: 0,
    matches: { matched: 1, doubled: 0 },
  });
  expect(marksOn(target)).toHaveLength(data.length);
  expect(byMark(target).get('Patient/p0').managingOrganization).toEqual(to('Organization/own'));

  for (const mark of ['Patient/p0', 'Patient/p1']) {
    await source.edit(mark, { address: [{ city: 'Sourcetown' }] });
    await target.edit(byMark(target).get(mark).address, { address: [{ city: `Target${STEERING}\ntown` }] });
  }
  const { conflicts, text } = await ferry.json(['run', 'job.json', '--dry-run']);
  const { id } = conflicts.find(({ name }) => name.includes('Patient/p1'));
  expect(text).toMatch(
    new RegExp(
      `Conflict ${id}[^]*source: .*Sourcetown.*\n +target: .*Target.*town[^]*--conflict ${id}=source`,
    ),
  );
  for (const sign of ['\x1b', '\u202e']) expect(text).not.toContain(sign);
  expect(
    (await ferry.run(['run', 'job.json', '--conflict', 'target', '--conflict', `${id}=source`])).status,
  ).toBe(0);
  const cityOf = (mark) => JSON.parse(target.dump().get(byMark(target).get(mark).address)).address[0].city;
  expect([cityOf('Patient/p0'), cityOf('Patient/p1')]).toEqual([`Target${STEERING}\ntown`, 'Sourcetown']);
});

test('--every re-reads its list, waits out a server, lets a withdrawal in, and keeps no idle job', async ({
  ferry,
  source,
  target,
}) => {
  const data = seeded(source, records(4, 1));
  const only = (...patients) => data.filter(({ id }) => id === 'clinic' || patients.includes(Number(id[1])));
  const list = (...patients) =>
    ferry.write({ 'list.csv': `name;mrn\n${patients.map((p) => `x;Patient/p${p}\n`).join('')}` });
  const places = [source.base, target.base];
  list(0, 1, 2);
  const { child, ended, printed } = ferry.start([
    'sync',
    ...places,
    '--record-numbers',
    'list.csv',
    '--column',
    'mrn',
    '--every',
    '1s',
    '--json',
  ]);
  await printed('The next round');
  expectOnTarget(target, only(0, 1, 2));
  source.intercept = dropConnection;
  await printed('A server is away');
  list(1, 2, 3);
  source.intercept = (_, forward) => forward();
  await printed('2 deleted');
  expectOnTarget(target, only(1, 2, 3));
  expect((await ferry.run(['withdraw', ...places, '--patient', 'p1', '--yes'])).status).toBe(0);
  await printed('Kept out');
  child.kill('SIGTERM');
  const { stdout } = await ended;
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).state),
  ).toEqual(expect.arrayContaining(['done', 'failed']));
  expectOnTarget(target, only(2, 3));
  const { jobs } = await ferry.json(['jobs']);
  expect(jobs.filter(({ state }) => state === 'done')).toMatchObject([
    { kind: 'withdrawal' },
    { kind: 'sync', isCohort: true },
    { kind: 'sync' },
  ]);

  list(0);
  const stopped = ['sync', ...places, '--record-numbers', 'list.csv', '--column', 'mrn', '--every', '1s'];
  expect(await ferry.run([...stopped, '--save-recipe', 'job.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--max-delete'),
  });
  expectOnTarget(target, only(2, 3));
  expect(JSON.parse(readFileSync(ferry.path('job.json'))).source.recordNumbers).toEqual(['Patient/p0']);
  expect((await ferry.run(['run', 'job.json', '--max-delete', '100'])).status).toBe(0);
  expectOnTarget(target, only(0));
});

test("a bundle's DELETE entries count in a sync, and an undo beyond the last job changes nothing", async ({
  ferry,
  target,
}) => {
  const data = records(2);
  const deleting = [{ request: { method: 'DELETE', url: 'Observation/o0-0' } }];
  ferry.write({ 'all.ndjson': ndjson(data), 'gone.json': bundle(deleting, 'transaction') });
  await ferry.run(['copy', 'all.ndjson', target.base, '--data-set', 'ward']);
  expect(await ferry.json(['sync', 'gone.json', target.base, '--data-set', 'ward'])).toMatchObject({
    status: 0,
    text: expect.not.stringContaining('not run'),
  });
  expectOnTarget(
    target,
    data.filter(({ id }) => id !== 'o0-0'),
  );
  for (const left of [data.length, 0, 0]) {
    expect((await ferry.run(['undo', '--yes'])).status).toBe(0);
    expect(marksOn(target)).toHaveLength(left);
  }
});
