// The files and folders that the user chose, and Chromium's handles to them.
import { groupBy } from '$lib/engine/plan/collections';
import type { InputFile } from '$lib/engine/sources/source';
import type { FileListing } from './file-listing';
import { rootNameOf } from './file-names';

/** The browser may ask for permission to read each root, so with more it is quicker to choose them again. */
export const MOST_ROOTS = 10;

/** A file or folder as it was listed, with so many files. The handle can wait on a dialog, so nothing waits for it. */
type Root = { name: string; count: number; handle: Promise<FileSystemHandle | undefined> };

const rootByContent = new WeakMap<Blob, Root>();

const byRootName = (files: InputFile[]): Map<string, InputFile[]> =>
  groupBy(files, ({ name }) => rootNameOf(name));

export function noteRoots({ files, handles, keys = [] }: FileListing): void {
  const groups = byRootName(files);
  if (groups.size > MOST_ROOTS) return;
  for (const [name, own] of groups) {
    const listed = own.length + keys.filter((key) => key.startsWith(`${name}/`)).length;
    const root = {
      name,
      count: own.length,
      handle: findHandle(name, listed, handles).catch(() => undefined),
    };
    for (const { content } of own) rootByContent.set(content, root);
  }
}

/** A folder's handle hides files with some names, such as `10:30.json`. One that would lose a file is of no use. */
async function findHandle(name: string, listed: number, all: FileListing['handles']): Root['handle'] {
  const [handle, namesake] = (await all)?.filter((one) => one.name === name) ?? [];
  if (!handle || namesake) return undefined;
  const paths = [];
  for await (const [path] of filesUnder(handle)) paths.push(path);
  return paths.length === listed ? handle : undefined;
}

/** None unless the files are exactly what their roots held, or a file that was removed from the form would come back. */
function rootsOf(files: InputFile[]): Root[] {
  const groups = [...byRootName(files)];
  const roots = groups.flatMap(([name, own]) => {
    const [root, ...others] = new Set(own.map(({ content }) => rootByContent.get(content)));
    return root?.name === name && root.count === own.length && others.length === 0 ? [root] : [];
  });
  return roots.length === groups.length && roots.length <= MOST_ROOTS ? roots : [];
}

export function rootNamesOf(files: InputFile[]): string[] {
  return rootsOf(files).map(({ name }) => name);
}

/** For all of the files, or none. */
export async function handlesOf(files: InputFile[]): Promise<FileSystemHandle[] | undefined> {
  const handles = await Promise.all(rootsOf(files).map(({ handle }) => handle));
  return handles.length > 0 && handles.every((handle) => handle !== undefined) ? handles : undefined;
}

export async function* filesUnder(
  handle: FileSystemHandle,
  path = handle.name,
): AsyncGenerator<[path: string, file: FileSystemFileHandle]> {
  if (handle.kind === 'file') return yield [path, handle as FileSystemFileHandle];
  for await (const inner of (handle as FileSystemDirectoryHandle).values())
    yield* filesUnder(inner, `${path}/${inner.name}`);
}
