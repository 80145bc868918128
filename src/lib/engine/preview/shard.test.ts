import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser } from '../../../../tests/support/keeping';
import { bundle, resource, times, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { clinic, KEY, oneOfEach, tangledClinic } from '../../../../tests/support/shards';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { reporter } from '../report/report';
import { shardOf } from '../sources/shard';

const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;
const typesOf = (data) => [...new Set(data.map(({ resourceType }) => resourceType))];
const reportOf = async (ferry, { id }) =>
  JSON.parse(await (await reporter(ferry.environment, ferry.engine).report(id, 'json')).text());
const versionsOn = (target) => new Set([...byMark(target).values()].map(({ meta }) => meta.versionId));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Even an update that changes nothing makes a version. */
const VERSIONS_ALL = { behaviour: { noOpVersions: true } };

const SOURCES = {
  files: (data) => ({ files: { a: bundle(data) }, source: { dataSet: 'clinic' } }),
  searches: (data) => ({ source: { search: typesOf(data) } }),
  'an export': () => ({ source: { search: ['$export'] } }),
  'a cohort': () => ({ source: { cohort: ['Patient'] } }),
};

/** Each on a storage of its own, between the same two servers. */
async function shards(count, data, recipe, options = {}) {
  const first = harness(options);
  first.source.seed(data);
  const all = times(count, (n) => {
    const ferry = n === 0 ? first : otherBrowser(first, options);
    const own = (more = {}) => {
      const { selection, ...rest } = { ...recipe, ...more };
      return { ...rest, selection: { shard: { index: n + 1, count }, ...selection } };
    };
    return Object.assign(ferry, { own, copy: (more) => ferry.run(own(more)) });
  });
  for (const { engine } of all) await engine.shareKey(KEY);
  return all;
}

async function inTurn(all, more) {
  const jobs = [];
  for (const ferry of all) jobs.push(await ferry.copy(more));
  expect(jobs.map(({ state, error }) => [state, error])).toEqual(all.map(() => ['done', undefined]));
  return jobs;
}

/** What one job without a shard leaves on a target, by its ids. */
async function unsharded(data, recipe) {
  const ferry = harness();
  ferry.source.seed(data);
  await ferry.engine.shareKey(KEY);
  expect((await ferry.run({ ...recipe, options: { ids: 'derived' } })).state).toBe('done');
  return contentOf(ferry.target);
}

function contentOf(target) {
  const withoutStamp = (key, value) => (['versionId', 'lastUpdated'].includes(key) ? undefined : value);
  return Object.fromEntries(
    [...target.dump()].map(([address, text]) => [address, JSON.parse(text, withoutStamp)]),
  );
}

it('keeps each patient in their shard, whatever the release and the source', () => {
  const names = ['1', 'Patient/1', 'https://a.example/fhir/Patient/1', 'set "x" Patient/1'];
  expect(names.map((name) => shardOf(name, 1000))).toEqual(names.map(() => 24));
  const uuid = '0a1b2c3d-0000-4000-8000-000000000001';
  for (const name of [`uuid Patient/${uuid}`, `Patient/${uuid.toUpperCase()}`])
    expect(shardOf(name, 1000)).toBe(71);
});

describe.each(Object.entries(SOURCES))('from %s', (kind, recipeOf) => {
  const data = tangledClinic(24);

  it('shards in turn leave what one job does, and write nothing twice', async () => {
    const all = await shards(4, data, recipeOf(data), { entries: 20, target: VERSIONS_ALL });
    const jobs = await inTurn(all);
    const [{ target }] = all;
    expect(Object.keys(contentOf(target)).sort()).toEqual(
      Object.keys(await unsharded(data, recipeOf(data))).sort(),
    );
    expect(versionsOn(target)).toEqual(new Set(['1']));
    const reports = await Promise.all(jobs.map((job, n) => reportOf(all[n], job)));
    expect(sum(reports.map(({ counts }) => counts.total.created))).toBe(target.dump().size);
    expect(reports.map(({ counts }) => counts.total.updated)).toEqual([0, 0, 0, 0]);
    expect(reports[3].counts.total.skipped).toBeGreaterThan(0);
    for (const [n, { shard }] of reports.entries()) {
      const patients = times(24, (p) => shardOf(`p${p}`, 4)).filter((one) => one === n + 1).length;
      expect(shard).toMatchObject({
        index: n + 1,
        count: 4,
        patients,
        leftToOthers: { patients: 24 - patients },
      });
      expect((await all[n].press('verify', jobs[n])).verification.result).toBe('match');
    }
    for (const { tally } of await inTurn(all)) expect(tally).toMatchObject({ created: 0, updated: 0 });
  });

  it('shards at once leave what one job does', async () => {
    const all = await shards(4, data, recipeOf(data), { entries: 20 });
    const jobs = await Promise.all(all.map((ferry) => ferry.copy()));
    expect(jobs.map(({ state }) => state)).toEqual(all.map(() => 'done'));
    expect(contentOf(all[0].target)).toEqual(await unsharded(data, recipeOf(data)));
    expect(versionsOn(all[0].target)).toEqual(new Set(['1']));
  });

  it('one shard copies the records of its patients, and no more', async () => {
    const data = clinic(40);
    const [, ferry] = await shards(4, data, recipeOf(data));
    const job = await ferry.copy();
    const own = times(40, (p) => p).filter((p) => shardOf(`p${p}`, 4) === 2);
    const marks = marksOn(ferry.target);
    const record = (p) => [`Patient/p${p}`, ...times(3, (o) => `Observation/o${p}-${o}`)];
    expect(marks.filter((mark) => /^(Pat|Obs)/.test(mark))).toEqual(own.flatMap(record).sort());
    expect(marks).toEqual(expect.arrayContaining(own.map((p) => `Specimen/s${p}`)));
    if (kind !== 'files') expect(job.collected).toBeLessThan(data.length / 2);
    const asked = ferry.source.calls.flatMap(({ url }) => /Patient\/p(\d+)\/(\$|%24)ev/.exec(url)?.[1] ?? []);
    expect(new Set(asked.map(Number))).toEqual(new Set(kind === 'a cohort' ? own : []));
  });
});

it('the parts cover any input exactly, each whole by itself', async () => {
  const types = ['Patient', 'Patient', 'Observation', 'Specimen', 'Practitioner', 'Group', 'Basic'];
  const item = fc.record({
    type: fc.constantFrom(...types),
    subject: fc.option(fc.nat()),
    links: fc.array(fc.nat(), { maxLength: 2 }),
  });
  const property = fc.asyncProperty(
    fc.array(item, { minLength: 6, maxLength: 24 }),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom('files', 'searches'),
    async (items, count, kind) => {
      const at = (n) => to(`${items[n % items.length].type}/r${n % items.length}`);
      const data = items.map(({ type, subject, links }, n) =>
        resource(`${type}/r${n}`, {
          ...(type === 'Observation' && subject !== null && { subject: at(subject) }),
          ...(links.length > 0 && {
            extension: links.map((one) => ({ url: 'urn:x', valueReference: at(one) })),
          }),
        }),
      );
      const [all, written] = [await shards(count, data, SOURCES[kind](data)), new Set()];
      let patients = 0;
      for (const ferry of all) {
        // The sandbox refuses a reference that leads nowhere.
        ferry.target.wipe();
        patients += (await inTurn([ferry]))[0].shardCounts.patients;
        for (const mark of marksOn(ferry.target)) written.add(mark);
      }
      expect([...written].sort()).toEqual(data.map(addressOf).sort());
      expect(patients).toBe(items.filter(({ type }) => type === 'Patient').length);
      await inTurn(all);
      all[0].expectOnTarget(data);
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 20 });
}, 60_000);

describe('whose a resource is', () => {
  const [a, b] = oneOfEach(2);
  const data = [
    resource(`Patient/${a}`),
    resource(`Patient/${b}`),
    resource('Coverage/c', { subscriber: to(`Patient/${a}`), beneficiary: to(`Patient/${b}`) }),
  ];

  it.each(['files', 'searches'])('goes by its subject, in %s', async (kind) => {
    const [first, second] = await shards(2, data, SOURCES[kind](data));
    await first.copy();
    expect(marksOn(first.target)).toEqual([`Patient/${a}`]);
    expect((await second.copy()).shardCounts.borrowed).toBe(1);
    first.expectOnTarget(data);
  });

  it('goes in files by what it refers to, and by what refers to it', async () => {
    const parts = times(8, (n) => [
      resource(`Observation/o${n}`, { subject: to(`Patient/${b}`), specimen: to(`Specimen/s${n}`) }),
      resource(`Specimen/s${n}`),
      resource(`Provenance/v${n}`, { target: [to(`Observation/o${n}`)] }),
    ]).flat();
    const [first] = await shards(2, [], SOURCES.files([...data, ...parts]));
    expect((await first.copy()).shardCounts.leftToOthers).toEqual({ patients: 1, resources: 26 });
    expect(marksOn(first.target)).toEqual([`Patient/${a}`]);
  });
});

describe('a race for what is shared', () => {
  const data = clinic(12);

  /** The first shard's first write waits until the second shard has ended. */
  async function race(answer, options) {
    const [first, second] = await shards(2, data, SOURCES.files(data), options);
    const [sent, ended] = [gate(), gate()];
    first.target.onTransaction(1, async (forward) => (sent.open(), await ended.opened, answer(forward)));
    const running = first.copy();
    await sent.opened;
    expect((await second.copy()).state).toBe('done');
    ended.open();
    return { first, job: await running };
  }

  it.each([409, 412, 500, 400])('is lost with a %i, and the rest is written as before', async (status) => {
    const { first, job } = await race(() => outcome(status, 'another transaction was first'));
    expect([job.state, job.method.isAtomic]).toEqual(['done', true]);
    first.expectOnTarget(data);
    expect(versionsOn(first.target)).toEqual(new Set(['1']));
  });

  it('leaves a cycle closed where transactions do not roll back', async () => {
    const target = { behaviour: { transactions: 'as-batch' } };
    const { first, job } = await race((forward) => forward(), { target });
    expect([job.state, job.method.isAtomic]).toEqual(['done', false]);
    first.expectOnTarget(data);
  });
});

describe('running again', () => {
  const data = clinic(12);
  const recipe = SOURCES.searches(data);

  it.each([true, false])('goes on after a kill, with its storage: %s', async (hasStorage) => {
    const [first, second] = await shards(2, data, recipe, { entries: 10 });
    const killed = gate();
    first.target.onTransaction(2, async (forward) => (await forward(), killed.open(), new Promise(() => {})));
    const job = await first.plan(first.own());
    await first.engine.start(job.id);
    await killed.opened;
    first.reopen();
    await inTurn([second]);
    const again = hasStorage ? first : otherBrowser(first);
    await again.engine.shareKey(KEY);
    expect((await (hasStorage ? first.press('resume', job) : again.run(first.own()))).state).toBe('done');
    // Only the lost storage knew the scratch resource.
    for (const address of hasStorage ? [] : first.target.dump().keys())
      if (address.startsWith('Basic/'))
        await first.target.handle(new Request(`${TARGET}/${address}`, { method: 'DELETE' }));
    first.expectOnTarget(data);
    expect(versionsOn(first.target)).toEqual(new Set(['1']));
  });

  it('updates what is shared once, though all have planned that', async () => {
    const all = await shards(3, data, recipe, { target: VERSIONS_ALL });
    await inTurn(all);
    await all[0].source.edit('Organization/a', { name: 'New' });
    const planned = await Promise.all(all.map((ferry) => ferry.plan(ferry.own())));
    const jobs = await Promise.all(all.map((ferry, n) => ferry.press('start', planned[n])));
    expect(jobs.map(({ state }) => state)).toEqual(['done', 'done', 'done']);
    expect(byMark(all[0].target).get('Organization/a')).toMatchObject({
      name: 'New',
      meta: { versionId: '2' },
    });
    for (const { tally } of await inTurn(all)) expect(tally.updated).toBe(0);
  });

  it('mends a change of the source between two shards', async () => {
    const [first, second] = await shards(2, data, recipe);
    await first.copy();
    await first.source.edit('Organization/a', { name: 'New' });
    const job = await second.copy();
    expect(job.state).toBe('done-with-errors');
    expect((await second.list(job, 'refused')).join()).toContain('run the other shards again');
    await inTurn([first, second]);
    first.expectOnTarget(data.map((one) => (one.id === 'a' ? { ...one, name: 'New' } : one)));
  });

  it('without a shard on the same storage, copies the rest', async () => {
    const [ferry] = await shards(2, data, recipe);
    await ferry.copy();
    await ferry.copy();
    const job = await ferry.run({ ...recipe, options: { ids: 'derived', sync: true } });
    expect(job.state).toBe('done');
    ferry.expectOnTarget(data);
  });

  it('as a sync on the merged backups, deletes what has left', async () => {
    const all = await shards(3, data, recipe);
    await inTurn(all);
    const ferry = otherBrowser(all[0]);
    for (const one of all) await keep(ferry).restore((await keep(one).backUp(KEY, KEY)).file, KEY);
    await ferry.source.handle(new Request(`${SOURCE}/Observation/o3-1`, { method: 'DELETE' }));
    const job = await ferry.run({ ...recipe, options: { sync: true } });
    expect([job.state, job.tally.created, job.tally.updated]).toEqual(['done', 0, 0]);
    all[0].expectOnTarget(data.filter(({ id }) => id !== 'o3-1'));
  });
});

describe('an undo', () => {
  const data = clinic(12);

  it.each([0, 1])('of shard %i leaves all that the other needs', async (undone) => {
    const all = await shards(2, data, SOURCES.files(data));
    const jobs = await inTurn(all);
    expect((await all[undone].press('undo', jobs[undone])).undo.updated).toBe(0);
    const kept = 1 - undone;
    expect((await all[kept].press('verify', jobs[kept])).verification.result).toBe('match');
    expect(marksOn(all[0].target).filter((mark) => mark.startsWith('Patient'))).toHaveLength(
      jobs[kept].shardCounts.patients,
    );
    expect(versionsOn(all[0].target)).toEqual(new Set(['1']));
    for (const n of [kept, undone]) await all[n].press('undo', jobs[n]);
    expect(marksOn(all[0].target)).toEqual([]);
  });

  it("of what it wrote for another's patient is mended by running the other again", async () => {
    const [a, b] = oneOfEach(2);
    const data = [
      resource(`Patient/${a}`, { link: [{ other: to(`Patient/${b}`) }] }),
      resource(`Patient/${b}`),
    ];
    const all = await shards(2, data, SOURCES.files(data));
    const [job] = await inTurn(all);
    expect(job.shardCounts.borrowed).toBe(1);
    await all[0].press('undo', job);
    await inTurn([all[1]]);
    expect(marksOn(all[0].target)).toEqual([`Patient/${b}`]);
  });
});

describe('with other options', () => {
  const data = tangledClinic(12).map((one, n) =>
    one.resourceType === 'Patient'
      ? { ...one, name: [{ family: `Zebulon${n}x` }], birthDate: '1970-03-04' }
      : one,
  );

  it.each([
    ['a limit on files', { ...SOURCES.files(data), selection: { limit: 30 } }],
    ['a fixture', { ...SOURCES['a cohort'](), selection: { perType: 1 } }],
    ['an exclusion', { ...SOURCES.searches(data), selection: { exclude: ['Patient/p1'] } }],
    ['a part of a cohort', { source: { cohort: ['Patient?_id=p0,p1,p2,p7'] } }],
    ['a cohort and a search', { source: { cohort: ['Patient/p0'], search: ['Medication', 'Coverage'] } }],
    ["a Group's export", { source: { search: ['Group/g/$export'] } }],
    ['pseudonyms', { ...SOURCES['a cohort'](), transforms: [{ deidentify: 'pseudonymize' }] }],
  ])('%s gives what it does without shards', async (_, recipe) => {
    const all = await shards(3, data, recipe);
    await inTurn(all);
    expect(contentOf(all[0].target)).toEqual(await unsharded(data, recipe));
  });

  it('a withdrawal on each storage removes a patient whom several shards refer to', async () => {
    const data = tangledClinic(12);
    const all = await shards(3, data, SOURCES.searches(data));
    await inTurn(all);
    for (const ferry of [...all, ...all]) await ferry.run({ withdraw: ['p2'] });
    const others = data.filter(({ id }) => !/^[pso]2/.test(id)).map(addressOf);
    expect(marksOn(all[0].target)).toEqual(others.sort());
    for (const ferry of all) await ferry.copy();
    expect(marksOn(all[0].target)).toEqual(others.sort());
  });

  it('a withdrawal on each storage keeps the patient out', async () => {
    const data = clinic(12);
    const all = await shards(2, data, SOURCES.searches(data));
    for (const ferry of all) await ferry.run({ withdraw: ['p3'] });
    await inTurn(all);
    all[0].expectOnTarget(data.filter(({ id }) => !/^[pso]3/.test(id)));
  });
});

describe('is refused before anything is written', () => {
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

  it('another key, where the history lists only the newest version', async () => {
    const [first, second] = await shards(2, data, recipe);
    first.target.intercept = second.target.intercept = async ({ url }, forward) => {
      const reply = await forward();
      if (!reply.ok || !/Basic\/[^/]+\/_history$/.test(url)) return reply;
      const bundle = await reply.json();
      return Response.json({ ...bundle, entry: bundle.entry.slice(0, 1) }, { headers: reply.headers });
    };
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
