import { sha256 } from '@noble/hashes/sha2.js';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { PASSPHRASE, requestFor } from '../../../../tests/storage/fixture';
import { harness, interrupt, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser, seal, stored, writesOf } from '../../../../tests/support/keeping';
import { overwrite, under } from '../../../../tests/support/overwriting';
import { records, resource, times, to } from '../../../../tests/support/resources';
import { storageFull } from '../../../../tests/support/tab';
import { expectOnTarget } from '../../../../tests/support/target-graph';
import { loadLinkage } from '../../../../tests/support/stores';

// The stored fixture and the browser test pay for the real number of rounds.
const deriveBits = crypto.subtle.deriveBits.bind(crypto.subtle);
vi.spyOn(crypto.subtle, 'deriveBits').mockImplementation((how, ...rest) =>
  deriveBits({ ...how, iterations: 1 }, ...rest),
);

const data = records(2);
const request = requestFor(data);
const backUp = (ferry, options) => keep(ferry).backUp(PASSPHRASE, PASSPHRASE, options);
const NO_JOBS = { added: 0, updated: 0, present: 0, diverged: 0 };
const restore = (ferry, { file }) => keep(ferry).restore(file, PASSPHRASE);
const unsettled = async (ferry) => [...(await keep(ferry).storageOverview()).unsettled];

async function afterTransfer() {
  const ferry = harness();
  await ferry.transfer(request);
  return ferry;
}

test('another browser writes nothing after a restore, and restoring twice changes nothing', async () => {
  const ferry = await afterTransfer();
  await ferry.db.linkage.toCollection().modify(({ items }) => void (items[0].later = { field: [1] }));
  const backup = await backUp(ferry);
  expect(backup).toMatchObject({ rows: 9, unknown: 0, unfinished: 0 });
  expect(await backup.file.text()).not.toMatch(/Patient|target\.test/);

  const other = otherBrowser(ferry);
  const result = await keep(other).restore(backup.file, PASSPHRASE.normalize('NFD'));
  expect(result).toEqual({
    key: 'added',
    added: 9,
    present: 0,
    unknown: 0,
    withdrawals: 0,
    jobs: { ...NO_JOBS, added: 1 },
  });
  expect(await loadLinkage(other.db, TARGET)).toEqual(await loadLinkage(ferry.db, TARGET));
  const before = await stored(other);
  expect(await restore(other, backup)).toEqual({
    key: 'same',
    added: 0,
    present: 9,
    unknown: 0,
    withdrawals: 0,
    jobs: { ...NO_JOBS, present: 1 },
  });
  expect(await stored(other)).toEqual(before);
  expect(await writesOf(other, request)).toEqual([]);
});

test('a backup needs a key, and a passphrase that is long enough and typed twice', async () => {
  const ferry = harness();
  await expect(keep(ferry).backUp('short', 'short')).rejects.toThrow(/at least 8/);
  await expect(keep(ferry).backUp(PASSPHRASE, `${PASSPHRASE} `)).rejects.toThrow(/differ/);
  await expect(backUp(ferry)).rejects.toThrow(/nothing to back up/);
});

test.each(['edited', 'wiped'])('the newer row wins in either direction: %s', async (how) => {
  const ferry = await afterTransfer();
  const stale = await backUp(ferry);
  const changed = requestFor(data.map((item) => ({ ...item, language: 'de' })));
  if (how === 'wiped') ferry.target.wipe();
  expect(await writesOf(ferry, changed)).not.toEqual([]);
  expect(await restore(ferry, stale)).toMatchObject({ added: 0, present: 9 });

  const other = otherBrowser(ferry);
  await restore(other, stale);
  expect(await restore(other, await backUp(ferry))).toMatchObject({ added: 9 });
  for (const browser of [ferry, other]) expect(await writesOf(browser, changed)).toEqual([]);
});

test('an undone row is newer than the row that it was', async () => {
  const ferry = await afterTransfer();
  const [stale, other] = [await backUp(ferry), otherBrowser(ferry)];
  await ferry.db.linkage.toCollection().modify(({ items }) => items.forEach((row) => (row.isUndone = true)));
  expect(await restore(ferry, stale)).toMatchObject({ added: 0 });
  await restore(other, stale);
  expect(await restore(other, await backUp(ferry))).toMatchObject({ added: 9 });
});

