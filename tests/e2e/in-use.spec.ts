import { expect, test } from '../support/fixtures';
import { MARK, records, resource, to } from '../support/resources';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';

const person = (family, birthDate) => ({ name: [{ family }], birthDate });

/** Scripts press these by a part of their name. */
async function expectStableNames(page, ...names) {
  for (const name of names) await expect(page.getByRole('button', { name })).toHaveCount(1);
}

test("the target's own are used, each conflict has a way out, and undo rolls an update back", async ({
  ferry,
  page,
  source,
  target,
}) => {
  const people = {
    p0: person('Ash', '1970-01-01'),
    p1: person('Birch', '1980-02-02'),
    p2: person('Cole', '1990'),
  };
  source.seed(records(3, 1).map((item) => ({ ...item, ...people[item.id] })));
  target.seed([
    resource('Organization/own', { name: 'Ours' }, 'Organization/clinic'),
    resource('Patient/ash', people.p0, 'Patient/p0'),
    resource('Patient/twin1', { ...people.p1, gender: 'male' }, 'Patient/p1'),
    resource('Patient/twin2', people.p1, 'Patient/p1'),
    resource('Patient/stranger', person('<b>Zed</b>', '1931-03-03'), 'Patient/p2'),
  ]);
  const before = new Map(target.dump());
  const added = () =>
    [...target.dump()].filter(([address]) => !before.has(address)).map(([, text]) => JSON.parse(text));
  const copyOf = (mark) =>
    added().find(({ identifier }) => identifier[0].system === MARK && identifier[0].value === mark);
  const choice = (group, name) => ferry.job.getByRole('group', { name: group }).getByRole('radio', { name });

  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('On the target already (4)')).toContainText('Patient/ash');
  await ferry.review('doubled');
  await ferry.press("Use the target's own");
  await ferry.press('Create copies instead');
  await ferry.press("Use the target's own");
  await expect(ferry.list('Conflicts (2)').getByRole('row', { name: /Cole.*<b>Zed<\/b>/ })).toBeVisible();
  await ferry.expectState('planned');
  await expectStableNames(page, 'Preview', 'Start transfer');
  await ferry.review('conflicts');

  // The second and third are made while the first is being planned.
  await choice('Patient/p1', 'Keep Patient/twin1').check();
  await choice('Patient/p2', "Take the source's").check();
  await choice('Patient/p1', 'Keep Patient/twin2').check();
  await expect(ferry.job).toContainText('0 still open');
  await ferry.press('Start transfer', 'done');
  const cole = `Patient/${copyOf('Patient/p2').id}`;
  const subjects = [0, 1, 2].map((p) => copyOf(`Observation/o${p}-0`).subject.reference);
  expect(subjects).toEqual(['Patient/ash', 'Patient/twin2', cole]);
  expect(copyOf('Patient/p2').managingOrganization).toEqual(to('Organization/own'));
  expect(added()).toHaveLength(4);
  for (const [address, text] of before) expect(target.dump().get(address)).toBe(text);

  const statuses = () => [0, 1].map((p) => copyOf(`Observation/o${p}-0`).status);
  for (const p of [0, 1]) {
    await source.edit(`Observation/o${p}-0`, { status: 'final' });
    await target.edit(`Observation/${copyOf(`Observation/o${p}-0`).id}`, { status: 'amended' });
  }
  await ferry.press('Run again', 'planned');
  await ferry.press('Start transfer', 'done-with-errors');
  await ferry.press('Run again', 'planned');
  await choice('For all 2', "Take the source's").check();
  await choice('Observation/o1-0', "Keep the target's").check();
  await expect(ferry.destination).toContainText('1 resource will go');
  await ferry.review('conflicts-chosen');
  await ferry.press('Start transfer', 'done');
  expect(statuses()).toEqual(['final', 'amended']);

  await ferry.press('Undo');
  await expect(ferry.job).toContainText('Roll back 1 update on New clinic');
  await ferry.press('Confirm undo', 'undone');
  await ferry.expectCounts({ 'rolled back': 1, left: 0 });
  expect(statuses()).toEqual(['amended', 'amended']);
});

