import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness, SOURCE, TARGET } from '../../../../tests/support/harness';
import { IMPORTERS } from '../../../../tests/support/importer';
import { bundle, records, resource, to, uuid } from '../../../../tests/support/resources';
import { gate } from '../../../../tests/support/server';
import { marksOn } from '../../../../tests/support/target-graph';

const ACT_CODE = 'http://terminology.hl7.org/CodeSystem/v3-ActCode';
const labelled = { meta: { security: [{ system: ACT_CODE, code: 'HIV' }] } };
const narrative = (words) => ({
  status: 'generated',
  div: `<div xmlns="http://www.w3.org/1999/xhtml">${words}</div>`,
});
const sent = ({ target }) => [...target.dump().values()].join();
const copyOf = ({ target }, mark) =>
  JSON.parse([...target.dump().values()].find((text) => text.includes(`"${mark}"`)));
const rowsOf = ({ preview }) => preview.leftOut.map((row) => Object.values(row).join(' '));
const subject = to('Patient/p');

/** Each SECRET describes the Observation. */
const chart = () => [
  resource('Patient/p'),
  resource('Practitioner/lab'),
  resource('Observation/o', {
    ...labelled,
    category: [{ coding: [{ code: 'exam' }, { code: 'laboratory' }] }],
    subject,
    code: { text: 'SECRET' },
    performer: [to('Practitioner/lab')],
  }),
  resource('Condition/c', {
    text: narrative('Because of <b>SECRET</b> test'),
    subject,
    evidence: [
      { detail: [to('Observation/o', { display: 'SECRET test', identifier: { value: 'SECRET' } })] },
    ],
  }),
  resource('Encounter/e', {
    text: narrative('A visit'),
    status: 'finished',
    class: { code: 'AMB' },
    subject,
    reasonReference: [to(`${SOURCE}/Observation/o/_history/1`, { display: 'SECRET' })],
  }),
];
const REST = ['Condition/c', 'Encounter/e', 'Patient/p'];
const WAYS = [
  ['type', { exclude: ['Observation'] }],
  ['category', { exclude: ['Observation?category=laboratory'] }],
  ['category', { exclude: ['Observation?category:not=vital-signs&category:not=survey'] }],
  ['resource', { exclude: ['Observation/o'] }],
  ['resource', { exclude: [`${SOURCE}/Observation/o`] }],
  ['label', { excludeLabels: ['hiv'] }],
  ['label', { excludeLabels: [`${ACT_CODE}|HIV`] }],
];
const asFile = (resources) =>
  bundle(resources.map((one) => ({ fullUrl: `${SOURCE}/${one.resourceType}/${one.id}`, resource: one })));

function withData(resources, options?) {
  const ferry = harness(options);
  ferry.source.seed(resources);
  return ferry;
}

describe.each(WAYS)('by %s, with %j', (cause, selection) => {
  it.each(['server', 'files'])('from %s, nothing of it arrives, and all else does', async (from) => {
    const ferry = withData(chart());
    const input =
      from === 'files'
        ? { files: { a: asFile(chart()) } }
        : { source: { search: ['Condition', 'Encounter'] } };
    const job = await ferry.run({ ...input, selection });
    expect([job.state, job.preview.withUnresolved, job.findings]).toEqual(['done', 0, {}]);
    expect(marksOn(ferry.target)).toEqual(from === 'files' ? [...REST, 'Practitioner/lab'] : REST);
    expect(sent(ferry)).not.toMatch(/SECRET|Observation/);
    expect(copyOf(ferry, 'Encounter/e').text).toEqual(narrative('A visit'));
    expect(rowsOf(job)).toEqual([`Observation ${cause} ${Number(from === 'files' || cause !== 'type')} 2`]);
    expect(ferry.source.calls.filter(({ url }) => url.includes('Practitioner'))).toEqual([]);
    const before = sent(ferry);
    expect((await ferry.run({ ...input, selection })).preview.totals).toMatchObject({ create: 0, update: 0 });
    expect(sent(ferry)).toBe(before);
  });

  it.each([true, false])('no link leads to an earlier copy (fetching: %s)', async (fetchMissing) => {
    const ferry = withData(chart());
    await ferry.run({ source: { search: ['Observation'] } });
    const options = { unresolved: 'trust' };
    await ferry.run({
      source: { search: ['Condition'] },
      selection: { ...selection, fetchMissing },
      options,
    });
    expect(JSON.stringify(copyOf(ferry, 'Condition/c'))).not.toMatch(/SECRET|Observation/);
  });
});

