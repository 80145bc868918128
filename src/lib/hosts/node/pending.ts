// Which call each unfinished job belongs to, so that the same call goes on with it. A file for each, with digests only.
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { digestOf } from '../../fhir/digest';
import type { Recipe } from '../../engine/recipe/recipe';
import { writeAtomically } from './files';

/** What a call asked for. The job's own recipe will not do: it takes up choices, and names files without their content. */
export interface Call {
  /** Of all but the files and the title. */
  recipe: string;
  paths: string;
  content: string;
}

export function callOf(recipe: Recipe, paths: string[], content: string): Call {
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const source = { ...recipe.source, files: undefined };
  return {
    recipe: digestOf(JSON.stringify({ ...recipe, title: undefined, source }, sorted)),
    // Resources in memory have no place at which they could have changed.
    paths: paths.length > 0 ? digestOf(JSON.stringify(paths.toSorted())) : content,
    content,
  };
}

/** Not in the store, since a record has to outlast the store's closing. */
export async function savePending(state: string, jobId: string, call: Call): Promise<void> {
  await mkdir(join(state, 'pending'), { recursive: true, mode: 0o700 });
  await writeAtomically(pathOf(state, jobId), JSON.stringify(call));
}

/** By job id. */
export async function loadPending(state: string): Promise<Map<string, Call>> {
  const calls = new Map<string, Call>();
  for (const name of await readdir(join(state, 'pending')).catch(() => [])) {
    const jobId = /^([\w-]+)\.json$/.exec(name)?.[1];
    // The run before this one may be deleting its record just now.
    const text = jobId && (await readFile(pathOf(state, jobId), 'utf8').catch(() => ''));
    if (jobId && text) calls.set(jobId, JSON.parse(text) as Call);
  }
  return calls;
}

export async function deletePending(state: string, jobIds: Iterable<string>): Promise<void> {
  for (const jobId of jobIds) await rm(pathOf(state, jobId), { force: true });
}

function pathOf(state: string, jobId: string): string {
  return join(state, 'pending', `${jobId.replace(/[^\w-]/g, '_')}.json`);
}
