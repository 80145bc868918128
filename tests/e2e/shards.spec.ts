import { shardOf } from '../../src/lib/engine/sources/shard';
import { expect, test } from '../support/fixtures';
import { times } from '../support/resources';
import { clinic, KEY } from '../support/shards';
import { marksOn } from '../support/target-graph';

test('a recipe with a shard takes the shared key, and copies its part', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(clinic(12));
  await ferry.open();
  await ferry.openRecipe({
    source: { url: source.base, cohort: ['Patient'] },
    selection: { shard: { index: 2, count: 3 } },
    target: { url: target.base },
  });
  await expect(page.getByText('Shard 2/3')).toBeVisible();
  await ferry.setOptions({ 'Shared key': KEY });
  await ferry.press('Preview', 'planned');
  await expect(page.getByText('This browser has the shared key.')).toBeAttached();
  const own = times(12, (p) => `Patient/p${p}`).filter((one) => shardOf(one, 3) === 2);
  await expect(ferry.job).toContainText(`Shard 2 of 3 has ${own.length} patients.`);
  await ferry.review('shard');

  await ferry.press('Start transfer', 'done');
  expect(marksOn(target).filter((mark) => mark.startsWith('Patient'))).toEqual(own.sort());
});

test("a shard is not offered the target's own, which it could not use", async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(clinic(2));
  target.seed(clinic(2).slice(0, 2));
  await ferry.open();
  await ferry.openRecipe({
    source: { url: source.base, cohort: ['Patient'] },
    selection: { shard: { index: 1, count: 1 } },
    target: { url: target.base },
  });
  await ferry.press('Preview', 'planned');
  await expect(ferry.job).toContainText("Only a job without a shard can use the target's own.");
  await expect(page.getByRole('button', { name: "Use the target's own" })).toHaveCount(0);
  await ferry.review('shard-doubled');
});
