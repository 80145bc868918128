import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { records, resource, to } from '../support/resources';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { DIST, serve } from './support';

test('a withdrawal asks, deletes, keeps out, says what stays, and is lifted', async ({
  ferry,
  source,
  target,
}) => {
  const data = seeded(source, records(3, 2));
  const but = (...patients) => data.filter(({ id }) => !patients.includes(Number(id[1])));
  const places = [source.base, target.base];
  const copy = ['copy', ...places, '--cohort', 'Observation'];
  const recipe = { source: { url: source.base }, target: { url: target.base }, withdraw: ['p1'] };
  ferry.write({ 'out.json': JSON.stringify(recipe) });
  await ferry.run(copy);
  for (const args of [
    ['withdraw', ...places, '--patient', 'p0'],
    ['run', 'out.json'],
  ])
    expect(await ferry.json(args)).toMatchObject({ status: 2, error: expect.stringContaining('--yes') });
  expectOnTarget(target, data);

  const done = await ferry.json([
    'withdraw',
    ...places,
    '--patient',
    'Patient/p0',
    '--patient',
    'nobody',
    '--yes',
  ]);
  expect(done).toMatchObject({ status: 1, deletions: { deleted: 3 } });
  for (const words of ['history', 'nobody']) expect(done.text).toContain(words);
  const { transfer } = await import(/* @vite-ignore */ pathToFileURL(join(DIST, 'index.js')).href);
  expect(await transfer(recipe, { state: ferry.state })).toMatchObject({ state: 'done' });
  expect(await ferry.json(copy)).toMatchObject({ status: 0, keptOut: { patients: 2 } });
  expectOnTarget(target, but(0, 1));

  const { withdrawals } = await ferry.json(['withdrawals']);
  expect(withdrawals).toHaveLength(3);
  const lift = ['withdraw', ...places, '--lift', '--yes', '--patient', 'p0'];
  expect((await ferry.run([...lift, '--patient', 'p2'])).status).toBe(2);
  expect((await ferry.run(lift)).status).toBe(0);
  await ferry.run(copy);
  expectOnTarget(target, but(1));
  expect((await ferry.run(['withdrawals', '--lift', withdrawals[2].hash, '--yes'])).status).toBe(0);
  await ferry.run(copy);
  expectOnTarget(target, data);

  const { address } = byMark(target).get('Patient/p2');
  seeded(target, [resource('Flag/theirs', { subject: to(address) })]);
  expect(await ferry.run(['withdraw', ...places, '--patient', 'p2', '--yes'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(new RegExp(`Could not be deleted[^]*${address}`)),
  });
  expect(marksOn(target).filter((mark) => /2|Flag/.test(mark))).toEqual(['Flag/theirs', 'Patient/p2']);
});

test('linkage moves to another URL of the same server, and to no other', async ({
  ferry,
  source,
  target,
  later,
}) => {
  const data = seeded(source, records(2, 1));
  const [stranger, proxy] = [await serve(later), await serve(later)];
  proxy.intercept = ({ url, method, headers, body }) =>
    target.handle(new Request(url, { method, headers, body }));
  await ferry.run(['copy', source.base, target.base, '--search', 'Observation']);
  expect(await ferry.json(['linkage', 'move', target.base, stranger.base])).toMatchObject({
    status: 2,
    error: expect.stringContaining('sample'),
  });
  expect(await ferry.json(['linkage', 'move', target.base, proxy.base])).toMatchObject({
    status: 0,
    sample: { confirmed: data.length },
  });
  expect((await ferry.run(['copy', source.base, proxy.base, '--search', 'Observation'])).status).toBe(0);
  expectOnTarget(target, data);
});
