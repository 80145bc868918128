import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { harness, SOURCE } from '../../../../tests/support/harness';
import { keep, stored } from '../../../../tests/support/keeping';
import { bundle, records, resource, to, uuid } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';
import { PROFILES } from '../../../../tools/sandbox/index';

const ALL = { search: ['Patient', 'Observation'] };
const copy = (source = ALL, options = {}) => ({ source, options });
const sync = (source = ALL, options = {}) => ({ source, options: { sync: true, ...options } });
const addressOf = ({ resourceType, id }) => `${resourceType}/${id}`;

/** A source of four patients with three Observations each, in pages of five, which has been copied once. */
async function copied({ recipe = copy(), data = records(4), source, ...options } = {}) {
  const ferry = harness({ source: { pageSize: 5, ...source }, ...options });
  ferry.source.seed(data);
  const first = await ferry.run(recipe);
  expect(first.state).toBe('done');
  const at = (mark) => byMark(ferry.target).get(mark).address;
  const remove = (pattern) => {
    for (const one of data.toReversed())
      if (pattern.test(addressOf(one))) ferry.source.remove(addressOf(one));
    return data.filter((one) => !pattern.test(addressOf(one)));
  };
  return { ferry, data, first, at, remove };
}

describe('a sync', () => {
  it.each(Object.keys(PROFILES))('deletes what a plain copy only counts, on %s', async (profile) => {
    const { ferry, data, at, remove } = await copied({ target: { profile, behaviour: { alterations: [] } } });
    const rest = remove(/[po]0/);
    const plain = await ferry.run(copy());
    expect([plain.state, plain.preview.departures]).toMatchObject(['done', { count: 4, deletions: 0 }]);
    ferry.expectOnTarget(data);

    const gone = ['Patient/p0', 'Observation/o0-0', 'Observation/o0-1', 'Observation/o0-2'].map(at).sort();
    const planned = await ferry.plan(sync());
    const subjects = async (kind) =>
      (await ferry.list(planned, kind)).map((line) => line.split(':')[0]).sort();
    expect(await subjects('deletion')).toEqual(gone);
    const job = await ferry.press('start', planned);
    expect([job.state, job.removal.deleted, await subjects('deleted')]).toEqual(['done', 4, gone]);
    ferry.expectOnTarget(rest);
    expect((await ferry.plan(sync())).preview.departures).toBeUndefined();
  });

  it('deletes what no longer matches, and what was there only for that, and copies it again on its return', async () => {
    const final = { search: ['Observation?status=final'] };
    const data = records(3, 1).map((one) => (one.subject ? { ...one, status: 'final' } : one));
    const { ferry } = await copied({ recipe: copy(final), data });
    await ferry.source.edit('Observation/o1-0', { status: 'cancelled' });
    await ferry.run(sync(final));
    ferry.expectOnTarget(data.filter(({ id }) => !/[po]1/.test(id)));
    await ferry.source.edit('Observation/o1-0', { status: 'final' });
    await ferry.run(sync(final));
    ferry.expectOnTarget(data);
  });

  it('updates a referrer before it deletes what that referred to', async () => {
    const { ferry, data } = await copied();
    for (let p = 0; p < 4; p++) await ferry.source.edit(`Patient/p${p}`, { managingOrganization: undefined });
    expect((await ferry.run(sync())).state).toBe('done');
    ferry.expectOnTarget(data.slice(1).map((one) => ({ ...one, managingOrganization: undefined })));
  });

  it('leaves what was edited or is referred to, and what those lead to, and says so', async () => {
    const { ferry, at, remove } = await copied({
      data: records(8, 1),
      target: { behaviour: { integrity: false } },
    });
    await ferry.target.edit(at('Observation/o0-0'), { status: 'amended' });
    const extension = [{ url: 'https://example.org/e', valueReference: to(at('Observation/o1-0')) }];
    ferry.target.seed([resource('Flag/own', { extension })]);
    const staying = ['Patient/p0', 'Observation/o0-0', 'Patient/p1', 'Observation/o1-0'];
    const rest = remove(/[po][012]/);
    const job = await ferry.run(sync());
    expect(marksOn(ferry.target)).toEqual([...rest.map(addressOf), ...staying, 'Flag/own'].sort());
    const named = (await ferry.list(job, 'not-deleted')).map((line) => line.split(':')[0]);
    expect([job.state, named.sort()]).toEqual(['done-with-errors', staying.map(at).sort()]);
  });

  it('sees a referrer that is older than the last update of the copy', async () => {
    const { ferry, at, remove } = await copied({ target: { behaviour: { integrity: false } } });
    ferry.target.seed([resource('Flag/own', { subject: to(at('Observation/o0-0')) })]);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
    onTestFinished(() => vi.useRealTimers());
    await ferry.source.edit('Observation/o0-0', { status: 'amended' });
    await ferry.run(copy());
    remove(/o0-0/);
    await ferry.run(sync());
    expect(marksOn(ferry.target)).toContain('Observation/o0-0');
  });

  it("leaves another recipe's copies, and its own while another wants them", async () => {
    const data = records(6, 1).map((one) => (one.subject ? { ...one, status: 'final' } : one));
    const [final, ofFirst] = [
      { search: ['Observation?status=final'] },
      { search: ['Observation?subject=Patient/p0'] },
    ];
    const { ferry } = await copied({ recipe: copy(final), data });
    ferry.source.seed([resource('Practitioner/other')]);
    await ferry.run(copy({ search: ['Practitioner'] }));
    await ferry.source.edit('Observation/o0-0', { status: 'cancelled' });
    const planned = await ferry.plan(sync(final));
    expect(planned.preview.departures.deletions).toBe(2);
    await ferry.run(copy(ofFirst));
    await ferry.press('start', planned);
    const all = [...data.map(addressOf), 'Practitioner/other'].sort();
    expect(marksOn(ferry.target)).toEqual(all);

    ferry.source.remove('Observation/o0-0');
    await ferry.run(sync(ofFirst));
    expect(marksOn(ferry.target)).toEqual(all);
    await ferry.run(sync(final));
    expect(marksOn(ferry.target)).toEqual(all.filter((mark) => !/[po]0/.test(mark)));
  });

  it('follows an edited selection only under a name', async () => {
    const { ferry, data } = await copied({ recipe: { ...copy(), name: 'ward' } });
    const patients = { search: ['Patient'] };
    await ferry.run({ ...sync(patients, { maxDeletePercent: 100 }), name: 'other' });
    ferry.expectOnTarget(data);
    await ferry.run({ ...sync(patients, { maxDeletePercent: 100 }), name: 'ward' });
    ferry.expectOnTarget(data.filter(({ subject }) => !subject));
  });

  it('waits for the user after a wipe of the source', async () => {
    const { ferry, data } = await copied();
    ferry.source.wipe();
    const planned = await ferry.plan(sync());
    await expect(ferry.press('start', planned)).rejects.toThrow(
      /17 of its recipe's 17 copies.*more than 50%/,
    );
    await expect(ferry.press('start', planned, 16)).rejects.toThrow(/more than 50%/);
    ferry.expectOnTarget(data);
    await ferry.press('start', planned, 17);
    ferry.expectOnTarget([]);
  });

  const refuse = (pattern, reply) => (ferry) =>
    (ferry.source.intercept = (call, forward) => (pattern.test(call.url) ? reply(forward) : forward()));
  const changeBundle = (change) => async (forward) => Response.json(change(await (await forward()).json()));
  const suppressed = {
    resourceType: 'OperationOutcome',
    issue: [{ severity: 'warning', code: 'suppressed' }],
  };
  it.each([
    ['one search is refused', refuse(/Observation\?/, () => outcome(403, 'No')), {}],
    [
      'the source counts more than it sends',
      refuse(
        /Observation\?/,
        changeBundle((one) => ({ ...one, total: 99 })),
      ),
      {},
    ],
    [
      'the source says that it left some out',
      refuse(
        /Observation\?/,
        changeBundle((one) => ({
          ...one,
          entry: [...(one.entry ?? []), { resource: suppressed, search: { mode: 'outcome' } }],
        })),
      ),
      {},
    ],
    ['there is a limit', () => {}, { selection: { limit: 14 } }],
  ])('deletes nothing where %s', async (_, disturb, more) => {
    const { ferry, data, remove } = await copied();
    remove(/o0-0/);
    disturb(ferry);
    const job = await ferry.run({ ...sync(ALL, { full: true }), ...more });
    expect([job.state, job.preview.departures.doubt]).toEqual([
      'done-with-errors',
      expect.stringMatching(/incomplete/),
    ]);
    ferry.expectOnTarget(data);
  });

  it('deletes the record of a patient whom a line names and the source has deleted', async () => {
    const lines = { search: [0, 1, 2, 3].map((p) => `Patient/p${p}/$everything`) };
    const { ferry, remove } = await copied({ recipe: copy(lines) });
    const rest = remove(/[po]0/);
    await ferry.run(sync(lines));
    ferry.expectOnTarget(rest);
  });

  it('says how to go on where the target cannot be searched', async () => {
    const { ferry, data, remove } = await copied();
    const rest = remove(/o0-0/);
    ferry.target.intercept = (call, forward) =>
      /\/Encounter\?/.test(call.url) ? outcome(403, 'No') : forward();
    const job = await ferry.run(sync());
    expect([job.state, await ferry.list(job, 'not-deleted')]).toEqual([
      'done-with-errors',
      [expect.stringMatching(/could not search/)],
    ]);
    ferry.expectOnTarget(data);
    await ferry.run(sync(ALL, { referrerSearch: 'where-possible' }));
    ferry.expectOnTarget(rest);
  });

  it("takes what it deletes out of Ferry's own Provenance, which an undo still knows", async () => {
    const { ferry, first, remove } = await copied({ recipe: copy(ALL, { provenance: true }) });
    remove(/[po]0/);
    expect((await ferry.run(sync())).removal).toMatchObject({ deleted: 4, left: 0 });
    const held = [...ferry.target.dump().values()].map((text) => JSON.parse(text));
    const targets = held.find(({ target }) => target).target.map(({ reference }) => reference);
    expect(targets.sort()).toEqual(
      held
        .filter(({ target }) => !target)
        .map(addressOf)
        .sort(),
    );
    await ferry.press('undo', first);
    ferry.expectOnTarget([]);
  });

  it('counts a deletion whose reply the closed tab never got', async () => {
    const { ferry, remove } = await copied({ entries: 2 });
    const [rest, sent] = [remove(/[po]0/), gate()];
    ferry.target.intercept = async (call, forward) =>
      call.body?.includes('"DELETE"')
        ? forward().then(() => (sent.open(), new Promise(() => {})))
        : forward();
    const planned = await ferry.plan(sync());
    await ferry.engine.start(planned.id);
    await sent.opened;
    ferry.target.intercept = (_, forward) => forward();
    ferry.reopen();
    const job = await ferry.press('resume', planned);
    expect([job.state, job.removal.deleted, job.findings.deleted]).toEqual(['done', 4, 4]);
    ferry.expectOnTarget(rest);
  });

  it('knows its copies after their jobs are forgotten, and those whose rows name no maker', async () => {
    const { ferry, first, remove } = await copied();
    const before = await stored(ferry);
    await keep(ferry).forgetJob(first.id, false);
    const rest = remove(/o0-0/);
    expect((await ferry.plan(sync())).preview.departures.deletions).toBe(1);

    await ferry.putBack(before);
    const { store } = ferry.engine.environment;
    await store.jobs.put({ ...(await store.jobs.get(first.id)), recipeKey: undefined });
    await store.selections.delete(await store.selections.keys());
    for (const chunk of await store.linkage.getMany(await store.linkage.keys()))
      await store.linkage.put({ ...chunk, items: chunk.items.map((row) => ({ ...row, madeBy: undefined })) });
    await ferry.run(sync());
    ferry.expectOnTarget(rest);
  });
});

