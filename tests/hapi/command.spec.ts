import { commandIn } from '../command/support';
import { records } from '../support/resources';
import { expect, expectOnTarget, test } from './fixtures';

test('the command copies HAPI to HAPI, is killed twice, and leaves the same graph', async ({
  source,
  target,
  gateway,
}) => {
  const data = records(130, 9);
  await source.seed(data);
  const steps = [];
  const ferry = commandIn((step) => steps.push(step));
  const args = ['copy', source.base, gateway.base, '--search', source.search('Observation')];
  try {
    // HAPI commits the first, and the command never hears of it. The second never gets there.
    for (const commits of [true, false]) {
      const { child, ended } = ferry.start(args);
      gateway.onTransaction(1, async (forward) => {
        if (commits) await forward();
        child.kill('SIGKILL');
        await ended;
        throw new TypeError('connection dropped');
      });
      expect(await ended).toMatchObject({ signal: 'SIGKILL' });
    }
    gateway.intercept = (_, forward) => forward();
    expect(await ferry.json(args)).toMatchObject({ status: 0, counts: { total: { created: data.length } } });
    await expectOnTarget(target, data);
    expect(await ferry.json(['verify'])).toMatchObject({ status: 0, verification: { same: data.length } });
    expect((await ferry.json(args)).counts.total).toMatchObject({ created: 0, skipped: data.length });
  } finally {
    for (const step of steps) await step();
  }
});
