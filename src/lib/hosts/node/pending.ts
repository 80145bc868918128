// Which call each unfinished job belongs to, so that the same call goes on with it. A file for each, with digests only.
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { FerryError } from '../../client/errors';
import { digestOf } from '../../fhir/digest';
import type { Recipe } from '../../engine/recipe/recipe';
import { objectIn, parseJson } from '../../fhir/json';
import { writeAtomically } from './files';
import { shortId } from './words';

/** What a call asked for. The job's own recipe will not do: it takes up choices, and names files without their content. */
export interface Call {
  /** The digest of the recipe, without its files and its title. */
  recipe: string;
  /** The digest of the files' paths. */
  paths: string;
  /** The digest of the files' content. */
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

/** The record is a file and no row of the store, since it has to outlast the store's closing. */
export async function savePending(state: string, jobId: string, call: Call): Promise<void> {
  await mkdir(join(state, 'pending'), { recursive: true, mode: 0o700 });
  await writeAtomically(pathOf(state, jobId), JSON.stringify(call));
}

/** The ids of the jobs that have a record. */
export async function listPending(state: string): Promise<string[]> {
  const names = await readdir(join(state, 'pending')).catch(() => []);
  return names.flatMap((name) => /^([\w-]+)\.json$/.exec(name)?.[1] ?? []);
}

/** By job id. */
export async function loadPending(state: string): Promise<Map<string, Call>> {
  const calls = new Map<string, Call>();
  for (const jobId of await listPending(state)) {
    const path = pathOf(state, jobId);
    // The run before this one may be deleting its record just now.
    const text = await readFile(path, 'utf8').catch(() => '');
    if (text === '') continue;
    const call = parseCall(text);
    // Passing over it would begin a second job beside one that may have written.
    if (!call)
      throw new FerryError(
        `${path} is damaged, so Ferry cannot tell which command began job ${shortId({ id: jobId })}. If \`ferry jobs\` lists that job as unfinished, resume or cancel it. Then delete that file if it is still there, and run this command again.`,
      );
    calls.set(jobId, call);
  }
  return calls;
}

function parseCall(text: string): Call | undefined {
  try {
    const { recipe, paths, content } = objectIn(parseJson(text));
    const isCall = typeof recipe === 'string' && typeof paths === 'string' && typeof content === 'string';
    return isCall ? { recipe, paths, content } : undefined;
  } catch {
    return undefined;
  }
}

export async function deletePending(state: string, jobIds: Iterable<string>): Promise<void> {
  for (const jobId of jobIds) await rm(pathOf(state, jobId), { force: true });
}

function pathOf(state: string, jobId: string): string {
  return join(state, 'pending', `${jobId.replace(/[^\w-]/g, '_')}.json`);
}
