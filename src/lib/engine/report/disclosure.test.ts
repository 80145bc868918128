import { describe, expect, it } from 'vitest';
import { loadStorage } from '../../../../tests/storage/dump';
import { loadTarget, readFixture } from '../../../../tests/storage/fixture';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness, interrupt, SOURCE, TARGET } from '../../../../tests/support/harness';
import { IMPORTERS } from '../../../../tests/support/importer';
import { bundle, records, resource, times, to, uuid } from '../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../tests/support/server';
import { storageService } from '../../services/backup/service';
import { reporter } from './report';

const ALL = { search: ['Patient', 'Observation'] };
const ZIP = { zip: 'out.zip', layout: 'ndjson' };

async function recordOf(ferry, { id }) {
  return (await reporter(ferry.environment, ferry.engine).disclosure(id)).record;
}

const kindsIn = ({ byType }, amount = 'sent') =>
  Object.fromEntries(byType.flatMap((row) => (row[amount] > 0 ? [[row.type, row[amount]]] : [])));
const byPatient = ({ patients }, amount) =>
  Object.fromEntries(patients.map((patient) => [patient.reference, kindsIn(patient, amount)]));
const copyOf = ({ target }, mark) =>
  [...target.dump()].find(([, text]) => text.includes(`"value":"${mark}"`))[0];

function seeded(data = records(2, 2), options = {}) {
  const ferry = harness(options);
  ferry.source.seed(data);
  return ferry;
}

const zipOf = async ({ engine }, { id }) =>
  Object.fromEntries(filesInZip(new Uint8Array(await (await engine.archive(id)).arrayBuffer())));

