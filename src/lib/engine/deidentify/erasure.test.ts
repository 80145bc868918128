// What a job that de-identifies keeps once it has ended.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle } from '../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../tests/support/server';
import {
  RULES,
  by,
  patient,
  observation,
  DATA,
  source,
  seeded,
  stored,
  addressesOn,
  expectNoTrace,
} from '../../../../tests/support/marked-patients';

const MARKER = /zq/i;

describe('the end of the job', () => {
  const recipe = { source, ...by('pseudonymize') };

  it('shows what did not arrive, keeps no retry queue, and a second run sends the rest', async () => {
    const ferry = seeded();
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('"Practitioner"') ? outcome(422, 'Not this one.') : forward();
    const job = await ferry.run(recipe);
    expect([job.state, job.retryQueue]).toEqual(['done-with-errors', undefined]);
    expect(await ferry.list(job, 'refused')).toEqual([
      expect.stringMatching(/^Practitioner\/zq-dr: .*Not this one/),
    ]);
    expect((await ferry.list(job, 'held-back')).join()).toMatch(/Patient\/zq-p0.*Observation\/zq-o0/);
    await expectNoTrace(ferry);

    ferry.target.intercept = (_, forward) => forward();
    expect(await ferry.run(recipe)).toMatchObject({
      state: 'done',
      tally: { created: 3 },
      recipeKey: job.recipeKey,
    });
  });

  it('shows why it failed for as long as the engine lasts', async () => {
    const ferry = seeded();
    ferry.source.intercept = () => outcome(403, 'Not for zq-p0.');
    const job = await ferry.plan(recipe);
    expect(job).toMatchObject({ state: 'failed', error: expect.stringMatching(MARKER) });
    await expectNoTrace(ferry);
    ferry.reopen();
    expect((await ferry.engine.job(job.id)).error).toContain('Run the job again');
  });

  it('leaves nothing after a cancel with a write on its way, nor once a later job has settled that', async () => {
    const [ferry, sent] = [seeded(), gate()];
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('"Patient"') ? (sent.open(), new Promise(() => {})) : forward();
    const job = await ferry.plan(recipe);
    await ferry.engine.start(job.id);
    await sent.opened;
    ferry.reopen();
    ferry.target.intercept = dropConnection;
    expect(await ferry.press('cancel', job)).toMatchObject({ state: 'cancelled', inFlight: DATA.length });
    await expectNoTrace(ferry);
    ferry.target.intercept = (_, forward) => forward();
    expect((await ferry.run(recipe)).state).toBe('done');
    expect(addressesOn(ferry)).toHaveLength(DATA.length);
    await expectNoTrace(ferry);
  });

  it.each([
    ['a reference', { source: { search: ['Patient/zq-p0', 'Patient/zq-absent'] } }],
    ['a cohort', { source: { cohort: ['Patient?family=Zqfamily0'] } }],
    ['record numbers', { source: { recordNumbers: ['zq-mrn-0', 'zq-absent'] }, options: { sync: true } }],
    ['what is left out', { source: { search: ['Patient'] }, selection: { exclude: ['Patient/zq-p1'] } }],
    ['a key', { source: { search: ['Patient'] }, ...by(RULES) }],
  ])('erases %s, and the stored recipe does not run without', async (_, given) => {
    const ferry = seeded();
    const job = await ferry.run({ ...recipe, ...given });
    await expectNoTrace(ferry);
    await expect(ferry.engine.preview(job.recipe)).rejects.toMatchObject({ code: 'recipe-erased' });
  });

  it('erases the names of files, and what a cancelled preview has found in them', async () => {
    const ferry = harness();
    const files = {
      'zq-a.json': bundle([patient(0), observation(1)]),
      'zq-b.json': bundle([patient(0, { gender: 'male' })]),
      'zq-broken.json': '{"resourceType":"Patient","id":"zq',
    };
    const planned = await ferry.plan({
      files,
      ...by('safe-harbor'),
      options: { preferredCopies: ['zq-a.json'], conflicts: { '0123456789ab': 'Patient/zq' } },
    });
    expect(await stored(ferry)).toContain('zq-mrn-0');
    expect((await ferry.press('cancel', planned)).fileNameHashes).toHaveLength(3);
    await expectNoTrace(ferry);
  });

  it('keeps a search that is about no one, so that its recipe runs again', async () => {
    const ferry = seeded();
    const job = await ferry.run({
      ...recipe,
      source: { search: ['Patient', 'Observation?code=http://loinc.org|8867-4'] },
    });
    expect((await ferry.run(job.recipe)).preview.totals).toMatchObject({ create: 0, skip: DATA.length });
  });
});
