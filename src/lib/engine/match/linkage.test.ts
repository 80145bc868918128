import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../tests/support/harness';
import { bundle, records, resource, tangle, to, uuid } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const request = { query: 'Observation' };
const newObservation = resource('Observation/new', { subject: to('Patient/p0') });

async function afterFirstRun(data = records(2, 1), first = request) {
  const ferry = harness();
  ferry.source.seed(data);
  await ferry.transfer(first);
  ferry.target.calls.length = 0;
  return Object.assign(ferry, {
    copyOf: (mark) => byMark(ferry.target).get(mark),
    expectLikeSource: () =>
      ferry.expectOnTarget([...ferry.source.dump().values()].map((text) => JSON.parse(text))),
  });
}

it('writes nothing on a second run, not even a receipt', async () => {
  const ferry = await afterFirstRun(tangle(SOURCE), { query: 'Condition' });
  expect(await ferry.transfer({ query: 'Condition' })).toMatchObject({
    state: 'done',
    preview: { totals: { skip: 12 } },
  });
  expect(ferry.target.writes()).toEqual([]);
});

it('updates what changed, and attaches what is new', async () => {
  const ferry = await afterFirstRun();
  await ferry.source.edit('Patient/p1', { gender: 'other' });
  ferry.source.seed([newObservation]);
  expect(await ferry.transfer(request)).toMatchObject({
    tally: { created: 1, updated: 1 },
    preview: { totals: { skip: 4 } },
  });
  ferry.expectLikeSource();
});

it.each(['before', 'after'])('keeps an edit made on the target %s the preview', async (when) => {
  const ferry = await afterFirstRun();
  const edit = () => ferry.target.edit(ferry.copyOf('Patient/p0').address, { gender: 'female' });
  await ferry.source.edit('Patient/p0', { gender: 'other' });
  ferry.source.seed([newObservation]);
  if (when === 'before') await edit();
  const preview = await ferry.preview(request);
  if (when === 'after') await edit();
  const job = await ferry.press('start', preview);
  expect(await ferry.list(job, 'conflict')).toEqual([
    expect.stringMatching(/^Patient\/p0.*edited on the target/),
  ]);
  expect(ferry.copyOf('Patient/p0').gender).toBe('female');
  expect(ferry.copyOf('Observation/new').subject.reference).toBe(ferry.copyOf('Patient/p0').address);
});

it('keeps an edit made on the target while the update is on its way', async () => {
  const ferry = await afterFirstRun();
  const { address } = ferry.copyOf('Patient/p0');
  await ferry.source.edit('Patient/p0', { gender: 'other' });
  ferry.target.onTransaction(1, (forward) => ferry.target.edit(address, { gender: 'female' }).then(forward));
  expect((await ferry.transfer(request)).tally).toMatchObject({ refused: 1, updated: 0 });
  expect(ferry.copyOf('Patient/p0').gender).toBe('female');
});

it('creates again what was deleted on the target, and points its referrers at it', async () => {
  const ferry = await afterFirstRun();
  ferry.target.remove(ferry.copyOf('Patient/p0').address);
  expect((await ferry.transfer(request)).tally).toMatchObject({ created: 1, updated: 1 });
  ferry.expectLikeSource();
});

it.each([1, 2])(
  'takes nothing for its own after a wipe gave its ids to strangers at version %i',
  async (version) => {
    const ferry = await afterFirstRun();
    const preview = await ferry.preview(request);
    const unrelated = [...ferry.target.dump().keys()].map((address) => resource(address));
    ferry.target.wipe();
    for (let count = 0; count < version; count++) ferry.target.seed(unrelated);
    expect((await ferry.press('start', preview)).tally.created).toBe(5);
    ferry.expectOnTarget([...unrelated, ...records(2, 1)]);
  },
);

it('neither skips nor attaches to a copy that it cannot confirm', async () => {
  const ferry = await afterFirstRun();
  await ferry.target.edit(ferry.copyOf('Patient/p0').address, { active: true });
  ferry.target.intercept = ({ url }, forward) =>
    url.includes('_history') ? outcome(405, 'no history') : forward();
  ferry.source.seed([newObservation]);
  const job = await ferry.transfer(request);
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringMatching(/^Patient\/p0.*cannot confirm/)]);
  expect(ferry.target.writes()).toEqual([]);
});

it.each([true, false])(
  'attaches nothing to the old patient after the source was wiped (fetching: %s)',
  async (fetchMissing) => {
    const ferry = await afterFirstRun();
    const before = marksOn(ferry.target);
    ferry.source.wipe();
    ferry.source.seed([resource('Patient/p0', {}, 'someone else'), newObservation]);
    expect(await ferry.transfer({ ...request, fetchMissing })).toMatchObject({
      state: 'done-with-errors',
      preview: { totals: { hold: 1 } },
    });
    expect(marksOn(ferry.target)).toEqual(before);
  },
);

