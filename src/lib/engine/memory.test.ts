// What keeps memory from growing with a job: the scratch file, and storing in parts.
import { tmpdir } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../tests/support/harness';
import { stored } from '../../../tests/support/keeping';
import { bundle, records, tangle, times } from '../../../tests/support/resources';
import { scratchInMemory } from '../../../tests/support/scratch';
import { linkageRow } from '../../../tests/support/stores';
import { Scratch } from '../compact/scratch';
import { scratchIn } from '../hosts/node/scratch';
import { Matched } from './plan/decide';
import { buildNodes } from './plan/nodes';
import { DEFAULT_LIMITS } from './plan/order';
import { buildPlan } from './plan/plan';
import { SummaryTable } from './plan/summary-table';
import { findLinkage } from './store/linkage';
import { indexLinkage } from './store/linkage-index';
import { loadRoster } from './store/roster';
import { rowsOf } from './store/store';

it.each(['a server', 'files'])('plans alike from %s with a scratch file and without', async (kind) => {
  const [ferry, space, resources] = [harness(), scratchInMemory(), [...records(150), ...tangle(SOURCE)]];
  ferry.source.seed(resources);
  const query = [...new Set(resources.map(({ resourceType }) => resourceType))].join('\n');
  const request = kind === 'files' ? { files: { a: bundle(records(150)) } } : { query };
  const planOf = async ({ id: jobId, preview }) => {
    const tables = [ferry.db.transactions, ferry.db.typeIndex];
    return [preview, await Promise.all(tables.map((table) => rowsOf(table, { jobId })))];
  };
  const job = await ferry.preview(request);
  const inMemory = await planOf(job);
  expect(job.preview.totals.create).toBeGreaterThan(600);

  ferry.environment.scratch = space;
  expect(await planOf(await ferry.press('decide', job, {}))).toEqual(inMemory);
  expect(space.reads).toBeGreaterThan(0);
  expect(space.openFiles).toBe(0);
});

it('copies a server through a scratch file', async () => {
  const [ferry, resources] = [harness(), records(200)];
  ferry.environment.scratch = scratchInMemory();
  ferry.source.seed(resources);
  expect((await ferry.transfer({ query: 'Observation' })).state).toBe('done');
  ferry.expectOnTarget(resources);
});

/** Closes the tab as it puts that row of the table, and opens another. */
async function closeAt(ferry, name, row, begin) {
  await new Promise((resolve) => {
    ferry.browser.onStorage = ({ table, grows }) =>
      table === name && grows && --row === 0 && resolve(ferry.close());
    begin().catch(() => undefined);
  });
  ferry.browser.onStorage = undefined;
  ferry.reopen();
}

it.each([
  ['at its preview', ({ engine }, job) => engine.decide(job.id, {}), 'planned'],
  ['as it starts', ({ engine }, job) => engine.start(job.id), 'done'],
])('takes no half-stored plan for a whole one %s', async (_, begin, state) => {
  const [ferry, resources] = [harness({ entries: 2 }), records(20)];
  const job = await ferry.preview({ files: { a: bundle(resources) } });
  // Other linkage makes the plan stale, and is gone again by the time of Resume.
  await ferry.db.linkage.put({ jobId: 'other', target: TARGET, items: [linkageRow(1)] });
  await closeAt(ferry, 'transactions', 30, () => begin(ferry, job));
  await ferry.db.linkage.delete(await ferry.db.linkage.keys({ jobId: 'other' }));
  expect(await ferry.db.typeIndex.keys({ jobId: job.id })).toEqual([]);

  expect((await ferry.press('start', job)).state).toBe('paused');
  expect((await ferry.press('resume', job)).state).toBe(state);
  expect((await ferry.press('start', job)).state).toBe('done');
  ferry.expectOnTarget(resources);
  expect(await loadRoster(ferry.db, job.id)).toHaveLength(20);
});

