import { readdirSync } from 'node:fs';
import { to } from '../support/resources';
import { outcome } from '../support/server';
import { expect, test } from './fixtures';
import { ndjson } from './support';

const patient = (n) => ({ resourceType: 'Patient', id: `zq-p${n}`, name: [{ family: `Zqfamily${n}` }] });
const condition = { resourceType: 'Condition', id: 'zq-c', subject: to('Patient/zq-p0') };

test('a sync that de-identifies names what was refused once, and goes on without what it has erased', async ({
  ferry,
  target,
}) => {
  const args = ['sync', 'zq', target.base, '--data-set', 'zq-set', '--deidentify', 'safe-harbor'];
  ferry.write({ 'zq/zq.ndjson': ndjson([patient(0), patient(1), patient(2), condition]) });
  target.intercept = (call, forward) =>
    call.body?.includes('"Condition"') ? outcome(422, 'No.') : forward();
  const first = await ferry.run(args);
  expect([first.status, first.text]).toEqual([
    1,
    expect.stringMatching(/Condition\/zq-c[^]*the same command sends/),
  ]);
  expect(first.text).not.toContain('ferry retry');
  expect(readdirSync(`${ferry.state}/pending`)).toEqual([]);

  const [report, recipe] = [await ferry.run(['report']), await ferry.run(['report', '--recipe'])];
  expect(report.text).toMatch(/no longer listed[^]*the same command sends/);
  expect(report.text + recipe.text).not.toMatch(/zq/i);
  ferry.write({ 'recipe.json': recipe.stdout });
  expect(await ferry.run(['run', 'recipe.json'])).toMatchObject({
    status: 2,
    text: expect.stringContaining("no longer has these: the data set's name"),
  });

  target.intercept = (_, forward) => forward();
  ferry.write({ 'zq/zq.ndjson': ndjson([patient(0), patient(1), condition]) });
  expect(await ferry.json(args)).toMatchObject({
    status: 0,
    counts: { total: { created: 1, skipped: 2 } },
    deletions: { deleted: 1 },
  });
});
