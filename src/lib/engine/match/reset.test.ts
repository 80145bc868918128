import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, records, resource, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';

const TAG = { system: 'urn:test', code: 'seen' };
const ANNA = { resourceType: 'Patient', id: 'anna', name: [{ family: 'Anna' }], birthDate: '2019-01-02' };
const weight = { resourceType: 'Observation', id: 'w', status: 'final', subject: to('Patient/anna') };

/** `isFresh` gives each run an empty storage, as a runner in CI has. */
function setUp({ isFresh = true, ids, target } = {}) {
  const ferry = harness({ target });
  const addressOf = (mark) =>
    `${byMark(ferry.target).get(mark).resourceType}/${byMark(ferry.target).get(mark).id}`;
  return Object.assign(ferry, {
    addressOf,
    async previewReset(data, options, rest) {
      if (isFresh) await ferry.putBack(undefined);
      const files = { 'set.json': bundle(data) };
      return ferry.plan({
        files,
        source: { dataSet: 'set' },
        options: { reset: true, ids, ...options },
        ...rest,
      });
    },
    reset: async (...given) => ferry.press('start', await ferry.previewReset(...given)),
    held: (address) => JSON.parse(ferry.target.dump().get(address)),
    contents: () =>
      new Map(
        [...ferry.target.dump()].map(([address, text]) => [address, { ...JSON.parse(text), meta: null }]),
      ),
  });
}

const changedBetween = (before, after) =>
  [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => before.get(key) !== after.get(key))
    .sort();

describe.each([
  { ids: 'kept', isFresh: true },
  { ids: 'kept', isFresh: false },
  { ids: undefined, isFresh: true },
  { ids: undefined, isFresh: false },
])('a reset with ids $ids, and fresh storage $isFresh', (settings) => {
  it('loads what is missing, restores what was edited, and touches nothing else', async () => {
    const [ferry, data] = [setUp(settings), records(30, 4)];
    expect((await ferry.reset(data)).state).toBe('done');
    ferry.expectOnTarget(data);
    const [loaded, known] = [ferry.target.dump(), ferry.contents()];
    ferry.target.calls.length = 0;
    expect((await ferry.reset(data)).preview.totals).toMatchObject({ skip: data.length });
    expect(ferry.target.writes().filter(({ body }) => /"(PUT|POST|DELETE)"/.test(body))).toEqual([]);

    const [edited, moved, gone, again, other] = [
      'Patient/p1',
      'Observation/o2-0',
      'Observation/o3-0',
      'Observation/o4-0',
      'Patient/p9',
    ].map(ferry.addressOf);
    await ferry.target.edit(edited, { identifier: [{ value: 'x' }], name: [{ family: 'Else' }] });
    await ferry.target.edit(moved, { subject: to(other) });
    const earlier = ferry.held(again);
    for (const address of [gone, again]) ferry.target.remove(address);
    ferry.target.seed([{ ...earlier, meta: undefined, status: 'amended' }]);
    ferry.target.seed([resource('Flag/own', { subject: to(edited) })]);
    const own = ferry.target.dump().get('Flag/own');

    const planned = await ferry.previewReset(data);
    expect(await ferry.list(planned, 'conflict')).toEqual([]);
    expect(await ferry.list(planned, 'reset')).toContainEqual(
      expect.stringMatching(/o2-0.*subject.reference/),
    );
    const job = await ferry.press('start', planned);
    expect([job.state, job.tally.created, job.tally.updated]).toEqual(['done', 1, 3]);
    expect(ferry.target.dump().get('Flag/own')).toBe(own);
    ferry.target.remove('Flag/own');
    expect(ferry.contents()).toEqual(known);
    expect(changedBetween(loaded, ferry.target.dump())).toEqual([edited, moved, gone, again].sort());
    expect((await ferry.reset(data)).preview.totals).toMatchObject({ skip: data.length });
  });

  it('follows a change of the files, forwards and back', async () => {
    const ferry = setUp(settings);
    const at = (versionId, gender) => [{ ...ANNA, gender, meta: { versionId } }, weight];
    for (const data of [at('1', 'male'), at('2', 'female'), at('1', 'male')]) {
      expect((await ferry.reset(data)).state).toBe('done');
      expect([...ferry.contents().values()].map(({ gender }) => gender).sort()).toEqual([
        data[0].gender,
        undefined,
      ]);
    }
  });

  it('takes off a tag that was added', async () => {
    const ferry = setUp(settings);
    await ferry.reset(records(1, 0));
    const patient = ferry.addressOf('Patient/p0');
    await ferry.target.edit(patient, { meta: { tag: [TAG] } });
    const job = await ferry.reset(records(1, 0));
    expect([job.state, job.findings.warning, ferry.held(patient).meta.tag]).toEqual([
      'done',
      undefined,
      undefined,
    ]);
  });
});

