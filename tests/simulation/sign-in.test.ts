import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../support/harness';
import { records } from '../support/resources';
import { outcome } from '../support/server';

const data = records(2, 2);

/** Both servers want the newest token, and each ends one at the `lapseAt`th request to the two. */
function guarded({ lapseAt, canRefresh = false, ...options }) {
  const ferry = harness({ entries: 4, source: { maxPageSize: 2 }, ...options });
  const [wanted, held] = [
    { source: 1, target: 1 },
    { source: 1, target: 1 },
  ];
  const tokenOf = (role, serial) => `${role}-token-${serial}`;
  const grant = async (role) => {
    const token = tokenOf(role, held[role]);
    return { id: token, headers: { Authorization: token }, secrets: [token] };
  };
  const keys = { requests: 0, refreshes: 0, signIn: (role) => (held[role] = wanted[role]) };
  ferry.browser.keyring = {
    grant,
    async renew(role, _base, id) {
      if (id !== tokenOf(role, held[role])) return grant(role);
      if (!canRefresh) return 'Sign in again.';
      keys.refreshes++;
      keys.signIn(role);
      return grant(role);
    },
  };
  for (const role of ['source', 'target']) {
    ferry[role].intercept = ({ headers }, forward) => {
      if (++keys.requests === lapseAt) wanted[role]++;
      return headers.get('Authorization') === tokenOf(role, wanted[role])
        ? forward()
        : outcome(401, 'Expired');
    };
  }
  ferry.source.seed(data);
  // A job that waits in place is not idle.
  ferry.settled = async ({ id }) => {
    for (;;) {
      const job = await ferry.engine.job(id);
      if (job.state === 'paused' && job.step === 'collect') return job;
      if (job.state !== 'collecting' && job.state !== 'running')
        return ferry.engine.whenIdle(id).then(() => job);
      await new Promise(setImmediate);
    }
  };
  return { ferry, keys };
}

/** Gives the job as it ends, and how often it paused. */
async function carryThrough({ ferry, keys }) {
  let [job, pauses] = [await ferry.preview({ query: 'Observation' }), 0];
  while (job.state === 'planned' || job.state === 'paused') {
    if (job.state === 'paused') {
      expect([++pauses, job.error]).toEqual([1, expect.stringContaining('Sign in again')]);
      keys.signIn(job.signIn);
    }
    job = await ferry.press(job.state === 'paused' ? 'resume' : 'start', job);
  }
  return { job, pauses };
}

describe.each([
  ['receipts', {}],
  ['derived', { profile: 'no-basic' }],
  ['send-once', { profile: 'medplum' }],
])('with %s, a token that ends at any request', (kind, target) => {
  it.each([true, false])('costs nothing (refresh token: %s)', async (canRefresh) => {
    const calm = guarded({ target });
    await carryThrough(calm);
    for (let lapseAt = 1; lapseAt <= calm.keys.requests; lapseAt++) {
      const run = guarded({ target, lapseAt, canRefresh });
      const { job, pauses } = await carryThrough(run);
      expect([lapseAt, job.state, job.method.kind, job.error]).toEqual([lapseAt, 'done', kind, undefined]);
      expect([run.keys.refreshes, pauses]).toEqual(canRefresh ? [1, 0] : [0, 1]);
      run.ferry.expectOnTarget(data);
    }
  });
});

it('pauses, and does not refresh for ever, when a fresh token is refused too', async () => {
  const { ferry, keys } = guarded({ canRefresh: true });
  const job = await ferry.preview({ query: 'Observation' });
  let serial = 0;
  ferry.browser.keyring.renew = async () => ({ id: `fresh ${++serial}`, headers: {}, secrets: [] });
  ferry.target.intercept = () => outcome(401, 'No');
  expect(await ferry.press('start', job)).toMatchObject({ state: 'paused', signIn: 'target' });
  expect([serial, keys.refreshes]).toEqual([1, 0]);
  expect(await ferry.press('cancel', job)).toMatchObject({ state: 'cancelled' });
});

