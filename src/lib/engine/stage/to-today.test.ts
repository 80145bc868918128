import { afterEach, describe, expect, it, vi } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { IMPORTERS, withImporter } from '../../../../tests/support/importer';
import { harness, TARGET } from '../../../../tests/support/harness';
import { filesOf, manifest, tgz } from '../../../../tests/support/packages';
import { bundle, resource, times, to, uuid } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';
import { storageFull } from '../../../../tests/support/tab';

const subject = to('Patient/kid');
const keepAges = (toToday = 'newest') => [{ shift: { toToday } }];
/** 5 years and 2 days old at the visit. */
const KID = resource('Patient/kid', { name: [{ given: ['Ada'], family: 'Young' }], birthDate: '2014-05-30' });
const observed = (id, effectiveDateTime, more) =>
  resource(`Observation/${id}`, { status: 'final', subject, effectiveDateTime, ...more });
const DATA = [KID, observed('old', '2018-06-01'), observed('new', '2019-06-01T23:30:00-05:00')];

function on(today, options) {
  const ferry = harness(options);
  ferry.browser.today = today;
  return Object.assign(ferry, { held: (mark) => byMark(ferry.target).get(mark) });
}
const zipOf = async (ferry, job) =>
  filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
const fromFiles = (data, rest) => ({ files: { a: bundle(data) }, transforms: keepAges(), ...rest });

describe('a later run moves the copies on', () => {
  it.each([
    ['a server, by the newest', 'newest', {}],
    ['a server in a sync, by a date', '2019-06-01', { sync: true }],
    ['a server, under derived ids', '2019-06-01', { ids: 'derived' }],
  ])('from %s', async (_, toToday, options) => {
    const ferry = on('2027-03-10');
    ferry.source.seed(DATA);
    const recipe = { source: { search: ['Patient', 'Observation'] }, transforms: keepAges(toToday), options };
    const first = await ferry.run(recipe);
    expect(first.toToday).toMatchObject({ days: 2839, from: '2019-06-01', today: '2027-03-10' });
    expect(ferry.held('Patient/kid').birthDate).toBe('2022-03-08');
    expect(ferry.held('Observation/new').effectiveDateTime).toBe('2027-03-10T23:30:00-05:00');

    const before = ferry.target.dump();
    await ferry.run(recipe);
    expect(ferry.target.dump()).toEqual(before);

    ferry.browser.today = '2031-12-31';
    const later = await ferry.run(recipe);
    expect(later).toMatchObject({ state: 'done', tally: { created: 0, updated: 3 } });
    expect([...ferry.target.dump().keys()]).toEqual([...before.keys()]);
    expect(ferry.held('Patient/kid').birthDate).toBe('2026-12-29');
    expect((await ferry.press('verify', later)).verification.result).toBe('match');
    await ferry.press('undo', later);
    expect(ferry.held('Patient/kid').birthDate).toBe('2022-03-08');
  });

  it('through $import', async () => {
    const ferry = on('2027-03-10', { target: IMPORTERS.azure.options });
    let files;
    withImporter(ferry.target, 'azure', (url) => files.get(url.split('/').at(-1)));
    for (const today of ['2027-03-10', '2028-01-01']) {
      ferry.browser.today = today;
      let job = await ferry.run(fromFiles(DATA, { target: { url: TARGET, import: 'azure' } }));
      if (job.state !== 'done') {
        files = await zipOf(ferry, job);
        job = await ferry.press('sendImport', job, 'https://files.test/drop/');
      }
      expect([job.state, ferry.target.dump().size]).toEqual(['done', 3]);
      expect(ferry.held('Observation/new').effectiveDateTime).toContain(today);
    }
  });

  it('from mended files, whose entries have no id', async () => {
    const ferry = on('2027-03-10');
    const nameless = [KID, ...DATA.slice(1).map((one) => ({ ...one, id: undefined }))];
    const rest = { name: 'kids', source: { dataSet: 'kids' }, options: { sync: true } };
    await ferry.run(fromFiles(nameless, rest));
    const mended = [resource('Organization/added'), ...nameless];
    for (const [today, created] of [
      ['2027-03-11', 1],
      ['2027-03-12', 0],
    ]) {
      ferry.browser.today = today;
      expect(await ferry.run(fromFiles(mended, rest))).toMatchObject({
        state: 'done',
        tally: { created, updated: 3 },
      });
      expect(ferry.held('Observation/new').effectiveDateTime).toContain(today);
      expect(ferry.target.dump().size).toBe(4);
    }
  });

  it('and takes a birth date that it has moved for no other person', async () => {
    const ferry = on('2027-03-10');
    await ferry.run(fromFiles(DATA));
    ferry.browser.today = '2028-04-11';
    const job = await ferry.plan(fromFiles([{ ...KID, active: true }, ...DATA.slice(1)]));
    expect(job.earlierDrops).toEqual([expect.objectContaining({ same: 2, renamed: undefined })]);
  });

  it('in a reset without linkage, though a resource is little but dates', async () => {
    const ferry = on('2027-03-10');
    const dated = { resourceType: 'Condition', id: 'c', subject, onsetDateTime: '2017-01-01' };
    const data = [...DATA, { ...dated, abatementDateTime: '2017-02-01', recordedDate: '2017-01-02' }];
    const recipe = fromFiles(data, { source: { dataSet: 'kids' }, options: { reset: true } });
    await ferry.run(recipe);
    await ferry.putBack(undefined);
    ferry.browser.today = '2029-07-01';
    expect(await ferry.run(recipe)).toMatchObject({ state: 'done', tally: { created: 0, updated: 4 } });
  });
});

