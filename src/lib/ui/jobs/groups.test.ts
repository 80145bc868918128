import { expect, test } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { keep, stored } from '../../../../tests/support/keeping';
import { bundle, records, resource } from '../../../../tests/support/resources';
import { nameOf } from '../../engine/job/name';
import { newJob } from '../../engine/job/job';
import { groupByRecipe, searchGroups } from './groups';

const ZIP = { zip: 'a.zip' };
const PSEUDONYMIZE = [{ deidentify: 'pseudonymize' }];

function seeded() {
  const ferry = harness();
  ferry.source.seed(records(2, 1));
  return ferry;
}

const groupsOf = async ({ engine }) => groupByRecipe(await engine.jobs());
const idsIn = (groups) => groups.map(({ matches }) => matches.map(({ id }) => id).sort()).sort();
const idsOf = (...groups) => idsIn(groups.map((matches) => ({ matches })));

test('runs of one recipe are one group whatever their names, and a sync still knows their copies', async () => {
  const ferry = seeded();
  const source = { search: ['Observation'] };
  const first = await ferry.run({ title: 'Before', source });
  await keep(ferry).renameJobs([first.id], ' Zoë\n\u001b[2J study ');
  expect(nameOf(await ferry.engine.job(first.id))).toBe('Zoë [2J study');
  ferry.source.remove('Observation/o1-0');
  const sync = await ferry.run({ title: 'After', source, options: { sync: true, maxDeletePercent: 100 } });
  expect(sync).toMatchObject({ recipeKey: first.recipeKey, tally: { created: 0 }, removal: { deleted: 2 } });
  const unplanned = await ferry.plan({ source, target: { url: TARGET }, options: { ids: 'derived' } });
  await ferry.store.jobs.put({ ...unplanned, recipeKey: undefined });
  const other = await ferry.run({ source: { search: ['Patient'] } });

  const groups = await groupsOf(ferry);
  expect(idsIn(groups)).toEqual(idsOf([first, sync, unplanned], [other]));
  expect(groups.map(({ name }) => name)).toEqual(['Copy of Patient', 'After']);
  expect(idsIn(searchGroups(groups, 'ZOE done'))).toEqual(idsOf([first]));
  expect(idsIn(searchGroups(groups, other.id.slice(0, 8)))).toEqual(idsOf([other]));
  expect(searchGroups(groups, 'zoe patient')).toEqual([]);
  await expect(keep(ferry).renameJobs([first.id], 'x'.repeat(101))).rejects.toThrow(/101 characters/);
});

test('other targets, other files, real data and erased searches are groups apart', async () => {
  const ferry = seeded();
  const toZip = (more) => ferry.run({ source: { search: ['Patient'] }, target: ZIP, ...more });
  const ofFile = (id) => ({ source: {}, files: { 'a.json': bundle([resource(`Patient/${id}`)]) } });
  const ofPatient = (id) => ({ source: { search: [`Patient/${id}`] }, transforms: PSEUDONYMIZE });
  const expected = idsOf(
    [await toZip(), await toZip()],
    [await toZip({ target: { url: TARGET } })],
    [await toZip({ transforms: PSEUDONYMIZE })],
    [await toZip(ofPatient('p0'))],
    [await toZip(ofPatient('p1'))],
    [await toZip(ofFile('a')), await toZip(ofFile('a'))],
    [await toZip(ofFile('b'))],
  );
  expect(idsIn(await groupsOf(ferry))).toEqual(expected);
});

test.each([
  [{ search: ['Patient?name=Quill', `${SOURCE}/Condition?code=1`] }, 'Copy of Patient and Condition'],
  [{ search: ['Patient/7/$everything'], recordNumbers: ['123'] }, 'Copy of 2 patient records'],
  [{ search: ['Group/5/$export'], cohort: ['Group/5'] }, "Copy of a cohort's records and a bulk export"],
  [{ search: ['Patient/7/Goal', 'Flag/1, Task/2', 'Media'] }, 'Copy of Goal, Flag, Task and 1 more'],
  [{ search: [] }, 'Copy from source.test'],
  [{ url: undefined, files: ['Quill.json'] }, 'Copy of 1 file'],
])('a default name quotes no id, value or file of %j', (source, name) => {
  const recipe = { source: { url: SOURCE, ...source }, transforms: [], target: ZIP, options: {} };
  expect(nameOf(newJob(recipe))).toBe(name);
});

test('a job that de-identifies keeps its name, unless that may tell of a patient', async () => {
  const ferry = harness();
  const person = {
    name: [{ family: 'Quillfeather', given: ['Zebulon'] }],
    identifier: [{ value: '8675309' }],
  };
  ferry.source.seed([{ resourceType: 'Patient', id: 'p', ...person }]);
  const recipe = (title, search = 'Patient') => ({
    title,
    source: { search: [search] },
    transforms: PSEUDONYMIZE,
  });
  const planned = await ferry.plan(recipe('For Zebulon Quillfeather'));
  expect(await ferry.list(planned, 'notice')).toContainEqual(expect.stringContaining("job's name"));
  const jobs = [
    await ferry.press('start', planned),
    await ferry.run(recipe('Study 7')),
    await ferry.run(recipe('MRN 8675309')),
    await ferry.plan(recipe('Quillfeather', 'Nothing')),
  ];
  const usual = expect.stringMatching(/^De-identified copy/);
  expect(jobs.map(nameOf)).toEqual([usual, 'Study 7', usual, usual]);
  expect(JSON.stringify((await stored(ferry)).tables.jobs)).not.toMatch(/Quillfeather|8675309/);
});
