import { describe, expect, test, vi } from 'vitest';
import { PASSPHRASE, requestFor } from '../../../../tests/storage/fixture';
import { harness, interrupt, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser, seal, stored, writesOf } from '../../../../tests/support/keeping';
import { bundle, records, resource } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { storageFull } from '../../../../tests/support/tab';
import { reporter } from '../../engine/report/report';
import { finder } from '../look-up/look-up';
import { unseal } from './envelope';

const deriveBits = crypto.subtle.deriveBits.bind(crypto.subtle);
vi.spyOn(crypto.subtle, 'deriveBits').mockImplementation((how, ...rest) =>
  deriveBits({ ...how, iterations: 1 }, ...rest),
);

const data = records(2);
const request = requestFor(data);
const backUp = (ferry, options) => keep(ferry).backUp(PASSPHRASE, PASSPHRASE, options);
const restore = (ferry, { file }) => keep(ferry).restore(file, PASSPHRASE);
const carry = async (from, to, options) => restore(to, await backUp(from, options));
const reportOf = async (ferry, { id }) =>
  (await reporter(ferry.environment, ferry.engine).report(id, 'json')).text();

async function partsOf({ file }) {
  const parts = [];
  for await (const [part] of unseal(file, PASSPHRASE)) parts.push(part);
  return parts;
}

async function handedOver(options) {
  const ferry = harness();
  const [job, other] = [await ferry.transfer(request), otherBrowser(ferry)];
  await carry(ferry, other, options);
  return { ferry, other, job };
}

/** Ends with a retry queue: the target refuses one resource until `intercept` is taken away. */
async function withRefusal(options) {
  const ferry = harness(options);
  ferry.target.intercept = (call, forward) =>
    call.hasData && call.body.includes('refuse-me') ? outcome(422, 'No.') : forward();
  const resources = [...data, resource('Device/d', { language: 'refuse-me' })];
  const job = await ferry.transfer(requestFor(resources));
  expect(job).toMatchObject({ state: 'done-with-errors', retryQueue: 'kept' });
  ferry.target.intercept = (_, forward) => forward();
  return { ferry, job, resources, other: otherBrowser(ferry) };
}

test.each([
  ['browser', 'node'],
  ['node', 'browser'],
])(
  'a job of the %s store is reported, verified, skipped, undone and run again on the %s one',
  async (from, to) => {
    const ferry = harness({ store: from });
    ferry.source.seed(data);
    const job = await ferry.transfer({ query: 'Patient\nEncounter\nObservation\nCondition' });
    const other = otherBrowser(ferry, { store: to });
    await carry(ferry, other);
    const runAgain = async () => {
      const id = await other.engine.preview((await other.engine.job(job.id)).recipe);
      return other.press('start', await other.settled({ id }));
    };

    expect(await reportOf(other, job)).toBe(await reportOf(ferry, job));
    expect((await other.press('verify', job)).verification.result).toBe('match');
    expect((await runAgain()).preview.totals).toMatchObject({
      create: 0,
      update: 0,
      skip: job.tally.created,
    });
    expect((await other.press('undo', job)).state).toBe('undone');
    ferry.expectOnTarget([]);
    expect((await runAgain()).tally.created).toBe(job.tally.created);
    await carry(other, ferry);
    expect((await ferry.engine.jobs()).map(({ state }) => state).sort()).toEqual(['done', 'done', 'undone']);
    expect(await writesOf(ferry, { query: job.recipe.source.search.join('\n') })).toEqual([]);
    ferry.expectOnTarget(data);
  },
);

test('files land in the same data set, and look-up knows it', async () => {
  const ferry = harness();
  const first = await ferry.transfer({ files: { a: bundle(data) } });
  const other = otherBrowser(ferry);
  await carry(ferry, other);
  const mended = await other.preview({ files: { b: bundle(records(3)) } });
  expect(mended.earlierDrops).toMatchObject([{ dataSet: first.dataSet, jobId: first.id }]);
  await other.press('start', await other.press('decide', mended, { joins: [first.dataSet] }));
  ferry.expectOnTarget(records(3));
  const [{ sources }] = await finder(other.environment).linkedTargets();
  expect(sources.map(({ scope }) => scope.dataSet)).toEqual([first.dataSet]);
});