it.each([1, 2])(
  'writes nothing twice once storage is put back to a half-stored plan of %i entries a transaction',
  async (entries) => {
    const [ferry, resources] = [harness({ entries: 2 }), records(20)];
    const request = { dataSet: 'ward', files: { a: bundle(resources) } };
    const job = await ferry.preview(request);
    await ferry.db.linkage.put({ jobId: 'other', target: TARGET, items: [linkageRow(1)] });
    await ferry.db.targets.put({ base: TARGET, limits: { entries, learnedAt: Date.now() } });
    await closeAt(ferry, 'transactions', 25, () => ferry.engine.start(job.id));
    const dump = await stored(ferry);
    expect((await ferry.press('resume', job)).state).toBe('done');
    await ferry.putBack(dump);

    expect((await ferry.press('resume', job)).tally.unknown).toBe(resources.length);
    expect((await ferry.transfer(request)).tally.created).toBe(0);
    ferry.expectOnTarget(resources);
  },
);

it('lists each of more findings than are stored at once', async () => {
  const ferry = harness();
  const resources = times(2100, (n) => ({ resourceType: 'Patient', id: `p${n}`, colour: 'blue' }));
  const job = await ferry.press('decide', await ferry.preview({ files: { a: bundle(resources) } }), {});
  expect(job.findings['invalid-unknown']).toBe(2100);
  expect(new Set(await ferry.list(job, 'invalid-unknown')).size).toBe(2100);
});

it('finds all linkage after each interruption of its indexing, and indexes nothing twice', async () => {
  const ferry = harness();
  const rows = times(2400, (n) => linkageRow(n));
  const add = async (start, end) => {
    for (; start < end; start += 30)
      await ferry.db.linkage.put({ jobId: 'a', target: TARGET, items: rows.slice(start, start + 30) });
  };
  const countFound = async () =>
    (
      await findLinkage(
        ferry.db,
        TARGET,
        rows.map(({ hash }) => hash),
      )
    ).rows.size;
  await add(0, 600);
  await indexLinkage(ferry.db);
  await add(600, 2400);
  // While the table grows, while it is filled, and just before it says that it is whole.
  for (const row of [5, 40, 31]) {
    await closeAt(ferry, 'linkageIndex', row, () => indexLinkage(ferry.store));
    expect(await countFound()).toBe(rows.length);
  }
  await indexLinkage(ferry.db);
  expect(await countFound()).toBe(rows.length);
  const [header, ...pages] = await rowsOf(ferry.db.linkageIndex);
  expect(header.items).toEqual([80, pages.flatMap(({ items }) => items).length / 2, 29]);
});

it('keeps under 60 bytes of each resource in a plan', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  async function liveBytes() {
    // The memory of typed arrays is freed on another thread, which the next collection waits for.
    for (let round = 0; round < 3; round++) await collectGarbage();
    return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  }
  async function bytesOfPlan(count) {
    const scratch = new Scratch({ ...scratchIn(tmpdir()), cachedBytes: 1 << 17 });
    const [table, before] = [new SummaryTable(scratch), await liveBytes()];
    for (let n = 0; n < count; n++) {
      table.add(summaryOf(n));
      // Reading the command's store need not give the event loop a turn.
      if (n % 200 === 0) await null;
    }
    const options = {
      dataSet: 'a',
      losses: [],
      isResourceType: () => true,
      findCopied: async () => () => false,
    };
    const plan = buildPlan(new Matched((await buildNodes(table, options)).nodes, []), {}, DEFAULT_LIMITS);
    const bytes = (await liveBytes()) - before;
    expect(plan.transactions.at(plan.transactions.length - 1).at(-1).node).toBe(count - 1);
    await scratch.close();
    return bytes;
  }
  // The first run's bytes are mostly compiled code.
  await bytesOfPlan(10_000);
  expect((await bytesOfPlan(60_000)) / 60_000).toBeLessThan(60);
});

/** Records of a hundred resources. */
function summaryOf(n) {
  const [type, id] = [n % 100 === 0 ? 'Patient' : 'Observation', String(n).padStart(36, '0')];
  const patient = `Patient/${String(n - (n % 100)).padStart(36, '0')}`;
  return {
    ...{ type, id, fullUrl: `${SOURCE}/${type}/${id}`, purpose: 'chosen', digest: id.padStart(64, 'f') },
    ...{ stamp: { version: '1', updated: '2024-01-01T00:00:00.000Z' }, dates: ['2020-01-01', '2020-01-02'] },
    ...{ identifiers: [['urn:order', `Müller-${n}`]], matchKeys: [], bytes: 900 + (n % 300) },
    links: type === 'Patient' ? [] : [{ kind: 'reference', text: patient }],
    body: { chunk: Math.floor(n / 200), slot: n % 200 },
  };
}
