// What a job that de-identifies tells its target, and what it keeps once it has ended. Every value that could identify has the marker.
import { describe, expect, it } from 'vitest';
import { filesInZip, postInOrder } from '../../../../tests/support/downloads';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { IMPORTERS, withImporter } from '../../../../tests/support/importer';
import { bundle, times, to } from '../../../../tests/support/resources';
import { dropConnection, gate, outcome } from '../../../../tests/support/server';

const MARKER = /zq/i;
const PRESETS = ['safe-harbor', 'pseudonymize'];
const RULES = {
  fhirPathRules: [
    { path: "nodesByType('HumanName')", method: 'redact' },
    { path: 'Patient.birthDate', method: 'redact' },
    { path: "nodesByType('Identifier').value", method: 'cryptoHash' },
  ],
  parameters: { cryptoHashKey: 'zq-key' },
};
const [MRN, NPI] = ['https://example.org/mrn', 'http://hl7.org/fhir/sid/us-npi'];
const by = (deidentify) => ({ transforms: [{ deidentify }] });
const nameOf = (how) => (typeof how === 'string' ? how : 'rules');

const doctor = { resourceType: 'Practitioner', id: 'zq-dr', identifier: [{ system: NPI, value: 'zq-npi' }] };
const patient = (n, more = {}) => ({
  resourceType: 'Patient',
  id: `zq-p${n}`,
  identifier: [{ system: MRN, value: `zq-mrn-${n}` }],
  name: [{ family: `Zqfamily${n}`, given: [`Zqgiven${'abc'[n]}`] }],
  birthDate: `197${n}-03-04`,
  gender: 'female',
  ...more,
});
const observation = (n, more = {}) => ({
  resourceType: 'Observation',
  id: `zq-o${n}`,
  status: 'final',
  code: { coding: [{ system: 'http://loinc.org', code: '8867-4' }] },
  subject: to(`Patient/zq-p${n}`),
  valueQuantity: { value: 60 + n },
  ...more,
});
const DATA = [
  doctor,
  patient(0, { generalPractitioner: [to('Practitioner/zq-dr')] }),
  patient(1, { generalPractitioner: [to('https://zq.example/fhir/Practitioner/zq-other')] }),
  observation(0, { subject: to('Patient/zq-p0/_history/1') }),
  observation(1),
];
const source = { search: ['Patient?_id=zq-p0,zq-p1', 'Observation'] };

function seeded(options = {}) {
  const ferry = harness(options);
  ferry.source.seed(DATA);
  return ferry;
}

const heard = ({ target }) =>
  target.calls.map(({ url, headers, body }) => `${url} ${[...headers]} ${body}`).join('\n');
const stored = async ({ db }) =>
  JSON.stringify(await Promise.all(db.tables.map((table) => table.toArray())), (_, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );
const marksIn = (text) => text.match(/.{0,60}zq.{0,30}/gi) ?? [];
const onTarget = ({ target }, type) =>
  [...target.dump().values()].map((text) => JSON.parse(text)).filter((one) => one.resourceType === type);
const addressesOn = (ferry) =>
  ['Practitioner', 'Patient', 'Observation'].flatMap((type) =>
    onTarget(ferry, type).map(({ id }) => `${type}/${id}`),
  );
const zipOf = async (ferry, job) =>
  filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));

/** A target that holds little is listed, and so is told no value. */
function crowd({ target }) {
  for (const resourceType of ['Patient', 'Practitioner'])
    target.seed(times(101, (n) => ({ resourceType, id: `own${n}` })));
}

