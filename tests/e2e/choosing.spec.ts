import { createSandbox } from '../../tools/sandbox/index';
import { expect, test } from '../support/fixtures';
import { records, resource, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { connection } from '../support/sign-in';
import { expectOnTarget, marksOn } from '../support/target-graph';

test.use({ timezoneId: 'Asia/Kolkata', locale: 'en-US' });

const CODE = 'a&b #1+2%';
const patient = (id, birthDate, family = 'Example') =>
  resource(`Patient/${id}`, { name: [{ given: ['Test'], family }], birthDate });
const observation = (id, of, code, effectiveDateTime) =>
  resource(`Observation/${id}`, {
    code: { coding: [{ system: 'urn:codes', code }], text: '<b>Weight</b>' },
    subject: to(`Patient/${of}`),
    effectiveDateTime,
  });
const CLINIC = [
  patient('a', '1970-01-01'),
  patient('b', '1999-09-09'),
  patient('c', '1980-02-02', 'Sample'),
  observation('a-old', 'a', CODE, '2019-05-05'),
  observation('b-new', 'b', CODE, '2024-05-05'),
  observation('c-new', 'c', 'other', '2024-06-06'),
  resource('Group/g', { name: 'Cohort', member: [{ entity: to('Patient/c') }] }),
];

/** The open panel, and the field that it writes to. */
function chooser({ page }) {
  const panel = page.locator('form .choose');
  return {
    panel,
    search: page.getByLabel('Search', { exact: true }),
    row: (number) => panel.getByRole('group', { name: `Row ${number}` }),
    tick: (type) => panel.getByRole('checkbox', { name: new RegExp(`^${type}\\b`) }),
  };
}

test('a search is built in step with its line, and copies what it counted', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(CLINIC);
  const { panel, search, row } = chooser(ferry);
  await ferry.open({ source: source.base, query: 'Patient/c', target: target.base });
  await ferry.review('choose-closed');
  expect(source.calls).toEqual([]);

  await ferry.press('Build a search');
  await panel.getByLabel('Resource type').selectOption('Observation');
  await expect(panel).toContainText('Matches: 3');
  await ferry.press('Add a parameter');
  await row(1).getByLabel('Parameter').selectOption('code');
  await expect(panel).toContainText('Give code a value');
  await row(1).getByLabel('Value').pressSequentially(`urn:codes|${CODE}\n`);
  await expect(panel).toContainText('Matches: 2');
  await expect(panel.getByRole('listitem').first()).toContainText('<b>Weight</b>');
  await expect(ferry.job).toHaveCount(0);

  const line = 'Observation?code=urn:codes|a%26b%20%231%2B2%25';
  await expect(search).toHaveValue(`Patient/c\n${line}`);
  await search.fill(`Patient/c\n${line}&date=lt2020&colour=red`);
  await expect(row(2).getByLabel('Comparator')).toHaveValue('lt');
  await expect(panel).toContainText(/rejected.*"colour"/);
  await row(2).getByLabel('Comparator').selectOption('ge');
  await expect(search).toHaveValue(`Patient/c\n${line}&date=ge2020&colour=red`);
  await ferry.press('Remove row 3');
  await ferry.press('Add _include');
  await row(3).getByLabel('Bring what they refer to').selectOption('Observation:subject');
  await expect(panel).toContainText('These bring along: Patient.');
  await ferry.review('choose-builder');

  await ferry.press('Add another search');
  await panel.getByLabel('Resource type').selectOption('Patient');
  await ferry.press('Add _has');
  await row(1).getByLabel('Parameter').selectOption('date');
  await row(1).getByLabel('Value').pressSequentially('lt2020');
  await expect(search).toHaveValue(/\nPatient\?_has:Observation:patient:date=lt2020$/);
  await expect(panel.getByRole('listitem')).toHaveText([/Patient\/a.*born 1970-01-01/]);
  await ferry.review('choose-has');
  for (const label of ['Search', 'Source server', 'Target server', 'Limit'])
    await expect(page.getByLabel(label)).toHaveCount(1);

  await ferry.setOptions({ 'Fetch missing references': false });
  await ferry.transfer();
  expectOnTarget(target, [...CLINIC.slice(0, 3), CLINIC[4]]);
});

