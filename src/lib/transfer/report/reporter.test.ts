import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { harness, interrupt, TARGET } from '../../../../tests/support/harness';
import { parseCsv } from '../../../../tests/support/reports';
import { bundle, records, resource, to } from '../../../../tests/support/resources';
import { addOutcomes } from '../../store/checkpoints';
import { addFindings } from '../../store/findings';
import { updateJob } from '../../store/jobs';
import { reporter } from './reporter';

const textOf = async ({ environment, engine }, { id }, format) =>
  (await reporter(environment, engine).report(id, format)).text();
const reportOf = async (ferry, job) => JSON.parse(await textOf(ferry, job, 'json'));
const aboveZero = (counts) => Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0));
const countsIn = ({ counts }) => Object.fromEntries(counts.byType.map((row) => [row.type, aboveZero(row)]));

const REASON = 'No, "never";=1+1\nZoë';
const lost = resource('Condition/lost', { subject: to('Patient/absent') });

/** A second run, in which each kind of thing happens to something. */
async function troubled() {
  const refuse = ({ gender }) => (gender === 'other' ? REASON : undefined);
  const ferry = harness({ target: { refuse } });
  const drop = (resources) => ({ files: { '=a.json': bundle(resources) }, dataSet: 'ward' });
  await ferry.transfer(drop([resource('Device/same'), resource('Device/changed')]));
  const second = drop([
    resource('Device/same'),
    resource('Device/changed', { lotNumber: 'private content' }),
    resource('Patient/good'),
    resource('Patient/bad', { gender: 'other' }),
    { resourceType: 'Patient', gender: 'other' },
    resource('Observation/o', { subject: to('Patient/bad') }),
    lost,
  ]);
  const job = await ferry.transfer({ ...second, files: { ...second.files, '=b.json': '{"resourceType' } });
  return { ferry, job };
}

async function verifyAndUndo({ db }, { id }) {
  const counts = { same: 1, different: 1, missing: 0, unreadable: 0 };
  await updateJob(db, id, {
    verification: { startedAt: 0, total: 2, counts, dangling: 0, result: 'mismatch' },
    undo: { total: 1, deleted: 0, absent: 0, left: 1, updated: 1 },
  });
  await addFindings(db, id, 'verify', [{ kind: 'verify-different', subject: 'Device/1', detail: 'Edited' }]);
  await addFindings(db, id, 'undo', [{ kind: 'undo-left', subject: 'Patient/2', detail: 'In use' }]);
}

it('counts by type and outcome, and gives each problem its reason', async () => {
  const { ferry, job } = await troubled();
  const report = await reportOf(ferry, job);
  expect(report).toMatchObject({
    format: 'ferry-report',
    version: 1,
    job: { id: job.id, state: 'done-with-errors', source: null, files: 2, target: TARGET },
    verification: null,
    undo: null,
  });
  expect(countsIn(report)).toEqual({
    Condition: { heldBack: 1 },
    Device: { updated: 1, skipped: 1 },
    Observation: { heldBack: 1 },
    Patient: { created: 1, refused: 2 },
  });
  expect(aboveZero(report.counts.total)).toEqual({
    created: 1,
    updated: 1,
    skipped: 1,
    refused: 2,
    heldBack: 2,
  });
  expect(
    report.problems.map(({ kind, count, unlisted, items }) => [kind, count, unlisted, items.length]),
  ).toEqual([
    ['held-back', 2, 0, 2],
    ['missing', 1, 0, 1],
    ['refused', 2, 0, 2],
    ['unreadable', 1, 0, 1],
  ]);
  expect(report.problems[2].items).toContainEqual({
    subject: expect.stringContaining('Patient/bad'),
    reason: expect.stringContaining(REASON),
  });
  const { startedAt, writingStartedAt, endedAt } = report.job;
  expect([startedAt, writingStartedAt, endedAt]).toEqual([endedAt, writingStartedAt, startedAt].sort());
  expect(JSON.stringify(report)).not.toContain('private content');
});

