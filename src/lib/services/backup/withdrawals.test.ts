import { expect, test } from 'vitest';
import { loadStorage } from '../../../../tests/storage/dump';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser, stored } from '../../../../tests/support/keeping';
import { records } from '../../../../tests/support/resources';
import { describeBackup } from '../../ui/storage/notes';
import { withdrawals } from '../withdrawals';

const PASSPHRASE = 'a long passphrase';
const ALL = { source: { search: ['Observation'] } };

const backUp = (ferry, options) => keep(ferry).backUp(PASSPHRASE, PASSPHRASE, options);
const restore = (ferry, { file }) => keep(ferry).restore(file, PASSPHRASE);

async function copied(options) {
  const ferry = harness(options);
  ferry.source.seed(records(3, 1));
  await ferry.run(ALL);
  return ferry;
}

test('a restore merges the lists of the withdrawn, and an earlier preview does not bring anyone back', async () => {
  const ferry = await copied();
  const other = otherBrowser(ferry);
  const first = await backUp(ferry);
  await restore(other, first);
  await other.run({ withdraw: ['p1'] });
  await ferry.run({ withdraw: ['p2'] });
  const preview = await other.plan(ALL);
  const backup = await backUp(ferry);
  expect(backup).toMatchObject({ withdrawals: 1, jobs: 2, damaged: 0 });
  expect(await restore(other, backup)).toMatchObject({ withdrawals: 1 });

  const merged = await stored(other);
  for (const again of [backup, first]) expect((await restore(other, again)).withdrawals).toBe(0);
  expect(await stored(other)).toEqual(merged);
  await other.press('start', preview);
  await other.run(ALL);
  ferry.expectOnTarget(records(1, 1));
});

test('a restored sync still knows what it made, what another recipe wants, and how to undo', async () => {
  const ferry = await copied();
  const sync = { ...ALL, options: { sync: true } };
  await ferry.run({ source: { search: ['Observation/o0-0'] } });
  ferry.source.remove('Observation/o2-0');
  const job = await ferry.run(sync);
  const other = otherBrowser(ferry);
  expect((await restore(other, await backUp(ferry))).jobs.added).toBe(3);
  expect(await other.list(job, 'deleted')).toHaveLength(2);
  ferry.source.remove('Observation/o0-0');
  await other.run(sync);
  ferry.expectOnTarget(records(2, 1));
});

test('a withdrawal alone binds the key, and outlasts its job', async () => {
  const [ferry, foreign] = [harness(), await backUp(await copied())];
  await keep(ferry).forgetJob((await ferry.run({ withdraw: ['p0'] })).id, true);
  await expect(restore(ferry, foreign)).rejects.toThrow(/withdrawals of its own/);
  const patient = { source: { url: SOURCE }, id: 'p0' };
  expect(await withdrawals(ferry.environment).findWithdrawals(TARGET, patient)).toHaveLength(1);
  expect((await keep(ferry).storageOverview()).withdrawals).toBe(1);
});

async function damaged(change) {
  const ferry = await copied({ store: 'browser' });
  await ferry.run({ withdraw: ['p2'] });
  const [dump, other] = [await stored(ferry), otherBrowser(ferry, { store: 'browser' })];
  change(dump.tables);
  await loadStorage(dump, other.browser.disk.indexedDB);
  return other;
}

test.each([
  ['without its hashes', ({ withdrawals }) => (withdrawals.rows[0].hashes = [])],
  ['without its target', ({ withdrawals }) => delete withdrawals.rows[0].target],
  ['without its table', (tables) => delete tables.withdrawals],
])('a withdrawal %s stops all jobs and gives no backup', async (_, change) => {
  const ferry = await damaged(change);
  await expect(ferry.plan(ALL)).rejects.toThrow();
  expect((await keep(ferry).storageOverview()).fault.message).toMatch(/damaged.*(withdrawn|table)/);
  await expect(backUp(ferry)).rejects.toThrow(/damaged.*(withdrawn|table)/);
});

test('a damaged selection is left out of a backup, which says so', async () => {
  const backup = await backUp(await damaged(({ selections }) => (selections.rows.at(-1).packed = '[[')));
  expect(backup).toMatchObject({ rows: 7, withdrawals: 1 });
  expect(describeBackup(backup).at(-1)).toContain('run each recipe once');
});
