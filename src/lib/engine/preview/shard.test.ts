import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { keep, otherBrowser } from '../../../../tests/support/keeping';
import { resource, times, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { inTurn, shards, SOURCES } from '../../../../tests/support/shard-storages';
import { clinic, KEY, oneOfEach, tangledClinic } from '../../../../tests/support/shards';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { describeShard } from '../job/preview-words';
import { reporter } from '../report/report';
import { shardOf } from '../sources/shard';

const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;
const reportOf = async (ferry, { id }) =>
  JSON.parse(await (await reporter(ferry.environment, ferry.engine).report(id, 'json')).text());
const versionsOn = (target) => new Set([...byMark(target).values()].map(({ meta }) => meta.versionId));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Even an update that changes nothing makes a version. */
const VERSIONS_ALL = { behaviour: { noOpVersions: true } };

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

  it('is not said to leave 0 patients, where the search has found only what refers to them', async () => {
    const observations = [a, b, b].map((id, n) =>
      resource(`Observation/o${n}`, { subject: to(`Patient/${id}`) }),
    );
    const patients = [a, b].map((id) => resource(`Patient/${id}`));
    const [first] = await shards(2, [...patients, ...observations], SOURCES.searches(observations));
    const { recipe, shardCounts } = await first.copy();
    expect(describeShard(recipe.selection.shard, shardCounts)).toBe(
      'Shard 1 of 2 has 1 patient. The other shards get 2 resources.',
    );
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

it("does not offer the target's own for what it would double", async () => {
  const data = clinic(2);
  const [ferry] = await shards(1, data, SOURCES.searches(data));
  ferry.target.seed(data.slice(0, 2));
  const doubled = await ferry.list(await ferry.plan(ferry.own()), 'doubled');
  expect(doubled).toEqual(times(2, () => expect.stringMatching(/Only a job without a shard/)));
});
