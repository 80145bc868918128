import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/fixtures';
import { bundle, resource, times, to } from '../support/resources';
import { compareGraphs, marksOn } from '../support/target-graph';

const observation = (id, elements) =>
  resource(`Observation/${id}`, { status: 'final', code: { text: 'x' }, ...elements });
const DATA = [
  resource('Patient/good', { birthDate: '1970-01-02' }),
  resource('Patient/bad', { gender: '<b>f</b>', birthDate: '31.12.1980', name: { family: 'B' } }),
  observation('dependent', { subject: to('Patient/bad'), issued: '2020-05-06T07:08:09Z' }),
  observation('bare', { component: [{ code: { text: 'a' } }, { valueString: 'b' }] }),
];

function inspector(page) {
  return {
    field: page.getByLabel('Resource or bundle'),
    verdict: page.getByRole('status'),
    problems: page.getByRole('list', { name: 'Problems' }).getByRole('listitem'),
  };
}

test("valid files load only the model of the target's release", async ({ ferry, target, page }) => {
  const urls = [];
  page.context().on('request', (request) => urls.push(request.url()));
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(DATA.slice(0, 1)) });
  await ferry.press('Preview', 'planned');
  const scripts = await Promise.all(
    urls.filter((url) => url.endsWith('.js')).map(async (url) => (await page.request.get(url)).text()),
  );
  expect(scripts.filter((text) => text.includes('PatientCommunication'))).toHaveLength(1);
});

test('the preview groups problems by kind, and strict validation holds the invalid back', async ({
  ferry,
  target,
  page,
}) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(DATA) });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('2 resources are not valid FHIR R4.');
  await expect(ferry.job).toContainText('4 resources will go');
  await ferry.openDetails();
  await expect(ferry.job).toContainText('run from 1970-01-02 to 2020-05-06');
  await expect(ferry.list('Required elements')).toContainText(
    'Observation.component[1].code: It is required',
  );
  await expect(ferry.list('Codes not allowed')).toContainText('"<b>f</b>" is not an allowed code');
  await ferry.review('preview-invalid');

  await ferry.setOptions({ 'Strict validation': true });
  await ferry.press('Preview');
  await expect(ferry.list('Held back (3)')).toContainText('It is not valid. Observation.component[1].code');
  await expect(page.getByText('References that do not resolve')).toBeHidden();
  await ferry.review('preview-strict');
  await ferry.press('Start transfer', 'done-with-errors');
  expect(marksOn(target)).toEqual(['Patient/good']);
});

test('Inspect shows each problem of a pasted bundle at its place, by release', async ({ ferry, page }) => {
  const { field, verdict, problems } = inspector(page);
  await ferry.open();
  await page.getByRole('link', { name: 'Inspect' }).click();
  await field.fill(bundle(DATA));
  await expect(verdict).toHaveText('4 errors in 5 resources, as FHIR R4.');
  await ferry.press('Indent');
  await expect(problems.first().getByRole('button')).toHaveText('Line 28');
  await expect(problems.locator('code')).toHaveText([
    'Bundle.entry[1].resource.gender',
    'Bundle.entry[1].resource.birthDate',
    'Bundle.entry[1].resource.name',
    'Bundle.entry[3].resource.component[1].code',
  ]);
  await expect(problems.first().locator('mark')).toHaveText('"gender": "<b>f</b>"');

  await problems.first().getByRole('button').click();
  await ferry.review('inspect');
  // The button selects the place, so typing replaces it.
  await page.keyboard.type('"gender": "female"');
  await expect(verdict).toContainText('3 errors');
  await page.getByLabel('FHIR release').selectOption('DSTU2');
  await expect(verdict).toHaveText('4 errors in 5 resources, as FHIR DSTU2.');

  await field.fill('{\n  "resourceType": "Patient"\n  "active": true\n}');
  await expect(problems).toContainText(['not valid JSON']);
  await expect(problems.getByRole('button')).toHaveText('Line 3');
  await field.fill('{ "resourceType": "Patient" }');
  await expect(verdict).toContainText('No errors');
  await page.reload();
  await expect(field).toHaveValue('');
});

