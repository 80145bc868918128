// The ids of de-identified copies, and what later jobs do with those copies.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle } from '../../../../tests/support/resources';
import { gate } from '../../../../tests/support/server';
import {
  PRESETS,
  RULES,
  by,
  nameOf,
  patient,
  observation,
  DATA,
  source,
  seeded,
  stored,
  marksIn,
  onTarget,
  addressesOn,
  zipOf,
  expectNoTrace,
} from '../../../../tests/support/marked-patients';

describe('derived ids', () => {
  const options = { ids: 'derived' };

  it('are never those of a plain copy, and under safe-harbor never those of another job', async () => {
    const ferry = seeded();
    const idsBy = async (transforms) => {
      const job = await ferry.run({ source, ...transforms, target: { zip: 'out.zip', layout: 'ndjson' } });
      return [...(await zipOf(ferry, job)).values()]
        .join('')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).id);
    };
    const pseudonymous = await idsBy(by('pseudonymize'));
    expect(await idsBy(by('pseudonymize'))).toEqual(pseudonymous);
    const all = [
      pseudonymous,
      await idsBy({}),
      await idsBy(by('safe-harbor')),
      await idsBy(by('safe-harbor')),
    ];
    expect(new Set(all.flat()).size).toBe(4 * DATA.length);
    expect(await stored(ferry)).not.toContain('idSecret":');
  });

  it.each(PRESETS)('by %s do not take up the history of an undone plain copy', async (how) => {
    const ferry = seeded();
    const plain = await ferry.run({ source, options });
    const before = addressesOn(ferry);
    await ferry.press('undo', plain);
    const job = await ferry.run({ source, options, ...by(how) });
    expect([job.state, job.findings.warning]).toEqual(['done', undefined]);
    expect(new Set([...before, ...addressesOn(ferry)]).size).toBe(2 * DATA.length);
  });

  it('under safe-harbor make no double of a write that arrives after its job has ended', async () => {
    const [ferry, sent] = [seeded(), gate()];
    const recipe = { source, options, ...by('safe-harbor') };
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('"Patient"') ? (sent.open({ forward }), new Promise(() => {})) : forward();
    const job = await ferry.plan(recipe);
    await ferry.engine.start(job.id);
    const late = await sent.opened;
    ferry.reopen();
    ferry.target.intercept = (_, forward) => forward();
    expect((await ferry.press('cancel', job)).state).toBe('cancelled');
    expect((await ferry.run(recipe)).state).toBe('done');
    await late.forward();
    expect(addressesOn(ferry)).toHaveLength(DATA.length);
  });
});

describe('on de-identified copies', () => {
  it.each([...PRESETS, RULES].map((how) => [nameOf(how), how]))(
    'by %s a withdrawal removes the record, and keeps the patient out by any route',
    async (_, how) => {
      const ferry = seeded();
      const again = { files: { 'a.json': bundle([patient(0, { id: 'zq-again' })]) }, ...by(how) };
      await ferry.run({ source, ...by(how) });
      await ferry.run(again);
      expect(await ferry.run({ withdraw: ['zq-p0'] })).toMatchObject({
        state: 'done',
        removal: { deleted: 3 },
      });
      const other = { ...again, files: { 'b.json': bundle([patient(0, { id: 'zq-third' })]) } };
      for (const recipe of [{ source, ...by(how) }, other])
        expect((await ferry.run(recipe)).preview.keptOut.patients).toBe(1);
      expect(onTarget(ferry, 'Patient')).toHaveLength(1);
      expect(onTarget(ferry, 'Observation')).toMatchObject([{ valueQuantity: { value: 61 } }]);
      await expectNoTrace(ferry);
    },
  );

  it('a withdrawal takes nobody else whom the rules have made alike', async () => {
    const ferry = seeded();
    const fhirPathRules = [
      { path: 'Patient.name', method: 'substitute', replaceWith: { family: 'Doe', given: ['Jane'] } },
      { path: 'Patient.birthDate', method: 'substitute', replaceWith: '1900' },
      { path: "nodesByType('Identifier')", method: 'redact' },
    ];
    await ferry.run({ source, ...by({ fhirPathRules }) });
    await ferry.run({ withdraw: ['zq-p0'] });
    expect(onTarget(ferry, 'Patient')).toHaveLength(1);
  });

  it('a reused id, and an edit on both sides, are conflicts', async () => {
    const ferry = seeded();
    const recipe = { source, ...by('safe-harbor') };
    await ferry.run(recipe);
    const [{ id }] = onTarget(ferry, 'Observation').filter(({ valueQuantity }) => valueQuantity.value === 61);
    await ferry.target.edit(`Observation/${id}`, { status: 'amended' });
    await ferry.source.edit('Observation/zq-o1', { status: 'cancelled' });
    await ferry.source.edit('Patient/zq-p0', patient(2, { id: 'zq-p0' }));
    const job = await ferry.run(recipe);
    expect([job.state, Object.keys(job.preview.conflictCounts)]).toEqual([
      'done-with-errors',
      ['edited', 'unconfirmed'],
    ]);
    await expectNoTrace(ferry);
  });

  it('mended files are offered their data set, and others under the same ids are not', async () => {
    const ferry = harness();
    const drop = (...items) => ({ files: { 'a.json': bundle(items) }, ...by('pseudonymize') });
    await ferry.run(drop(patient(0), observation(0)));
    const mended = await ferry.plan(drop(patient(0, { gender: 'other' }), observation(0)));
    const strangers = await ferry.plan(drop(patient(2, { id: 'zq-p0' }), observation(0)));
    expect([mended.earlierDrops.length, strangers.earlierDrops.length]).toEqual([1, 0]);
  });

  it('a data set is known again by its erased name, and files without it are warned', async () => {
    const ferry = harness();
    const nameless = observation(0, { id: undefined });
    const drop = (dataSet, ...items) => ({
      files: { 'a.json': bundle(items) },
      source: { dataSet },
      ...by('safe-harbor'),
    });
    await ferry.run(drop('zq', patient(0), nameless));
    const added = await ferry.run(drop('zq', patient(0), patient(1), nameless));
    expect(added.preview.totals).toMatchObject({ create: 1, skip: 2 });
    const unnamed = await ferry.plan(drop(undefined, patient(0), nameless));
    expect([unnamed.earlierDrops, await ferry.list(unnamed, 'warning')]).toEqual([
      [],
      [expect.stringContaining('would be created again')],
    ]);
  });

  it('the preview says that plain copies stay in the history, and only then', async () => {
    const ferry = seeded();
    const recipe = { source, ...by('pseudonymize') };
    await ferry.run({ source, transforms: [{ tag: { system: 'https://example.org/tags', code: 'a' } }] });
    const over = await ferry.plan(recipe);
    expect(await ferry.list(over, 'warning')).toEqual([
      expect.stringContaining('history keeps the real data'),
    ]);
    expect((await ferry.press('start', over)).tally).toMatchObject({ created: 0, updated: DATA.length });
    expect(marksIn([...ferry.target.dump().values()].join())).toEqual([]);
    await ferry.source.edit('Observation/zq-o1', { status: 'amended' });
    expect(await ferry.list(await ferry.plan(recipe), 'warning')).toEqual([]);
  });
});
