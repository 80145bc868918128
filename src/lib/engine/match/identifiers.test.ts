import { expect, it, vi } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import {
  held,
  ids,
  MRN,
  observation,
  patient,
  recipe,
  SSN,
  subjects,
} from '../../../../tests/support/in-use';
import { bundle, resource, tangle, times, to } from '../../../../tests/support/resources';
import { gate, outcome } from '../../../../tests/support/server';

const clinic = (id, more) => ({
  resourceType: 'Organization',
  id,
  identifier: ids({ 'urn:org': '1' }),
  ...more,
});
const strangers = (count) => times(count, (n) => patient(`x${n}`, `x${n}`));
const MATCH = { match: true };

function halfFilled(options) {
  const ferry = harness(options);
  ferry.source.seed([
    clinic('c', { name: 'Clinic' }),
    patient('a', 'a,1|$\\ +&', undefined, { managingOrganization: to('Organization/c'), active: true }),
    patient('b', 'b', 'Bo Ek 1970-01-01'),
    observation('oa', 'a'),
    observation('ob', 'b'),
  ]);
  ferry.target.seed([clinic('own'), patient('own', 'a,1|$\\ +&')]);
  return ferry;
}

it('warns of what would be doubled, and doubles it unless asked to match', async () => {
  const ferry = halfFilled();
  const job = await ferry.plan(recipe());
  expect(job.preview.doubled).toEqual([
    ['Organization', 1],
    ['Patient', 1],
  ]);
  expect(await ferry.list(job, 'doubled')).toContainEqual(
    expect.stringMatching(/^Patient\/a: .*Patient\/own/),
  );
  await ferry.press('start', job);
  expect(held(ferry.target, 'Patient')).toHaveLength(3);
  expect((await ferry.plan(recipe())).preview.doubled).toBeUndefined();
});

it.each(['assigned', 'derived', 'kept'])(
  "uses the target's own under %s ids, remembers it, and never undoes it",
  async (ids) => {
    const ferry = halfFilled();
    ferry.target.seed(strangers(150));
    const before = new Map(ferry.target.dump());
    const planned = await ferry.press('decide', await ferry.plan(recipe({ ids })), MATCH);
    expect(planned.preview).toMatchObject({
      matched: [
        ['Organization', 1],
        ['Patient', 1],
      ],
      totals: { create: 3 },
    });
    const job = await ferry.press('start', planned);
    expect(job.state).toBe('done');
    expect(subjects(ferry.target)).toContain('oa Patient/own');
    const again = await ferry.plan(recipe({ ids }));
    expect(again.preview.totals).toMatchObject({ skip: 5, create: 0, conflict: 0 });
    await ferry.press('undo', job);
    expect(ferry.target.dump()).toEqual(before);
  },
);

it('asks many at a time, and tells an empty or small target nothing', async () => {
  const ferry = harness();
  ferry.source.seed(times(120, (n) => patient(`p${n}`, `secret${n}`)));
  const searches = async () => {
    ferry.target.calls.length = 0;
    const { preview } = await ferry.plan(recipe());
    return [ferry.target.calls.filter(({ url }) => url.includes('secret')).length, preview.doubled];
  };
  expect(await searches()).toEqual([0, undefined]);
  ferry.target.seed([patient('t', 'secret7')]);
  expect(await searches()).toEqual([0, [['Patient', 1]]]);
  ferry.target.seed(times(120, (n) => patient(`t${n}`, `secret${n}`)));
  expect(await searches()).toEqual([3, [['Patient', 120]]]);
});

it('lists a target that ignores the search, and copies nothing unchecked into one that refuses', async () => {
  const ferry = halfFilled();
  ferry.target.seed(strangers(250));
  ferry.target.intercept = ({ url }, forward) => forward({ url: url.replace(/identifier=[^&]*&/, '') });
  expect((await ferry.plan(recipe(MATCH))).preview.matched).toContainEqual(['Patient', 1]);
  ferry.target.intercept = ({ url }, forward) => (url.includes('Patient?') ? outcome(400, 'No.') : forward());
  expect(await ferry.list(await ferry.plan(recipe()), 'warning')).toEqual([
    expect.stringContaining('could not search'),
  ]);
  await ferry.run(recipe(MATCH));
  expect([held(ferry.target, 'Patient').length, subjects(ferry.target)]).toEqual([251, []]);
});

