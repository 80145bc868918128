// Saving and opening recipes, and that a job's choices last.
import { commandIn } from '../command/support';
import { filesInZip } from '../support/downloads';
import { expect, test } from '../support/fixtures';
import { bundle, resource, to, uuid } from '../support/resources';
import { byMark, marksOn } from '../support/target-graph';

const TAG = { system: 'https://example.org/tags', code: 'moved' };
const noteOn = (page) => page.getByRole('status', { name: 'Opened recipe' });

test('a recipe saved from the form holds every option and no secret, and does the job when opened', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([resource('Patient/a', { birthDate: '1970-01-01' }), resource('Patient/b')]);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient' });
  await page.getByLabel('Sign-in').last().selectOption('bearer');
  await page.getByLabel('Token', { exact: true }).fill('s3cret');
  await ferry.setOptions({
    Limit: '1',
    'Tag system': TAG.system,
    'Tag code': TAG.code,
    'Shift dates by': '2',
  });
  const recipe = await ferry.saveRecipe();
  expect(recipe).toEqual({
    version: 1,
    source: { url: source.base, search: ['Patient'] },
    selection: { limit: 1, fetchMissing: true },
    transforms: [{ shift: { amount: 2, unit: 'days' } }, { tag: TAG }],
    target: { url: target.base },
    options: { ids: 'assigned', linkage: true, unresolved: 'hold' },
  });

  await ferry.open();
  await ferry.openRecipe(recipe);
  await expect(page.getByLabel('Target server')).toHaveValue(target.base);
  await expect(ferry.job).toHaveCount(0);
  await ferry.transfer();
  expect(marksOn(target)).toEqual(['Patient/a']);
  const { birthDate, meta } = byMark(target).get('Patient/a');
  expect(birthDate).toBe('1970-01-03');
  expect(meta.tag).toContainEqual(TAG);
});

test("a preview's choices are saved, shown when opened, and lapse for another target", async ({
  ferry,
  page,
  source,
  target,
  serve,
}) => {
  const other = await serve();
  source.seed([resource('Patient/a')]);
  for (const server of [target, other]) server.seed([resource('Patient/a', {}, 'theirs')]);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient' });
  await ferry.setOptions({ 'Kept ids': true });
  await ferry.press('Preview', 'planned');
  await page.getByLabel('Overwrite the 1 resource').check();
  await expect(ferry.job).toContainText('1 resource will go');
  const recipe = await ferry.saveRecipe();
  expect(recipe.options).toMatchObject({ ids: 'kept', overwrite: true });

  await ferry.openRecipe(recipe);
  await expect(page.getByRole('button', { name: 'Start transfer' })).toBeDisabled();
  await expect(noteOn(page)).toContainText(/in force:\s*Overwrite/);
  await ferry.fill({ 'Target server': other.base });
  await expect(noteOn(page)).toContainText(/Lapsed.*Overwrite/);
  await ferry.press('Preview');
  await expect(ferry.job).toContainText(other.base);
  await ferry.press('Start transfer', 'done-with-errors');
  expect(marksOn(other)).toEqual(['theirs']);

  await ferry.open();
  await ferry.openRecipe(recipe);
  await expect(noteOn(page)).toBeVisible();
  await ferry.setOptions({ Limit: '5' });
  await ferry.transfer();
  expect(marksOn(target)).toEqual(['Patient/a']);
});

test('Run again keeps leave to overwrite after a reload, whatever the form says', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([resource('Patient/a')]);
  target.seed([resource('Patient/a', {}, 'their a'), resource('Patient/b', {}, 'their b')]);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient' });
  await ferry.setOptions({ 'Kept ids': true });
  await ferry.press('Preview', 'planned');
  await page.getByLabel('Overwrite the 1 resource').check();
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Patient/a', 'their b']);

  source.seed([resource('Patient/b')]);
  await page.reload();
  await ferry.expectState('done');
  await ferry.openRecipe({ source: { url: target.base, search: ['Device'] }, target: { url: source.base } });
  await expect(noteOn(page)).toBeVisible();
  await ferry.press('Run again', 'planned');
  await expect(page.getByLabel('Overwrite the 1 resource')).toBeChecked();
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Patient/a', 'Patient/b']);
});

