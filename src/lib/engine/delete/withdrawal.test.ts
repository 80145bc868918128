import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { bundle, MARK, resource, times, to, uuid } from '../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';
import { withdrawals } from '../../services/withdrawals';
import { modify } from '../store/store';

const [ann, bob] = [to('Patient/ann', { display: 'Ann Lee' }), to('Patient/bob')];
const mrn = (value) => ({ system: 'https://example.org/mrn', value });
function person(id, given, identifier, more = {}) {
  const own = resource(`Patient/${id}`, {
    name: [{ given: [given], family: 'Lee' }],
    birthDate: '1970-01-02',
    ...more,
  });
  return { ...own, identifier: [...own.identifier, mrn(identifier)] };
}
const anns = [
  person('ann', 'Ann', 'A-17', { generalPractitioner: [to('Practitioner/anns')] }),
  ...times(3, (n) => resource(`Observation/ann${n}`, { subject: ann, performer: [bob] })),
  resource('Observation/panel', { subject: ann, hasMember: [to('Observation/member')] }),
  resource('Observation/member'),
  resource('Provenance/member', { target: [to('Observation/member')] }),
  resource('Binary/scan', { contentType: 'text/plain', data: 'AAAA' }),
  resource('DocumentReference/letter', { subject: ann, content: [{ attachment: { url: 'Binary/scan' } }] }),
  resource('Provenance/panel', {
    target: [to('Observation/panel')],
    agent: [{ who: to('Practitioner/anns') }],
  }),
  resource('MedicationRequest/pill', { subject: ann, medicationReference: to('Medication/pill') }),
];
const others = [
  resource('Practitioner/anns'),
  resource('Medication/pill'),
  person('bob', 'Bob', 'B-4', { link: [{ type: 'seealso', other: ann }] }),
  resource('Observation/bobs', { subject: bob, performer: [ann] }),
  resource('Group/cohort', { member: [{ entity: ann }, { entity: bob }] }),
  resource('List/results', {
    entry: [{ item: to('Observation/ann0') }, { item: to('Observation/bobs') }, { item: ann }],
  }),
];
const all = [...anns, ...others];
const marks = (resources) => resources.map(({ identifier }) => identifier[0].value).sort();
const source = {
  search: [...new Set(all.map(({ resourceType }) => resourceType))].filter((type) => type !== 'Binary'),
};
const withdraw = ['ann'];

async function copied(options = {}, recipe = {}) {
  const ferry = harness(options);
  ferry.source.seed(all);
  expect((await ferry.run({ source, ...recipe })).state).toBe('done');
  return ferry;
}
/** Without receipts, and Ferry's Provenances. */
const marked = (target) =>
  byMark({ dump: () => [...target.dump()].filter(([, text]) => text.includes(MARK)) });
const marksOn = (target) => [...marked(target).keys()].sort();
const addressOf = (ferry, mark) => marked(ferry.target).get(mark).address;
const textOn = ({ target }) => [...target.dump().values()].join();
const service = (ferry) => withdrawals(ferry.engine.environment);
const lift = (ferry) => service(ferry).liftWithdrawal(TARGET, { source: { url: SOURCE }, id: 'Patient/ann' });
const remove = (ferry, address) =>
  ferry.target.handle(new Request(`${TARGET}/${address}`, { method: 'DELETE' }));