it('matches definitions by URL and version, other types by name, and only the systems that count', async () => {
  const ferry = harness();
  const valueSet = (id, version) => ({
    resourceType: 'ValueSet',
    id,
    url: 'urn:vs',
    version,
    status: 'active',
  });
  const device = (id) => ({ resourceType: 'Device', id, url: 'urn:x', identifier: ids({ 'urn:udi': '1' }) });
  const unnamed = (id) => ({ resourceType: 'Location', id, identifier: [{ value: '1' }] });
  ferry.target.seed([valueSet('t', '1'), device('t'), unnamed('t'), clinic('t')]);
  const files = {
    a: bundle([
      valueSet('a', '1'),
      valueSet('b', '2'),
      valueSet('c'),
      device('a'),
      unnamed('a'),
      clinic('a'),
    ]),
  };
  const doubled = async (options) => (await ferry.plan({ files, options })).preview.doubled.join(' ');
  expect(await doubled({})).toBe('Organization,1 ValueSet,1');
  expect(await doubled({ matchTypes: ['Device'], matchSystems: ['urn:udi'] })).toBe('Device,1 ValueSet,1');
});

it('updates a match if asked, once, and asks before it writes over an edit', async () => {
  const ferry = halfFilled();
  const update = recipe({ ...MATCH, updateMatches: true });
  ferry.target.seed([patient('same', 'b', 'Bo Ek 1970-01-01')]);
  const job = await ferry.run(update);
  expect(job.tally).toMatchObject({ updated: 2, created: 2 });
  expect(held(ferry.target, 'Patient')).toMatchObject([
    { id: 'own', active: true, managingOrganization: to('Organization/own') },
    { id: 'same', meta: { versionId: '1' } },
  ]);
  expect((await ferry.plan(update)).preview.totals.skip).toBe(5);
  await ferry.target.edit('Patient/own', { gender: 'female' });
  await ferry.source.edit('Patient/a', { active: false });
  expect((await ferry.plan(recipe())).preview.totals.skip).toBe(5);
  expect((await ferry.plan(update)).preview.conflicts).toMatchObject([{ kind: 'edited' }]);
});

it('does not update a match that has changed since the preview', async () => {
  const ferry = halfFilled();
  const job = await ferry.plan(recipe({ ...MATCH, updateMatches: true }));
  await ferry.target.edit('Patient/own', { active: false });
  await ferry.press('start', job);
  expect(held(ferry.target, 'Patient')[0].active).toBe(false);
  expect(subjects(ferry.target)).toContain('oa Patient/own');
});

it.each([false, true])(
  "attaches the record though the match's own links are missing (update: %s)",
  async (updateMatches) => {
    const ferry = halfFilled();
    await ferry.source.edit('Organization/c', { identifier: undefined });
    ferry.source.seed([resource('Organization/up', { partOf: to('Organization/gone') })]);
    await ferry.source.edit('Organization/c', { partOf: to('Organization/up') });
    await ferry.run(recipe({ ...MATCH, updateMatches }));
    expect(subjects(ferry.target)).toContain('oa Patient/own');
    expect(held(ferry.target, 'Patient')[0].meta.versionId).toBe('1');
  },
);

it.each([
  ['gone', ({ target }) => target.remove('Patient/own')],
  ['someone else', ({ target }) => target.edit('Patient/own', patient('own', 'z', 'Zed Fox 1950-05-06'))],
])('looks anew for a match that is %s', async (_, change) => {
  const ferry = halfFilled();
  await ferry.run(recipe(MATCH));
  await change(ferry);
  ferry.target.seed([patient('new', 'a,1|$\\ +&')]);
  expect((await ferry.run(recipe())).state).toBe('done');
  expect(subjects(ferry.target)).toEqual(['oa Patient/new', expect.stringMatching(/^ob/)]);
});