describe('whose data went', () => {
  it('counts for each patient what is about them, directly or not, and the rest apart', async () => {
    const ferry = seeded([
      ...records(2, 1),
      resource('Encounter/e', { subject: to('Patient/p0') }),
      resource('Observation/by-visit', { encounter: to('Encounter/e') }),
      resource('Observation/part'),
      resource('DiagnosticReport/d', { subject: to('Patient/p1'), result: [to('Observation/part')] }),
      resource('Group/g', { member: [{ entity: to('Patient/p0') }, { entity: to('Patient/p1') }] }),
    ]);
    const search = ['Observation', 'DiagnosticReport', 'Group'];
    const record = await recordOf(
      ferry,
      await ferry.run({ source: { search }, options: { provenance: true } }),
    );
    expect(byPatient(record)).toEqual({
      [copyOf(ferry, 'Patient/p0')]: { Patient: 1, Observation: 2, Encounter: 1, Group: 1 },
      [copyOf(ferry, 'Patient/p1')]: { Patient: 1, Observation: 2, DiagnosticReport: 1, Group: 1 },
    });
    expect(kindsIn(record.aboutNoPatient)).toEqual({ Organization: 1, Provenance: 1 });
    expect(record).toMatchObject({
      total: { sent: 11, possiblySent: 0, refused: 0 },
      source: { url: SOURCE },
      target: { kind: 'server', url: TARGET },
      deidentification: null,
      leakCheck: { result: 'not-run' },
      limits: [],
    });
  });

  it('lists more patients than a row of storage holds, through a backup', async () => {
    const ferry = seeded(records(205, 1));
    const job = await ferry.run({ source: ALL });
    const record = await recordOf(ferry, job);
    const held = [...ferry.target.dump().keys()].filter((address) => address.startsWith('Patient/'));
    expect(byPatient(record)).toEqual(
      Object.fromEntries(held.map((one) => [one, { Patient: 1, Observation: 1 }])),
    );
    expect(held).toHaveLength(205);

    const other = harness();
    const { file } = await storageService(ferry.environment, ferry.engine).backUp(
      'a long passphrase',
      'a long passphrase',
    );
    await storageService(other.environment, other.engine).restore(file, 'a long passphrase');
    expect(await recordOf(other, job)).toMatchObject({
      patients: record.patients,
      limits: [expect.stringMatching(/backup/)],
    });
  });

  it.each([true, false])('lists a patient whose Patient a sync skips, reading in full: %s', async (full) => {
    const ferry = seeded();
    const recipe = { source: ALL, options: { sync: true, full } };
    await ferry.run(recipe);
    await ferry.source.edit('Observation/o1-0', { status: 'amended' });
    ferry.source.remove('Observation/o0-0');
    const record = await recordOf(ferry, await ferry.run(recipe));
    expect(byPatient(record)).toEqual({ [copyOf(ferry, 'Patient/p1')]: { Observation: 1 } });
    expect(record).toMatchObject({ job: { kind: 'sync' }, removed: { deleted: 1 } });
  });

  it("names a matched patient by the target's own id", async () => {
    const ferry = seeded(records(1, 2));
    ferry.target.seed([resource('Patient/own', {}, 'Patient/p0')]);
    const job = await ferry.run({ source: ALL, options: { match: true } });
    expect(byPatient(await recordOf(ferry, job))).toEqual({ 'Patient/own': { Observation: 2 } });
  });

  it.each([
    ['an id', 'Patient/p', resource('Patient/p')],
    ['a UUID', `urn:uuid:${uuid(1)}`, { fullUrl: `urn:uuid:${uuid(1)}`, resource: resource('Patient/p') }],
  ])('keeps a line for the data of a Patient who is left out, by %s', async (_, link, patient) => {
    const ferry = harness();
    const files = { 'a.json': bundle([patient, resource('Observation/o', { subject: to(link) })]) };
    const record = await recordOf(ferry, await ferry.run({ files, selection: { exclude: ['Patient'] } }));
    expect(byPatient(record)).toEqual({ null: { Observation: 1 } });
    expect(record.leftOut).toMatchObject({ types: ['Patient'], counts: [{ type: 'Patient', links: 1 }] });
  });

  it('gives one line to a subject on another server, and one to a contained subject beside a linked patient', async () => {
    const ferry = seeded([
      ...records(1, 0),
      ...times(3, (n) =>
        resource(`Observation/far${n}`, { subject: to('https://far.example/fhir/Patient/1') }),
      ),
      resource('Condition/c', {
        contained: [{ resourceType: 'Patient', id: 'child', name: [{ family: 'Quill' }] }],
        subject: to('#child'),
        asserter: to('Patient/p0'),
      }),
    ]);
    const job = await ferry.run({ source: { search: ['Observation', 'Condition'] } });
    const lines = (await recordOf(ferry, job)).patients.map((patient) => kindsIn(patient));
    expect(lines).toHaveLength(3);
    expect(lines).toEqual(
      expect.arrayContaining([{ Condition: 1, Patient: 1 }, { Condition: 1 }, { Observation: 3 }]),
    );
  });

  it('gives the ids that a zip has, and nothing before it is made', async () => {
    const ferry = seeded();
    const job = await ferry.plan({ source: ALL, target: ZIP });
    expect(await recordOf(ferry, job)).toMatchObject({
      patients: [],
      total: { sent: 0 },
      time: { sendingFrom: null },
    });
    await ferry.press('start', job);
    const lines = (await zipOf(ferry, job))['Patient.ndjson'].trim().split('\n');
    const expected = lines.map((line) => [`Patient/${JSON.parse(line).id}`, { Patient: 1, Observation: 2 }]);
    expect(byPatient(await recordOf(ferry, job))).toEqual(Object.fromEntries(expected));
  });
});

