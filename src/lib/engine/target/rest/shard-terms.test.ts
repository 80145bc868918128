import { describe, expect, it } from 'vitest';
import { TARGET } from '../../../../../tests/support/harness';
import { otherBrowser } from '../../../../../tests/support/keeping';
import { bundle, resource, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { inTurn, shards, SOURCES, typesOf } from '../../../../../tests/support/shard-storages';
import { clinic, KEY, oneOfEach } from '../../../../../tests/support/shards';
import { marksOn } from '../../../../../tests/support/target-graph';

describe('a shard is refused before anything is written', () => {
  const data = clinic(8);
  const recipe = SOURCES.searches(data);

  it.each([
    [{ selection: { shard: { index: 0, count: 4 } } }, /from 1\/4 to 4\/4.*JOB_COMPLETION_INDEX/],
    [{ selection: { shard: { index: 5, count: 4 } } }, /no shard 5\/4/],
    [{ selection: { shard: { index: 1, count: 0 } } }, /from 1 to 10,000/],
    [{ selection: { limit: 5 } }, /no limit/],
    [{ options: { sync: true } }, /cannot sync/],
    [{ options: { match: true } }, /target's own/],
    [{ options: { reset: true } }, /cannot reset/],
    [{ options: { ids: 'kept' } }, /derived ids/],
    [{ options: { ids: 'assigned' } }, /derived ids/],
    [{ target: { zip: 'a.zip', layout: 'put' } }, /no files/],
    [{ target: { url: TARGET, import: 'auto' } }, /\$import/],
    [{ transforms: [{ deidentify: 'safe-harbor' }] }, /safe-harbor/],
    [{ transforms: [{ shift: { toToday: 'newest' } }] }, /shift to today/],
    [{ source: {}, withdraw: ['p1'] }, /withdraws nobody/],
  ])('%j', async (more, message) => {
    const [ferry] = await shards(2, [], recipe);
    await expect(ferry.plan(ferry.own(more))).rejects.toThrow(message);
  });

  it('matching that is chosen in the preview', async () => {
    const [ferry] = await shards(2, data, recipe);
    await expect(ferry.press('decide', await ferry.plan(ferry.own()), { match: true })).rejects.toThrow(
      /own/,
    );
  });

  it('a short key, and a key for a storage that uses another', async () => {
    const ferry = otherBrowser((await shards(2, data, recipe))[0]);
    await expect(ferry.engine.shareKey('secret')).rejects.toThrow(/at least 32/);
    await ferry.run(recipe);
    await expect(ferry.engine.shareKey(KEY)).rejects.toThrow(/under another key/);
  });

  it("a storage's own key where the target has no history to check it by, until the shared one is given", async () => {
    const [first] = await shards(2, data, recipe);
    const ferry = otherBrowser(first);
    first.target.intercept = ({ url }, forward) =>
      url.includes('_history') ? outcome(400, 'no') : forward();
    const job = await ferry.run(first.own());
    expect([job.state, marksOn(first.target)]).toEqual(['failed', []]);
    expect(job.error).toMatch(/the shared key.*under Options/);
    await ferry.engine.shareKey(KEY);
    expect((await ferry.run(first.own())).state).toBe('done');
  });

  it.each([
    ['key', `${KEY}!`, 2, /had another key/],
    ['count', KEY, 3, /was one of 2, and this is one of 3/],
  ])(
    'another %s, at the preview or at the start, until the copy has a new name',
    async (_, key, count, message) => {
      const [first] = await shards(2, data, recipe);
      const [ferry, own] = [otherBrowser(first), { ...recipe, selection: { shard: { index: 2, count } } }];
      await ferry.engine.shareKey(key);
      const planned = await ferry.plan(own);
      await first.copy();
      const before = first.target.dump();
      for (const job of [await ferry.press('start', planned), await ferry.plan(own)])
        expect(job).toMatchObject({ state: 'failed', error: expect.stringMatching(message) });
      expect(first.target.dump()).toEqual(before);
      expect((await ferry.run({ ...own, name: 'second' })).state).toBe('done');
    },
  );

  const pseudonyms = { transforms: [{ deidentify: 'pseudonymize' }] };
  it.each([
    ['another search', {}, { source: { search: ['Patient'] } }, /other searches/],
    ['an exclusion', {}, { selection: { exclude: ['Patient/p1'] } }, /other searches/],
    [
      'other files',
      { files: { a: bundle(data.slice(0, 12)) }, source: {} },
      { files: { a: bundle(data) }, source: {} },
      /other files/,
    ],
    ['a shift', {}, { transforms: [{ shift: { amount: 3, unit: 'days' } }] }, /other transforms/],
    ['no de-identification', pseudonyms, {}, /other transforms/],
  ])('%s, until the copy has a new name', async (_, ofFirst, ofSecond, message) => {
    const [first, second] = await shards(2, data, recipe);
    await inTurn([first], ofFirst);
    const before = first.target.dump();
    expect(await second.plan(second.own(ofSecond))).toMatchObject({
      state: 'failed',
      error: expect.stringMatching(message),
    });
    expect(first.target.dump()).toEqual(before);
    await inTurn([second], { ...ofSecond, name: 'second' });
  });

  it('but not the same searches in another order, or another answer to a preview', async () => {
    const [first, second] = await shards(2, data, recipe);
    await inTurn([first]);
    await inTurn([second], {
      source: { search: typesOf(data).toReversed() },
      selection: { exclude: [], examples: false },
      options: { unresolved: 'unlink' },
    });
    first.expectOnTarget(data);
  });

  it('later files without a name, also in a shard that has never seen the first, until they join those', async () => {
    const patient = (id) => resource(`Patient/${id}`, { managingOrganization: to('Organization/a') });
    const later = [resource('Organization/a'), ...oneOfEach(2).map(patient)];
    const [first, second] = await shards(2, [], { source: {} });
    await inTurn([first, second], { files: { a: bundle(later.slice(0, 2)) } });
    const files = { a: bundle(later) };
    expect((await second.plan(second.own({ files }))).error).toMatch(/other files/);
    const [{ dataSet }] = (await first.plan(first.own({ files }))).earlierDrops;
    await inTurn([second, first], { files, options: { joins: [dataSet] } });
    first.expectOnTarget(later);
  });

  it('another key, on a target that keeps the count of a history', async () => {
    const [first, second] = await shards(2, data, recipe, { target: { profile: 'hapi' } });
    await first.copy();
    await second.engine.shareKey(`${KEY}!`);
    expect((await second.plan(second.own())).error).toMatch(/had another key/);
  });

  it('one of two keys that begin at once', async () => {
    const all = await shards(2, data, recipe);
    await all[1].engine.shareKey(`${KEY}!`);
    const planned = await Promise.all(all.map((ferry) => ferry.plan(ferry.own())));
    const jobs = await Promise.all(all.map((ferry, n) => ferry.press('start', planned[n])));
    expect(jobs.map(({ state }) => state).sort()).toEqual(['done', 'failed']);
    expect(marksOn(all[0].target)).toContain('Organization/a');
  });

  it('a target that takes no client ids', async () => {
    const [ferry] = await shards(2, data, recipe, { target: { profile: 'medplum' } });
    const job = await ferry.copy();
    expect([job.state, marksOn(ferry.target)]).toEqual(['failed', []]);
    expect(job.error).toMatch(/without a shard/);
  });
});

it('warns where the target has no history to check the terms by', async () => {
  const [ferry] = await shards(2, clinic(8), SOURCES.files(clinic(8)));
  ferry.target.intercept = ({ url }, forward) => (url.includes('_history') ? outcome(400, 'no') : forward());
  const job = await ferry.copy();
  expect([job.state, ...(await ferry.list(job, 'warning'))]).toEqual([
    'done',
    expect.stringMatching(/same key/),
  ]);
  expect(marksOn(ferry.target)).toContain('Organization/a');
});
