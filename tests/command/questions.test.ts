import { readFileSync } from 'node:fs';
import { records, resource, to } from '../support/resources';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { ndjson } from './support';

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
