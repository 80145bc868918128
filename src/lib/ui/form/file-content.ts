import { isChangeOnDisk } from '$lib/client/errors';
import type { InputFile } from '$lib/engine/sources/source';

const CHUNK_BYTES = 1 << 20;
/** Files that are read at the same time. */
const GROUP_SIZE = 32;

/** A browser refuses to read a file that was edited, moved or deleted after it was chosen. */
export function hasChanged(content: Blob): Promise<boolean> {
  // A slice of an empty file is not looked for on the disk.
  return (content.size > 0 ? content.slice(0, 1) : content).arrayBuffer().then(() => false, isChangeOnDisk);
}

export async function findChanged(files: InputFile[]): Promise<InputFile[]> {
  const verdicts = await mapInGroups(files, ({ content }) => hasChanged(content));
  return files.filter((_, place) => verdicts[place]);
}

/** By their bytes, since two sites' exports may agree in name, size and time. What cannot be read is unlike anything. */
export async function isSameContent(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let start = 0; start < a.size; start += CHUNK_BYTES) {
    const read = async (blob: Blob): Promise<Uint8Array> =>
      new Uint8Array(await blob.slice(start, start + CHUNK_BYTES).arrayBuffer());
    const [first, second] = await Promise.all([read(a), read(b)]).catch(() => []);
    if (!first || !second) return false;
    for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  }
  return true;
}

export async function mapInGroups<T, R>(items: T[], map: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += GROUP_SIZE)
    results.push(...(await Promise.all(items.slice(start, start + GROUP_SIZE).map(map))));
  return results;
}
