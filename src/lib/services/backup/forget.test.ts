import { expect, test } from 'vitest';
import { requestFor } from '../../../../tests/storage/fixture';
import { harness, interrupt, SOURCE, TARGET } from '../../../../tests/support/harness';
import { keep, stored, writesOf } from '../../../../tests/support/keeping';
import { overwrite, under } from '../../../../tests/support/overwriting';
import { records, resource, to } from '../../../../tests/support/resources';
import { gate } from '../../../../tests/support/server';

const request = requestFor(records(2));

async function tablesWith(ferry, text) {
  const { tables } = await stored(ferry);
  return Object.keys(tables).filter((name) => JSON.stringify(tables[name]).includes(text));
}

test('a forgotten job leaves no trace but its linkage and selection, and other jobs stay', async () => {
  const refuse = ({ identifier }) => (identifier?.[0].value === 'Observation/o1-0' ? 'No.' : undefined);
  const ferry = harness({ target: { refuse } });
  const job = await ferry.transfer(request);
  expect(job.retryQueue).toBe('kept');
  await ferry.db.undoSteps.add({ jobId: job.id, items: [] });
  const other = await ferry.preview(requestFor(records(1)));

  await keep(ferry).forgetJob(job.id, false);
  expect(await tablesWith(ferry, job.id)).toEqual(['selections']);
  expect(await ferry.press('start', other)).toMatchObject({ state: 'done', tally: { created: 0 } });
  expect((await ferry.preview(request)).preview.totals.create).toBe(1);
});

test('a discarded preview leaves no row in any table, and a started job cannot be discarded', async () => {
  const ferry = harness();
  ferry.source.seed(records(2));
  const previews = [
    await ferry.preview(request),
    await ferry.preview({ query: 'Observation' }),
    await ferry.preview({ query: 'Nothing' }),
    await ferry.press('cancel', await ferry.preview(request)),
  ];
  expect(previews.map(({ state }) => state)).toEqual(['planned', 'planned', 'failed', 'cancelled']);
  const done = await ferry.transfer(request);
  for (const { id } of [...previews, ...previews, done]) await ferry.engine.discard(id);
  for (const { id } of previews) expect(await tablesWith(ferry, id)).toEqual([]);
  expect(await ferry.engine.jobs()).toEqual([done]);
});

test('forgetting its linkage makes other plans stale, and leaves that of other jobs', async () => {
  const ferry = harness();
  await ferry.transfer(requestFor(records(1)));
  const job = await ferry.transfer(request);
  const planned = await ferry.preview(request);
  const chunks = await ferry.db.linkage.count();
  await keep(ferry).forgetJob(job.id, true);
  expect(await ferry.db.linkage.count()).toBe(chunks + 1);
  expect((await ferry.press('start', planned)).tally.created).toBe(4);
});

test("forgetting a job's linkage promises as many new copies as a later run makes", async () => {
  const ferry = harness();
  const about = (active) => under('ward', [resource('Patient/a', { active }), resource('Patient/b')]);
  const promised = async ({ id }) => (await keep(ferry).looseEnds(id)).soleCopies;
  const first = await ferry.transfer(about(false));
  const skipping = await ferry.transfer(about(false));
  expect([await promised(first), await promised(skipping)]).toEqual([2, 0]);
  const updating = await ferry.transfer(about(true));
  const undone = await ferry.press('undo', await ferry.transfer(under('other', [resource('Patient/c')])));
  expect([await promised(first), await promised(updating), await promised(undone)]).toEqual([1, 0, 0]);

  for (const { id } of [skipping, first]) await keep(ferry).forgetJob(id, true);
  expect((await ferry.preview(about(true))).preview.totals.create).toBe(1);
});

test.each(['forgetEverything', 'restore'])(
  'a job that waits for a sign-in is not "at work" for %s',
  async (action) => {
    const [ferry, other] = [harness(), harness()];
    await other.transfer(request);
    const { file } = await keep(other).backUp('long enough', 'long enough');
    ferry.browser.keyring = { grant: () => 'The sign-in has expired.' };
    const id = await ferry.engine.preview({
      source: { url: SOURCE, search: ['Patient'] },
      target: { url: TARGET },
    });
    await expect.poll(async () => (await ferry.engine.job(id)).signIn).toBeDefined();
    expect(ferry.browser.locks.size).toBe(1);

    await keep(ferry)[action](file, 'long enough');
    const states = (await ferry.engine.jobs()).map(({ state }) => state);
    expect(states).toEqual(action === 'restore' ? ['paused', 'done'] : []);
  },
);

