// What the engine relies on in a store, whichever host brings it.
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { findLinkageKey } from '../../src/lib/engine/store/checks';
import { deleteEverything } from '../../src/lib/engine/store/ending';
import { checkpoint, updateLane } from '../../src/lib/engine/store/checkpoint';
import { saveProgress } from '../../src/lib/engine/store/journal';
import {
  adoptLinkageKey,
  clearUnknown,
  findLinkage,
  findLinkageAt,
  linkageRevision,
  linkageSince,
  linkedTargets,
  readLinkageFromJobOn,
} from '../../src/lib/engine/store/linkage';
import { indexLinkage } from '../../src/lib/engine/store/linkage-index';
import { addWanted } from '../../src/lib/engine/store/selections';
import { rowsOf, TABLE_NAMES } from '../../src/lib/engine/store/store';
import { addWithdrawal, withdrawalAt } from '../../src/lib/engine/store/withdrawals';
import { times } from '../support/resources';
import { hashFor, linkageRow, newStorage, STORE_KINDS, watchStore } from '../support/stores';

const KEY = new Uint8Array(32).fill(7);
const [A, B] = ['https://a.test/fhir', 'https://b.test/fhir'];
const jobOn = (target, id = 'job') => ({ id, target });

describe.each(STORE_KINDS)('the %s store', (kind) => {
  let storage, store;
  beforeEach(async () => {
    storage = newStorage(kind);
    store = await storage.connect();
  });
  afterEach(() => storage.dispose());

  it('gives back copies of what was put, with maps, sets and bytes', async () => {
    const plan = {
      jobId: 'a',
      targets: new Map([['x', 'y']]),
      retried: new Set([1]),
      marks: KEY,
      none: undefined,
    };
    await store.plans.put(plan);
    const read = await store.plans.get('a');
    expect(read).toEqual(plan);
    read.retried.add(2);
    expect(await store.plans.getMany(['b', 'a'])).toEqual([undefined, plan]);
    await store.bodies.put({ jobId: 'a', index: 0, items: ['Fähre \u{1f6a2}', '\ud800', ''] });
    expect((await store.bodies.get(['a', 0])).items).toEqual(['Fähre \u{1f6a2}', '\ud800', '']);
  });

  it('lists keys in order, by index and from the end', async () => {
    for (const index of [10, 2, 0, 1])
      for (const jobId of ['ab', 'a']) await store.bodies.put({ jobId, index, items: [] });
    const keys = (indexes) => indexes.map((index) => ['a', index]);
    expect(await store.bodies.keys({ jobId: 'a' })).toEqual(keys([0, 1, 2, 10]));
    expect(await store.bodies.keys({ jobId: 'a' }, 2)).toEqual(keys([2, 10]));
    expect(await store.bodies.keys(undefined, 1)).toEqual([['ab', 10]]);
    expect(await store.bodies.keys({ jobId: '' })).toEqual([]);
  });

  it('moves a replaced row in its indexes, and never gives an id twice', async () => {
    const row = { jobId: 'a', stage: 'plan', kind: 'warning', items: [] };
    for (let count = 0; count < 3; count++) await store.findings.put({ ...row });
    await store.findings.put({ ...row, id: 2, stage: 'write' });
    await store.findings.delete([3, 99]);
    await store.findings.put({ ...row });
    expect(await store.findings.keys({ jobId: 'a', stage: 'plan' })).toEqual([1, 4]);
    expect(await store.findings.keys({ jobId: 'a', kind: 'warning' })).toEqual([1, 2, 4]);
    expect((await store.findings.get(4)).id).toBe(4);
  });

  it('shows a transaction its own changes, and keeps none of them if it fails', async () => {
    for (const index of [0, 1]) await store.bodies.put({ jobId: 'a', index, items: ['old'] });
    const before = await storage.dump();
    const failing = store.writeWithStaging(async (inside) => {
      await inside.bodies.delete([['a', 1]]);
      await inside.write((nested) => nested.targets.put({ base: A }));
      await inside.bodies.put({ jobId: 'a', index: 0, items: ['new'] });
      expect(await inside.bodies.keys({ jobId: 'a' }, 1)).toEqual([['a', 0]]);
      expect(await rowsOf(inside.bodies)).toEqual([{ jobId: 'a', index: 0, items: ['new'] }]);
      throw new Error('Stop.');
    });
    await expect(failing).rejects.toThrow('Stop.');
    expect(await storage.dump()).toEqual(before);
  });

  it('runs transactions as if one after another, however long they go on', async () => {
    const add = () =>
      store.write(async ({ targets }) => {
        const { count = 0 } = (await targets.get(A)) ?? {};
        for (let hops = 0; hops < 300; hops++) await undefined;
        await targets.put({ base: A, count: count + 1 });
      });
    await Promise.all(times(10, add));
    expect((await store.targets.get(A)).count).toBe(10);
    const keys = await Promise.all(times(3, (n) => adoptLinkageKey(store, new Uint8Array(32).fill(n))));
    expect(new Set(keys.map(String)).size).toBe(1);
  });

  it('checkpoints all or nothing, and once', async () => {
    const lane = { jobId: 'job', target: A, token: 'job-0-0' };
    await store.lanes.put(lane);
    await updateLane(store, lane, { intent: { id: 'first', method: {}, items: [] } });
    const result = { rows: [linkageRow(1)], outcomes: [{ node: 0, status: 'created' }] };
    const watch = ({ table }) => {
      if (table === 'outcomes') throw new Error('No room.');
    };
    const before = await storage.dump();
    await expect(checkpoint(watchStore(store, { watch }), lane, result)).rejects.toThrow('No room.');
    expect(await storage.dump()).toEqual(before);

    await Promise.all(times(2, () => checkpoint(store, { ...lane }, result)));
    expect([await store.linkage.keys(), await store.outcomes.keys()].map(({ length }) => length)).toEqual([
      1, 1,
    ]);
    expect((await store.lanes.get(lane.token)).intent).toBeUndefined();
  });

  it('stores the changes of lanes that wait in one transaction, in their order', async () => {
    const lanes = times(3, (n) => ({ jobId: 'job', target: A, token: `job-0-${n}` }));
    for (const lane of lanes) await store.lanes.put(lane);
    const intent = (id) => ({ intent: { id, method: {}, items: [] } });
    let writes = 0;
    const counted = { ...store, write: (work) => (writes++, store.write(work)) };
    await Promise.all(lanes.map((lane) => updateLane(counted, lane, intent('first'))));
    await Promise.all([
      ...lanes.map((lane, n) => checkpoint(counted, lane, { rows: [linkageRow(n)] })),
      updateLane(counted, { ...lanes[1] }, intent('second')),
    ]);
    expect(writes).toBe(2);
    expect((await rowsOf(store.lanes)).map((lane) => lane.intent?.id)).toEqual([
      undefined,
      'second',
      undefined,
    ]);
    expect((await rowsOf(store.linkage)).flatMap(({ items }) => items)).toEqual(
      times(3, (n) => linkageRow(n)),
    );
  });

  it('finds linkage by hash and by reference, in the index and after it, as the index grows', async () => {
    const expected = new Map();
    let count = 0;
    for (const [round, size] of [1, 90, 3, 400, 40, 1000, 7].entries()) {
      const rows = [
        ...times(size, () => linkageRow(count++)),
        linkageRow(0, { reference: `Patient/moved-${round}` }),
      ];
      await saveProgress(store, jobOn(A), { rows });
      await saveProgress(store, jobOn(B), {
        rows: [linkageRow(1, { reference: 'Patient/elsewhere' })],
        unknown: [hashFor(2)],
      });
      for (const row of rows) expected.set(row.hash, row);
      for (const isIndexed of [false, true]) {
        if (isIndexed) await indexLinkage(store);
        const found = await findLinkage(store, A, times(count + 5, hashFor));
        expect(found).toEqual({ rows: expected, unknown: new Set() });
        for (const n of [0, count >> 1, count - 1])
          expect([...(await findLinkage(store, A, [hashFor(n)])).rows.values()]).toEqual([
            expected.get(hashFor(n)),
          ]);
      }
    }
    await saveProgress(store, jobOn(A), { rows: [linkageRow(9999, { reference: 'Patient/5' })] });
    const at = await findLinkageAt(store, A, [
      'Patient/0',
      'Patient/moved-6',
      'Patient/5',
      'Patient/elsewhere',
    ]);
    expect(Object.fromEntries([...at].map(([place, rows]) => [place, rows.map(({ hash }) => hash)]))).toEqual(
      {
        'Patient/moved-6': [hashFor(0)],
        'Patient/5': [hashFor(5), hashFor(9999)],
      },
    );
    expect((await findLinkage(store, B, [hashFor(2)])).unknown.size).toBe(1);
    await clearUnknown(store, 'job');
    expect((await findLinkage(store, B, [hashFor(2)])).unknown.size).toBe(0);
    expect(await linkedTargets(store)).toEqual([A, B]);
  });

  it('takes a lost page of the index for damage, not for a lack of linkage', async () => {
    await saveProgress(store, jobOn(A), { rows: [linkageRow(1)] });
    await indexLinkage(store);
    await store.linkageIndex.delete([1]);
    await expect(findLinkage(store, A, [hashFor(1)])).rejects.toThrow(/damaged/);
  });

  it('tells what other jobs have recorded for a target since a revision', async () => {
    const [own, other] = [jobOn(A, 'own'), jobOn(A, 'other')];
    await saveProgress(store, other, { rows: [linkageRow(0)] });
    const revision = await linkageRevision(store, A, 'own');
    for (let n = 1; n < 20; n++)
      await saveProgress(store, n % 2 ? own : jobOn(B, 'third'), { rows: [linkageRow(n)] });
    expect([await linkageRevision(store, A, 'own'), await linkageSince(store, own, revision)]).toEqual([
      revision,
      [],
    ]);
    for (let n = 20; n < 40; n++) await saveProgress(store, n % 2 ? own : other, { rows: [linkageRow(n)] });
    expect(await linkageRevision(store, A, 'own')).not.toBe(revision);
    const since = await linkageSince(store, own, revision);
    expect(since.map(({ items }) => items[0].hash)).toEqual(times(10, (n) => hashFor(20 + 2 * n)));
  });

  it("reads back as far as a job's first write, and no further", async () => {
    const rowOf = (year) => linkageRow(year, { written: { updated: `${year}-01-01T00:00:00Z` } });
    for (const [id, year] of [
      ['old', 2001],
      ['near', 2010],
      ['own', 2011],
      ['later', 2012],
    ])
      await saveProgress(store, jobOn(A, id), { rows: [rowOf(year)] });
    const from = async (id, rows = []) => {
      const job = { ...jobOn(A, id), firstWrite: Date.parse('2009') };
      await readLinkageFromJobOn(store, job, (row) => rows.push(row));
      return rows;
    };
    expect(await from('own')).toEqual([2012, 2011, 2010].map(rowOf));
    expect(await from('without linkage')).toHaveLength(4);
  });

  it('fails a read that meets a damaged row, which salvage still gives', async () => {
    await store.jobs.put({ id: 'broken', createdAt: 1 });
    await expect(store.jobs.get('broken')).rejects.toThrow(/damaged: a job/);
    expect(await store.salvage(['jobs'], ({ jobs }) => rowsOf(jobs))).toEqual([
      { id: 'broken', createdAt: 1 },
    ]);
    await saveProgress(store, jobOn(A), { rows: [linkageRow(1)] });
    await expect(findLinkageKey(store)).rejects.toThrow(/key of its linkage is missing/);

    const reopened = await storage.connect();
    expect((await reopened.findFault()).kind).toBe('damaged');
    await deleteEverything(reopened, ['broken']);
    expect([await reopened.findFault(), await reopened.jobs.keys()]).toEqual([undefined, []]);
  });

  it('keeps withdrawals and selections by target, and takes neither without its key nor damaged', async () => {
    const row = { at: 1, hashes: [hashFor(1)] };
    for (const target of [A, B]) {
      await addWithdrawal(store, withdrawalAt(row, target));
      await addWanted(store, { target, recipeKey: 's1', keys: [target] });
    }
    await store.linkage.delete(await store.linkage.keys());
    await expect(findLinkageKey(store)).rejects.toThrow('key of its linkage is missing');
    expect(await rowsOf(store.withdrawals, { target: B })).toEqual([withdrawalAt(row, B)]);
    expect((await rowsOf(store.selections, { target: B })).flatMap(({ items }) => items)).toEqual([
      [B, 'kept'],
    ]);
    await store.withdrawals.put({ ...withdrawalAt(row, B), hashes: ['cut'] });
    await expect(rowsOf(store.withdrawals, { target: B })).rejects.toThrow('list of the withdrawn');
  });

  it('forgets everything', async () => {
    await adoptLinkageKey(store, KEY);
    await addWithdrawal(store, withdrawalAt({ at: 1, hashes: [hashFor(1)] }, A));
    await addWanted(store, { target: A, recipeKey: 's1', keys: ['ab'] });
    await saveProgress(store, jobOn(A), { rows: [linkageRow(1)] });
    await indexLinkage(store);
    await store.files.put({ jobId: 'a', items: [{ name: 'a', content: new Blob(['{}']) }] });
    expect(await (await store.files.get('a')).items[0].content.text()).toBe('{}');
    await deleteEverything(store, []);
    for (const name of TABLE_NAMES) expect(await store[name].keys()).toEqual([]);
  });
});
