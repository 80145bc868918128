import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, MARK, resource, times, to, uuid } from '../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const byOwnMark = ({ identifier }) => `identifier=${MARK}|${identifier[0].value}`;
const unlessPresent = (item, ifNoneExist = byOwnMark(item), fullUrl = undefined) => ({
  fullUrl,
  resource: item,
  request: { method: 'POST', url: item.resourceType, ifNoneExist },
});
const upsert = (item, query = byOwnMark(item)) => ({
  resource: item,
  request: { method: 'PUT', url: `${item.resourceType}?${query}` },
});
const drop = (...bundles) => ({
  files: Object.fromEntries(bundles.map((entries, file) => [`file ${file}`, bundle(entries, 'transaction')])),
});
const ann = (id, elements) => resource(`Patient/${id}`, elements, 'Ann');
const result = (id, patient, elements) =>
  resource(`Observation/${id}`, { subject: to(patient), ...elements });
const coded = { code: { coding: [{ code: 'weight' }] } };

it('creates what has no match, and attaches to a match without changing it', async () => {
  const ferry = harness();
  ferry.target.seed([ann('there', { gender: 'female' })]);
  const entries = [unlessPresent(ann('p', { gender: 'other' })), unlessPresent(result('o', 'Patient/p'))];
  const preview = await ferry.preview(drop(entries));
  expect(await ferry.list(preview, 'attached')).toEqual([
    expect.stringContaining('Patient/there meets its condition'),
  ]);
  expect(ferry.target.writes()).toEqual([]);
  expect((await ferry.press('start', preview)).tally).toMatchObject({ created: 1, updated: 0 });
  const held = byMark(ferry.target);
  expect([held.get('Ann').gender, held.get('Observation/o').subject]).toEqual([
    'female',
    to('Patient/there'),
  ]);
});

it('updates the match of a conditional PUT, and creates where there is none', async () => {
  const ferry = harness();
  ferry.target.seed([ann('there', { gender: 'female' })]);
  for (const gender of ['other', 'unknown']) {
    const preview = await ferry.preview(
      drop([upsert(ann('p', { gender })), upsert(result('o', 'Patient/p'))]),
    );
    expect(await ferry.list(preview, 'overwrite')).toContainEqual(
      expect.stringContaining('replaces Patient/there'),
    );
    expect((await ferry.press('start', preview)).state).toBe('done');
    const held = byMark(ferry.target);
    expect([held.size, held.get('Ann').gender, held.get('Observation/o').subject]).toEqual([
      2,
      gender,
      to('Patient/there'),
    ]);
  }
});

it('finds a match that has come since the preview', async () => {
  const ferry = harness();
  const preview = await ferry.preview(drop([unlessPresent(ann('p'))]));
  ferry.target.seed([ann('there')]);
  await ferry.press('start', preview);
  expect([...ferry.target.dump().keys()]).toEqual(['Patient/there']);
});

it.each([unlessPresent, upsert])('writes nothing for a condition with two matches', async (entry) => {
  const ferry = harness();
  ferry.target.seed([ann('one'), ann('two')]);
  const job = await ferry.transfer(drop([entry(ann('p')), result('o', 'Patient/p')]));
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('and by more')]);
  expect(ferry.target.writes()).toEqual([]);
});

it('checks many identifiers to a request', async () => {
  const ferry = harness();
  const people = times(100, (n) => resource(`Practitioner/p${n}`, {}, `a,b|c\\${n} +&`));
  const escaped = ({ identifier }) =>
    `identifier=${MARK}|${encodeURIComponent(identifier[0].value.replace(/[\\,|]/g, '\\$&'))}`;
  ferry.target.seed(people.filter((_, n) => n % 2));
  const preview = await ferry.preview(drop(people.map((item) => unlessPresent(item, escaped(item)))));
  expect(ferry.target.calls.length).toBeLessThan(10);
  await ferry.press('start', preview);
  expect(marksOn(ferry.target)).toHaveLength(100);
});

it.each(['subject=Patient/1', 'patient=1'])(
  "does not take a stranger's record for a match of %s",
  async (bySubject) => {
    const ferry = harness();
    ferry.target.seed([resource('Patient/1', {}, 'stranger'), result('strangers', 'Patient/1', coded)]);
    const entries = (mark) => [
      unlessPresent(ann('1')),
      upsert(
        { ...result('o', 'Patient/1', coded), identifier: [{ system: MARK, value: mark }] },
        `${bySubject}&code=weight`,
      ),
    ];
    await ferry.transfer(drop(entries('first')));
    expect(marksOn(ferry.target)).toEqual(['Ann', 'Observation/strangers', 'first', 'stranger']);
    await ferry.transfer(drop(entries('second')));
    const held = byMark(ferry.target);
    expect(marksOn(ferry.target)).toEqual(['Ann', 'Observation/strangers', 'second', 'stranger']);
    expect(held.get('second').subject).toEqual(to(held.get('Ann').address));
  },
);

