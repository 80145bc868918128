// Files on disk: the ones that a job reads, and the ones that Ferry writes.
import { createHash } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, open, readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, normalize, resolve } from 'node:path';
import { FerryError, messageOf } from '../../client/errors';
import { chunksOf } from '../../engine/sources/files/content';
import type { InputFile } from '../../engine/sources/source';
import { FileBlob } from './file-blob';

export const PARTIAL = '.ferry-partial';
/** The name of a `Draft`, with its owner. */
export const DRAFT = /^INCOMPLETE-([\w-]+)\.ferry-partial$/;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go round in a circle',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than a file may be there',
};

/** Names each file as the app does: by its path from the folder that was given. Leaves out the state folder. */
export async function listFiles(paths: string[], state: string): Promise<InputFile[]> {
  const files = new Map<string, InputFile>();
  const seen = new Set([await realpath(state).catch(() => state)]);

  async function visit(path: string, name: string, isGiven: boolean): Promise<void> {
    const [stats, real] = await reading(path, Promise.all([stat(path), realpath(path).catch(() => path)]));
    // Links can lead to one file twice, or to a folder above them.
    if (seen.has(real)) return;
    seen.add(real);
    if (stats.isDirectory()) {
      const children = (await reading(path, readdir(path))).sort();
      const draft = children.find((child) => DRAFT.test(child));
      if (draft)
        throw badInput(
          `${path} is unfinished: a run of Ferry is writing to it, or was stopped. Let that finish. To read it as it is, delete ${draft} in it.`,
        );
      for (const child of children)
        if (!child.endsWith(PARTIAL)) await visit(join(path, child), `${name}/${child}`, false);
    } else if (stats.isFile() || isGiven) {
      const distinct = files.has(name) ? path : name;
      files.set(distinct, { name: distinct, path: resolve(path), content: await openBlob(path) });
    }
  }

  // Every unpacked FHIR package is called `package`, and two must not become one.
  const given = new Set<string>();
  for (const path of paths) {
    const name =
      [basename(resolve(path)), normalize(`${path}/.`)].find((one) => !given.has(one)) ?? resolve(path);
    given.add(name);
    await visit(path, name, true);
  }
  if (files.size === 0) throw badInput(`There are no files in ${paths.join(', ')}.`);
  requireAllShards([...files.keys()]);
  return [...files.values()];
}

/** A shard that has not begun to write leaves no draft, so only the others' manifests show that it is missing. */
function requireAllShards(names: string[]): void {
  const shards = new Map<number, Set<string>>();
  for (const name of names) {
    const [, index, count] = /^shard-(\d+)-of-(\d+)\.manifest\.json$/.exec(basename(name)) ?? [];
    if (index) shards.set(Number(count), (shards.get(Number(count)) ?? new Set<string>()).add(index));
  }
  for (const [count, { size }] of shards)
    if (size < count)
      throw badInput(
        `The source has the files of only ${size} of ${count} shards. Let the others finish, or add their folders. To read it as it is, name its .ndjson files.`,
      );
}

export async function openBlob(path: string): Promise<Blob> {
  const stats = await reading(path, stat(path));
  if (!stats.isFile()) throw badInput(`Cannot read ${path}: it is not a regular file.`);
  await reading(path, access(path, constants.R_OK));
  return new FileBlob(resolve(path), stats);
}

/** `label` stands for the file in a message. */
export async function readText(path: string, label = path): Promise<string> {
  return (await reading(label, readFile(path, 'utf8'))).replace(/^\ufeff/, '');
}

/** Tells files from others by their content, whatever their names, places and order. */
export async function digestFiles(files: InputFile[], signal?: AbortSignal): Promise<string> {
  const digests: string[] = [];
  for (const { name, content } of files) {
    const hash = createHash('sha256');
    try {
      for await (const bytes of chunksOf(content)) {
        signal?.throwIfAborted();
        hash.update(bytes);
      }
    } catch (error) {
      throw error instanceof FerryError ? badInput(`Cannot read ${name}. ${error.message}`) : error;
    }
    digests.push(hash.digest('hex'));
  }
  return createHash('sha256').update(digests.sort().join()).digest('hex');
}

/** Refuses, before any work, a file that could not be written or that is one of `sources`. */
export async function checkOutput(path: string, sources: Array<string | undefined> = []): Promise<void> {
  const existing = await statOf(path);
  if (existing && !existing.isFile()) throw badInput(`Cannot write ${path}: it is not a regular file.`);
  await access(`${dirname(path)}/.`, constants.W_OK).catch((error: unknown) => {
    throw badInput(`Cannot write ${path}: ${causeOf(error)}.`);
  });
  for (const source of existing ? sources : []) {
    const stats = source === undefined ? undefined : await statOf(source);
    if (stats && stats.dev === existing?.dev && stats.ino === existing.ino)
      throw badInput(`${path} is also a source, so Ferry will not write over it. Name another file.`);
  }
}

/** Writes a file a piece at a time. */
type Filler = (append: (bytes: Uint8Array) => Promise<void>) => Promise<unknown>;

/**
 * Writes a file whole or not at all, readable by its user only. A later call with the same `owner` takes over the
 * partial file that a kill has left.
 */
export async function writeAtomically(
  path: string,
  content: string | AsyncIterable<Uint8Array> | Filler,
  owner = 'ferry',
): Promise<void> {
  const partial = partialOf(path, owner);
  const failure = (error: unknown): FerryError => new FerryError(`Cannot write ${path}: ${causeOf(error)}.`);
  try {
    await rm(partial, { force: true });
    const file = await open(partial, 'wx', 0o600);
    const append = (bytes: Uint8Array): Promise<void> =>
      file.writeFile(bytes).catch((error: unknown) => Promise.reject(failure(error)));
    await (typeof content === 'function' ? content(append) : writeFile(file, content))
      .then(() => file.sync())
      .finally(() => file.close());
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error instanceof FerryError ? error : failure(error);
  }
}

export function partialOf(path: string, owner: string): string {
  return join(dirname(path), `.${basename(path)}.${owner}${PARTIAL}`);
}

export function statOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

export function badInput(message: string): FerryError {
  return new FerryError(message, 'bad-input');
}

function reading<T>(path: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw badInput(`Cannot read ${path}: ${causeOf(error)}.`);
  });
}

export function causeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  // Node's own message repeats the path.
  return typeof code === 'string' ? (CAUSES[code] ?? code) : messageOf(error);
}
