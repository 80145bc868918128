import { expect, it } from 'vitest';
import { harness, SOURCE, wipeForStrangers } from '../../../../tests/support/harness';
import { bundle, decimal, records, resource, tangle, to } from '../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';
import { PROFILES } from '../../../../tools/sandbox';

const counts = (others) => ({ same: 0, different: 0, missing: 0, unreadable: 0, ...others });

async function copied(data = records(2), { target, ...request } = {}) {
  const ferry = harness({ target });
  const job = await ferry.transfer({ files: { 'a.json': bundle(data) }, dataSet: 'set', ...request });
  expect(job.state).toBe('done');
  const at = (mark) => byMark(ferry.target).get(mark).address;
  return { ferry, job, at, verify: async (own = job) => (await ferry.press('verify', own)).verification };
}

it.each(Object.keys(PROFILES))('finds a true copy on %s the same, and writes nothing', async (profile) => {
  const ferry = harness({ target: { profile } });
  // HAPI drops what it does not know, which is no true copy.
  const data = tangle(SOURCE).map((item) => ({
    ...item,
    unknownToFhir: undefined,
    generalPractitioner: undefined,
  }));
  ferry.source.seed(data);
  const job = await ferry.transfer({ query: 'Condition', tag: { system: 'urn:x', code: 'y' } });
  const before = ferry.target.dump();
  const { verification, state } = await ferry.press('verify', job);
  expect(verification).toMatchObject({ result: 'match', counts: counts({ same: data.length }), dangling: 0 });
  expect([state, ferry.target.dump()]).toEqual(['done', before]);
});

it.each([true, false])('reads many to a request, with batches %s', async (batch) => {
  const { ferry, verify } = await copied(records(70), {
    target: { behaviour: { batch } },
    recordLinkage: false,
  });
  ferry.target.calls.length = 0;
  expect(await verify()).toMatchObject({ result: 'match', counts: { same: 281 } });
  expect(ferry.target.calls.length).toBeLessThan(15);
});

it('sorts what has changed, and says how', async () => {
  const { ferry, job, at, verify } = await copied(records(2), { target: { profile: 'google' } });
  const [value, swapped, gone, hidden] = ['o0-0', 'o0-1', 'o0-2', 'o1-0'].map((id) =>
    at(`Observation/${id}`),
  );
  await ferry.target.edit(value, { valueString: 'secret' });
  await ferry.target.edit(swapped, { subject: to(at('Patient/p1')) });
  await ferry.target.edit(at('Patient/p0'), { meta: { tag: [{ code: 'seen' }] } });
  ferry.target.remove(gone);
  ferry.target.intercept = (call, forward) =>
    call.url.endsWith(hidden)
      ? outcome(403, 'not yours')
      : forward({ body: call.body?.replace(hidden, 'Observation?_count=0') });

  expect(await verify()).toMatchObject({
    result: 'mismatch',
    counts: { same: 5, different: 2, missing: 1, unreadable: 1 },
  });
  expect((await ferry.list(job, 'verify-different')).sort()).toEqual(
    [
      `${value}: Its content is not what was sent. It is at version 2, and Ferry wrote version 1. Changed since: Observation.valueString.`,
      `${swapped}: A reference leads elsewhere than Ferry wrote it. It is at version 2, and Ferry wrote version 1. Changed since: Observation.subject.reference.`,
    ].sort(),
  );
  expect(await ferry.list(job, 'verify-missing')).toEqual([expect.stringContaining(gone)]);
  expect(await ferry.list(job, 'verify-unreadable')).toEqual([expect.stringMatching(`${hidden}.*not yours`)]);
});

it('shows what the target dropped in storing it', async () => {
  const data = [resource('Observation/v', { unknownToFhir: decimal('2.0') })];
  const { ferry, job, verify } = await copied(data, { target: { profile: 'hapi' } });
  expect(await verify()).toMatchObject({ result: 'mismatch', counts: { different: 1 } });
  expect(await ferry.list(job, 'verify-different')).toEqual([
    expect.stringContaining('changed it in storing it'),
  ]);
});

it('shows a placeholder that the target did not replace', async () => {
  const ferry = harness();
  const swap = (body) =>
    body.replace(/("subject":{"reference":")urn:uuid:[^"]+/, '$1https://elsewhere.example/Patient/1');
  ferry.target.onTransaction(1, (forward, { body }) => forward({ body: swap(body) }));
  const job = await ferry.transfer({ files: { 'a.json': bundle(records(1)) } });
  expect((await ferry.press('verify', job)).verification.counts).toEqual(counts({ same: 4, different: 1 }));
});

it("names an earlier job's copy that is gone from under what refers to it", async () => {
  const { ferry, at, verify } = await copied(records(1, 0));
  const second = await ferry.transfer({ files: { 'a.json': bundle(records(1, 2)) }, dataSet: 'set' });
  expect(await verify(second)).toMatchObject({ result: 'match', total: 2 });
  const patient = at('Patient/p0');
  ferry.target.remove(patient);
  expect(await verify(second)).toMatchObject({
    result: 'mismatch',
    counts: counts({ same: 2 }),
    dangling: 1,
  });
  expect(await ferry.list(second, 'verify-dangling')).toEqual([
    expect.stringMatching(`^${patient}: .* and 1 more refer`),
  ]);
});

it('does not take the strangers of a wiped target for copies', async () => {
  const { ferry, verify } = await copied();
  await ferry.target.edit(wipeForStrangers(ferry).map(({ resourceType, id }) => `${resourceType}/${id}`)[0], {
    language: 'en',
  });
  expect(await verify()).toMatchObject({ result: 'mismatch', counts: counts({ missing: 9 }) });
});

it('replaces the result before, and gives none while the target is away', async () => {
  const { ferry, job, at, verify } = await copied();
  await ferry.target.edit(at('Patient/p0'), { gender: 'other' });
  expect((await verify()).result).toBe('mismatch');
  ferry.target.intercept = dropConnection;
  expect(await verify()).toMatchObject({ error: expect.stringContaining('did not answer') });
  ferry.target.intercept = () => outcome(401, 'who?');
  expect(await verify()).not.toHaveProperty('result');
  expect((await ferry.settled(job)).verification.needsSignIn).toBe(true);
  ferry.target.intercept = (_, forward) => forward();
  await ferry.target.edit(at('Patient/p0'), { gender: undefined });
  expect((await verify()).result).toBe('match');
  expect(await ferry.list(job, 'verify-different')).toEqual([]);
});

it('has no result after a closed tab', async () => {
  const { ferry, job } = await copied();
  const asked = gate();
  ferry.target.intercept = () => (asked.open(), new Promise(() => {}));
  await ferry.engine.verify(job.id);
  await asked.opened;
  ferry.reopen();
  expect(await ferry.settled(job)).toMatchObject({
    state: 'done',
    verification: { isRunning: false, error: expect.stringContaining('interrupted') },
  });
});
