// A job from files that is run again: what it keeps of them, and what other files change.
import { expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { held } from '../../../../tests/support/in-use';
import { bundle, resource } from '../../../../tests/support/resources';
import { marksOn } from '../../../../tests/support/target-graph';
import { storageService } from '../../services/backup/service';
import { hasOtherFiles } from '../job/job';

const person = (id, family) => resource(`Patient/${id}`, { name: [{ family }] });
const ann = bundle([person('p1', 'Archer')]);

async function preview(ferry, files, { repeated, roots, ...rest } = {}) {
  const inputs = Object.entries(files).map(([name, text]) => ({ name, content: new Blob([text]) }));
  const recipe = { source: { files: Object.keys(files) }, target: { url: TARGET }, ...rest };
  return ferry.settled({ id: await ferry.engine.preview(recipe, inputs, repeated?.id, roots) });
}

const run = async (ferry, ...details) => ferry.press('start', await preview(ferry, ...details));
const serviceOf = ({ engine }) => storageService(engine.environment, engine);

it('leave to overwrite holds for the same content under any name, and not for other files of the same name', async () => {
  const ferry = harness();
  ferry.target.seed(['p1', 'p2'].map((id) => resource(`Patient/${id}`, {}, `their ${id}`)));
  const options = { ids: 'kept', overwrite: true };
  const repeated = await run(ferry, { 'a.json': ann }, { options });

  const renamed = await preview(ferry, { 'b.json': ann }, { options, repeated });
  expect([hasOtherFiles(renamed), renamed.recipe.options.overwrite]).toEqual([false, true]);
  const other = await run(ferry, { 'a.json': bundle([person('p2', 'Baker')]) }, { options, repeated });
  expect(hasOtherFiles(other)).toBe(true);
  expect(marksOn(ferry.target)).toEqual(['Patient/p1', 'their p2']);
});

it('other files do not inherit a join', async () => {
  const ferry = harness();
  const first = await run(ferry, { 'a.json': ann });
  const options = { joins: [first.dataSet] };
  const repeated = await run(
    ferry,
    { 'a.json': ann, 'b.json': bundle([person('p2', 'Baker')]) },
    { options },
  );
  const other = await preview(ferry, { 'a.json': bundle([person('p1', 'Clark')]) }, { options, repeated });
  expect(other.preview.totals).toMatchObject({ create: 1, update: 0, conflict: 0 });
});

it.each([
  ['a folder, though its files name patients', 'export/Archer.json', {}, ['export']],
  ['no file that names a patient', 'Archer.json', {}, undefined],
  ['no folder that names a patient', 'archer/a.json', {}, undefined],
  ['nothing if it de-identifies', 'a.json', { transforms: [{ deidentify: 'safe-harbor' }] }, undefined],
])('a job keeps the place of %s', async (_, name, recipe, kept) => {
  const job = await run(harness(), { [name]: ann }, { ...recipe, roots: [name.split('/')[0]] });
  expect([job.state, job.fileRoots]).toEqual(['done', kept]);
});

it('the places are in no backup, and go with the names of the files when those are erased', async () => {
  const [ferry, other] = [harness(), harness()];
  const job = await run(ferry, { 'export/a.json': ann }, { roots: ['/home/zq/export'] });
  const { file } = await serviceOf(ferry).backUp('passphrase', 'passphrase');
  await serviceOf(other).restore(file, 'passphrase');
  expect(JSON.stringify(await other.engine.job(job.id))).toMatch(/^(?!.*zq).*export\/a\.json/);

  expect(JSON.stringify(await ferry.press('eraseNames', job))).not.toContain('export');
});

it('a job from a backup knows its files, and moves their copies on to a later day', async () => {
  const [ferry, other] = [harness(), harness()];
  other.target.handle = ferry.target.handle;
  const files = { 'Archer.json': bundle([{ ...person('p1', 'Archer'), birthDate: '2020-01-01' }]) };
  const transforms = [{ shift: { toToday: '2020-01-03' } }];
  [ferry.browser.today, other.browser.today] = ['2027-03-10', '2027-04-10'];
  const repeated = await run(ferry, files, { transforms });
  const { file } = await serviceOf(ferry).backUp('passphrase', 'passphrase');
  await serviceOf(other).restore(file, 'passphrase');

  const job = await run(other, files, { transforms, repeated });
  expect([job.repeats.id, hasOtherFiles(job)]).toEqual([repeated.id, false]);
  expect(held(ferry.target, 'Patient').map(({ birthDate }) => birthDate)).toEqual(['2027-04-08']);
});
