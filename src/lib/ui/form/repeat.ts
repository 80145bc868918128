// Running a job from files again, which asks for them as an opened recipe does. Handles may answer in the user's place.
import type { Job } from '$lib/engine/job/job';
import type { InputFile } from '$lib/engine/sources/source';
import { callEngine } from '../bridge';
import { listHandles, withoutKeyFiles, type FileListing } from './file-listing';
import { compareNames, rootNameOf } from './file-names';
import { handlesOf, noteRoots } from './file-roots';
import { originOfJob, type Origin } from './recipes';
import type { FormValues } from './values';

/** `values` is the form as it stood for the job. In the tab that made the job, it has names that the job has erased. */
export function originOfRepeat(job: Job, values: FormValues): Origin {
  const { recipe } = originOfJob(job, values);
  const files = values.files.length > 0 ? values.files.map(({ name }) => name) : (recipe.source.files ?? []);
  const count = (job.fileNameHashes ?? files).length;
  return {
    recipe: { ...recipe, source: { ...recipe.source, files, url: undefined } },
    values: { ...values, files: [] },
    repeats: { id: job.id, count, roots: job.fileRoots },
  };
}

/** Whether none of the job's files is missing, by their names or else by their number. */
export function hasAllFiles({ recipe, repeats }: Origin, files: InputFile[]): boolean {
  const { missing } = compareNames(
    recipe.source.files ?? [],
    files.map(({ name }) => name),
  );
  return missing.length === 0 && files.length >= (repeats?.count || 1);
}

/** `files` are the job's own, if the page still has them. */
export async function findHandles(job: Job, files: InputFile[]): Promise<FileSystemHandle[] | undefined> {
  return files.length > 0 ? handlesOf(files) : callEngine((engine) => engine.findHandles(job.id));
}

const reopened = new WeakSet<Blob>();

/** Must follow a press, for the browser's question. What the user does not allow is listed as unopened. */
export async function reopen(handles: FileSystemHandle[]): Promise<FileListing> {
  type Guarded = FileSystemHandle & { requestPermission(): Promise<PermissionState> };
  // All at once, since the press no longer counts by the time that one has been answered.
  await Promise.allSettled(handles.map((handle) => (handle as Guarded).requestPermission()));
  const listing = await withoutKeyFiles(await listHandles(handles));
  noteRoots(listing);
  for (const { content } of listing.files) reopened.add(content);
  return listing;
}

/** The folders that were listed through a handle, which may have hidden a file that was added since. */
export function reopenedFoldersOf(files: InputFile[]): string[] {
  const inFolders = files.filter(({ name, content }) => name.includes('/') && reopened.has(content));
  return [...new Set(inFolders.map(({ name }) => rootNameOf(name)))];
}

export function keepHandles(jobId: string, files: InputFile[]): void {
  handlesOf(files)
    .then((handles) => handles && callEngine((engine) => engine.keepHandles(jobId, handles)))
    // Without them, Run again asks for the files.
    .catch(() => undefined);
}