test('nothing attaches to a stranger whom the forgotten job wrote over a copy', async () => {
  const ferry = harness();
  await ferry.transfer({ ...under('first', [resource('Patient/a')]), idMode: 'kept' });
  const job = await overwrite(ferry, 'Patient/a');
  expect(ferry.target.dump().get('Patient/a')).toContain('stranger');

  await keep(ferry).forgetJob(job.id, true);
  const later = await ferry.preview(
    under('first', [resource('Observation/o', { subject: to('Patient/a') })]),
  );
  expect(later.preview.totals).toMatchObject({ create: 0, hold: 1 });
});

test('a copy that the forgotten job moved to another patient is not skipped as unchanged', async () => {
  const ferry = harness();
  const about = (patient) =>
    under('ward', [
      resource('Patient/a'),
      resource('Patient/b'),
      resource('Observation/o', { subject: to(patient) }),
    ]);
  await ferry.transfer(about('Patient/a'));
  const job = await ferry.transfer(about('Patient/b'));
  expect(job.tally.updated).toBe(1);
  await keep(ferry).forgetJob(job.id, true);
  expect((await ferry.preview(about('Patient/a'))).preview.totals).toMatchObject({ skip: 2, conflict: 1 });
});

test('what a cancelled job had on its way stays unknown', async () => {
  const ferry = harness();
  const { job, commit } = await interrupt(ferry, request);
  await commit();
  await expect(keep(ferry).forgetJob(job.id, false)).rejects.toThrow(/not ended/);
  ferry.browser.keyring = { grant: () => 'The sign-in has expired.' };
  expect((await ferry.press('cancel', job)).state).toBe('cancelled');
  ferry.browser.keyring = undefined;
  expect(await keep(ferry).looseEnds(job.id)).toMatchObject({
    inFlight: 9,
    receipts: [...ferry.target.dump().keys()].filter((address) => address.startsWith('Basic/')),
  });

  await keep(ferry).forgetJob(job.id, false);
  expect([await tablesWith(ferry, job.id), await tablesWith(ferry, 'Patient/p0')]).toEqual([
    ['selections'],
    [],
  ]);
  expect([...(await keep(ferry).storageOverview()).unsettled]).toEqual([[TARGET, 9]]);
  expect((await ferry.preview(request)).preview.totals).toMatchObject({ create: 0, conflict: 9 });
});

test('while a job writes, only what it does not rely on can be forgotten', async () => {
  const ferry = harness();
  const done = await ferry.transfer(requestFor(records(1)));
  const [sent, released] = [gate(), gate()];
  ferry.target.onTransaction(1, (forward) => (sent.open(), released.opened.then(() => forward())));
  const running = await ferry.preview(request);
  await ferry.engine.start(running.id);
  await sent.opened;

  const before = await stored(ferry);
  await expect(keep(ferry).forgetEverything()).rejects.toThrow(/at work/);
  await expect(keep(ferry).forgetJob(running.id, false)).rejects.toThrow(/at work/);
  await expect(keep(ferry).forgetJob(done.id, true)).rejects.toThrow(/at work/);
  expect(await stored(ferry)).toEqual(before);
  await keep(ferry).forgetJob(done.id, false);
  released.open();
  await ferry.settled(running);
  expect(await writesOf(ferry, request)).toEqual([]);
});

test('forgetting everything empties storage and drops downloads', async () => {
  const ferry = harness();
  const zip = await ferry.transfer({
    ...request,
    download: { layout: 'ndjson', format: 'json', release: 'R4' },
  });
  expect(await ferry.engine.archive(zip.id)).toBeDefined();
  await ferry.transfer(request);
  await ferry.preview(request);
  expect(await keep(ferry).storageOverview()).toMatchObject({ jobs: 3, unfinished: 1 });

  await keep(ferry).forgetEverything();
  expect(Object.values((await stored(ferry)).tables).flatMap(({ rows }) => rows)).toEqual([]);
  expect(await ferry.engine.archive(zip.id)).toBeUndefined();
});
