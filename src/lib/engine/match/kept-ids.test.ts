import { expect, it } from 'vitest';
import { harness, interrupt, SOURCE } from '../../../../tests/support/harness';
import { bundle, records, resource, tangle, to } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';

const kept = (data, more) => ({ files: { a: bundle(data) }, idMode: 'kept', ...more });
const placesOn = ({ target }) =>
  Object.fromEntries([...byMark(target)].map(([mark, { address }]) => [mark, address]));
const ownPlaces = (data) =>
  Object.fromEntries(data.map(({ resourceType, id }) => [`${resourceType}/${id}`, `${resourceType}/${id}`]));
const stranger = resource('Patient/p0', {}, 'stranger');

it.each([1, 200])(
  "writes every shape of link under the source's ids, %i to a transaction, and once",
  async (entries) => {
    const ferry = harness({ entries });
    const data = tangle(SOURCE);
    ferry.source.seed(data);
    expect((await ferry.transfer({ query: 'Condition', idMode: 'kept' })).state).toBe('done');
    ferry.expectOnTarget(data);
    expect(placesOn(ferry)).toEqual(ownPlaces(data));
    expect((await ferry.preview({ query: 'Condition', idMode: 'kept' })).preview.totals.skip).toBe(
      data.length,
    );
  },
);

it.each(['before', 'after'])(
  'neither overwrites nor links to a stranger who takes an id %s the preview',
  async (when) => {
    const ferry = harness();
    const data = records(2, 2);
    if (when === 'before') ferry.target.seed([stranger]);
    const preview = await ferry.preview(kept(data));
    expect(ferry.target.writes()).toEqual([]);
    if (when === 'after') ferry.target.seed([stranger]);
    const job = await ferry.press('start', preview);
    expect(job.state).toBe('done-with-errors');
    expect(await ferry.list(job, when === 'before' ? 'conflict' : 'refused')).toEqual([
      expect.stringMatching(/^Patient\/p0.*holds/),
    ]);
    expect(placesOn(ferry)).toEqual({
      stranger: 'Patient/p0',
      ...ownPlaces(data.filter(({ id }) => !/^[po]0/.test(id))),
    });
  },
);

it('does not overwrite what a lagging search hides', async () => {
  const ferry = harness();
  ferry.target.seed([stranger]);
  ferry.target.intercept = ({ url }, forward) => forward({ url: url.replace('_id=p0,', '_id=') });
  const job = await ferry.transfer(kept(records(2, 0)));
  expect([job.tally.refused, placesOn(ferry).stranger]).toEqual([1, 'Patient/p0']);
});

it('overwrites by leave, warns of another patient, and counts it as an update', async () => {
  const ferry = harness();
  ferry.target.seed([stranger]);
  const data = records(2, 2);
  const preview = await ferry.press('decide', await ferry.preview(kept(data)), { overwrite: true });
  expect(preview.preview).toMatchObject({ takenIds: 1, totals: { update: 1, create: 6, conflict: 0 } });
  expect(await ferry.list(preview, 'warning')).toEqual([expect.stringContaining('replaces another patient')]);
  expect(await ferry.press('start', preview)).toMatchObject({
    state: 'done',
    tally: { updated: 1, created: 6 },
  });
  ferry.expectOnTarget(data);
  expect(placesOn(ferry)).toEqual(ownPlaces(data));
});

it('overwrites only what the preview showed', async () => {
  const ferry = harness();
  ferry.target.seed([stranger]);
  const preview = await ferry.press('decide', await ferry.preview(kept(records(2, 1))), { overwrite: true });
  ferry.target.seed([resource('Patient/p1', {}, 'latecomer')]);
  await ferry.press('start', preview);
  expect(Object.keys(placesOn(ferry)).sort()).toEqual([
    'Observation/o0-0',
    'Organization/clinic',
    'Patient/p0',
    'latecomer',
  ]);
});

it.each([1, 200])(
  'links nothing to a stranger whose overwriting is refused, %i to a transaction',
  async (entries) => {
    const ferry = harness({ entries });
    ferry.target.seed([stranger]);
    ferry.target.intercept = ({ body }, forward) =>
      body?.includes('"value":"Patient/p0"') ? outcome(422, 'No.') : forward();
    const preview = await ferry.press('decide', await ferry.preview(kept(records(1, 2))), {
      overwrite: true,
    });
    expect((await ferry.press('start', preview)).tally).toMatchObject({ refused: 1, 'held-back': 2 });
    expect(Object.keys(placesOn(ferry)).sort()).toEqual(['Organization/clinic', 'stranger']);
  },
);