describe('a sync from files', () => {
  const deleting = (url, fullUrl) => ({ fullUrl, request: { method: 'DELETE', url } });
  const run = (ferry, items, { dataSet, name, options = { sync: true } } = {}) =>
    ferry.run({ files: { a: bundle(items, 'transaction') }, source: { dataSet }, name, options });

  it('runs DELETE entries on copies from files, by plain id, UUID and URL, and deletes nothing else', async () => {
    const ferry = harness();
    const [byUuid, byUrl] = [resource(`Device/${uuid(1)}`), resource('Device/2')];
    const data = [...records(2), byUuid, { fullUrl: `${SOURCE}/Device/2`, resource: byUrl }];
    await run(ferry, data, { dataSet: 'ward' });
    const entries = [
      deleting('Observation/o0-0'),
      deleting(addressOf(byUuid)),
      deleting('Device/2', `${SOURCE}/Device/2`),
      deleting('Observation/1000'),
    ];
    const plain = await run(ferry, entries, { dataSet: 'ward', options: {} });
    expect([plain.preview.departures.count, ferry.target.dump().size]).toEqual([3, 11]);
    const job = await run(ferry, entries, { dataSet: 'ward' });
    ferry.expectOnTarget(records(2).filter(({ id }) => id !== 'o0-0'));
    expect((await ferry.list(job, 'warning')).join()).toMatch(/1 of them name no copy/);
  });

  it("does not take a plain id for another data set's", async () => {
    const ferry = harness();
    await run(ferry, records(2), { dataSet: 'ward' });
    await run(ferry, [deleting('Observation/o0-0')], { dataSet: 'clinic' });
    ferry.expectOnTarget(records(2));
  });

  it('takes absence for deletion only in a named recipe', async () => {
    const ferry = harness();
    await run(ferry, records(3), { dataSet: 'ward', name: 'nightly' });
    await run(ferry, records(1), { dataSet: 'ward' });
    ferry.expectOnTarget(records(3));
    await run(ferry, records(2), { dataSet: 'ward', name: 'nightly' });
    ferry.expectOnTarget(records(2));
  });

  it('never deletes what a conditional PUT found on the target', async () => {
    const ferry = harness();
    const own = resource('Device/own');
    ferry.target.seed([own]);
    const request = { method: 'PUT', url: `Device?identifier=${own.identifier[0].system}|Device/own` };
    await run(ferry, [...records(2), { resource: { ...own, status: 'active' }, request }], {
      dataSet: 'w',
      name: 'n',
    });
    await run(ferry, records(2), { dataSet: 'w', name: 'n' });
    expect(marksOn(ferry.target)).toContain('Device/own');
  });
});