describe('the newest in the data', () => {
  it('is the last thing that has happened to a patient who is copied', async () => {
    const ferry = on('2027-03-10');
    const late = '2025-01-01T00:00:00Z';
    const period = { start: late, end: '2026-01-01' };
    const definition = resource('ValueSet/v', { url: 'https://example.org/v', status: 'active', date: late });
    const data = [
      { ...KID, meta: { lastUpdated: late } },
      definition,
      resource('Encounter/visit', {
        status: 'finished',
        subject,
        period: { start: '2019-05-30', end: '2019-06-01' },
      }),
      resource('Encounter/open', {
        status: 'in-progress',
        subject,
        period: { start: '2019-01-01', end: late },
      }),
      resource('Encounter/planned', { status: 'planned', subject, period }),
      resource('Appointment/booked', { status: 'booked', start: late }),
      resource('ServiceRequest/due', { intent: 'order', subject, occurrenceDateTime: late }),
      resource('Coverage/c', { beneficiary: subject, period: { start: late, end: '9999-12-31' } }),
      resource('Immunization/i', {
        patient: subject,
        occurrenceDateTime: '2015-01-01',
        expirationDate: '2024-01-01',
      }),
      resource('Provenance/export', { target: [subject], recorded: late }),
      resource('DocumentReference/indexed', { status: 'current', subject, date: late }),
      observed('typo', '2091-06-01'),
      observed('year', '2020'),
      observed('wrong', late, { status: 'entered-in-error' }),
      resource('Patient/out'),
      observed('out', late, { subject: to('Patient/out') }),
    ];
    const planned = await ferry.plan(fromFiles(data, { selection: { exclude: ['Patient/out'] } }));
    expect(planned.toToday).toMatchObject({
      from: '2019-06-01',
      element: 'Encounter.period.end',
      resource: 'Encounter/visit (a, entry 3)',
    });
    expect(await ferry.list(planned, 'warning')).toEqual([
      expect.stringMatching(/Not shifted.*Coverage.period.end/),
    ]);
    const job = await ferry.press('start', planned);
    expect(job.toToday.resource).toBeUndefined();
    expect(ferry.held('ValueSet/v').date).toBe(late);
    expect(ferry.held('Appointment/booked').start).toBe('2032-10-10T00:00:00Z');
  });

  it('is a birth that comes after all else, so that nobody is born after today', async () => {
    const ferry = on('2027-03-10');
    await ferry.run(fromFiles([resource('Patient/baby', { birthDate: '2020-01-01' }), ...DATA]));
    expect(ferry.held('Patient/baby').birthDate).toBe('2027-03-10');
  });

  it('is asked for where nothing has happened, and is not needed where nothing has a date', async () => {
    const ferry = on('2027-03-10');
    expect(await ferry.plan(fromFiles([KID]))).toMatchObject({
      state: 'failed',
      error: expect.stringMatching(/no newest date.*give the date/),
    });
    expect(await ferry.run(fromFiles([resource('Organization/o')]))).toMatchObject({
      state: 'done',
      toToday: { days: 0 },
    });
  });

  it('is one that de-identification has left, and is not named', async () => {
    const ferry = on('2027-03-10');
    const job = await ferry.plan(
      fromFiles(DATA, { transforms: [{ deidentify: 'pseudonymize' }, ...keepAges()] }),
    );
    expect([job.toToday.from === '2019-06-01', job.toToday.resource, job.leakCheck.patients]).toEqual([
      false,
      undefined,
      1,
    ]);
    expect(job.preview.dates).toEqual(['2022-03-08', '2027-03-10']);
  });
});

