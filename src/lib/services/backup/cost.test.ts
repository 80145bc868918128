import { expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser } from '../../../../tests/support/keeping';
import { times } from '../../../../tests/support/resources';
import { linkageRow } from '../../../../tests/support/stores';
import { adoptLinkageKey } from '../../engine/store/linkage';
import { rowsOf } from '../../engine/store/store';

const [CHUNKS, PASSPHRASE] = [100, 'a passphrase'];

it('writes a backup as it goes, and restores it by reading each stored chunk a few times', async () => {
  const ferry = harness();
  await adoptLinkageKey(ferry.store, new Uint8Array(32));
  for (let chunk = 0; chunk < CHUNKS; chunk++)
    await ferry.store.linkage.put({
      jobId: 'gone',
      target: TARGET,
      items: times(20, (n) => linkageRow(20 * chunk + n)),
    });
  const pieces = [];
  const counts = await keep(ferry).backUpTo((bytes) => pieces.push(bytes), PASSPHRASE, PASSPHRASE);
  const file = new Blob(pieces);
  expect(counts.rows).toBe(20 * CHUNKS);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(file.size / 50);

  const other = otherBrowser(ferry);
  expect(await keep(other).restore(file, PASSPHRASE)).toMatchObject({ added: 20 * CHUNKS });
  let reads = 0;
  other.browser.onRead = ({ table, method, found }) => {
    if (table === 'linkage' && method !== 'keys') reads += found.length;
  };
  expect(await keep(other).restore(file, PASSPHRASE)).toMatchObject({ added: 0, present: 20 * CHUNKS });
  expect(reads).toBeLessThanOrEqual(3 * CHUNKS);
  expect((await rowsOf(other.store.linkage)).flatMap(({ items }) => items)).toHaveLength(20 * CHUNKS);
});