it('leaves out only the category named, contained too, and refuses one that it does not know', async () => {
  const of = (code) => ({ subject, category: [{ coding: [{ code }] }] });
  const ferry = withData([
    resource('Patient/p'),
    resource('Observation/lab', of('laboratory')),
    resource('Observation/pulse', of('vital-signs')),
    resource('Observation/plain', {
      subject,
      contained: [{ resourceType: 'Observation', id: 'in', ...of('laboratory') }],
      hasMember: [to('#in')],
    }),
  ]);
  const without = (item) =>
    ferry.run({ source: { search: ['Observation'] }, selection: { exclude: [item] } });
  await expect(without('Observation?category=labratory')).rejects.toThrow(/only Observation\?category=/);
  await without('Observation?category=laboratory');
  expect(marksOn(ferry.target)).toEqual(['Observation/plain', 'Observation/pulse', 'Patient/p']);
  expect(sent(ferry)).not.toContain('laboratory');
});

it('takes out placeholders, conditions, URLs and mere descriptions', async () => {
  const ferry = harness();
  const [observation, file] = [`urn:uuid:${uuid(1)}`, `urn:uuid:${uuid(2)}`];
  const secret = { display: 'SECRET' };
  const entries = [
    { fullUrl: observation, resource: { resourceType: 'Observation', identifier: [{ value: 'SECRET' }] } },
    { fullUrl: file, resource: { resourceType: 'Binary', contentType: 'text/plain', data: 'SECRET00' } },
    resource('DiagnosticReport/r', {
      status: 'final',
      code: { text: 'Panel' },
      result: [
        to(observation, secret),
        to('Observation?identifier=SECRET'),
        to('Observation?code=SECRET'),
        secret,
      ],
      basedOn: [to('https://elsewhere.example/Observation/SECRET'), { type: 'Observation', ...secret }],
      performer: [{ display: 'A lab' }],
      presentedForm: [{ url: file, title: 'SECRET' }],
    }),
    resource('Composition/n', { section: [{ text: narrative('SECRET'), entry: [to(observation)] }] }),
  ];
  const job = await ferry.run({
    files: { a: bundle(entries) },
    selection: { exclude: ['Observation', uuid(2)] },
  });
  expect([job.state, marksOn(ferry.target)]).toEqual(['done', ['Composition/n', 'DiagnosticReport/r']]);
  expect(sent(ferry)).not.toMatch(/SECRET|urn:uuid/);
  expect(sent(ferry)).toContain('A lab');
});