it.each([unlessPresent, upsert])(
  "neither attaches to nor overwrites another patient's match",
  async (entry) => {
    const ferry = harness();
    ferry.target.seed([resource('Patient/1', {}, 'stranger'), result('strangers', 'Patient/1', coded)]);
    const job = await ferry.transfer(drop([ann('1'), entry(result('o', 'Patient/1', coded), 'code=weight')]));
    expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('about another patient')]);
    expect(marksOn(ferry.target)).toEqual(['Ann', 'Observation/strangers', 'stranger']);
  },
);

it.each(['_id=1', 'address=Elm', 'identifier=', 'link=Patient/1'])(
  'warns that %s cannot be checked, and overwrites nothing',
  async (query) => {
    const ferry = harness();
    ferry.target.seed([resource('Patient/1', {}, 'stranger')]);
    const job = await ferry.transfer(drop([upsert(ann('1'), query)]));
    expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('cannot be checked')]);
    expect(marksOn(ferry.target)).toEqual(['Ann', 'stranger']);
  },
);

it('creates once what several files create on one condition, under whatever names', async () => {
  const ferry = harness();
  const clinic = (id, elements) => resource(`Organization/${id}`, elements, 'clinic');
  const patient = (id, reference) => resource(`Patient/${id}`, { managingOrganization: to(reference) });
  const [one, two] = [1, 2].map((n) => `urn:uuid:${uuid(n)}`);
  await ferry.transfer(
    drop(
      [unlessPresent(clinic('a'), undefined, one), patient('a', one)],
      [unlessPresent(clinic('b', { name: 'The fullest' }), undefined, two), patient('b', two)],
      [unlessPresent(clinic('c')), patient('c', 'Organization/c')],
      [clinic('d'), patient('d', 'Organization/d')],
    ),
  );
  const held = byMark(ferry.target);
  expect(held.get('clinic').name).toBe('The fullest');
  for (const id of 'abcd')
    expect(held.get(`Patient/${id}`).managingOrganization).toEqual(to(held.get('clinic').address));
});

it('joins neither entries that do not meet their condition, nor namesakes of those that do', async () => {
  const ferry = harness();
  const pasted = (id) => unlessPresent(resource(`Device/${id}`), 'identifier=template');
  const device = (id, mark) => unlessPresent(resource(`Device/${id}`, {}, mark));
  await ferry.transfer(
    drop([pasted('a'), pasted('b'), device('1', 'pump')], [device('2', 'pump'), device('1', 'scale')]),
  );
  expect(marksOn(ferry.target)).toEqual(['Device/a', 'Device/b', 'pump', 'scale']);
});

it("does not join two patients' resources that share an identifier", async () => {
  const ferry = harness();
  const record = (name) => [
    resource(`Patient/${name}`),
    unlessPresent(resource(`Encounter/${name}`, { subject: to(`Patient/${name}`) }, 'visit 1')),
    result(name, `Patient/${name}`, { encounter: to(`Encounter/${name}`) }),
  ];
  await ferry.transfer(drop(record('ann'), record('bob')));
  const held = new Map([...ferry.target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  const results = [...held.values()].filter(({ encounter }) => encounter);
  expect(results).toHaveLength(2);
  for (const { subject, encounter } of results)
    expect(held.get(encounter.reference).subject).toEqual(subject);
});

it('applies a conditional PUT although another file would only create the resource', async () => {
  const ferry = harness();
  ferry.target.seed([ann('there')]);
  const fuller = ann('b', { name: [{ text: 'Fuller, but not meant to replace anything' }] });
  await ferry.transfer(drop([upsert(ann('a', { gender: 'other' }))], [unlessPresent(fuller)]));
  expect([...byMark(ferry.target).values()]).toEqual([
    expect.objectContaining({ address: 'Patient/there', gender: 'other' }),
  ]);
});

it('warns where a patient does not meet the condition that its match does', async () => {
  const ferry = harness();
  ferry.target.seed([ann('there')]);
  const preview = await ferry.preview(
    drop([unlessPresent({ resourceType: 'Patient' }, byOwnMark(ann('p')))]),
  );
  expect(await ferry.list(preview, 'warning')).toEqual([expect.stringContaining('Check that Patient/there')]);
});

it('searches for the dates that a shift gives', async () => {
  const ferry = harness();
  const entry = unlessPresent(
    resource('Observation/o'),
    'code=8302-2&date=ge2020-01-31T10:00:00Z,2019&identifier=2020-01',
  );
  await ferry.preview({ ...drop([entry]), shift: { amount: '1', unit: 'years' } });
  expect(ferry.target.calls.map(({ url }) => decodeURIComponent(url))).toContainEqual(
    expect.stringContaining('code=8302-2&date=ge2021-01-31T10:00:00Z,2020&identifier=2020-01'),
  );
});