describe('a withdrawal', () => {
  it.each([
    ['assigned ids', {}, {}],
    ['derived ids and a Provenance of the job', {}, { options: { ids: 'derived', provenance: true } }],
  ])('removes the record, keeps it out, and lets it in again, with %s', async (_, options, recipe) => {
    const ferry = await copied(options, recipe);
    const [patient, writes, reads] = [
      addressOf(ferry, 'Patient/ann'),
      ferry.target.writes().length,
      ferry.source.calls.length,
    ];
    const planned = await ferry.plan({ withdraw });
    expect(planned.preview.withdrawal).toEqual({
      deletions: anns.length,
      names: expect.stringMatching(/^Ann Lee, born .*1970/),
      kinds: expect.arrayContaining(['personal details']),
      unknown: 0,
    });
    expect(ferry.target.writes()).toHaveLength(writes);
    expect(await service(ferry).listWithdrawals()).toEqual([]);

    const job = await ferry.press('start', planned);
    expect(job).toMatchObject({ state: 'done', removal: { deleted: anns.length, left: 0 } });
    expect(marksOn(ferry.target)).toEqual(marks(others));
    expect(textOn(ferry)).not.toMatch(new RegExp(`Ann Lee|${patient}"`));
    expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('history')]);
    expect(ferry.source.calls).toHaveLength(reads);
    const { store } = ferry.engine.environment;
    const [stored] = await store.withdrawals.getMany(await store.withdrawals.keys());
    expect(stored.hashes.join('')).toMatch(/^[\da-f]+$/);
    expect(JSON.stringify(job)).not.toMatch(/"ann"|Ann/);

    const again = await ferry.plan({ source, ...recipe });
    expect(again.preview).toMatchObject({
      keptOut: { patients: 1, resources: anns.length },
      totals: { create: 0, update: 0, conflict: 0, hold: 0 },
    });
    expect(await ferry.list(again, 'withdrawn')).toEqual([
      expect.stringMatching(/^Patient\/ann: .*11 resources.*lift/),
    ]);
    expect((await ferry.press('start', again)).state).toBe('done');

    const waiting = await ferry.plan({ source, ...recipe });
    await lift(ferry);
    await expect(lift(ferry)).rejects.toThrow('is not withdrawn');
    expect((await ferry.press('start', waiting)).state).toBe('done');
    await ferry.run({ source, ...recipe });
    expect(marksOn(ferry.target)).toEqual(marks(all));
    expect(marked(ferry.target).get('Group/cohort').member[0].entity).toEqual({
      ...ann,
      reference: addressOf(ferry, 'Patient/ann'),
    });
  });

  it('finds the record of several recipes, of a Patient deleted by hand, and what came after its preview', async () => {
    const ferry = await copied({ target: { behaviour: { integrity: false } } });
    const planned = await ferry.plan({ withdraw });
    ferry.source.seed(times(230, (n) => resource(`Condition/c${n}`, { subject: ann })));
    await ferry.run({ source: { search: ['Condition'] } });
    expect((await remove(ferry, addressOf(ferry, 'Patient/ann'))).ok).toBe(true);
    const job = await ferry.press('start', planned);
    expect(job).toMatchObject({ state: 'done', removal: { deleted: anns.length + 229 } });
    expect(marksOn(ferry.target)).toEqual(marks(others));
    expect(
      (
        await ferry.plan({
          files: { 'a.json': bundle([{ ...anns[0], id: 'x', generalPractitioner: undefined }]) },
        })
      ).preview.keptOut.patients,
    ).toBe(1);
  });

  it('finds the copies of a release whose linkage named no maker, and those that only point at the source', async () => {
    const ferry = await copied();
    await ferry.source.edit('Observation/ann0', { status: 'amended' });
    await ferry.run({ source });
    await ferry.run({
      files: { 'a.json': bundle([resource('Condition/points', { subject: to(`${SOURCE}/Patient/ann`) })]) },
    });
    await ferry.engine.environment.store.write(({ linkage }) =>
      modify(linkage, undefined, ({ items }) => items.forEach((row) => delete row.madeBy)),
    );
    expect((await ferry.run({ withdraw })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it('leaves and names what others wrote or edited', async () => {
    const ferry = await copied();
    const [patient, edited] = [addressOf(ferry, 'Patient/ann'), addressOf(ferry, 'Observation/ann1')];
    const theirs = times(2, (n) => resource(`Condition/own${n}`, { subject: to(patient) }));
    ferry.target.seed(theirs);
    await ferry.target.edit(edited, { status: 'amended' });
    const planned = await ferry.plan({ withdraw });
    expect(await ferry.list(planned, 'not-deleted')).toEqual([
      expect.stringContaining(`${edited}: It has been edited`),
    ]);
    const job = await ferry.press('start', planned);
    expect(job.state).toBe('done-with-errors');
    expect(marksOn(ferry.target)).toEqual(marks([...others, ...theirs, anns[0], anns[2]]));
    expect((await ferry.list(job, 'not-deleted')).map((line) => line.split(':')[0]).sort()).toEqual([
      edited,
      patient,
    ]);
    expect(
      (await ferry.list(job, 'warning')).filter((line) => line.startsWith('Condition/own')),
    ).toHaveLength(2);

    for (const address of [edited, 'Condition/own0', 'Condition/own1']) await remove(ferry, address);
    expect((await ferry.run({ withdraw })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
    expect(await service(ferry).listWithdrawals(TARGET)).toHaveLength(1);
  });

  it('leaves a match, and names a Binary that could be anyone’s', async () => {
    const ferry = harness();
    ferry.source.seed([...all, resource('Binary/loose', { contentType: 'text/plain' })]);
    ferry.target.seed([{ ...person('ann', 'Ann', 'A-17'), id: 'own' }]);
    await ferry.run({ source: { search: [...source.search, 'Binary/loose'] }, options: { match: true } });
    const job = await ferry.run({ withdraw });
    expect(job.state).toBe('done');
    expect((await ferry.list(job, 'warning')).join()).toMatch(
      /refers to Binary\/.*Patient\/own: It is the target's own/,
    );
    expect(await ferry.run({ source, options: { match: true } })).toMatchObject({
      tally: { created: 0, updated: 0 },
    });
    expect(marksOn(ferry.target)).toEqual([...marks([...others, anns[0]]), 'Binary/loose'].sort());
    expect(textOn(ferry)).not.toContain('Patient/own');
  });

  it('says that it knows no such patient, and still keeps them out', async () => {
    const ferry = await copied();
    const planned = await ferry.plan({ source: { url: `${SOURCE}2` }, withdraw });
    expect(planned.preview.withdrawal).toEqual({ deletions: 0, kinds: [], unknown: 1 });
    expect(await ferry.list(planned, 'warning')).toEqual([
      expect.stringMatching(/^Patient\/ann: Ferry knows no copy/),
    ]);

    const fresh = harness();
    fresh.source.seed(all);
    expect((await fresh.run({ withdraw })).state).toBe('done-with-errors');
    expect((await fresh.run({ source })).state).toBe('done');
    expect(marksOn(fresh.target)).toEqual(marks(others));
    expect(
      fresh.target
        .writes()
        .map(({ body }) => body)
        .join(),
    ).not.toContain('Ann');
  });

  it('leaves no id of theirs with a job that ends with errors', async () => {
    const ferry = harness();
    ferry.source.seed(all);
    const withdrawal = await ferry.run({ withdraw });
    const copy = await ferry.run({ source: { search: [...source.search, 'Patient/missing'] } });
    expect(copy.state).toBe('done-with-errors');
    const kept = [...(await ferry.list(withdrawal, 'warning')), ...(await ferry.list(copy, 'withdrawn'))];
    expect(kept).toEqual([expect.stringContaining('knows no copy'), expect.stringContaining('withdrawn')]);
    expect(kept.join()).not.toContain('Patient/ann');
  });

  it('touches nobody who has the ids after a wipe of the target', async () => {
    const ferry = await copied();
    ferry.target.wipe();
    const later = [person('cy', 'Cy', 'C-1'), person('di', 'Di', 'D-1')].flatMap((one) => [
      one,
      resource(`Condition/${one.id}`, { subject: to(`Patient/${one.id}`) }),
    ]);
    await new Promise((resolve) => setTimeout(resolve, 5));
    await ferry.run({
      files: { 'a.json': bundle([...later, ...times(20, (n) => person(`n${n}`, `N${n}`, `N-${n}`))]) },
    });
    const before = textOn(ferry);
    expect((await ferry.run({ withdraw })).preview.withdrawal.deletions).toBe(0);
    expect(textOn(ferry)).toBe(before);
  });

  it('takes its patient from files, whose links need not show a type', async () => {
    const ferry = harness();
    const urn = (n) => to(`urn:uuid:${uuid(n)}`);
    const entry = (n, one) => ({ fullUrl: urn(n).reference, resource: { ...one, id: undefined } });
    const files = {
      'all.json': bundle([
        entry(1, person('ann', 'Ann', 'A-17')),
        entry(2, person('bob', 'Bob', 'B-4')),
        entry(3, resource('Observation/anns', { subject: urn(1), performer: [urn(2)] })),
        entry(4, resource('Observation/bobs', { subject: urn(2), performer: [urn(1)] })),
      ]),
    };
    await ferry.run({ files });
    expect((await ferry.run({ files, withdraw: [uuid(1)] })).state).toBe('done');
    const late = { 'late.json': bundle([resource('Condition/late', { subject: urn(1) })]) };
    for (const input of [files, late])
      expect((await ferry.run({ files: input, options: { unresolved: 'unlink' } })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Observation/bobs', 'Patient/bob']);
  });

  it('refuses an id that several patients in the files have', async () => {
    const files = {
      'a.json': bundle([person('1', 'Ann', 'A-17')]),
      'b.json': bundle([{ ...person('2', 'Bob', 'B-4'), id: '1' }]),
    };
    expect((await harness().plan({ files, withdraw: ['1'] })).error).toContain('several patients');
  });

  it.each(['a lost reply', 'a kill after', 'a kill before'])(
    'ends alike with %s at each of its writes',
    async (fault) => {
      for (let nth = 1; ; nth++) {
        const ferry = await copied({ entries: 6 });
        const [planned, reached] = [await ferry.plan({ withdraw }), gate()];
        let count = 0;
        ferry.target.intercept = async (call, forward) => {
          if (!(call.hasData || call.body?.includes('"DELETE"')) || ++count !== nth) return forward();
          if (fault !== 'a kill before') await forward();
          if (fault === 'a lost reply') return dropConnection();
          return (reached.open(true), new Promise(() => {}));
        };
        await ferry.engine.start(planned.id);
        if (await Promise.race([reached.opened, ferry.engine.whenIdle(planned.id)])) ferry.reopen();
        const job = await ferry.press('resume', planned);
        expect(job).toMatchObject({ state: 'done', removal: { total: anns.length, left: 0 } });
        expect(marksOn(ferry.target)).toEqual(marks(others));
        expect((await ferry.plan({ source })).preview.totals).toMatchObject({
          create: 0,
          update: 0,
          conflict: 0,
        });
        if (count < nth) return expect(nth).toBeGreaterThan(5);
      }
    },
  );
});

describe('a withdrawn patient', () => {
  async function withdrawn() {
    const ferry = await copied();
    await ferry.run({ withdraw });
    return ferry;
  }
  const stranger = (id, given, identifiers, birthDate = '1970-01-02') => ({
    ...resource(`Patient/${id}`, { name: [{ given: [given], family: id }], birthDate }),
    identifier: [{ system: MARK, value: `Patient/${id}` }, ...identifiers.map(mrn)],
  });

  it('is met by another route, and a twin or a shared placeholder is not', async () => {
    const ferry = harness();
    ferry.source.seed([stranger('ann', 'Änn', ['A-17', '000-00-0000'])]);
    await ferry.run({ source: { search: ['Patient'] } });
    await ferry.run({ files: { 'early.json': bundle([stranger('early', 'Ann', ['A-17'])]) } });
    await ferry.run({ withdraw });
    expect(marksOn(ferry.target)).toEqual([]);
    const people = [
      stranger('married', 'ANN', ['A-17']),
      stranger('twin', 'Eve', ['A-17']),
      stranger('namesake', 'Ann', ['000-00-0000']),
    ];
    const conditions = people.map(({ id }) => resource(`Condition/${id}`, { subject: to(`Patient/${id}`) }));
    const planned = await ferry.plan({ files: { 'a.json': bundle([...people, ...conditions]) } });
    expect(await ferry.list(planned, 'warning')).toContainEqual(
      expect.stringMatching(/^Patient\/twin.*two of/),
    );
    await ferry.press('start', planned);
    expect(marksOn(ferry.target)).toEqual([
      'Condition/namesake',
      'Condition/twin',
      'Patient/namesake',
      'Patient/twin',
    ]);
  });

  it('is kept out of resources that only refer to them', async () => {
    const ferry = await withdrawn();
    const options = { unresolved: 'unlink' };
    ferry.source.seed([
      resource('Condition/new', { subject: ann }),
      {
        ...resource('Bundle/stored'),
        type: 'collection',
        entry: [{ resource: resource('Condition/held', { subject: ann }) }],
      },
      resource('Provenance/new', { target: [to('Observation/ann0')] }),
    ]);
    const search = ['Condition', 'Provenance', 'Bundle', 'Observation?_id=member'];
    const files = {
      'a.json': bundle([
        resource('Condition/asks', { subject: to('Patient?identifier=https://example.org/mrn|A-17') }),
        resource('Condition/points', { subject: to(`${SOURCE}/Patient/ann`) }),
        resource('Condition/describes', { subject: { identifier: mrn('A-17') } }),
      ]),
    };
    for (const recipe of [
      { source: { search }, selection: { fetchMissing: false } },
      { files },
      { source: { search: ['$export'] } },
      { source: { search: ['Patient/ann/$everything'] } },
    ])
      expect(await ferry.run({ ...recipe, options })).toMatchObject({
        state: 'done',
        preview: { keptOut: { patients: 1 } },
      });
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it.each([
    resource('Binary/later', { contentType: 'text/plain', data: 'BBBB' }),
    resource('Observation/later', { status: 'final' }),
  ])('does not come with a later run in which only a new $resourceType of theirs changes', async (part) => {
    const [ferry, address] = [harness(), `${part.resourceType}/later`];
    const recipe = { source: { search: ['Patient', 'Observation', 'DocumentReference', 'Binary'] } };
    await ferry.run({ withdraw });
    const content = [{ attachment: { url: address } }];
    ferry.source.seed([
      ...['ann', 'bob'].map((id) => resource(`Patient/${id}`)),
      part,
      part.data
        ? resource('DocumentReference/letter', { subject: ann, content })
        : resource('Observation/panel', { subject: ann, hasMember: [to(address)] }),
    ]);
    // The source's counts would show that the part is not new.
    ferry.source.intercept = async ({ url }, forward) =>
      /_history|metadata/.test(url)
        ? forward()
        : Response.json({ ...(await (await forward()).json()), total: undefined });
    await ferry.run(recipe);
    ferry.source.seed([resource('Observation/bobs', { subject: bob })]);
    expect((await ferry.run(recipe)).reading.kind).toBe('changes');
    ferry.source.seed([{ ...part, language: 'en' }]);
    expect((await ferry.run(recipe)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Observation/bobs', 'Patient/bob']);
  });

  it('does not come with a job that was planned before', async () => {
    const ferry = harness();
    ferry.source.seed(all);
    const planned = await ferry.plan({ source });
    await ferry.run({ withdraw });
    expect((await ferry.press('start', planned)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it('does not come with a job that was interrupted, whose write in flight is found', async () => {
    const ferry = harness({ entries: 8 });
    ferry.source.seed(all);
    const [job, sent] = [await ferry.plan({ source }), gate()];
    ferry.target.intercept = async (call, forward) => {
      const reply = await forward();
      return call.body?.includes('"value":"Patient/ann"') ? (sent.open(), new Promise(() => {})) : reply;
    };
    await ferry.engine.start(job.id);
    await sent.opened;
    ferry.reopen();
    ferry.target.intercept = (_, forward) => forward();
    expect(marksOn(ferry.target)).toContain('Patient/ann');
    expect((await ferry.run({ withdraw })).state).toBe('done');
    expect(await ferry.press('resume', job)).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('has been withdrawn'),
    });
    expect((await ferry.run({ source })).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it.each(['Patient/ann', 'Observation/ann1'])('does not come with a retry of %s', async (mark) => {
    const ferry = harness();
    ferry.source.seed(all);
    ferry.target.intercept = (call, forward) =>
      call.body?.includes(`"value":"${mark}"`) ? outcome(422, 'No.') : forward();
    const job = await ferry.run({ source });
    ferry.target.intercept = (_, forward) => forward();
    await ferry.run({ withdraw });
    expect((await ferry.press('retry', job)).error).toContain('has been withdrawn');
    await ferry.run({ source });
    expect(marksOn(ferry.target)).toEqual(marks(others));
  });

  it('does not come with a waiting $import', async () => {
    const ferry = harness();
    ferry.source.seed(all);
    const recipe = { source, target: { url: TARGET, import: 'hapi' } };
    const job = await ferry.run(recipe);
    expect(await ferry.list(await ferry.run({ withdraw }), 'warning')).toContainEqual(
      expect.stringContaining('$import'),
    );
    const stopped = await ferry.press('sendImport', job, 'https://files.test/folder/');
    expect(stopped).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('must not be imported'),
    });
    expect(ferry.target.calls.filter(({ url }) => url.includes('$import'))).toEqual([]);
    expect((await ferry.plan(recipe)).preview.keptOut).toEqual({ patients: 1, resources: anns.length });
  });
});
