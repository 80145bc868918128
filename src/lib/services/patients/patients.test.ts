import { expect, it, vi } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { clinic, crowd, observation, person } from '../../../../tests/support/people';
import { bundle, resource, times } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark } from '../../../../tests/support/target-graph';
import { readRows } from '../../engine/store/store';
import { describeWho } from '../../fhir/who';
import { patientLists } from './patients';

const AMARA = 'Amara Okafor, born 2 March 1961, record 10442';
const BEN = 'Ben Ash, born 24 December 1990, record 20077';
const HERS = '2 medications, 2 lab results, 1 vital sign';

const filesOf = (resources) => ({ files: { 'a.json': bundle(resources) } });
const listsOf = (ferry) => patientLists(ferry.environment, ferry.engine);
const pageOf = (ferry, job, places = times(10, (place) => place)) => listsOf(ferry).patients(job.id, places);

async function lines(ferry, job, places) {
  return (await pageOf(ferry, job, places)).rows.map(({ who, copyState, amounts }) =>
    [
      who ? describeWho(who) : copyState,
      ...amounts.map(({ fate, kinds }) => `${fate}: ${kinds.join(', ')}`),
    ].join(' | '),
  );
}

async function record(ferry, job, place = 0) {
  const { sections } = await listsOf(ferry).recordOf(job.id, place, { start: 0, count: 10 });
  return Object.fromEntries(sections.map(({ label, items }) => [label, items]));
}

async function storedBy(ferry) {
  let stored = '';
  for (const table of ['jobs', 'outcomes', 'findings', 'typeIndex', 'plans', 'linkage'])
    for await (const row of readRows(ferry.db[table])) stored += JSON.stringify(row);
  return stored;
}

async function find(ferry, job, filter) {
  const { places } = await listsOf(ferry).findPatients(job.id, { text: '', ...filter });
  return (await pageOf(ferry, job, places)).rows.map(({ who }) => who.name);
}

it('says who and what from what is staged, and after the end from the target, and stores no name', async () => {
  const ferry = harness();
  const expected = (fate) => [
    expect.stringMatching(`^${AMARA} \\| ${fate}: ${HERS}.*personal details$`),
    `${BEN} | ${fate}: 1 lab result, personal details`,
  ];
  const drugs = async (job) => (await record(ferry, job)).Medications.map(({ title }) => title).sort();
  const job = await ferry.preview(filesOf(clinic()));
  ferry.target.calls.length = 0;
  expect(await lines(ferry, job)).toEqual(expected('to-send'));
  expect(await drugs(job)).toEqual(['Lisinopril 10 mg', 'Metformin 500 mg']);
  expect(ferry.target.calls).toEqual([]);

  await ferry.press('start', job);
  expect(await lines(ferry, job)).toEqual(expected('arrived'));
  expect(await drugs(job)).toEqual(['Lisinopril 10 mg', 'Metformin 500 mg']);
  const [{ reference, title }] = (await record(ferry, job))['Vital signs'];
  expect([title, reference]).toEqual([
    'Heart rate',
    `Observation/${byMark(ferry.target).get('Observation/pulse').id}`,
  ]);
  const stored = await storedBy(ferry);
  expect(stored).toContain('laboratory');
  expect(stored).not.toMatch(/Okafor|amara|1961-|Metformin/);
});

it('says for each patient what did not arrive, and finds those with a problem', async () => {
  const ferry = harness();
  const lost = { ...observation('lost', 'ben', 'Iron'), encounter: { reference: 'Encounter/none' } };
  const job = await ferry.preview(filesOf([...clinic(), ...crowd(12), lost]));
  const isHis = (await lines(ferry, job)).find((line) => line.startsWith(BEN));
  expect(isHis).toBe(`${BEN} | to-send: 1 lab result, personal details | held-back: 1 lab result`);
  ferry.target.intercept = ({ body }, forward) => (body?.includes('Lee7x') ? outcome(422, 'No.') : forward());
  expect((await ferry.press('start', job)).state).toBe('done-with-errors');

  // The refused patient is not on the target, and is named from what is kept for a retry.
  expect(await find(ferry, job, { onlyProblems: true })).toEqual(['Ben Ash', 'Kim Lee7x']);
  const { places } = await listsOf(ferry).findPatients(job.id, { text: 'lee7x kim' });
  expect(await lines(ferry, job, places)).toEqual([
    'Kim Lee7x, born 2 March 1961, record mrn-c7 | refused: personal details | held-back: 1 lab result',
  ]);
  await ferry.press('discardRetryQueue', job);
  expect((await pageOf(ferry, job, places)).rows[0].who).toBeUndefined();
});

