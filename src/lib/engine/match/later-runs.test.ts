// What a later run costs, in rows and resources read, and that it still notices what it used to.
import { describe, expect, it } from 'vitest';
import { harness, TARGET } from '../../../../tests/support/harness';
import { records, resource, to } from '../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { addWanted, memberKeyOf } from '../store/selections';
import { modify } from '../store/store';

const source = { search: ['Patient', 'Observation'] };
const SYNC = { source, options: { sync: true } };

async function copied(data, options = {}) {
  const ferry = harness({ target: { behaviour: { integrity: false } }, ...options });
  ferry.source.seed(data);
  expect((await ferry.run(SYNC)).state).toBe('done');
  return { ferry, at: (mark) => byMark(ferry.target).get(mark).address };
}

/** Counts the items of the rows that are read, and the Observations that the target sends. */
function meter(ferry) {
  const cost = { selections: 0, linkage: 0, outcomes: 0, whole: 0, stamps: 0, batches: 0 };
  ferry.browser.onRead = ({ table, method, found }) => {
    if (method !== 'keys' && table in cost) for (const row of found) cost[table] += row?.items.length ?? 0;
  };
  ferry.target.intercept = async ({ url, body }, forward) => {
    if (body?.includes('"GET"')) cost.batches++;
    const reply = await forward();
    const sent = (await reply.clone().text()).match(/"resourceType": ?"Observation"/g)?.length ?? 0;
    cost[url.includes('_elements=id') ? 'stamps' : 'whole'] += sent;
    return reply;
  };
  return cost;
}

it('reads for each member no more than it has to, whether nothing, a little or anything may have changed', async () => {
  const data = records(10, 109);
  const { ferry, at } = await copied(data);
  let cost = meter(ferry);
  expect((await ferry.run(SYNC)).preview.totals.skip).toBe(data.length);
  expect(cost).toMatchObject({ selections: 0, linkage: 0, outcomes: 0, stamps: 0 });
  expect(cost.whole).toBeLessThan(10);

  ferry.source.seed([resource('Observation/o1-1', { subject: to('Patient/p1'), status: 'final' })]);
  ferry.source.remove('Observation/o2-2');
  cost = meter(ferry);
  const { reading, tally, removal, preview } = await ferry.run(SYNC);
  expect([reading.kind, tally.updated, removal.deleted]).toEqual(['changes', 1, 1]);
  expect(preview.departures.copies).toBe(data.length);
  expect(cost.selections).toBe(data.length);
  // Only the search for what refers to the deleted copy goes through the target.
  expect(cost.whole).toBeLessThan(data.length + 100);
  expect(cost.batches).toBe(0);

  // Each copy is checked once, and not again at the start.
  const full = { source, options: { sync: true, full: true } };
  cost = meter(ferry);
  expect((await ferry.run(full)).preview.totals.skip).toBe(data.length - 1);
  expect(cost.stamps).toBe(1089);
  expect(cost.whole).toBeLessThan(20);

  const planned = await ferry.plan(full);
  await ferry.target.handle(new Request(`${TARGET}/${at('Observation/o3-3')}`, { method: 'DELETE' }));
  expect((await ferry.press('start', planned)).tally.created).toBe(1);
  expect(marksOn(ferry.target)).toEqual([...ferry.source.dump().keys()].sort());
}, 60_000);

it('takes no member for departed in a run without changes, after more have departed than a record names', async () => {
  const data = records(3);
  const { ferry } = await copied(data);
  await ferry.store.write(({ selections }) =>
    modify(selections, undefined, ({ record }) => delete record?.marks.made),
  );
  const { reading, preview } = await ferry.run(SYNC);
  expect([reading.kind, preview.departures]).toEqual(['changes', undefined]);
  expect(marksOn(ferry.target)).toHaveLength(data.length);
});

describe('a sync that reads only the changes', () => {
  const referrer = (id, reference) => resource(`Observation/${id}`, { derivedFrom: [to(reference)] });
  const write = (ferry, one) => ferry.target.seed([one]);
  it.each([
    ['has been written since the last run', (ferry, address) => write(ferry, referrer('theirs', address))],
    [
      'an earlier run has passed',
      async (ferry, address) => {
        write(ferry, referrer('theirs', address));
        ferry.target.shiftClock(3_600_000);
        ferry.source.seed([resource('Observation/new')]);
        await ferry.run(SYNC);
      },
    ],
    [
      'is an edited copy',
      (ferry, address, at) => ferry.target.edit(at('Observation/o1-0'), { derivedFrom: [to(address)] }),
    ],
    [
      "is a copy with the target's own address from the source",
      async (ferry, address) => {
        ferry.source.seed([referrer('round-trip', `${TARGET}/${address}`)]);
        await ferry.run(SYNC);
      },
    ],
    [
      'is a copy whose update is refused',
      async (ferry, _, __, refusing) => {
        ferry.source.seed([referrer('stuck', 'Observation/o0-0')]);
        await ferry.run(SYNC);
        ferry.source.seed([resource('Observation/stuck', { status: 'final' })]);
        refusing.isOn = true;
      },
    ],
  ])('still sees a referrer that %s', async (_, refer) => {
    const refusing = { isOn: false };
    const refuse = ({ status }) => (refusing.isOn && status === 'final' ? 'No.' : undefined);
    const lax = { behaviour: { integrity: false } };
    const { ferry, at } = await copied(records(3), { source: lax, target: { ...lax, refuse } });
    await refer(ferry, at('Observation/o0-0'), at, refusing);
    for (const gone of ['Observation/o0-0', 'Observation/o2-2']) ferry.source.remove(gone);
    const { reading, state } = await ferry.run(SYNC);
    expect([reading.kind, state]).toEqual(['changes', 'done-with-errors']);
    expect(marksOn(ferry.target)).toContain('Observation/o0-0');
    expect(marksOn(ferry.target)).not.toContain('Observation/o2-2');
  });

  it('still sees a referrer that has left the selection, and stays for the sake of another recipe', async () => {
    const lax = { behaviour: { integrity: false } };
    const { ferry } = await copied(records(3), { source: lax, target: lax });
    ferry.source.seed([{ ...referrer('left', 'Observation/o0-0'), status: 'final' }]);
    await ferry.run(SYNC);
    const recipeKey = 's-another';
    const { linkage } = ferry.store;
    const { hash } = (await linkage.get((await linkage.keys()).at(-1))).items[0];
    await addWanted(ferry.store, { target: TARGET, recipeKey, keys: [memberKeyOf(hash)] });
    for (const gone of ['Observation/left', 'Observation/o0-0']) ferry.source.remove(gone);
    expect((await ferry.run(SYNC)).reading.kind).toBe('changes');
    expect(marksOn(ferry.target)).toEqual(expect.arrayContaining(['Observation/left', 'Observation/o0-0']));
  });
});

it('knows which lines chose a resource that several find', async () => {
  const ferry = harness({ source: { pageSize: 4, maxPageSize: 4 } });
  const final = (id) => resource(`Observation/${id}`, { subject: to('Patient/p0'), status: 'final' });
  ferry.source.seed([...records(3), final('a'), final('b')]);
  const recipe = { source: { search: ['Observation?status=final', 'Observation'] }, options: { sync: true } };
  await ferry.run(recipe);
  ferry.source.seed([{ ...final('a'), status: 'amended' }, final('c')]);
  const { reading, tally, removal } = await ferry.run(recipe);
  expect([reading.kind, tally.updated, tally.created, removal]).toEqual(['changes', 1, 1, undefined]);
});
