// What the preview asks, and that the answers last.
import { expect, test } from '../support/fixtures';
import { bundle, resource, to, uuid } from '../support/resources';
import { byMark, marksOn } from '../support/target-graph';

test('other patients are named and left out, unless the user lets them in', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([
    resource('Patient/ann'),
    resource('Patient/bob', { name: [{ given: ['Bob'], family: 'Stone' }] }),
    resource('Observation/bobs', { subject: to('Patient/bob') }),
    resource('Observation/anns', { subject: to('Patient/ann'), derivedFrom: [to('Observation/bobs')] }),
  ]);
  await ferry.open({ source: source.base, target: target.base, query: 'Patient/ann/$everything' });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Other patients (1)')).toContainText('Patient/bob (Bob Stone)');
  await ferry.review('other-patients');
  await ferry.press('Start transfer', 'done');
  expect(marksOn(target)).toEqual(['Observation/anns', 'Patient/ann']);
  expect(JSON.stringify(await ferry.storage())).not.toContain('Stone');

  await ferry.press('Run again', 'planned');
  await page.getByLabel('Also copy the linked data').check();
  await ferry.press('Start transfer', 'done');
  const held = byMark(target);
  expect(held.get('Observation/anns').derivedFrom).toEqual([to(held.get('Observation/bobs').address)]);

  await page.reload();
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('0 new, 0 changed, 4 unchanged');
  await page.getByLabel('Search', { exact: true }).fill('Patient/ann/$everything?_type=Observation');
  await ferry.press('Preview', 'planned');
  await expect(page.getByLabel('Also copy the linked data')).not.toBeChecked();
});

test('contradicting copies and links to the old server each take one press', async ({
  ferry,
  page,
  target,
}) => {
  const subject = to('https://old.example/fhir/Patient/p');
  const results = (status) =>
    [1, 2].map((n) =>
      resource(`Observation/${uuid(n)}`, { status, code: { text: 'K' }, subject }, `result ${n}`),
    );
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    'first.json': bundle(results('preliminary')),
    'second.json': bundle(results('final')),
    'patients.json': bundle([resource('Patient/p', { photo: [{ url: 'https://pacs.example/p.jpg' }] })]),
  });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText('still lead to another host: 1 to pacs.example');
  await ferry.review('choices');
  await page.getByLabel('These files come from that server').check();
  await expect(ferry.job).toContainText('3 resources will go');
  await ferry.press('Keep all from second.json', 'planned');
  await page.getByLabel('first.json, entry 2').check();
  await ferry.press('Start transfer', 'done');
  await expect(ferry.list('Warnings (2)')).toContainText('contradict each other');
  const held = byMark(target);
  expect(['result 1', 'result 2'].map((mark) => [held.get(mark).status, held.get(mark).subject])).toEqual(
    ['final', 'preliminary'].map((status) => [status, to(held.get('Patient/p').address)]),
  );
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('0 new, 0 changed, 3 unchanged');
});

test('the job to join is named, and Join and Unlink last through Preview and Run again', async ({
  ferry,
  page,
  target,
}) => {
  const site = (gender, family) =>
    bundle([
      resource('Patient/1', { gender, name: [{ given: ['Kim'], family }] }),
      resource('Device/1', { owner: to('Organization/gone') }),
      resource('Flag/1'),
    ]);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'export.json': site('male', 'Red') });
  await ferry.transfer('done-with-errors');
  const first = new URL(page.url()).searchParams.get('job');

  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'mended.json': site('female', 'Reed') });
  await ferry.press('Preview', 'planned');
  const offer = ferry.alert.filter({ hasText: 'These files look like' });
  await expect(offer).toContainText('(export.json)');
  await expect(offer).toContainText('Kim Red would become Kim Reed');
  await expect(offer.getByRole('link')).toHaveAttribute('href', new RegExp(first));
  await ferry.review('earlier-drop');
  await ferry.press('Join the earlier data set', 'planned');
  await page.getByLabel('Unlink').check();
  await ferry.expectState('planned');
  const joined = page.url();
  await ferry.press('Preview');
  await expect(page).not.toHaveURL(joined);
  await expect(ferry.job).toContainText('1 new, 1 changed, 1 unchanged');
  await ferry.press('Start transfer', 'done');
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('0 new, 0 changed, 3 unchanged');
  await expect(page.getByLabel('Unlink')).toBeChecked();
  expect([marksOn(target).length, byMark(target).get('Patient/1').gender]).toEqual([3, 'female']);
});