it('ends at Cancel without a sign-in, and the next job clears up', async () => {
  const { ferry, keys } = guarded({});
  const guard = ferry.target.intercept;
  ferry.target.intercept = (call, forward) =>
    call.method === 'DELETE' ? outcome(401, 'No') : guard(call, forward);
  const job = await ferry.transfer({ query: 'Observation' });
  expect(job).toMatchObject({ state: 'paused', signIn: 'target' });
  expect(await ferry.press('cancel', job)).toMatchObject({
    state: 'done',
    error: expect.stringContaining('receipt'),
  });
  ferry.target.intercept = guard;
  await carryThrough({ ferry, keys });
  ferry.expectOnTarget(data);
});

describe('a job that waits for a sign-in while it collects', () => {
  async function waiting() {
    const run = guarded({ lapseAt: 4 });
    const job = await run.ferry.preview({ query: 'Observation' });
    expect(job).toMatchObject({ state: 'paused', step: 'collect', signIn: 'source' });
    return { ...run, job };
  }

  it('ends at a cancel', async () => {
    const { ferry, job } = await waiting();
    expect(await ferry.press('cancel', job)).toMatchObject({ state: 'cancelled', signIn: undefined });
  });

  it.each([false, true])('is replaced if it has read nothing (reload: %s)', async (isReloaded) => {
    const { ferry, job } = await waiting();
    expect(job.collected).toBe(0);
    if (isReloaded) ferry.reopen();
    await ferry.engine.discard(job.id);
    expect(await ferry.engine.jobs()).toEqual([]);
  });

  it('waits again in a new tab that has no credentials', async () => {
    const { ferry, job } = await waiting();
    ferry.reopen();
    ferry.browser.keyring = undefined;
    expect(await ferry.press('resume', job)).toMatchObject({ state: 'paused', signIn: 'source' });
  });
});

it.each([true, false])('takes a 401 for one type as forbidden (refresh token: %s)', async (canRefresh) => {
  const { ferry } = guarded({ canRefresh });
  const guard = ferry.source.intercept;
  ferry.source.intercept = (call, forward) =>
    call.url.includes('/Organization') ? outcome(401, 'No scope') : guard(call, forward);
  const job = await ferry.transfer({ query: 'Observation' }, 'unlink');
  expect(job.tally.created).toBe(6);
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(/Organization\/clinic.*No scope.*forbidden/),
  ]);
});

it('keeps the scopes that it collected under, and takes no sign-in for another patient', async () => {
  const { ferry, keys } = guarded({ lapseAt: 4 });
  const { grant } = ferry.browser.keyring;
  let context = { patient: 'p0', scopes: ['patient/Patient.rs'] };
  ferry.browser.keyring.grant = async (role) => ({ ...(await grant(role)), ...context });
  let job = await ferry.preview({ query: 'Observation' });
  keys.signIn('source');
  context = { patient: 'p1', scopes: ['patient/*.rs'] };
  job = await ferry.press('resume', job);
  expect([job.state, job.error]).toEqual(['paused', expect.stringMatching(/Patient\/p0.*Patient\/p1/)]);
  context.patient = 'p0';
  job = await ferry.press('start', await ferry.press('resume', job));
  expect(job).toMatchObject({
    state: 'done',
    patient: 'p0',
    sourceScopes: [['patient/Patient.rs'], ['patient/*.rs']],
  });
});

it('sends no credential to a next link beside the base', async () => {
  const { ferry } = guarded({});
  const guard = ferry.source.intercept;
  const beside = SOURCE.replace('/fhir', '/other-tenant');
  ferry.source.intercept = async (call, forward) => {
    const reply = await guard(call, forward);
    return new Response((await reply.text()).replace(`${SOURCE}?_getpages`, `${beside}?_getpages`), reply);
  };
  const job = await ferry.preview({ query: 'Observation' });
  expect(job.error).toContain('sends no credentials to this address');
  const besideCalls = ferry.source.calls.filter(({ url }) => url.startsWith(beside));
  expect(besideCalls.length).toBeGreaterThan(0);
  expect(besideCalls.filter(({ headers }) => headers.has('Authorization'))).toEqual([]);
});