it('has the leak check see the dates as they are sent', async () => {
  const rules = { fhirPathRules: [{ path: 'Patient.name | Patient.identifier', method: 'redact' }] };
  const recipe = fromFiles([KID], { transforms: [{ deidentify: rules }, ...keepAges('2019-06-01')] });
  expect((await on('2027-03-10').plan(recipe)).preview.totals).toMatchObject({ create: 1, hold: 0 });
  expect((await on('2019-06-01').plan(recipe)).preview.totals).toMatchObject({ create: 0, hold: 1 });
});

it('keeps its days through an interruption and past midnight, and shifts nothing twice', async () => {
  const ferry = on('2027-03-10');
  const data = [KID, ...times(450, (n) => observed(n, '2019-06-01'))];
  let puts = 0;
  ferry.browser.onStorage = ({ table, grows }) => {
    // Three chunks are staged, and then revised.
    if (table === 'bodies' && grows && ++puts === 5) throw storageFull();
  };
  const paused = await ferry.plan(fromFiles(data));
  expect([paused.state, paused.step]).toEqual(['paused', 'plan']);
  ferry.browser.today = '2027-03-11';
  const planned = await ferry.press('decide', await ferry.press('resume', paused), {});
  await ferry.press('start', planned);
  const dates = [...byMark(ferry.target).values()].map((one) => one.effectiveDateTime ?? one.birthDate);
  expect([dates.length, [...new Set(dates)].sort()]).toEqual([451, ['2022-03-08', '2027-03-10']]);
});

it('keeps its days in a retry on a later day', async () => {
  const ferry = on('2027-03-10');
  ferry.target.intercept = ({ body }, forward) =>
    `${body}`.includes('Observation/new') ? outcome(422, 'Not now') : forward();
  const job = await ferry.run(fromFiles(DATA));
  expect(job.state).toBe('done-with-errors');
  ferry.target.intercept = (_, forward) => forward();
  ferry.browser.today = '2027-04-01';
  expect((await ferry.press('retry', job)).state).toBe('done');
  expect(ferry.held('Observation/new').effectiveDateTime).toContain('2027-03-10');
  expect(ferry.held('Patient/kid').birthDate).toBe('2022-03-08');
});

it('asks before real dates go over the copies, and not before other data is added', async () => {
  const ferry = on('2019-06-01');
  const weaknessOf = async (...given) => (await ferry.plan(fromFiles(...given))).weakness;
  await ferry.run(fromFiles(DATA, { transforms: keepAges('2019-01-01') }));
  expect(await weaknessOf(DATA, { transforms: [] })).toMatch(/would send the real dates/);
  expect(await weaknessOf([resource('ValueSet/v')], { transforms: [] })).toBeUndefined();
  expect(await weaknessOf(DATA)).toBeUndefined();

  await ferry.run(fromFiles(DATA, { transforms: [{ shift: { amount: 30, unit: 'days' } }] }));
  expect(await weaknessOf(DATA)).toMatch(/would send the real dates/);
  expect(await weaknessOf(DATA, { transforms: keepAges('2019-01-01') })).toBeUndefined();
});

it.each(['2019-06', '2019-02-30', '2019-06-01T00:00:00Z', 'Newest', ''])('refuses "%s"', async (text) => {
  await expect(harness().plan(fromFiles(DATA, { transforms: keepAges(text) }))).rejects.toThrow(
    /cannot become today/,
  );
});