it("takes no copy of another resource of the same source for a match, but another source's", async () => {
  const ferry = harness();
  ferry.source.seed([patient('a', '1'), patient('b', '1')]);
  for (const id of ['a', 'b']) await ferry.run({ source: { search: [`Patient/${id}`] }, options: MATCH });
  expect(held(ferry.target, 'Patient')).toHaveLength(2);
  const other = await ferry.plan({ files: { a: bundle([patient('c', '1')]) }, options: MATCH });
  expect(other.preview.conflicts).toMatchObject([{ kind: 'several' }]);
});

it('never lets two patients of the source become one, in one job or in two', async () => {
  const ferry = harness();
  ferry.source.seed([patient('a', '1'), patient('b', '1'), observation('oa', 'a'), observation('ob', 'b')]);
  ferry.target.seed([patient('own', '1')]);
  const job = await ferry.plan(recipe(MATCH));
  const conflicts = Object.fromEntries(job.preview.conflicts.map(({ id }) => [id, 'target']));
  expect(Object.keys(conflicts)).toHaveLength(2);
  await ferry.press('start', await ferry.press('decide', job, { conflicts }));
  await ferry.run({ source: { search: ['Observation/ob'] }, options: { ...MATCH, conflicts } });
  expect(subjects(ferry.target)).toEqual(['oa Patient/own']);
});

it('looks past a placeholder that many have, and past a shift of dates', async () => {
  const ferry = harness();
  const numbered = (id, n) =>
    patient(id, '', undefined, { identifier: ids({ [MRN]: `${n}`, [SSN]: '999' }) });
  ferry.source.seed([numbered('a', 1), numbered('b', 299), numbered('c', 500)]);
  ferry.target.seed(times(300, (n) => numbered(`t${n}`, n)));
  const job = await ferry.plan(recipe(MATCH, { transforms: [{ shift: { amount: 400, unit: 'days' } }] }));
  expect(job.preview).toMatchObject({
    matched: [['Patient', 2]],
    conflicts: [{ kind: 'several', name: 'Patient/c' }],
  });
});

it('takes what turns up after the preview only if it is plainly the same', async () => {
  const ferry = halfFilled();
  ferry.source.seed([patient('c', 'c'), observation('oc', 'c')]);
  const job = await ferry.plan(recipe(MATCH));
  ferry.target.seed([
    patient('late', 'b', 'Bo Ek 1970-01-01'),
    patient('unclear', 'c', 'Ann Roe 1980-02-03'),
  ]);
  await ferry.press('start', job);
  expect(subjects(ferry.target)).toEqual(['oa Patient/own', 'ob Patient/late']);
});

it('sees no double in a copy that lies under its derived id', async () => {
  const ferry = harness();
  ferry.source.seed([patient('a', '1'), patient('b', '1')]);
  await ferry.run(recipe({ ids: 'derived', linkage: false }));
  expect((await ferry.plan(recipe({ ids: 'derived' }))).preview.doubled).toBeUndefined();
});

it('warns before it creates a deleted patient again, but not after a wipe', async () => {
  const ferry = harness();
  ferry.source.seed([patient('a', '1')]);
  await ferry.run(recipe());
  ferry.target.remove(`Patient/${held(ferry.target, 'Patient')[0].id}`);
  const warnings = async () => ferry.list(await ferry.plan(recipe()), 'warning');
  expect(await warnings()).toEqual([
    expect.stringMatching(/^Patient\/a \(Ann Lee\): .*deleted on the target/),
  ]);
  ferry.target.wipe();
  expect(await warnings()).toEqual([]);
});

it('writes nothing for a colleague without the linkage', async () => {
  const ferry = harness();
  const unmarked = (one) =>
    /Patient|Organization|Practitioner/.test(one.resourceType) ? one : { ...one, identifier: undefined };
  const pulse = times(120, (n) => observation(`pulse${n}`, 'p1', 'pulse', { valueInteger: n % 60 }));
  ferry.source.seed([...tangle(SOURCE).map(unmarked), ...pulse]);
  const all = { source: { search: ['Condition', 'Observation'] } };
  const first = await ferry.run(all);
  expect(first.state).toBe('done');
  await ferry.putBack(undefined);
  const warned = await ferry.plan(all);
  expect(warned.preview.doubled).toEqual(first.preview.types.map(({ type, create }) => [type, create]));
  const before = new Map(ferry.target.dump());
  expect((await ferry.press('start', await ferry.press('decide', warned, MATCH))).state).toBe('done');
  expect(ferry.target.dump()).toEqual(before);
  expect((await ferry.plan(all)).preview.totals.skip).toBe(before.size);
});

