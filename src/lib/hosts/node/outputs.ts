// Puts a job's files on the disk as they are made: a zip, a folder of NDJSON, or the files for `$import`.
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Job } from '../../engine/job/job';
import type { Output, Outputs } from '../../engine/run/output';
import { zip } from '../../engine/run/zip';
import { Draft } from './draft';
import { partialOf, statOf, writeAtomically } from './files';
import { TargetFolder } from './folder';
import { shortId } from './words';

/** `importDir` is the folder that this run was given for the files of an `$import`. */
export function outputsOnDisk(importDir?: string): Outputs {
  return {
    save(job, output) {
      const { target } = job.recipe;
      if ('zip' in target) return zip(output, (bytes) => writeAtomically(target.zip, bytes, shortId(job)));
      if ('folder' in target) return new TargetFolder(target.folder, job.recipe).save(job, output);
      return saveImportFiles(job, importFolder(job, importDir), output);
    },
    // A disk that is gone or read-only by now must not keep a job from ending.
    discard: (job) => discard(job).catch(() => undefined),
  };
}

async function discard(job: Job): Promise<void> {
  const { target } = job.recipe;
  if ('zip' in target) await rm(partialOf(target.zip, shortId(job)), { force: true });
  else if ('folder' in target) await new TargetFolder(target.folder, job.recipe).discard(job);
  else if (target.import) await new Draft(importFolder(job), shortId(job)).remove();
}

export function importFolder(job: Job, given?: string): string {
  return resolve(given ?? job.importFolder ?? `ferry-import-${shortId(job)}`);
}

/** The files' names hold the job's id, so the folder may have others. */
async function saveImportFiles(job: Job, folder: string, { pieces }: Output): Promise<void> {
  const draft = new Draft(folder, shortId(job), 'Mend that, or name another folder with --import-dir.');
  // A killed run may have had another folder.
  const clear = (): Promise<unknown> => Promise.allSettled([discard(job), draft.remove()]);
  await clear();
  try {
    await draft.publish(await draft.fill(pieces));
  } finally {
    await clear();
  }
}

export async function hasImportFiles(job: Job, importDir?: string): Promise<boolean> {
  for (const { name } of job.handOver?.files ?? [])
    if (!(await statOf(join(importFolder(job, importDir), name)))) return false;
  return true;
}
