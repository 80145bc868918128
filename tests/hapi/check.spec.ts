import { commandIn } from '../command/support';
import { records } from '../support/resources';
import { connection } from '../support/sign-in';
import { expect, expectOnTarget, test } from './fixtures';

test('what the check says of HAPI is what jobs then meet', async ({ ferry, source, target }) => {
  const data = records(3);
  await source.seed(data);
  const steps = [];
  const command = commandIn((step) => steps.push(step));
  try {
    const { status, vendor, findings, guarantee } = await command.json(['check', target.base]);
    expect([status, vendor]).toEqual([0, 'hapi']);
    for (const finding of Object.values(findings)) expect(finding).toMatchObject({ verdict: 'works' });
    expect(findings.export.isBeyondTab).toBeUndefined();
    expect(await target.history()).toEqual([]);

    await ferry.open({ source: source.base, query: `$export?_since=${source.since}`, target: target.base });
    await ferry.transfer();
    await expectOnTarget(target, data);
    await ferry.openDetails();
    await expect(ferry.page.locator('[data-guarantee]')).toHaveAttribute('data-guarantee', guarantee.kind);
    await ferry.open({ target: target.base });
    const { group, press } = connection(ferry, 'target');
    await press('Check the server');
    await expect(group.locator('[data-verdict=works]')).toHaveCount(7);
    await expect(group.locator('[data-check=guarantee]')).toContainText('found by an earlier job');
  } finally {
    for (const step of steps) await step();
  }
});