it('never gives a patient the name of someone who has their id on the target now', async () => {
  const ferry = harness();
  const job = await ferry.transfer(filesOf(clinic()));
  const { id } = byMark(ferry.target).get('Patient/amara');
  ferry.target.wipe();
  vi.setSystemTime(Date.now() + 60_000);
  ferry.target.seed([person(id, 'Someone Else')]);
  vi.useRealTimers();
  expect((await pageOf(ferry, job)).rows).toMatchObject(
    times(2, () => ({ who: undefined, copyState: 'gone' })),
  );
});

it.each([
  ['skipped', { source: { search: ['Patient/ben', 'Observation/ben-lab'] } }],
  ['only referred to', { source: { search: ['Observation/ben-lab'] }, selection: { fetchMissing: false } }],
  ['matched', { source: { search: ['Patient/ben'] }, options: { match: true } }],
])('does not name a patient who was %s after another who has their id now', async (how, recipe) => {
  const ferry = harness();
  ferry.source.seed(clinic());
  if (how === 'matched') ferry.target.seed([person('ben', 'Ben Ash', '1990-12-24', '20077')]);
  else await ferry.run({ source: { search: ['Patient/ben'] } });
  const job = await ferry.run(recipe);
  const [{ who, reference, copyState }] = (await pageOf(ferry, job)).rows;
  expect([who.name, copyState]).toEqual(['Ben Ash', undefined]);
  ferry.target.wipe();
  vi.setSystemTime(Date.now() + 60_000);
  ferry.target.seed([person(reference.split('/')[1], 'Someone Else')]);
  vi.useRealTimers();
  expect((await pageOf(ferry, job)).rows).toMatchObject([{ who: undefined, copyState: 'gone' }]);
});

it('says so where nothing shows that an id still belongs to the same patient', async () => {
  const ferry = harness();
  ferry.target.seed([person('ben', 'Ben Ash')]);
  const files = filesOf([observation('lab', 'ben', 'Iron')]);
  const job = await ferry.run({ ...files, options: { unresolved: 'trust' } });
  expect((await pageOf(ferry, job)).rows).toMatchObject([{ copyState: 'unconfirmed' }]);
});

it.each([
  [401, true],
  [403, true],
  [500, false],
])(
  'still counts when the target answers %i, and says why there are no names',
  async (status, needsSignIn) => {
    const ferry = harness();
    const job = await ferry.transfer(filesOf(clinic()));
    ferry.target.intercept = () => outcome(status, 'Not now.');
    const { rows, failure } = await pageOf(ferry, job);
    expect(failure).toEqual({
      reason: expect.stringContaining('could not read them from the target'),
      needsSignIn,
    });
    expect(rows[1]).toMatchObject({ who: undefined, copyState: undefined, amounts: [{ fate: 'arrived' }] });
  },
);

it.each(['pseudonymize', 'safe-harbor'])('shows the patients as %s sends them', async (deidentify) => {
  const ferry = harness();
  const job = await ferry.plan({ ...filesOf(clinic()), transforms: [{ deidentify }] });
  const planned = (await pageOf(ferry, job)).rows.map(({ who }) => who);
  expect(JSON.stringify(planned)).not.toMatch(/Okafor|Amara|10442|1961-03-02/);
  expect(await find(ferry, job, { text: 'Okafor' })).toEqual([]);
  await ferry.press('start', job);
  expect((await pageOf(ferry, job)).rows.map(({ who }) => who)).toEqual(planned);
  expect(planned[0].birthDate).toMatch(/^196/);
});

it.each([{ layout: 'post', format: 'json' }, { layout: 'put', format: 'xml' }, { layout: 'ndjson' }])(
  'reads the names from a zip of %j while the engine holds it',
  async (spec) => {
    const ferry = harness();
    const job = await ferry.run({ ...filesOf(clinic()), target: { zip: 'a.zip', ...spec } });
    expect((await lines(ferry, job))[1]).toBe(`${BEN} | arrived: 1 lab result, personal details`);
    ferry.reopen();
    expect(await pageOf(ferry, job)).toMatchObject({
      rows: [{ who: undefined }, {}],
      failure: { reason: expect.stringContaining('zip') },
    });
  },
);

it('names the patient of a document that is stored whole', async () => {
  const ferry = harness();
  const [patient, subject] = [person('ben', 'Ben Ash', '1990-12-24', '20077'), { reference: 'Patient/ben' }];
  const document = bundle(
    [resource('Composition/c', { title: 'Discharge letter', subject }), patient],
    'document',
  );
  const job = await ferry.plan({ files: { 'a.json': document }, selection: { keepDocuments: true } });
  expect(await lines(ferry, job)).toEqual([`${BEN} | to-send: 1 bundle`]);
  await ferry.press('start', job);
  expect(await lines(ferry, job)).toEqual([`${BEN} | arrived: 1 bundle`]);
  expect((await record(ferry, job)).Bundles[0].title).toBe('Discharge letter');
});