test('without jobs, only the linkage travels, and a later backup gives it to its job', async () => {
  const { ferry, other, job } = await handedOver({ jobs: false });
  expect(JSON.stringify(await partsOf(await backUp(ferry, { jobs: false })))).not.toMatch(/clinic|"job/);
  expect(await other.engine.jobs()).toEqual([]);
  expect(await carry(ferry, other)).toMatchObject({ added: 0, present: 9, jobs: { added: 1 } });
  await keep(other).forgetJob(job.id, true);
  expect((await other.preview(request)).preview.totals).toMatchObject({ create: 9, skip: 0 });
});

test('forgetting the job that updated a copy leaves the same on both sides', async () => {
  const { ferry, other } = await handedOver({ jobs: false });
  const changed = requestFor(data.map((item) => ({ ...item, language: 'de' })));
  const [update, third] = [await ferry.transfer(changed), otherBrowser(ferry)];
  for (const side of [other, third]) await carry(ferry, side);
  for (const side of [ferry, other, third]) {
    expect(await writesOf(side, changed)).toEqual([]);
    await keep(side).forgetJob(update.id, true);
    expect((await side.preview(changed)).preview.totals).toMatchObject({ create: 0, skip: 9 });
    expect((await side.preview(request)).preview.totals).toMatchObject({ create: 0, update: 0 });
  }
});

test('an older state never replaces a later one, and a later one arrives once', async () => {
  const { ferry, other, job } = await handedOver();
  const older = await backUp(ferry);
  for (const step of ['verify', 'undo']) {
    await other.press(step, job);
    const before = await stored(other);
    expect((await restore(other, older)).jobs.present).toBe(1);
    expect(await stored(other)).toEqual(before);
    expect((await carry(other, ferry)).jobs.updated).toBe(1);
    expect(await reportOf(ferry, job)).toBe(await reportOf(other, job));
    const after = await stored(ferry);
    expect((await carry(other, ferry)).jobs.present).toBe(1);
    expect(await stored(ferry)).toEqual(after);
  }
  expect((await ferry.transfer(request)).tally.created).toBe(9);
  ferry.expectOnTarget(data);
});

describe('a retry queue', () => {
  test('does not travel, and running again sends what was refused', async () => {
    const { ferry, other, job, resources } = await withRefusal();
    const backup = await backUp(ferry);
    expect(backup.retryQueues).toBe(1);
    expect(JSON.stringify(await partsOf(backup))).not.toMatch(/refuse-me|retryQueue/);
    await restore(other, backup);
    expect(await other.list(job, 'refused')).toEqual(await ferry.list(job, 'refused'));
    expect((await other.transfer(requestFor(resources))).tally.created).toBe(1);
    ferry.expectOnTarget(resources);
  });

  test('outlasts a verification elsewhere, and its retry then travels', async () => {
    const { ferry, other, job } = await withRefusal();
    await carry(ferry, other);
    await other.press('verify', job);
    await carry(other, ferry);
    expect((await ferry.press('retry', job)).state).toBe('done');
    expect((await carry(ferry, other)).jobs.updated).toBe(1);
    await other.press('undo', job);
    ferry.expectOnTarget([]);
  });

  test.each([{}, { behaviour: { basic: false, clientIds: 'none' } }])(
    'in a copy of the storage does not send again what was retried: %j',
    async (target) => {
      const { ferry, other, job, resources } = await withRefusal({ target });
      await other.putBack(await stored(ferry));
      await ferry.press('retry', job);
      expect((await carry(ferry, other)).jobs.diverged).toBe(1);
      await other.press('retry', job);
      ferry.expectOnTarget(resources);
    },
  );

  test('ends with an undo elsewhere', async () => {
    const { ferry, other, job } = await withRefusal();
    await carry(ferry, other);
    await other.press('undo', job);
    await carry(other, ferry);
    expect((await ferry.press('retry', job)).state).toBe('undone');
    expect(await ferry.environment.store.bodies.keys()).toEqual([]);
    ferry.expectOnTarget([]);
  });

  test('that is retried here while the job is undone elsewhere is told of, and can still be undone', async () => {
    const { ferry, other, job } = await withRefusal();
    await carry(ferry, other);
    await ferry.press('retry', job);
    await other.press('undo', job);
    expect((await carry(other, ferry)).jobs.diverged).toBe(1);
    await ferry.press('undo', job);
    ferry.expectOnTarget([]);
  });
});

test.each(['paused', 'cancelled'])('a %s job with a request unanswered stays out', async (state) => {
  const ferry = harness();
  const { job, commit } = await interrupt(ferry, request);
  await commit();
  ferry.target.intercept = dropConnection;
  if (state === 'cancelled') await ferry.press('cancel', job);
  expect(await ferry.engine.job(job.id)).toMatchObject({ state, inFlight: 9 });
  expect(await backUp(ferry)).toMatchObject({ jobs: 0, unfinished: 1, unknown: 9 });
});

test("a job's unknown outcomes are its own to dismiss, on either side", async () => {
  const { ferry, other, job } = await handedOver();
  const { store } = ferry.environment;
  const lost = await ferry.transfer(requestFor([resource('Device/d')]));
  const [id] = await store.linkage.keys({ jobId: lost.id });
  const chunk = await store.linkage.get(id);
  await store.linkage.put({ ...chunk, items: [], unknown: [chunk.items[0].hash] });
  await store.outcomes.put({ jobId: lost.id, items: [{ node: 0, status: 'unknown', name: 'Device/d' }] });
  await store.jobs.put({ ...lost, tally: { ...job.tally, created: 0, unknown: 1 } });
  const totals = async (side) => (await side.preview(requestFor([resource('Device/d')]))).preview.totals;

  await carry(ferry, other, { jobs: false });
  const older = await backUp(ferry);
  await restore(other, older);
  expect((await keep(other).storageOverview()).unsettled.size).toBe(0);
  expect(await totals(other)).toMatchObject({ conflict: 1 });
  await other.press('dismissUnknown', lost);
  await restore(other, older);
  await carry(other, ferry);
  for (const side of [ferry, other]) expect(await totals(side)).toMatchObject({ create: 1 });
});

test('a job that cannot be read is left out and counted, and its linkage still travels', async () => {
  const { ferry, job } = await handedOver();
  await ferry.environment.store.outcomes.put({ jobId: job.id, items: [{ node: 'x' }] });
  const [backup, other] = [await backUp(ferry), otherBrowser(ferry)];
  expect(backup).toMatchObject({ jobs: 0, damaged: 1, rows: 9 });
  await restore(other, backup);
  expect(await writesOf(other, request)).toEqual([]);
});

test('where the clock stands still, a job whose key was replaced deletes nothing under a reused id', async () => {
  const ferry = harness();
  ferry.target.intercept = async (_, forward) => {
    const reply = await forward();
    const text = (await reply.text()).replace(/"\d{4}-[^"]+Z"/g, '"2020-01-01T00:00:00Z"');
    return new Response(text || null, reply);
  };
  const job = await ferry.transfer({ ...request, recordLinkage: false });
  const others = [...ferry.target.dump().keys()].map((address) => resource(address));
  ferry.target.wipe();
  ferry.target.seed(others);
  const elsewhere = harness();
  await elsewhere.transfer(request);
  expect((await carry(elsewhere, ferry)).key).toBe('replaced');
  const before = ferry.target.dump();
  expect((await ferry.press('undo', job)).undo).toMatchObject({ deleted: 0, left: 9 });
  expect(ferry.target.dump()).toEqual(before);
});

test('a malformed job, or full storage, changes nothing', async () => {
  const ferry = harness();
  await ferry.transfer(request);
  const [backup, other] = [await backUp(ferry), otherBrowser(ferry)];
  await other.engine.jobs();
  const before = await stored(other);
  const outcomes = (parts) => parts.find(({ table, items }) => table === 'outcomes' && items.length > 0);
  for (const spoil of [
    ([, { job }]) => (job.state = 'running'),
    ([, { job }]) => delete job.recipe.transforms,
    ([, { job }]) => (job.servers.target.base = `${TARGET}2`),
    ([, { job }]) => (job.recipe.source = { base: TARGET, query: 'Patient' }),
    ([, { job }]) => (job.createdAt = 1e20),
    ([, { job }]) => (job.fileNameHashes = 7),
    ([, { job }]) => (job.recipe.source.cohort = job.recipe.withdraw = 7),
    (parts) => parts.push({ withdrawals: [{ target: TARGET, hashes: [] }] }),
    (parts) => parts.push({ wanted: { target: TARGET, keys: [7] } }),
    (parts) => parts.push({ base: TARGET, sourceAliases: { [TARGET]: 7 } }),
    (parts) => parts.push(parts[1]),
    (parts) => parts.splice(1, 1),
    (parts) => (outcomes(parts).items[0].reference = 7),
    (parts) => (outcomes(parts).table = 'bodies'),
    (parts) => (parts.findLast(({ target }) => target).target += '2'),
  ]) {
    const parts = await partsOf(backup);
    spoil(parts);
    await expect(restore(other, { file: await seal(parts, PASSPHRASE) })).rejects.toThrow(/damaged/);
  }
  other.browser.onStorage = ({ table, grows }) => {
    if (table === 'linkage' && grows) throw storageFull();
  };
  await expect(restore(other, backup)).rejects.toThrow(/storage is full/);
  expect(await stored(other)).toEqual(before);
});