it('takes out contained resources and the entries of stored Bundles', async () => {
  const ferry = harness();
  const holder = () =>
    resource('Condition/holder', {
      contained: [
        { resourceType: 'Observation', id: 'o', ...labelled, specimen: to('#s') },
        { resourceType: 'Specimen', id: 's', note: [{ text: 'SECRET' }] },
        { resourceType: 'Practitioner', id: 'dr', name: [{ text: 'Stays' }] },
      ],
      subject,
      asserter: to('#dr'),
      evidence: [{ detail: [to('#o', { display: 'SECRET' })] }],
    });
  const stored = (id, type, items) => ({ ...JSON.parse(bundle(items, type)), id, identifier: { value: id } });
  const entries = [
    resource('Patient/p'),
    holder(),
    stored('many', 'collection', [...chart(), holder()]),
    stored('headless', 'document', [resource('Composition/n', labelled), resource('Goal/SECRET')]),
  ];
  ferry.source.seed(entries);
  const job = await ferry.run({
    source: { search: ['Condition', 'Bundle'] },
    selection: { excludeLabels: ['HIV'] },
  });
  expect(rowsOf(job)).toEqual(['Bundle label 1 0', 'Observation label 3 0']);
  expect(sent(ferry)).not.toMatch(/SECRET|Observation|#o/);
  expect(sent(ferry).match(/Stays/g)).toHaveLength(2);
  expect(copyOf(ferry, 'many').entry).toHaveLength(5);
});

it("goes by an unpacked bundle's label, and by that of any copy", async () => {
  const ferry = harness();
  const files = {
    a: JSON.stringify({ ...JSON.parse(bundle([resource('Goal/g')])), ...labelled }),
    b: bundle([resource(`Flag/${uuid(1)}`), resource('Basic/stays')]),
    c: bundle([resource(`Flag/${uuid(1)}`, labelled)]),
  };
  await ferry.run({ files, selection: { excludeLabels: ['HIV'] } });
  expect(marksOn(ferry.target)).toEqual(['Basic/stays']);
});

describe('a patient who is left out', () => {
  const identifier = [{ system: 'urn:mrn', value: '4711' }];
  const two = () => [
    ...records(2, 2).filter(({ id }) => id !== 'p0'),
    resource('Patient/p0', { ...labelled, identifier }),
    resource('Encounter/e0', { subject: to('Patient/p0') }),
    resource('Observation/through', { encounter: to('Encounter/e0') }),
    resource('Observation/described', { subject: { identifier: identifier[0] } }),
    { ...JSON.parse(bundle([resource('Flag/f0', { subject: to('Patient/p0') })])), id: 'stored' },
    resource('Binary/b0', { contentType: 'text/plain', data: 'AAAA' }),
    resource('DocumentReference/d0', {
      subject: to('Patient/p0'),
      content: [{ attachment: { url: 'Binary/b0' } }],
    }),
    resource('Group/g', {
      member: ['p0', 'p1'].map((id) => ({ entity: to(`Patient/${id}`, { display: id }) })),
    }),
  ];
  const STAYING = ['Group/g', 'Observation/o1-0', 'Observation/o1-1', 'Organization/clinic', 'Patient/p1'];
  const search = ['Observation', 'DocumentReference', 'Group', 'Bundle'];

  it.each([
    [{ source: { search } }, { exclude: ['Patient/p0'] }],
    [{ source: { search } }, { excludeLabels: ['HIV'] }],
    [{ source: { search: ['$export'] } }, { excludeLabels: ['HIV'] }],
    [{ files: { a: bundle(two()) } }, { exclude: ['Patient/p0'] }],
  ])('takes their record along (%#)', async (input, selection) => {
    const ferry = withData(two());
    const job = await ferry.plan({ ...input, selection });
    expect((await ferry.list(job, 'left-out'))[0]).toMatch(
      /^Patient\/p0.*: Their record .* [78] more resources/,
    );
    expect((await ferry.press('start', job)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(STAYING);
    expect(sent(ferry)).not.toContain('p0');
  });

  it('does so though the input only refers to them, whatever the policy', async () => {
    const ferry = harness();
    const files = { a: bundle(records(2, 1).filter(({ id }) => id !== 'p0')) };
    const job = await ferry.plan({
      files,
      selection: { exclude: ['Patient/p0'] },
      options: { unresolved: 'unlink' },
    });
    expect(await ferry.list(job, 'warning')).toEqual([]);
    await ferry.press('start', job);
    expect(marksOn(ferry.target)).toEqual(['Observation/o1-0', 'Organization/clinic', 'Patient/p1']);
  });

  it('does so by label though the type is excluded too', async () => {
    const ferry = withData(two());
    await ferry.run({
      source: { search: ['Encounter'] },
      selection: { exclude: ['Patient'], excludeLabels: ['HIV'] },
    });
    expect(marksOn(ferry.target)).toEqual([]);
  });

  it('leaves alone a second Patient for the same person', async () => {
    const ferry = harness();
    const person = { identifier, name: [{ family: 'Roe', given: ['Ann'] }], birthDate: '1970-01-02' };
    const files = { a: bundle([resource('Patient/a', person), resource('Patient/b', person)]) };
    const job = await ferry.plan({ files, selection: { exclude: ['Patient/a'] } });
    expect(job.preview.totals.create).toBe(1);
  });

  it('by type alone leaves their record, with a warning, unless they have withdrawn', async () => {
    const ferry = withData(records(2, 1));
    await ferry.run({ source: { search: ['Observation'] } });
    await ferry.run({ withdraw: ['p0'] });
    const job = await ferry.plan({
      source: { search: ['Observation'] },
      selection: { exclude: ['Patient'] },
    });
    expect(job.preview.totals).toMatchObject({ create: 0, update: 1, hold: 0 });
    expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('without saying whose it is')]);
  });
});

it("leaves out a document's Binary and Provenance with it, and fetches no attachment of it", async () => {
  const data = [
    resource('Binary/b', { contentType: 'text/plain', data: 'AAAA' }),
    resource('DocumentReference/d', {
      ...labelled,
      content: ['Binary/b', 'files/gone.pdf'].map((url) => ({ attachment: { url } })),
    }),
    resource('Basic/stays'),
    resource('Provenance/of-it', { target: [to('DocumentReference/d')] }),
    resource('Provenance/of-both', { target: [to('DocumentReference/d'), to('Basic/stays')] }),
  ];
  const ferry = withData(data);
  const search = ['DocumentReference', 'Provenance', 'Binary/b'];
  expect((await ferry.run({ source: { search }, selection: { excludeLabels: ['HIV'] } })).state).toBe('done');
  expect(marksOn(ferry.target)).toEqual(['Basic/stays', 'Provenance/of-both']);
  expect(ferry.source.calls.filter(({ url }) => url.includes('gone.pdf'))).toEqual([]);
});

it.each([{ selection: { exclude: ['Binary'] } }, { transforms: [{ deidentify: 'safe-harbor' }] }])(
  'downloads no attachment with %j',
  async (settings) => {
    const urls = ['Binary/b', `${SOURCE}/files/gone.pdf`];
    const ferry = withData([
      resource('Binary/b', { contentType: 'text/plain', data: 'AAAA' }),
      resource('DocumentReference/d', {
        status: 'current',
        content: urls.map((url) => ({ attachment: { url } })),
      }),
    ]);
    const job = await ferry.run({ source: { search: ['DocumentReference'] }, ...settings });
    expect([job.state, job.tally.created, job.findings]).toEqual(['done', 1, {}]);
    expect(ferry.source.calls.filter(({ url }) => /Binary|gone/.test(url))).toEqual([]);
    expect(sent(ferry)).not.toMatch(/Binary|gone/);
  },
);

it('warns of what matches nothing, and refuses a type that does not exist', async () => {
  const [ferry, files] = [harness(), { a: bundle(chart()) }];
  const selection = {
    exclude: ['Observation', 'Observation/o', 'Patient/P', 'Goal'],
    excludeLabels: ['HIV', 'urn:other|HIV'],
  };
  const warnings = await ferry.list(await ferry.plan({ files, selection }), 'warning');
  expect(warnings.map((line) => line.split(': ')[0])).toEqual(['Patient/P', 'urn:other|HIV']);
  const misspelt = await ferry.plan({ files, selection: { exclude: ['Observations'] } });
  expect(misspelt.error).toMatch(/^Observations is not a resource type/);
});

it('does not count against the limit of files', async () => {
  const ferry = harness();
  const files = {
    a: bundle(['Goal/a', 'Goal/b', 'Basic/c', 'Basic/d', 'Basic/e'].map((one) => resource(one))),
  };
  await ferry.run({ files, selection: { exclude: ['Goal'], limit: 2 } });
  expect(marksOn(ferry.target)).toEqual(['Basic/c', 'Basic/d']);
});

it('a sync deletes the copy of what is labelled later, and brings it back when the label goes', async () => {
  const plain = chart().map((one) => ({ ...one, meta: undefined }));
  const ferry = withData(plain);
  const recipe = {
    source: { search: ['Condition', 'Encounter', 'Observation'] },
    selection: { excludeLabels: ['HIV'] },
    options: { sync: true, maxDeletePercent: 100 },
  };
  await ferry.run(recipe);
  ferry.source.seed([chart()[2]]);
  expect((await ferry.run(recipe)).state).toBe('done');
  expect(marksOn(ferry.target)).toEqual(REST);
  expect(sent(ferry)).not.toContain('SECRET');
  ferry.source.seed([plain[2]]);
  await ferry.run(recipe);
  ferry.expectOnTarget(plain);
});

it('a run of changes takes out links to an excluded type', async () => {
  const ferry = withData(chart());
  const recipe = { source: { search: ['Condition', 'Encounter'] }, selection: { exclude: ['Observation'] } };
  await ferry.run(recipe);
  ferry.source.seed([{ ...chart()[3], note: [{ text: 'Changed' }] }]);
  expect(await ferry.run(recipe)).toMatchObject({
    state: 'done',
    reading: { kind: 'changes' },
    tally: { updated: 1 },
  });
  expect(sent(ferry)).not.toContain('SECRET');
});

it('goes on after an interruption with what it has left out', async () => {
  const ferry = withData(chart());
  const { route } = ferry.browser;
  const reached = gate();
  ferry.browser.route = (url, init) =>
    url.includes('/Patient') && !url.includes('_history')
      ? (reached.open(), new Promise(() => {}))
      : route(url, init);
  const id = await ferry.engine.preview({
    source: { url: SOURCE, search: ['Observation', 'Condition', 'Encounter'] },
    selection: { excludeLabels: ['HIV'] },
    target: { url: ferry.target.base },
  });
  await reached.opened;
  ferry.browser.route = route;
  ferry.reopen();
  await ferry.press('start', await ferry.press('resume', { id }));
  expect(marksOn(ferry.target)).toEqual(REST);
  expect(sent(ferry)).not.toContain('SECRET');
});

it("leaves out an export's Binaries with the documents that were never read", async () => {
  const attachment = (id) => ({ url: `Binary/${id}` });
  const ferry = withData([
    ...['photo', 'note'].map((id) => resource(`Binary/${id}`, { contentType: 'text/plain', data: 'AAAA' })),
    resource('Patient/p', { photo: [attachment('photo')] }),
    resource('DocumentReference/d', { content: [{ attachment: attachment('note') }] }),
  ]);
  await ferry.run({ source: { search: ['$export'] }, selection: { exclude: ['DocumentReference'] } });
  expect(marksOn(ferry.target)).toEqual(['Binary/photo', 'Patient/p']);
});

it.each([
  { zip: 'out.zip', layout: 'post', format: 'xml' },
  { zip: 'out.zip', layout: 'ndjson' },
  { url: TARGET, import: 'azure' },
])('is in no file of %j', async (target) => {
  const ferry = withData(chart(), { target: IMPORTERS.azure.options });
  const source = { search: ['Condition', 'Encounter'] };
  const job = await ferry.run({ source, selection: { excludeLabels: ['HIV'] }, target });
  const files = filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
  const text = [...files.values()].join();
  expect(text).toContain('Condition/c');
  expect(text).not.toMatch(/SECRET|Observation/);
});

describe('in a job that de-identifies', () => {
  const transforms = [{ deidentify: 'pseudonymize' }];
  const visit = (display) =>
    resource('Condition/c', {
      subject,
      onsetDateTime: '2020-03-04',
      code: { coding: [{ system: 'http://snomed.info/sct', code: '38341003', display }] },
    });
  const onsetOn = ({ target }) => [...target.dump().values()].join().match(/"onsetDateTime":"(.*?)"/)[1];

  it.each([{ exclude: ['Patient'] }, { exclude: ['Patient/out'] }, { excludeLabels: ['HIV'] }])(
    'the leak check knows the patients left out by %j',
    async (selection) => {
      const ferry = withData([
        resource('Patient/p', { link: [{ type: 'seealso', other: to('Patient/out') }] }),
        resource('Patient/out', { ...labelled, name: [{ family: 'Zwackelmann', given: ['Petrosilius'] }] }),
        { ...visit('Like Petrosilius Zwackelmann'), asserter: to('Patient/out') },
      ]);
      const job = await ferry.run({ source: { search: ['Condition'] }, selection, transforms });
      expect([job.state, job.leakCheck.findings.length]).toEqual(['done', 1]);
      expect(sent(ferry)).not.toContain('Zwackelmann');
    },
  );

  it.each([{}, { files: { a: bundle(records(2, 1)) } }])(
    'a record stays behind though rules drop its subject (%#)',
    async (input) => {
      const ferry = withData(records(2, 1));
      const rules = {
        fhirPathRules: ['Observation.subject', 'Patient.identifier'].map((path) => ({
          path,
          method: 'redact',
        })),
      };
      const source = input.files ? undefined : { search: ['Observation'] };
      const recipe = {
        source,
        ...input,
        selection: { exclude: ['Patient/p0'] },
        transforms: [{ deidentify: rules }],
      };
      expect((await ferry.run(recipe)).state).toBe('done');
      expect(sent(ferry).match(/Observation\/o[\d-]+/g)).toEqual(['Observation/o1-0']);
      expect(copyOf(ferry, 'Observation/o1-0').subject).toBeUndefined();
      expect((await ferry.run(recipe)).preview.totals).toMatchObject({ create: 0, update: 0 });
    },
  );

  it('dates move as they do with the Patient', async () => {
    const ferry = withData([resource('Patient/p'), visit('Hypertension')]);
    await ferry.run({ source: { search: ['Condition'] }, transforms });
    const onset = onsetOn(ferry);
    const job = await ferry.run({
      source: { search: ['Condition'] },
      selection: { exclude: ['Patient'] },
      transforms,
    });
    expect([job.tally.updated, onsetOn(ferry)]).toEqual([1, onset]);
  });
});
