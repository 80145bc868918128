import { readFileSync } from 'node:fs';
import { filesInZip } from '../support/downloads';
import { MARK, resource, times, to } from '../support/resources';
import { marksOn } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';

const subject = to('Patient/p');
const RECORD = [
  resource('Patient/p'),
  ...times(3, (n) => [
    resource(`Encounter/e${n}`, { subject, period: { start: `202${n}` } }),
    resource(`Condition/c${n}`, { subject, onsetDateTime: `202${n}`, encounter: to('Encounter/e0') }),
  ]).flat(),
  resource('Condition/dangling', { subject, encounter: to('Encounter/gone') }),
];
const KEPT = ['Condition/c2', 'Encounter/e0', 'Encounter/e2', 'Patient/p'];

test('--per-type cuts a fixture for a zip and for a server', async ({ ferry, source, target }) => {
  seeded(source, RECORD);
  const from = ['copy', source.base, '--search', 'Condition', '--search', 'Encounter', '--per-type'];
  const { status, text } = await ferry.run([...from, '1', 'fixture.zip', '--layout', 'ndjson']);
  expect(status, text).toBe(0);
  expect(text).toContain('Fixture: 2 chosen, 2 more that those refer to, and 4 cut.');
  expect(text).toMatch(/Encounter +1 +1 +1\n/);
  const lines = [...filesInZip(readFileSync(ferry.path('fixture.zip'))).values()].join('').trim().split('\n');
  const marks = lines.map((line) => JSON.parse(line).identifier.find(({ system }) => system === MARK).value);
  expect(marks.sort()).toEqual(KEPT);

  const report = await ferry.json([...from, '1', target.base]);
  expect(report.fixture[0]).toEqual({ type: 'Condition', chosen: 1, referredTo: 0, cut: 3, passedOver: 0 });
  expect([report.status, marksOn(target)]).toEqual([0, KEPT]);
  expect(await ferry.run([...from, '0', target.base])).toMatchObject({
    status: 2,
    text: expect.stringContaining('Give a whole number above 0.'),
  });
});