it('lists the unchanged last in a sync, and says whom it deletes for being left out', async () => {
  const ferry = harness();
  const sync = (selection) => ({
    source: { search: ['Patient', 'Observation'] },
    selection,
    options: { sync: true, maxDeletePercent: 100 },
  });
  ferry.source.seed([...clinic(), ...crowd(1)]);
  await ferry.run(sync());
  ferry.source.seed([observation('new', 'c0', 'Potassium')]);
  const job = await ferry.plan(sync({ exclude: ['Patient/ben'] }));
  expect(await lines(ferry, job)).toEqual([
    expect.stringMatching(
      /^Kim Lee0x.* \| to-send: 1 lab result \| unchanged: 1 lab result, personal details$/,
    ),
    `${AMARA} | unchanged: 2 lab results, 1 vital sign, personal details`,
  ]);
  expect(await listsOf(ferry).departingPatients(job.id, 5)).toEqual([expect.stringContaining('Ben Ash')]);
  await ferry.press('start', job);
  expect([...ferry.target.dump().values()].join()).not.toMatch(/Ash|Ferritin/);
  expect((await lines(ferry, job))[1]).toContain(AMARA);
  expect(await storedBy(ferry)).not.toMatch(/Ben Ash|20077|Ferritin/);
});

it('names a patient whom only the target has, with the name by which to leave them out', async () => {
  const ferry = harness();
  ferry.source.seed(clinic());
  await ferry.run({ source: { search: ['Patient/ben'] } });
  const recipe = (exclude) => ({
    source: { search: ['Observation/ben-lab'] },
    selection: { fetchMissing: false, exclude },
  });
  const [row] = (await pageOf(ferry, await ferry.plan(recipe()))).rows;
  expect([row.who.name, row.excludedAs]).toEqual(['Ben Ash', 'Patient/ben']);
  expect((await ferry.plan(recipe([row.excludedAs]))).preview.totals.create).toBe(0);
});

it('pages and searches many patients, and reads little for the first of them', async () => {
  const [ferry, files] = [harness({ entries: 25 }), filesOf(crowd(1200))];
  const job = await ferry.preview(files);
  async function rowsRead() {
    let rows = 0;
    const store = { ...ferry.db };
    for (const name of ['typeIndex', 'bodies', 'transactions', 'outcomes'])
      store[name] = {
        keys: (where) => ferry.db[name].keys(where),
        get: (key) => (rows++, ferry.db[name].get(key)),
        getMany: (keys) => ((rows += keys.length), ferry.db[name].getMany(keys)),
      };
    const page = await patientLists({ ...ferry.environment, store }, ferry.engine).patients(job.id, [0, 1]);
    expect(page).toMatchObject({ count: 1200, hasMore: true, rows: [{ who: { name: 'Kim Lee0x' } }, {}] });
    return rows;
  }
  expect(await rowsRead()).toBeLessThan(8);
  expect(await find(ferry, job, { text: 'lee1199x' })).toEqual(['Kim Lee1199x']);
  await ferry.press('start', job);
  expect(await rowsRead()).toBeLessThan(30);
  ferry.target.calls.length = 0;
  expect(await find(ferry, job, { text: 'Kim Lee1199x, 2 March 1961' })).toEqual(['Kim Lee1199x']);
  expect(await find(ferry, job, { text: 'mrn-c1100' })).toEqual(['Kim Lee1100x']);
  expect(ferry.target.calls.length).toBeLessThan(12);

  // A run that sends nothing keeps only its first page of patients.
  const again = await ferry.transfer(files);
  expect(await pageOf(ferry, again, [199, 200])).toMatchObject({
    count: 1200,
    rows: [{ place: 199 }],
    hasMore: false,
  });
}, 60_000);

it('names the Patients of a job that kept no roster', async () => {
  const ferry = harness();
  const job = await ferry.preview(filesOf(clinic()));
  await ferry.db.typeIndex.delete([[job.id, 'list of roster', 0]]);
  await ferry.db.jobs.put({ ...job, preview: { ...job.preview, patients: undefined } });
  expect(await lines(ferry, job)).toEqual([AMARA, BEN].map((who) => `${who} | to-send: personal details`));
  await ferry.press('start', job);
  expect(await lines(ferry, job)).toEqual([AMARA, BEN].map((who) => `${who} | arrived: personal details`));
  expect(await pageOf(ferry, job)).toMatchObject({ isPartial: true, count: 2 });
});

it('names whom a withdrawal deletes, and what of theirs, only until it has ended', async () => {
  const ferry = harness();
  ferry.source.seed(clinic());
  await ferry.run({ source: { search: ['Patient/ben/$everything'] } });
  const job = await ferry.plan({ source: { search: [] }, withdraw: ['ben'] });
  expect(job.preview.withdrawal).toMatchObject({
    names: expect.stringContaining(BEN),
    kinds: ['1 lab result', 'personal details'],
  });
  expect(JSON.stringify(await ferry.press('start', job, 2))).not.toMatch(/Ben Ash|20077/);
});
