import { randomUUID } from 'node:crypto';
import { bundle, MARK, records, resource, to } from '../support/resources';
import { byMark } from '../support/target-graph';
import { expect, expectOnTarget, test } from './fixtures';

const ring = [
  resource('Organization/r1', { partOf: to('Organization/r2') }),
  resource('Organization/r2', { partOf: to('Organization/r1') }),
];

async function open(ferry, { base }, text, ids) {
  await ferry.open({ target: base });
  await ferry.chooseFiles({ 'data.json': text });
  await ferry.setOptions({ [ids]: true });
}

test('kept ids arrive as they are, and overwrite only by leave', async ({ ferry, page, target }) => {
  const data = [...records(2, 2), ...ring];
  await target.demand('PUT', 'Patient/p0', resource('Patient/p0', {}, 'stranger'));
  await open(ferry, target, bundle(data), 'Kept ids');
  await ferry.transfer('done-with-errors');
  await ferry.expectCounts({ created: 6, 'in conflict': 1, 'held back': 2 });
  expect(byMark(await target.snapshot()).get('stranger').address).toBe('Patient/p0');

  await ferry.press('Preview', 'planned');
  await page.getByLabel('Overwrite the 1 resource').click();
  await ferry.press('Start transfer', 'done');
  await ferry.expectCounts({ created: 2, updated: 1, skipped: 6 });
  await expectOnTarget(target, data);
  for (const [mark, { address }] of byMark(await target.snapshot())) expect(address).toBe(mark);
});

test('the all-digit id that the preview flags is the one that HAPI refuses', async ({ ferry, target }) => {
  const fine = resource('Patient/x987654321');
  await open(ferry, target, bundle([resource('Patient/987654321'), fine]), 'Kept ids');
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Warnings')).toContainText(/Patient\/987654321.*all digits/);
  await ferry.press('Start transfer', 'done-with-errors');
  await expect(ferry.list('Refused by the target (1)')).toContainText('Patient/987654321');
  await expectOnTarget(target, [fine]);
});

test('conditions are met on HAPI, under assigned ids, with a tag and a shift', async ({
  ferry,
  page,
  target,
}) => {
  const [org, dr, ann, bob] = ['Organization', 'Practitioner', 'Patient', 'Patient'].map(
    (type) => `${type}/${randomUUID()}`,
  );
  const family = randomUUID();
  const before = [resource(org, { name: 'As it was' }), resource(dr, { name: [{ family }] }), resource(ann)];
  await target.seed(before);
  const links = { managingOrganization: to(org), generalPractitioner: [to(dr)] };
  const entry = (item, method, url, ifNoneExist) => ({
    resource: item,
    request: { method, url, ifNoneExist },
  });
  const entries = [
    entry(resource(org, { name: 'Changed' }), 'POST', 'Organization', `identifier=${MARK}|${org}`),
    entry(resource(dr), 'POST', 'Practitioner', `Practitioner?family=${family}`),
    entry(resource(ann, { birthDate: '2000-02-29', ...links }), 'PUT', `Patient?identifier=${MARK}|${ann}`),
    entry(resource(bob, links), 'PUT', `Patient?identifier=${MARK}|${bob}`),
  ];
  await open(ferry, target, bundle(entries, 'transaction'), 'Assigned ids');
  await ferry.setOptions({
    'Tag system': 'https://example.org/tags',
    'Tag code': 'loaded',
    'Shift dates by': '1',
  });
  await page.getByLabel('years').check();
  await ferry.transfer();
  await ferry.expectCounts({ created: 1, updated: 1, skipped: 2 });
  const meta = { tag: [{ system: 'https://example.org/tags', code: 'loaded' }] };
  await expectOnTarget(target, [
    ...before.slice(0, 2),
    resource(ann, { meta, birthDate: '2001-02-28', ...links }),
    resource(bob, { meta, ...links }),
  ]);
});

test('HAPI keeps an earlier tag through an update, as the preview says it may', async ({ ferry, target }) => {
  await open(ferry, target, bundle([resource(`Patient/${randomUUID()}`)]), 'Derived ids');
  await ferry.setOptions({ 'Tag system': 'https://example.org/tags', 'Tag code': 'first' });
  await ferry.transfer();
  await ferry.fill({ 'Tag code': 'second' });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText("keep a resource's earlier tags");
  await ferry.press('Start transfer', 'done');
  const [{ address }] = byMark(await target.snapshot()).values();
  const { meta } = await (await fetch(`${target.base}/${address}`)).json();
  expect(meta.tag.map(({ code }) => code).sort()).toEqual(['first', 'second']);
});