test('a sync deletes only when asked, asks again above its share, and can be undone', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const data = records(2, 3);
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  const deleting = ferry.job.getByLabel('Delete the copies of what has left');

  source.remove('Observation/o0-0');
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('made 9 copies in earlier runs. For 1 of them, the original is');
  await deleting.check();
  await expect(ferry.list('To be deleted (1)')).toContainText(byMark(target).get('Observation/o0-0').address);
  await expect(ferry.destination).toContainText('1 copy will be deleted from');
  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ deleted: 1 });
  const rest = data.filter(({ id }) => id !== 'o0-0');
  expectOnTarget(target, rest);
  await ferry.press('Undo');
  await expect(ferry.job).toContainText('Put back 1 copy on');
  await ferry.press('Confirm undo', 'undone');
  await ferry.review('sync-undone');
  expectOnTarget(target, data);

  for (const id of ['o0-1', 'o0-2', 'o1-0', 'o1-1']) source.remove(`Observation/${id}`);
  source.seed([resource('Observation/new', { subject: to('Patient/p1') })]);
  await target.edit(byMark(target).get('Observation/o1-0').address, { status: 'amended' });
  await ferry.press('Run again', 'planned');
  await expectStableNames(page, 'Preview', 'Start transfer');
  await ferry.press('Start transfer', 'planned');
  await expect(ferry.job).toContainText("5 of its recipe's 9 copies, which is more than 50%");
  await ferry.review('sync-question');
  await ferry.press('Copy without deleting', 'done');
  expect(marksOn(target)).toHaveLength(10);

  source.remove('Observation/o1-2');
  await ferry.press('Run again', 'planned');
  await deleting.check();
  await ferry.press('Start transfer');
  await ferry.press('Delete 6 copies', 'done-with-errors');
  await ferry.expectCounts({ deleted: 6, 'not deleted': 1 });
  await expectStableNames(page, 'Verify', 'Undo', 'Export linkage');
  await ferry.review('sync-result');
  expect(marksOn(target)).toEqual([
    'Observation/new',
    'Observation/o1-0',
    'Organization/clinic',
    'Patient/p1',
  ]);
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(page.getByRole('list', { name: 'Jobs by recipe' })).toContainText(/Sync of.*6 deleted/s);
});

test('a withdrawal asks first, says what it could not delete, and keeps the patient out', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(records(2, 2).map((item) => (item.id === 'p0' ? { ...item, ...person('Ash', '1970') } : item)));
  const form = { source: source.base, query: 'Observation', target: target.base };
  await ferry.open(form);
  await ferry.transfer();
  const patient = byMark(target).get('Patient/p0').address;
  target.seed([resource('Flag/theirs', { subject: to(patient) })]);

  await page.getByRole('link', { name: 'Your data', exact: true }).first().click();
  await ferry.fill({ 'Patient id': 'p0' });
  await ferry.press('Preview withdrawal', 'planned');
  await expect(ferry.job).toContainText(/copies to delete, of .*Ash/);
  await expect(ferry.list('To be deleted')).toContainText(byMark(target).get('Observation/o0-1').address);
  await ferry.press('Withdraw from the target', 'planned');
  await ferry.review('withdrawal-question');
  await ferry.press('Confirm withdrawal', 'done-with-errors');
  await expect(ferry.list('Could not be deleted (1)')).toContainText(
    new RegExp(`${patient}.*Flag/theirs`, 's'),
  );
  await expect(ferry.job).toContainText('history');
  await expect(page.getByRole('button', { name: 'Undo' })).toHaveCount(0);
  await ferry.review('withdrawal-result');
  const left = [
    'Flag/theirs',
    'Observation/o1-0',
    'Observation/o1-1',
    'Organization/clinic',
    'Patient/p0',
    'Patient/p1',
  ];
  expect(marksOn(target)).toEqual(left);

  await ferry.open(form);
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('3 resources of 1 withdrawn patient are kept out');
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(left);
});

test('a later run says that it read only changes, and can be compared in full', async ({
  ferry,
  source,
  target,
}) => {
  source.seed(records(2, 1));
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  await source.edit('Observation/o0-0', { status: 'final' });
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('read only what has changed');
  await ferry.press('Compare in full');
  await expect(ferry.job).toContainText('read and compared all');
  await ferry.press('Start transfer', 'done');
  expect(byMark(target).get('Observation/o0-0').status).toBe('final');
});
