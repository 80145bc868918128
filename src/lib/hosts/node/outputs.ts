// Saves what a job makes: a zip, or the folder of files for `$import`.
import { mkdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { FerryError } from '../../client/errors';
import type { Job } from '../../engine/job/job';
import { causeOf, statOf, writeAtomically } from './files';

export function importFolder({ id, importFolder: earlier }: Job, given?: string): string {
  return resolve(given ?? earlier ?? `ferry-import-${id.slice(0, 8)}`);
}

/** Runs before the job ends, so a job is never done without its zip. */
export async function saveArchive(job: Job, archive: Blob, importDir?: string): Promise<void> {
  const { target } = job.recipe;
  const owner = job.id.slice(0, 8);
  if ('zip' in target) return writeAtomically(target.zip, archive.stream(), owner);
  const folder = importFolder(job, importDir);
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw new FerryError(`Cannot write ${folder}: ${causeOf(error)}. Name another folder with --import-dir.`);
  });
  const { BlobReader, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  const reader = new ZipReader(new BlobReader(archive), { useWebWorkers: false });
  for await (const entry of reader.getEntriesGenerator()) {
    if (entry.directory) continue;
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    await Promise.all([
      writeAtomically(join(folder, basename(entry.filename)), readable, owner),
      entry.getData(writable),
    ]);
  }
}

export async function hasImportFiles(job: Job, importDir?: string): Promise<boolean> {
  for (const { name } of job.handOver?.files ?? [])
    if (!(await statOf(join(importFolder(job, importDir), name)))) return false;
  return true;
}
