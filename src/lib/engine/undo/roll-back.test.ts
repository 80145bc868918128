import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness } from '../../../../tests/support/harness';
import { IMPORTERS, withImporter } from '../../../../tests/support/importer';
import { bundle, records, resource, times, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { contentsOn } from '../../../../tests/support/undoing';
import { deleteJob } from '../store/ending';
import { modify } from '../store/store';

const LAX = { behaviour: { integrity: false } };
const SYNC = { sync: true, maxDeletePercent: 100 };
const OVERWRITE = { ids: 'kept', overwrite: true };
const patient = (more) => resource('Patient/p', more);
const ring = (size, more) =>
  times(size, (n) =>
    resource(`Organization/r${n}`, { partOf: to(`Organization/r${(n + 1) % size}`), ...more }),
  );
const nameOf = ({ id }) => `job ${id.slice(0, 8)} of \\d{4}-\\d\\d-\\d\\d`;
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

function setUp(target) {
  const ferry = harness({ target });
  const recipeOf = (options, more) => ({
    source: { search: ['Organization', 'Patient', 'Observation', 'Practitioner', 'DocumentReference'] },
    options,
    ...more,
  });
  return Object.assign(ferry, {
    at: (mark) => byMark(ferry.target).get(mark).address,
    /** Has the source hold just `data`, and runs the one recipe. */
    async copy(data, options, more) {
      const addresses = data.map(({ resourceType, id }) => `${resourceType}/${id}`);
      for (const address of ferry.source.dump().keys())
        if (!addresses.includes(address)) ferry.source.remove(address);
      ferry.source.seed(data);
      const job = await ferry.run(recipeOf(options, more));
      expect([job.state, job.error]).toEqual(['done', undefined]);
      return job;
    },
    planAgain: async (options) => (await ferry.plan(recipeOf(options))).preview.totals,
    /** Gives what it has left. */
    async undo(job) {
      const { state, error, undo } = await ferry.press('undo', job);
      const left = await ferry.list(job, 'undo-left');
      expect([state, error, undo.left]).toEqual(['undone', undefined, left.length]);
      return left;
    },
    /** Closes the tab once the target has committed the first request that matches. */
    async killAfter(pattern, start) {
      const cut = gate();
      ferry.target.intercept = async ({ body = '' }, forward) => {
        const reply = await forward();
        return pattern.test(body) ? (cut.open(), new Promise(() => {})) : reply;
      };
      await start();
      await cut.opened;
      ferry.reopen();
      ferry.target.intercept = (_, forward) => forward();
    },
  });
}

describe.each([
  ['this release', false],
  ['a release that did not record the replaced version', true],
])('a job of %s', (_, isOld) => {
  async function copy(ferry, ...details) {
    const job = await ferry.copy(...details);
    const strip = ({ items }) => items.forEach((item) => delete item.replaced);
    if (isOld) await ferry.store.write(({ outcomes }) => modify(outcomes, { jobId: job.id }, strip));
    return job;
  }

  it.each(['per-resource', 'across-server'])(
    'is rolled back with versions %s, and the next run updates again',
    async (versionIds) => {
      const ferry = setUp({ behaviour: { versionIds } });
      const data = records(40, 2);
      const first = await copy(ferry, data);
      const before = contentsOn(ferry.target);
      const second = await copy(
        ferry,
        data.map((one) => ({ ...one, language: 'de' })),
      );
      expect(await ferry.engine.foreseeUndo(second.id)).toMatchObject({
        total: 0,
        updated: 121,
        rolledBack: 0,
      });
      ferry.target.calls.length = 0;
      expect(await ferry.undo(second)).toEqual([]);
      if (!isOld || versionIds === 'per-resource') expect(ferry.target.calls.length).toBeLessThan(20);
      expect(contentsOn(ferry.target)).toEqual(before);
      expect(await ferry.planAgain()).toMatchObject({ update: 121, create: 0, conflict: 0 });
      expect((await ferry.press('verify', first)).verification.result).toBe('match');
      expect([await ferry.undo(first), ferry.target.dump().size]).toEqual([[], 0]);
    },
  );

  it("gives back the target's own, written twice in a cycle, and leaves alone what it did not change", async () => {
    const ferry = setUp({ behaviour: { transactions: 'none' } });
    const same = resource('Practitioner/same');
    ferry.target.seed([...ring(2, { name: 'older' }), ...ring(2, { name: 'own' }), same]);
    const [before, untouched] = [contentsOn(ferry.target), ferry.target.dump().get('Practitioner/same')];
    await new Promise((resolve) => setTimeout(resolve, 10));
    const job = await copy(ferry, [...ring(2), same], { ...OVERWRITE, linkage: false });
    expect(await ferry.undo(job)).toEqual([]);
    expect([contentsOn(ferry.target), ferry.target.dump().get('Practitioner/same')]).toEqual([
      before,
      untouched,
    ]);
    expect(await ferry.planAgain({ ids: 'kept' })).toMatchObject({ conflict: 3, skip: 0 });
  });

  it('never goes back past an update that changed nothing', async () => {
    const ferry = setUp();
    ferry.target.seed([patient({ gender: 'male' }), patient()]);
    const before = ferry.target.dump();
    await new Promise((resolve) => setTimeout(resolve, 10));
    const left = await ferry.undo(await copy(ferry, [patient()], OVERWRITE));
    expect([left, ferry.target.dump()]).toEqual([isOld ? matching('changed nothing') : [], before]);
  });
});

it('rolls back a conditional PUT, and no longer takes that resource for a copy', async () => {
  const ferry = setUp();
  ferry.target.seed([resource('Practitioner/own', {}, 'Practitioner/a')]);
  const before = contentsOn(ferry.target);
  const request = { method: 'PUT', url: 'Practitioner?identifier=Practitioner/a' };
  const files = {
    'a.json': bundle([{ resource: resource('Practitioner/a', { active: true }), request }], 'transaction'),
  };
  expect(await ferry.undo(await ferry.run({ files }))).toEqual([]);
  expect(contentsOn(ferry.target)).toEqual(before);
  expect((await ferry.plan({ files })).preview.totals).toMatchObject({ update: 1, skip: 0 });
});

it.each([false, true])('forgets a match and leaves it as it was, updated: %s', async (updateMatches) => {
  const ferry = setUp();
  ferry.target.seed([resource('Patient/own', {}, 'Patient/p')]);
  const before = contentsOn(ferry.target);
  const data = [patient({ active: true }), resource('Observation/o', { subject: to('Patient/p') })];
  const job = await ferry.copy(data, { match: true, updateMatches });
  expect(job.tally).toMatchObject({ created: 1, updated: Number(updateMatches) });
  expect([await ferry.undo(job), contentsOn(ferry.target)]).toEqual([[], before]);
  expect(await ferry.planAgain()).toMatchObject({ create: 2 });
});

it.each(['source', 'target'])('brings back the conflict that was resolved for the %s', async (edited) => {
  const ferry = setUp();
  await ferry.copy([patient()]);
  await ferry.target.edit(ferry.at('Patient/p'), { gender: 'other' });
  const before = contentsOn(ferry.target);
  const job = await ferry.copy([patient({ active: true })], { conflicts: { edited } });
  expect([await ferry.undo(job), contentsOn(ferry.target)]).toEqual([[], before]);
  expect(await ferry.planAgain()).toMatchObject({ conflict: 1 });
});

it('rolls back what an $import has updated', async () => {
  const ferry = setUp(IMPORTERS.azure.options);
  let files;
  withImporter(ferry.target, 'azure', (url) => files.get(url.split('/').at(-1)));
  async function load(data) {
    const job = await ferry.transfer({
      bulkImport: 'auto',
      files: { 'a.json': bundle(data) },
      dataSet: 'set',
    });
    files = new Map(filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer())));
    return ferry.press('sendImport', job, 'https://files.test/drop');
  }
  const first = await load(ring(2));
  const before = contentsOn(ferry.target);
  const second = await load(ring(2, { name: 'new' }));
  expect(second.tally.updated).toBe(2);
  expect([await ferry.undo(second), contentsOn(ferry.target)]).toEqual([[], before]);
  expect([await ferry.undo(first), ferry.target.dump().size]).toEqual([[], 0]);
});

