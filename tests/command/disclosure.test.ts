import { bundle, resource, to } from '../support/resources';
import { outcome } from '../support/server';
import { expect, test } from './fixtures';
import { serve } from './support';

const data = [
  resource('Patient/p', {
    name: [{ family: 'Quill\u001b[2J', given: ['Zebulon'] }],
    birthDate: '1961-03-09',
  }),
  resource('Observation/o', { status: 'final', code: { text: 'x' }, subject: to('Patient/p') }),
];

test('prints the record, and traces with credentials that go only to their own server', async ({
  ferry,
  source,
  target,
  later,
}) => {
  const other = await serve(later);
  source.seed(data);
  const copy = ['--search', 'Observation', '--deidentify', 'pseudonymize'];
  expect((await ferry.run(['copy', source.base, target.base, ...copy])).stdout).toContain(
    'De-identified by the preset Pseudonymize',
  );
  const patient = [...target.dump().keys()].find((address) => address.startsWith('Patient/'));
  source.intercept = ({ headers }, forward) =>
    headers.has('Authorization') ? forward() : outcome(401, 'Who?');
  const env = { FERRY_SOURCE_TOKEN: 'secret' };

  const record = await ferry.json(['disclosure']);
  expect(record).toMatchObject({
    status: 0,
    state: 'done',
    patients: [{ reference: patient, total: { sent: 2 } }],
  });
  expect(record.text).not.toContain('Zebulon');
  const { stdout } = await ferry.run(['disclosure', '--trace'], env);
  expect(stdout).toMatch(new RegExp(`${patient} +1 Observation, 1 Patient +2\\n +Name: Zebulon Quill\\[2J`));
  expect(stdout).toContain('not a legal determination');

  other.seed([resource('Organization/x')]);
  await ferry.run(['copy', other.base, target.base, ...copy.with(1, 'Organization')]);
  const unsure = await ferry.run(['trace', patient], env);
  expect([unsure.status, unsure.stdout]).toEqual([1, expect.stringContaining(`--source ${source.base}`)]);
  expect(await ferry.json(['trace', patient, '--source', source.base], env)).toMatchObject({
    status: 0,
    patient: { birthDate: '1961-03-09' },
  });
  expect([...other.calls, ...target.calls].filter(({ headers }) => headers.has('Authorization'))).toEqual([]);
  expect(ferry.stored()).not.toContain('Zebulon');
});

test('traces a zip of files once it is given them', async ({ ferry }) => {
  ferry.write({ 'in/a.json': bundle(data) });
  await ferry.run(['copy', 'in', 'out.zip', '--deidentify', 'safe-harbor']);
  const { patients, target } = await ferry.json(['disclosure']);
  expect(target).toMatchObject({ kind: 'zip', file: expect.stringMatching(/out\.zip$/) });
  expect(await ferry.run(['trace', patients[0].reference])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('--files'),
  });
  expect((await ferry.run(['trace', patients[0].reference, '--files', 'in'])).stdout).toMatch(
    /Born +1961-03-09/,
  );
});

test('keeps the record of a round that has written a zip', async ({ ferry }) => {
  ferry.write({ 'a.json': bundle(data) });
  const { child, ended, printed } = ferry.start([
    'copy',
    'a.json',
    'out.zip',
    '--deidentify',
    'safe-harbor',
    '--every',
    '1h',
  ]);
  await printed('The next round');
  child.kill('SIGTERM');
  expect((await ended).stdout).toContain('shows what left');
  expect(await ferry.json(['disclosure'])).toMatchObject({
    state: 'done',
    patients: [{ total: { sent: 2 } }],
  });
});
