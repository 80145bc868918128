import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { records, resource, to } from '../../../../tests/support/resources';
import { gate, hang } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const SYNC = { source: { search: ['Patient', 'Observation'] }, options: { sync: true } };
const observation = (id, elements) =>
  resource(`Observation/${id}`, { subject: to('Patient/p0'), ...elements });

async function copied({ recipe = SYNC, data = records(3), prepare, ...options } = {}) {
  const ferry = harness(options);
  ferry.source.seed(data);
  prepare?.(ferry);
  const first = await ferry.run(recipe);
  expect([first.state, first.reading]).toEqual(['done', undefined]);
  return { ferry, data, first };
}

/** Lets `change` alter each history bundle of a server. */
function alterHistories(server, change) {
  server.intercept = async (call, forward) => {
    if (!/fhir\/\w+\/_history/.test(call.url)) return forward();
    const bundle = await (await forward({ url: call.url.replace('page=x', '_offset=') })).json();
    return Response.json(JSON.parse(JSON.stringify(bundle, change)));
  };
}

const withoutCounts = (key, value) =>
  key === 'total' ? undefined : key === 'url' ? value.replace('_offset=', 'page=x') : value;

describe('a later run', () => {
  it.each([
    ['totals', {}],
    ['offsets', { source: { profile: 'hapi' }, target: { behaviour: { quirks: ['uncounted-history'] } } }],
    [
      'searches',
      { prepare: ({ source, target }) => [source, target].map((one) => alterHistories(one, withoutCounts)) },
    ],
  ])('reads nothing that is unchanged, and finds a late write, counting by %s', async (_, options) => {
    const { ferry } = await copied({ data: records(3, 10), ...options });
    // A count by search is trusted once the overlap has passed.
    const shift = (time) => ferry.source.shiftClock(time);
    shift(400_000);
    await ferry.run(SYNC);
    ferry.source.calls.length = ferry.target.calls.length = 0;
    const unchanged = await ferry.run(SYNC);
    expect([unchanged.reading, unchanged.preview.totals]).toMatchObject([
      { kind: 'changes', unread: 34 },
      { skip: 34, pulledIn: 1 },
    ]);
    const calls = [...ferry.source.calls, ...ferry.target.calls].map(({ url }) => url);
    // The one search is for an id that nothing has, and shows that the target lets Ferry in.
    expect(calls.filter((url) => !/metadata|Basic|_count=1(&|$)/.test(url))).toEqual([
      expect.stringMatching(/^http:\/\/target.test\/fhir\/Patient\?_id=[\da-f-]{36}$/),
    ]);

    shift(-520_000);
    ferry.source.seed([observation('late')]);
    shift(520_000);
    const late = await ferry.run(SYNC);
    expect([late.reading.kind, late.tally.created]).toEqual(['changes', 1]);
  });

  it('marks a type in a few requests, however much was written just before', async () => {
    const { ferry } = await copied({ data: records(3, 100), source: { profile: 'hapi' } });
    expect(ferry.source.calls.filter(({ url }) => url.includes('Observation/_history'))).toHaveLength(6);
  });

  it('has its marks although the source never answers a count', async () => {
    const prepare = ({ source }) =>
      (source.intercept = ({ url }, forward) =>
        /_lastUpdated.*_summary=count/.test(url) ? hang() : forward());
    const { ferry } = await copied({ source: { profile: 'hapi' }, prepare });
    expect(ferry.browser.time).toBeLessThan(10_000);
    expect((await ferry.run(SYNC)).reading.kind).toBe('changes');
  });

  it('finds the first resource of a type on a source that has counted its history as empty', async () => {
    const { ferry } = await copied({ data: records(3, 0), source: { profile: 'hapi' } });
    ferry.source.seed([observation('first')]);
    const later = await ferry.run(SYNC);
    expect([later.reading.kind, marksOn(ferry.target)]).toEqual([
      'changes',
      expect.arrayContaining(['Observation/first']),
    ]);
  });

  it.each([
    ['at once in a short overlap', 3, [1, 0]],
    ['when a long overlap has passed', 10, [0, 1]],
  ])('finds a late second write that no search counts, %s', async (_, each, expected) => {
    const prepare = ({ source }) => alterHistories(source, withoutCounts);
    const { ferry } = await copied({ data: records(3, each), prepare });
    ferry.source.shiftClock(60_000);
    ferry.source.seed([observation('top')]);
    await ferry.run(SYNC);
    ferry.source.shiftClock(-30_000);
    ferry.source.seed([observation('o0-0', { status: 'final' })]);
    const updated = [];
    for (const time of [30_000, 400_000]) {
      ferry.source.shiftClock(time);
      updated.push((await ferry.run(SYNC)).tally.updated);
    }
    expect(updated).toEqual(expected);
  });

  it('reads the whole overlap where nothing counts it', async () => {
    const { ferry } = await copied({
      source: { behaviour: { quirks: ['ignores-last-updated'] } },
      prepare: ({ source }) => alterHistories(source, withoutCounts),
    });
    ferry.source.shiftClock(-120_000);
    ferry.source.seed([observation('o0-0', { status: 'final' })]);
    const job = await ferry.run(SYNC);
    expect([job.reading.kind, job.tally.updated]).toEqual(['changes', 1]);
  });

  it('reads only what has changed, with what that refers to', async () => {
    const { ferry, data } = await copied();
    const [edited, added] = [observation('o0-0', { status: 'final' }), observation('new')];
    ferry.source.seed([edited, added]);
    ferry.source.remove('Observation/o2-2');
    const job = await ferry.run(SYNC);
    expect([job.reading.kind, job.collected, job.removal.deleted]).toEqual(['changes', 4, 1]);
    ferry.expectOnTarget([edited, added, ...data.filter(({ id }) => !['o0-0', 'o2-2'].includes(id))]);
    expect((await ferry.plan(SYNC)).reading).toMatchObject({ kind: 'changes', unread: 13 });
  });

  it("goes by the changes despite the target's own traffic, another recipe, and a preview that was never started", async () => {
    const { ferry } = await copied();
    ferry.target.seed([resource('Patient/own'), resource('Patient/gone')]);
    ferry.target.remove('Patient/gone');
    ferry.source.seed([resource('Practitioner/dr'), observation('new')]);
    await ferry.run({ source: { search: ['Practitioner'] } });
    await ferry.press('cancel', await ferry.plan(SYNC));
    const job = await ferry.run(SYNC);
    expect([job.reading.kind, job.tally.created]).toEqual(['changes', 1]);
  });

  const backdated =
    (minutes) =>
    ({ source }) => {
      source.shiftClock(-minutes * 60_000);
      source.seed([observation('new')]);
    };
  const refill = ({ source }) => [source.wipe(), source.seed([...records(3), observation('new')])];
  const add = ({ source }) => source.seed([observation('new')]);
  const timeless = (key, value) => (/^last(Updated|Modified)$/.test(key) ? undefined : value);
  it.each([
    [/clock has gone back/, {}, backdated(60)],
    [/times long past/, {}, (ferry) => [backdated(60)(ferry), ferry.source.shiftClock(3_600_000)]],
    [
      /counts 10 matches/,
      { profile: 'hapi' },
      (ferry) => [backdated(60)(ferry), ferry.source.shiftClock(3_600_000)],
    ],
    [/as after a wipe/, {}, refill],
    [/gives no times/, {}, (ferry) => [add(ferry), alterHistories(ferry.source, timeless)]],
    [/source offers no history/, { behaviour: { history: 'instance' } }, add],
    [
      /ignores _since/,
      { behaviour: { quirks: ['ignores-history-since'] } },
      (ferry) => [backdated(60)(ferry), ferry.source.shiftClock(3_600_000)],
    ],
    [
      /deleted on the target/,
      {},
      (ferry) => [add(ferry), ferry.target.remove(byMark(ferry.target).get('Observation/o1-1').address)],
    ],
    [/target's history .* wipe/, {}, (ferry) => [add(ferry), ferry.target.wipe()]],
    [/You asked/, {}, add, { options: { full: true } }],
    [/differ from the last run/, {}, add, { transforms: [{ tag: { system: 'urn:x', code: 'y' } }] }],
  ])('compares in full, and says %s', async (reason, source, change, more = {}) => {
    const { ferry } = await copied({ source });
    change(ferry);
    const job = await ferry.run({ ...SYNC, ...more });
    expect(job.reading).toEqual({ kind: 'full', reason: expect.stringMatching(reason) });
    expect(marksOn(ferry.target)).toEqual([...ferry.source.dump().keys()].sort());
  });

  it('does not pass a change that searches do not show yet', async () => {
    const { ferry } = await copied({ source: { behaviour: { searchLag: 100 } } });
    await ferry.source.edit('Observation/o0-0', { status: 'final' });
    expect((await ferry.run(SYNC)).reading.reason).toMatch(/ahead of its searches/);
    for (let turn = 0; turn < 100; turn++)
      await ferry.source.handle(new Request(`${ferry.source.base}/Patient/p0`));
    expect((await ferry.run(SYNC)).tally.updated).toBe(1);
  });

  it('reads again what the last run left owed', async () => {
    let refuses = true;
    const { ferry } = await copied({
      target: { refuse: ({ status }) => (refuses && status ? 'No.' : undefined) },
    });
    ferry.source.seed([observation('new', { status: 'final' })]);
    expect((await ferry.run(SYNC)).state).toBe('done-with-errors');
    refuses = false;
    expect((await ferry.run(SYNC)).tally.created).toBe(1);
  });

  it('compares in full after all if the target is wiped after its preview', async () => {
    const { ferry, data } = await copied();
    const planned = await ferry.plan(SYNC);
    ferry.target.wipe();
    expect(await ferry.press('start', planned)).toMatchObject({ state: 'done', reading: { kind: 'full' } });
    ferry.expectOnTarget(data);
  });

  it('finds what changed while the last run was interrupted', async () => {
    const ferry = harness();
    ferry.source.seed(records(3));
    const reached = gate();
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('Organization') ? (reached.open(), new Promise(() => {})) : forward();
    void ferry.plan(SYNC);
    await reached.opened;
    const [job] = await ferry.engine.jobs();
    ferry.reopen();
    ferry.source.intercept = (_, forward) => forward();
    ferry.source.seed([observation('new')]);
    await ferry.press('start', await ferry.press('resume', job));
    expect((await ferry.run(SYNC)).reading.kind).toBe('changes');
    ferry.expectOnTarget([...records(3), observation('new')]);
  });

  it('copies again what an undo has deleted', async () => {
    const { ferry, data, first } = await copied();
    await ferry.run(SYNC);
    await ferry.press('undo', first);
    await ferry.run(SYNC);
    ferry.expectOnTarget(data);
  });
});

it("keeps one record for a recipe, which names nothing of the source's", async () => {
  const { ferry } = await copied();
  const { store } = ferry;
  const rows = async () => store.selections.getMany(await store.selections.keys());
  ferry.source.seed([observation('new')]);
  const before = await rows();
  await ferry.press('cancel', await ferry.plan(SYNC));
  expect(await rows()).toEqual(before);
  await ferry.run(SYNC);
  await ferry.run(SYNC);
  expect(await rows()).toHaveLength(2);
  expect(JSON.stringify(await rows())).not.toMatch(/o\d-\d|clinic|p0/);
});