describe('a job that does not simply succeed', () => {
  it('tells what was refused from what was sent, also after a retry and an undo', async () => {
    const ferry = seeded();
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('Observation/o1-1') ? outcome(422, 'No.') : forward();
    const job = await ferry.run({ source: ALL });
    const patient = copyOf(ferry, 'Patient/p1');
    const record = await recordOf(ferry, job);
    expect(byPatient(record)[patient]).toEqual({ Patient: 1, Observation: 1 });
    expect(byPatient(record, 'refused')[patient]).toEqual({ Observation: 1 });

    ferry.target.intercept = (_, forward) => forward();
    await ferry.press('retry', job);
    expect((await ferry.press('undo', job)).state).toBe('undone');
    const undone = await recordOf(ferry, job);
    expect(byPatient(undone)[patient]).toEqual({ Patient: 1, Observation: 2 });
    expect(undone).toMatchObject({ total: { sent: 7, refused: 0 }, removed: { undo: { deleted: 7 } } });
  });

  it('counts what is on its way as possibly sent, and after a cancel only what arrived', async () => {
    const ferry = seeded(records(6, 2), { entries: 4 });
    const { job, commit } = await interrupt(ferry, { query: 'Observation' });
    const open = await recordOf(ferry, job);
    expect(open.total.possiblySent).toBeGreaterThan(0);
    expect(open.limits[0]).toMatch(/not ended/);
    expect(open.time.sendingUntil).toBeNull();
    await commit();
    await ferry.press('cancel', job);
    const held = [...ferry.target.dump().keys()];
    const record = await recordOf(ferry, job);
    expect(record.total).toEqual({ sent: held.length, possiblySent: 0, refused: 0 });
    expect(held.length).toBeLessThan(19);
    expect(Object.keys(byPatient(record)).sort()).toEqual(
      held.filter((one) => one.startsWith('Patient/')).sort(),
    );
  });

  it('keeps the unknown as possibly sent after the user has dismissed them', async () => {
    const ferry = seeded(records(1, 2), { target: { profile: 'medplum' } });
    ferry.target.onTransaction(2, dropConnection);
    const job = await ferry.run({ source: ALL });
    expect(job.tally.unknown).toBeGreaterThan(0);
    const before = await recordOf(ferry, job);
    expect(before.total.possiblySent).toBe(job.tally.unknown);
    expect((await ferry.press('dismissUnknown', job)).tally.unknown).toBe(0);
    expect(await recordOf(ferry, job)).toMatchObject({ total: before.total, patients: before.patients });
  });

  it('counts a write under a derived id that may yet arrive, after the job has ended', async () => {
    const ferry = seeded(records(1, 0), { target: { profile: 'no-basic' } });
    ferry.target.intercept = (call, forward) =>
      call.body?.includes('Patient/p0') ? dropConnection() : forward();
    const job = await ferry.run({ source: ALL, options: { ids: 'derived' } });
    await ferry.press('cancel', job);
    expect(job.hasUnrecordedWrites).toBe(true);
    const { patients } = await recordOf(ferry, job);
    expect(patients.map((patient) => kindsIn(patient, 'possiblySent'))).toEqual([{ Patient: 1 }]);
  });

  it('counts all that the files for an $import hold, and gives their ids', async () => {
    const ferry = seeded(records(2, 2), { target: IMPORTERS.azure.options });
    const job = await ferry.run({ source: ALL, target: { url: TARGET, import: 'azure' } });
    expect(job.handOver.stage).toBe('waiting');
    const lines = await zipOf(ferry, job);
    const ids = Object.values(lines)
      .join('')
      .match(/(?<="resourceType":"Patient","id":")[^"]+/g);
    const expected = Object.fromEntries(ids.map((id) => [`Patient/${id}`, { Patient: 1, Observation: 2 }]));
    expect(byPatient(await recordOf(ferry, job), 'possiblySent')).toEqual(expected);
    await ferry.press('cancel', job);
    expect(byPatient(await recordOf(ferry, job), 'possiblySent')).toEqual(expected);
  });

  it('keeps whose is what when it has to plan again halfway', async () => {
    const ferry = seeded(records(6, 2), { entries: 4 });
    const { job, commit } = await interrupt(ferry, { query: 'Observation' });
    await commit();
    ferry.source.seed([resource('Device/d')]);
    await ferry.run({ source: { search: ['Device'] } });
    expect((await ferry.press('resume', job)).state).toBe('done');
    const expected = times(6, (n) => [copyOf(ferry, `Patient/p${n}`), { Patient: 1, Observation: 2 }]);
    expect(byPatient(await recordOf(ferry, job))).toEqual(Object.fromEntries(expected));
  });

  it('says what it does not know of a job that an earlier release ran', async () => {
    const ferry = harness({ store: 'browser' });
    const { storage, target } = readFixture('schema-4', TARGET);
    await loadStorage(storage, ferry.browser.disk.indexedDB);
    loadTarget(ferry.target, target);
    const job = (await ferry.engine.jobs()).find(({ state }) => state === 'done');
    const record = await recordOf(ferry, job);
    expect(record).toMatchObject({ total: { sent: job.tally.created }, aboutNoPatient: null });
    expect(record.limits).toContainEqual(expect.stringMatching(/earlier release/));
    expect(record.patients).toHaveLength(job.preview.types.find(({ type }) => type === 'Patient').create);
    for (const { reference } of record.patients) expect(ferry.target.dump().has(reference)).toBe(true);
  });
});

