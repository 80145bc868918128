import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { harness, interrupt, TARGET } from '../../../../tests/support/harness';
import { parseCsv } from '../../../../tests/support/reports';
import { bundle, records, resource, to } from '../../../../tests/support/resources';
import { updateJob } from '../store/jobs';
import { saveProgress } from '../store/journal';
import { reporter } from './report';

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

/** Edits the Patient that the job created, so that an undo leaves it and a verification finds it different. */
async function undoAndVerify(ferry, job) {
  const [{ reference }] = await ferry.engine.list(job.id, 'created', 1);
  await ferry.target.edit(reference, { active: false });
  await ferry.press('undo', job);
  await ferry.press('verify', job);
  return reference;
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
    ['unreadable', 1, 0, 1],
    ['refused', 2, 0, 2],
    ['missing', 1, 0, 1],
    ['held-back', 2, 0, 2],
  ]);
  expect(report.problems[1].items).toContainEqual({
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
  await saveProgress(ferry.db, job, { outcomes: [{ node: -1, status: 'unknown', type: 'Provenance' }] });
  expect(countsIn(await reportOf(ferry, job))).toEqual({
    Observation: { notWritten: 6 },
    Organization: { notWritten: 1 },
    Patient: { notWritten: 2 },
    Provenance: { unknown: 1, notWritten: 1 },
  });
});

it('counts as unknown what a stopped job had on its way', async () => {
  const ferry = harness();
  const { job, commit } = await interrupt(ferry, { files: { a: bundle(records(2)) } });
  await commit();
  ferry.browser.keyring = { grant: () => 'The sign-in has expired.' };
  await ferry.press('cancel', job);
  const { counts, problems } = await reportOf(ferry, job);
  expect(aboveZero(counts.total)).toEqual({ unknown: 9 });
  expect(problems).toMatchObject([{ kind: 'unknown', count: 9, unlisted: 0 }]);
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

it('keeps its counts once the names are erased, and says how many problems are no longer listed', async () => {
  const { ferry, job } = await troubled();
  const before = await reportOf(ferry, job);
  await ferry.press('discardRetryQueue', job);
  await ferry.press('eraseNames', job);
  expect(await reportOf(ferry, job)).toEqual({
    ...before,
    problems: before.problems.map((list) => ({ ...list, unlisted: list.count, items: [] })),
  });
});

it('counts a Provenance, and files whose names are gone, in a job that was not measured', async () => {
  const ferry = harness();
  const job = await ferry.transfer({ files: { 'p0.json': bundle(records(1)) }, writesProvenance: true });
  await updateJob(ferry.db, job.id, { measures: undefined });
  const report = await reportOf(ferry, job);
  expect(job.recipe.source.files).toEqual([]);
  expect(report).toMatchObject({
    job: { files: 1 },
    counts: { total: { created: job.tally.created } },
    time: null,
  });
  expect(countsIn(report).Provenance).toEqual({ created: 1 });
});

it("holds the verification and the undo, which add nothing to the transfer's figures", async () => {
  const { ferry, job } = await troubled();
  const { counts, time, requests } = await reportOf(ferry, job);
  const subject = await undoAndVerify(ferry, job);
  const listOf = (kind) => [
    { kind, count: 1, unlisted: 0, items: [{ subject, reason: expect.stringMatching(/\w/) }] },
  ];
  expect(await reportOf(ferry, job)).toMatchObject({
    counts,
    time,
    requests,
    verification: {
      result: 'mismatch',
      total: 2,
      same: 1,
      different: 1,
      problems: listOf('verify-different'),
    },
    undo: { total: 1, deleted: 0, left: 1, updated: 1, rolledBack: 1, problems: listOf('undo-left') },
  });
  expect(await textOf(ferry, job, 'csv')).toContain(`\r\nundo,undo-left,subject,${subject},`);
});

it('gives the same as one table, in which nothing is a formula', async () => {
  const { ferry, job } = await troubled();
  await ferry.press('verify', job);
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
      ['verification', '', 'result', 'match', ''],
    ]),
  );
});

it('has every key in the manual', async () => {
  const { ferry, job } = await troubled();
  await undoAndVerify(ferry, job);
  const keys = (await textOf(ferry, job, 'json')).match(/(?<=^ *")[a-z]\w*(?=":)/gim);
  const manual = readFileSync('docs/guarantees.md', 'utf8');
  expect(keys).toContain('latencyMs');
  expect(keys.filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});

it('says so when there is no such job', async () => {
  await expect(reportOf(harness(), { id: 'none' })).rejects.toThrow('no such job');
});
