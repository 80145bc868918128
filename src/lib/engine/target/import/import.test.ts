import { stringify } from 'lossless-json';
import { describe, expect, test } from 'vitest';
import { filesInZip } from '../../../../../tests/support/downloads';
import { SOURCE, TARGET, wipeForStrangers } from '../../../../../tests/support/harness';
import {
  change,
  FOLDER,
  inFile,
  marked,
  importHarness,
  SIGNATURE,
  SIGNED,
} from '../../../../../tests/support/import-harness';
import { IMPORTERS } from '../../../../../tests/support/importer';
import { records, resource, tangle, times, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';
import { finder } from '../../../services/look-up/look-up';
import { Run } from '../../run/run';
import { loadJob } from '../../store/jobs';
import { saveOutput } from '../../run/zip';
import { ImportLines, printFiles } from './files';

describe.each(Object.keys(IMPORTERS))('%s', (kind) => {
  test('every shape of link arrives, can be verified, is skipped next time, and can be undone', async () => {
    const ferry = importHarness(kind);
    const data = tangle(SOURCE);
    ferry.source.seed(data.map((item) => stringify(item)));
    const job = await ferry.handOver({ query: 'Condition' });
    expect([job.state, job.error, job.tally.created]).toEqual(['done', undefined, data.length]);
    ferry.expectOnTarget(data);
    expect((await ferry.press('verify', job)).verification.result).toBe('match');

    const list = { content: new Blob(['Patient/p1']), column: '' };
    const question = { target: TARGET, scope: { kind: 'server', base: SOURCE }, list };
    expect((await finder(ferry.environment).lookUp('1', question, () => {})).answers).toMatchObject([
      { state: 'confirmed', target: byMark(ferry.target).get('Patient/p1').address },
    ]);

    const again = await ferry.transfer({ query: 'Condition', bulkImport: 'auto' });
    expect([again.state, again.preview.totals.skip]).toEqual(['done', data.length]);
    expect((await ferry.press('undo', job)).state).toBe('undone');
    expect(marksOn(ferry.target)).toEqual([]);
  });
});

describe('the files', () => {
  test('hold one type each and no source id, and nothing is written before they are imported', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(records(2)));
    const prefix = `ferry-${job.id.slice(0, 8)}`;
    expect([...ferry.folder.keys()]).toEqual([
      ...['Observation', 'Organization', 'Patient'].map((type) => `${prefix}-01-${type}-001.ndjson`),
      `${prefix}-linkage.csv`,
    ]);
    expect([job.state, marksOn(ferry.target)]).toEqual(['paused', []]);
    expect([...ferry.folder.values()].join()).not.toMatch(/"(id|reference)":"(\w+\/)?(p0|clinic)"/);
    await ferry.send(job);
    for (const address of ferry.target.dump().keys())
      expect(ferry.folder.get(`${prefix}-linkage.csv`)).toContain(address);
  });

  test('are cut at a number of bytes', async () => {
    const ferry = importHarness();
    const job = await ferry.write(
      inFile(times(30, (n) => resource(`Patient/${n}`, { name: [{ text: '王'.repeat(99) }] }))),
    );
    const run = new Run(ferry.environment, await loadJob(ferry.db, job.id));
    let files;
    async function* pieces() {
      files = yield* printFiles(await ImportLines.load(run, 'azure'), 2000);
    }
    await saveOutput(run, { pieces: pieces(), stagedBytes: 0 });
    const texts = filesInZip(new Uint8Array(await run.archive.arrayBuffer()));
    expect(files.map(({ count }) => count)).toEqual([4, 4, 4, 4, 4, 4, 4, 2]);
    for (const { name } of files) expect(Buffer.byteLength(texts.get(name))).toBeLessThanOrEqual(2000);
    expect(files.map(({ name }) => texts.get(name)).join('')).toBe([...ferry.folder.values()][0]);
  });

  test('come out the same in another tab', async () => {
    const ferry = importHarness('hapi');
    const job = await ferry.write(inFile(records(3)));
    const first = new Map(ferry.folder);
    ferry.reopen();
    ferry.folder.clear();
    await ferry.upload(await ferry.press('steerHandOver', job, 'rewrite'));
    expect(ferry.folder).toEqual(first);
  });

  test('take a deep chain to HAPI in a bounded number of rounds', async () => {
    const ferry = importHarness('hapi', { entries: 7 });
    const chain = times(40, (n) =>
      resource(`Organization/o${n}`, n ? { partOf: to(`Organization/o${n - 1}`) } : {}),
    );
    expect((await ferry.handOver(inFile(chain))).state).toBe('done');
    expect(ferry.importer.imports).toHaveLength(13);
    ferry.expectOnTarget(chain);
  });

  test('leave out what would write over a stranger, with what refers to it', async () => {
    const ferry = importHarness();
    await ferry.transfer({
      ...inFile([resource('Patient/p0', {}, 'stranger')]),
      idMode: 'derived',
      recordLinkage: false,
    });
    const job = await ferry.handOver(inFile(records(2, 1)));
    expect(await ferry.list(job, 'refused')).toEqual([
      expect.stringMatching(/^Patient\/p0.*holds something else/),
    ]);
    expect(await ferry.list(job, 'held-back')).toEqual([expect.stringMatching(/^Observation\/o0-0/)]);
    expect(marksOn(ferry.target)).toEqual([
      'Observation/o1-0',
      'Organization/clinic',
      'Patient/p1',
      'stranger',
    ]);
  });

  test('leave out the whole of a cycle with a member that cannot go in, and what refers to it', async () => {
    const ferry = importHarness();
    const other = inFile([resource('Location/b', {}, 'other')]);
    await ferry.transfer({ ...other, idMode: 'derived', recordLinkage: false });
    const parents = { a: 'b', b: 'c', c: 'd', d: 'a', room: 'd' };
    const data = Object.entries(parents).map(([id, parent]) =>
      resource(`Location/${id}`, { partOf: to(`Location/${parent}`) }),
    );
    const job = await ferry.handOver(inFile([...data, resource('Location/apart')]));
    expect([job.tally.refused, job.tally['held-back']]).toEqual([1, 4]);
    expect(marksOn(ferry.target)).toEqual(['Location/apart', 'other']);
  });

  test('leave out a type that would fail the whole request', async () => {
    const ferry = importHarness();
    const job = await ferry.handOver(inFile([resource('SearchParameter/s'), resource('Patient/p')]));
    expect([job.tally.refused, marksOn(ferry.target)]).toEqual([1, ['Patient/p']]);
  });
});