test('Inspect reads a folder, and keeps its text for Back in memory alone', async ({
  ferry,
  page,
}, testInfo) => {
  const { field, verdict, problems } = inspector(page);
  const folder = testInfo.outputPath('export');
  mkdirSync(folder, { recursive: true });
  await page.goto(`${ferry.url}inspect/`);
  await ferry.drop([folder]);
  await expect(ferry.alert).toHaveText('There are no files in export/.');
  const xml = '<Patient xmlns="http://hl7.org/fhir"><gender value="Zebulon"/></Patient>';
  writeFileSync(`${folder}/a.xml`, xml);
  writeFileSync(`${folder}/b.ndjson.gz`, gzipSync('{"resourceType":"Patient"}\n{"resourceType":"Flag"}'));
  await ferry.drop([folder]);
  await expect(verdict).toHaveText('4 errors in 3 resources, as FHIR R4.');
  await expect(problems).toContainText([/export\/a.xml.*Zebulon/s, /b.ndjson.gz, line 2.*required/s]);
  await ferry.review('inspect-folder');

  await page.getByRole('button', { name: 'Close' }).press('Enter');
  await expect(field).toBeFocused();
  await field.fill(xml);
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(field).toBeHidden();
  await page.goBack();
  await expect(field).toHaveValue(xml);
  await expect(verdict).toContainText('1 error');
  const stored = () => JSON.stringify([history.state, location.href, sessionStorage, localStorage]);
  expect(await page.evaluate(stored)).not.toContain('Zebulon');

  const other = await page.context().newPage();
  await other.goto(`${ferry.url}inspect/`);
  await inspector(other).field.fill(xml);
  await page.getByRole('link', { name: 'Your data' }).click();
  await page.getByRole('button', { name: 'Forget everything' }).click();
  await page.getByRole('button', { name: 'Yes, forget it all' }).click();
  await expect(page.getByText('has forgotten everything')).toBeVisible();
  await page.goBack();
  await expect(field).toHaveValue('');
  await expect(inspector(other).field).toHaveValue('');
});

test('a refused resource is corrected in Inspect, and retried within its job', async ({
  ferry,
  serve,
  page,
}) => {
  const target = await serve({
    firstId: 1000,
    refuse: ({ birthDate }) => (birthDate?.includes('.') ? 'Bad date' : undefined),
  });
  const { field, verdict } = inspector(page);
  const edit = async (from, to) => field.fill((await field.inputValue()).replace(from, to));
  const data = [
    resource('Organization/o'),
    resource('Patient/p', { birthDate: '31.12.1980', managingOrganization: to('Organization/o') }),
    observation('o', { subject: to('Patient/p') }),
  ];
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(data) });
  await ferry.transfer('done-with-errors');
  await ferry.review('refused');
  const jobUrl = page.url();

  await page.getByRole('link', { name: 'Correct Patient/p' }).click();
  await expect(verdict).toContainText('1 error');
  await page.reload();
  await expect(page.getByText('Bad date').first()).toBeVisible();
  await edit('Organization/o', 'Organization/1000');
  await ferry.press('Save and retry');
  await expect(ferry.alert).toContainText('The link to Organization/1000 is new');
  await ferry.review('correct');
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.getByRole('link', { name: 'Back to the job' }).click();
  await asked;
  await edit('Organization/1000', 'Organization/o');
  await edit('31.12.1980', '1980-12-31');
  await expect(verdict).toContainText('No errors');
  await ferry.press('Save and retry', 'done');

  expect(page.url()).toBe(jobUrl);
  await ferry.openDetails();
  await expect(ferry.list('Corrections')).toContainText('Patient/p');
  const { actual, expected } = compareGraphs(
    data.with(1, { ...data[1], birthDate: '1980-12-31' }),
    target,
    {},
  );
  expect(actual).toEqual(expected);
  await page.goBack();
  await expect(ferry.alert).toContainText('It may have arrived since');
});

test('Inspect takes a dropped file, a large one without an editor, and names one that it cannot read', async ({
  ferry,
  page,
}) => {
  const { field, verdict, problems } = inspector(page);
  const choose = (name, buffer) =>
    page.getByLabel('Open files').setInputFiles({ name, mimeType: 'application/json', buffer });
  await page.goto(`${ferry.url}inspect/`);
  await expect(field).toBeVisible();
  const text = JSON.stringify(DATA[1], null, 2);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'one.json'));
    return transfer;
  }, text);
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await expect(verdict).toContainText('3 errors in 1 resource');

  await choose('packed.gz', Buffer.from([0x1f, 0x8b, 0]));
  await expect(problems.first()).toContainText(/packed.gz.*gzip data/s);
  await ferry.press('Close');
  await expect(field).toHaveValue(text);

  await choose(
    'large.json',
    Buffer.from(bundle([...times(20_000, (n) => resource(`Patient/p${n}`)), DATA[3]])),
  );
  await expect(problems.locator('code')).toHaveText(['Bundle.entry[20000].resource.component[1].code']);
  await expect(field).toBeHidden();
  await ferry.review('inspect-large');
});

test('a model that cannot be loaded stops the preview with the cause', async ({ ferry, target, page }) => {
  await page.context().route('**/workers/chunks/*', (route) => route.abort());
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(DATA) });
  await ferry.press('Preview', 'failed');
  await expect(ferry.alert).toContainText('could not load its model of FHIR R4');
  expect(marksOn(target)).toEqual([]);
});
