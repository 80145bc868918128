import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STATE_VERSION } from '../../src/lib/hosts/node/store';
import { harness } from '../support/harness';
import { records } from '../support/resources';
import { gate } from '../support/server';
import { dumpTarget, FIXTURES, packFolder, PASSPHRASE, requestFor } from './fixture';

/** A finished job, and a larger one whose tab closed after the target had committed its second transaction. */
async function interruptJob(store) {
  const ferry = harness({ entries: 4, store });
  await ferry.transfer(requestFor(records(1)));
  const resources = records(5);
  const job = await ferry.preview(requestFor(resources));

  const committed = gate();
  let count = 0;
  ferry.target.intercept = async (call, forward) => {
    if (!call.hasData || ++count === 1) return forward();
    if (count === 2) committed.open(await forward());
    return new Promise(() => {});
  };
  await ferry.engine.start(job.id);
  await committed.opened;
  while ((await ferry.engine.job(job.id)).tally.created === 0) await new Promise(setImmediate);
  ferry.close();
  return { disk: ferry.browser.disk, jobId: job.id, resources, target: await dumpTarget(ferry.target) };
}

export async function makeSchemaFixture() {
  const { disk, ...fixture } = await interruptJob('browser');
  const storage = await disk.dump();
  return save(`schema-${storage.version / 10}`, { ...fixture, storage });
}

export async function makeStateFixture() {
  const folder = mkdtempSync(join(tmpdir(), 'ferry-fixture-'));
  const { disk, ...fixture } = await interruptJob({ folder });
  await disk.dispose();
  const storage = packFolder(folder);
  rmSync(folder, { recursive: true });
  return save(`state-${STATE_VERSION}`, { ...fixture, storage });
}

export async function makeBackupFixture() {
  const { BACKUP_VERSION } = await import('../../src/lib/services/backup/envelope');
  const { storageService } = await import('../../src/lib/services/backup/service');
  const ferry = harness();
  const resources = records(2);
  const { id: jobId } = await ferry.transfer(requestFor(resources));
  const { file } = await storageService(ferry.environment, ferry.engine).backUp(PASSPHRASE, PASSPHRASE);
  const base64 = Buffer.from(await file.arrayBuffer()).toString('base64');
  return save(`backup-${BACKUP_VERSION}`, {
    jobId,
    resources,
    base64,
    target: await dumpTarget(ferry.target),
  });
}

function save(name, fixture) {
  const path = `${FIXTURES}/${name}.dump`;
  writeFileSync(path, `${JSON.stringify(fixture)}\n`);
  return path;
}