it("names the later job whose update stands, and never writes over someone's edit", async () => {
  const ferry = setUp();
  const data = (gender) => [patient({ gender }), resource('Patient/q', { gender })];
  const [first, second, third] = [
    await ferry.copy(data('male')),
    await ferry.copy(data('female')),
    await ferry.copy(data('other')),
  ];
  const before = ferry.target.dump();
  const later = `${nameOf(third)} updated it since. Undo that job first.`;
  expect([await ferry.undo(first), await ferry.undo(second)]).toEqual([
    matching(later, later),
    matching(later, later),
  ]);
  expect(ferry.target.dump()).toEqual(before);

  await ferry.target.edit(ferry.at('Patient/q'), { active: true });
  expect(await ferry.undo(third)).toEqual(matching('not rolled back. It has been edited since.'));
  await deleteJob(ferry.store, third, true);
  for (const job of [second, first]) expect(await ferry.undo(job)).toHaveLength(1);
  expect([...byMark(ferry.target).values()]).toMatchObject([{ gender: 'other', active: true }]);
});

it('keeps an edit that is made while it rolls back', async () => {
  const ferry = setUp();
  await ferry.copy(records(3, 0));
  const job = await ferry.copy(records(3, 0).map((one) => ({ ...one, language: 'de' })));
  ferry.target.onTransaction(1, (forward) =>
    ferry.target.edit(ferry.at('Patient/p1'), { active: true }).then(() => forward()),
  );
  expect(await ferry.undo(job)).toEqual(matching(`^${ferry.at('Patient/p1')}.*Someone else`));
  expect([...byMark(ferry.target).values()].filter(({ language }) => language)).toMatchObject([
    { active: true },
  ]);
});

