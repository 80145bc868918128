import { readFileSync, statSync } from 'node:fs';
import { harness } from '../support/harness';
import { keep } from '../support/keeping';
import { records, resource } from '../support/resources';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { killedAt, ndjson, serve, hasTerminal } from './support';

const DATA = records(2);
const PASSPHRASE = { FERRY_PASSPHRASE: 'correct horse battery' };

async function copied(ferry, target, data = DATA, name = 'a') {
  ferry.write({ [`${name}.ndjson`]: ndjson(data) });
  return ferry.json(['copy', `${name}.ndjson`, target.base, '--data-set', name]);
}

test('a job has a name, by which it is found, and which no later run depends on', async ({
  ferry,
  target,
}) => {
  const names = async (...words) => (await ferry.json(['jobs', ...words])).jobs.map(({ name }) => name);
  const { job } = await copied(ferry, target);
  const again = await ferry.run(['copy', 'a.ndjson', target.base, '--data-set', 'a', '--title', 'Ward 3']);
  expect(again.stdout).toContain(`(Ward 3) is done: ${DATA.length} skipped`);
  expect(await names()).toEqual(['Ward 3', 'Copy of 1 file']);
  await ferry.run(['rename', job.id.slice(0, 6), 'First load']);
  expect(await names('LOAD', 'done')).toEqual(['First load']);
});

test('verify, report and undo take the latest job, or the one that is named', async ({ ferry, target }) => {
  const first = await copied(ferry, target);
  const second = await copied(ferry, target, [resource('Patient/other')], 'b');
  const name = first.job.id.slice(0, 6);
  expect((await ferry.json(['jobs'])).jobs.map(({ id }) => id)).toEqual([second.job.id, first.job.id]);
  expect(await ferry.json(['report'])).toMatchObject({
    status: 0,
    state: 'done',
    job: { id: second.job.id },
  });
  expect((await ferry.run(['report', name, '--csv'])).stdout).toContain(
    `counts,total,created,${DATA.length}`,
  );
  for (const unknown of ['nope', '']) expect((await ferry.run(['undo', unknown, '--yes'])).status).toBe(2);

  expect(await ferry.json(['verify', name])).toMatchObject({ status: 0, verification: { result: 'match' } });
  await target.edit(byMark(target).get('Patient/other').address, { gender: 'other' });
  expect(await ferry.json(['verify'])).toMatchObject({ status: 1, verification: { result: 'mismatch' } });

  expect((await ferry.run(['undo', name])).status).toBe(2);
  expect(marksOn(target)).toHaveLength(DATA.length + 1);
  expect(await ferry.json(['undo', name, '--yes'])).toMatchObject({ status: 0, state: 'undone' });
  expect(await ferry.run(['verify', name])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('is taken back'),
  });
  expect(await ferry.json(['undo', '--yes'])).toMatchObject({ status: 1, undo: { left: 1 } });
  expect(marksOn(target)).toEqual(['Patient/other']);
  await target.close();
  expect((await ferry.run(['verify'])).status).toBe(2);
});

test('refusals are grouped by cause, stay text, and can be retried', async ({ ferry, later }) => {
  let isFussy = true;
  const target = await serve(later, {
    refuse: ({ resourceType }) =>
      isFussy && resourceType === 'Observation' ? '\x1b[2JNo\x9b\u202e status.' : undefined,
  });
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const { status, stdout, text } = await ferry.run(['copy', 'a.ndjson', target.base]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Refused by the target: 6\n {2}6× .*status[^]*ferry retry/);
  for (const sign of ['\x1b', '\x9b', '\u202e'])
    expect(text + (await ferry.json(['report'])).text).not.toContain(sign);
  isFussy = false;
  expect(await ferry.json(['retry'])).toMatchObject({ status: 0, state: 'done' });
  expectOnTarget(target, DATA);
  expect((await ferry.run(['retry'])).status).toBe(2);
});

test('cancel ends a killed job, and forget drops it', async ({ ferry, target }) => {
  ferry.write({ 'a.ndjson': ndjson(DATA) });
  const args = ['copy', 'a.ndjson', target.base];
  await killedAt(ferry, args, target, 1);
  for (const command of ['verify', 'forget'])
    expect((await ferry.run([command, '--yes'])).stderr).toContain('has not ended');
  expect(await ferry.json(['cancel'])).toMatchObject({ status: 0, state: 'cancelled' });
  expect((await ferry.run(['forget', '--yes'])).status).toBe(0);
  expect((await ferry.json(['jobs'])).jobs).toEqual([]);
  expect((await ferry.run(args)).status).toBe(0);
  expectOnTarget(target, DATA);

  expect((await ferry.run(['forget', '--all', '--yes'])).status).toBe(0);
  expect((await ferry.json(args)).counts.total.created).toBe(DATA.length);
});

