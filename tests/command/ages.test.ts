import { resource, to } from '../support/resources';
import { byMark } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';

/** These are 25 hours apart, so it is never the same day in both. */
const [WEST, EAST] = ['Pacific/Pago_Pago', 'Pacific/Kiritimati'];

test('a shift to today goes by the local day, and its saved recipe moves the copies on', async ({
  ferry,
  source,
  target,
}) => {
  const visit = { status: 'final', subject: to('Patient/kid'), effectiveDateTime: '2019-06-01' };
  seeded(source, [resource('Patient/kid', { birthDate: '2019-05-30' }), resource('Observation/o', visit)]);
  const held = () => [
    byMark(target).get('Patient/kid').birthDate,
    byMark(target).get('Observation/o').effectiveDateTime,
  ];
  const dayIn = (timeZone) => new Date().toLocaleDateString('sv', { timeZone });
  const args = ['copy', source.base, target.base, '--search', 'Observation', '--shift-to-today'];

  const days = [dayIn(WEST)];
  const first = await ferry.run([...args, 'newest', '--save-recipe', 'ages.json'], { TZ: WEST });
  const [, today] = held();
  expect([...days, dayIn(WEST)]).toContain(today);
  expect(first.stderr).toContain(`(Observation.effectiveDateTime of Observation/o), becomes ${today}.`);
  expect(first.stdout).toMatch(/Shifted [\d,]+ days forward, so that 2019-06-01, the newest/);

  const later = await ferry.json(['run', 'ages.json'], { TZ: EAST });
  expect(later).toMatchObject({ status: 0, counts: { total: { created: 0, updated: 2 } } });
  expect(later.toToday.today > today).toBe(true);
  expect(held().map((day) => (Date.parse(later.toToday.today) - Date.parse(day)) / 86_400_000)).toEqual([
    2, 0,
  ]);
  expect((await ferry.json(['disclosure'])).changes.toToday).toEqual(later.toToday);

  const wrong = await ferry.run([...args, 'yesterday']);
  expect([wrong.status, wrong.stderr]).toEqual([
    2,
    expect.stringContaining('"yesterday" cannot become today'),
  ]);
});