describe('after an earlier job', () => {
  const data = records(2, 1);
  const changed = [
    ...change(data, 'p0', { gender: 'other' }),
    resource('Observation/new', { subject: to('Patient/p1') }),
  ];

  test.each(['azure', 'hapi'])('only changes go to %s, and attach to the earlier copies', async (kind) => {
    const ferry = importHarness(kind);
    await ferry.transfer(inFile(data));
    const job = await ferry.handOver(inFile(changed));
    expect([job.state, job.tally.created, job.tally.updated]).toEqual(['done', 1, 1]);
    ferry.expectOnTarget(changed);
    expect((await ferry.preview(inFile(changed))).preview.totals.skip).toBe(changed.length);
  });

  test('an edit since the files were written stops the import', async () => {
    const ferry = importHarness();
    await ferry.transfer(inFile(data));
    const job = await ferry.write(inFile(changed));
    await ferry.target.edit(byMark(ferry.target).get('Patient/p0').address, { gender: 'female' });
    expect(await ferry.send(job)).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('has been edited'),
    });
    expect([ferry.importer.imports, byMark(ferry.target).get('Patient/p0').gender]).toEqual([[], 'female']);
  });

  test('an edit during the import is reported', async () => {
    const ferry = importHarness();
    await ferry.transfer(inFile(data));
    const job = await ferry.write(inFile(changed));
    await ferry.sendAndWait(job);
    await ferry.target.edit(byMark(ferry.target).get('Patient/p0').address, { gender: 'female' });
    ferry.importer.isSlow = false;
    expect(await ferry.list(await ferry.settled(job), 'warning')).toEqual([
      expect.stringContaining('written over an edit'),
    ]);
  });

  test('nothing is left referring to an earlier copy that was deleted since the files were written', async () => {
    const ferry = importHarness();
    await ferry.handOver(inFile(data));
    const job = await ferry.write(inFile(changed));
    ferry.target.remove(byMark(ferry.target).get('Patient/p1').address);
    expect(await ferry.send(job)).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('is gone'),
    });
    expect(marksOn(ferry.target)).not.toContain('Observation/new');
  });

  test('a wipe since the files were written attaches nothing to strangers', async () => {
    const ferry = importHarness('hapi');
    await ferry.transfer(inFile(data));
    const job = await ferry.write(inFile(changed));
    await new Promise((resolve) => setTimeout(resolve, 5));
    const unrelated = wipeForStrangers(ferry);
    expect(await ferry.send(job)).toMatchObject({ state: 'failed', error: expect.stringContaining('wipe') });
    expect([ferry.importer.imports, ferry.target.dump().size]).toEqual([[], unrelated.length]);
  });
});

