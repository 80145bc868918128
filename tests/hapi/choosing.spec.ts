import { decimal, records, resource, to } from '../support/resources';
import { expect, expectOnTarget, test } from './fixtures';
import { gatewayError, startProxy } from './proxy';
import { binary } from './server';

const subject = to('Patient/p0');

/** The first patient's record, with links of several names and an attachment. */
const record = [
  ...records(1, 25),
  resource('Observation/weight', { subject, valueQuantity: { value: decimal('70.50') } }),
  resource('Coverage/plan', { beneficiary: subject }),
  resource('Appointment/visit', { participant: [{ actor: subject }] }),
  resource('DocumentReference/note', { subject, content: [{ attachment: { url: 'Binary/text' } }] }),
  binary('Binary/text'),
];
const group = resource('Group/cohort', { member: [{ entity: subject }] });
const strangers = [
  resource('Patient/other'),
  resource('Observation/other', { subject: to('Patient/other') }),
];
const all = [...record, group, ...strangers];

async function transfer(ferry, source, target, lines) {
  await ferry.open({ source: source.base, target: target.base });
  await ferry.page.getByLabel('Search', { exact: true }).fill(lines);
  await ferry.transfer();
}

test("$everything brings a Group's records, and searches by type find the same", async ({
  ferry,
  source,
  target,
}) => {
  const onSource = await source.seed(all);
  const proxy = await startProxy(source.base);
  await transfer(ferry, proxy, target, `${onSource.get('Group/cohort')}/$everything`);
  await expectOnTarget(target, record);
  expect(proxy.calls.filter(({ url }) => url.includes('patient='))).toEqual([]);

  proxy.intercept = ({ method, url }, forward) =>
    method === 'GET' && url.includes('$everything') ? gatewayError(501) : forward();
  await ferry.setOptions({ 'Read everything': true });
  await ferry.transfer();
  await ferry.expectCounts({ created: 0, skipped: record.length });
  expect(proxy.calls.filter(({ url }) => url.includes('Coverage?patient='))).not.toEqual([]);
  await proxy.close();
});

test('a patient is found by a name with spaces', async ({ ferry, source }) => {
  const named = (id, given, family) => resource(`Patient/${id}`, { name: [{ given, family }] });
  await source.seed([
    named('wanted', ['Maren', 'Odile'], 'van der Quill'),
    named('sister', ['Thea'], 'van der Quill'),
    named('namesake', ['Maren'], 'Thistlewood'),
  ]);
  const panel = ferry.page.locator('form .choose');
  await ferry.open({ source: source.base });
  await ferry.press('Patient records');
  // In turn for one sister and the other, so that no answer passes for the next.
  for (const [typed, found] of [
    ['Maren Odile van der Quill', /Maren.*van der Quill/],
    ['van der Quill, Thea', /Thea van der Quill/],
  ]) {
    await panel.getByLabel('Name', { exact: true }).fill(typed);
    await ferry.press('Find');
    await expect(panel.getByRole('list', { name: 'Found' }).getByRole('listitem')).toHaveText([found]);
  }
});

test('_revinclude brings what refers to the matches, with no false warning', async ({
  ferry,
  source,
  target,
}) => {
  const onSource = await source.seed([...records(1, 25), ...strangers]);
  const [, id] = onSource.get('Patient/p0').split('/');
  const chosen = `_id=${id}&_lastUpdated=ge${source.since}&name:missing=true&organization:Organization.identifier=Organization/clinic`;
  await transfer(
    ferry,
    source,
    target,
    `Patient?${chosen}&_has:Observation:subject:identifier=Observation/o0-0&_revinclude=Observation:subject`,
  );
  await expectOnTarget(target, records(1, 25));
  await expect(ferry.list('Warnings')).toHaveCount(0);
});

test("$export brings a Group's records, and then the rest of the server", async ({
  ferry,
  source,
  target,
}) => {
  const onSource = await source.seed(all);
  await transfer(ferry, source, target, `${onSource.get('Group/cohort')}/$export`);
  await expectOnTarget(target, [...record, group]);

  await transfer(ferry, source, target, `$export?_since=${source.since}`);
  await ferry.expectCounts({ created: strangers.length });
  await expectOnTarget(target, all);
});

test("includes are complete beyond HAPI's 1,000 a page, for many matches and for one", async ({
  ferry,
  source,
  target,
}) => {
  const data = records(12, 110);
  const observations = data.filter(({ resourceType }) => resourceType === 'Observation');
  const entry = observations.map(({ id }) => ({ item: to(`Observation/${id}`) }));
  const onSource = await source.seed([...data, resource('List/all', { entry })]);
  const [, id] = onSource.get('List/all').split('/');
  for (const query of [
    `${source.search('Patient')}&_revinclude=Observation:subject`,
    `List?_id=${id}&_include=List:item`,
  ]) {
    await ferry.open({ source: source.base, query, target: target.base });
    await ferry.setOptions({ 'Fetch missing references': false });
    await ferry.press('Preview', 'planned');
    await ferry.openDetails();
    await expect(ferry.type('Observation')).toContainText('1,320');
  }
});
