import { describe, expect, test } from 'vitest';
import { FOLDER, inFile, marked, importHarness, SIGNED } from '../../../../../tests/support/import-harness';
import { records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, gate } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { loadJob } from '../../store/jobs';

describe('interruptions', () => {
  const data = records(3);

  test('a closed tab follows the same import, and asks for the URL for the next round', async () => {
    const ferry = importHarness('hapi');
    const job = await ferry.write(inFile(data));
    await ferry.sendAndWait(job, SIGNED);
    ferry.reopen();
    ferry.importer.isSlow = false;
    expect(await ferry.press('resume', job)).toMatchObject({ state: 'paused', tally: { created: 1 } });
    expect((await ferry.send(job, SIGNED)).state).toBe('done');
    expect(ferry.importer.imports).toHaveLength(3);
    ferry.expectOnTarget(data);
  });

  test('a tab that closes while it confirms counts each resource once', async () => {
    const ferry = importHarness();
    const many = records(200);
    const job = await ferry.write(inFile(many));
    const recorded = gate();
    ferry.target.intercept = async (call, forward) =>
      (await loadJob(ferry.db, job.id)).tally.created > 0
        ? (recorded.open(), new Promise(() => {}))
        : ferry.importer.answer(call, forward);
    await ferry.engine.sendImport(job.id, FOLDER);
    await recorded.opened;
    ferry.reopen();
    ferry.target.intercept = ferry.importer.answer;
    expect(await ferry.press('resume', job)).toMatchObject({
      state: 'done',
      tally: { created: many.length },
    });
  });

  test('a lost reply to the request can be sent again', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(data));
    ferry.target.intercept = (call, forward) =>
      ferry.importer
        .answer(call, forward)
        .then((reply) => (call.url.endsWith('$import') ? dropConnection() : reply));
    expect((await ferry.send(job)).error).toContain('may have begun');
    await ferry.importByHand();
    ferry.target.intercept = ferry.importer.answer;
    expect((await ferry.send(job)).tally.created).toBe(data.length);
    ferry.expectOnTarget(data);
  });

  test('without a status to ask, what has not arrived stays unknown', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(data));
    ferry.importer.exposes = 'ETag';
    expect((await ferry.send(job)).error).toContain('add Content-Location to Access-Control-Expose-Headers');
    expect((await ferry.press('steerHandOver', job, 'confirm')).tally.unknown).toBe(data.length);
    await ferry.importByHand();
    expect(await ferry.press('steerHandOver', job, 'settle')).toMatchObject({
      state: 'done',
      tally: { created: data.length, unknown: 0 },
    });
  });

  test('files that are imported after a cancel make no second copies', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(data));
    expect((await ferry.transfer(inFile(data))).preview.totals.conflict).toBe(data.length);
    await ferry.sendAndWait(job);
    expect(await ferry.press('cancel', job)).toMatchObject({
      state: 'cancelled',
      tally: { unknown: data.length },
    });
    expect(ferry.importer.imports[0].isCancelled).toBe(true);
    expect((await ferry.transfer(inFile(data))).preview.totals.conflict).toBe(data.length);

    ferry.importer.alter = (item) => (marked('Patient/p0')(item) ? undefined : item);
    await ferry.importByHand();
    const settled = await ferry.press('steerHandOver', job, 'settle');
    expect(settled).toMatchObject({ state: 'cancelled', tally: { unknown: 0, refused: 1, incomplete: 3 } });
    expect((await ferry.transfer(inFile(data))).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  test('what no import was sent for is settled as not sent', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(data));
    await ferry.press('cancel', job);
    const settled = await ferry.press('steerHandOver', job, 'settle');
    expect(settled).toMatchObject({ state: 'cancelled', tally: { unknown: 0, refused: 0 } });
    expect(await ferry.list(job, 'unsent')).toHaveLength(data.length);
    expect((await ferry.transfer(inFile(data))).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  test('a cancel does not wait for a target that is away', async () => {
    const ferry = importHarness();
    const job = await ferry.write(inFile(data));
    ferry.target.intercept = dropConnection;
    expect(await ferry.press('cancel', job)).toMatchObject({
      state: 'cancelled',
      tally: { unknown: data.length },
    });
  });

  test('an undo between rounds deletes what has arrived, cycles included', async () => {
    const ferry = importHarness('hapi');
    const ring = times(3, (n) =>
      resource(`Organization/o${n}`, { partOf: to(`Organization/o${(n + 1) % 3}`) }),
    );
    const job = await ferry.write(inFile(ring));
    ferry.folder.delete(job.handOver.files.at(-1).name);
    await ferry.send(job);
    expect(marksOn(ferry.target)).toHaveLength(3);
    expect((await ferry.press('undo', job)).state).toBe('undone');
    expect(marksOn(ferry.target)).toEqual([]);
  });
});
