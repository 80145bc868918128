// De-identification in the app: the form never loses it, the preview shows it, and the target gets no more.
import { expect, test } from '../support/fixtures';
import { bundle, to } from '../support/resources';

const DATA = [
  {
    resourceType: 'Patient',
    id: 'p1',
    identifier: [{ system: 'https://example.org/mrn', value: 'MRN-778899' }],
    name: [{ family: 'Quillfeather', given: ['Zora'] }],
    telecom: [{ system: 'phone', value: '415-555-0134' }],
    gender: 'female',
    birthDate: '1970-03-04',
    address: [{ line: ['12 Tamarind Lane'], city: 'San Francisco', state: 'CA', postalCode: '94110' }],
  },
  {
    resourceType: 'Observation',
    id: 'o1',
    status: 'final',
    code: {
      coding: [{ system: 'http://loinc.org', code: '29463-7', display: 'Weight of Zora Quillfeather' }],
    },
    subject: to('Patient/p1'),
    effectiveDateTime: '2020-05-06',
  },
];
const REAL = /Quillfeather|Zora|778899|555-0134|Tamarind|1970-03|2020-05/;

const heldBy = (server) => [...server.dump().values()].join('\n');
const onTarget = (server, type) =>
  [...server.dump()]
    .filter(([address]) => address.startsWith(`${type}/`))
    .map(([, text]) => JSON.parse(text));
const fieldOn = (page) => page.getByRole('combobox', { name: 'De-identify' });
const rowOn = (page, table, path) =>
  page.getByRole('table', { name: table }).getByRole('row').filter({ hasText: path });

test('a preset outlasts whatever fills in the form anew, and the preview shows what it does', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const [field, start] = [fieldOn(page), page.getByRole('button', { name: 'Start transfer' })];
  source.seed(DATA);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient/p1/$everything' });
  const plain = await ferry.saveRecipe();
  await ferry.press('Preview', 'planned');
  await field.selectOption('Safe Harbor');
  await page.reload();
  await ferry.expectState('planned');
  await expect(field).toHaveValue('safe-harbor');
  await expect(start).toBeDisabled();
  // A launch comes back to a form without a job.
  await ferry.open();
  await expect(field).toHaveValue('safe-harbor');
  await ferry.openRecipe(plain);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('whether real data is to go');
  await ferry.press('Use Safe Harbor');
  await ferry.setOptions({ 'Kept ids': true });
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText("cannot keep the source's ids");
  await ferry.setOptions({ 'Assigned ids': true });

  await ferry.press('Preview', 'planned');
  await page.reload();
  await expect(rowOn(page, 'Before and after', 'name.family')).toHaveText(/dropped\s*Quillfeather\s*$/);
  await expect(rowOn(page, 'Before and after', 'birthDate')).toHaveText(/changed\s*1970-03-04\s*1970$/);
  await expect(page.getByRole('group', { name: 'Leak check' })).toContainText(/coding\.display.*1 taken out/);
  await page.getByText('Counts by element').click();
  await expect(rowOn(page, 'Counts by element', 'postalCode').getByRole('cell')).toHaveText(['0', '1', '0']);
  await ferry.review('deidentify-preset');
  const recipe = await ferry.saveRecipe();
  expect(recipe.transforms).toEqual([{ deidentify: 'safe-harbor' }]);
  await ferry.press('Start transfer', 'done');

  await field.selectOption('None');
  await ferry.press('Run again', 'planned');
  await expect(field).toHaveValue('safe-harbor');
  await expect(ferry.job).toContainText('nothing to write');
  await ferry.press('Start transfer', 'done');
  // The job has erased its search, which named the patient.
  await page.reload();
  await ferry.press('Run again');
  await expect(ferry.alert).toContainText('no longer has these');
  await ferry.fill({ Search: 'Patient/p1/$everything' });
  await page.getByLabel('I have entered them again').click();
  await ferry.transfer();

  expect(heldBy(target)).not.toMatch(REAL);
  const [{ id, ...patient }, ...others] = onTarget(target, 'Patient');
  expect([patient.birthDate, patient.gender, others]).toEqual(['1970', 'female', []]);
  expect(onTarget(target, 'Observation')).toMatchObject([{ subject: to(`Patient/${id}`) }]);
});

test('a file of rules is checked when chosen, saved without its key, and answers to the leak check', async ({
  ferry,
  page,
  target,
}) => {
  const rules = [
    { path: 'Patient.identifier.value', method: 'cryptoHash' },
    {
      path: "nodesByType('HumanName') | nodesByType('Address') | nodesByType('ContactPoint')",
      method: 'redact',
    },
    { path: 'Observation.code.coding.display | Observation.effective', method: 'redact' },
  ];
  const choose = (fhirPathRules) => {
    const text = JSON.stringify({ fhirPathRules, parameters: { cryptoHashKey: 's3cret' } }, null, 2);
    const file = { name: 'study.json', mimeType: 'application/json', buffer: Buffer.from(text) };
    return page.getByLabel('Choose a file of rules').setInputFiles(file);
  };
  const files = { 'a.json': bundle(DATA) };
  await ferry.open({ target: target.base, deidentify: 'study.json' });
  await ferry.chooseFiles(files);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('Choose the file of rules');
  await choose([rules[0], { path: 'Patient.name.where(', method: 'redact' }]);
  await expect(ferry.alert.first()).toContainText(/Rule 2 .* at line 7 of study\.json/);
  await choose(rules);
  await expect(page.getByText('3 rules from study.json')).toBeVisible();
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('Held back (2)');
  await ferry.review('deidentify-rules');
  await page.getByLabel('Let birth dates through').check();
  await expect(ferry.destination).toContainText('2 de-identified resources');
  const recipe = await ferry.saveRecipe();
  expect(JSON.stringify(recipe)).not.toContain('s3cret');
  await page.reload();
  await expect(ferry.job).toContainText('no longer has the files');

  await ferry.open();
  await ferry.openRecipe(recipe);
  await expect(page.getByText('Choose study.json again')).toBeVisible();
  await ferry.chooseFiles(files);
  await ferry.press('Preview');
  await expect(ferry.alert).toContainText('file of rules again');
  await choose(rules);
  await expect(page.getByText('3 rules from study.json')).toBeVisible();
  await ferry.transfer();
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('nothing to write');

  const [patient] = onTarget(target, 'Patient');
  expect(patient).toMatchObject({
    birthDate: '1970-03-04',
    identifier: [{ value: expect.stringMatching(/^\w{64}$/) }],
  });
  expect(heldBy(target).replace('1970-03-04', '')).not.toMatch(REAL);
  expect(onTarget(target, 'Observation')).toHaveLength(1);
});

test('Run again of a plain job takes up a preset that was chosen since', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(DATA);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient' });
  await ferry.transfer();
  await fieldOn(page).selectOption('Safe Harbor');
  await ferry.press('Run again', 'planned');
  await ferry.press('Start transfer', 'done');
  expect(onTarget(target, 'Patient')).toMatchObject([{ birthDate: '1970' }]);
});
