import { expect, it } from 'vitest';
import { parseBody } from '../../stage/bodies';
import { harness, wipeForStrangers } from '../../../../../tests/support/harness';
import { bundle, records, resource, times, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

/** Runs a job on a target that refuses one resource until it is mended. */
async function refusedOnce(data, mark, { entries, intercept, ...request } = {}) {
  let refusal = 'Not <b>here</b>';
  const refuse = ({ identifier }) => (identifier[0].value === mark ? refusal : undefined);
  const ferry = harness({ entries, target: { refuse } });
  if (intercept) ferry.target.intercept = intercept;
  const files = { a: bundle(data) };
  const job = await ferry.transfer({ files, ...request });
  return { ferry, job, files, mend: () => (refusal = undefined) };
}

const storedContent = async ({ db }) =>
  (await db.bodies.toArray()).flatMap(({ items }) =>
    items.filter(Boolean).map((body) => parseBody(body).identifier[0].value),
  );
const dependents = ['Patient/p3', 'Observation/o3-0', 'Observation/o3-1', 'Observation/o3-2'];

it.each([true, false])(
  'retries just the refused one among thousands, and its dependents (linkage: %s)',
  async (recordLinkage) => {
    const data = records(600);
    const { ferry, job, mend } = await refusedOnce(data, 'Patient/p3', { recordLinkage });
    expect(job.tally).toMatchObject({ created: 2397, refused: 1, 'held-back': 3 });
    const [{ answer }] = await ferry.engine.list(job.id, 'refused', 1);
    expect(JSON.parse(answer)).toMatchObject({
      resourceType: 'OperationOutcome',
      issue: [{ diagnostics: expect.stringContaining('Not <b>here</b>') }],
    });
    expect(await storedContent(ferry)).toEqual(dependents);
    expect(await ferry.db.summaries.count()).toBe(0);

    ferry.reopen();
    expect((await ferry.press('retry', job)).tally).toEqual(job.tally);
    mend();
    const before = ferry.target.calls.length;
    expect(await ferry.press('retry', job)).toMatchObject({
      state: 'done',
      tally: { created: 2401, refused: 0 },
    });
    const sent = ferry.target.calls.slice(before).filter(({ hasData }) => hasData);
    expect(sent.flatMap(({ body }) => body.match(/(?<=test-mark","value":")[^"]+/g))).toEqual(dependents);
    ferry.expectOnTarget(data);
    expect(await storedContent(ferry)).toEqual([]);
  },
);

it('completes a cycle that a refusal left open', async () => {
  const ring = times(6, (n) => resource(`Location/l${n}`, { partOf: to(`Location/l${(n + 1) % 6}`) }));
  const { ferry, job, mend } = await refusedOnce(ring, 'Location/l2', { entries: 2 });
  expect(job.tally.incomplete).toBe(1);
  mend();
  expect(await ferry.press('retry', job)).toMatchObject({
    state: 'done',
    tally: { created: 6, incomplete: 0 },
  });
  ferry.expectOnTarget(ring);
});

it('drops the kept content when asked, and keeps the lists', async () => {
  const { ferry, job, mend } = await refusedOnce(records(4), 'Patient/p3');
  await ferry.press('discardRetryQueue', job);
  expect(await storedContent(ferry)).toEqual([]);
  mend();
  expect(await ferry.press('retry', job)).toMatchObject({ state: 'done-with-errors', tally: job.tally });
  expect(await ferry.list(job, 'refused')).toHaveLength(1);
});

it.each([true, false])('does not retry onto a stranger after a wipe (linkage: %s)', async (recordLinkage) => {
  const { ferry, job, mend } = await refusedOnce(records(4), 'Observation/o3-0', { recordLinkage });
  const unrelated = wipeForStrangers(ferry);
  mend();
  expect(await ferry.press('retry', job)).toMatchObject({
    state: 'done-with-errors',
    error: expect.stringContaining('cannot confirm that Patient/'),
    tally: { refused: 1 },
  });
  ferry.expectOnTarget(unrelated);
});

it('does not retry what another job has written since', async () => {
  const { ferry, job, files, mend } = await refusedOnce(records(4), 'Patient/p3');
  mend();
  await ferry.transfer({ files });
  expect((await ferry.press('retry', job)).error).toMatch(/another job has sent Patient\/p3/);
  ferry.expectOnTarget(records(4));
});

it('retries although another job has written something else', async () => {
  const { ferry, job, mend } = await refusedOnce(records(4), 'Patient/p3');
  mend();
  await ferry.transfer({ files: { b: bundle([resource('Device/d')]) } });
  expect((await ferry.press('retry', job)).state).toBe('done');
  expect(marksOn(ferry.target)).toHaveLength(18);
});

it('can still retry after reads failed when the job ended, and at the first retry', async () => {
  const intercept = ({ url }, forward) => (url.includes('/Patient/') ? outcome(500, 'oops') : forward());
  const { ferry, job, mend } = await refusedOnce(records(4), 'Observation/o3-0', {
    recordLinkage: false,
    intercept,
  });
  mend();
  expect((await ferry.press('retry', job)).error).toMatch(/500: oops.*copy everything again/);
  ferry.target.intercept = (_, forward) => forward();
  expect((await ferry.press('retry', job)).state).toBe('done');
  ferry.expectOnTarget(records(4));
});
