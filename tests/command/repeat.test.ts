// Taking a job up again: by the recipe that `ferry report --recipe` prints, and by `ferry resume`.
import { readdirSync } from 'node:fs';
import { IMPORTERS } from '../support/importer';
import { resource } from '../support/resources';
import { marksOn } from '../support/target-graph';
import { expect, test } from './fixtures';
import { commandIn, ndjson, serve } from './support';

const person = (id, family) => ndjson([resource(`Patient/${id}`, { name: [{ family }] })]);

test('the printed recipe finds its files from another folder, until the names are erased', async ({
  ferry,
  target,
  later,
}) => {
  ferry.write({ 'in/set/Archer.json': person('p1', 'Archer'), 'in/more.json': person('p2', 'Baker') });
  await ferry.run(['copy', 'in/set', 'in/more.json', target.base]);
  const elsewhere = commandIn(later);
  elsewhere.write({ 'recipe.json': (await ferry.run(['report', '--recipe'])).stdout });
  expect(await elsewhere.json(['run', 'recipe.json', '--state', ferry.state])).toMatchObject({
    status: 0,
    counts: { total: { created: 0, skipped: 2 } },
  });
  expect(marksOn(target)).toEqual(['Patient/p1', 'Patient/p2']);

  await ferry.run(['forget', '--names-only', '--yes']);
  const { stdout, stderr } = await ferry.run(['report', '--recipe']);
  expect(JSON.parse(stdout).source.files).toEqual([]);
  expect(stderr).toContain('has not kept the paths of its files');
});

test('a plain resume keeps to the folder that --import-dir named', async ({ ferry, later }) => {
  const target = await serve(later, IMPORTERS.hapi.options);
  ferry.write({ 'a.json': person('p1', 'Archer') });
  await ferry.run(['copy', 'a.json', target.base, '--import', 'hapi', '--import-dir', 'drop']);
  expect((await ferry.run(['resume'])).text).toContain(`are in ${ferry.path('drop')}.`);
  expect(readdirSync(ferry.folder).sort()).toEqual(['a.json', 'drop', 'state']);
});
