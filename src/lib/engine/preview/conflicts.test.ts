import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { held, observation, patient, recipe, subjects } from '../../../../tests/support/in-use';
import { resource, times, to } from '../../../../tests/support/resources';

const choose = (ferry, job, choice) =>
  ferry.press('decide', job, { conflicts: { [job.preview.conflicts[0].id]: choice } });
const copyIn = ({ target }) => held(target, 'Patient')[0];

async function editedOnBothSides(there = { gender: 'other' }) {
  const ferry = harness();
  ferry.source.seed([patient('a', '1'), observation('o', 'a')]);
  await ferry.run(recipe());
  await ferry.source.edit('Patient/a', { gender: 'female' });
  await ferry.target.edit(`Patient/${copyIn(ferry).id}`, there);
  return [ferry, await ferry.plan(recipe())];
}

it("shows both sides, and takes the source's", async () => {
  const [ferry, job] = await editedOnBothSides({ gender: 'other', active: true });
  expect(job.preview.conflicts[0].targets[0].differences).toEqual([
    { path: 'Patient.gender', source: 'female', target: 'other' },
    { path: 'Patient.active', target: 'true' },
  ]);
  const chosen = await choose(ferry, job, 'source');
  expect(chosen.preview).toMatchObject({
    conflicts: [{ choice: 'source' }],
    conflictCounts: { edited: { open: 0, chosen: 1 } },
  });
  expect((await ferry.press('start', chosen)).state).toBe('done');
  expect(copyIn(ferry).gender).toBe('female');
  expect((await ferry.plan(recipe())).preview.totals.skip).toBe(2);
});

it('lets a choice lapse when the target changes after it', async () => {
  const [ferry, job] = await editedOnBothSides();
  const chosen = await choose(ferry, job, 'source');
  await ferry.target.edit(`Patient/${copyIn(ferry).id}`, { gender: 'unknown' });
  expect((await ferry.press('start', chosen)).state).toBe('done-with-errors');
  expect(copyIn(ferry).gender).toBe('unknown');
});

it.each([false, true])(
  "keeps the target's until the source changes again (new link: %s)",
  async (hasNewLink) => {
    const [ferry] = await editedOnBothSides();
    ferry.source.seed([resource('Organization/new')]);
    if (hasNewLink) await ferry.source.edit('Patient/a', { managingOrganization: to('Organization/new') });
    expect((await ferry.run(recipe({ conflicts: { edited: 'target' } }))).state).toBe('done');
    expect((await ferry.run(recipe())).state).toBe('done');
    await ferry.source.edit('Patient/a', { active: true });
    expect((await ferry.run(recipe())).preview.totals.conflict).toBe(1);
    expect(copyIn(ferry).gender).toBe('other');
  },
);

it('skips without an error, and asks again', async () => {
  const [ferry, job] = await editedOnBothSides();
  expect((await ferry.press('start', await choose(ferry, job, 'skip'))).state).toBe('done');
  expect(copyIn(ferry).gender).toBe('other');
  expect((await ferry.plan(recipe())).preview.totals.conflict).toBe(1);
});

it('sees no conflict in equal content, and updates it from there', async () => {
  const [ferry, job] = await editedOnBothSides({ gender: 'female' });
  expect(await ferry.press('start', job)).toMatchObject({ state: 'done', tally: { updated: 0 } });
  await ferry.source.edit('Patient/a', { active: true });
  expect((await ferry.run(recipe())).state).toBe('done');
  expect(copyIn(ferry).active).toBe(true);
});

it.each([
  ['several', 'Patient/t2', ['o Patient/t2']],
  ['several', 'Patient/elsewhere', []],
  ['several', 'target', []],
  ['several', 'source', ['o Patient/1000']],
  ['other-person', 'target', ['o Patient/t1']],
  ['other-person', 'source', ['o Patient/1000']],
  ['other-person', 'skip', []],
])('attaches nothing to %s, until the user chooses %s', async (kind, choice, expected) => {
  const ferry = harness();
  ferry.source.seed([patient('a', '1'), observation('o', 'a')]);
  ferry.target.seed([
    patient('t1', '1', 'Zed Fox 1950-05-06'),
    ...(kind === 'several' ? [patient('t2', '1')] : []),
  ]);
  const before = [...ferry.target.dump()];
  const job = await ferry.plan(recipe({ match: true }));
  expect(job.preview).toMatchObject({ conflicts: [{ kind }], totals: { conflict: 1, hold: 1 } });
  await ferry.press('start', await choose(ferry, job, choice));
  expect(subjects(ferry.target).map((one) => one.replace(/\/\d+$/, '/1000'))).toEqual(expected);
  expect([...ferry.target.dump()]).toEqual(expect.arrayContaining(before));
  expect((await ferry.plan(recipe({ match: true }))).preview.totals.skip).toBe(expected.length * 2);
});

it.each(['assigned', 'derived', 'kept'])(
  'copies anew beside the copies of a wiped source, under %s ids',
  async (ids) => {
    const ferry = harness();
    ferry.source.seed([patient('a', '1'), observation('o', 'a', 'old')]);
    await ferry.run(recipe({ ids }));
    const before = [...ferry.target.dump()];
    ferry.source.wipe();
    ferry.source.seed([patient('a', '2', 'Zed Fox 1950-05-06'), observation('o', 'a', 'new')]);
    expect((await ferry.plan(recipe({ ids }))).preview.conflictCounts).toEqual({
      unconfirmed: { open: 2, chosen: 0 },
    });
    expect((await ferry.run(recipe({ ids, conflicts: { unconfirmed: 'source' } }))).state).toBe('done');
    expect([...ferry.target.dump()]).toEqual(expect.arrayContaining(before));
    expect(subjects(ferry.target)).toEqual(
      held(ferry.target, 'Patient')
        .map(({ id }, n) => `${n ? 'new' : 'old'} Patient/${id}`)
        .sort(),
    );
    expect((await ferry.plan(recipe({ ids }))).preview.totals.skip).toBe(2);
  },
);

it('lists the first of many and each one chosen for, and keeps none after the job', async () => {
  const ferry = harness();
  ferry.source.seed(times(60, (n) => patient(`a${n}`, `${n}`)));
  ferry.target.seed(times(60, (n) => patient(`t${n}`, `${n}`, 'Zed Fox 1950-05-06')));
  const job = await choose(ferry, await ferry.plan(recipe({ match: true })), 'target');
  expect(job.preview.conflicts.map(({ choice }) => choice)).toEqual([
    ...times(50, () => undefined),
    'target',
  ]);
  expect(job.preview.conflictCounts['other-person']).toEqual({ open: 59, chosen: 1 });
  expect((await ferry.press('start', job)).preview.conflicts).toBeUndefined();
});