it('attaches to earlier copies without fetching missing references', async () => {
  const ferry = await afterFirstRun();
  ferry.source.seed([newObservation]);
  expect(
    (await ferry.transfer({ query: 'Observation/new', fetchMissing: false })).preview.totals,
  ).toMatchObject({ create: 1, skip: 0 });
  ferry.expectLikeSource();
});

it.each([
  ['no times', (text) => text.replace(/,"lastModified":"[^"]*"/g, '')],
  ['times of its own', (text) => text.replace(/"lastModified":"\d+/g, '"lastModified":"1999')],
  ['no versions', (text) => text.replace(/,"etag":"W\/\\"\d+\\""|\/_history\/\d+/g, '')],
])('recognises its copies on a target whose replies give %s', async (_, change) => {
  const ferry = harness({ entries: 2 });
  ferry.source.seed(records(2, 1));
  let changes = 0;
  ferry.target.intercept = async ({ body }, forward) => {
    const reply = await forward();
    if (!body || !reply.ok) return reply;
    const text = await reply.text();
    if (change(text) !== text) changes++;
    return new Response(change(text));
  };
  await ferry.transfer(request);
  expect(changes).toBeGreaterThan(0);
  expect((await ferry.preview(request)).preview.totals.skip).toBe(5);
});

it('keeps no content and no source id once a job is done', async () => {
  const ferry = await afterFirstRun(tangle(SOURCE), { query: 'Condition' });
  const stored = JSON.stringify(await Promise.all(ferry.db.tables.map((table) => table.toArray())));
  expect(stored).toContain(ferry.copyOf('Patient/p1').address);
  expect(stored).not.toMatch(/Zoë|test-mark|[A-Z]\w+\/(?:[a-z]+\d|photo)\b/);
});

it('does not update a copy from a stranger that a wiped source has since edited', async () => {
  const ferry = await afterFirstRun();
  ferry.source.wipe();
  ferry.source.seed([resource('Organization/clinic', {}, 'another clinic')]);
  await ferry.source.edit('Organization/clinic', { active: true });
  const job = await ferry.transfer({ query: 'Organization' });
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining("the source's history")]);
  expect(ferry.target.writes()).toEqual([]);
});

it('updates a patient from a file without versions, but not into another person', async () => {
  const ferry = harness();
  const drop = (text, birthDate) =>
    ferry.transfer({
      files: { a: JSON.stringify({ resourceType: 'Patient', id: uuid(1), name: [{ text }], birthDate }) },
    });
  await drop('Ann Ash', '1970');
  expect((await drop('Ann Birch', '1970')).tally.updated).toBe(1);
  expect((await drop('Bob Cedar', '1980')).preview.totals.conflict).toBe(1);
  expect([...ferry.target.dump().values()]).toEqual([expect.stringContaining('Ann Birch')]);
});

it("does not trust a source's id that the target gave to Ferry's copy of someone else", async () => {
  const ferry = await afterFirstRun();
  const { address } = ferry.copyOf('Patient/p0');
  ferry.source.seed([resource(address), resource('Observation/new', { subject: to(address) })]);
  const job = await ferry.transfer({ query: 'Observation/new', fetchMissing: false }, 'trust');
  expect([job.preview.totals.hold, ferry.target.writes()]).toEqual([1, []]);
});

it('keeps an existing row in step when it updates with linkage off', async () => {
  const ferry = await afterFirstRun();
  await ferry.source.edit('Patient/p0', { gender: 'other' });
  await ferry.transfer({ ...request, recordLinkage: false });
  expect((await ferry.preview(request)).preview.totals).toMatchObject({ skip: 5, conflict: 0 });
});

it("does not take an update's time from the reply", async () => {
  const ferry = await afterFirstRun();
  await ferry.source.edit('Patient/p0', { gender: 'other' });
  ferry.target.onTransaction(
    1,
    async (forward) =>
      new Response((await (await forward()).text()).replace(/"lastModified":"\d+/g, '"lastModified":"1999')),
  );
  await ferry.transfer(request);
  expect((await ferry.preview(request)).preview.totals.skip).toBe(5);
});

it("attaches nothing to the earlier copy of what is held back, which may be another patient's", async () => {
  const ferry = harness();
  const visit = (family) => [
    resource('Patient/p', { name: [{ family }] }, family),
    resource('Encounter/e', { subject: to('Patient/p') }),
  ];
  await ferry.transfer({ dataSet: 'ward', files: { a: bundle(visit('Ito')) } });
  const note = resource('Observation/o', { encounter: to('Encounter/e') });
  const job = await ferry.transfer({ dataSet: 'ward', files: { a: bundle([...visit('Okafor'), note]) } });
  expect(job.preview.totals).toMatchObject({ conflict: 1, hold: 2 });
  expect(marksOn(ferry.target)).toEqual(['Encounter/e', 'Ito']);
});