it("adds what the target's record lacks, and says what it has beside that", async () => {
  const ferry = harness();
  const [panel, single] = [{ identifier: ids({ 'urn:lab': '1' }) }, { identifier: ids({ 'urn:lab': '2' }) }];
  ferry.source.seed([
    patient('a', '1'),
    patient('b', '2'),
    observation('1', 'a', 'pulse'),
    observation('2', 'a', 'pulse'),
  ]);
  ferry.source.seed([
    observation('3', 'a', 'sodium', panel),
    observation('4', 'a', 'iron', { ...single, status: 'amended' }),
  ]);
  ferry.target.seed([
    patient('ta', '1'),
    patient('tb', '2'),
    observation('t1', 'ta', 'pulse'),
    observation('t2', 'tb', 'pulse'),
  ]);
  ferry.target.seed([observation('t3', 'ta', 'glucose', panel), observation('t4', 'ta', 'iron', single)]);
  const job = await ferry.plan(recipe(MATCH));
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(/^Observation\/4: .*t4 .*other content/),
    expect.stringMatching(/^Patient\/ta: .*1 Observation/),
  ]);
  await ferry.press('start', job);
  const ofFirst = () =>
    subjects(ferry.target)
      .filter((one) => one.endsWith('ta'))
      .map((one) => one.split(' ')[0]);
  expect(ofFirst()).toEqual(['glucose', 'iron', 'pulse', 'pulse', 'sodium']);
  await ferry.source.edit('Observation/4', { subject: to('Patient/b') });
  await ferry.run(recipe());
  expect(subjects(ferry.target)).toContain('iron Patient/tb');
});

it('finds what refers only to a matched provider, on a server that alters content', async () => {
  const ferry = harness({ target: { profile: 'hapi' } });
  const role = (id, text) => ({
    resourceType: 'PractitionerRole',
    id,
    practitioner: to('Practitioner/d'),
    code: [{ text }],
  });
  ferry.source.seed([resource('Practitioner/d'), role('r', 'GP'), patient('a', '1'), observation('o', 'a')]);
  const all = { source: { search: ['PractitionerRole', 'Observation'] }, options: MATCH };
  await ferry.run(all);
  await ferry.putBack(undefined);
  ferry.source.seed([role('s', 'Surgeon')]);
  expect((await ferry.run(all)).tally).toMatchObject({ created: 1, updated: 0 });
  expect(held(ferry.target, 'PractitionerRole').map(({ code }) => code[0].text)).toEqual(['GP', 'Surgeon']);
});

it('lets one provider stand for several of its name, and nothing else for several', async () => {
  const ferry = harness();
  const panel = { identifier: ids({ 'urn:lab': '1' }) };
  ferry.target.seed([
    clinic('own', { name: 'Main' }),
    patient('own', '1'),
    observation('t', 'own', 'iron', panel),
  ]);
  const clinics = ['Main', 'MAIN', 'Annex'].map((name, n) => clinic(`c${n}`, { name }));
  const results = ['iron', 'zinc'].map((text) => observation(text, 'a', text, panel));
  const files = { a: bundle([...clinics, patient('a', '1'), ...results]) };
  const { preview } = await ferry.plan({ files, options: { ...MATCH, matchTypes: ['Observation'] } });
  expect(preview.matched.join(' ')).toBe('Organization,2 Patient,1');
  expect(preview.conflicts.map(({ name }) => name.split(' ')[0]).sort()).toEqual([
    'Observation/iron',
    'Observation/zinc',
    'Organization/c2',
  ]);
});

it("leaves matches out of an import's files", async () => {
  const ferry = halfFilled();
  const job = await ferry.run(
    recipe({ ...MATCH, ids: 'derived' }, { target: { url: TARGET, import: 'hapi' } }),
  );
  expect(job.handOver.files.map(({ type, count }) => `${count} ${type}`).sort()).toEqual([
    '1 Observation',
    '1 Observation',
    '1 Patient',
  ]);
  expect((await ferry.plan(recipe())).preview.matched).toHaveLength(2);
});

