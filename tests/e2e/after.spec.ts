import { expect, test } from '../support/fixtures';
import { bundle, records, resource, tangle, to } from '../support/resources';
import { gate } from '../support/server';
import { byMark, expectOnTarget, marksOn } from '../support/target-graph';

test('running again writes only what changed, and nothing onto a stranger', async ({
  ferry,
  source,
  target,
}) => {
  const data = records(3, 2);
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  const at = (mark) => byMark(target).get(mark).address;
  const again = async (summary, state = 'done') => {
    await ferry.press('Run again', 'planned');
    await expect(ferry.job).toContainText(summary);
    await ferry.review(`run-again-${state}`);
    await ferry.press('Start transfer', state);
  };

  const writes = target.writes().length;
  await again('0 new, 0 changed, 10 unchanged and 0 conflicting');
  expect(target.writes()).toHaveLength(writes);

  const added = resource('Observation/added', { subject: to('Patient/p0') });
  source.seed([added]);
  for (const id of ['p1', 'p2']) await source.edit(`Patient/${id}`, { gender: 'female' });
  await target.edit(at('Patient/p2'), { gender: 'other' });
  target.remove(at('Observation/o0-0'));
  await again('2 new, 1 changed, 7 unchanged and 1 conflicting', 'done-with-errors');
  const withGenders = (genders) =>
    [...data, added].map((item) => (genders[item.id] ? { ...item, gender: genders[item.id] } : item));
  expectOnTarget(target, withGenders({ p1: 'female', p2: 'other' }));

  const strangers = [...target.dump().keys()].map((address) => resource(address));
  target.wipe();
  target.seed(strangers);
  await again('11 resources will go');
  const untouched = [...byMark(target)].filter(
    ([mark, { address, meta }]) => mark === address && meta.versionId === '1',
  );
  expect(untouched).toHaveLength(strangers.length);
  for (const [address] of untouched) target.remove(address);
  expectOnTarget(target, withGenders({ p1: 'female', p2: 'female' }));
});

test('Verify tells a true copy from a changed one, and the browser keeps nothing of either', async ({
  ferry,
  page,
  source,
  target,
}) => {
  const data = tangle(source.base);
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Condition', target: target.base });
  await ferry.transfer();
  await expect(ferry.job).not.toHaveAttribute('data-verify');
  await ferry.verify('match');
  await ferry.expectCounts({ same: data.length, different: 0 });
  await ferry.review('verify-match');

  const at = (mark) => byMark(target).get(mark).address;
  const [swapped, gone] = [at('Encounter/e1'), at('Practitioner/dr1')];
  await target.edit(swapped, { subject: to(at('Patient/p2')) });
  target.remove(gone);
  await ferry.verify('mismatch');
  await page.reload();
  await ferry.expectCounts({ same: data.length - 2, different: 1, missing: 1, unreadable: 0 });
  await expect(ferry.list('Different')).toContainText(
    new RegExp(`${swapped}.*Encounter.subject.reference`, 's'),
  );
  await expect(ferry.list('Referred to')).toContainText(gone);
  await ferry.expectState('done');
  await ferry.review('verify-mismatch');

  const dump = JSON.stringify(await ferry.storage());
  expect(dump).toContain(swapped);
  const secrets = [
    ...data.map(({ resourceType, id }) => `${resourceType}/${id}`),
    'Zoë',
    '"1970',
    'test-mark',
    'resourceType',
  ];
  expect(secrets.filter((secret) => dump.includes(secret))).toEqual([]);
});

test('Undo asks first, outlasts a reload, and lists what it left', async ({ ferry, page, target }) => {
  target.seed([resource('Patient/old')]);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(records(70)) });
  await ferry.setOptions({ 'Write a Provenance': true });
  await ferry.transfer();
  const held = new Map(
    [...target.dump()].map(([address, text]) => [JSON.parse(text).identifier?.[0].value, address]),
  );
  expect(JSON.parse(target.dump().get(held.get(undefined))).target).toHaveLength(281);
  await target.edit(held.get('Patient/p1'), { gender: 'other' });
  target.seed([resource('Flag/later', { subject: to(held.get('Patient/p2')) })]);

  const writes = target.writes().length;
  await ferry.press('Undo');
  await expect(ferry.job).toContainText(`Delete 282 resources from New clinic at ${target.base}?`);
  await ferry.review('undo-question');
  await ferry.press('Keep them', 'done');
  expect(target.writes()).toHaveLength(writes);

  const sent = gate();
  target.intercept = async ({ body }, forward) => {
    const reply = await forward();
    return body?.includes('"DELETE"') ? (sent.open(), new Promise(() => {})) : reply;
  };
  await ferry.press('Undo');
  await ferry.press('Confirm undo', 'running');
  await sent.opened;
  target.intercept = (_, forward) => forward();
  await page.reload();
  await ferry.expectState('paused');
  await ferry.review('undo-paused');
  await ferry.press('Resume', 'undone');
  expect(marksOn(target)).toEqual([
    'Flag/later',
    'Organization/clinic',
    'Patient/old',
    'Patient/p1',
    'Patient/p2',
  ]);
  await ferry.expectCounts({ deleted: 279, left: 3 });
  await expect(ferry.list('Left on the target')).toContainText(/edited since.*Flag\/later refers to it/s);
  await ferry.review('undone');
});