describe('the rules', () => {
  const named = [
    resource('Patient/mrn-4711', {
      name: [{ family: 'Quillfeather', given: ['Zebulon'] }],
      birthDate: '1961-03-09',
    }),
    resource('Observation/o', {
      subject: to('Patient/mrn-4711'),
      code: { coding: [{ system: 'http://loinc.org', code: '1-8', display: 'Zebulon Quillfeather' }] },
    }),
  ];

  it('gives the preset, the leak check and the changes, and neither stores nor shows a name or a source id', async () => {
    const ferry = seeded(named);
    const tag = { system: 'http://example.org/study', code: 's1' };
    const job = await ferry.run({ source: ALL, transforms: [{ deidentify: 'pseudonymize' }, { tag }] });
    const made = await reporter(ferry.environment, ferry.engine).disclosure(job.id);
    expect(made.record).toMatchObject({
      deidentification: { preset: 'pseudonymize', digest: null },
      changes: { tags: [tag] },
      leakCheck: {
        result: 'found',
        patients: 1,
        findings: [{ path: 'Observation.code.coding.display', kind: 'name' }],
      },
      elements: expect.arrayContaining([{ path: 'Patient.birthDate', kept: 0, changed: 1, dropped: 0 }]),
    });
    const { outcomes } = ferry.environment.store;
    expect(JSON.stringify([made, await outcomes.getMany(await outcomes.keys())])).not.toMatch(
      /Quill|Zebulon|mrn-4711|1961-03/,
    );
  });

  it('knows whose a resource is, though a rule drops its subject', async () => {
    const ferry = seeded(records(1, 2));
    const deidentify = {
      preset: 'pseudonymize',
      fhirPathRules: [{ path: 'Observation.subject', method: 'redact' }],
    };
    const record = await recordOf(ferry, await ferry.run({ source: ALL, transforms: [{ deidentify }] }));
    expect(Object.values(byPatient(record))).toEqual([{ Patient: 1, Observation: 2 }]);
  });

  it('lists rules without their keys, under the digest that the report has too', async () => {
    const ferry = seeded(named);
    const fhirPathRules = [{ path: 'Patient.gender', method: 'cryptoHash' }];
    const deidentify = {
      preset: 'safe-harbor',
      fhirPathRules,
      parameters: { cryptoHashKey: 'the-secret-key' },
    };
    const job = await ferry.plan({ source: ALL, transforms: [{ deidentify }] });
    const service = reporter(ferry.environment, ferry.engine);
    const planned = await service.disclosure(job.id);
    await ferry.press('start', job);
    const [ended, report] = [
      await service.disclosure(job.id),
      await (await service.report(job.id, 'json')).text(),
    ];
    expect(JSON.stringify([planned, ended, report])).not.toContain('the-secret-key');
    const { digest } = planned.record.deidentification;
    expect(ended.record.deidentification).toMatchObject({ digest, rules: fhirPathRules });
    expect(JSON.stringify(ended.sections)).toContain("For what no rule selects: Takes out HIPAA's");
    expect(JSON.parse(report).deidentification).toEqual({
      preset: 'safe-harbor',
      digest: expect.stringMatching(digest),
    });
  });
});
