import { expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { overwrite, under } from '../../../../../tests/support/overwriting';
import { resource, to } from '../../../../../tests/support/resources';
import { dropConnection } from '../../../../../tests/support/server';

const pair = [resource('Patient/a'), resource('Observation/o', { subject: to('Patient/a') })];
const held = ({ target }, type) => [...target.dump().keys()].filter((address) => address.startsWith(type));

it.each([{ idMode: 'kept' }, {}, { recordLinkage: false }])(
  'a retry attaches nothing to a stranger whom another job wrote over its patient: %j',
  async (options) => {
    let refusal = 'No.';
    const refuse = ({ resourceType }) => (resourceType === 'Observation' ? refusal : undefined);
    const ferry = harness({ target: { refuse } });
    const job = await ferry.transfer({ ...under('first', pair), ...options });
    await overwrite(ferry, held(ferry, 'Patient')[0]);
    refusal = undefined;
    expect((await ferry.press('retry', job)).error).toMatch(/another job has written over Patient/);
    expect(held(ferry, 'Observation')).toEqual([]);
  },
);

async function pausedAfterPatient() {
  const ferry = harness({ entries: 1 });
  const job = await ferry.preview({ ...under('first', pair), idMode: 'kept' });
  ferry.target.intercept = (call, forward) =>
    call.hasData && call.body.includes('Observation/o')
      ? (ferry.engine.pause(job.id), dropConnection())
      : forward();
  expect((await ferry.press('start', job)).state).toBe('paused');
  ferry.target.intercept = (_, forward) => forward();
  return { ferry, job };
}

it('nor does a resumed job', async () => {
  const { ferry, job } = await pausedAfterPatient();
  await overwrite(ferry, 'Patient/a');
  expect(await ferry.press('resume', job)).toMatchObject({
    state: 'failed',
    error: expect.stringContaining("this one's Patient/a"),
  });
  expect(held(ferry, 'Observation')).toEqual([]);
});

it('a resumed job goes on after another has updated its patient from the same source', async () => {
  const { ferry, job } = await pausedAfterPatient();
  const changed = under('first', [{ ...pair[0], gender: 'other' }]);
  expect((await ferry.transfer({ ...changed, idMode: 'kept' })).tally.updated).toBe(1);
  expect((await ferry.press('resume', job)).state).toBe('done');
  expect(held(ferry, 'Observation')).toEqual(['Observation/o']);
});