it('says of each resource that the target keeps no history', async () => {
  const ferry = setUp();
  await ferry.copy([patient(), resource('Patient/gone')]);
  const job = await ferry.copy([patient({ active: true })], SYNC);
  const hide = (text) => text?.replaceAll('/_history', '/_nothing');
  ferry.target.intercept = ({ url, body }, forward) => forward({ url: hide(url), body: hide(body) });
  expect(await ferry.undo(job)).toEqual(matching('not back.*no history', 'not rolled back.*no history'));
});

it.each([
  ['is gone', () => {}, 'which is gone'],
  [
    'has passed its id on',
    ({ target }) => target.seed([resource('Practitioner/dr', {}, 'another')]),
    'used again',
  ],
])('restores no link to what %s', async (_, after, reason) => {
  const ferry = setUp(LAX);
  const [doctor, seen] = [
    resource('Practitioner/dr'),
    resource('Observation/o', { performer: [to('Practitioner/dr')] }),
  ];
  await ferry.copy([doctor, seen, patient({ generalPractitioner: [to('Practitioner/dr')] })], {
    ids: 'kept',
  });
  const job = await ferry.copy([doctor, patient()], { ...SYNC, ids: 'kept' });
  ferry.target.remove('Practitioner/dr');
  after(ferry);
  const before = ferry.target.dump();
  expect([await ferry.undo(job), ferry.target.dump()]).toEqual([matching(reason, reason), before]);
});

it('does not give one patient what was written for another under the same id', async () => {
  const ferry = setUp();
  ferry.target.seed([
    resource('Patient/p', {}, 'Alice'),
    resource('Observation/o', { subject: to('Patient/p') }, "Alice's"),
  ]);
  const before = contentsOn(ferry.target);
  const about = (id) => resource(`Observation/${id}`, { subject: to('Patient/p') });
  const job = await ferry.copy([patient(), about('o'), about('new')], OVERWRITE);
  ferry.target.seed([resource('Flag/f', { subject: to('Patient/p') })]);
  expect(await ferry.undo(job)).toEqual(
    matching('replaced another patient.*Flag/f refers', 'another patient now'),
  );
  expect(marksOn(ferry.target)).toEqual(['Flag/f', 'Observation/o', 'Patient/p']);
  ferry.target.remove('Flag/f');
  expect([await ferry.undo(job), contentsOn(ferry.target)]).toEqual([[], before]);
});

it('says that an added tag stays where the target cannot take it off', async () => {
  const ferry = setUp({ profile: 'hapi' });
  await ferry.copy([patient()]);
  const job = await ferry.copy([patient({ active: true, meta: { tag: [{ system: 'urn:x', code: 'y' }] } })]);
  ferry.target.intercept = ({ url }, forward) =>
    url.endsWith('$meta-delete') ? outcome(403, 'not yours') : forward();
  expect(await ferry.undo(job)).toEqual(matching('content is rolled back, but it keeps a tag.*not yours'));
  expect(byMark(ferry.target).get('Patient/p').active).toBeUndefined();
  expect(await ferry.planAgain()).toMatchObject({ update: 1 });
});

