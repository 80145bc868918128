import { writeFileSync } from 'node:fs';
import { harness } from '../support/harness';
import { records } from '../support/resources';
import { gate } from '../support/server';
import { dumpTarget, FIXTURES, PASSPHRASE, requestFor } from './fixture';

/** A finished job, and a larger one whose tab closed after the target had committed its second transaction. */
export async function makeSchemaFixture() {
  const ferry = harness({ entries: 4, store: 'browser' });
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

  const storage = await ferry.browser.disk.dump();
  const target = await dumpTarget(ferry.target);
  return save(`schema-${storage.version / 10}`, { jobId: job.id, resources, storage, target });
}

export async function makeBackupFixture() {
  const { BACKUP_VERSION } = await import('../../src/lib/services/backup/sealed-file');
  const { storageService } = await import('../../src/lib/services/backup/keeper');
  const ferry = harness();
  const resources = records(2);
  await ferry.transfer(requestFor(resources));
  const { file } = await storageService(ferry.environment, ferry.engine).backUp(PASSPHRASE, PASSPHRASE);
  const base64 = Buffer.from(await file.arrayBuffer()).toString('base64');
  return save(`backup-${BACKUP_VERSION}`, { resources, base64, target: await dumpTarget(ferry.target) });
}

function save(name, fixture) {
  const path = `${FIXTURES}/${name}.dump`;
  writeFileSync(path, `${JSON.stringify(fixture)}\n`);
  return path;
}
