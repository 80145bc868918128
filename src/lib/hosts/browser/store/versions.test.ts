import { describe, expect, test } from 'vitest';
import { loadStorage, unpackRows } from '../../../../../tests/storage/dump';
import { loadTarget, PASSPHRASE, readFixture, requestFor } from '../../../../../tests/storage/fixture';
import { harness, TARGET } from '../../../../../tests/support/harness';
import { keep, stored, writesOf } from '../../../../../tests/support/keeping';
import { times } from '../../../../../tests/support/resources';
import { linkageRevision } from '../../../engine/store/linkage';
import { BACKUP_VERSION } from '../../../services/backup/envelope';
import { patientLists } from '../../../services/patients/patients';
import { describeBackup } from '../../../ui/storage/notes';
import { behindStorageCheck } from '../storage-gate';
import { NATIVE_VERSION, SCHEMAS } from './upgrade';

const versionsUpTo = (latest) => times(latest, (index) => index + 1);
const SCHEMA_VERSIONS = versionsUpTo(SCHEMAS.length);

async function open(version, change = () => {}) {
  const ferry = harness({ store: 'browser' });
  const fixture = readFixture(`schema-${version}`, TARGET);
  const { tables } = fixture.storage;
  const pack = unpackRows(Object.fromEntries(Object.entries(tables).map(([name, { rows }]) => [name, rows])));
  change(tables, fixture.storage);
  pack();
  await loadStorage(fixture.storage, ferry.browser.disk.indexedDB);
  loadTarget(ferry.target, fixture.target);
  return { ferry, ...fixture };
}

test.each(SCHEMA_VERSIONS)('the interrupted job of schema %i resumes', async (version) => {
  const { ferry, jobId, resources, storage } = await open(version);
  expect(storage.version).toBe(version * 10);
  expect(storage.tables.lanes.rows.some(({ intent, packed }) => intent?.items ?? packed)).toBe(true);
  expect((await ferry.engine.jobs()).map(({ state }) => state).sort()).toEqual(['done', 'paused']);

  const job = await ferry.press('resume', { id: jobId });
  expect([job.state, job.error]).toEqual(['done', undefined]);
  ferry.expectOnTarget(resources);
  expect(await writesOf(ferry, requestFor(resources))).toEqual([]);
  expect((await stored(ferry)).version).toBe(NATIVE_VERSION);
});

test.each(SCHEMA_VERSIONS)('the jobs of schema %i say who they are about', async (version) => {
  const { ferry } = await open(version);
  for (const { id, preview } of await ferry.engine.jobs()) {
    const { rows, count, gap } = await patientLists(ferry.environment, ferry.engine).patients(
      id,
      times(50, Number),
    );
    const { create = 0, update = 0 } = preview.types.find(({ type }) => type === 'Patient') ?? {};
    expect(gap).toBeUndefined();
    expect(count).toBeGreaterThan(0);
    expect(rows.filter(({ who }) => who?.recordNumber).length).toBeGreaterThanOrEqual(create + update);
  }
});

test('an upgrade indexes the linkage, and keeps a plan as fresh as it was', async () => {
  const { ferry, jobId } = await open(4, ({ linkage }) => linkage.rows.forEach((row) => (row.id += 100)));
  const [{ store }, [last]] = [ferry, await ferry.store.linkage.keys(undefined, 1)];
  expect((await store.linkageIndex.get(0)).items[0]).toBe(last);
  expect((await store.plans.get(jobId)).linkageRevision).toBe(await linkageRevision(store, TARGET, jobId));
});

test.each(versionsUpTo(BACKUP_VERSION))('a backup of version %i restores', async (version) => {
  const ferry = harness();
  const { base64, resources, target, jobId } = readFixture(`backup-${version}`, TARGET);
  const bytes = Buffer.from(base64, 'base64');
  expect(bytes.readUInt16BE(8)).toBe(version);
  loadTarget(ferry.target, target);
  await keep(ferry).restore(new Blob([bytes]), PASSPHRASE);
  expect(await writesOf(ferry, requestFor(resources))).toEqual([]);
  ferry.expectOnTarget(resources);
  if (version === 1) return;
  expect((await ferry.press('verify', { id: jobId })).verification.result).toBe('match');
  expect((await ferry.press('undo', { id: jobId })).state).toBe('undone');
  ferry.expectOnTarget([]);
});

test.each(SCHEMA_VERSIONS)('the finished job of schema %i goes into a backup', async (version) => {
  const { ferry } = await open(version);
  expect(await keep(ferry).backUp(PASSPHRASE, PASSPHRASE)).toMatchObject({
    jobs: 1,
    unfinished: 1,
    damaged: 0,
  });
});

test('a preview that went by file names is made again before it can start', async () => {
  const { ferry, jobId } = await open(4, ({ jobs }) => {
    const job = jobs.rows.find(({ state }) => state !== 'done');
    Object.assign(job, { state: 'planned', step: 'plan', relatedDataSet: 'earlier' });
  });
  expect(await ferry.press('start', { id: jobId })).toMatchObject({
    state: 'paused',
    task: { kind: 'prepare' },
  });
  expect((await ferry.press('resume', { id: jobId })).state).toBe('planned');
});

