import { describe, expect, it } from 'vitest';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { bundle, resource, times, to, uuid } from '../../../../tests/support/resources';
import { dropConnection, gate } from '../../../../tests/support/server';
import { withdrawals } from '../../services/withdrawals';
import { modify } from '../store/store';
import {
  ann,
  person,
  anns,
  others,
  all,
  marks,
  source,
  withdraw,
  copied,
  marked,
  marksOn,
} from '../../../../tests/support/withdrawing';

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