it('does not take an unanswered overwrite for done where only a tag would change', async () => {
  const ferry = harness();
  const data = [resource('Patient/p')];
  const tag = { system: 'urn:tags', code: 'new' };
  ferry.target.seed(data);
  const preview = await ferry.press('decide', await ferry.preview(kept(data, { tag })), { overwrite: true });
  ferry.target.onTransaction(1, dropConnection);
  await ferry.press('start', preview);
  ferry.expectOnTarget([{ ...data[0], meta: { tag: [tag] } }]);
});

it.each(['assigned', 'kept'])(
  'with %s ids, attaches nothing to a copy that another job has overwritten',
  async (idMode) => {
    const ferry = harness();
    const [ann, bob] = ['Ann', 'Bob'].map((name) => resource('Patient/p', {}, name));
    await ferry.transfer(kept([ann], { dataSet: 'one' }));
    const second = await ferry.preview(kept([bob], { dataSet: 'two', recordLinkage: false }));
    await ferry.press('start', await ferry.press('decide', second, { overwrite: true }));
    const annsResult = resource('Observation/o', { subject: to('Patient/p') });
    for (const data of [[ann, annsResult], [annsResult]]) {
      expect((await ferry.transfer(kept(data, { dataSet: 'one', idMode }))).state).toBe('done-with-errors');
      expect(placesOn(ferry)).toEqual({ Bob: 'Patient/p' });
    }
  },
);

it('does not overwrite the copy of another resource of the job', async () => {
  const ferry = harness();
  const first = resource('Patient/first');
  await ferry.transfer({ files: { a: bundle([first]) }, dataSet: 'one' });
  const address = placesOn(ferry)['Patient/first'];
  const preview = await ferry.preview(kept([first, resource(address)], { dataSet: 'one' }));
  const job = await ferry.press('start', await ferry.press('decide', preview, { overwrite: true }));
  expect(placesOn(ferry)).toEqual({ 'Patient/first': address });
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('stands for another resource')]);
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining(`already has it as ${address}`)]);
});

it('derives an id where one is shared, not allowed or absent, and says so', async () => {
  const ferry = harness();
  const result = (id) => resource(`Observation/${id}`, { subject: to('Patient/p') });
  const odd = ['a_b', '..', 'x'.repeat(65), undefined].map((id) => ({
    ...resource('Device/d', {}, `odd ${id}`),
    id,
  }));
  const files = {
    a: bundle([resource('Patient/p', {}, 'Ann'), result('a'), ...odd]),
    b: bundle([resource('Patient/p', {}, 'Bob'), result('b')]),
  };
  const job = await ferry.transfer({ files, idMode: 'kept' });
  const held = byMark(ferry.target);
  expect([job.state, held.size, (await ferry.list(job, 'warning')).length]).toEqual(['done', 8, 5]);
  expect(held.get('Observation/a')).toMatchObject({ id: 'a', subject: to(held.get('Ann').address) });
  expect(held.get('Observation/b')).toMatchObject({ id: 'b', subject: to(held.get('Bob').address) });
});

it('does not take its own unanswered writes for strangers after a closed tab', async () => {
  const ferry = harness();
  const data = records(3);
  const { job, commit } = await interrupt(ferry, kept(data));
  await commit();
  expect((await ferry.press('resume', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('writes nothing to a target that takes no client ids', async () => {
  const ferry = harness({ target: { profile: 'medplum' } });
  expect(await ferry.transfer(kept(records(1)))).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('does not take kept ids'),
  });
  ferry.expectOnTarget([]);
});

it("warns of overwriting another patient's resource, and not of one's own", async () => {
  const ferry = harness();
  const visit = (id, patient) => resource(`Encounter/${id}`, { subject: to(`Patient/${patient}`) });
  const ann = resource('Patient/ann');
  ferry.target.seed([ann, resource('Patient/bob'), visit('a', 'ann'), visit('b', 'bob')]);
  const files = { a: bundle([visit('a', 'ann'), visit('b', 'ann'), ann]) };
  const preview = await ferry.press('decide', await ferry.preview({ files, idMode: 'kept' }), {
    overwrite: true,
  });
  expect(await ferry.list(preview, 'warning')).toEqual([
    expect.stringMatching(/^Encounter\/b.*another patient's Encounter/),
  ]);
});

it("warns where a deleted patient's id passes to a stranger", async () => {
  const ferry = harness();
  const drop = (name) => ({
    files: { a: bundle([resource('Patient/p', {}, name)]) },
    dataSet: 'x',
    idMode: 'kept',
  });
  await ferry.transfer(drop('Ann'));
  ferry.target.remove('Patient/p');
  expect(await ferry.list(await ferry.preview(drop('Ann')), 'warning')).toEqual([
    expect.stringContaining('was deleted on the target'),
  ]);
  expect(await ferry.list(await ferry.preview(drop('Bob')), 'warning')).toEqual([
    expect.stringContaining('Patient/p is gone'),
  ]);
});