async function expectNoTrace(ferry) {
  expect(marksIn(heard(ferry))).toEqual([]);
  expect(heard(ferry)).not.toContain('source.test');
  expect(marksIn(await stored(ferry))).toEqual([]);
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

describe('the end of the job', () => {
  const recipe = { source, ...by('pseudonymize') };

  it('shows what did not arrive, keeps no retry queue, and a second run sends the rest', async () => {
    const ferry = seeded();
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('"Practitioner"') ? outcome(422, 'Not this one.') : forward();
    const job = await ferry.run(recipe);
    expect([job.state, job.retryQueue]).toEqual(['done-with-errors', undefined]);
    expect(await ferry.list(job, 'refused')).toEqual([
      expect.stringMatching(/^Practitioner\/zq-dr: .*Not this one/),
    ]);
    expect((await ferry.list(job, 'held-back')).join()).toMatch(/Patient\/zq-p0.*Observation\/zq-o0/);
    await expectNoTrace(ferry);

    ferry.target.intercept = (_, forward) => forward();
    expect(await ferry.run(recipe)).toMatchObject({
      state: 'done',
      tally: { created: 3 },
      recipeKey: job.recipeKey,
    });
  });

  it('shows why it failed for as long as the engine lasts', async () => {
    const ferry = seeded();
    ferry.source.intercept = () => outcome(403, 'Not for zq-p0.');
    const job = await ferry.plan(recipe);
    expect(job).toMatchObject({ state: 'failed', error: expect.stringMatching(MARKER) });
    await expectNoTrace(ferry);
    ferry.reopen();
    expect((await ferry.engine.job(job.id)).error).toContain('Run the job again');
  });

  it('leaves nothing after a cancel with a write on its way, nor once a later job has settled that', async () => {
    const [ferry, sent] = [seeded(), gate()];
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('"Patient"') ? (sent.open(), new Promise(() => {})) : forward();
    const job = await ferry.plan(recipe);
    await ferry.engine.start(job.id);
    await sent.opened;
    ferry.reopen();
    ferry.target.intercept = dropConnection;
    expect(await ferry.press('cancel', job)).toMatchObject({ state: 'cancelled', inFlight: DATA.length });
    await expectNoTrace(ferry);
    ferry.target.intercept = (_, forward) => forward();
    expect((await ferry.run(recipe)).state).toBe('done');
    expect(addressesOn(ferry)).toHaveLength(DATA.length);
    await expectNoTrace(ferry);
  });

  it.each([
    ['a reference', { source: { search: ['Patient/zq-p0', 'Patient/zq-absent'] } }],
    ['a cohort', { source: { cohort: ['Patient?family=Zqfamily0'] } }],
    ['record numbers', { source: { recordNumbers: ['zq-mrn-0', 'zq-absent'] }, options: { sync: true } }],
    ['what is left out', { source: { search: ['Patient'] }, selection: { exclude: ['Patient/zq-p1'] } }],
    ['a key', { source: { search: ['Patient'] }, ...by(RULES) }],
  ])('erases %s, and the stored recipe does not run without', async (_, given) => {
    const ferry = seeded();
    const job = await ferry.run({ ...recipe, ...given });
    await expectNoTrace(ferry);
    await expect(ferry.engine.preview(job.recipe)).rejects.toMatchObject({ code: 'recipe-erased' });
  });

  it('erases the names of files, and what a cancelled preview has found in them', async () => {
    const ferry = harness();
    const files = {
      'zq-a.json': bundle([patient(0), observation(1)]),
      'zq-b.json': bundle([patient(0, { gender: 'male' })]),
      'zq-broken.json': '{"resourceType":"Patient","id":"zq',
    };
    const planned = await ferry.plan({
      files,
      ...by('safe-harbor'),
      options: { preferredCopies: ['zq-a.json'], conflicts: { '0123456789ab': 'Patient/zq' } },
    });
    expect(await stored(ferry)).toContain('zq-mrn-0');
    expect((await ferry.press('cancel', planned)).fileNameHashes).toHaveLength(3);
    await expectNoTrace(ferry);
  });

  it('keeps a search that is about no one, so that its recipe runs again', async () => {
    const ferry = seeded();
    const job = await ferry.run({
      ...recipe,
      source: { search: ['Patient', 'Observation?code=http://loinc.org|8867-4'] },
    });
    expect((await ferry.run(job.recipe)).preview.totals).toMatchObject({ create: 0, skip: DATA.length });
  });
});
