import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findTraces, namedPatients } from '../storage/traces';
import { expectOnTarget } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';
import { killedAt } from './support';

test.for(['a server', 'files'])(
  'the state folder holds no name or source id from %s: after a kill, the end, or forgetting',
  async (from, { ferry, source, target }) => {
    const { resources, files, names, ids } = namedPatients(100);
    if (from === 'files') ferry.write(files);
    else seeded(source, resources);
    const input = from === 'files' ? Object.keys(files) : [source.base, '--search', 'Observation'];
    const args = ['copy', ...input, target.base];
    const keys = () => readdirSync(join(ferry.state, 'keys'));
    const traces = () => findTraces(ferry.state, [...names, ...ids]);

    expect(await killedAt(ferry, args, target, 1)).toMatchObject({ signal: 'SIGKILL' });
    const spent = keys();
    expect(traces()).toEqual({});
    expect((await ferry.run(args)).status).toBe(0);
    expectOnTarget(target, resources);
    expect([traces(), keys().map((key) => spent.includes(key))]).toEqual([{}, [false]]);
    expect((await ferry.run(['forget', '--all', '--yes'])).status).toBe(0);
    expect([traces(), keys()]).toEqual([{}, []]);
  },
);

test.for([
  [[], 'is done'],
  [['--no-linkage'], 'undo it before'],
])(
  'a state that has lost its keys makes no second copy, with %j',
  async ([flags, said], { ferry, target }) => {
    const { resources, files } = namedPatients(2);
    ferry.write(files);
    const args = ['copy', ...Object.keys(files), target.base, ...flags];
    await killedAt(ferry, args, target, 1);
    rmSync(join(ferry.state, 'keys'), { recursive: true });
    expect((await ferry.run(args)).text).toContain(said);
    expect([...target.dump().keys()].filter((one) => !one.startsWith('Basic/'))).toHaveLength(
      resources.length,
    );
  },
);