describe('what a sync deleted', () => {
  it('is not doubled by a run that follows an undo which was killed and cancelled', async () => {
    const ferry = setUp();
    await ferry.copy([patient(), resource('Patient/q')]);
    const job = await ferry.copy([patient()], SYNC);
    await ferry.killAfter(/"PUT"/, () => ferry.engine.undo(job.id));
    await ferry.press('cancel', job);
    await ferry.copy([patient(), resource('Patient/q')]);
    expect(marksOn(ferry.target)).toEqual(['Patient/p', 'Patient/q']);
  });

  it('comes back although the sync never heard of the deletion', async () => {
    const ferry = setUp();
    await ferry.copy([patient(), resource('Patient/q')]);
    const before = contentsOn(ferry.target);
    ferry.source.remove('Patient/q');
    const job = await ferry.plan({ ...(await ferry.engine.jobs())[0].recipe, options: SYNC });
    await ferry.killAfter(/"DELETE","url":"Patient/, () => ferry.engine.start(job.id));
    await ferry.press('cancel', job);
    expect([await ferry.undo(job), contentsOn(ferry.target)]).toEqual([[], before]);
  });

  it('is still a copy once an update from before its deletion is undone too', async () => {
    const ferry = setUp();
    await ferry.copy([patient(), resource('Patient/q')]);
    const data = [patient(), resource('Patient/q', { active: true })];
    const [update, sync] = [await ferry.copy(data), await ferry.copy([patient()], SYNC)];
    for (const job of [sync, update]) await ferry.undo(job);
    expect((await ferry.copy(data)).tally).toMatchObject({ created: 0, updated: 1 });
  });

  it('stays away while a later job has copied it again', async () => {
    const ferry = setUp();
    await ferry.copy([patient(), resource('Patient/q')]);
    const job = await ferry.copy([patient()], SYNC);
    await ferry.copy([patient(), resource('Patient/q')]);
    expect(await ferry.undo(job)).toEqual(matching('copied it again.*Undo that job first'));
    expect(marksOn(ferry.target)).toEqual(['Patient/p', 'Patient/q']);
  });

  it('stays away for a patient who has been withdrawn since', async () => {
    const ferry = setUp(LAX);
    const letter = resource('DocumentReference/d', {
      subject: to('Patient/p0'),
      content: [{ attachment: { url: 'Binary/b' } }],
    });
    await ferry.copy([...records(2, 1), letter, resource('Binary/b', { contentType: 'text/plain' })]);
    const job = await ferry.copy(records(0), SYNC);
    const withdrawal = await ferry.run({ withdraw: ['p0'] });
    await expect(ferry.engine.undo(withdrawal.id)).rejects.toThrow('cannot be undone');
    expect(await ferry.undo(job)).toEqual(matching(...times(4, () => 'has been withdrawn')));
    ferry.expectOnTarget(records(2, 1).filter(({ id }) => !['p0', 'o0-0'].includes(id)));
  });
});

it("Verify names Ferry's own jobs, and checks that what a sync deleted is gone", async () => {
  const ferry = setUp();
  const verify = async (job) => {
    const { result } = (await ferry.press('verify', job)).verification;
    return [
      result,
      ...(await ferry.list(job, 'verify-different')).sort(),
      ...(await ferry.list(job, 'verify-missing')),
    ];
  };
  const first = await ferry.copy([patient(), resource('Patient/q')], { provenance: true });
  const second = await ferry.copy([patient({ active: true })], SYNC);
  expect(await verify(first)).toEqual(
    matching(
      'mismatch',
      `${nameOf(second)} updated it since. Changed since: Patient.active`,
      `${nameOf(second)}, deleted copies that it listed`,
      `sync, ${nameOf(second)}, deleted it`,
    ),
  );
  expect((await ferry.press('verify', second)).verification).toMatchObject({ result: 'match', total: 2 });
  await ferry.undo(second);
  expect(await verify(first)).toEqual(['match']);
  expect(await verify(second)).toEqual(['match']);
  await ferry.undo(first);
  expect(await verify(first)).toEqual(['match']);
  expect(await verify(second)).toEqual(
    matching('mismatch', ...times(2, () => `deleted after the undo.*undo of ${nameOf(first)} deleted it`)),
  );
});

it('Verify finds what an undo has left, and what has changed after it', async () => {
  const ferry = setUp();
  const ids = ['edited', 'later'];
  await ferry.copy(ids.map((id) => resource(`Patient/${id}`)));
  const job = await ferry.copy([...ids, 'new'].map((id) => resource(`Patient/${id}`, { active: true })));
  const edit = (id) =>
    ferry.target.edit(byMark(ferry.target).get(`Patient/${id}`).address, { gender: 'other' });
  await edit('edited');
  await edit('new');
  await ferry.undo(job);
  await edit('later');
  expect((await ferry.press('verify', job)).verification).toMatchObject({ result: 'mismatch', total: 3 });
  const reasons = (await ferry.engine.list(job.id, 'verify-different', 9)).map(({ detail }) => detail);
  expect(reasons.sort()).toEqual(
    matching('changed after the undo', 'created it, and the target has it', 'could not take that back'),
  );
});