test('a recipe from files asks for them, and its choices hold only for those', async ({
  ferry,
  page,
  target,
}) => {
  const recipe = {
    source: { files: ['./export/site.json'], dataSet: 'north' },
    target: { url: target.base },
    options: { unresolved: 'unlink', fileBases: { 'https://old.example/fhir': true } },
  };
  const content = bundle([
    resource('Patient/p', { managingOrganization: to('Organization/gone') }),
    resource('Flag/f', { subject: to('https://old.example/fhir/Patient/p') }),
  ]);
  await ferry.open();
  await ferry.openRecipe(recipe);
  await expect(noteOn(page)).toContainText(/Choose the files that it names:\s+.\/export\/site.json/);
  await ferry.review('opened-recipe');
  expect(await ferry.saveRecipe()).toMatchObject(recipe);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText("Choose the recipe's files first");

  await ferry.chooseFiles({ 'other.json': content });
  await expect(noteOn(page)).toContainText(/Lapsed.*Files from/);
  await ferry.press('Remove them');
  await ferry.chooseFiles({ 'site.json': content });
  await ferry.transfer();
  const held = byMark(target);
  expect(held.get('Flag/f').subject).toEqual(to(held.get('Patient/p').address));
  expect(held.get('Patient/p').managingOrganization?.reference).toBeUndefined();

  await page.reload();
  await ferry.expectState('done');
  expect(await ferry.saveRecipe()).toMatchObject({
    ...recipe,
    source: { files: ['site.json'], dataSet: 'north' },
  });
});

test('what the form cannot hold whole is refused, and leaves the form as it was', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const good = { source: { url: source.base, search: ['Patient'] }, target: { url: target.base } };
  await ferry.open({ query: 'Device' });
  for (const [content, message] of [
    [
      { ...good, transforms: [{ tag: TAG }, { tag: { ...TAG, system: 'urn:other' } }] },
      /cannot hold all.*transforms/,
    ],
    [{ ...good, version: 2 }, /a newer Ferry/],
    [{ ...good, token: 'x' }, /not valid.*token/],
    ['Dear Ann', /not JSON/],
    [bundle([resource('Patient/a')]), /not valid/],
    [' '.repeat(10_000_001), /too large/],
  ]) {
    await ferry.openRecipe(content);
    await expect(ferry.alert).toContainText(message);
    await expect(page.getByLabel('Search', { exact: true })).toHaveValue('Device');
  }

  const zip = { zip: 'out/all.zip', layout: 'put', format: 'xml', release: 'R5' };
  await ferry.openRecipe({
    ...good,
    target: zip,
    transforms: [{ tag: TAG }, { shift: { amount: 1, unit: 'years' } }],
  });
  await expect(noteOn(page)).toBeVisible();
  await ferry.setOptions({ Limit: '3' });
  expect(await ferry.saveRecipe()).toMatchObject({ target: zip, selection: { limit: 3 } });
});

test('a recipe with a folder as its target keeps that, and gives the files as a zip', async ({
  ferry,
  page,
  source,
}) => {
  source.seed([resource('Patient/a')]);
  await ferry.open({});
  await ferry.openRecipe({ source: { url: source.base, search: ['Patient'] }, target: { folder: 'out' } });
  await expect(noteOn(page)).toBeVisible();
  expect((await ferry.saveRecipe()).target).toEqual({ folder: 'out', layout: 'ndjson', format: 'json' });
  await page.getByRole('radio', { name: 'PUT bundles', exact: true }).check();
  expect((await ferry.saveRecipe()).target).toEqual({ zip: 'ferry.zip', layout: 'put', format: 'json' });
  const files = filesInZip(await ferry.download('NDJSON'));
  expect([...files.keys()]).toEqual(['Patient.01-001.ndjson', 'manifest.json']);
  expect(files.get('Patient.01-001.ndjson')).toContain('Patient/a');
});

test('a recipe saved from a preview of a folder runs unchanged in the command', async ({ ferry, target }) => {
  const cleanUps = [];
  const command = commandIn((cleanUp) => cleanUps.push(cleanUp));
  const result = (status) =>
    bundle([
      resource(
        `Observation/${uuid(1)}`,
        { status, code: { text: 'K' }, device: to('Device/gone') },
        'result',
      ),
    ]);
  try {
    command.write({
      'job/lab/a.json': result('preliminary'),
      'job/lab/b.json': result('final'),
      'job/lab/c.json': result('amended'),
    });
    await ferry.open({ target: target.base });
    await ferry.drop([command.path('job/lab')]);
    await ferry.press('Preview', 'planned');
    for (const choice of ['lab/b.json', 'Unlink']) {
      await ferry.job.getByLabel(choice).check();
      await ferry.expectState('planned');
    }
    command.write({ 'job/recipe.json': JSON.stringify(await ferry.saveRecipe()) });
    expect(await command.json(['run', 'job/recipe.json'])).toMatchObject({ state: 'done' });
    const { status, device } = byMark(target).get('result');
    expect([status, device?.reference]).toEqual(['final', undefined]);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
});