test('a copy that was undone does not stand for another that is still there', async () => {
  const ferry = harness();
  await ferry.transfer(under('other', [resource('Device/d')]));
  const other = otherBrowser(ferry);
  await restore(other, await backUp(ferry));
  await ferry.transfer(request);
  expect((await other.press('undo', await other.transfer(request))).state).toBe('undone');

  const [live, undone] = [await backUp(ferry), await backUp(other)];
  expect(await restore(ferry, undone)).toMatchObject({ added: 0 });
  expect(await restore(other, live)).toMatchObject({ added: 9 });
  for (const browser of [ferry, other]) expect(await writesOf(browser, request)).toEqual([]);
});

test('nor does it answer what another browser has on its way', async () => {
  const ferry = harness();
  const [job, other] = [await ferry.transfer(request), otherBrowser(ferry)];
  await restore(other, await backUp(ferry));
  await ferry.press('undo', job);
  await (await interrupt(other, request)).commit();
  expect(await restore(ferry, await backUp(other))).toMatchObject({ unknown: 9 });
  expect((await ferry.preview(request)).preview.totals).toMatchObject({ create: 0, conflict: 9 });
});

test('an old backup attaches nothing to a stranger whom a forgotten job wrote over a copy', async () => {
  const ferry = harness();
  await ferry.transfer({ ...under('first', [resource('Patient/a')]), idMode: 'kept' });
  const backup = await backUp(ferry);
  await keep(ferry).forgetJob((await overwrite(ferry, 'Patient/a')).id, true);
  await restore(ferry, backup);
  const later = await ferry.preview(
    under('first', [resource('Observation/o', { subject: to('Patient/a') })]),
  );
  expect(later.preview.totals).toMatchObject({ create: 0, hold: 1 });
});

test('a time in whole seconds does not make a later version stale', async () => {
  const ferry = await afterTransfer();
  const stamp = (written) =>
    ferry.db.linkage.toCollection().modify(({ items }) => items.forEach((row) => (row.written = written)));
  await stamp({ version: '1', updated: '2020-01-01T10:00:00.500Z' });
  const stale = await backUp(ferry);
  await stamp({ version: '2', updated: '2020-01-01T10:00:00Z' });
  expect(await restore(ferry, stale)).toMatchObject({ added: 0 });
});

test('a preview from before a restore is planned again', async () => {
  const ferry = await afterTransfer();
  const other = otherBrowser(ferry);
  await restore(other, await backUp(ferry));
  const job = await other.preview(requestFor(records(3)));
  await ferry.transfer(requestFor(records(3)));
  await restore(other, await backUp(ferry));
  expect((await other.press('start', job)).state).toBe('done');
  expectOnTarget(ferry.target, records(3));
});

test('another key is replaced only while nothing depends on it', async () => {
  const ferry = await afterTransfer();
  const [backup, other] = [await backUp(ferry), otherBrowser(ferry)];
  const expectRefusal = async (message) => {
    const before = await stored(other);
    await expect(restore(other, backup)).rejects.toThrow(message);
    expect(await stored(other)).toEqual(before);
  };
  const job = await other.preview(requestFor([resource('Patient/other')]));
  await expectRefusal(/unfinished job/);
  await other.press('start', job);
  await expectRefusal(/linkage or withdrawals of its own/);
  await keep(other).forgetJob(job.id, true);
  await other.db.outcomes.add({
    jobId: 'unlinked',
    items: [{ node: 0, verifyDigest: { content: 'keyed' } }],
  });
  expect(await restore(other, backup)).toMatchObject({ key: 'replaced', added: 9 });
  const unlinked = (await other.db.outcomes.toArray()).filter(({ jobId }) => jobId === 'unlinked');
  expect(unlinked.flatMap(({ items }) => items)).toEqual([{ node: 0 }]);
  expect(await writesOf(other, request)).toEqual([]);
});

test('a restore does not run beside a job that writes to its target', async () => {
  const ferry = await afterTransfer();
  await ferry.environment.locks.acquire(`target ${TARGET}`);
  await expect(restore(ferry, await backUp(ferry))).rejects.toThrow(/at work/);
});

