// Costs are counted in what is read, since times on a shared machine say little.
import { saveProgress } from '../../src/lib/engine/store/journal';
import { expect, it } from 'vitest';
import { checkStore } from '../../src/lib/engine/store/checks';
import { adoptLinkageKey } from '../../src/lib/engine/store/linkage';
import { indexLinkage } from '../../src/lib/engine/store/linkage-index';
import { harness, TARGET } from '../support/harness';
import { bundle, records, times } from '../support/resources';
import { linkageRow } from '../support/stores';

async function costsBeside(count) {
  const ferry = harness();
  await adoptLinkageKey(ferry.store, new Uint8Array(32));
  for (let start = 0; start < count; start += 100) {
    const rows = times(100, (n) => linkageRow(start + n, { reference: `Device/old-${start + n}` }));
    await saveProgress(ferry.store, { id: 'earlier', target: TARGET }, { rows });
  }
  await indexLinkage(ferry.store);

  const cost = { rows: 0, bytes: 0 };
  ferry.browser.onRead = ({ method, found }) => {
    if (method !== 'keys') cost.rows += found.length;
    cost.bytes += JSON.stringify(found).length;
  };
  await checkStore(ferry.store);
  const resources = records(1);
  const request = { dataSet: 'clinic', files: { a: bundle(resources) } };
  expect((await ferry.transfer(request)).state).toBe('done');
  expect((await ferry.transfer(request)).preview.totals.skip).toBe(resources.length);
  ferry.expectOnTarget(resources);
  return cost;
}

it('opens, runs a small job and runs it again at about the same cost beside 100 and 100,000 rows of linkage', async () => {
  const [few, many] = [await costsBeside(100), await costsBeside(100_000)];
  expect(many.rows).toBeLessThan(2 * few.rows);
  expect(many.bytes).toBeLessThan(2 * few.bytes);
});