it('counts what a cancelled job did not write, apart from the Provenances that it added', async () => {
  const ferry = harness();
  const { job } = await interrupt(ferry, { files: { a: bundle([...records(2), resource('Provenance/p')]) } });
  await ferry.press('cancel', job);
  await addOutcomes(ferry.db, job.id, [{ node: -1, status: 'unknown', type: 'Provenance' }]);
  expect(countsIn(await reportOf(ferry, job))).toEqual({
    Observation: { notWritten: 6 },
    Organization: { notWritten: 1 },
    Patient: { notWritten: 2 },
    Provenance: { unknown: 1, notWritten: 1 },
  });
});

it("counts a download's resources once its zip is made", async () => {
  const ferry = harness();
  const download = { layout: 'put', format: 'json', release: 'R4' };
  const job = await ferry.preview({ files: { a: bundle([...records(2), lost]) }, download });
  expect(aboveZero((await reportOf(ferry, job)).counts.total)).toEqual({ notWritten: 9, heldBack: 1 });
  const report = await reportOf(ferry, await ferry.press('start', job));
  expect(aboveZero(report.counts.total)).toEqual({ created: 9, heldBack: 1 });
  expect([report.job.target, report.requests]).toEqual([null, { source: null, target: null }]);
});

it('says how many problems are no longer listed, and that a job was not measured', async () => {
  const ferry = harness();
  const job = await ferry.transfer({ files: { a: bundle(records(1)) } });
  await updateJob(ferry.db, job.id, { isNameless: true, findings: { warning: 3 }, measures: undefined });
  expect(await reportOf(ferry, job)).toMatchObject({
    problems: [{ kind: 'warning', count: 3, unlisted: 3, items: [] }],
    time: null,
  });
});

it('holds the verification and the undo, each with its own problems', async () => {
  const { ferry, job } = await troubled();
  const before = await reportOf(ferry, job);
  await verifyAndUndo(ferry, job);
  const { problems, verification, undo } = await reportOf(ferry, job);
  expect(problems).toEqual(before.problems);
  expect(verification).toMatchObject({ result: 'mismatch', total: 2, same: 1, different: 1 });
  expect(verification.problems).toEqual([
    { kind: 'verify-different', count: 1, unlisted: 0, items: [{ subject: 'Device/1', reason: 'Edited' }] },
  ]);
  expect(undo).toMatchObject({
    left: 1,
    problems: [{ items: [{ subject: 'Patient/2', reason: 'In use' }] }],
  });
});

it('gives the same as one table, in which nothing is a formula', async () => {
  const { ferry, job } = await troubled();
  await verifyAndUndo(ferry, job);
  const [header, ...rows] = parseCsv(await textOf(ferry, job, 'csv'));
  expect(header).toEqual(['section', 'group', 'name', 'value', 'reason']);
  expect(rows.filter(({ length }) => length !== header.length)).toEqual([]);
  expect(rows.flat().filter((cell) => /(^|;)[=+@-]/.test(cell))).toEqual([]);
  expect(rows).toEqual(
    expect.arrayContaining([
      ['counts', 'Patient', 'refused', '2', ''],
      ['requests', 'target', 'statuses.200', `${job.measures.requests.target.statuses[200]}`, ''],
      [
        'problems',
        'refused',
        'subject',
        expect.stringContaining('/bad'),
        expect.stringMatching(/"never".*\nZoë/),
      ],
      ['problems', 'unreadable', 'subject', expect.stringMatching(/^'=b\.json/), expect.any(String)],
      ['verification', '', 'result', 'mismatch', ''],
      ['undo', 'undo-left', 'subject', 'Patient/2', 'In use'],
    ]),
  );
});

it('has every key in the manual', async () => {
  const { ferry, job } = await troubled();
  await verifyAndUndo(ferry, job);
  const keys = (await textOf(ferry, job, 'json')).match(/(?<=^ *")[a-z]\w*(?=":)/gim);
  const manual = readFileSync('docs/report.md', 'utf8');
  expect(keys).toContain('latencyMs');
  expect(keys.filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});

it('says so when there is no such job', async () => {
  await expect(reportOf(harness(), { id: 'none' })).rejects.toThrow('no such job');
});