describe('what an interrupted job had on its way', () => {
  async function interrupted() {
    const ferry = harness();
    const { job, commit } = await interrupt(ferry, request);
    const [backup, other] = [await backUp(ferry), otherBrowser(ferry)];
    expect(backup).toMatchObject({ rows: 0, unknown: 9, unfinished: 1 });
    await restore(other, backup);
    expect(await unsettled(other)).toEqual([[TARGET, 9]]);
    return { ferry, other, backup, job, commit };
  }

  test('is held back elsewhere until a later backup tells', async () => {
    const { ferry, other, backup, job, commit } = await interrupted();
    await commit();
    expect((await other.transfer(request)).preview.totals).toMatchObject({ create: 0, conflict: 9 });
    expect(await restore(ferry, backup)).toMatchObject({ unknown: 0 });
    await ferry.press('resume', job);
    await restore(other, await backUp(ferry));
    for (const browser of [ferry, other]) {
      await restore(browser, backup);
      expect(await unsettled(browser)).toEqual([]);
      expect(await writesOf(browser, request)).toEqual([]);
    }
    ferry.expectOnTarget(data);
  });

  test('is written once the user has settled it', async () => {
    const { other } = await interrupted();
    await keep(other).dismissUnsettled(TARGET);
    expect((await other.transfer(request)).tally.created).toBe(9);
  });
});

describe('a file of several parts', () => {
  let bytes, header, parts, other, before;
  beforeAll(async () => {
    const ferry = await afterTransfer();
    const [row] = (await loadLinkage(ferry.db, TARGET)).values();
    const items = times(2500, (n) => ({ ...row, hash: String(n).padStart(64, '0') }));
    await ferry.db.linkage.add({ jobId: 'large', target: TARGET, items });
    bytes = Buffer.from(await (await backUp(ferry, { jobs: false })).file.arrayBuffer());
    [header, parts] = [bytes.subarray(0, 52), []];
    for (let at = 52; at < bytes.length; at += parts.at(-1).length)
      parts.push(bytes.subarray(at, at + 4 + bytes.readUInt32BE(at)));
    other = otherBrowser(ferry);
    await other.engine.jobs();
    before = await stored(other);
  });
  const expectRefusal = async (pieces, message, passphrase = PASSPHRASE) => {
    await expect(keep(other).restore(new Blob(pieces), passphrase)).rejects.toThrow(message);
    expect(await stored(other)).toEqual(before);
  };
  const withVersion = (...fields) =>
    Buffer.concat([header.subarray(0, 8), Buffer.from(fields), header.subarray(12, 44)]);

  test('tells a wrong passphrase, a foreign file and a newer one apart', async () => {
    await expectRefusal([bytes], /not the passphrase/, 'another passphrase');
    await expectRefusal(['{"resourceType":"Bundle"}'], /not a Ferry backup/);
    await expectRefusal([], /not a Ferry backup/);
    await expectRefusal([withVersion(0, 99, 255, 255 - 99), 'any layout'], /newer version/);
  });

  test('is damaged by a changed bit anywhere', async () => {
    for (const place of [...times(52, (n) => n + 8), bytes.length >> 1, bytes.length - 1]) {
      const changed = Buffer.from(bytes);
      changed[place] ^= 2;
      await expectRefusal([changed], /damaged/);
    }
  });

  test('is damaged by a changed header with a fitting checksum', async () => {
    const fields = withVersion(0, 0, 255, 255);
    await expectRefusal([fields, sha256(fields).slice(0, 8), ...parts], /damaged/);
  });

  test('is damaged when cut, extended or reordered', async () => {
    const [a, b, c, ...rest] = parts;
    expect(rest).not.toEqual([]);
    for (const changed of [
      [],
      [a],
      parts.slice(0, -1),
      [a, c, b, ...rest],
      [a, b, ...rest],
      [...parts, parts.at(-1)],
      [...parts, 'x'],
    ])
      await expectRefusal([header, ...changed], /damaged/);
    for (const length of [9, 30, 54, bytes.length - 1])
      await expectRefusal([bytes.subarray(0, length)], /damaged/);
  });

  test('is damaged if a row is malformed', async () => {
    const content = [{ key: 'a'.repeat(64) }, { target: TARGET, items: [{ hash: 'a' }] }];
    await expectRefusal([await seal(content, PASSPHRASE)], /damaged/);
  });

  test('restores all or nothing', async () => {
    let chunks = 0;
    other.browser.onStorage = ({ table, grows }) => {
      if (table === 'linkage' && grows && ++chunks === 3) throw storageFull();
    };
    await expectRefusal([bytes], /storage is full/);
    expect(await restore(other, { file: new Blob([bytes]) })).toMatchObject({ added: 2509 });
  });
});