describe('without the linkage of the earlier run', () => {
  const UPDATE = { match: true, updateMatches: true };
  const plain = (resourceType, id, more) => ({ resourceType, id, status: 'finished', subject, ...more });
  /** Visits that differ only in their day, each with a weight, and nothing with an identifier. */
  const record = (patient = 'kid') =>
    times(4, (n) => {
      const [day, own] = [`2019-0${n + 3}-01`, { subject: to(`Patient/${patient}`) }];
      const encounter = to(`Encounter/${patient}${n}`);
      return [
        plain('Encounter', patient + n, { ...own, period: { start: day } }),
        plain('Observation', patient + n, {
          ...own,
          status: 'final',
          encounter,
          effectiveDateTime: day,
          valueInteger: n,
        }),
      ];
    }).flat();
  const BEN = resource('Patient/ben', { name: [{ given: ['Ben'], family: 'Old' }], birthDate: '1950-01-20' });
  const FAMILY = [
    ...DATA,
    ...record(),
    BEN,
    ...record('ben'),
    plain('Condition', 'c', { onsetDateTime: '2016' }),
  ];

  afterEach(() => vi.useRealTimers());
  /** By the target's clock, the earlier run is at `written`. */
  async function after(recipe, written = '2027-03-11T04:00:00Z') {
    const ferry = on('2027-03-10');
    vi.setSystemTime(written);
    await ferry.run(recipe);
    await ferry.putBack(undefined);
    vi.setSystemTime((ferry.browser.today = '2029-08-21'));
    return ferry;
  }
  const contents = ({ target }) =>
    [...target.dump().values()]
      .map((text) =>
        JSON.stringify({ ...JSON.parse(text), meta: undefined, id: undefined }).replace(/\/\d+"/g, '"'),
      )
      .sort();

  it('matches are moved on, and what is missing is created', async () => {
    const ferry = await after(fromFiles(FAMILY));
    const [gone] = [...ferry.target.dump()].find(([, text]) => text.includes('"valueInteger":0'));
    await ferry.target.handle(new Request(`${TARGET}/${gone}`, { method: 'DELETE' }));
    const planned = await ferry.plan(fromFiles(FAMILY, { options: UPDATE }));
    expect(await ferry.list(planned, 'warning')).toEqual([]);
    expect((await ferry.press('start', planned)).tally).toMatchObject({
      created: 1,
      updated: FAMILY.length - 1,
    });
    const anew = on('2029-08-21');
    await anew.run(fromFiles(FAMILY));
    expect(contents(ferry)).toEqual(contents(anew));

    await ferry.putBack(undefined);
    expect((await ferry.run(fromFiles(FAMILY, { options: UPDATE }))).tally).toMatchObject({
      created: 0,
      updated: 0,
    });
  });

  it('a record that two days have written is found whole', async () => {
    const ferry = await after(fromFiles(FAMILY));
    await ferry.run(fromFiles([KID, ...record().slice(4)], { options: UPDATE }));
    await ferry.putBack(undefined);
    ferry.browser.today = '2029-08-22';
    expect((await ferry.run(fromFiles(FAMILY, { options: UPDATE }))).tally).toMatchObject({
      created: 0,
      updated: FAMILY.length,
    });
  });

  it('matches that are left as they are get a warning, until they are updated', async () => {
    const ferry = await after(fromFiles(FAMILY));
    const planned = await ferry.plan(fromFiles(FAMILY, { options: { match: true } }));
    expect(await ferry.list(planned, 'warning')).toEqual([
      expect.stringMatching(/ages there are not kept.*Update matches/),
    ]);
    expect((await ferry.press('start', planned)).tally).toMatchObject({ created: 0, updated: 0 });
    expect((await ferry.run(fromFiles(FAMILY, { options: UPDATE }))).tally.updated).toBe(FAMILY.length);
  });

  it.each([
    ['the same child', {}, { update: 1, conflict: 0 }],
    ['a parent of the same name', { birthDate: '1990-02-03' }, { update: 0, conflict: 1 }],
    ['a sibling', { name: [{ given: ['Bea'], family: 'Young' }] }, { update: 0, conflict: 1 }],
    ['a cousin of the same name', { birthDate: '2012-11-07' }, { update: 0, conflict: 1 }],
    ['a namesake who is days older', { birthDate: '2014-05-26' }, { update: 0, conflict: 1 }],
  ])('one patient alone with the identifier of %s', async (_, changes, totals) => {
    const transforms = keepAges('2019-06-01');
    const ferry = await after(fromFiles([{ ...KID, ...changes }], { transforms }));
    const planned = await ferry.plan(fromFiles([KID], { transforms, options: UPDATE }));
    expect(planned.preview.totals).toMatchObject(totals);
    expect(planned.findings.warning).toBeUndefined();
  });

  it('patients who were edited since are found if most are off by the same days', async () => {
    const ferry = await after(fromFiles(FAMILY), '2028-01-01');
    const planned = await ferry.plan(fromFiles(FAMILY, { options: UPDATE }));
    expect(planned.preview.totals).toMatchObject({ update: FAMILY.length, create: 0, conflict: 0 });
  });

  it('strangers are no matches, though two of them are off by the same days', async () => {
    const born = (days) => days.map((day, n) => resource(`Patient/${n}`, { birthDate: `2001-01-${day}` }));
    const transforms = keepAges('2019-06-01');
    const ferry = await after(fromFiles(born([15, 16, 19, 22, 25]), { transforms }));
    const planned = await ferry.plan(fromFiles(born([10, 11, 12, 13, 14]), { transforms, options: UPDATE }));
    expect(planned.preview.totals).toMatchObject({ update: 0, conflict: 5 });
  });

  it('the same finding on another day is not taken for a copy', async () => {
    const transforms = keepAges('2019-06-01');
    const smoking = (effectiveDateTime) => plain('Observation', 's', { status: 'final', effectiveDateTime });
    const ferry = await after(fromFiles([KID, smoking('2018-02-03')], { transforms }));
    const planned = await ferry.plan(
      fromFiles([KID, smoking('2019-06-01')], { transforms, options: UPDATE }),
    );
    expect(planned.preview.totals).toMatchObject({ update: 1, create: 1 });
  });

  it.each([
    ['its copy', '2014-05-30', { update: 2, create: 0 }],
    ['a namesake', '1961-02-03', { update: 0, create: 2 }],
  ])("a package's example patient, where the target has %s", async (_, birthDate, totals) => {
    const examples = (born) => [
      { resourceType: 'Patient', id: 'kid', name: KID.name, birthDate: born },
      plain('Observation', 'o', { status: 'final', effectiveDateTime: '2019-06-01' }),
    ];
    const ferry = await after(fromFiles(examples(birthDate)));
    const members = { 'package.json': manifest(), ...filesOf(examples(KID.birthDate), 'example/') };
    const files = { 'guide.tgz': await tgz(members) };
    const planned = await ferry.plan(
      fromFiles([], { files, selection: { examples: true }, options: UPDATE }),
    );
    expect(planned.preview.totals).toMatchObject(totals);
  });

  it("a condition looks for the dates that its patient's record has there", async () => {
    const [{ system, value }] = KID.identifier;
    const put = (one, url, n) => ({
      fullUrl: `urn:uuid:${uuid(n)}`,
      resource: { ...one, id: undefined },
      request: { method: 'PUT', url },
    });
    const entries = (patientUrl) => [
      put(KID, patientUrl, 0),
      ...['2019-05-31', '2019-06-01'].map((day, n) =>
        put(
          observed(n, day, { subject: to(`urn:uuid:${uuid(0)}`) }),
          `Observation?subject=urn:uuid:${uuid(0)}&date=${day}`,
          n + 1,
        ),
      ),
    ];
    const recipeFor = (url) => ({
      files: { a: bundle(entries(url), 'transaction') },
      transforms: keepAges(),
    });
    const recipe = recipeFor(`Patient?identifier=${system}|${value}`);
    const ferry = await after(recipe);
    const byBirth = await ferry.plan(recipeFor('Patient?family=Young&birthdate=2014-05-30'));
    expect(await ferry.list(byBirth, 'warning')).toContainEqual(
      expect.stringMatching(/birthdate.*a run on another day/),
    );
    expect((await ferry.run(recipe)).tally).toMatchObject({ created: 0, updated: 3 });
    expect(ferry.held('Observation/0').effectiveDateTime).toBe('2029-08-20');
  });
});