it.each([true, false])('keeps its matches when it plans again half way (linkage: %s)', async (linkage) => {
  const ferry = halfFilled({ entries: 1 });
  ferry.target.seed([observation('t', 'own', 'oa')]);
  ferry.source.seed([patient('twin', 'b', 'Bo Ek 1970-01-01'), resource('Device/other')]);
  const job = await ferry.plan(recipe({ ...MATCH, updateMatches: true, linkage }));
  const sent = gate();
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes('"ob"') ? (sent.open(), new Promise(() => {})) : forward();
  await ferry.engine.start(job.id);
  await sent.opened;
  await vi.waitFor(async () => expect((await ferry.engine.job(job.id)).tally.updated).toBe(2), 10_000);
  ferry.reopen();
  ferry.target.intercept = (_, forward) => forward();
  await ferry.run({ source: { search: ['Device'] } });
  expect((await ferry.press('resume', job)).state).toBe('done');
  expect(held(ferry.target, 'Patient')).toHaveLength(3);
  expect(subjects(ferry.target)).toEqual(['oa Patient/own', expect.stringMatching(/^ob/)]);
});

it('looks past the limit of a target that gives no next page', async () => {
  const ferry = harness();
  ferry.source.seed(times(12, (n) => patient(`p${n}`, `x${n + 10}`)));
  ferry.target.seed(strangers(22));
  ferry.target.intercept = async ({ url }, forward) => {
    if (!url.includes('Patient?')) return forward();
    const page = await (await forward()).json();
    return Response.json({ ...page, total: page.entry?.length, entry: page.entry?.slice(0, 5) });
  };
  await ferry.run(recipe(MATCH));
  expect(held(ferry.target, 'Patient')).toHaveLength(22);
});

it.each([
  ['without names', { name: undefined }, []],
  ['with a like name', { name: [{ family: 'Lee', given: ['Anna'] }] }, []],
  ['with one name', {}, ['o Patient/t']],
])('doubts a shared number where the record numbers differ, %s', async (_, more, expected) => {
  const ferry = harness();
  const insured = (id) => patient(id, '', undefined, { identifier: ids({ [MRN]: id, [SSN]: '999' }) });
  ferry.source.seed([insured('a'), observation('o', 'a')]);
  ferry.target.seed([{ ...insured('t'), ...more }]);
  const job = await ferry.plan(recipe(MATCH));
  expect(await ferry.list(job, 'warning')).toHaveLength(expected.length);
  await ferry.press('start', job);
  expect(subjects(ferry.target)).toEqual(expected);
});

it('warns of a provider of another name, and copies an unsearchable record in a second run', async () => {
  const ferry = halfFilled();
  await ferry.target.edit('Organization/own', { name: 'Pharmacy' });
  ferry.target.intercept = ({ url }, forward) =>
    url.includes('Observation?') ? outcome(400, 'No.') : forward();
  const job = await ferry.plan(recipe(MATCH));
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(/Organization\/own has another name/),
  ]);
  expect((await ferry.press('start', job)).preview.totals.conflict).toBe(1);
  await ferry.run(recipe());
  expect(subjects(ferry.target)).toEqual(['oa Patient/own', expect.stringMatching(/^ob/)]);
});

it('warns before it doubles a match that it no longer knows, and finds it again by an identifier', async () => {
  const ferry = halfFilled();
  await ferry.run(recipe(MATCH));
  await ferry.target.edit('Patient/own', patient('own', 'renumbered', 'Nancy Lee 1980-02-03'));
  expect(await ferry.list(await ferry.plan(recipe()), 'warning')).toEqual([
    expect.stringMatching(/^Patient\/a .*Patient\/own, has changed/),
  ]);
  await ferry.target.edit('Patient/own', { identifier: patient('own', 'a,1|$\\ +&').identifier });
  const [{ id }] = (await ferry.plan(recipe())).preview.conflicts;
  expect((await ferry.run(recipe({ conflicts: { [id]: 'target' } }))).state).toBe('done');
  expect(held(ferry.target, 'Patient')).toHaveLength(2);
});