it('says that a tag stays where the target cannot take it off', async () => {
  const ferry = setUp({ ids: 'kept', target: { profile: 'hapi' } });
  await ferry.reset([ANNA]);
  await ferry.target.edit('Patient/anna', { meta: { tag: [TAG] } });
  ferry.target.intercept = ({ url }, forward) =>
    url.endsWith('$meta-delete') ? outcome(403, 'no') : forward();
  expect(await ferry.list(await ferry.reset([ANNA]), 'warning')).toEqual([
    expect.stringMatching(/keeps a tag/),
  ]);
});

it.each([
  ['has always been another', () => {}],
  [
    'came after a deletion',
    async (ferry) => {
      await ferry.reset([ANNA]);
      ferry.target.remove('Patient/anna');
    },
  ],
])('leaves alone a patient under a kept id who %s', async (_, before) => {
  const ferry = setUp({ ids: 'kept' });
  await before(ferry);
  ferry.target.seed([{ ...ANNA, name: [{ family: 'Else' }], birthDate: '1950-03-04' }]);
  const held = ferry.target.dump();
  const job = await ferry.reset([ANNA, weight]);
  expect([job.state, job.preview.takenIds, ferry.target.dump()]).toEqual(['done-with-errors', 1, held]);
  expect((await ferry.reset([ANNA, weight], { overwrite: true })).state).toBe('done');
  expect(ferry.held('Patient/anna').name).toEqual(ANNA.name);
});

it.each([
  { resourceType: 'Organization', id: 'one', active: true, name: 'Ours' },
  { resourceType: 'ValueSet', id: 'one', status: 'active', name: 'Codes', url: 'https://example.org/ours' },
])("leaves alone another's $resourceType that shares an id and most else", async (own) => {
  const ferry = setUp({ ids: 'kept' });
  ferry.target.seed([{ ...own, [own.url ? 'url' : 'name']: 'urn:theirs' }]);
  const held = ferry.target.dump();
  expect([(await ferry.reset([own])).state, ferry.target.dump()]).toEqual(['done-with-errors', held]);
});

describe.each([
  ['an identifier', { ...ANNA, identifier: [{ system: 'urn:mrn', value: '1' }] }],
  ['only a name', ANNA],
])('a patient with %s', (_, patient) => {
  const data = [patient, { ...weight, effectiveDateTime: '2019-02-03' }];

  it.each([undefined, [{ shift: { toToday: 'newest' } }]])(
    'is not doubled after a plain copy, unless the user says so, with the transforms %j',
    async (transforms) => {
      const ferry = setUp({ ids: 'kept' });
      await ferry.run({ files: { 'set.json': bundle(data) } });
      const held = ferry.target.dump();
      const job = await ferry.reset(data, {}, { transforms });
      expect([job.state, ferry.target.dump()]).toEqual(['done-with-errors', held]);
      expect(await ferry.list(job, 'conflict')).toEqual([expect.stringMatching(/would make a second one/)]);
      const chosen = await ferry.reset(data, { conflicts: { 'other-person': 'source' } }, { transforms });
      expect([chosen.state, chosen.tally.created]).toEqual(['done', 2]);
      expect((await ferry.reset(data, {}, { transforms })).preview.totals).toMatchObject({ skip: 2 });
    },
  );

  it('comes back where a test has deleted her and registered her anew', async () => {
    const ferry = setUp({ ids: 'kept' });
    await ferry.reset([patient]);
    ferry.target.remove('Patient/anna');
    ferry.target.seed([{ ...patient, id: 'again' }]);
    expect((await ferry.reset([patient])).state).toBe('done');
    expect([...ferry.target.dump().keys()].sort()).toEqual(['Patient/again', 'Patient/anna']);
  });
});

it('gives back a tag that was taken off without a new version, as $meta-delete does on HAPI', async () => {
  const [ferry, data] = [setUp({ ids: 'kept', isFresh: false }), [{ ...ANNA, meta: { tag: [TAG] } }]];
  await ferry.reset(data);
  ferry.target.intercept = async ({ method, url }, forward) => {
    const reply = await forward();
    if (method !== 'GET' || !url.endsWith('/Patient/anna')) return reply;
    const held = await reply.json();
    delete held.meta.tag;
    return Response.json(held);
  };
  const planned = await ferry.previewReset(data);
  expect(await ferry.list(planned, 'reset')).toEqual([expect.stringMatching(/Patient.meta/)]);
  ferry.target.calls.length = 0;
  await ferry.press('start', planned);
  expect(ferry.target.writes().filter(({ body }) => body?.includes(TAG.system))).toHaveLength(1);
});

