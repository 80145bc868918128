// What the screen still says once a job that de-identifies has erased its names.
import { expect, test } from '../support/fixtures';
import { to } from '../support/resources';
import { outcome } from '../support/server';

test('a refusal is named until a reload, and Run again needs nothing that was erased', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([
    { resourceType: 'Patient', id: 'zq-p' },
    { resourceType: 'Condition', id: 'zq-c', subject: to('Patient/zq-p') },
  ]);
  target.intercept = (call, forward) =>
    call.body?.includes('"Condition"') ? outcome(422, 'No.') : forward();
  await ferry.open({ source: source.base, target: target.base, query: 'Condition/zq-c' });
  await page.getByRole('combobox', { name: 'De-identify' }).selectOption('safe-harbor');
  await ferry.transfer('done-with-errors');
  await expect(ferry.list('Refused by the target')).toContainText('Condition/zq-c');
  await expect(page.getByRole('button', { name: 'Retry refused' })).toHaveCount(0);
  await ferry.review('erasure-refused');

  await ferry.press('Run again', 'planned');
  await ferry.press('Start transfer', 'done-with-errors');
  await ferry.expectCounts({ created: 0, skipped: 1, refused: 1 });
  expect(JSON.stringify(await ferry.storage())).not.toContain('zq-');
  await page.reload();
  await expect(ferry.list('Refused by the target')).toContainText('sends only what is missing');
  await ferry.review('erasure-reloaded');
});
