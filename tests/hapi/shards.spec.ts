import { times } from '../support/resources';
import { KEY, tangledClinic } from '../support/shards';
import { byMark } from '../support/target-graph';
import { expect, expectOnTarget, test } from './fixtures';
import { startProxy } from './proxy';
import { HapiServer } from './server';

test('four shards at once, one of them killed and run again, leave the graph of one copy', async ({
  source,
  target,
  command,
}) => {
  test.slow();
  const data = tangledClinic(48, 20).map((one) =>
    one.resourceType === 'Group' ? { ...one, type: 'person', actual: true } : one,
  );
  await source.seed(data);
  const searches = [...new Set(data.map(({ resourceType }) => resourceType))].flatMap((type) => [
    '--search',
    source.search(type),
  ]);
  const env = { FERRY_SHARED_KEY: KEY };
  const gateways = await Promise.all(times(4, () => startProxy(target.base)));
  const state = (n) => ['--state', command.path(`state-${n}`)];
  const args = (n) => [
    'copy',
    source.base,
    gateways[n].base,
    ...searches,
    '--shard',
    `${n + 1}/4`,
    ...state(n),
  ];
  try {
    const shards = times(4, (n) => command.start(args(n), env));
    // Each first write waits for the others', so that all four find the providers absent, and race to create them.
    const ready = gateways.map((gateway, n) => {
      const isReady = new Promise((resolve) =>
        gateway.onTransaction(1, async (forward) => {
          resolve();
          await Promise.all(ready);
          const reply = await forward();
          if (n !== 1) return reply;
          shards[n].child.kill('SIGKILL');
          await shards[n].ended;
          throw new TypeError('connection dropped');
        }),
      );
      return Promise.race([isReady, shards[n].ended]);
    });
    const ended = await Promise.all(shards.map((shard) => shard.ended));
    expect(ended.map(({ status, signal, text }) => signal ?? (status && text))).toEqual([0, 'SIGKILL', 0, 0]);
    gateways[1].intercept = (_, forward) => forward();
    const again = await command.json(args(1), env);
    expect(again).toMatchObject({ status: 0, text: expect.stringContaining('Going on with job') });

    await expectOnTarget(target, data);
    const sharded = await target.snapshot();
    expect(new Set([...byMark(sharded).values()].map(({ meta }) => meta.versionId))).toEqual(new Set(['1']));
    for (const { calls } of gateways)
      expect(calls.find(({ hasData }) => hasData).body).toContain('"Organization/a"');
    for (const n of [0, 1, 2, 3])
      expect(await command.json(['verify', ...state(n)])).toMatchObject({ status: 0 });

    const otherKey = await command.json([...args(0).slice(0, -2), ...state('other')], {
      FERRY_SHARED_KEY: `${KEY}!`,
    });
    expect(otherKey).toMatchObject({ status: 2, text: expect.stringContaining('had another key') });

    // One copy with the same key has the same addresses, and HAPI makes no version for the same content.
    const since = await HapiServer.from(target.base);
    const whole = await command.json(
      ['copy', source.base, target.base, ...searches, '--ids', 'derived'],
      env,
    );
    expect(whole).toMatchObject({ status: 0, counts: { total: { created: 0, updated: data.length } } });
    expect([...(await since.snapshot()).dump()]).toEqual([]);
  } finally {
    await Promise.all(gateways.map((gateway) => gateway.close()));
  }
});