it('does not put another patient under a derived id unless it is told to', async () => {
  const ferry = setUp();
  await ferry.reset([ANNA, weight]);
  const [held, other] = [
    ferry.target.dump(),
    { ...ANNA, name: [{ family: 'Else' }], birthDate: '1950-03-04' },
  ];
  expect([(await ferry.reset([other, weight])).state, ferry.target.dump()]).toEqual([
    'done-with-errors',
    held,
  ]);
  expect((await ferry.reset([other, weight], { overwrite: true })).state).toBe('done');
  expect([...ferry.contents().values()].map(({ birthDate }) => birthDate).sort()).toEqual([
    '1950-03-04',
    undefined,
  ]);
});

it("restores its own provider that has a condition, and leaves the target's own", async () => {
  const ferry = setUp();
  const entryOf = (id) => ({
    resource: resource(`Organization/${id}`, { name: id }),
    request: { method: 'POST', url: 'Organization', ifNoneExist: `identifier=Organization/${id}` },
  });
  ferry.target.seed([resource('Organization/theirs', { name: 'Their name' })]);
  const files = { 'set.json': bundle([entryOf('ours'), entryOf('theirs')], 'transaction') };
  await ferry.reset([], {}, { files });
  const known = ferry.contents();
  await ferry.target.edit(ferry.addressOf('Organization/ours'), { name: 'Edited' });
  await ferry.reset([], {}, { files });
  expect([ferry.contents(), ferry.held('Organization/theirs').name]).toEqual([known, 'Their name']);
});

it('restores copies under assigned ids that linkage knows, from a server', async () => {
  const [ferry, data] = [setUp(), records(2, 1)];
  ferry.source.seed(data);
  const source = { search: ['Observation'] };
  await ferry.run({ source });
  await ferry.target.edit(ferry.addressOf('Patient/p0'), { active: false });
  expect((await ferry.run({ source, options: { reset: true } })).tally).toMatchObject({
    created: 0,
    updated: 1,
  });
  ferry.expectOnTarget(data);
});

it.each([true, false])(
  "restores a package's definition that a plain copy has loaded, fresh storage %s",
  async (isFresh) => {
    const ferry = setUp({ isFresh });
    const codes = resource('ValueSet/v', { url: 'https://example.org/v', version: '1', status: 'active' });
    const files = {
      'package/package.json': JSON.stringify({ name: 'test.guide', version: '1', fhirVersions: ['4.0.1'] }),
      'package/v.json': JSON.stringify(codes),
    };
    await ferry.run({ files });
    await ferry.putBack(undefined);
    for (let round = 0; round < 2; round++) {
      await ferry.target.edit(ferry.addressOf('ValueSet/v'), { status: 'retired' });
      expect((await ferry.reset([], {}, { files })).tally).toMatchObject({ created: 0, updated: 1 });
      ferry.expectOnTarget([codes]);
      expect((await ferry.reset([], {}, { files })).tally.updated).toBe(0);
    }
  },
);

it('deletes in a sync what has left the files, though a test has deleted it and put it back', async () => {
  const ferry = setUp({ ids: 'kept', isFresh: false });
  const sync = (data) => ferry.reset(data, { sync: true }, { name: 'set' });
  await sync([ANNA, weight]);
  ferry.target.remove('Observation/w');
  ferry.target.seed([{ ...weight, status: 'amended' }]);
  expect((await sync([ANNA, weight])).tally.updated).toBe(1);
  await sync([ANNA]);
  expect([...ferry.target.dump().keys()]).toEqual(['Patient/anna']);
});

it('is undone by giving the edits back', async () => {
  const ferry = setUp({ ids: 'kept' });
  await ferry.reset([ANNA, weight]);
  await ferry.target.edit('Patient/anna', { active: false });
  const edited = ferry.contents();
  await ferry.press('undo', await ferry.reset([ANNA, weight]));
  expect(ferry.contents()).toEqual(edited);
});

it('gives the ids that targets hold', async () => {
  const ferry = setUp();
  await ferry.reset([ANNA]);
  expect([...ferry.target.dump().keys()]).toMatchInlineSnapshot(`
    [
      "Patient/81d877db-1590-8469-b6c4-dcec5a946c0b",
    ]
  `);
});

it.each([
  [{ options: { reset: true, ids: 'assigned' } }, /not assigned ones/],
  [{ source: {} }, /name for their data set/],
  [{ transforms: [{ deidentify: 'safe-harbor' }] }, /without a key/],
  [{ target: { zip: 'a.zip' } }, /writes to a server/],
])('refuses %j', async (rest, message) => {
  await expect(setUp().reset([ANNA], {}, rest)).rejects.toThrow(message);
});