test('what is unknown is held back until it is dismissed', async ({ ferry, later }) => {
  const target = await serve(later, { behaviour: { basic: false, clientIds: 'none' } });
  const data = [resource('Patient/p')];
  ferry.write({ 'a.ndjson': ndjson(data) });
  const args = ['copy', 'a.ndjson', target.base];
  await killedAt(ferry, args, target, 1, undefined, false);
  expect(await ferry.json(args)).toMatchObject({ status: 1, counts: { total: { unknown: 1 } } });
  expect((await ferry.run(['dismiss-unknown', '--yes'])).status).toBe(0);
  expect((await ferry.run(args)).status).toBe(0);
  expectOnTarget(target, data);
});

test('look-up goes both ways, and linkage is CSV', async ({ ferry, source, target }) => {
  seeded(source, DATA);
  await ferry.run(['copy', source.base, target.base, '--search', 'Observation']);
  const { address } = byMark(target).get('Patient/p1');
  expect(await ferry.run(['look-up', 'Patient/p1'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(address),
  });
  expect(await ferry.json(['look-up', '--back', address])).toMatchObject({
    status: 0,
    answers: [{ source: `${source.base}/Patient/p1`, state: 'confirmed' }],
  });
  ferry.write({ 'list.txt': 'Patient/p1\nPatient/none\n' });
  expect(await ferry.run(['look-up', '--list', 'list.txt', '--csv'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Patient/none,'),
  });
  const { stdout } = await ferry.run(['linkage']);
  expect(stdout).toMatch(/^hash,reference,time,target\r\n/);
  expect(stdout.trim().split('\n')).toHaveLength(DATA.length + 1);
});

test('a backup moves linkage from the command to the app, and back', async ({ ferry, source, target }) => {
  const [first, second] = [[resource('Patient/a')], [resource('Patient/b')]];
  seeded(source, first);
  const args = ['copy', source.base, target.base, '--search', 'Patient'];
  await ferry.run(args);
  expect((await ferry.run(['backup', 'one.ferry'], PASSPHRASE)).status).toBe(0);
  expect(statSync(ferry.path('one.ferry')).mode & 0o777).toBe(0o600);

  const app = harness();
  app.browser.route = (url, { method, headers, body }) => fetch(url, { method, headers, body });
  await keep(app).restore(new Blob([readFileSync(ferry.path('one.ferry'))]), PASSPHRASE.FERRY_PASSPHRASE);
  seeded(source, second);
  expect(
    (await app.transfer({ source: source.base, target: target.base, query: 'Patient' })).tally.created,
  ).toBe(1);
  const { file } = await keep(app).backUp(PASSPHRASE.FERRY_PASSPHRASE, PASSPHRASE.FERRY_PASSPHRASE);
  ferry.write({
    'two.ferry': Buffer.from(await file.arrayBuffer()),
    phrase: `${PASSPHRASE.FERRY_PASSPHRASE}\n`,
  });

  const fresh = ['--state', 'fresh'];
  expect(
    (await ferry.run(['restore', 'two.ferry', ...fresh], { FERRY_PASSPHRASE: 'wrong passphrase' })).status,
  ).toBe(2);
  expect(
    (await ferry.run(['restore', 'two.ferry', ...fresh], { FERRY_PASSPHRASE_FILE: 'phrase' })).status,
  ).toBe(0);
  expect((await ferry.json([...args, ...fresh])).counts.total).toMatchObject({ created: 0, skipped: 2 });
  expectOnTarget(target, [...first, ...second]);
});

test(
  'a terminal gets a bar, a question before an undo, and a hidden prompt',
  { skip: !hasTerminal },
  async ({ ferry, target }) => {
    ferry.write({ 'a.ndjson': ndjson(DATA) });
    expect((await ferry.onTerminal(['copy', 'a.ndjson', target.base]).ended).stdout).toMatch(
      /Writing \[#+\] 9 of 9/,
    );
    async function answering(args, answers) {
      const { child, ended, printed } = ferry.onTerminal(args);
      for (const [prompt, answer] of answers) await printed(prompt).then(() => child.stdin.write(answer));
      return ended;
    }
    const backup = await answering(
      ['backup', 'a.ferry'],
      [
        ['Passphrase:', 'typed in secret\r'],
        ['Again:', 'typed in secret\r'],
      ],
    );
    expect(backup).toMatchObject({ status: 0, text: expect.not.stringContaining('secret') });
    expect((await ferry.run(['restore', 'a.ferry'], { FERRY_PASSPHRASE: 'typed in secret' })).status).toBe(0);
    expect((await answering(['backup', 'a.ferry'], [['Passphrase:', '\x03']])).status).toBe(2);

    for (const answer of ['\r', '\x03'])
      expect((await answering(['undo'], [['Delete the 9 resources', answer]])).status).toBe(2);
    expectOnTarget(target, DATA);
    expect((await answering(['undo'], [['[y/N]', 'y\r']])).status).toBe(0);
    expect(marksOn(target)).toEqual([]);
  },
);