test('the builder copes with a source that lists nothing, ignores, stalls and wants a sign-in', async ({
  ferry,
  page,
  source,
}) => {
  const lenient = createSandbox();
  lenient.seed(CLINIC);
  const { panel, search, row } = chooser(ferry);
  const stalled = gate();
  source.intercept = async ({ url, headers }) => {
    if (url.endsWith('metadata'))
      return Response.json({ resourceType: 'CapabilityStatement', fhirVersion: '4.0.1' });
    if (!headers.has('Authorization')) return outcome(401, 'Who is there');
    if (!url.includes('slow')) return lenient.handle(new Request(url));
    stalled.open();
    return gate().opened;
  };
  await ferry.open({ source: source.base, query: 'Patient?_id=a' });
  await ferry.press('Build a search');
  await expect(ferry.alert).toContainText('401: Who is there');
  await expect(panel.getByRole('button', { name: 'Try again' })).toBeVisible();
  const end = connection(ferry, 'source');
  await end.choose('Bearer token');
  await end.group.getByLabel('Token', { exact: true }).pressSequentially('token', { delay: 30 });
  await search.focus();
  await expect(panel).toContainText('Matches: 1');
  const sent = source.calls.flatMap(({ headers }) => headers.get('Authorization') ?? []);
  expect(new Set(sent)).toEqual(new Set(['Bearer token']));

  await row(1).getByLabel('Value').fill('slow');
  await stalled.opened;
  const ended = page.waitForEvent('requestfailed', (request) => request.url().includes('slow'));
  await row(1).getByLabel('Parameter').selectOption('Another…');
  await row(1).getByLabel('Its name').fill('colour');
  await row(1).getByLabel('Value').fill('red');
  await ended;
  await expect(panel).toContainText('seems to have ignored colour');
  await panel.getByLabel('Resource type').selectOption('Observation');
  await expect(search).toHaveValue('Observation');
});

test('the builder counts within its limit, and starts anew on another type', async ({
  ferry,
  source,
  target,
}) => {
  source.seed(CLINIC);
  const { panel, search, row } = chooser(ferry);
  await ferry.open({
    source: source.base,
    query: 'Patient?_has:Observation:patient:date=lt2020',
    target: target.base,
  });
  await ferry.press('Build a search');
  await row(1).getByLabel('Referred to by').selectOption('Group');
  await expect(search).toHaveValue('Patient?_has:Group:member:code=');
  await panel.getByLabel('Resource type').selectOption('Observation');
  await expect(search).toHaveValue('Observation');

  await panel.getByLabel('At most').fill('two');
  await expect(ferry.alert).toContainText('"two" is not a whole number');
  await panel.getByLabel('At most').fill('2');
  await expect(panel).toContainText('Matches: the first 2 of 3');
  await expect(panel.getByRole('listitem')).toHaveText([/a-old/, /b-new/]);
  await ferry.transfer();
  expect(marksOn(target)).toEqual(['Observation/a-old', 'Observation/b-new', 'Patient/a', 'Patient/b']);
});

test('a name with spaces is found, also by its last word or where the server takes one value', async ({
  ferry,
  source,
}) => {
  source.seed([...CLINIC, patient('d', '1960-06-06', 'van der Meulen')]);
  const { panel } = chooser(ferry);
  await ferry.open({ source: source.base });
  await ferry.press('Patient records');
  async function expectFound(name) {
    await panel.getByLabel('Name', { exact: true }).fill(name);
    await ferry.press('Find');
    await expect(panel.getByRole('list', { name: 'Found' }).getByRole('listitem')).toHaveText([
      /Test van der Meulen/,
    ]);
  }
  await expectFound('Test van der Meulen');
  await expectFound('Meulen');
  source.intercept = ({ url }, forward) => (/name.*&name/.test(url) ? outcome(400, 'Only once') : forward());
  await expectFound('van der Meulen');
});

test('a pasted URL is split, but moves no other line to its server unasked', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(CLINIC);
  const { search } = chooser(ferry);
  const base = page.getByLabel('Source server');
  await ferry.open({ source: target.base, target: target.base });
  await search.fill(`Patient/a\n${source.base}/Patient?family=Sample`);
  await expect(page.getByText('for the 1 other line too')).toBeVisible();
  await expect(base).toHaveValue(target.base);
  await ferry.review('choose-url');
  await ferry.press('Make it the source');
  await expect(search).toHaveValue('Patient/a\nPatient?family=Sample');

  await ferry.open({ target: target.base });
  await search.fill(`${source.base}/Patient?family=Sample`);
  await expect(base).toHaveValue(source.base);
  await base.fill(`${source.base}/Patient?birthdate=1999`);
  await ferry.transfer();
  expectOnTarget(target, [CLINIC[1], CLINIC[2]]);
});

test('half a URL is not asked while it is typed', async ({ ferry, page, source }) => {
  source.seed(CLINIC);
  await ferry.open({ source: source.base.slice(0, -4), query: 'Patient' });
  await ferry.press('Build a search');
  await expect(ferry.alert).toBeVisible();
  source.calls.length = 0;
  await page.getByLabel('Source server').press('End');
  await page.keyboard.type('fhir', { delay: 30 });
  await page.keyboard.press('Tab');
  await expect(chooser(ferry).panel).toContainText('Matches: 3');
  expect(source.calls.filter(({ url }) => !url.startsWith(`${source.base}/`))).toEqual([]);
});

