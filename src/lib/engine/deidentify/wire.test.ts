// What a job that de-identifies tells its target.
import { describe, expect, it } from 'vitest';
import { postInOrder } from '../../../../tests/support/downloads';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { IMPORTERS, withImporter } from '../../../../tests/support/importer';
import { bundle, times, to } from '../../../../tests/support/resources';
import {
  PRESETS,
  RULES,
  MRN,
  NPI,
  by,
  nameOf,
  doctor,
  patient,
  observation,
  DATA,
  source,
  seeded,
  heard,
  marksIn,
  onTarget,
  addressesOn,
  zipOf,
  expectNoTrace,
} from '../../../../tests/support/marked-patients';

/** A target that holds little is listed, and so is told no value. */
function crowd({ target }) {
  for (const resourceType of ['Patient', 'Practitioner'])
    target.seed(times(101, (n) => ({ resourceType, id: `own${n}` })));
}

describe('the target hears nothing of the source', () => {
  const METHODS = {
    receipts: [{}, {}],
    'derived ids': [{}, { ids: 'derived' }],
    'send-once': [{ target: { behaviour: { transactions: 'none', clientIds: 'none' } } }, {}],
  };
  // Each method once, and safe-harbor, whose derived ids are made otherwise, twice.
  const cases = [
    ['pseudonymize', 'receipts'],
    ['safe-harbor', 'derived ids'],
    ['safe-harbor', 'receipts'],
    [RULES, 'send-once'],
  ].map(([how, method]) => [nameOf(how), method, how]);

  it.each(cases)('by %s with %s, from the first run to the undo', async (_, method, how) => {
    const [servers, options] = METHODS[method];
    const ferry = seeded(servers);
    crowd(ferry);
    const recipe = { source, ...by(how), options: { ...options, provenance: true, match: true, sync: true } };
    const first = await ferry.run(recipe);
    expect(first).toMatchObject({
      state: 'done',
      tally: { created: 6 },
      method: { kind: method.split(' ')[0] },
    });
    expect((await ferry.press('verify', first)).verification.result).toBe('match');

    const before = [...ferry.target.dump()];
    expect((await ferry.run(recipe)).preview.totals).toMatchObject({ create: 0, update: 0, skip: 5 });
    expect([...ferry.target.dump()]).toEqual(before);

    await ferry.source.edit('Observation/zq-o0', { valueQuantity: { value: 99 } });
    await ferry.source.handle(new Request(`${SOURCE}/Observation/zq-o1`, { method: 'DELETE' }));
    const values = () => onTarget(ferry, 'Observation').map(({ valueQuantity }) => valueQuantity.value);
    const changed = await ferry.run(recipe);
    expect([changed.state, values()]).toEqual(['done', [99]]);
    expect([(await ferry.press('undo', changed)).state, values().sort()]).toEqual(['undone', [60, 61]]);
    await expectNoTrace(ferry);
  });

  const conditional = (resource, ifNoneExist) => ({
    resource,
    request: { method: 'POST', url: resource.resourceType, ifNoneExist },
  });
  const byNpi = `identifier=${NPI}|zq-npi`;
  const providers = (id) => bundle([conditional({ ...doctor, id }, byNpi)], 'transaction');
  const record = (n) =>
    bundle(
      [
        conditional(
          patient(n, { generalPractitioner: [to(`Practitioner?${byNpi}`)] }),
          `family=Zqfamily${n}`,
        ),
        observation(n, { performer: [to(`Practitioner?${byNpi}`)] }),
      ],
      'transaction',
    );

  it.each([...PRESETS, RULES].map((how) => [nameOf(how), how]))(
    'by %s in conditions, which still merge and resolve within the input',
    async (name, how) => {
      const ferry = harness();
      const files = {
        'zq-a.json': providers('zq-a'),
        'zq-b.json': providers('zq-b'),
        'zq-0.json': record(0),
      };
      expect((await ferry.run({ files, source: { dataSet: 'zq' }, ...by(how) })).state).toBe('done');
      const [{ id }, other] = onTarget(ferry, 'Practitioner');
      expect([other, onTarget(ferry, 'Observation')[0].performer]).toEqual([
        undefined,
        [to(`Practitioner/${id}`)],
      ]);

      // Only a pseudonym can find the provider on the target.
      const later = await ferry.run({ files: { 'zq-1.json': record(1) }, ...by(how) });
      const performers = onTarget(ferry, 'Observation').map(({ performer }) => performer[0].reference);
      expect(performers).toEqual(times(name === 'pseudonymize' ? 2 : 1, () => `Practitioner/${id}`));
      if (name !== 'pseudonymize')
        expect(await ferry.list(later, 'missing')).toEqual([
          expect.stringContaining('does not ask the target'),
        ]);
      await expectNoTrace(ferry);
    },
  );

  it('in the search for a match, which finds a pseudonym', async () => {
    const ferry = seeded();
    crowd(ferry);
    await ferry.run({ source, ...by('pseudonymize') });
    const files = {
      'a.json': bundle([doctor, patient(0)]),
      'b.json': providers('zq-b').replaceAll('zq-npi', 'zq-new'),
    };
    const recipe = { files, ...by('pseudonymize') };
    expect((await ferry.plan(recipe)).preview.doubled).toEqual([
      ['Patient', 1],
      ['Practitioner', 1],
    ]);
    const job = await ferry.run({ ...recipe, options: { match: true } });
    expect(job).toMatchObject({ state: 'done', tally: { created: 1 } });
    const met = await ferry.run({ ...recipe, files: { 'c.json': providers('zq-c') } });
    expect(met.preview.totals).toMatchObject({ create: 0, skip: 1 });
    expect(marksIn(heard(ferry))).toEqual([]);
  });

  it('in a search for what the leak check holds back, until the user allows that', async () => {
    const ferry = harness();
    crowd(ferry);
    const definition = {
      resourceType: 'Questionnaire',
      status: 'active',
      url: 'https://example.org/zq',
      title: 'For Zqgivena Zqfamily0',
    };
    ferry.target.seed(times(101, (n) => ({ resourceType: 'Questionnaire', id: `own${n}` })));
    const files = {
      'a.json': bundle([conditional(patient(0), `identifier=${MRN}|zq-mrn-0`), definition], 'transaction'),
    };
    const planned = await ferry.plan({ files, ...by({ fhirPathRules: RULES.fhirPathRules.slice(0, 2) }) });
    expect([planned.preview.totals.hold, marksIn(heard(ferry))]).toEqual([2, []]);
    await ferry.press('decide', planned, { allowLeaks: ['identifier'] });
    expect(heard(ferry)).toContain('zq-mrn-0');
  });

  it.each([
    { method: 'substitute', replaceWith: 'hidden' },
    { method: 'substitute', replaceWith: '"hidden"' },
    { method: 'substitute', replaceWith: '0'.repeat(64) },
    { method: 'generalize', cases: { true: '$this.substring(3, 3)' } },
  ])('and no patient is matched by a value that a rule gives to many: %j', async (rule) => {
    const ferry = seeded();
    const fhirPathRules = [{ path: 'Patient.identifier.value', ...rule }, ...RULES.fhirPathRules];
    for (const n of [0, 1])
      await ferry.run({
        files: { 'a.json': bundle([patient(n)]) },
        ...by({ ...RULES, fhirPathRules }),
        options: { match: true },
      });
    expect(onTarget(ferry, 'Patient')).toHaveLength(2);
  });

  it.each(['cryptoHash', 'keep'])('but by an identifier that is their own after %s', async (method) => {
    const ferry = seeded();
    const fhirPathRules = [
      { path: 'Patient.identifier.value', method },
      { path: 'Patient.name.family', method: 'substitute', replaceWith: 'not zq-mrn-9' },
      ...RULES.fhirPathRules,
    ];
    for (const id of ['one', 'two'])
      await ferry.run({
        files: { 'a.json': bundle([patient(0, { id, identifier: [{ system: MRN, value: 'zq-mrn-9' }] })]) },
        ...by({ ...RULES, fhirPathRules }),
        options: { match: true, allowLeaks: ['identifier'] },
      });
    expect(onTarget(ferry, 'Patient')).toHaveLength(1);
  });

  it.each([...PRESETS, RULES].map((how) => [nameOf(how), how]))(
    'by %s in links that lead elsewhere',
    async (_, how) => {
      const ferry = harness();
      const links = {
        performer: [
          to('https://zq.example/fhir/Practitioner/1'),
          to('https://zq.example/Practitioner?name=zq'),
          to('tel:zq'),
        ],
      };
      const request = {
        resourceType: 'ServiceRequest',
        status: 'active',
        intent: 'order',
        subject: to('Patient/zq-p0'),
        instantiatesCanonical: ['PlanDefinition/zq-plan'],
      };
      const planned = await ferry.plan({
        files: { 'a.json': bundle([patient(0), observation(0, links), request]) },
        ...by(how),
      });
      expect(planned.preview).toMatchObject({ hosts: [], withUnresolved: 0 });
      expect((await ferry.list(planned, 'notice')).join()).not.toContain('sent as it stands');
      expect(await ferry.press('start', planned)).toMatchObject({ state: 'done', tally: { created: 3 } });
      await expectNoTrace(ferry);
    },
  );

  it.each([
    ['safe-harbor', 'post'],
    ['pseudonymize', 'put'],
    ['safe-harbor', 'ndjson'],
  ])('by %s in a zip of the layout %s', async (how, layout) => {
    const ferry = seeded();
    const job = await ferry.run({ source, ...by(how), target: { zip: 'out.zip', layout } });
    const files = await zipOf(ferry, job);
    expect(marksIn([...files].join())).toEqual([]);
    if (layout !== 'ndjson') {
      await postInOrder(files, TARGET, ferry.target.handle);
      expect(addressesOn(ferry)).toHaveLength(DATA.length);
    }
    await expectNoTrace(ferry);
  });

  it.each(PRESETS)('by %s in the files of an $import', async (how) => {
    const ferry = seeded({ target: IMPORTERS.azure.options });
    const recipe = { source, ...by(how), target: { url: TARGET, import: 'azure' } };
    const job = await ferry.run(recipe);
    const files = await zipOf(ferry, job);
    withImporter(ferry.target, 'azure', (url) => files.get(url.split('/').at(-1)));
    expect([...files.keys()].filter((name) => !name.endsWith('.ndjson'))).toEqual([]);
    expect(marksIn([...files].join())).toEqual([]);
    expect((await ferry.press('sendImport', job, 'https://files.test/drop/')).state).toBe('done');
    expect((await ferry.run(recipe)).preview.totals).toMatchObject({ create: 0, update: 0, skip: 5 });
    await expectNoTrace(ferry);
  });
});