const NEWER = /newer version of Ferry/;
const FAULTS = {
  'a higher version': [(_, storage) => (storage.version = NATIVE_VERSION + 10), NEWER],
  'a higher version with other tables': [
    (tables, storage) => ((storage.version = 990), delete tables.heads),
    NEWER,
  ],
  'no tables': [(_, storage) => (storage.tables = {}), /damaged.*table/],
  'a missing table': [(tables) => delete tables.linkage, /damaged.*table/],
  'a missing index': [(tables) => delete tables.lanes.indexes.target, /damaged.*table/],
  'another primary key': [(tables) => (tables.targets = { ...tables.keys, rows: [] }), /damaged.*table/],
  'a job without a tally': [({ jobs }) => delete jobs.rows[0].tally, /damaged: a job/],
  'a lane without items': [({ lanes }) => (lanes.rows[0].intent = {}), /damaged: the record of what/],
  'linkage that is no list': [({ linkage }) => (linkage.rows[0].items = 'x'), /damaged: some linkage/],
  'a cut hash': [({ linkage }) => (linkage.rows.at(-1).items[0].hash = 'ab'), /damaged: some linkage/],
  'linkage that is no JSON': [({ linkage }) => (linkage.rows[0].packed = '[{'), /damaged: some linkage/],
  'a lane that is no JSON': [({ lanes }) => (lanes.rows[0].packed = '{'), /damaged: the record of what/],
  'no key': [({ keys }) => (keys.rows = []), /damaged: the key of its linkage is missing/],
  'a short key': [({ keys }) => keys.rows[0].bytes.items.pop(), /damaged: the key/],
};

describe.each(SCHEMA_VERSIONS)('schema %i', (version) => {
  test.each(Object.keys(FAULTS))('with %s is left untouched until all is forgotten', async (name) => {
    const [change, message] = FAULTS[name];
    const { ferry, jobId } = await open(version, change);
    const before = await stored(ferry);
    // Without the worker's check in front, too.
    await expect(ferry.engine.resume(jobId)).rejects.toThrow();
    const gated = behindStorageCheck(ferry.db, ferry.engine, []);
    await expect(gated.jobs()).rejects.toThrow(message);
    await expect(keep(ferry).forgetJob(jobId, true)).rejects.toThrow(message);
    expect((await keep(ferry).storageOverview()).fault.message).toMatch(message);
    expect(await stored(ferry)).toEqual(before);
    expect(ferry.target.calls).toEqual([]);

    await keep(ferry).forgetEverything();
    expect(await gated.jobs()).toEqual([]);
  });
});

test('an upgrade by another tab is noticed by one that is open', async () => {
  const { ferry, storage } = await open(SCHEMAS.length);
  await ferry.engine.jobs();
  delete storage.tables.heads;
  await loadStorage({ ...storage, version: NATIVE_VERSION + 10 }, ferry.browser.disk.indexedDB);
  const before = await stored(ferry);
  await expect(ferry.engine.jobs()).rejects.toThrow(NEWER);
  expect(await stored(ferry)).toEqual(before);
});

test('a key that is lost while the tab is open is not replaced', async () => {
  const { ferry, resources } = await open(SCHEMAS.length);
  await ferry.db.keys.clear();
  expect((await ferry.preview(requestFor(resources))).error).toMatch(/key of its linkage is missing/);
  expect(await ferry.db.keys.count()).toBe(0);
});

test('damage that comes about while the tab is open fails the reads that meet it', async () => {
  const { ferry, jobId, resources } = await open(SCHEMAS.length);
  await ferry.db.linkage.add({ jobId, target: TARGET, items: [{ hash: 7 }] });
  expect((await ferry.preview(requestFor(resources))).error).toMatch(/some linkage cannot be read/);
  await expect(keep(ferry).backUp(PASSPHRASE, PASSPHRASE)).rejects.toThrow(/some linkage cannot be read/);
  await ferry.db.jobs.put({ id: jobId, createdAt: 1 });
  await expect(ferry.engine.jobs()).rejects.toThrow(/a job cannot be read/);
  await expect(ferry.engine.job(jobId)).rejects.toThrow(/a job cannot be read/);
  await keep(ferry).forgetEverything();
  expect(await ferry.engine.jobs()).toEqual([]);
});

test('beside a damaged job, the other jobs are listed and the linkage can be saved', async () => {
  const { ferry } = await open(1, ({ jobs }) => jobs.rows.push({ id: 'x', source: null }));
  const before = await stored(ferry);
  expect(await keep(ferry).salvagedJobs()).toHaveLength(2);
  expect(await keep(ferry).storageOverview()).toMatchObject({ jobs: 2, withdrawals: 0 });
  const { file, rows } = await keep(ferry).backUp(PASSPHRASE, PASSPHRASE);
  expect(await stored(ferry)).toEqual(before);
  await keep(ferry).forgetEverything();
  expect(rows).toBeGreaterThan(5);
  expect(await keep(ferry).restore(file, PASSPHRASE)).toMatchObject({ key: 'added', added: rows });
});

test('beside a damaged lane, the linkage is saved with a warning', async () => {
  const { ferry } = await open(1, FAULTS['a lane without items'][0]);
  const backup = await keep(ferry).backUp(PASSPHRASE, PASSPHRASE);
  expect(backup.rows).toBeGreaterThan(5);
  expect(describeBackup(backup).at(-1)).toContain('would copy them again');
});

test.each(['no key', 'a cut hash', 'a missing table', 'a higher version'])(
  '%s gives no backup',
  async (name) => {
    const { ferry } = await open(1, FAULTS[name][0]);
    await expect(keep(ferry).backUp(PASSPHRASE, PASSPHRASE)).rejects.toThrow(FAULTS[name][1]);
  },
);