test('records are chosen by name, from a list and as a Group', async ({ ferry, source, target }) => {
  source.seed(CLINIC);
  const { panel, search } = chooser(ferry);
  const chosen = panel.getByRole('list', { name: 'Chosen' });
  await ferry.open({ source: source.base, target: target.base });
  await ferry.press('Patient records');
  await panel.getByLabel('From a list').check();
  await panel.getByLabel('Ids or references').fill('a, nobody https://other.invalid/fhir/Patient/b');
  await ferry.press('Add these');
  await expect(ferry.alert).toContainText('was not added');
  await expect(chosen.getByRole('listitem')).toHaveText([/Test Example.*born 1970/, /does not have it/]);
  await ferry.review('choose-list');
  await ferry.press('Remove Patient/a');
  await ferry.press('Remove Patient/nobody');

  await panel.getByLabel('As a Group').check();
  await ferry.press('Find');
  await ferry.press('Choose Group/g');
  await panel.getByLabel('By name').check();
  await panel.getByLabel('Name', { exact: true }).pressSequentially('example test\n');
  await expect(panel).toContainText('Found 2.');
  await panel.getByRole('listitem').filter({ hasText: 'born 1999-09-09' }).getByRole('button').click();
  await expect(chosen.getByRole('listitem')).toHaveText([/Cohort/, /born 1999/]);
  await expect(search).toHaveValue('Group/g/$everything\nPatient/b/$everything');
  await ferry.review('choose-records');
  await ferry.transfer();
  expect(marksOn(target)).toEqual(['Observation/b-new', 'Observation/c-new', 'Patient/b', 'Patient/c']);
});

test('the whole server is copied by type, without what is forbidden, excluded or a receipt', async ({
  ferry,
  page,
  serve,
  target,
}) => {
  const source = await serve({ behaviour: { forbiddenTypes: ['Goal'] } });
  const data = records(2, 2);
  source.seed([...data, resource('Basic/receipt'), resource('Goal/g'), resource('Device/d')]);
  const { panel, search, tick } = chooser(ferry);
  await ferry.open({ source: source.base, query: 'Patient/p0', target: target.base });
  await ferry.setOptions({ 'Excluded types': 'Device' });
  await ferry.press('Whole server');
  await expect(tick('ValueSet')).toHaveAccessibleName('ValueSet 0');
  await expect(tick('Observation')).toHaveAccessibleName('Observation 4');
  await expect(tick('Goal')).toHaveAccessibleName('Goal forbidden');
  await ferry.review('choose-all-types');
  await panel.getByLabel('Hide empty types').check();
  await ferry.press('Tick all');
  await expect(search).toHaveValue('Patient/p0\nObservation\nOrganization\nPatient');
  await expect(panel).toContainText('Ticked: 3 types, 7 resources');
  await ferry.review('choose-types');

  await page.getByLabel('Changed since').pressSequentially('01012999');
  await expect(panel.getByText('does not count until')).toBeVisible();
  await page.keyboard.type('0530A');
  await expect(search).toHaveValue(/^Patient\/p0\nObservation\?_lastUpdated=gt2999-01-01T00:00:00Z\n/);
  await expect(panel).toContainText('Ticked: 3 types, 0 resources');
  await page.getByLabel('Changed since').fill('2001-01-01T05:30');
  await ferry.transfer();
  await expect(ferry.job).toContainText(/Excluded\s*Device/);
  expectOnTarget(target, data);
});

test('an export is put together, and one that is not advertised is pointed out', async ({
  ferry,
  serve,
  source,
  target,
}) => {
  source.seed(CLINIC);
  const { panel, search, tick } = chooser(ferry);
  const plain = await serve({ behaviour: { bulkExport: false } });
  await ferry.open({ source: plain.base, target: target.base });
  await ferry.press('Bulk export');
  await expect(panel).toContainText('does not advertise $export');
  await ferry.fill({ 'Source server': source.base });
  await search.focus();
  await ferry.press('Add an export');
  await expect(search).toHaveValue('$export');
  await panel.getByLabel('One Group').check();
  await ferry.press('Find');
  await ferry.press('Choose Group/g');
  await panel.getByText('Types: all').click();
  await tick('Observation').check();
  await tick('Patient').check();
  await panel.getByLabel('Changed since').fill('2001-01-01T05:30');
  await expect(search).toHaveValue('Group/g/$export?_type=Observation,Patient&_since=2001-01-01T00:00:00Z');
  await expect(panel.getByRole('list', { name: 'Chosen' })).toContainText('Cohort');
  await expect(panel).not.toContainText('advertise');
  await ferry.review('choose-export');
  await ferry.transfer();
  expectOnTarget(target, [CLINIC[2], CLINIC[5]]);
});