describe("the target's word is not taken", () => {
  const data = records(2, 1);
  const dropsPatient = (item) => (marked('Patient/p0')(item) ? undefined : item);

  test('what it dropped is named, with what now dangles, and another run mends both', async () => {
    const ferry = importHarness();
    ferry.importer.alter = dropsPatient;
    const job = await ferry.handOver(inFile(data));
    expect([job.state, job.tally.created]).toEqual(['done-with-errors', 3]);
    expect(await ferry.list(job, 'refused')).toEqual([
      expect.stringMatching(/^Patient\/p0.*did not bring it/),
    ]);
    expect(await ferry.list(job, 'incomplete')).toEqual([expect.stringContaining('refers to Patient/p0')]);
    expect((await ferry.transfer(inFile(data))).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  test('the id that dangles does not pass to another patient', async () => {
    const ferry = importHarness();
    ferry.importer.alter = dropsPatient;
    await ferry.handOver(inFile(data));
    await ferry.handOver(inFile([resource('Patient/p0', {}, 'stranger')]));
    const held = byMark(ferry.target);
    expect(held.get('Observation/o0-0').subject.reference).not.toBe(held.get('stranger').address);
  });

  test('with integrity on, the dependents are held back', async () => {
    const ferry = importHarness('hapi');
    ferry.importer.alter = dropsPatient;
    const job = await ferry.handOver(inFile(data));
    expect(job.tally).toMatchObject({ created: 3, refused: 1, 'held-back': 1, incomplete: 0 });
  });

  test('dropped elements are named', async () => {
    const ferry = importHarness('pathling');
    ferry.importer.alter = (item) => ({ ...item, gender: undefined });
    const job = await ferry.handOver(inFile(change(data, 'p0', { gender: 'other' })));
    expect(await ferry.list(job, 'incomplete')).toEqual([expect.stringContaining('dropped Patient.gender')]);
  });

  test('nothing is attached to other content under one of the ids', async () => {
    const ferry = importHarness('hapi');
    ferry.importer.alter = (item) => (marked('Patient/p0')(item) ? { ...item, gender: 'male' } : item);
    const job = await ferry.handOver(inFile(data));
    expect([job.state, job.tally.unknown]).toEqual(['failed', 3]);
    expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p0', 'Patient/p1']);
  });

  test("another job's files in the folder do not pass for this one's, under either name", async () => {
    const ferry = importHarness();
    await ferry.write(inFile([resource('Patient/other')]));
    const job = await ferry.transfer({ ...inFile([resource('Patient/own')]), bulkImport: 'auto' });
    expect((await ferry.send(job)).error).toContain(`no blob at ${job.handOver.files[0].name}`);
    ferry.folder.set(job.handOver.files[0].name, [...ferry.folder.values()][0]);
    expect((await ferry.send(job)).error).toContain('holds nothing of it');
    expect((await ferry.send(await ferry.upload(job))).tally.created).toBe(1);
  });
});

describe('addresses', () => {
  const data = records(1);

  test('a signed URL reaches the target as typed, and is stored nowhere even when the target quotes it', async () => {
    const ferry = importHarness('pathling');
    const job = await ferry.transfer({ ...inFile(data), bulkImport: 'auto' });
    await ferry.sendAndWait(job, SIGNED);
    expect(ferry.importer.imports[0].inputs[0][1]).toBe(
      `${FOLDER}/${job.handOver.files[0].name}?sv=2024&sig=${SIGNATURE}`,
    );
    ferry.reopen();
    ferry.importer.isSlow = false;
    expect((await ferry.press('resume', job)).error).toContain('no blob at ferry-');
    expect(await ferry.stored()).not.toMatch(/files\.test|c2VjcmV0/);

    ferry.target.intercept = (call, forward) =>
      call.url.endsWith('$import')
        ? outcome(403, `Bad signature ${decodeURIComponent(SIGNATURE)}`)
        : forward();
    expect((await ferry.send(job, SIGNED)).error).toContain('Bad signature …');
    expect(await ferry.stored()).not.toMatch(/files\.test|c2VjcmV0/);
  });

  test.each([`${SOURCE}/status`, 'http://target.test/other/status', '../status'])(
    'a status at %s is not asked for',
    async (url) => {
      const ferry = importHarness();
      ferry.importer.statusUrl = () => url;
      expect((await ferry.handOver(inFile(data))).error).toContain("not under the target's base");
      expect(
        [...ferry.source.calls, ...ferry.target.calls].filter(({ url }) => url.includes('status')),
      ).toEqual([]);
    },
  );

  test.each([
    ['', 'Enter the URL'],
    ['/srv/files', 'not a valid URL'],
    ['s3://bucket/drop', 'starting with https://'],
    [`${FOLDER}/my files`, 'space'],
    [`${FOLDER}/all.zip`, 'names a file'],
    [SIGNED, 'Azure refuses a URL with a query'],
  ])('"%s" is turned down', async (url, words) => {
    const ferry = importHarness();
    await expect(ferry.send(await ferry.write(inFile(data)), url)).rejects.toThrow(words);
    expect(ferry.importer.imports).toEqual([]);
  });

  test('a target that is none of the three needs its form chosen', async () => {
    const ferry = importHarness('azure', {
      target: { name: 'Clinic store', behaviour: { integrity: false } },
    });
    expect((await ferry.preview({ ...inFile(data), bulkImport: 'auto' })).error).toContain('"Clinic store"');
    const wrong = await ferry.handOver({ ...inFile([resource('Patient/x')]), bulkImport: 'hapi' });
    expect([wrong.error, wrong.handOver.attempt]).toEqual([
      expect.stringContaining("takes HAPI's form"),
      undefined,
    ]);
    await ferry.handOver({ ...inFile(data), bulkImport: 'azure' });
    ferry.expectOnTarget(data);
  });
});
